#include "study-printer.h"

#include "export/long-table.h"
#include "export/result.h"
#include "io/saved/json-values.h"
#include "methods/registry.h"
#include "study/case-fields.h"
#include "study/choice-of-k.h"
#include "study/json.h"

#include <glib/gi18n.h>

enum { FILE_COLUMN, METHOD_COLUMN = 2 };

/* Takes @text. */
static void print(RbpStudyPrinter *self, char *text) {
  self->has_failed = self->has_failed || !rbp_console_print(text);
  g_free(text);
}

static void print_rows(RbpStudyPrinter *self, gboolean with_header) {
  print(self, (self->format == RBP_PRINT_CSV ? rbp_text_table_to_csv : rbp_text_table_to_text)(self->rows,
                                                                                               with_header));
  rbp_text_table_clear_rows(self->rows);
}

static gboolean has_fewest(const GPtrArray *masks) {
  for (guint i = 0; i < masks->len; i++)
    if (rbp_rule_words_have(((const RbpStudyMask *)masks->pdata[i])->rules, "fewest"))
      return TRUE;
  return FALSE;
}

RbpStudyPrinter rbp_study_printer_begin(RbpStudy *study, const RbpPlan *plan, RbpPrinting format,
                                        RbpGrouping grouping, gboolean with_header) {
  const GPtrArray *masks = rbp_study_masks(study);
  RbpRowsKind kind = format == RBP_PRINT_CSV ? RBP_ROWS_FULL
                                             : RBP_ROWS_BRIEF | (plan->seeds > 1 ? RBP_ROWS_SEED : 0) |
                                                   (has_fewest(masks) ? RBP_ROWS_COUNT : 0);
  RbpStudyPrinter self = {study,
                          plan,
                          format,
                          grouping,
                          .kind = kind,
                          rbp_rows_new(kind),
                          .cases = g_ptr_array_new_with_free_func((GDestroyNotify)rbp_case_unref)};
  for (guint i = 0; i < masks->len; i++)
    rbp_text_table_make_room(self.rows, FILE_COLUMN, ((const RbpStudyMask *)masks->pdata[i])->file);
  for (guint i = 0; i < plan->methods->len; i++) {
    g_autofree char *method = rbp_options_describe(&g_array_index(plan->methods, RbpOptions, i));
    rbp_text_table_make_room(self.rows, METHOD_COLUMN, method);
  }
  if (format == RBP_PRINT_JSON)
    print(&self, g_strdup("[\n"));
  else if (format == RBP_PRINT_CSV || (format == RBP_PRINT_TEXT && masks->len > 0))
    print_rows(&self, with_header);
  return self;
}

/* NULL if the case came from a row of CSV. */
static RbpResult *result_of(RbpStudyPrinter *self, const RbpCase *item) {
  if (!self->problem)
    self->problem = rbp_study_mask_problem(self->mask);
  return rbp_case_to_result(item, self->problem, self->mask->box.left, self->mask->box.top);
}

static void print_object(RbpStudyPrinter *self, const RbpCase *item) {
  g_autoptr(RbpResult) result = result_of(self, item);
  JsonObject *object = rbp_part_result_to_object(result, &self->mask->part);
  json_object_set_string_member(object, "file", item->file);
  json_object_set_string_member(object, "variant", item->method);
  rbp_case_fill_object(item, object, RBP_CASE_FIELD_PROBLEM);
  g_autofree char *json = rbp_json_finish(object);
  print(self, g_strconcat(self->count > 0 ? "," : " ", json, NULL));
}

static void print_case(RbpStudyPrinter *self, const RbpCase *ended) {
  RbpCase *item = rbp_case_copy(ended);
  item->group = rbp_group_of(item->file, self->grouping);
  g_ptr_array_add(self->cases, item);
  if (*item->failure)
    rbp_console_note(item->file, item->failure);
  if (self->format == RBP_PRINT_JSON)
    print_object(self, item);
  else if (self->format != RBP_PRINT_LATEX || self->plan->is_sweep)
    rbp_rows_add(self->rows, self->kind, item, NAN);
  if (self->format == RBP_PRINT_TEXT || self->format == RBP_PRINT_CSV)
    print_rows(self, FALSE);
  self->count++;
}

