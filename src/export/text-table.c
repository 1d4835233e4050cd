#include "export/text-table.h"

#include "export/escape.h"

#include <math.h>

/* Wide enough for most values, so that rows printed one by one still line up. */
#define MIN_TEXT_WIDTH 10
#define MIN_NUMBER_WIDTH 7

#define COLUMN_GAP 2

static void column_clear(gpointer column) {
  g_free(((RbpTextColumn *)column)->heading);
}

RbpTextTable *rbp_text_table_new(void) {
  RbpTextTable *table = g_new(RbpTextTable, 1);
  *table =
      (RbpTextTable){g_array_new(FALSE, FALSE, sizeof(RbpTextColumn)),
                     g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref), g_byte_array_new()};
  g_array_set_clear_func(table->columns, column_clear);
  rbp_text_table_add_row(table, FALSE);
  return table;
}

void rbp_text_table_free(RbpTextTable *table) {
  g_array_unref(table->columns);
  g_ptr_array_unref(table->rows);
  g_byte_array_unref(table->has_line_above);
  g_free(table);
}

void rbp_text_table_add_column(RbpTextTable *table, const char *title, gboolean is_text,
                               const char *heading) {
  g_array_append_val(table->columns, ((RbpTextColumn){is_text, 0, g_strdup(heading)}));
  rbp_text_table_add_text(table, title);
}

void rbp_text_table_add_row(RbpTextTable *table, gboolean has_line_above) {
  g_byte_array_append(table->has_line_above, &(guint8){has_line_above}, 1);
  g_ptr_array_add(table->rows, g_ptr_array_new_with_free_func(g_free));
}

void rbp_text_table_make_room(RbpTextTable *table, guint column, const char *text) {
  int *width = &g_array_index(table->columns, RbpTextColumn, column).width;
  *width = MAX(*width, (int)g_utf8_strlen(text, -1));
}

void rbp_text_table_add_text(RbpTextTable *table, const char *text) {
  GPtrArray *cells = table->rows->pdata[table->rows->len - 1];
  char *valid = g_utf8_make_valid(text, -1);
  rbp_text_table_make_room(table, cells->len, valid);
  g_ptr_array_add(cells, valid);
}

void rbp_text_table_take_text(RbpTextTable *table, char *text) {
  rbp_text_table_add_text(table, text);
  g_free(text);
}

void rbp_text_table_add_number(RbpTextTable *table, double value, int decimals) {
  char format[16], digits[G_ASCII_DTOSTR_BUF_SIZE];
  g_snprintf(format, sizeof format, "%%.%df", decimals);
  rbp_text_table_add_text(table,
                          isfinite(value) ? g_ascii_formatd(digits, sizeof digits, format, value) : "");
}

void rbp_text_table_clear_rows(RbpTextTable *table) {
  g_ptr_array_set_size(table->rows, 1);
  g_byte_array_set_size(table->has_line_above, 1);
}

const char *rbp_text_table_cell(const RbpTextTable *table, guint row, guint column) {
  const GPtrArray *cells = table->rows->pdata[row];
  return column < cells->len ? cells->pdata[column] : "";
}

guint rbp_text_table_span(const RbpTextTable *table, guint column) {
  const char *heading = rbp_text_table_column(table, column)->heading;
  guint end = column + 1;
  while (end < table->columns->len && g_strcmp0(rbp_text_table_column(table, end)->heading, heading) == 0)
    end++;
  return end - column;
}

/* The first column, those from @left up to @right, the header, and the rows from @top up to @bottom. */
static RbpTextTable *copy_part(const RbpTextTable *table, guint left, guint right, guint top, guint bottom) {
  RbpTextTable *part = rbp_text_table_new();
  for (guint column = 0; column < right; column = MAX(column + 1, left))
    rbp_text_table_add_column(part, rbp_text_table_cell(table, 0, column),
                              rbp_text_table_column(table, column)->is_text,
                              rbp_text_table_column(table, column)->heading);
  for (guint row = top; row < bottom; row++) {
    rbp_text_table_add_row(part, table->has_line_above->data[row]);
    for (guint column = 0; column < right; column = MAX(column + 1, left))
      rbp_text_table_add_text(part, rbp_text_table_cell(table, row, column));
  }
  return part;
}

