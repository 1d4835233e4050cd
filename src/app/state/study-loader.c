#include "state/study-loader.h"

#include "io/files/file.h"
#include "io/files/folder.h"
#include "model/error.h"
#include "study/folder.h"
#include "study/json.h"
#include "study/rows-read.h"

#include <glib/gi18n.h>

typedef struct {
  RbpStudyLoad *load;
  GCancellable *cancellable;
  RbpStudyData *found; /* the masks of the paths, and notes */
  GChecksum *identity; /* of the paths, and of what the saved studies among them hold */
} Loader;

static RbpStudyMask *mask_of(const RbpInput *input, const char *name) {
  g_auto(RbpPart) part = rbp_part_of_problem(input->problem);
  part.warning = rbp_reading_warning(input->reading);
  return rbp_study_mask_new(name, &part);
}

static RbpInput *read_input(const char *path, GError **error) {
  g_autoptr(GBytes) contents = rbp_file_read_path(path, error);
  return contents ? rbp_input_read(contents, &(RbpReadOptions){0}, NULL, error) : NULL;
}

/* FALSE if it was passed over. */
static gboolean add_mask(Loader *loader, const char *path, gboolean is_listed) {
  g_autoptr(GError) error = NULL;
  g_autoptr(RbpInput) input = read_input(path, &error);
  g_autofree char *name = g_filename_display_name(path);
  g_atomic_int_inc(&loader->load->read);
  if (is_listed && rbp_folder_passes_over(path, input))
    return FALSE;
  if (!input) {
    g_ptr_array_add(loader->found->notes, g_strdup_printf("%s: %s", name, error->message));
    return TRUE;
  }
  RbpStudyMask *mask = mask_of(input, name);
  g_ptr_array_add(loader->found->masks, mask);
  if (mask->part.warning)
    g_ptr_array_add(loader->found->notes, g_strdup_printf("%s: %s", name, mask->part.warning));
  return TRUE;
}

static void add_folder(Loader *loader, const char *folder) {
  g_autoptr(GPtrArray) files = rbp_folder_list(folder), others = g_ptr_array_new();
  for (guint i = 0; i < files->len && !g_cancellable_is_cancelled(loader->cancellable); i++)
    if (!add_mask(loader, files->pdata[i], TRUE))
      g_ptr_array_add(others, files->pdata[i]);
  if (others->len > 0)
    g_ptr_array_add(loader->found->notes, rbp_folder_describe_passed_over(others));
}

/* Rows hold no masks. The file that a row names is taken if it is found from @folder, and poses the row's
 * problem. */
static void find_masks_of_rows(Loader *loader, RbpStudyData *rows, const char *folder) {
  g_autoptr(GHashTable) tried = g_hash_table_new(NULL, NULL);
  for (guint i = 0; i < rows->cases->len && !g_cancellable_is_cancelled(loader->cancellable); i++) {
    const RbpCase *item = rows->cases->pdata[i];
    if (!g_hash_table_add(tried, (gpointer)item->file))
      continue;
    g_autofree char *path = g_canonicalize_filename(item->file, folder);
    g_autoptr(RbpInput) input = g_file_test(path, G_FILE_TEST_IS_REGULAR) ? read_input(path, NULL) : NULL;
    g_autoptr(RbpStudyMask) mask = input ? mask_of(input, item->file) : NULL;
    g_atomic_int_inc(&loader->load->read);
    if (mask && (*item->problem ? item->problem == rbp_study_mask_digest(mask)
                                : item->rules == mask->rules && item->shape_pixels == mask->shape_pixels))
      g_ptr_array_add(rows->masks, g_steal_pointer(&mask));
  }
}

