#include "study/case.h"

#include "methods/registry.h"
#include "model/interned.h"
#include "model/rule-list.h"

#include <stdlib.h>
#include <string.h>

static gsize size_of(int count) {
  return sizeof(RbpCase) + MAX(count, 0) * sizeof(RbpRect);
}

RbpCase *rbp_case_new(int count) {
  RbpCase *item = g_atomic_rc_box_alloc0(size_of(count));
  item->file = item->group = item->problem = item->rules = item->method = item->failure = item->warning =
      rbp_intern("");
  item->status = RBP_STATUS_FEASIBLE;
  for (gsize offset = offsetof(RbpCase, seed); offset < offsetof(RbpCase, count); offset += sizeof(double))
    G_STRUCT_MEMBER(double, item, offset) = NAN;
  item->count = count;
  return item;
}

static int compare_numbers(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double median_of(double *values, int count) {
  qsort(values, count, sizeof(double), compare_numbers);
  return count > 0 ? (values[(count - 1) / 2] + values[count / 2]) / 2 : NAN;
}

static void set_medians(RbpCase *item, RbpRun *run) {
  int rounds = rbp_run_rounds(run), count = 0;
  g_autofree double *added = g_new(double, rounds + 1), *lp = g_new(double, rounds + 1),
                    *pricing = g_new(double, rounds + 1);
  for (int round = 1; round <= rounds; round++) {
    RbpFrame frame = rbp_run_frame(run, round);
    added[count] = frame.added;
    lp[count] = frame.lp_seconds;
    pricing[count] = frame.pricing_seconds;
    count += rbp_frame_has_master(&frame);
  }
  item->median_added = median_of(added, count);
  item->median_lp_seconds = median_of(lp, count);
  item->median_pricing_seconds = median_of(pricing, count);
}

RbpCase *rbp_case_new_for_run(RbpRun *run, const char *file, const char *problem, int left, int top) {
  const RbpResult *result = rbp_run_result(run);
  const RbpBlanket *blanket = rbp_result_blanket(result);
  g_autofree char *rules = rbp_problem_to_words(result->problem),
                  *method = rbp_options_describe(&result->options);
  RbpCase *item = rbp_case_new(blanket->count);
  item->file = rbp_intern(file);
  item->problem = rbp_intern(problem);
  item->rules = rbp_intern(rules);
  item->method = rbp_intern(method);
  item->failure = rbp_intern(result->failure ? result->failure : "");
  item->k = result->options.k;
  item->status = result->status;
  item->seed = result->options.seed;
  item->time_limit = result->options.time_limit;
  item->error = rbp_blanket_error_or_nan(result->blanket);
  item->uncovered = result->blanket->obeys ? (double)blanket->uncovered : NAN;
  item->overflow = result->blanket->obeys ? (double)blanket->overflow : NAN;
  item->lower_bound = result->lower_bound != RBP_NO_BOUND ? (double)result->lower_bound : NAN;
  item->lp_bound = result->lp_bound;
  item->used = result->blanket->obeys ? (double)blanket->count : NAN;
  item->k_lower_bound = result->problem->rules.fewest ? (double)result->k_lower_bound : NAN;
  item->shape_pixels = rbp_mask_shape_pixels(result->problem->mask);
  item->empty_error = (double)result->blanket->empty_error;
  item->seconds = result->seconds;
  item->cpu_seconds = result->cpu_seconds;
  for (int level = 0; level < RBP_GAP_LEVELS; level++)
    item->gap_seconds[level] = result->gap_seconds[level];
  item->nodes = result->nodes;
  item->rounds = result->rounds;
  item->columns = result->columns;
  set_medians(item, run);
  for (int i = 0; i < blanket->count; i++)
    item->rects[i] = rbp_rect_moved(blanket->rects[i], left, top);
  return item;
}

RbpCase *rbp_case_copy(const RbpCase *item) {
  return g_atomic_rc_box_dup(size_of(item->count), (RbpCase *)item);
}

RbpCase *rbp_case_ref(const RbpCase *item) {
  return g_atomic_rc_box_acquire((RbpCase *)item);
}

void rbp_case_unref(RbpCase *item) {
  g_atomic_rc_box_release(item);
}

gboolean rbp_rule_words_have(const char *words, const char *name) {
  for (const char *at = strstr(words, name); at; at = strstr(at + 1, name))
    if ((at == words || at[-1] == ' ') && strchr(" =", at[strlen(name)])) /* or the text ends */
      return TRUE;
  return FALSE;
}

/* Files give a time limit to the microsecond. */
static char *key_of(const char *problem, int k, const char *method, double seed, double time_limit) {
  return g_strdup_printf("%s %d %s %.0f %.0f", problem, k, method, seed, 1e6 * time_limit);
}

char *rbp_case_key(const RbpCase *item) {
  return key_of(item->problem, item->k, item->method, item->seed, item->time_limit);
}

char *rbp_case_key_of(const char *problem, const RbpOptions *options) {
  g_autofree char *method = rbp_options_describe(options);
  return key_of(problem, options->k, method, options->seed, options->time_limit);
}

gboolean rbp_case_options(const RbpCase *item, RbpOptions *options) {
  if (!rbp_options_parse(options, item->method, NULL))
    return FALSE;
  options->k = item->k;
  options->seed = item->seed >= 0 && item->seed <= G_MAXINT ? (int)item->seed : options->seed;
  options->time_limit = item->time_limit >= 0 ? item->time_limit : options->time_limit;
  return TRUE;
}

static int count_of(double value) {
  return value >= 0 && value <= G_MAXINT ? (int)value : 0;
}

RbpResult *rbp_case_to_result(const RbpCase *item, const RbpProblem *problem, int left, int top) {
  RbpResult result = {problem,
                      .status = item->status,
                      .lower_bound = isnan(item->lower_bound) ? RBP_NO_BOUND : (RbpScore)item->lower_bound,
                      .k_lower_bound = count_of(item->k_lower_bound),
                      .lp_bound = item->lp_bound,
                      .seconds = item->seconds,
                      .nodes = count_of(item->nodes),
                      .rounds = count_of(item->rounds),
                      .columns = count_of(item->columns),
                      .failure = *item->failure ? item->failure : NULL};
  g_autoptr(GArray) rects = rbp_rects_new();
  for (int i = 0; i < item->count; i++) {
    RbpRect rect = rbp_rect_moved(item->rects[i], -left, -top);
    g_array_append_val(rects, rect);
  }
  if (item->count < 0 || item->count > item->k || !rbp_case_options(item, &result.options) ||
      !rbp_blanket_is_valid(problem, rbp_rects(rects), item->count))
    return NULL;
  g_autoptr(RbpBlanket) blanket = rbp_blanket_new(problem, rbp_rects(rects), item->count);
  result.blanket = blanket;
  gboolean agrees = isnan(item->error) ? !blanket->obeys : rbp_blanket_error_or_nan(blanket) == item->error;
  agrees &= isnan(item->used) ? !(blanket->obeys && problem->rules.fewest) : item->used == item->count;
  agrees &= !blanket->obeys || result.k_lower_bound <= item->count;
  return agrees ? rbp_result_new(&result) : NULL;
}
