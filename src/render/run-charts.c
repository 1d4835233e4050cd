#include "render/run-charts.h"

#include "explain/narration.h"
#include "run/trace.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* The objective's axis is linear within this share of the best error, and logarithmic further out. */
#define LINEAR_SHARE 0.03

/* Of a longer run, only every few rounds are charted: no screen is that many pixels wide. */
#define MAX_POINTS 4000

typedef struct {
  RbpChartKind chart;
  const char *name;                          /* of its column in a trace */
  const char *exact_label, *heuristic_label; /* NULL where the line is left out */
  int colour;                                /* objective, bound, best or added */
  RbpLineStyle style;
} Line;

static const Line lines[] = {
    {RBP_CHART_OBJECTIVE, "master_optimum", N_("Objective"), NULL, 0, 0},
    {RBP_CHART_OBJECTIVE, "objective", NULL, N_("Current"), 0, 0},
    {RBP_CHART_OBJECTIVE, "node_bound", N_("Bound"), NULL, 1, RBP_LINE_DASHED},
    {RBP_CHART_OBJECTIVE, "best_error", N_("Best blanket"), N_("Best blanket"), 2,
     RBP_LINE_DOTTED | RBP_LINE_STEPS},
    {RBP_CHART_COLUMNS, "columns", N_("In the master"), N_("Current"), 0, 0},
    {RBP_CHART_COLUMNS, "added", N_("New"), NULL, 3, RBP_LINE_DASHED},
    {RBP_CHART_PRICING_TIME, "pricing_seconds", N_("Pricing time of each round"), NULL, 1, 0},
    {RBP_CHART_LP_TIME, "lp_seconds", N_("LP time of each round"), NULL, 0, 0},
    {RBP_CHART_TEMPERATURE, "temperature", NULL, N_("Temperature"), 1, 0},
    {RBP_CHART_MULTIPLIERS, "count_multiplier", NULL, N_("Extra rectangle"), 0, 0},
    {RBP_CHART_MULTIPLIERS, "overlap_multiplier", NULL, N_("Pixel of overlap"), 1, RBP_LINE_DASHED},
    {RBP_CHART_VIOLATIONS, "excess", NULL, N_("Extra rectangles"), 0, 0},
    {RBP_CHART_VIOLATIONS, "overlap", NULL, N_("Pixels of overlap"), 1, RBP_LINE_DASHED},
};

static double value_of(const RbpFrame *frame, const char *name) {
  /* Only the root has a bound for the whole search, and only in rounds on the full grid. */
  if (g_str_equal(name, "node_bound"))
    return frame->node == 0 && frame->step == RBP_STEP_ROUND ? frame->node_bound : (double)frame->lower_bound;
  if (g_str_equal(name, "best_error"))
    return rbp_blanket_objective_or_nan(frame->best);
  return rbp_trace_value(frame, rbp_trace_column(name)) * (g_str_has_suffix(name, "_seconds") ? 1000 : 1);
}

gboolean rbp_run_has_chart(RbpRun *run, RbpChartKind kind) {
  if (rbp_run_rounds(run) == 0)
    return FALSE;
  RbpFrame first = rbp_run_frame(run, 1);
  if (kind == RBP_CHART_PRICING_TIME || kind == RBP_CHART_LP_TIME)
    return rbp_frame_has_master(&first);
  return kind <= RBP_CHART_COLUMNS || first.step == RBP_STEP_ANNEAL ||
         (kind == RBP_CHART_TEMPERATURE && first.step == RBP_STEP_CARVE);
}

static const char *y_title(RbpChartKind kind, gboolean is_exact, gboolean counts) {
  static const char *const titles[] = {N_("Error"),        N_("Columns"),     N_("Milliseconds"),
                                       N_("Milliseconds"), N_("Temperature"), N_("Multiplier"),
                                       N_("Violation")};
  return (kind == RBP_CHART_COLUMNS && !is_exact) || (kind == RBP_CHART_OBJECTIVE && counts)
             ? _("Rectangles")
             : _(titles[kind]);
}

static void add_points(RbpChart *chart, RbpSeries *series, RbpRun *run, const char *name, int rounds,
                       gboolean by_seconds) {
  int stride = 1 + rounds / MAX_POINTS;
  for (int round = 1; round < rounds + stride; round += stride) {
    RbpFrame frame = rbp_run_frame(run, MIN(round, rounds));
    rbp_chart_add_point(chart, series, by_seconds ? frame.seconds : frame.round, value_of(&frame, name));
  }
}

