/* A table of strings that prints as aligned text, CSV or LaTeX. The first row is the header. */
#pragma once

#include <glib.h>

typedef struct {
  GPtrArray *rows;            /* each a GPtrArray of strings */
  guint text_columns;         /* a bit for each column that holds text, not numbers */
  GByteArray *has_line_above; /* for each row; LaTeX also draws lines around the header */
} RbpTextTable;

RbpTextTable *rbp_text_table_new(guint text_columns);
void rbp_text_table_free(RbpTextTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpTextTable, rbp_text_table_free)

void rbp_text_table_add_row(RbpTextTable *table, gboolean has_line_above);

/* These add a cell to the last row. A value that is not a number leaves it blank. */
void rbp_text_table_add_text(RbpTextTable *table, const char *text);
void rbp_text_table_add_number(RbpTextTable *table, double value, int decimals);

/* The caller frees these. Text and CSV start at @first_row, so that a growing table can be printed in
 * parts. */
char *rbp_text_table_to_text(const RbpTextTable *table, guint first_row);
char *rbp_text_table_to_csv(const RbpTextTable *table, guint first_row);
char *rbp_text_table_to_latex(const RbpTextTable *table);
