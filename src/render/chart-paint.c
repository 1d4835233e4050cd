#include "render/chart.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define TYPE_SIZE 11.5
#define LINE_HEIGHT 16
#define SWATCH_LENGTH 20 /* of a line in the legend */
#define GAP_OPACITY 0.16
#define MARKER_RADIUS 3
#define NOTE_HEIGHT 190 /* a lower chart has no room for its note */

typedef struct {
  cairo_t *cr;
  const RbpChart *chart;
  const RbpTheme *theme;
  PangoLayout *layout;
  RbpAxis x, y;
  RbpBox plot;
} Painter;

static double screen_x(const Painter *painter, double x) {
  return painter->plot.x + painter->plot.width * rbp_axis_position(&painter->x, x);
}

static double screen_y(const Painter *painter, double y) {
  return painter->plot.y + painter->plot.height * (1 - rbp_axis_position(&painter->y, y));
}

static void stroke_series(const Painter *painter, const RbpSeries *series) {
  double zoom = painter->theme->zoom, dash = series->style & RBP_LINE_DOTTED ? 2 : 0;
  rbp_draw_colour(painter->cr, series->colour, 1);
  rbp_draw_stroke(painter->cr, 1.8 * zoom, (series->style & RBP_LINE_DASHED ? 6 : dash) * zoom);
}

static void paint_marker(const Painter *painter, const RbpSeries *series, double x, double y) {
  static const struct {
    int corners;
    double radius, angle;
  } shapes[] = {{24, 1, 0}, {4, 1.3, G_PI_4}, {3, 1.5, -G_PI_2}, {4, 1.45, 0}};
  gsize shape = series->marker % G_N_ELEMENTS(shapes);
  gboolean is_hollow = series->marker >= (int)G_N_ELEMENTS(shapes);
  double radius = MARKER_RADIUS * shapes[shape].radius * painter->theme->zoom;
  cairo_new_path(painter->cr);
  for (int i = 0; i < shapes[shape].corners; i++) {
    double angle = shapes[shape].angle + 2 * G_PI * i / shapes[shape].corners;
    cairo_line_to(painter->cr, x + radius * cos(angle), y + radius * sin(angle));
  }
  cairo_close_path(painter->cr);
  rbp_draw_colour(painter->cr, is_hollow ? painter->theme->paper : series->colour, 1);
  cairo_fill_preserve(painter->cr);
  rbp_draw_colour(painter->cr, series->colour, 1);
  rbp_draw_stroke(painter->cr, is_hollow ? 1.3 * painter->theme->zoom : 0, 0);
}

/* Steps may have a point for each of thousands of cases, so their markers are set further apart. */
static void paint_markers(const Painter *painter, const RbpSeries *series) {
  double spacing = (series->style & RBP_LINE_STEPS ? 12 : 2) * MARKER_RADIUS * painter->theme->zoom;
  RbpChartPoint last = {-INFINITY, 0};
  for (guint i = 0; i < series->points->len; i++) {
    RbpChartPoint point = g_array_index(series->points, RbpChartPoint, i),
                  here = {screen_x(painter, point.x), screen_y(painter, point.y)};
    if (hypot(here.x - last.x, here.y - last.y) >= spacing) {
      paint_marker(painter, series, here.x, here.y);
      last = here;
    }
  }
}

static void fill_gap(const Painter *painter) {
  rbp_draw_colour(painter->cr, painter->theme->best, GAP_OPACITY);
  cairo_fill(painter->cr);
}

static void stroke_breaks(const Painter *painter) {
  rbp_draw_colour(painter->cr, painter->theme->branching, 0.55);
  rbp_draw_stroke(painter->cr, 1, 0);
}

/* Writes a label at @at in @room, advances @at, and returns the box for the label's swatch. */
static RbpBox place_label(const Painter *painter, const char *label, RbpBox room, RbpChartPoint *at) {
  double zoom = painter->theme->zoom, line = LINE_HEIGHT * zoom;
  double width = (SWATCH_LENGTH + 4) * zoom + rbp_text_width(painter->layout, label);
  if (at->x > 0 && at->x + width > room.width)
    *at = (RbpChartPoint){0, at->y + line};
  RbpBox swatch = {room.x + at->x, room.y + at->y + line / 5, SWATCH_LENGTH * zoom, 3 * line / 5};
  rbp_draw_colour(painter->cr, painter->theme->ink, 1);
  rbp_text_show(painter->cr, painter->layout, label, swatch.x + width, swatch.y + swatch.height / 2, 1, 0.5);
  at->x += width + 10 * zoom;
  return swatch;
}

