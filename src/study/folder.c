#include "study/folder.h"

#include "io/files/file.h"

#include <glib/gi18n-lib.h>

#define MAX_NAMED 3

gboolean rbp_folder_passes_over(const char *path, const RbpInput *input) {
  static const char *const of_masks[] = {"png",  "pbm", "pgm",  "ppm", "pnm", "gif", "bmp",  "jpg", "jpeg",
                                         "webp", "tif", "tiff", "npy", "npz", "svg", "svgz", "dxf", NULL};
  g_autofree char *extension = rbp_file_extension(path);
  if (input)
    return input->holds_run || input->reading->is_table;
  return !g_strv_contains(of_masks, extension) && !g_file_test(path, G_FILE_TEST_IS_DIR);
}

char *rbp_folder_describe_passed_over(const GPtrArray *paths) {
  GString *text = g_string_new(NULL);
  g_string_printf(text,
                  g_dngettext(GETTEXT_PACKAGE, "%u file is no mask, and is passed over:",
                              "%u files are no masks, and are passed over:", paths->len),
                  paths->len);
  for (guint i = 0; i < MIN(paths->len, MAX_NAMED); i++) {
    g_autofree char *name = g_filename_display_basename(paths->pdata[i]);
    g_string_append_printf(text, i > 0 ? ", %s" : " %s", name);
  }
  return g_string_free(g_string_append(text, paths->len > MAX_NAMED ? ", …" : ""), FALSE);
}