/* Of the first seed. */
static void advise_on_k(RbpStudyPrinter *self, gboolean has_blanket) {
  g_autoptr(GPtrArray) sweep = g_ptr_array_new();
  for (guint i = 0; i < self->cases->len; i++)
    if (((const RbpCase *)self->cases->pdata[i])->seed == ((const RbpCase *)self->cases->pdata[0])->seed)
      g_ptr_array_add(sweep, self->cases->pdata[i]);
  int knee = rbp_sweep_knee(sweep);
  if (knee >= 0 && self->format == RBP_PRINT_TEXT)
    print(self, g_strdup_printf(_("The knee is at K = %d.\n"), ((const RbpCase *)sweep->pdata[knee])->k));
  g_autofree char *advice =
      self->plan->has_target && has_blanket ? rbp_sweep_advise_fewest(sweep, self->plan->target) : NULL;
  if (advice && self->format == RBP_PRINT_TEXT)
    print(self, g_strconcat(advice, "\n", NULL));
  else if (advice)
    rbp_console_note(rbp_study_masks(self->study)->len > 1 ? self->mask->file : NULL, advice);
}

/* If no run had a blanket, the one that rules out most says which rule to loosen: one with the largest K, and
 * if possible with a proof. */
static void close_mask(RbpStudyPrinter *self) {
  const RbpCase *telling = NULL;
  gboolean has_blanket = FALSE;
  for (guint i = 0; i < self->cases->len; i++) {
    const RbpCase *item = self->cases->pdata[i];
    has_blanket |= !isnan(item->error);
    telling = !telling || item->k > telling->k || item->status == RBP_STATUS_INFEASIBLE ? item : telling;
  }
  g_autoptr(RbpResult) result = telling && !has_blanket ? result_of(self, telling) : NULL;
  if (result)
    rbp_console_advise_loosening(self->mask->file, result);
  self->has_miss |= telling && !has_blanket;
  if (self->plan->is_sweep)
    advise_on_k(self, has_blanket);
  g_ptr_array_set_size(self->cases, 0);
  g_clear_pointer(&self->problem, rbp_problem_unref);
}

static void advance(RbpStudyPrinter *self, gboolean passes_waiting) {
  for (; self->next < rbp_study_size(self->study); self->next++) {
    g_auto(RbpPlannedCase) planned = rbp_study_case(self->study, self->next);
    if (planned.mask != self->mask)
      close_mask(self);
    self->mask = planned.mask;
    if (planned.state <= RBP_CASE_RUNNING && !passes_waiting)
      return;
    if (planned.item)
      print_case(self, planned.item);
  }
}

void rbp_study_printer_update(RbpStudyPrinter *self) {
  advance(self, FALSE);
}

void rbp_study_printer_end(RbpStudyPrinter *self, const RbpStudyTable *table) {
  advance(self, TRUE);
  close_mask(self);
  gboolean has_deviations = !self->plan->is_sweep && (self->format == RBP_PRINT_LATEX ||
                                                      (self->format == RBP_PRINT_TEXT && self->count > 0));
  if (self->format == RBP_PRINT_JSON)
    print(self, g_strdup("]\n"));
  else if (self->format == RBP_PRINT_LATEX && self->plan->is_sweep)
    print(self, rbp_text_table_to_latex(self->rows));
  else if (self->format == RBP_PRINT_TEXT && has_deviations)
    print(self,
          g_strdup_printf("\n%s\n",
                          rbp_study_table_is_fewest(table, 0)
                              ? _("Percent deviation from the best count (* proved the fewest):")
                              : _("Percent deviation from the best error (* proved optimal; plain errors in "
                                  "parentheses where the best is 0):")));
  self->has_failed = self->has_failed || (has_deviations && !rbp_print_deviations(table, self->format));
  rbp_text_table_free(self->rows);
  g_ptr_array_unref(self->cases);
}

gboolean rbp_print_deviations(const RbpStudyTable *table, RbpPrinting format) {
  for (guint i = 0; i < table->notes->len; i++)
    rbp_console_note(NULL, table->notes->pdata[i]);
  g_autoptr(RbpTextTable) cells =
      rbp_long_table_new(table, format == RBP_PRINT_CSV ? RBP_LONG_CSV : RBP_LONG_TEXT);
  g_autofree char *text = format == RBP_PRINT_LATEX ? rbp_text_table_to_latex(cells)
                          : format == RBP_PRINT_CSV ? rbp_text_table_to_csv(cells, TRUE)
                                                    : rbp_text_table_to_text(cells, TRUE);
  const char *mark = format == RBP_PRINT_TEXT ? rbp_explain_limit_mark(table) : NULL;
  g_autofree char *whole = g_strconcat(text, mark, "\n", NULL); /* it ends at NULL */
  return rbp_console_print(whole);
}
