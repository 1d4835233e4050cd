/* The files that compare, sweep and table write. The first of them that is JSON also keeps the cases that it
 * held before.
 *
 * With no JSON among them, the cases are kept in a file such as report.pdf.unfinished.json until the study
 * is complete. LaTeX output needs no package, and compiles by itself or under \input. CSV names each table
 * in the column "table". PNG and SVG have four of the curves. One file at one K, or one file in a sweep,
 * gets its figure in place of the report, and its rows as CSV and LaTeX. */
#pragma once

#include "arguments.h"
#include "export/formats.h"

typedef struct {
  char **paths, *group_by;

  /* Once checked. */
  RbpSubject subject;
  RbpGrouping grouping;
  const char *json; /* that first file, or NULL */
  char *journal; /* where cases are kept while they are solved: that file, or one beside another; or NULL */
  RbpStudyData *earlier; /* what the journal holds */
} RbpStudyFiles;

#define RBP_STUDY_FILE_ENTRIES 2

/* Writes that many options. */
void rbp_study_files_entries(RbpStudyFiles *self, GOptionEntry *entries);

/* Finds bad usage and unusable files before any work is done, and reads the journal. With @may_add_journal
 * there is one even if no file is JSON. */
gboolean rbp_study_files_check(RbpStudyFiles *self, const RbpArguments *arguments, RbpSubject subject,
                               gboolean may_add_journal, GError **error);

/* Writes @export to each file, but @stored to the first that is JSON. FALSE, after saying why, if any failed.
 */
gboolean rbp_study_files_write(const RbpStudyFiles *self, const RbpExport *export,
                               const RbpStudyData *stored);

void rbp_study_files_clear(RbpStudyFiles *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RbpStudyFiles, rbp_study_files_clear)
