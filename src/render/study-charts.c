#include "render/study-charts.h"

#include "methods/measures.h"
#include "methods/registry.h"

#include <glib/gi18n-lib.h>
#include <math.h>

RbpColour rbp_comparison_colour(const GPtrArray *runs, guint index, const RbpTheme *theme) {
  const RbpMethod *method = rbp_method_of(rbp_run_options(runs->pdata[index]));
  RbpColour colour = rbp_theme_method(theme, (int)(method - rbp_methods));
  int earlier = 0;
  for (guint i = 0; i < index; i++)
    earlier += rbp_method_of(rbp_run_options(runs->pdata[i])) == method;
  return rbp_colour_mix(colour, earlier % 2 ? theme->ink : theme->paper,
                        earlier ? MIN(0.8, 0.4 + 0.08 * earlier) : 0);
}

static void add_if_changed(RbpChart *chart, RbpSeries *series, double seconds, double value,
                           gboolean is_last) {
  const GArray *points = series->points;
  if (value >= 0 &&
      (is_last || points->len == 0 || g_array_index(points, RbpChartPoint, points->len - 1).y != value))
    rbp_chart_add_point(chart, series, seconds, value);
}

static void add_run(RbpChart *chart, RbpRun *run, RbpColour colour) {
  g_autofree char *label = rbp_options_describe(rbp_run_options(run));
  RbpSeries *errors = rbp_chart_add_series(chart, label, colour, RBP_LINE_STEPS | RBP_LINE_END);
  RbpSeries *bounds = rbp_chart_add_series(chart, NULL, colour, RBP_LINE_STEPS | RBP_LINE_DASHED);
  const RbpResult *result = rbp_run_result(run);
  for (int round = 1, rounds = rbp_run_rounds(run); round <= rounds; round++) {
    RbpFrame frame = rbp_run_frame(run, round);
    add_if_changed(chart, errors, frame.seconds, rbp_blanket_error_or_nan(frame.best), round == rounds);
    add_if_changed(chart, bounds, frame.seconds, (double)frame.lower_bound, round == rounds);
  }
  if (result) {
    add_if_changed(chart, errors, result->seconds, rbp_blanket_error_or_nan(result->blanket), TRUE);
    add_if_changed(chart, bounds, result->seconds, (double)result->lower_bound, TRUE);
  }
}

RbpChart *rbp_comparison_chart_new(const GPtrArray *runs, const RbpTheme *theme) {
  RbpChart *chart = rbp_chart_new(_("Seconds (logarithmic)"), _("Error"));
  chart->x.scale = RBP_SCALE_LOG;
  chart->y.is_whole = TRUE;
  double best = G_MAXINT;
  for (guint i = 0; i < runs->len; i++) {
    add_run(chart, runs->pdata[i], rbp_comparison_colour(runs, i, theme));
    best = fmin(best, rbp_blanket_error_or_nan(rbp_run_best(runs->pdata[i])));
  }
  rbp_chart_add_series(chart, _("bounds"), theme->faint_ink, RBP_LINE_DASHED);
  rbp_chart_stretch_error(chart, best, 0.1);
  return chart;
}

static int k_of(RbpRun *run) {
  return rbp_run_options(run)->k;
}

static gboolean is_heuristic(const GPtrArray *runs) {
  return runs->len > 0 && !rbp_options_are_exact(rbp_run_options(runs->pdata[0]));
}

/* Without the option full_lp, the root stops once its bound suffices, which may be below the LP's value. */
static const char *bound_label(const GPtrArray *runs) {
  if (runs->len == 0 || is_heuristic(runs))
    return NULL;
  return rbp_run_options(runs->pdata[0])->full_lp ? _("LP bound") : _("Root bound");
}

static void add_errors(RbpChart *chart, const GPtrArray *runs, const RbpTheme *theme) {
  RbpSeries *bounds = rbp_chart_add_series(chart, bound_label(runs), theme->bound, RBP_LINE_DASHED);
  RbpSeries *errors = rbp_chart_add_series(chart, _("Error"), theme->objective, RBP_LINE_MARKERS);
  for (guint i = 0; i < runs->len; i++) {
    rbp_chart_add_point(chart, errors, k_of(runs->pdata[i]),
                        rbp_blanket_error_or_nan(rbp_run_best(runs->pdata[i])));
    rbp_chart_add_point(chart, bounds, k_of(runs->pdata[i]), rbp_run_result(runs->pdata[i])->lp_bound);
  }
  int knee = rbp_measure_knee(runs);
  if (knee >= 0) {
    chart->mark = g_array_index(errors->points, RbpChartPoint, knee);
    chart->mark_label = g_strdup_printf(_("knee: K = %d"), k_of(runs->pdata[knee]));
  }
}

static void add_times(RbpChart *chart, const GPtrArray *runs, const RbpTheme *theme) {
  const RbpLineStyle styles[RBP_GAP_LEVELS] = {RBP_LINE_DOTTED, RBP_LINE_DASHED, 0, RBP_LINE_MARKERS};
  if (is_heuristic(runs)) { /* it has no gap */
    RbpSeries *series =
        rbp_chart_add_series(chart, _("Time to the answer"), theme->objective, RBP_LINE_MARKERS);
    for (guint i = 0; i < runs->len; i++)
      rbp_chart_add_point(chart, series, k_of(runs->pdata[i]), rbp_run_result(runs->pdata[i])->seconds);
    return;
  }
  for (int level = 0; level < RBP_GAP_LEVELS; level++) {
    int gap = rbp_gap_levels[level];
    g_autofree char *label = gap > 0 ? g_strdup_printf(_("Gap %d%%"), gap) : g_strdup(_("Proof"));
    RbpSeries *series = rbp_chart_add_series(
        chart, label, rbp_theme_method(theme, RBP_GAP_LEVELS - 1 - level), styles[level]);
    for (guint i = 0; i < runs->len; i++)
      rbp_chart_add_point(chart, series, k_of(runs->pdata[i]),
                          rbp_run_result(runs->pdata[i])->gap_seconds[level]);
  }
}

static void add_changes(RbpChart *chart, const GPtrArray *runs, const RbpTheme *theme) {
  RbpSeries *series =
      rbp_chart_add_series(chart, _("Fall in error from K − 1"), theme->best, RBP_LINE_MARKERS);
  for (guint i = 0; i < runs->len; i++)
    rbp_chart_add_point(chart, series, k_of(runs->pdata[i]), rbp_measure_change(runs, i));
}

RbpChart *rbp_sweep_chart_new(const GPtrArray *runs, RbpSweepChart kind, const RbpTheme *theme) {
  static const struct {
    const char *title;
    void (*fill)(RbpChart *chart, const GPtrArray *runs, const RbpTheme *theme);
  } kinds[] = {{N_("Error"), add_errors}, {N_("Seconds"), add_times}, {N_("Percent"), add_changes}};
  RbpChart *chart = rbp_chart_new(_("Rectangles (K)"), _(kinds[kind].title));
  chart->x.is_whole = TRUE;
  chart->y.is_whole = kind == RBP_SWEEP_ERROR;
  kinds[kind].fill(chart, runs, theme);
  return chart;
}
