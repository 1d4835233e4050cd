#include "io/files/folder.h"

#include <stdint.h>
#include <string.h>
#include <sys/stat.h>

/* By bytes, except that a number with fewer digits comes first. */
static int compare_names(gconstpointer a, gconstpointer b) {
  const char *first = *(char *const *)a, *second = *(char *const *)b;
#ifdef HAVE_STRVERSCMP
  return strverscmp(first, second);
#else
  gsize same = 0;
  while (first[same] && first[same] == second[same])
    same++;
  int digits = (int)strspn(first + same, G_CSET_DIGITS), others = (int)strspn(second + same, G_CSET_DIGITS);
  gboolean are_numbers = (digits > 0 && others > 0) || (same > 0 && g_ascii_isdigit(first[same - 1]));
  return are_numbers && digits != others ? digits - others : strcmp(first, second);
#endif
}

static void add_path(GPtrArray *files, GHashTable *seen, const char *path) {
  struct stat info;
  gboolean exists = stat(path, &info) == 0, is_folder = exists && S_ISDIR(info.st_mode);
  if (is_folder &&
      !g_hash_table_add(seen, g_strdup_printf("%ju %ju", (uintmax_t)info.st_dev, (uintmax_t)info.st_ino)))
    return;
  g_autoptr(GDir) folder = is_folder ? g_dir_open(path, 0, NULL) : NULL;
  if (!folder) {
    if (!exists || is_folder || S_ISREG(info.st_mode))
      g_ptr_array_add(files, g_strdup(path));
    return;
  }
  g_autoptr(GPtrArray) children = g_ptr_array_new_with_free_func(g_free);
  for (const char *name = NULL; (name = g_dir_read_name(folder));)
    if (*name != '.')
      g_ptr_array_add(children, g_build_filename(path, name, NULL));
  g_clear_pointer(&folder, g_dir_close);
  g_ptr_array_sort(children, compare_names);
  for (guint i = 0; i < children->len; i++)
    add_path(files, seen, children->pdata[i]);
}

GPtrArray *rbp_folder_list(const char *folder) {
  GPtrArray *files = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  add_path(files, seen, folder);
  return files;
}