static gboolean add_path(Loader *loader, const char *path, GError **error) {
  g_checksum_update(loader->identity, (const guchar *)path, -1);
  if (g_file_test(path, G_FILE_TEST_IS_DIR)) {
    add_folder(loader, path);
    return TRUE;
  }
  g_autoptr(GBytes) contents = rbp_file_read_path(path, NULL);
  gboolean is_json = contents && rbp_is_study_json(contents);
  if (!is_json && !(contents && rbp_are_rows(contents)))
    return add_mask(loader, path, FALSE);
  g_autoptr(RbpStudyData) saved = rbp_study_data_new();
  g_autofree char *folder = g_path_get_dirname(path);
  if (!(is_json ? rbp_study_json_read : rbp_rows_read)(contents, saved, error))
    return FALSE;
  if (!is_json)
    find_masks_of_rows(loader, saved, folder);
  g_checksum_update(loader->identity, g_bytes_get_data(contents, NULL), (gssize)g_bytes_get_size(contents));
  rbp_study_data_merge(loader->load->saved, saved);
  return TRUE;
}

/* The journal begins as a copy of what was saved, so it has something to add only if it has more cases. */
static RbpStudy *study_with_journal(const Loader *loader) {
  g_autofree char *folder = g_build_filename(g_get_user_cache_dir(), GETTEXT_PACKAGE, "studies", NULL);
  g_autofree char *path = g_strdup_printf("%s/%s.json", folder, g_checksum_get_string(loader->identity));
  g_autoptr(RbpStudyData) kept = rbp_study_data_new();
  g_autoptr(GError) error = NULL;
  RbpStudyData *all = loader->found;
  rbp_study_data_merge(all, loader->load->saved);
  g_autoptr(GPtrArray) masks = g_ptr_array_new();
  g_ptr_array_extend(masks, all->masks, NULL, NULL);
  gboolean is_taken = rbp_journal_is_in_use(path);
  if (!loader->load->starts_afresh && rbp_journal_read(path, kept, NULL) &&
      kept->cases->len > all->cases->len) {
    g_ptr_array_set_size(kept->notes, 0);
    rbp_study_data_add_earlier(all, kept);
  }
  RbpStudy *study = rbp_study_new(masks, all);
  g_array_append_vals(all->provenance, (RbpProvenance[]){rbp_provenance_now(GETTEXT_PACKAGE)}, 1);
  g_mkdir_with_parents(folder, 0700);
  rbp_study_set_journal(study, is_taken ? NULL : rbp_journal_open(path, all, &error));
  g_autofree char *note =
      error ? g_strdup_printf(_("its cases cannot be kept for later in %s: %s"), folder, error->message)
            : NULL;
  if (note)
    rbp_study_add_note(study, note);
  return study;
}

void rbp_study_load(RbpStudyLoad *load, GCancellable *cancellable) {
  g_autoptr(RbpStudyData) found = rbp_study_data_new();
  g_autoptr(GChecksum) identity = g_checksum_new(G_CHECKSUM_SHA256);
  Loader loader = {load, cancellable, found, identity};
  g_checksum_update(identity, (const guchar *)RBP_VERSION, -1);
  load->saved = rbp_study_data_new();
  for (char **path = load->paths; *path; path++)
    if (!add_path(&loader, *path, &load->error) ||
        g_cancellable_set_error_if_cancelled(cancellable, &load->error))
      return;
  if (found->masks->len + load->saved->masks->len + load->saved->cases->len == 0) {
    rbp_fail(&load->error, RBP_ERROR_INPUT, "%s",
             found->notes->len > 0 ? (const char *)found->notes->pdata[0] : _("this folder holds no masks"));
    return;
  }
  load->study = study_with_journal(&loader);
  const GPtrArray *masks = rbp_study_masks(load->study);
  for (guint i = 0; i < masks->len && !g_cancellable_is_cancelled(cancellable); i++)
    rbp_study_mask_thumbnail(masks->pdata[i]);
}

void rbp_study_load_clear(RbpStudyLoad *load) {
  g_strfreev(load->paths);
  g_clear_pointer(&load->study, rbp_study_unref);
  g_clear_pointer(&load->saved, rbp_study_data_unref);
  g_clear_error(&load->error);
}
