/* A study's tables with a column for each method, for a terminal and for CSV. For each K there is a row for
 * each mask, and then the mean and the sample standard deviation, of each group and of all. */
#pragma once

#include "export/text-table.h"
#include "study/measures.h"

typedef enum {
  RBP_LONG_TEXT, /* the deviations, with spreads and marks in their cells */
  RBP_LONG_CSV,  /* the same with plain cells; groups, spreads and marks get further columns, if there are any
                  */
  RBP_LONG_CSV_ALL, /* every measure in turn, named in a last column */
} RbpLongLayout;

RbpTextTable *rbp_long_table_new(const RbpStudyTable *study, RbpLongLayout layout);

/* A translated sentence that explains the mark of a run that was cut short; NULL if there is no such run. */
const char *rbp_explain_limit_mark(const RbpStudyTable *study);