/* This and paint_note() return the height that they used. */
static double paint_legend(const Painter *painter, RbpBox box) {
  const RbpChart *chart = painter->chart;
  RbpChartPoint at = {0, 0};
  for (guint i = 0; i < chart->series->len; i++) {
    const RbpSeries *series = chart->series->pdata[i];
    if (!series->label)
      continue;
    RbpBox swatch = place_label(painter, series->label, box, &at);
    rbp_draw_line(painter->cr, swatch.x, swatch.y + swatch.height / 2, swatch.x + swatch.width,
                  swatch.y + swatch.height / 2);
    stroke_series(painter, series);
    if (series->style & RBP_LINE_MARKERS)
      paint_marker(painter, series, swatch.x + swatch.width / 2, swatch.y + swatch.height / 2);
  }
  if (chart->gap_high) {
    rbp_draw_box(painter->cr, place_label(painter, _("Gap"), box, &at));
    fill_gap(painter);
  }
  if (chart->breaks->len > 0) {
    RbpBox swatch = place_label(painter, _("Next node"), box, &at);
    double x = floor(swatch.x + 0.8 * swatch.width) + 0.5;
    rbp_draw_line(painter->cr, x, swatch.y - 1, x, swatch.y + swatch.height + 1);
    stroke_breaks(painter);
  }
  return at.x > 0 ? at.y + LINE_HEIGHT * painter->theme->zoom : 0;
}

