#include "render/chart.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define TYPE_SIZE 11.5
#define LARGEST_LINEAR 60 /* errors up to this are readable without stretching */
#define LINE_HEIGHT 16
#define SAMPLE_LENGTH 20 /* of a line in the legend */

typedef struct {
  cairo_t *cr;
  const RbpChart *chart;
  const RbpTheme *theme;
  PangoLayout *layout;
  RbpAxis x, y;
  RbpBox plot;
} Painter;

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
  chart->cursor = NAN;
  return chart;
}

void rbp_chart_free(RbpChart *chart) {
  g_ptr_array_unref(chart->series);
  g_free(chart->mark_label);
  g_free(chart);
}

RbpSeries *rbp_chart_add_series(RbpChart *chart, const char *label, RbpColour colour, RbpLineStyle style) {
  RbpSeries *series = g_new(RbpSeries, 1);
  *series = (RbpSeries){g_strdup(label), colour, style, g_array_new(FALSE, FALSE, sizeof(RbpSample))};
  g_ptr_array_add(chart->series, series);
  return series;
}

void rbp_chart_add_point(RbpChart *chart, RbpSeries *series, double x, double y) {
  g_array_append_val(series->points, ((RbpSample){x, y}));
  chart->x.low = fmin(chart->x.low, x);
  chart->x.high = fmax(chart->x.high, x);
  chart->y.low = fmin(chart->y.low, y);
  chart->y.high = fmax(chart->y.high, y);
}

void rbp_chart_stretch_error(RbpChart *chart, double focus, double share) {
  RbpAxis *axis = &chart->y;
  axis->softness = MAX(1, share * focus);
  axis->focus = focus;
  if (axis->high - axis->low > MAX(10 * axis->softness, LARGEST_LINEAR)) {
    axis->scale = RBP_SCALE_STRETCHED;
    axis->title = _("Error (stretched scale)");
  }
}

static double screen_x(const Painter *painter, double x) {
  return painter->plot.x + painter->plot.width * rbp_axis_position(&painter->x, x);
}

static double screen_y(const Painter *painter, double y) {
  return painter->plot.y + painter->plot.height * (1 - rbp_axis_position(&painter->y, y));
}

static void stroke_series(const Painter *painter, const RbpSeries *series, double alpha) {
  double zoom = painter->theme->zoom, dash = series->style & RBP_LINE_DOTTED ? 2 : 0;
  rbp_draw_colour(painter->cr, series->colour, alpha);
  rbp_draw_stroke(painter->cr, 1.8 * zoom, (series->style & RBP_LINE_DASHED ? 6 : dash) * zoom);
}

/* Returns its height. */
static double paint_legend(const Painter *painter, RbpBox box) {
  double zoom = painter->theme->zoom, line = LINE_HEIGHT * zoom, x = 0, y = 0;
  for (guint i = 0; i < painter->chart->series->len; i++) {
    const RbpSeries *series = painter->chart->series->pdata[i];
    if (!series->label)
      continue;
    double width = (SAMPLE_LENGTH + 4) * zoom + rbp_text_width(painter->layout, series->label);
    if (x > 0 && x + width > box.width) {
      x = 0;
      y += line;
    }
    rbp_draw_line(painter->cr, box.x + x, box.y + y + line / 2, box.x + x + SAMPLE_LENGTH * zoom,
                  box.y + y + line / 2);
    stroke_series(painter, series, 1);
    rbp_draw_colour(painter->cr, painter->theme->ink, 1);
    rbp_text_show(painter->cr, painter->layout, series->label, box.x + x + width, box.y + y + line / 2, 1,
                  0.5);
    x += width + 10 * zoom;
  }
  return x > 0 ? y + line : 0;
}

static const char *tick_text(double value, char text[32]) {
  g_snprintf(text, 32, "%.9g", fabs(value) < 1e-12 ? 0 : value);
  return text;
}

/* A chart without points has no scale to show. */
static int ticks_of(const Painter *painter, const RbpAxis *axis, int wanted, double *ticks) {
  return painter->chart->x.low <= painter->chart->x.high ? rbp_axis_ticks(axis, wanted, ticks) : 0;
}

