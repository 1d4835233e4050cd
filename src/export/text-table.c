#include "export/text-table.h"

#include "export/escape.h"

#include <math.h>

/* Wide enough for most values, so that rows printed one by one still line up. */
#define LEAST_TEXT_WIDTH 10
#define LEAST_NUMBER_WIDTH 7

RbpSheet *rbp_sheet_new(guint text_columns) {
  RbpSheet *sheet = g_new(RbpSheet, 1);
  *sheet = (RbpSheet){g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref), text_columns,
                      g_array_new(FALSE, FALSE, sizeof(guint))};
  rbp_sheet_add_row(sheet, FALSE);
  return sheet;
}

void rbp_sheet_free(RbpSheet *sheet) {
  g_ptr_array_unref(sheet->rows);
  g_array_unref(sheet->rules);
  g_free(sheet);
}

void rbp_sheet_add_row(RbpSheet *sheet, gboolean with_rule) {
  if (with_rule)
    g_array_append_val(sheet->rules, sheet->rows->len);
  g_ptr_array_add(sheet->rows, g_ptr_array_new_with_free_func(g_free));
}

void rbp_sheet_add_text(RbpSheet *sheet, const char *text) {
  g_ptr_array_add(sheet->rows->pdata[sheet->rows->len - 1], g_utf8_make_valid(text, -1));
}

void rbp_sheet_add_number(RbpSheet *sheet, double value, int decimals) {
  char format[16], digits[G_ASCII_DTOSTR_BUF_SIZE];
  g_snprintf(format, sizeof format, "%%.%df", decimals);
  rbp_sheet_add_text(sheet, isfinite(value) ? g_ascii_formatd(digits, sizeof digits, format, value) : "");
}

static guint column_count(const RbpSheet *sheet) {
  return ((const GPtrArray *)sheet->rows->pdata[0])->len;
}

static const char *cell(const RbpSheet *sheet, guint row, guint column) {
  const GPtrArray *cells = sheet->rows->pdata[row];
  return column < cells->len ? cells->pdata[column] : "";
}

static gboolean holds_text(const RbpSheet *sheet, guint column) {
  return column < 32 && sheet->text_columns >> column & 1;
}

static gboolean has_rule(const RbpSheet *sheet, guint row) {
  for (guint i = 0; i < sheet->rules->len; i++)
    if (g_array_index(sheet->rules, guint, i) == row)
      return TRUE;
  return FALSE;
}

static void append_aligned(GString *text, const char *cell_text, int width, gboolean to_left) {
  g_autofree char *line = g_strdelimit(g_strdup(cell_text), "\n\r\t\033", ' ');
  int padding = width - (int)g_utf8_strlen(line, -1);
  g_string_append_printf(text, "%*s%s%*s  ", to_left ? 0 : padding, "", line, to_left ? padding : 0, "");
}

char *rbp_sheet_to_text(const RbpSheet *sheet, guint first_row) {
  g_autofree int *widths = g_new0(int, column_count(sheet));
  for (guint column = 0; column < column_count(sheet); column++) {
    widths[column] = holds_text(sheet, column) ? LEAST_TEXT_WIDTH : LEAST_NUMBER_WIDTH;
    for (guint row = 0; row < sheet->rows->len; row++)
      widths[column] = MAX(widths[column], (int)g_utf8_strlen(cell(sheet, row, column), -1));
  }
  GString *text = g_string_new(NULL);
  for (guint row = first_row; row < sheet->rows->len; row++) {
    g_autoptr(GString) line = g_string_new(NULL);
    for (guint column = 0; column < column_count(sheet); column++)
      append_aligned(line, cell(sheet, row, column), widths[column], holds_text(sheet, column));
    g_string_append_printf(text, has_rule(sheet, row) && row > 1 ? "\n%s\n" : "%s\n", g_strchomp(line->str));
  }
  return g_string_free(text, FALSE);
}

char *rbp_sheet_to_csv(const RbpSheet *sheet, guint first_row) {
  GString *text = g_string_new(NULL);
  for (guint row = first_row; row < sheet->rows->len; row++)
    for (guint column = 0; column < column_count(sheet); column++) {
      if (row == 0 || holds_text(sheet, column))
        rbp_append_csv(text, cell(sheet, row, column));
      else
        g_string_append(text, cell(sheet, row, column));
      g_string_append_c(text, column + 1 < column_count(sheet) ? ',' : '\n');
    }
  return g_string_free(text, FALSE);
}

char *rbp_sheet_to_latex(const RbpSheet *sheet) {
  GString *text = g_string_new("\\begin{tabular}{");
  for (guint column = 0; column < column_count(sheet); column++)
    g_string_append_c(text, holds_text(sheet, column) ? 'l' : 'r');
  g_string_append(text, "}\n");
  for (guint row = 0; row < sheet->rows->len; row++) {
    g_string_append(text, row <= 1 || has_rule(sheet, row) ? "\\hline\n" : "");
    for (guint column = 0; column < column_count(sheet); column++) {
      rbp_append_latex(text, cell(sheet, row, column));
      g_string_append(text, column + 1 < column_count(sheet) ? " & " : " \\\\\n");
    }
  }
  g_string_append(text, "\\hline\n\\end{tabular}\n");
  return g_string_free(text, FALSE);
}
