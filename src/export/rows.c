#include "export/rows.h"

#include "study/case-fields.h"
#include "study/measures.h"

#define BRIEF_DECIMALS 3

static gboolean has_field(RbpRowsKind kind, int index) {
  return !(kind & RBP_ROWS_BRIEF) || index < RBP_BRIEF_CASE_FIELDS ||
         (kind & RBP_ROWS_SEED && index == RBP_CASE_FIELD_SEED) ||
         (kind & RBP_ROWS_COUNT && (index == RBP_CASE_FIELD_COUNT || index == RBP_CASE_FIELD_K_LOWER_BOUND));
}

RbpTextTable *rbp_rows_new(RbpRowsKind kind) {
  RbpTextTable *table = rbp_text_table_new();
  for (int i = 0; i < RBP_CASE_FIELDS; i++) {
    if (kind & RBP_ROWS_DEVIATION && i == RBP_CASE_FIELD_RULES)
      rbp_text_table_add_column(table, rbp_measure_infos[RBP_MEASURE_DEVIATION].name, FALSE, NULL);
    if (has_field(kind, i))
      rbp_text_table_add_column(table, rbp_case_fields[i].name, rbp_case_field_is_text(&rbp_case_fields[i]),
                                NULL);
  }
  return table;
}

void rbp_rows_add(RbpTextTable *table, RbpRowsKind kind, const RbpCase *item, double best) {
  rbp_text_table_add_row(table, FALSE);
  for (int i = 0; i < RBP_CASE_FIELDS; i++) {
    const RbpCaseField *field = &rbp_case_fields[i];
    if (kind & RBP_ROWS_DEVIATION && i == RBP_CASE_FIELD_RULES)
      rbp_text_table_add_number(table, rbp_deviation(rbp_case_objective(item), best), 1);
    if (has_field(kind, i) && rbp_case_field_is_text(field))
      rbp_text_table_add_text(table, rbp_case_text(item, field));
    else if (has_field(kind, i))
      rbp_text_table_add_number(table, rbp_case_number(item, field),
                                kind & RBP_ROWS_BRIEF ? MIN(field->decimals, BRIEF_DECIMALS)
                                                      : field->decimals);
  }
}