static void paint_y_axis(Painter *painter, RbpBox box) {
  cairo_t *cr = painter->cr;
  double ticks[RBP_MAX_TICKS], zoom = painter->theme->zoom, widest = 22 * zoom;
  char text[32];
  int count = ticks_of(painter, &painter->y, MIN(8, (int)(painter->plot.height / (22 * zoom))), ticks);
  for (int i = 0; i < count; i++)
    widest = MAX(widest, rbp_text_width(painter->layout, tick_text(ticks[i], text)));
  painter->plot.x = round(box.x + (LINE_HEIGHT + 8) * zoom + widest);
  painter->plot.width = MAX(1, box.x + box.width - 12 * zoom - painter->plot.x);
  RbpBox plot = painter->plot;
  for (int i = 0; i < count; i++) {
    double y = floor(screen_y(painter, ticks[i])) + 0.5;
    rbp_draw_line(cr, plot.x, y, plot.x + plot.width, y);
    rbp_draw_colour(cr, painter->theme->rule, 1);
    rbp_draw_stroke(cr, 1, 0);
    rbp_draw_colour(cr, painter->theme->faint_ink, 1);
    rbp_text_show(cr, painter->layout, tick_text(ticks[i], text), plot.x - 5 * zoom, y, 1, 0.5);
  }
  double length = rbp_text_width(painter->layout, painter->y.title), shrink = MIN(1, box.height / length);
  cairo_save(cr);
  cairo_translate(cr, box.x,
                  round(CLAMP(plot.y + plot.height / 2, box.y + shrink * length / 2,
                              box.y + box.height - shrink * length / 2)));
  cairo_rotate(cr, -G_PI_2);
  cairo_scale(cr, shrink, shrink);
  rbp_draw_colour(cr, painter->theme->ink, 1);
  rbp_text_show(cr, painter->layout, painter->y.title, 0, 0, 0.5, 0);
  cairo_restore(cr);
}

static void paint_x_axis(const Painter *painter) {
  cairo_t *cr = painter->cr;
  RbpBox plot = painter->plot;
  double ticks[RBP_MAX_TICKS], zoom = painter->theme->zoom, base = floor(plot.y + plot.height) + 0.5;
  char text[32];
  rbp_draw_colour(cr, painter->theme->faint_ink, 1);
  for (int i = 0, count = ticks_of(painter, &painter->x, (int)(plot.width / (44 * zoom)), ticks); i < count;
       i++) {
    double x = floor(screen_x(painter, ticks[i])) + 0.5;
    rbp_text_show(cr, painter->layout, tick_text(ticks[i], text), x, base + 3 * zoom, 0.5, 0);
    rbp_draw_line(cr, x, base, x, base + 3 * zoom);
    rbp_draw_stroke(cr, 1, 0);
  }
  rbp_draw_line(cr, plot.x, base, plot.x + plot.width, base);
  rbp_draw_stroke(cr, 1, 0);
  rbp_draw_colour(cr, painter->theme->ink, 1);
  rbp_text_show(cr, painter->layout, painter->x.title, plot.x + plot.width / 2,
                base + (LINE_HEIGHT + 1) * zoom, 0.5, 0);
}

/* Of the points that share a column of the screen, only those that widen its span are drawn. */
static void trace_series(const Painter *painter, const RbpSeries *series, double until) {
  double column = NAN, low = 0, high = 0, last_y = NAN;
  for (guint i = 0; i < series->points->len && g_array_index(series->points, RbpSample, i).x <= until; i++) {
    RbpSample point = g_array_index(series->points, RbpSample, i);
    double x = screen_x(painter, point.x), y = screen_y(painter, point.y);
    if (isnan(point.y) || isnan(last_y)) {
      if (!isnan(point.y))
        cairo_move_to(painter->cr, x, y);
      last_y = isnan(point.y) ? NAN : y;
      continue;
    }
    if (floor(x) == column && y > low - 1 && y < high + 1 && i + 1 < series->points->len)
      continue;
    low = floor(x) == column ? MIN(low, y) : y;
    high = floor(x) == column ? MAX(high, y) : y;
    column = floor(x);
    if (series->style & RBP_LINE_STEPS)
      cairo_line_to(painter->cr, x, last_y);
    cairo_line_to(painter->cr, x, y);
    last_y = y;
  }
}

static void dot(const Painter *painter, RbpSample point, double radius) {
  cairo_new_sub_path(painter->cr);
  if (!isnan(point.y))
    cairo_arc(painter->cr, screen_x(painter, point.x), screen_y(painter, point.y),
              radius * painter->theme->zoom, 0, 2 * G_PI);
}

