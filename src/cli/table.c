#include "commands.h"
#include "model/error.h"
#include "study-files.h"
#include "study-printer.h"
#include "study/json.h"
#include "study/rows-read.h"

#include <glib/gi18n.h>

static gboolean add_file(RbpStudyData *data, const char *path) {
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) contents = rbp_console_load(path);
  guint known = data->notes->len;
  if (contents &&
      !(rbp_is_study_json(contents) ? rbp_study_json_read : rbp_rows_read)(contents, data, &error))
    rbp_console_note(path, error->message);
  for (guint i = known; i < data->notes->len; i++)
    rbp_console_note(path, data->notes->pdata[i]);
  return contents && !error;
}

static RbpExit run_table(int argc, char **argv) {
  g_auto(RbpArguments) arguments = {0};
  g_auto(RbpStudyFiles) files = {0};
  GOptionEntry own[RBP_STUDY_FILE_ENTRIES + 1] = {0};
  g_autoptr(GError) error = NULL;
  rbp_study_files_entries(&files, own);
  if (!rbp_arguments_parse(&arguments, &rbp_table_command.syntax, own, argc, argv, &error) ||
      !(arguments.output != RBP_PRINT_JSON ||
        rbp_fail(&error, RBP_ERROR_USAGE, _("the table prints as text, csv or latex"))) ||
      !rbp_study_files_check(&files, &arguments, RBP_SUBJECT_STUDY, FALSE, &error))
    return rbp_console_refuse(error);

  g_autoptr(RbpStudyData) data = rbp_study_data_new();
  gboolean ok = TRUE;
  for (char **path = arguments.files; *path; path++)
    ok &= add_file(data, *path);
  if (!ok)
    return RBP_EXIT_FAILURE; /* means over some of the rows would mislead */
  rbp_study_data_regroup(data, files.grouping);
  g_autoptr(RbpStudyTable) table = rbp_study_table_new(data);
  g_autoptr(RbpExport) export = rbp_export_new_for_study(RBP_SUBJECT_STUDY, arguments.files[0], table);
  g_autoptr(RbpStudyData) stored = rbp_study_data_new();
  rbp_study_data_merge(files.earlier, data);
  rbp_study_data_add_earlier(stored, files.earlier);
  ok = rbp_print_deviations(table, arguments.output);
  return rbp_study_files_write(&files, export, stored) && ok ? RBP_EXIT_OK : RBP_EXIT_FAILURE;
}

const RbpCommand rbp_table_command = {
    {"table", "ROWS.csv|STUDY.json...", N_("Make the tables of a study from collected rows"),
     "  rbp table rows/*.csv\n"
     "  rbp table study.json rows.csv --group-by prefix -o report.pdf -o tables.tex\n",
     1, G_MAXINT, 4, NULL, .reads_no_masks = TRUE},
    run_table,
};
