/* A table of strings that prints as aligned text, CSV or LaTeX. The first row is the header. */
#pragma once

#include <glib.h>

typedef struct {
  gboolean is_text; /* it holds text, and not numbers */
  int width;        /* in characters, of the widest cell that it has had */
  char *heading;    /* stands above it and its neighbours that have the same; may be NULL */
} RbpTextColumn;

typedef struct {
  GArray *columns;
  GPtrArray *rows;            /* each a GPtrArray of strings */
  GByteArray *has_line_above; /* for each row; LaTeX also draws lines around the header */
} RbpTextTable;

RbpTextTable *rbp_text_table_new(void);
void rbp_text_table_free(RbpTextTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpTextTable, rbp_text_table_free)

/* Columns are added before any row. @heading may be NULL. */
void rbp_text_table_add_column(RbpTextTable *table, const char *title, gboolean is_text, const char *heading);

void rbp_text_table_add_row(RbpTextTable *table, gboolean has_line_above);

/* These add a cell to the last row. A value that is not a number leaves it blank. */
void rbp_text_table_add_text(RbpTextTable *table, const char *text);
void rbp_text_table_take_text(RbpTextTable *table, char *text);
void rbp_text_table_add_number(RbpTextTable *table, double value, int decimals);

/* Removes all rows but the header. The columns keep their widths, so that a table can be printed in parts. */
void rbp_text_table_clear_rows(RbpTextTable *table);

/* Makes a column wide enough for @text, which may come later. */
void rbp_text_table_make_room(RbpTextTable *table, guint column, const char *text);

static inline const RbpTextColumn *rbp_text_table_column(const RbpTextTable *table, guint column) {
  return &g_array_index(table->columns, RbpTextColumn, column);
}

const char *rbp_text_table_cell(const RbpTextTable *table, guint row, guint column);

/* How many columns from @column on share its heading. */
guint rbp_text_table_span(const RbpTextTable *table, guint column);

/* A new list of tables that fit a page: each has the first column, the header, at most @max_rows further
 * rows, and about
 * @max_width characters across. Columns under one heading stay together if they fit. */
GPtrArray *rbp_text_table_split(const RbpTextTable *table, int max_width, guint max_rows);

/* The caller frees these. Text and CSV leave out the headings. */
char *rbp_text_table_to_text(const RbpTextTable *table, gboolean with_header);
char *rbp_text_table_to_csv(const RbpTextTable *table, gboolean with_header);
char *rbp_text_table_to_latex(const RbpTextTable *table);
