/* A table of strings that prints as aligned text, CSV or LaTeX. The first row is the header. */
#pragma once

#include <glib.h>

typedef struct {
  GPtrArray *rows;    /* each a GPtrArray of strings */
  guint text_columns; /* a bit for each column that holds people's text, not numbers */
  GArray *rules;      /* guint: the rows that have a line above them, besides the one after the header */
} RbpSheet;

RbpSheet *rbp_sheet_new(guint text_columns);
void rbp_sheet_free(RbpSheet *sheet);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpSheet, rbp_sheet_free)

void rbp_sheet_add_row(RbpSheet *sheet, gboolean with_rule);

/* These add a cell to the last row. A value that is not a number leaves it blank. */
void rbp_sheet_add_text(RbpSheet *sheet, const char *text);
void rbp_sheet_add_number(RbpSheet *sheet, double value, int decimals);

/* The caller frees these. Text and CSV start at @first_row, so that a growing sheet can be printed in parts.
 */
char *rbp_sheet_to_text(const RbpSheet *sheet, guint first_row);
char *rbp_sheet_to_csv(const RbpSheet *sheet, guint first_row);
char *rbp_sheet_to_latex(const RbpSheet *sheet);
