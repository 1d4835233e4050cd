#include "export/rows.h"

#include "methods/measures.h"
#include "methods/result-fields.h"

#define BRIEF_COLUMNS 7
#define BRIEF_DECIMALS 3
#define COLUMNS_BEFORE_DEVIATION 18

/* The fields of the columns after the file's name. NULL stands for the deviation. */
static GPtrArray *columns_of(RbpRowsKind kind, gboolean has_deviation) {
  GPtrArray *columns = g_ptr_array_new();
  for (const RbpResultField *field = rbp_result_fields; field->name; field++)
    if (field->column > 0 && (kind == RBP_ROWS_FULL || field->column <= BRIEF_COLUMNS)) {
      g_ptr_array_set_size(columns, MAX((int)columns->len, field->column - 1));
      columns->pdata[field->column - 2] = (gpointer)field;
    }
  if (has_deviation)
    g_ptr_array_insert(columns, MIN((int)columns->len, COLUMNS_BEFORE_DEVIATION - 1), NULL);
  return columns;
}

RbpTextTable *rbp_rows_new(RbpRowsKind kind, gboolean has_deviation) {
  g_autoptr(GPtrArray) columns = columns_of(kind, has_deviation);
  const RbpResultField *const *fields = (const RbpResultField *const *)columns->pdata;
  guint text_columns = 1;
  for (guint i = 0; i < columns->len; i++)
    text_columns |= fields[i] && fields[i]->text ? 2U << i : 0;
  RbpTextTable *table = rbp_text_table_new(text_columns);
  rbp_text_table_add_text(table, "file");
  for (guint i = 0; i < columns->len; i++)
    rbp_text_table_add_text(table, fields[i] ? fields[i]->name : "deviation_percent");
  return table;
}

void rbp_rows_add(RbpTextTable *table, RbpRowsKind kind, const char *file, const RbpResult *result,
                  RbpScore best) {
  g_autoptr(GPtrArray) columns = columns_of(kind, best >= 0);
  rbp_text_table_add_row(table, FALSE);
  rbp_text_table_add_text(table, file);
  for (guint i = 0; i < columns->len; i++) {
    const RbpResultField *field = columns->pdata[i];
    g_autofree char *text = field && field->text ? field->text(result) : NULL;
    if (!field)
      rbp_text_table_add_number(table, rbp_measure_deviation(rbp_blanket_error(result->blanket), best), 1);
    else if (field->text)
      rbp_text_table_add_text(table, text ? text : "");
    else
      rbp_text_table_add_number(table, field->number(result),
                                kind == RBP_ROWS_FULL ? field->decimals
                                                      : MIN(field->decimals, BRIEF_DECIMALS));
  }
}