/* Marks where the node changes or the master starts again, and explains what the curves do not. */
static void annotate_search(RbpChart *chart, RbpRun *run, int rounds, RbpChartAxes axes,
                            const RbpTheme *theme) {
  gboolean is_ever_above = FALSE, restarts = FALSE, has_missing = FALSE;
  for (int round = 1, node = 0; round <= rounds; round++) {
    RbpFrame frame = rbp_run_frame(run, round);
    gboolean is_restart = rbp_round_restarts_master(run, &frame);
    if (round > 1 && (frame.node != node || is_restart)) {
      double x =
          (rbp_run_chart_x(run, round - 1, axes.by_seconds) + rbp_run_chart_x(run, round, axes.by_seconds)) /
          2;
      g_array_append_val(chart->breaks, x);
    }
    node = frame.node;
    restarts |= is_restart;
    has_missing |= frame.optimum_status == RBP_OPTIMUM_MISSING;
    is_ever_above |= frame.master_optimum > rbp_blanket_objective_or_nan(frame.best) + 0.5;
  }
  if (has_missing || (axes.has_loose && rbp_run_options(run)->master == RBP_MASTER_BARRIER))
    add_points(chart, rbp_chart_add_series(chart, _("Loose point"), theme->faint_ink, 0), run, "objective",
               rounds, axes.by_seconds);
  if (has_missing)
    chart->note =
        _("Where a master is too large to solve to its optimum, only the solver’s loose point is shown.");
  else if (restarts)
    chart->note = _("Within a node, the objective rises only where the master has dropped columns.");
  else if (is_ever_above)
    chart->note = _("The objective lies above the best blanket while the master lacks that blanket’s "
                    "rectangles.");
}

RbpChart *rbp_run_chart_new(RbpRun *run, RbpChartKind kind, RbpChartAxes axes, const RbpTheme *theme) {
  gboolean by_seconds = axes.by_seconds;
  int rounds = rbp_run_rounds(run);
  gboolean is_exact = rbp_run_has_chart(run, RBP_CHART_LP_TIME), counts = rbp_run_problem(run)->rules.fewest;
  const RbpColour colours[] = {theme->objective, theme->bound, theme->best, theme->added};
  RbpChart *chart = rbp_chart_new(by_seconds ? _("Seconds") : _("Round"), y_title(kind, is_exact, counts));
  chart->ends_at_cursor = TRUE;
  chart->x.is_whole = !by_seconds;
  chart->y.is_whole = kind <= RBP_CHART_COLUMNS || kind == RBP_CHART_VIOLATIONS;
  if (kind == RBP_CHART_OBJECTIVE && !is_exact)
    chart->y.low = INFINITY;
  for (const Line *line = lines; line < lines + G_N_ELEMENTS(lines); line++) {
    const char *label = is_exact ? line->exact_label : line->heuristic_label;
    if (line->chart != kind || !label)
      continue;
    RbpSeries *series = rbp_chart_add_series(chart, _(label), colours[line->colour], line->style);
    add_points(chart, series, run, line->name, rounds, by_seconds);
    chart->gap_high = g_str_equal(line->name, "best_error") && is_exact ? series : chart->gap_high;
    chart->gap_low = g_str_equal(line->name, "node_bound") ? series : chart->gap_low;
  }
  if (kind == RBP_CHART_OBJECTIVE && is_exact)
    annotate_search(chart, run, rounds, axes, theme);
  if (kind == RBP_CHART_OBJECTIVE && !axes.is_linear)
    (counts ? rbp_chart_stretch_count : rbp_chart_stretch_error)(chart, (double)rbp_run_best(run)->objective,
                                                                 LINEAR_SHARE);
  return chart;
}

double rbp_run_chart_x(RbpRun *run, int round, gboolean by_seconds) {
  return by_seconds ? rbp_run_frame(run, round).seconds : round;
}

int rbp_run_chart_round(RbpRun *run, double x, gboolean by_seconds) {
  int low = 1, high = rbp_run_rounds(run);
  while (low < high) {
    int middle = (low + high) / 2;
    if (x > (rbp_run_chart_x(run, middle, by_seconds) + rbp_run_chart_x(run, middle + 1, by_seconds)) / 2)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}
