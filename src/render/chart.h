/* A line chart with titled axes, a legend and a cursor. It is painted by chart-paint.c. */
#pragma once

#include "render/axis.h"
#include "render/draw.h"

typedef struct {
  double x, y;
} RbpChartPoint;

typedef enum {
  RBP_LINE_DASHED = 1 << 0,
  RBP_LINE_DOTTED = 1 << 1,
  RBP_LINE_STEPS = 1 << 2,   /* each value holds until the next */
  RBP_LINE_MARKERS = 1 << 3, /* its marker on every point that has room for one */
  RBP_LINE_END = 1 << 4,     /* a dot on the last */
} RbpLineStyle;

/* A dot, a square, a triangle and a diamond; and then the same, hollow. */
#define RBP_MARKERS 8

typedef struct {
  char *label; /* NULL keeps it out of the legend */
  RbpColour colour;
  RbpLineStyle style;
  GArray *points; /* x ascends */
  int marker;
} RbpSeries;

typedef struct {
  RbpAxis x, y; /* their ranges grow with the points */
  GPtrArray *series;
  double cursor;                       /* an x, or not a number */
  double pointer;                      /* the x whose values are written out, or not a number */
  const RbpSeries *gap_high, *gap_low; /* the area between them is shaded; may be NULL */
  GArray *breaks;                      /* the x, ascending, at which the search turns to another node */
  const char *note;                    /* a remark under the legend, or NULL; it is not copied */
  gboolean ends_at_cursor;             /* what comes later is left out, though the axes have room for it */
  RbpChartPoint mark;                  /* a ringed point, if it has a label */
  char *mark_label;
} RbpChart;

/* The titles are not copied. The y axis includes 0. */
RbpChart *rbp_chart_new(const char *x_title, const char *y_title);
void rbp_chart_free(RbpChart *chart);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpChart, rbp_chart_free)

RbpSeries *rbp_chart_add_series(RbpChart *chart, const char *label, RbpColour colour, RbpLineStyle style);

/* Leaves out a point whose @y is not a number. */
void rbp_chart_add_point(RbpChart *chart, RbpSeries *series, double x, double y);

/* Stretches the y axis, of errors, around @focus: it is linear within @share of that. Call it last. */
void rbp_chart_stretch_error(RbpChart *chart, double focus, double share);

/* The same for an axis that counts rectangles. */
void rbp_chart_stretch_count(RbpChart *chart, double focus, double share);

/* Paints into @box, and returns the part of it that the axes enclose. */
RbpBox rbp_chart_paint(cairo_t *cr, const RbpChart *chart, RbpBox box, const RbpTheme *theme);

/* The x that was painted at the screen position @screen_x of the area @plot. */
double rbp_chart_x_at(const RbpChart *chart, RbpBox plot, double screen_x);

/* The x up to which the series are shown. */
double rbp_chart_end(const RbpChart *chart);

/* The last point at or before @x, or NULL. */
const RbpChartPoint *rbp_series_point_at(const RbpSeries *series, double x);

/* The x of the shown point that is nearest to @x; not a number if there are no points. */
double rbp_chart_nearest_x(const RbpChart *chart, double x);

/* The name and value of each series at @x. The caller frees it. */
char *rbp_chart_values_at(const RbpChart *chart, double x, const char *separator);

/* The values at the cursor, or at the end, for a screen reader. The caller frees it. */
char *rbp_chart_describe(const RbpChart *chart);
