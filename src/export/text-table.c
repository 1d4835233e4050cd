#include "export/text-table.h"

#include "export/escape.h"

#include <math.h>

/* Wide enough for most values, so that rows printed one by one still line up. */
#define MIN_TEXT_WIDTH 10
#define MIN_NUMBER_WIDTH 7

RbpTextTable *rbp_text_table_new(guint text_columns) {
  RbpTextTable *table = g_new(RbpTextTable, 1);
  *table = (RbpTextTable){g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref), text_columns,
                          g_byte_array_new()};
  rbp_text_table_add_row(table, FALSE);
  return table;
}

void rbp_text_table_free(RbpTextTable *table) {
  g_ptr_array_unref(table->rows);
  g_byte_array_unref(table->has_line_above);
  g_free(table);
}

void rbp_text_table_add_row(RbpTextTable *table, gboolean has_line_above) {
  g_byte_array_append(table->has_line_above, &(guint8){has_line_above}, 1);
  g_ptr_array_add(table->rows, g_ptr_array_new_with_free_func(g_free));
}

void rbp_text_table_add_text(RbpTextTable *table, const char *text) {
  g_ptr_array_add(table->rows->pdata[table->rows->len - 1], g_utf8_make_valid(text, -1));
}

void rbp_text_table_add_number(RbpTextTable *table, double value, int decimals) {
  char format[16], digits[G_ASCII_DTOSTR_BUF_SIZE];
  g_snprintf(format, sizeof format, "%%.%df", decimals);
  rbp_text_table_add_text(table,
                          isfinite(value) ? g_ascii_formatd(digits, sizeof digits, format, value) : "");
}

static guint column_count(const RbpTextTable *table) {
  return ((const GPtrArray *)table->rows->pdata[0])->len;
}

static const char *cell(const RbpTextTable *table, guint row, guint column) {
  const GPtrArray *cells = table->rows->pdata[row];
  return column < cells->len ? cells->pdata[column] : "";
}

static gboolean holds_text(const RbpTextTable *table, guint column) {
  return column < 32 && table->text_columns >> column & 1;
}

static void append_aligned(GString *text, const char *cell_text, int width, gboolean to_left) {
  g_autofree char *line = g_strdelimit(g_strdup(cell_text), "\n\r\t\033", ' ');
  int padding = width - (int)g_utf8_strlen(line, -1);
  g_string_append_printf(text, "%*s%s%*s  ", to_left ? 0 : padding, "", line, to_left ? padding : 0, "");
}

char *rbp_text_table_to_text(const RbpTextTable *table, guint first_row) {
  g_autofree int *widths = g_new0(int, column_count(table));
  for (guint column = 0; column < column_count(table); column++) {
    widths[column] = holds_text(table, column) ? MIN_TEXT_WIDTH : MIN_NUMBER_WIDTH;
    for (guint row = 0; row < table->rows->len; row++)
      widths[column] = MAX(widths[column], (int)g_utf8_strlen(cell(table, row, column), -1));
  }
  GString *text = g_string_new(NULL);
  for (guint row = first_row; row < table->rows->len; row++) {
    g_autoptr(GString) line = g_string_new(NULL);
    for (guint column = 0; column < column_count(table); column++)
      append_aligned(line, cell(table, row, column), widths[column], holds_text(table, column));
    g_string_append_printf(text, table->has_line_above->data[row] && row > 1 ? "\n%s\n" : "%s\n",
                           g_strchomp(line->str));
  }
  return g_string_free(text, FALSE);
}

char *rbp_text_table_to_csv(const RbpTextTable *table, guint first_row) {
  GString *text = g_string_new(NULL);
  for (guint row = first_row; row < table->rows->len; row++)
    for (guint column = 0; column < column_count(table); column++) {
      if (row == 0 || holds_text(table, column))
        rbp_append_csv(text, cell(table, row, column));
      else
        g_string_append(text, cell(table, row, column));
      g_string_append_c(text, column + 1 < column_count(table) ? ',' : '\n');
    }
  return g_string_free(text, FALSE);
}

char *rbp_text_table_to_latex(const RbpTextTable *table) {
  GString *text = g_string_new("\\begin{tabular}{");
  for (guint column = 0; column < column_count(table); column++)
    g_string_append_c(text, holds_text(table, column) ? 'l' : 'r');
  g_string_append(text, "}\n");
  for (guint row = 0; row < table->rows->len; row++) {
    g_string_append(text, row <= 1 || table->has_line_above->data[row] ? "\\hline\n" : "");
    for (guint column = 0; column < column_count(table); column++) {
      rbp_append_latex(text, cell(table, row, column));
      g_string_append(text, column + 1 < column_count(table) ? " & " : " \\\\\n");
    }
  }
  g_string_append(text, "\\hline\n\\end{tabular}\n");
  return g_string_free(text, FALSE);
}
