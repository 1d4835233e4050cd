#include "model/step-grid.h"

#include "model/decimal.h"

#include <math.h>

#define MAX_STEPS (1 << 26)
#define NOISE 1e-14 /* of the largest coordinate: a file may give only 15 digits */

typedef struct {
  const GArray *values;
  double start, end;
} Axis;

static Axis axis_of(const GArray *values, double low, double high, gboolean keeps_frame) {
  if (keeps_frame)
    return (Axis){values, low, high};
  return (Axis){values, g_array_index(values, double, 0), g_array_index(values, double, values->len - 1)};
}

/* An @index past the last value stands for the axis's end. */
static double distance_to(Axis axis, guint index) {
  return fabs((index < axis.values->len ? g_array_index(axis.values, double, index) : axis.end) - axis.start);
}

/* A multiple of @steps with which @share of them is whole, to within @noise; or more than MAX_STEPS. The
 * factors that are tried are the denominators of the continued fraction. */
static double refined(double steps, double share, double noise) {
  double wanted = share * steps, rest = wanted - floor(wanted), factor = 1, earlier = 0;
  while (steps * factor <= MAX_STEPS && fabs(remainder(wanted * factor, 1)) > noise * steps * factor) {
    double next = floor(1 / rest) * factor + earlier;
    rest = 1 / rest - floor(1 / rest);
    earlier = factor;
    factor = next;
  }
  return steps * factor;
}

static double choose_step(const Axis axes[2], gboolean divides_one) {
  double length = 0, largest = 0;
  for (int i = 0; i < 2; i++) {
    length = MAX(length, fabs(rbp_decimal_difference(axes[i].end, axes[i].start)));
    largest = MAX(largest, MAX(fabs(axes[i].start), fabs(axes[i].end)));
  }
  double noise = NOISE * largest / length, steps = divides_one ? refined(1, 1 / length, noise) : 1;
  for (int i = 0; i < 2; i++)
    for (guint j = 0; j <= axes[i].values->len; j++)
      steps = refined(steps, distance_to(axes[i], j) / length, noise);
  double step = length / MIN(steps, MAX_STEPS), tidy = rbp_decimal_round(step, 1000 * step);
  return fabs(tidy - step) <= NOISE * step ? tidy : step;
}

/* A new array of each value's number of steps, and then the axis's. */
static int *count_steps(Axis axis, double step) {
  int count = (int)axis.values->len, *places = g_new0(int, count + 1);
  for (int i = 0; i <= count; i++)
    places[i] = (int)fmin(round(distance_to(axis, i) / step), MAX_STEPS);
  int length = places[count] = MAX(places[count], MAX(count - 1, 1));
  for (int i = 0; i < count; i++)
    places[i] = MIN(MAX(places[i], i > 0 ? places[i - 1] + 1 : 0), length - (count - 1 - i));
  return places;
}

RbpStepGrid rbp_step_grid_new(const RbpExactRects *exact, const RbpOrigin *origin) {
  gboolean has_pixels = origin->units == RBP_UNITS_PIXELS;
  const Axis axes[] = {axis_of(exact->xs, origin->min_x, origin->max_x, has_pixels),
                       axis_of(exact->ys, origin->min_y, origin->max_y, has_pixels)};
  double step = choose_step(axes, has_pixels);
  g_autofree int *xs = count_steps(axes[0], step), *ys = count_steps(axes[1], step);
  RbpStepGrid grid = {xs[exact->xs->len], ys[exact->ys->len], *origin, .rects = rbp_rects_new()};
  grid.origin.to_source =
      (RbpAffine){step, 0, axes[0].start, 0, axes[1].end < axes[1].start ? -step : step, axes[1].start};
  for (guint i = 0; i < exact->rects->len; i++) {
    RbpRect rect = rbp_rects(exact->rects)[i];
    rect = (RbpRect){xs[rect.left], ys[rect.top], xs[rect.right], ys[rect.bottom]};
    g_array_append_val(grid.rects, rect);
    grid.area += (gint64)rbp_rect_width(rect) * rbp_rect_height(rect);
  }
  return grid;
}

void rbp_step_grid_clear(RbpStepGrid *grid) {
  g_clear_pointer(&grid->rects, g_array_unref);
}
