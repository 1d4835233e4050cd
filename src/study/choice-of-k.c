#include "study/choice-of-k.h"

#include "methods/fewest.h"

#include <glib/gi18n-lib.h>

static const RbpCase *case_at(const GPtrArray *cases, guint index) {
  return cases->pdata[index];
}

int rbp_sweep_knee(const GPtrArray *cases) {
  guint first = 0;
  while (first < cases->len && isnan(case_at(cases, first)->error))
    first++;
  if (cases->len < first + 3)
    return -1;
  const RbpCase *start = case_at(cases, first), *end = case_at(cases, cases->len - 1);
  double slope = (end->error - start->error) / (end->k - start->k), deepest = 1e-9;
  int knee = -1;
  for (guint i = first + 1; i + 1 < cases->len; i++) {
    double depth = start->error + slope * (case_at(cases, i)->k - start->k) - case_at(cases, i)->error;
    if (depth > deepest) {
      deepest = depth;
      knee = (int)i;
    }
  }
  return knee;
}

static double max_error_of(const RbpCase *item, double percent) {
  return (double)rbp_fewest_max_error((RbpScore)item->empty_error, percent);
}

int rbp_sweep_fewest(const GPtrArray *cases, double percent) {
  for (guint i = 0; i < cases->len; i++)
    if (case_at(cases, i)->error <= max_error_of(case_at(cases, i), percent))
      return (int)i;
  return -1;
}

/* Fewer rectangles never do better, so one bound at K - 1 settles every smaller K. */
static gboolean is_proved_fewest(const GPtrArray *cases, int index, double percent) {
  int k = case_at(cases, index)->k;
  const RbpCase *below =
      index > 0 && case_at(cases, index - 1)->k == k - 1 ? case_at(cases, index - 1) : NULL;
  return k == 1 || (below && (below->status == RBP_STATUS_INFEASIBLE ||
                              below->lower_bound > max_error_of(below, percent)));
}

char *rbp_sweep_advise_fewest(const GPtrArray *cases, double percent) {
  if (cases->len == 0)
    return g_strdup("");
  int index = rbp_sweep_fewest(cases, percent);
  const RbpCase *item = case_at(cases, index < 0 ? cases->len - 1 : (guint)index);
  if (isnan(item->error))
    return g_strdup_printf(_("Not reached yet: K = %d has no blanket."), item->k);
  RbpScore error = (RbpScore)item->error;
  double share = 100 * item->error / MAX(item->empty_error, 1);
  if (index < 0)
    return g_strdup_printf(_("Not reached yet: K = %d has error %lld (%.1f%% of the shape)."), item->k, error,
                           share);
  if (is_proved_fewest(cases, index, percent))
    return g_strdup_printf(_("K = %d, with error %lld (%.1f%% of the shape). Fewer cannot do it."), item->k,
                           error, share);
  return g_strdup_printf(
      _("K = %d is enough, with error %lld (%.1f%% of the shape). Fewer are not ruled out."), item->k, error,
      share);
}