/* The end of the columns that fit beside the first, from @left on. */
static guint fitting_end(const RbpTextTable *table, guint left, int max_width) {
  guint end = left, last_boundary = left;
  for (int width = rbp_text_table_column(table, 0)->width; end < table->columns->len; end++) {
    width += COLUMN_GAP + rbp_text_table_column(table, end)->width;
    if (width > max_width && end > left)
      return last_boundary > left ? last_boundary : end;
    last_boundary = rbp_text_table_span(table, end) == 1 ? end + 1 : last_boundary;
  }
  return end;
}

GPtrArray *rbp_text_table_split(const RbpTextTable *table, int max_width, guint max_rows) {
  GPtrArray *parts = g_ptr_array_new_with_free_func((GDestroyNotify)rbp_text_table_free);
  for (guint left = 1, right = 0; left < table->columns->len; left = right) {
    right = fitting_end(table, left, max_width);
    for (guint top = 1; top < table->rows->len; top += max_rows)
      g_ptr_array_add(parts, copy_part(table, left, right, top, MIN(top + max_rows, table->rows->len)));
  }
  return parts;
}

static void append_aligned(GString *text, const char *cell_text, const RbpTextColumn *column) {
  g_autofree char *line = g_strdelimit(g_strdup(cell_text), "\n\r\t\033", ' ');
  int padding =
      MAX(column->width, column->is_text ? MIN_TEXT_WIDTH : MIN_NUMBER_WIDTH) - (int)g_utf8_strlen(line, -1);
  g_string_append_printf(text, "%*s%s%*s", column->is_text ? 0 : padding, "", line,
                         COLUMN_GAP + (column->is_text ? padding : 0), "");
}

char *rbp_text_table_to_text(const RbpTextTable *table, gboolean with_header) {
  GString *text = g_string_new(NULL);
  for (guint row = !with_header; row < table->rows->len; row++) {
    g_autoptr(GString) line = g_string_new(NULL);
    for (guint column = 0; column < table->columns->len; column++)
      append_aligned(line, rbp_text_table_cell(table, row, column), rbp_text_table_column(table, column));
    g_string_append_printf(text, table->has_line_above->data[row] && row > 1 ? "\n%s\n" : "%s\n",
                           g_strchomp(line->str));
  }
  return g_string_free(text, FALSE);
}

char *rbp_text_table_to_csv(const RbpTextTable *table, gboolean with_header) {
  GString *text = g_string_new(NULL);
  for (guint row = !with_header; row < table->rows->len; row++)
    for (guint column = 0; column < table->columns->len; column++) {
      if (row == 0 || rbp_text_table_column(table, column)->is_text)
        rbp_append_csv(text, rbp_text_table_cell(table, row, column));
      else
        g_string_append(text, rbp_text_table_cell(table, row, column));
      g_string_append_c(text, column + 1 < table->columns->len ? ',' : '\n');
    }
  return g_string_free(text, FALSE);
}

static void append_latex_headings(GString *text, const RbpTextTable *table) {
  if (rbp_text_table_span(table, 0) == table->columns->len)
    return;
  for (guint column = 0, span = 0; column < table->columns->len; column += span) {
    const char *heading = rbp_text_table_column(table, column)->heading;
    span = rbp_text_table_span(table, column);
    g_string_append_printf(text, "\\multicolumn{%u}{c}{", span);
    rbp_append_latex(text, heading ? heading : "");
    g_string_append(text, column + span < table->columns->len ? "} & " : "} \\\\\n");
  }
}

char *rbp_text_table_to_latex(const RbpTextTable *table) {
  GString *text = g_string_new("\\begin{tabular}{");
  for (guint column = 0; column < table->columns->len; column++) {
    g_string_append(text, column > 1 && rbp_text_table_span(table, column - 1) == 1 ? "@{\\qquad}" : "");
    g_string_append_c(text, rbp_text_table_column(table, column)->is_text ? 'l' : 'r');
  }
  g_string_append(text, "}\n\\hline\n");
  append_latex_headings(text, table);
  for (guint row = 0; row < table->rows->len; row++) {
    g_string_append(text, row == 1 || table->has_line_above->data[row] ? "\\hline\n" : "");
    for (guint column = 0; column < table->columns->len; column++) {
      rbp_append_latex(text, rbp_text_table_cell(table, row, column));
      g_string_append(text, column + 1 < table->columns->len ? " & " : " \\\\\n");
    }
  }
  g_string_append(text, "\\hline\n\\end{tabular}\n");
  return g_string_free(text, FALSE);
}
