/* More rectangles never do worse, so K doubles until it is good enough, and then the gap is bisected. A trial
 * of one K ends as soon as its blanket or its bound decides the matter. Only the final K is solved to the
 * end. */
#include "methods/fewest.h"

#include "model/error.h"

#include <glib/gi18n-lib.h>

/* A trial may take this share of the time that is left, so that one hard K does not end the search. */
#define TRIAL_SHARE 0.5
#define MIN_SECONDS 1e-3

typedef struct {
  const RbpProblem *problem;
  const RbpOptions *options;
  RbpRun *earlier;
  RbpMonitor *monitor;
  gint64 started;
  RbpRun *short_of, *enough; /* the latest trials that were not good enough, and that were; or NULL */
  int low, high;             /* the greatest K that was not good enough, and the least that is; 0 for none */
} Search;

gboolean rbp_fewest_parse_percent(const char *text, double *percent, GError **error) {
  char *end = NULL;
  *percent = g_ascii_strtod(text, &end);
  return (end != text && !*end && *percent >= 0 && *percent <= 100) ||
         rbp_fail(error, RBP_ERROR_USAGE, _("%s must be a percentage from 0 to 100, not “%s”"),
                  rbp_option_word("max-error"), text);
}

/* The factor undoes the rounding of a percentage such as 2.3, which has no exact double. */
RbpScore rbp_fewest_max_error(RbpScore empty_error, double percent) {
  return (RbpScore)(percent * (double)empty_error / 100 * (1 + 1e-15));
}

static double seconds_of(const Search *self) {
  return 1e-6 * (double)(g_get_monotonic_time() - self->started);
}

static gboolean may_go_on(const Search *self) {
  return !self->monitor->is_cancelled &&
         (self->options->time_limit == 0 || seconds_of(self) < self->options->time_limit);
}

static RbpOptions options_at(const Search *self, int k, double share) {
  RbpOptions options = *self->options;
  options.k = k;
  if (options.time_limit > 0)
    options.time_limit = MAX(share * (options.time_limit - seconds_of(self)), MIN_SECONDS);
  return options;
}

static void try_k(Search *self, int k, RbpFewest *found) {
  RbpOptions options = options_at(self, k, TRIAL_SHARE);
  options.gap = 0;
  RbpRun *run = rbp_sweep_step_new(self->problem, &options, self->short_of);
  rbp_solve_monitored(run, self->short_of ? self->short_of : self->earlier, &found->max_error, self->monitor);
  const RbpResult *result = rbp_run_result(run);
  gboolean is_enough = rbp_run_error(run) <= found->max_error;
  if (is_enough)
    self->high = MAX(result->blanket->count, 1);
  else
    self->low = k;
  if (result->status == RBP_STATUS_INFEASIBLE || result->lower_bound > found->max_error)
    found->ruled_out = k;
  RbpRun **place = is_enough ? &self->enough : &self->short_of;
  g_clear_pointer(place, rbp_run_unref);
  *place = run;
}

/* The trial @last, solved to the end at @k unless it already is. */
static RbpRun *conclude(const Search *self, RbpRun *last, int k, gsize budget) {
  RbpStatus status = rbp_run_result(last)->status;
  if (status != RBP_STATUS_CANCELLED && status != RBP_STATUS_TIME_LIMIT && rbp_run_options(last)->k == k &&
      budget == 0)
    return rbp_run_ref(last);
  RbpOptions options = options_at(self, k, 1);
  RbpRun *run = rbp_run_new(self->problem, &options, budget);
  if (rbp_run_best(last)->obeys)
    rbp_run_set_best(run, rbp_run_best(last));
  rbp_solve_monitored(run, last, NULL, self->monitor);
  return run;
}

RbpFewest rbp_fewest_search(const RbpProblem *problem, const RbpOptions *options, double percent,
                            gsize budget, RbpRun *earlier, RbpMonitor *monitor) {
  RbpFewest found = {.percent = percent,
                     .limit = options->k,
                     .max_error = rbp_fewest_max_error(rbp_problem_empty_error(problem), percent),
                     .ruled_out = CLAMP(problem->pin_count - 1, 0, options->k - 1)};
  Search search = {
      problem, options, earlier, monitor, .started = g_get_monotonic_time(), .low = found.ruled_out};
  try_k(&search, search.low + 1, &found);
  while (!search.enough && search.low < options->k && may_go_on(&search))
    try_k(&search, MIN(2 * search.low, options->k), &found);
  while (search.high > search.low + 1 && may_go_on(&search))
    try_k(&search, (search.low + search.high) / 2, &found);
  found.run = search.enough ? conclude(&search, search.enough, search.high, budget)
                            : conclude(&search, search.short_of, search.low, budget);
  g_clear_pointer(&search.short_of, rbp_run_unref);
  g_clear_pointer(&search.enough, rbp_run_unref);
  return found;
}

void rbp_fewest_clear(RbpFewest *self) {
  g_clear_pointer(&self->run, rbp_run_unref);
}

gboolean rbp_fewest_is_reached(const RbpFewest *self) {
  return rbp_run_error(self->run) <= self->max_error;
}

char *rbp_fewest_describe(const RbpFewest *self) {
  int k = rbp_run_options(self->run)->k;
  if (rbp_fewest_is_reached(self))
    return g_strdup_printf(
        self->ruled_out == k - 1
            ? _("K = %d is the least with an error of at most %lld (%g%% of the shape).")
            : _("K = %d has an error of at most %lld (%g%% of the shape). Fewer are not ruled out."),
        k, self->max_error, self->percent);
  return g_strdup_printf(self->ruled_out == self->limit
                             ? _("No K up to %d has an error of at most %lld (%g%% of the shape). Allow more "
                                 "error or more rectangles, or loosen a rule.")
                             : _("No K up to %d was found with an error of at most %lld (%g%% of the shape), "
                                 "though one may exist. Let bp run longer."),
                         k, self->max_error, self->percent);
}
