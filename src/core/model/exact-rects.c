#include "model/exact-rects.h"

#include "model/decimal.h"

#include <math.h>

/* Each of @places is 1 if its value is used, and becomes that value's index in the new array. */
static GArray *used_values(const GArray *values, int *places) {
  GArray *used = g_array_new(FALSE, FALSE, sizeof(double));
  for (guint i = 0; i < values->len; i++)
    if (places[i])
      places[i] = (int)g_array_append_val(used, g_array_index(values, double, i))->len - 1;
  return used;
}

RbpExactRects *rbp_exact_rects_new(const GArray *xs, const GArray *ys, GArray *rects) {
  g_autofree int *columns = g_new0(int, xs->len + 1), *rows = g_new0(int, ys->len + 1);
  RbpRect *all = rbp_rects(rects);
  for (guint i = 0; i < rects->len; i++)
    columns[all[i].left] = columns[all[i].right] = rows[all[i].top] = rows[all[i].bottom] = 1;
  RbpExactRects *exact = g_atomic_rc_box_new(RbpExactRects);
  *exact = (RbpExactRects){used_values(xs, columns), used_values(ys, rows), rects};
  for (guint i = 0; i < rects->len; i++)
    all[i] = (RbpRect){columns[all[i].left], rows[all[i].top], columns[all[i].right], rows[all[i].bottom]};
  return exact;
}

RbpExactRects *rbp_exact_rects_ref(const RbpExactRects *exact) {
  return g_atomic_rc_box_acquire((RbpExactRects *)exact);
}

static void exact_rects_clear(gpointer data) {
  RbpExactRects *exact = data;
  g_array_unref(exact->xs);
  g_array_unref(exact->ys);
  g_array_unref(exact->rects);
}

void rbp_exact_rects_unref(RbpExactRects *exact) {
  g_atomic_rc_box_release_full(exact, exact_rects_clear);
}

static RbpSourceBox box_between(double x0, double y0, double x1, double y1) {
  return (RbpSourceBox){MIN(x0, x1), MIN(y0, y1), MAX(x0, x1), MAX(y0, y1), fabs(x1 - x0), fabs(y1 - y0)};
}

static RbpSourceBox box_of(const RbpExactRects *exact, guint index) {
  RbpRect rect = rbp_rects(exact->rects)[index];
  return box_between(g_array_index(exact->xs, double, rect.left), g_array_index(exact->ys, double, rect.top),
                     g_array_index(exact->xs, double, rect.right),
                     g_array_index(exact->ys, double, rect.bottom));
}

RbpSourceBox rbp_exact_rects_box(const RbpExactRects *exact, guint index) {
  RbpSourceBox box = box_of(exact, index);
  box.width = rbp_decimal_difference(box.far_x, box.x);
  box.height = rbp_decimal_difference(box.far_y, box.y);
  return box;
}

RbpSourceBox rbp_exact_rects_box_in_mask(const RbpExactRects *exact, guint index, const RbpOrigin *origin) {
  RbpSourceBox box = box_of(exact, index);
  RbpAffine m = rbp_affine_inverse(origin->to_source);
  return box_between(m.a * box.x + m.b * box.y + m.c, m.d * box.x + m.e * box.y + m.f,
                     m.a * box.far_x + m.b * box.far_y + m.c, m.d * box.far_x + m.e * box.far_y + m.f);
}
