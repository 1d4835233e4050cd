#include "render/study-curves.h"

#include "methods/registry.h"
#include "model/interned.h"
#include "study/choice-of-k.h"
#include "study/measures.h"

#include <glib/gi18n-lib.h>

/* The axis of deviations is linear up to about this, and logarithmic beyond. */
#define LINEAR_PERCENT 1

typedef struct {
  RbpChart *chart;
  const RbpStudyTable *study;
  const GPtrArray *rows;
  const RbpTheme *theme;
} Curves;

static const char *title_of(const Curves *curves, guint method) {
  return curves->study->methods->pdata[method];
}

/* A method's own colour, as on its card. Another program's gets one by its place. */
static RbpSeries *add_method(const Curves *curves, guint method, const char *label, RbpLineStyle style) {
  RbpOptions options;
  int colour = rbp_options_parse(&options, title_of(curves, method), NULL)
                   ? (int)(rbp_method_of(&options) - rbp_methods)
                   : (int)method;
  RbpSeries *series = rbp_chart_add_series(curves->chart, label, rbp_theme_method(curves->theme, colour),
                                           style | (method / RBP_MARKERS % 2 ? RBP_LINE_DOTTED : 0));
  series->marker = (int)(method % RBP_MARKERS);
  return series;
}

static double mean_at(const Curves *curves, RbpMeasure measure, guint k_index, guint method) {
  return rbp_measure_rows(measure, curves->rows, rbp_study_table_k(curves->study, k_index), method).mean;
}

static void add_means(const Curves *curves, RbpSeries *series, RbpMeasure measure, guint method) {
  for (guint i = 0; i < curves->study->ks->len; i++)
    rbp_chart_add_point(curves->chart, series, rbp_study_table_k(curves->study, i),
                        mean_at(curves, measure, i, method));
}

/* The first method that has bounds, or the number of methods. */
static guint first_exact(const Curves *curves) {
  guint method = 0;
  while (method < curves->study->methods->len &&
         !rbp_measure_applies(RBP_MEASURE_LP_BOUND, curves->study, method))
    method++;
  return method;
}

static void mark_knee(const Curves *curves) {
  g_autoptr(GPtrArray) cases = rbp_table_row_sweep(curves->study, curves->rows->pdata[0], 0);
  int index = rbp_sweep_knee(cases);
  if (index < 0)
    return;
  const RbpCase *knee = cases->pdata[index];
  curves->chart->mark = (RbpChartPoint){knee->k, knee->error};
  curves->chart->mark_label = g_strdup_printf(_("knee: K = %d"), knee->k);
}

/* Without the option full-lp, the root stops once its bound suffices, which may be below the LP's value. */
static void add_errors(const Curves *curves) {
  guint count = curves->study->methods->len, exact = first_exact(curves);
  RbpOptions options;
  if (exact < count) {
    gboolean is_full = rbp_options_parse(&options, title_of(curves, exact), NULL) && options.full_lp;
    add_means(curves,
              rbp_chart_add_series(curves->chart, is_full ? _("LP bound") : _("Root bound"),
                                   count > 1 ? curves->theme->ink : curves->theme->bound, RBP_LINE_DASHED),
              RBP_MEASURE_LP_BOUND, exact);
  }
  for (guint method = 0; method < count; method++)
    add_means(curves,
              add_method(curves, method, count > 1 ? title_of(curves, method) : _("Error"), RBP_LINE_MARKERS),
              RBP_MEASURE_ERROR, method);
  if (curves->rows->len == 1 && count > 0)
    mark_knee(curves);
  curves->chart->y.is_whole = TRUE;
}

static void add_seconds(const Curves *curves) {
  double least = INFINITY;
  for (guint method = 0; method < curves->study->methods->len; method++) {
    add_means(curves, add_method(curves, method, title_of(curves, method), RBP_LINE_MARKERS),
              RBP_MEASURE_SECONDS, method);
    for (guint i = 0; i < curves->study->ks->len; i++)
      least = fmin(least, mean_at(curves, RBP_MEASURE_SECONDS, i, method));
  }
  if (least > 0 && curves->chart->y.high > 20 * least)
    curves->chart->y =
        (RbpAxis){_("Seconds (logarithmic)"), RBP_SCALE_LOG, .low = least, curves->chart->y.high};
}

/* A mean over only the runs that reached a gap would flatter the method, so such a point is left out. */
static void add_gap_times(const Curves *curves) {
  guint method = first_exact(curves);
  if (method == curves->study->methods->len) {
    add_seconds(curves);
    return;
  }
  for (int level = 0; level < RBP_GAP_LEVELS; level++) {
    int gap = rbp_gap_levels[level], place = RBP_GAP_LEVELS - 1 - level;
    g_autofree char *label = gap > 0 ? g_strdup_printf(_("Gap %d%%"), gap) : g_strdup(_("Proof"));
    RbpSeries *series =
        rbp_chart_add_series(curves->chart, label, rbp_theme_method(curves->theme, place), RBP_LINE_MARKERS);
    series->marker = place;
    for (guint i = 0; i < curves->study->ks->len; i++) {
      int k = rbp_study_table_k(curves->study, i);
      RbpStatistic times = rbp_measure_rows(RBP_MEASURE_GAP_SECONDS + level, curves->rows, k, method);
      if (times.count == rbp_measure_rows(RBP_MEASURE_SECONDS, curves->rows, k, method).count)
        rbp_chart_add_point(curves->chart, series, k, times.mean);
    }
  }
  curves->chart->note = curves->study->methods->len > 1 ? rbp_intern(title_of(curves, method)) : NULL;
}