/* The last point at or before @x, or NULL. */
static const RbpSample *point_at(const RbpSeries *series, double x) {
  guint count = series->points->len;
  while (count > 0 && g_array_index(series->points, RbpSample, count - 1).x > x)
    count--;
  return count > 0 ? &g_array_index(series->points, RbpSample, count - 1) : NULL;
}

static void paint_series(const Painter *painter, const RbpSeries *series) {
  const RbpChart *chart = painter->chart;
  double until = chart->reveals && !isnan(chart->cursor) ? chart->cursor : INFINITY;
  if (until < chart->x.high) {
    trace_series(painter, series, INFINITY);
    stroke_series(painter, series, 0.16);
  }
  trace_series(painter, series, until);
  stroke_series(painter, series, 1);
  for (guint i = 0; series->style & RBP_LINE_MARKERS && i < series->points->len; i++)
    dot(painter, g_array_index(series->points, RbpSample, i), 2.6);
  const RbpSample *last = point_at(series, until);
  if (last && (series->style & RBP_LINE_END || isfinite(until) || series->points->len == 1))
    dot(painter, *last, 3.2);
  cairo_fill(painter->cr);
}

static void paint_cursor_and_mark(const Painter *painter) {
  const RbpChart *chart = painter->chart;
  double zoom = painter->theme->zoom;
  if (!isnan(chart->cursor)) {
    double x = floor(screen_x(painter, CLAMP(chart->cursor, painter->x.low, painter->x.high))) + 0.5;
    rbp_draw_line(painter->cr, x, painter->plot.y, x, painter->plot.y + painter->plot.height);
    rbp_draw_colour(painter->cr, painter->theme->ink, 0.55);
    rbp_draw_stroke(painter->cr, zoom, 0);
  }
  if (chart->mark_label) {
    dot(painter, chart->mark, 7);
    rbp_draw_colour(painter->cr, painter->theme->ink, 1);
    rbp_draw_stroke(painter->cr, 1.5 * zoom, 0);
    rbp_text_show(painter->cr, painter->layout, chart->mark_label,
                  screen_x(painter, chart->mark.x) + 7 * zoom, screen_y(painter, chart->mark.y) - 6 * zoom, 0,
                  1);
  }
}

RbpBox rbp_chart_paint(cairo_t *cr, const RbpChart *chart, RbpBox box, const RbpTheme *theme) {
  g_autoptr(PangoLayout) layout = rbp_text_new(cr, TYPE_SIZE * theme->zoom, FALSE);
  Painter painter = {cr, chart, theme, layout, chart->x, chart->y, box};
  rbp_axis_settle(&painter.x, FALSE);
  rbp_axis_settle(&painter.y, TRUE);
  cairo_save(cr);
  cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
  double indent = LINE_HEIGHT * theme->zoom + 4;
  double above =
      paint_legend(&painter, (RbpBox){box.x + indent, box.y, box.width - indent, 0}) + 9 * theme->zoom;
  painter.plot.y = round(box.y + above);
  painter.plot.height = MAX(1, round(box.height - above - (2 * LINE_HEIGHT + 2) * theme->zoom));
  paint_y_axis(&painter, box);
  paint_x_axis(&painter);
  for (guint i = chart->series->len; i > 0; i--)
    paint_series(&painter, chart->series->pdata[i - 1]);
  paint_cursor_and_mark(&painter);
  cairo_restore(cr);
  return painter.plot;
}

double rbp_chart_x_at(const RbpChart *chart, RbpBox plot, double screen_x) {
  RbpAxis axis = chart->x;
  rbp_axis_settle(&axis, FALSE);
  return rbp_axis_value(&axis, CLAMP((screen_x - plot.x) / plot.width, 0, 1));
}

char *rbp_chart_describe(const RbpChart *chart) {
  GString *text = g_string_new(chart->y.title);
  if (!isnan(chart->cursor))
    g_string_append_printf(text, "; %s %.6g", chart->x.title, chart->cursor);
  for (guint i = 0; i < chart->series->len; i++) {
    const RbpSeries *series = chart->series->pdata[i];
    const RbpSample *point = point_at(series, isnan(chart->cursor) ? INFINITY : chart->cursor);
    if (series->label && point && !isnan(point->y))
      g_string_append_printf(text, "; %s %.6g", series->label, point->y);
  }
  return g_string_free(text, FALSE);
}
