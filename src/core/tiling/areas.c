#include "tiling/areas.h"

#include "model/decimal.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

/* Rounding errors, as shares of the drawing's size and of its largest coordinate. */
#define NOISE_OF_SIZE 1e-10
#define NOISE_OF_COORDINATE 1e-14

/* The values along one axis, in groups that count as one. */
typedef struct {
  GArray *sorted;
  GArray *lowest; /* of each group */
} Axis;

static int compare_values(gconstpointer a, gconstpointer b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static Axis axis_new(const GArray *segments, gboolean is_y) {
  GArray *values = g_array_sized_new(FALSE, FALSE, sizeof(double), segments->len);
  for (guint i = 0; i < segments->len; i++) {
    const RbpSegment *segment = &g_array_index(segments, RbpSegment, i);
    const double ends[] = {is_y ? segment->y0 : segment->x0, is_y ? segment->y1 : segment->x1};
    g_array_append_vals(values, ends, 1 + (ends[0] != ends[1]));
  }
  g_array_sort(values, compare_values);
  return (Axis){values, g_array_new(FALSE, FALSE, sizeof(double))};
}

static void axis_clear(Axis *axis) {
  g_array_unref(axis->sorted);
  g_array_unref(axis->lowest);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Axis, axis_clear)

static double noise_of(const GArray *sorted) {
  if (sorted->len == 0)
    return 0;
  double low = g_array_index(sorted, double, 0), high = g_array_index(sorted, double, sorted->len - 1);
  return NOISE_OF_SIZE * (high - low) + NOISE_OF_COORDINATE * MAX(fabs(low), fabs(high));
}

static gboolean is_shorter(double value, double other) {
  g_autofree char *text = rbp_decimal_format(value), *other_text = rbp_decimal_format(other);
  return strlen(text) < strlen(other_text);
}

/* A new array with the value of each group that has the fewest digits: 30, and not 30.000000000000004. */
static GArray *group_values(Axis *axis, double noise) {
  GArray *chosen = g_array_new(FALSE, FALSE, sizeof(double));
  const double *values = (const double *)(void *)axis->sorted->data;
  for (guint first = 0, end = 0; first < axis->sorted->len; first = end) {
    double best = values[first];
    for (end = first + 1; end < axis->sorted->len && values[end] - values[first] <= noise; end++)
      if (values[end] != values[end - 1] && is_shorter(values[end], best))
        best = values[end];
    g_array_append_val(axis->lowest, values[first]);
    g_array_append_val(chosen, best);
  }
  return chosen;
}

static int group_of(const Axis *axis, double value) {
  int low = 0, high = (int)axis->lowest->len - 1;
  while (low < high) {
    int middle = (low + high + 1) / 2;
    gboolean is_reached = g_array_index(axis->lowest, double, middle) <= value;
    low = is_reached ? middle : low;
    high = is_reached ? high : middle - 1;
  }
  return low;
}

static int compare_areas(gconstpointer a, gconstpointer b) {
  return (int)((const RbpSegment *)a)->area - (int)((const RbpSegment *)b)->area;
}

RbpAreas *rbp_areas_new(GArray *segments, guint count) {
  g_auto(Axis) x = axis_new(segments, FALSE), y = axis_new(segments, TRUE);
  double noise = MAX(noise_of(x.sorted), noise_of(y.sorted));
  g_autoptr(RbpAreas) areas = g_new(RbpAreas, 1);
  *areas = (RbpAreas){group_values(&x, noise), group_values(&y, noise), rbp_rects_new(),
                      g_new0(guint, count + 1), .count = count};
  areas->filler = rbp_filler_new((int)areas->xs->len);
  if (segments->len >= RBP_MAX_SEGMENTS)
    rbp_filler_spend(areas->filler, G_MAXINT);
  g_array_sort(segments, compare_areas);
  for (guint area = 0, i = 0; area < count; area++) {
    RbpFillRule rule = RBP_FILL_XOR;
    for (; i < segments->len && g_array_index(segments, RbpSegment, i).area == area; i++) {
      RbpSegment segment = g_array_index(segments, RbpSegment, i);
      int from = group_of(&x, segment.x0), to = group_of(&x, segment.x1), row = group_of(&y, segment.y0);
      if (from != to && row != group_of(&y, segment.y1))
        return NULL;
      rbp_filler_add_edge(areas->filler, row, from, to, segment.key ? segment.key : 1);
      rule = segment.key ? RBP_FILL_XOR : RBP_FILL_NONZERO;
    }
    rbp_filler_fill(areas->filler, rule, areas->rects);
    areas->starts[area + 1] = areas->rects->len;
  }
  return g_steal_pointer(&areas);
}

void rbp_areas_free(RbpAreas *areas) {
  g_array_unref(areas->xs);
  g_array_unref(areas->ys);
  g_array_unref(areas->rects);
  g_free(areas->starts);
  rbp_filler_free(areas->filler);
  g_free(areas);
}

void rbp_areas_add(RbpAreas *areas, guint index, int sign) {
  guint first = areas->starts[index], count = areas->starts[index + 1] - first;
  if (count > 0)
    rbp_filler_add_rects(areas->filler, rbp_rects(areas->rects) + first, count, sign);
}

RbpExactRects *rbp_areas_finish(RbpAreas *areas, GError **error) {
  g_autoptr(GArray) rects = rbp_rects_new();
  rbp_filler_fill(areas->filler, RBP_FILL_POSITIVE, rects);
  if (rbp_filler_spend(areas->filler, 0))
    return rbp_exact_rects_new(areas->xs, areas->ys, g_steal_pointer(&rects));
  rbp_fail(
      error, RBP_ERROR_LIMIT,
      _("finding the drawing’s exact shape takes more than the limit of 200 million steps. Tile a part of "
        "the drawing, or its pixels with --max-size"));
  return NULL;
}
