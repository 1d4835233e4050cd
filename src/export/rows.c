#include "export/rows.h"

#include "export/rules.h"
#include "methods/measures.h"
#include "methods/registry.h"

#include <math.h>

#define TEXT_COLUMNS (1 << 0 | 1 << 2 | 1 << 3) /* file, method and status */
#define BRIEF_FIELDS 7

static const char *const fields[] = {
    "file",    "k",         "method",         "status",        "error",         "lower_bound",
    "seconds", "uncovered", "overflow",       "shape_pixels",  "nodes",         "rounds",
    "columns", "lp_bound",  "seconds_gap_10", "seconds_gap_3", "seconds_gap_1", "seconds_proof"};

RbpTextTable *rbp_rows_new(RbpRowsKind kind, gboolean has_deviation) {
  guint rules_column = G_N_ELEMENTS(fields) + (has_deviation ? 1 : 0);
  RbpTextTable *table = rbp_text_table_new(TEXT_COLUMNS | 1U << rules_column);
  for (gsize i = 0; i < (kind == RBP_ROWS_FULL ? G_N_ELEMENTS(fields) : BRIEF_FIELDS); i++)
    rbp_text_table_add_text(table, fields[i]);
  if (has_deviation)
    rbp_text_table_add_text(table, "deviation_percent");
  if (kind == RBP_ROWS_FULL)
    rbp_text_table_add_text(table, "rules");
  return table;
}

static void add_score(RbpTextTable *table, RbpScore score, gboolean is_known) {
  rbp_text_table_add_number(table, is_known ? (double)score : NAN, 0);
}

static void add_details(RbpTextTable *table, RbpRun *run) {
  const RbpResult *result = rbp_run_result(run);
  add_score(table, result->blanket->uncovered, result->blanket->obeys);
  add_score(table, result->blanket->overflow, result->blanket->obeys);
  const int counts[] = {rbp_mask_shape_pixels(rbp_run_mask(run)), result->nodes, result->rounds,
                        result->columns};
  for (gsize i = 0; i < G_N_ELEMENTS(counts); i++)
    rbp_text_table_add_number(table, counts[i], 0);
  rbp_text_table_add_number(table, rbp_measure_lp_bound(run), 3);
  for (int level = 0; level < RBP_GAP_LEVELS; level++)
    rbp_text_table_add_number(table, rbp_measure_time_to_gap(run, rbp_gap_levels[level]), 6);
}

void rbp_rows_add(RbpTextTable *table, RbpRowsKind kind, const char *file, RbpRun *run, RbpScore best) {
  const RbpResult *result = rbp_run_result(run);
  g_autofree char *method = rbp_options_describe(rbp_run_options(run));
  rbp_text_table_add_row(table, FALSE);
  rbp_text_table_add_text(table, file);
  rbp_text_table_add_number(table, rbp_run_options(run)->k, 0);
  rbp_text_table_add_text(table, method);
  rbp_text_table_add_text(table, rbp_status_name(result->status));
  add_score(table, result->blanket->error, result->blanket->obeys);
  add_score(table, result->lower_bound, result->lower_bound != RBP_NO_BOUND);
  rbp_text_table_add_number(table, result->seconds, kind == RBP_ROWS_FULL ? 6 : 3);
  if (kind == RBP_ROWS_FULL)
    add_details(table, run);
  if (best >= 0)
    rbp_text_table_add_number(table, rbp_measure_deviation(rbp_run_error(run), best), 1);
  if (kind == RBP_ROWS_FULL) {
    g_autofree char *rules = rbp_rules_to_words(rbp_run_problem(run));
    rbp_text_table_add_text(table, rules);
  }
}
