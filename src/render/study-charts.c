#include "render/study-charts.h"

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
    add_if_changed(chart, errors, frame.seconds, rbp_blanket_objective_or_nan(frame.best), round == rounds);
    add_if_changed(chart, bounds, frame.seconds, (double)frame.lower_bound, round == rounds);
  }
  if (result) {
    add_if_changed(chart, errors, result->seconds, rbp_blanket_objective_or_nan(result->blanket), TRUE);
    add_if_changed(chart, bounds, result->seconds, (double)rbp_result_bound(result), TRUE);
  }
}

RbpChart *rbp_comparison_chart_new(const GPtrArray *runs, const RbpTheme *theme) {
  gboolean counts = runs->len > 0 && rbp_run_problem(runs->pdata[0])->rules.fewest;
  RbpChart *chart = rbp_chart_new(_("Seconds (logarithmic)"), counts ? _("Rectangles") : _("Error"));
  chart->x.scale = RBP_SCALE_LOG;
  chart->y.is_whole = TRUE;
  double best = G_MAXINT;
  for (guint i = 0; i < runs->len; i++) {
    add_run(chart, runs->pdata[i], rbp_comparison_colour(runs, i, theme));
    best = fmin(best, rbp_blanket_objective_or_nan(rbp_run_best(runs->pdata[i])));
  }
  rbp_chart_add_series(chart, _("bounds"), theme->faint_ink, RBP_LINE_DASHED);
  (counts ? rbp_chart_stretch_count : rbp_chart_stretch_error)(chart, best, 0.1);
  return chart;
}
