#include "study-masks.h"

#include "io/files/file.h"
#include "io/files/folder.h"
#include "methods/registry.h"
#include "model/error.h"
#include "parts.h"
#include "progress.h"
#include "study/folder.h"

#include <glib/gi18n.h>

typedef struct {
  const RbpArguments *arguments;
  const RbpPlan *plan;
  gboolean are_usual;
  char *const *outputs;
  RbpExit *status;
  RbpStudyData *data;
  gboolean has_checked_methods; /* on the present file */
  guint parts;                  /* that it has given */
  gboolean would_overwrite;
} Reader;

static void check_methods(Reader *reader, const RbpProblem *problem, const char *path) {
  gboolean leaves_out = FALSE;
  for (guint i = 0; i < reader->plan->methods->len; i++) {
    const RbpOptions *options = &g_array_index(reader->plan->methods, RbpOptions, i);
    if (reader->are_usual)
      leaves_out |= !rbp_method_check_rules(rbp_method_of(options), problem, NULL);
    else
      rbp_arguments_suit(options, problem, path, reader->status);
  }
  if (leaves_out)
    rbp_console_note(path, _("the methods that cannot obey rules are left out"));
  reader->has_checked_methods = !rbp_problem_is_plain(problem);
}

gboolean rbp_fail_to_sweep_fewest(GError **error) {
  return rbp_fail(error, RBP_ERROR_USAGE,
                  _("--fewest finds K by itself, so there is nothing to sweep. Use solve or compare"));
}

/* FALSE after saying why the part is left out. */
static gboolean check_part(Reader *reader, const RbpPart *part, const char *path) {
  g_autoptr(GError) error = NULL;
  if (reader->plan->is_sweep && part->problem->rules.fewest
          ? rbp_fail_to_sweep_fewest(&error)
          : rbp_problem_check_solvable(part->problem, &error))
    return TRUE;
  g_autofree char *file = g_filename_display_name(path), *name = rbp_part_name(part, file);
  g_ptr_array_add(reader->data->notes, g_strdup_printf(_("%s is left out: %s"), name, error->message));
  return rbp_console_refuse_problem(name, error, reader->status);
}

static gboolean add_part(const RbpPart *part, const char *path, gpointer data) {
  Reader *reader = data;
  g_autofree char *name = g_filename_display_name(path);
  g_autofree char *progress = g_strdup_printf(_("Reading mask %u"), reader->data->masks->len + 1);
  if (rbp_progress_is_due())
    rbp_console_progress(progress);
  reader->parts++;
  if (!check_part(reader, part, path))
    return rbp_part_may_differ_from_next(part);
  if (!reader->has_checked_methods)
    check_methods(reader, part->problem, path);
  g_ptr_array_add(reader->data->masks, rbp_study_mask_new(name, part));
  return TRUE;
}

/* FALSE if it was passed over. */
static gboolean add_file(Reader *reader, const char *path, gboolean is_listed) {
  g_autofree char *name = g_filename_display_name(path);
  reader->has_checked_methods = FALSE;
  reader->parts = 0;
  if (!rbp_read_parts(reader->arguments, path, is_listed, add_part, reader, reader->status))
    return FALSE;
  if (reader->parts == 0)
    g_ptr_array_add(reader->data->notes, g_strdup_printf(_("%s could not be read, and is left out"), name));
  for (char *const *output = reader->outputs; output && *output; output++)
    if (rbp_file_is_same(*output, path)) {
      rbp_console_note(*output, _("this would overwrite the input. Choose another name"));
      reader->would_overwrite = TRUE;
    }
  return TRUE;
}

static gboolean is_zone(const Reader *reader, const char *path) {
  for (RbpZone zone = 0; zone < RBP_ZONE_KINDS; zone++)
    if (reader->arguments->rules.zones[zone] && rbp_file_is_same(reader->arguments->rules.zones[zone], path))
      return TRUE;
  return FALSE;
}

static void add_folder(Reader *reader, const char *folder) {
  g_autoptr(GPtrArray) files = rbp_folder_list(folder), others = g_ptr_array_new();
  for (guint i = 0; i < files->len && !reader->would_overwrite; i++)
    if (is_zone(reader, files->pdata[i]) || !add_file(reader, files->pdata[i], TRUE))
      g_ptr_array_add(others, files->pdata[i]);
  if (others->len > 0) {
    char *note = rbp_folder_describe_passed_over(others);
    rbp_console_note(folder, note);
    g_ptr_array_add(reader->data->notes, note);
  }
  if (others->len == files->len) {
    rbp_console_note(folder, _("this folder holds no masks"));
    *reader->status = MAX(*reader->status, RBP_EXIT_FAILURE);
  }
}

RbpStudyData *rbp_read_study_masks(const RbpArguments *arguments, const RbpPlan *plan, gboolean are_usual,
                                   char *const *outputs, RbpExit *status) {
  g_autoptr(RbpStudyData) data = rbp_study_data_new();
  Reader reader = {arguments, plan, are_usual, outputs, status, .data = data};
  for (char **path = arguments->files; *path && !reader.would_overwrite; path++)
    if (rbp_is_folder_argument(*path))
      add_folder(&reader, *path);
    else
      add_file(&reader, *path, FALSE);
  return reader.would_overwrite ? NULL : g_steal_pointer(&data);
}
