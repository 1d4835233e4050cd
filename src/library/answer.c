#include "answer.h"

#include "methods/result-fields.h"
#include "model/rule-list.h"
#include "proof/proof.h"
#include "question.h"
#include "run/trace.h"

#include <glib/gi18n-lib.h>

struct RbpAnswer {
  RbpRun *run; /* for its series, and to start another from */
  int *boxes, count;
  GHashTable *texts, *numbers; /* by name; what the answer lacks is absent, or NULL */
};

static void add_text(RbpAnswer *self, const char *name, char *text) {
  g_hash_table_insert(self->texts, (gpointer)name, text);
}

static void add_number(RbpAnswer *self, const char *name, double number) {
  g_hash_table_insert(self->numbers, (gpointer)name, g_memdup2(&number, sizeof number));
}

static void add_rules(RbpAnswer *self, const RbpProblem *problem) {
  for (int i = 0; rbp_rule_list_name(i); i++)
    add_text(self, rbp_rule_list_name(i), rbp_rule_list_value(problem, i));
  GString *pins = g_string_new(NULL);
  for (int i = 0; i < problem->pin_count; i++) {
    RbpRect pin = problem->pins[i];
    g_string_append_printf(pins, "%s%d,%d,%d,%d", i > 0 ? " " : "", pin.left, pin.top, rbp_rect_width(pin),
                           rbp_rect_height(pin));
  }
  add_text(self, "pins", g_string_free(pins, problem->pin_count == 0));
}

static void add_proof(RbpAnswer *self) {
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) text = rbp_proof_write(self->run, &error);
  if (text)
    add_text(self, "proof", g_strndup(g_bytes_get_data(text, NULL), g_bytes_get_size(text)));
  else
    add_text(self, "no_proof", g_strdup(error->message));
}

static void add_fields(RbpAnswer *self, const RbpResult *result) {
  for (const RbpResultField *field = rbp_result_fields; field->name; field++)
    if (field->text)
      add_text(self, field->name, field->text(result));
    else
      add_number(self, field->name, field->number(result));
}

static void add_boxes(RbpAnswer *self, const RbpBlanket *blanket) {
  self->count = blanket->count;
  int *box = self->boxes = g_new(int, 4 * (gsize)blanket->count);
  for (const RbpRect *rect = blanket->rects; rect < blanket->rects + blanket->count; rect++) {
    *box++ = rect->left;
    *box++ = rect->top;
    *box++ = rbp_rect_width(*rect);
    *box++ = rbp_rect_height(*rect);
  }
}

static char *describe_count(const RbpResult *result) {
  int count = result->blanket->count, least = result->k_lower_bound;
  g_autofree char *words =
      g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%d rectangle", "%d rectangles", count), count);
  if (least == 0)
    return g_steal_pointer(&words);
  return least == count ? g_strdup_printf(_("%s, the fewest"), words)
                        : g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%s; at least %d is needed",
                                                      "%s; at least %d are needed", least),
                                          words, least);
}

/* Under "fewest" the bounds are on the count, so they stand apart from those on the error. */
static void add_count_search(RbpAnswer *self, const RbpResult *result) {
  add_number(self, "reached", result->blanket->obeys);
  add_number(self, "k_lower_bound", result->k_lower_bound);
  add_number(self, "k_lp_bound", result->lp_bound);
  if (result->blanket->obeys)
    add_text(self, "note", describe_count(result));
}

RbpAnswer *rbp_answer_new(const RbpResult *result, RbpRun *run, const RbpFewest *search) {
  RbpAnswer *self = g_new0(RbpAnswer, 1);
  self->run = run ? rbp_run_ref(run) : rbp_run_new_for_result(result);
  self->texts = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free);
  self->numbers = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free);
  add_fields(self, result);
  add_rules(self, result->problem);
  add_boxes(self, rbp_result_blanket(result));
  if (result->contradiction)
    add_text(self, "note", g_strdup(result->contradiction));
  if (result->options.certificate_budget > 0)
    add_proof(self);
  if (result->problem->rules.fewest)
    add_count_search(self, result);
  if (search) {
    if (!rbp_answer_text(self, "note"))
      add_text(self, "note", rbp_fewest_describe(search));
    add_number(self, "max_error", (double)search->max_error);
    add_number(self, "reached", rbp_fewest_is_reached(search));
    add_number(self, "k_lower_bound", search->ruled_out + 1);
  }
  return self;
}

RbpRun *rbp_answer_run(const RbpAnswer *answer) {
  return answer->run;
}

void rbp_answer_free(RbpAnswer *answer) {
  RBP_ENTER_LIBRARY();
  if (!answer)
    return;
  rbp_run_unref(answer->run);
  g_hash_table_unref(answer->texts);
  g_hash_table_unref(answer->numbers);
  g_free(answer->boxes);
  g_free(answer);
}

const int *rbp_answer_rectangles(const RbpAnswer *answer, int *count) {
  if (count)
    *count = answer ? answer->count : 0;
  return answer ? answer->boxes : NULL;
}

const unsigned char *rbp_answer_mask(const RbpAnswer *answer) {
  return answer ? rbp_run_mask(answer->run)->pixels : NULL;
}

const char *rbp_answer_text(const RbpAnswer *answer, const char *name) {
  return answer && name ? g_hash_table_lookup(answer->texts, name) : NULL;
}

double rbp_answer_number(const RbpAnswer *answer, const char *name) {
  const double *number = answer && name ? g_hash_table_lookup(answer->numbers, name) : NULL;
  return number ? *number : NAN;
}

int rbp_answer_series(const RbpAnswer *answer, const char *name, double *values, int capacity) {
  RBP_ENTER_LIBRARY();
  gboolean is_count =
      answer && rbp_run_problem(answer->run)->rules.fewest && g_strcmp0(name, "best_count") == 0;
  int column = rbp_trace_column(name),
      rounds = is_count || (answer && column >= 0) ? rbp_run_rounds(answer->run) : -1;
  for (int i = 0; values && i < MIN(rounds, capacity); i++) {
    RbpFrame frame = rbp_run_frame(answer->run, i + 1);
    values[i] = is_count ? rbp_blanket_objective_or_nan(frame.best) : rbp_trace_value(&frame, column);
  }
  return rounds;
}
