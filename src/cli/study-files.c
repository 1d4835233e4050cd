#include "study-files.h"

#include "destinations.h"
#include "io/files/file.h"
#include "output.h"
#include "study/journal.h"
#include "study/json.h"

#include <glib/gi18n.h>

#define JOURNAL_SUFFIX ".unfinished.json"

static const char *const grouping_names[] = {"folder", "prefix"};

void rbp_study_files_entries(RbpStudyFiles *self, GOptionEntry *entries) {
  entries[0] = rbp_output_entry(RBP_SUBJECT_STUDY, &self->paths);
  entries[1] = (GOptionEntry){"group-by",
                              0,
                              0,
                              G_OPTION_ARG_FILENAME,
                              &self->group_by,
                              N_("Give means for each folder, or for each name up to its last - or _"),
                              "folder|prefix"};
}

static void choose_journal(RbpStudyFiles *self, gboolean may_add) {
  const char *first = NULL;
  for (char **path = self->paths; path && *path && !self->json; path++) {
    g_autofree char *extension = rbp_file_extension(*path);
    if (rbp_file_is_stream(*path) || !rbp_file_is_same(*path, *path)) /* or it is no regular file */
      continue;
    first = first ? first : *path;
    self->json = g_str_equal(extension, "json") ? *path : NULL;
  }
  self->journal = self->json         ? g_strdup(self->json)
                  : first && may_add ? g_strconcat(first, JOURNAL_SUFFIX, NULL)
                                     : NULL;
}

gboolean rbp_study_files_check(RbpStudyFiles *self, const RbpArguments *arguments, RbpSubject subject,
                               gboolean may_add_journal, GError **error) {
  int grouping = 0;
  if (!rbp_parse_name("group-by", self->group_by, grouping_names, G_N_ELEMENTS(grouping_names), &grouping,
                      error) ||
      !rbp_output_check_formats(subject, self->paths, error) ||
      !rbp_destinations_check(arguments, self->paths, NULL, error))
    return FALSE;
  self->subject = subject;
  self->grouping = self->group_by ? RBP_GROUPS_BY_FOLDER + grouping : RBP_GROUPS_KEPT;
  self->earlier = rbp_study_data_new();
  choose_journal(self, may_add_journal);
  g_autoptr(GError) cause = NULL;
  if (self->journal && !rbp_journal_read(self->journal, self->earlier, &cause)) {
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_FAILED, cause->message);
    return rbp_fail_at(self->journal, error);
  }
  for (guint i = 0; i < self->earlier->notes->len; i++)
    rbp_console_note(self->journal, self->earlier->notes->pdata[i]);
  g_ptr_array_set_size(self->earlier->notes, 0);
  return TRUE;
}

gboolean rbp_study_files_write(const RbpStudyFiles *self, const RbpExport *export,
                               const RbpStudyData *stored) {
  gboolean ok = TRUE;
  for (char **path = self->paths; path && *path; path++) {
    g_autoptr(GBytes) contents = g_strcmp0(*path, self->json) == 0 ? rbp_study_json_write(stored) : NULL;
    g_autoptr(GError) error = NULL;
    if (!(contents ? rbp_file_write(*path, contents, &error) : rbp_export_write(export, *path, NULL, &error)))
      rbp_console_note(*path, error->message);
    ok &= !error;
  }
  return ok;
}

void rbp_study_files_clear(RbpStudyFiles *self) {
  g_strfreev(self->paths);
  g_free(self->group_by);
  g_free(self->journal);
  g_clear_pointer(&self->earlier, rbp_study_data_unref);
}
