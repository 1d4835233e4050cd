#include "render/chart.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define LARGEST_LINEAR 60 /* errors up to this are readable without stretching */

static void series_free(gpointer data) {
  RbpSeries *series = data;
  g_free(series->label);
  g_array_unref(series->points);
  g_free(series);
}

RbpChart *rbp_chart_new(const char *x_title, const char *y_title) {
  RbpChart *chart = g_new0(RbpChart, 1);
  chart->x = (RbpAxis){.title = x_title, .low = INFINITY, .high = -INFINITY};
  chart->y = (RbpAxis){.title = y_title};
  chart->series = g_ptr_array_new_with_free_func(series_free);
  chart->breaks = g_array_new(FALSE, FALSE, sizeof(double));
  chart->cursor = chart->pointer = NAN;
  return chart;
}

void rbp_chart_free(RbpChart *chart) {
  g_ptr_array_unref(chart->series);
  g_array_unref(chart->breaks);
  g_free(chart->mark_label);
  g_free(chart);
}

RbpSeries *rbp_chart_add_series(RbpChart *chart, const char *label, RbpColour colour, RbpLineStyle style) {
  RbpSeries *series = g_new(RbpSeries, 1);
  *series = (RbpSeries){g_strdup(label), colour, style, g_array_new(FALSE, FALSE, sizeof(RbpChartPoint)), 0};
  g_ptr_array_add(chart->series, series);
  return series;
}

void rbp_chart_add_point(RbpChart *chart, RbpSeries *series, double x, double y) {
  if (isnan(y))
    return;
  g_array_append_val(series->points, ((RbpChartPoint){x, y}));
  chart->x.low = fmin(chart->x.low, x);
  chart->x.high = fmax(chart->x.high, x);
  chart->y.low = fmin(chart->y.low, y);
  chart->y.high = fmax(chart->y.high, y);
}

static void stretch(RbpChart *chart, double focus, double share, gboolean counts) {
  RbpAxis *axis = &chart->y;
  axis->linear_range = MAX(1, share * focus);
  axis->focus = focus;
  if (axis->high - axis->low > MAX(10 * axis->linear_range, LARGEST_LINEAR)) {
    axis->scale = RBP_SCALE_STRETCHED;
    axis->title = counts ? _("Rectangles (stretched scale)") : _("Error (stretched scale)");
  }
}

void rbp_chart_stretch_error(RbpChart *chart, double focus, double share) {
  stretch(chart, focus, share, FALSE);
}

void rbp_chart_stretch_count(RbpChart *chart, double focus, double share) {
  stretch(chart, focus, share, TRUE);
}

double rbp_chart_x_at(const RbpChart *chart, RbpBox plot, double screen_x) {
  RbpAxis axis = chart->x;
  rbp_axis_settle(&axis, FALSE);
  return rbp_axis_value(&axis, CLAMP((screen_x - plot.x) / plot.width, 0, 1));
}

double rbp_chart_end(const RbpChart *chart) {
  return chart->ends_at_cursor && !isnan(chart->cursor) ? chart->cursor : INFINITY;
}

const RbpChartPoint *rbp_series_point_at(const RbpSeries *series, double x) {
  guint count = series->points->len;
  while (count > 0 && g_array_index(series->points, RbpChartPoint, count - 1).x > x)
    count--;
  return count > 0 ? &g_array_index(series->points, RbpChartPoint, count - 1) : NULL;
}

double rbp_chart_nearest_x(const RbpChart *chart, double x) {
  double nearest = NAN;
  x = fmin(x, rbp_chart_end(chart));
  for (guint i = 0; i < chart->series->len; i++) {
    const GArray *points = ((const RbpSeries *)chart->series->pdata[i])->points;
    for (guint j = 0; j < points->len; j++)
      if (!(fabs(nearest - x) <= fabs(g_array_index(points, RbpChartPoint, j).x - x)))
        nearest = g_array_index(points, RbpChartPoint, j).x;
  }
  return nearest;
}

/* Whole numbers as they are, and others to two decimals, or to three digits if they are small. */
static void append_value(GString *text, const char *separator, const char *label, double value) {
  const char *format = value == round(value) ? "%s%s %.0f" : fabs(value) < 1 ? "%s%s %.3g" : "%s%s %.2f";
  g_string_append_printf(text, format, text->len > 0 ? separator : "", label, value);
}

char *rbp_chart_values_at(const RbpChart *chart, double x, const char *separator) {
  GString *text = g_string_new(NULL);
  if (isfinite(x))
    append_value(text, separator, chart->x.title, x);
  for (guint i = 0; i < chart->series->len; i++) {
    const RbpSeries *series = chart->series->pdata[i];
    const RbpChartPoint *point = rbp_series_point_at(series, x);
    if (series->label && point)
      append_value(text, separator, series->label, point->y);
  }
  const RbpChartPoint *high = chart->gap_high ? rbp_series_point_at(chart->gap_high, x) : NULL;
  const RbpChartPoint *low = high ? rbp_series_point_at(chart->gap_low, x) : NULL;
  if (low)
    append_value(text, separator, _("Gap"), MAX(0, high->y - low->y));
  return g_string_free(text, FALSE);
}

char *rbp_chart_describe(const RbpChart *chart) {
  g_autofree char *values = rbp_chart_values_at(chart, isnan(chart->cursor) ? INFINITY : chart->cursor, "; ");
  return g_strjoin("; ", chart->y.title, values, chart->note, NULL);
}
