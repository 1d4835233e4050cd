/* Tables with a row for each case. */
#pragma once

#include "export/text-table.h"
#include "study/case.h"

typedef enum {
  RBP_ROWS_FULL = 0,           /* every field, for programs */
  RBP_ROWS_BRIEF = 1 << 0,     /* what fits a terminal or a page */
  RBP_ROWS_SEED = 1 << 1,      /* even brief ones have the seed */
  RBP_ROWS_DEVIATION = 1 << 2, /* also the percent deviation from the best objective */
  RBP_ROWS_COUNT = 1 << 3,     /* even brief ones have the count and its bound */
} RbpRowsKind;

/* Just the header. */
RbpTextTable *rbp_rows_new(RbpRowsKind kind);

/* @best is the objective that the deviation is from, if the rows have one. */
void rbp_rows_add(RbpTextTable *table, RbpRowsKind kind, const RbpCase *item, double best);
