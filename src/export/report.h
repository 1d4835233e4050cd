/* What a study's report says, for PDF and LaTeX alike. */
#pragma once

#include "export/text-table.h"
#include "study/table.h"

/* A titled text, and perhaps a table under it. */
typedef struct {
  char *title, *text;
  RbpTextTable *table; /* NULL for a fact */
} RbpReportSection;

/* A new list of the sections on what was solved, how, and by what. */
GPtrArray *rbp_report_facts(const RbpStudyTable *study);

/* A new list of the sections with tables, laid out as the paper's are: a row for each mask, and under each K
 * a column for each method. The first is the summary, with a row for each group. */
GPtrArray *rbp_report_tables(const RbpStudyTable *study);
