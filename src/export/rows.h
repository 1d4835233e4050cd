/* Tables with a row for each result. */
#pragma once

#include "export/text-table.h"
#include "run/result.h"

typedef enum {
  RBP_ROWS_FULL,  /* every field, for programs */
  RBP_ROWS_BRIEF, /* what fits a terminal or a page */
} RbpRowsKind;

/* Just the header. With @has_deviation there is a column for the percent deviation from the best. */
RbpTextTable *rbp_rows_new(RbpRowsKind kind, gboolean has_deviation);

/* @best is the error that deviations are from, or -1 if the header has no such column. */
void rbp_rows_add(RbpTextTable *table, RbpRowsKind kind, const char *file, const RbpResult *result,
                  RbpScore best);