static double paint_note(const Painter *painter, RbpBox box) {
  g_autoptr(PangoLayout) layout = rbp_text_new(painter->cr, (TYPE_SIZE - 0.5) * painter->theme->zoom, FALSE);
  int height = 0;
  pango_layout_set_width(layout, (int)MAX(box.width, 1) * PANGO_SCALE);
  rbp_draw_colour(painter->cr, painter->theme->faint_ink, 1);
  rbp_text_show(painter->cr, layout, painter->chart->note, box.x, box.y + 1, 0, 0);
  pango_layout_get_pixel_size(layout, NULL, &height);
  return height + 1;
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
  for (guint i = 0; i < series->points->len && g_array_index(series->points, RbpChartPoint, i).x <= until;
       i++) {
    RbpChartPoint point = g_array_index(series->points, RbpChartPoint, i);
    double x = screen_x(painter, point.x), y = screen_y(painter, point.y);
    if (i == 0) {
      cairo_move_to(painter->cr, x, y);
      last_y = y;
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

static void dot(const Painter *painter, RbpChartPoint point, double radius) {
  cairo_new_sub_path(painter->cr);
  cairo_arc(painter->cr, screen_x(painter, point.x), screen_y(painter, point.y),
            radius * painter->theme->zoom, 0, 2 * G_PI);
}

/* The polygon runs forward along the steps of the upper series, and back along the lower one. */
static void paint_gap(const Painter *painter) {
  double until = rbp_chart_end(painter->chart);
  const RbpChartPoint *high = (const RbpChartPoint *)(void *)painter->chart->gap_high->points->data;
  const RbpChartPoint *low = (const RbpChartPoint *)(void *)painter->chart->gap_low->points->data;
  guint count = 0;
  /* The bound may start earlier, while no blanket obeys the rules. */
  low += painter->chart->gap_low->points->len - painter->chart->gap_high->points->len;
  for (; count < painter->chart->gap_high->points->len && high[count].x <= until; count++) {
    cairo_line_to(painter->cr, screen_x(painter, high[count].x),
                  screen_y(painter, high[MAX(count, 1) - 1].y));
    cairo_line_to(painter->cr, screen_x(painter, high[count].x), screen_y(painter, high[count].y));
  }
  while (count-- > 0)
    cairo_line_to(painter->cr, screen_x(painter, low[count].x),
                  screen_y(painter, MIN(low[count].y, high[count].y)));
  fill_gap(painter);
}

/* If there are many, they are drawn as short ticks, so that the series stay readable. */
static void paint_breaks(const Painter *painter) {
  const GArray *breaks = painter->chart->breaks;
  RbpBox plot = painter->plot;
  double length = 14.0 * breaks->len > plot.width ? 7 * painter->theme->zoom : plot.height, last = -INFINITY;
  for (guint i = 0; i < breaks->len && g_array_index(breaks, double, i) < rbp_chart_end(painter->chart);
       i++) {
    double x = floor(screen_x(painter, g_array_index(breaks, double, i))) + 0.5;
    if (x < last + 2)
      continue;
    rbp_draw_line(painter->cr, x, plot.y + plot.height - length, x, plot.y + plot.height);
    last = x;
  }
  stroke_breaks(painter);
}

static void paint_series(const Painter *painter, const RbpSeries *series) {
  const RbpChart *chart = painter->chart;
  double until = rbp_chart_end(chart);
  trace_series(painter, series, until);
  stroke_series(painter, series);
  if (series->style & RBP_LINE_MARKERS) {
    paint_markers(painter, series);
    return;
  }
  const RbpChartPoint *last = rbp_series_point_at(series, until);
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

/* The values at the pointer, in a box on the side that has more room. */
static void paint_values(const Painter *painter, RbpBox box) {
  g_autofree char *text = rbp_chart_values_at(painter->chart, painter->chart->pointer, "\n");
  RbpBox plot = painter->plot;
  double x = floor(screen_x(painter, painter->chart->pointer)) + 0.5, margin = 5 * painter->theme->zoom;
  int width = (int)rbp_text_width(painter->layout, text), height = 0;
  pango_layout_get_pixel_size(painter->layout, NULL, &height);
  RbpBox label = {0, 0, width + 2 * margin, height + 2 * margin};
  label.x = floor(MAX(box.x, x > plot.x + plot.width / 2 ? x - label.width - margin : x + margin)) + 0.5;
  label.y = floor(MAX(box.y, MIN(plot.y, box.y + box.height - label.height - 1))) + 0.5;
  rbp_draw_colour(painter->cr, painter->theme->ink, 0.55);
  rbp_draw_line(painter->cr, x, plot.y, x, plot.y + plot.height);
  rbp_draw_stroke(painter->cr, 1, 3);
  rbp_draw_rounded_box(painter->cr, label, margin);
  rbp_draw_colour(painter->cr, painter->theme->paper, 0.94);
  cairo_fill_preserve(painter->cr);
  rbp_draw_colour(painter->cr, painter->theme->faint_ink, 0.5);
  rbp_draw_stroke(painter->cr, 1, 0);
  rbp_draw_colour(painter->cr, painter->theme->ink, 1);
  rbp_text_show(painter->cr, painter->layout, text, label.x + margin, label.y + margin, 0, 0);
}

RbpBox rbp_chart_paint(cairo_t *cr, const RbpChart *chart, RbpBox box, const RbpTheme *theme) {
  g_autoptr(PangoLayout) layout = rbp_text_new(cr, TYPE_SIZE * theme->zoom, FALSE);
  Painter painter = {cr, chart, theme, layout, chart->x, chart->y, box};
  rbp_axis_settle(&painter.x, FALSE);
  rbp_axis_settle(&painter.y, TRUE);
  cairo_save(cr);
  cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
  double indent = LINE_HEIGHT * theme->zoom + 4;
  double above = paint_legend(&painter, (RbpBox){box.x + indent, box.y, box.width - indent, 0});
  if (chart->note && box.height >= NOTE_HEIGHT * theme->zoom)
    above += paint_note(&painter, (RbpBox){box.x + indent, box.y + above, box.width - indent, 0});
  above += 9 * theme->zoom;
  painter.plot.y = round(box.y + above);
  painter.plot.height = MAX(1, round(box.height - above - (2 * LINE_HEIGHT + 2) * theme->zoom));
  paint_y_axis(&painter, box);
  paint_x_axis(&painter);
  if (chart->gap_high)
    paint_gap(&painter);
  paint_breaks(&painter);
  for (guint i = chart->series->len; i > 0; i--)
    paint_series(&painter, chart->series->pdata[i - 1]);
  paint_cursor_and_mark(&painter);
  if (!isnan(chart->pointer))
    paint_values(&painter, box);
  cairo_restore(cr);
  return painter.plot;
}