/* Over a step of several K it is the fall for each of them, had it been even. */
static void add_changes(const Curves *curves) {
  guint count = curves->study->methods->len;
  for (guint method = 0; method < count; method++) {
    RbpSeries *series =
        add_method(curves, method, count > 1 ? title_of(curves, method) : _("Fall in error from K − 1"),
                   RBP_LINE_MARKERS);
    for (guint i = 1; i < curves->study->ks->len; i++) {
      int k = rbp_study_table_k(curves->study, i), steps = k - rbp_study_table_k(curves->study, i - 1);
      double before = mean_at(curves, RBP_MEASURE_ERROR, i - 1, method),
             now = mean_at(curves, RBP_MEASURE_ERROR, i, method);
      rbp_chart_add_point(curves->chart, series, k,
                          before > 0 ? 100 * (1 - pow(now / before, 1.0 / steps)) : NAN);
    }
  }
  curves->chart->y.title = count > 1 ? _("Fall in error for each K (%)") : _("Percent");
}

static int compare_numbers(gconstpointer a, gconstpointer b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* The x from which a run counts, or infinity if it never does. */
typedef double (*Threshold)(const RbpCase *item, const RbpTableLine *line);

static double percent_above_best(const RbpCase *item, const RbpTableLine *line) {
  return rbp_case_objective(item) == line->best
             ? 0
             : fmin(rbp_deviation(rbp_case_objective(item), line->best), INFINITY);
}

static double seconds_to_proof(const RbpCase *item, const RbpTableLine *line) {
  return rbp_case_is_proved(item) && item->seconds >= 0 ? fmax(item->seconds, 1e-6) : INFINITY;
}

static GArray *list_thresholds(const Curves *curves, guint method, Threshold threshold) {
  GArray *values = g_array_new(FALSE, FALSE, sizeof(double));
  for (guint i = 0; i < curves->rows->len; i++) {
    const GPtrArray *lines = ((const RbpTableRow *)curves->rows->pdata[i])->lines;
    for (guint j = 0; j < lines->len; j++) {
      const RbpTableLine *line = lines->pdata[j];
      gboolean has_rival = !line->is_alone && !isnan(line->best);
      const GPtrArray *cell =
          has_rival || threshold == seconds_to_proof ? rbp_table_line_cell(line, method) : NULL;
      for (guint seed = 0; cell && seed < cell->len; seed++)
        g_array_append_vals(values, &(double){threshold(cell->pdata[seed], line)}, 1);
    }
  }
  g_array_sort(values, compare_numbers);
  return values;
}

static void add_shares(const Curves *curves, Threshold threshold) {
  RbpChart *chart = curves->chart;
  for (guint method = 0; method < curves->study->methods->len; method++) {
    g_autoptr(GArray) values = list_thresholds(curves, method, threshold);
    const double *x = (const double *)(void *)values->data;
    if (values->len == 0 || (isinf(x[0]) && threshold == seconds_to_proof))
      continue;
    RbpSeries *series =
        add_method(curves, method, title_of(curves, method), RBP_LINE_STEPS | RBP_LINE_MARKERS);
    if (x[0] > 0)
      rbp_chart_add_point(chart, series, threshold == seconds_to_proof ? x[0] : 0, 0);
    for (guint i = 0; i < values->len && isfinite(x[i]); i++)
      if (i + 1 == values->len || x[i + 1] > x[i])
        rbp_chart_add_point(chart, series, x[i], 100.0 * (i + 1) / values->len);
  }
  double end = fmax(chart->x.high, threshold == seconds_to_proof ? 0 : LINEAR_PERCENT);
  for (guint i = 0; i < chart->series->len; i++) {
    RbpSeries *series = chart->series->pdata[i];
    rbp_chart_add_point(chart, series, end, rbp_series_point_at(series, end)->y);
  }
  chart->y.high = 100;
}

static void add_near_best(const Curves *curves) {
  curves->chart->x =
      (RbpAxis){rbp_study_table_is_fewest(curves->study, 0) ? _("Percent above the best count")
                                                            : _("Percent above the best error"),
                RBP_SCALE_STRETCHED,
                .low = INFINITY,
                -INFINITY,
                0,
                LINEAR_PERCENT};
  add_shares(curves, percent_above_best);
}

static void add_proved(const Curves *curves) {
  curves->chart->x = (RbpAxis){_("Seconds (logarithmic)"), RBP_SCALE_LOG, .low = INFINITY, -INFINITY};
  add_shares(curves, seconds_to_proof);
}

RbpChart *rbp_study_curves_new(const RbpStudyTable *study, const GPtrArray *rows, RbpCurves kind,
                               const RbpTheme *theme) {
  static const struct {
    const char *title;
    void (*fill)(const Curves *curves);
  } kinds[RBP_CURVES_KINDS] = {{N_("Error"), add_errors},
                               {N_("Seconds"), add_seconds},
                               {N_("Percent of cases within"), add_near_best},
                               {N_("Percent of cases proved"), add_proved},
                               {N_("Seconds"), add_gap_times},
                               {N_("Percent"), add_changes}};
  RbpChart *chart = rbp_chart_new(_("Rectangles (K)"), _(kinds[kind].title));
  chart->x.is_whole = TRUE;
  kinds[kind].fill(&(Curves){chart, study, rows, theme});
  if (kind <= RBP_CURVES_SECONDS && rbp_study_table_is_fewest(study, 0))
    chart->note =
        _("These runs use as few rectangles as possible. K is only the most that they were allowed.");
  else if (kind != RBP_CURVES_GAP_TIMES && rbp_study_table_count_limited(rows) > 0)
    chart->note = _("Some of these runs hit their time limit.");
  return chart;
}
