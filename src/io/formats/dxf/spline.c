#include "io/formats/dxf/spline.h"

#define MAX_DEGREE 15
/* A closed curve is fitted over this many more points at each end, and they are cut off. */
#define WRAPPED_POINTS 8

typedef struct {
  double x, y, weight;
} Weighted;

static GArray *values_of(const RbpDxfRecord *record, int code) {
  GArray *values = g_array_new(FALSE, FALSE, sizeof(double));
  for (guint i = 0; i < record->count; i++) {
    RbpDxfNumber number = rbp_dxf_number_at(record, i);
    if (number.code == code)
      g_array_append_val(values, number.value);
  }
  return values;
}

static double at(const GArray *values, int index) {
  return g_array_index(values, double, index);
}

static int steps_per_span(const RbpTracer *tracer, int spans) {
  return CLAMP(2 * tracer->steps / MAX(spans, 1), 4, tracer->steps / 2);
}

static RbpXY de_boor(const Weighted *controls, const GArray *knots, int degree, int span, double t) {
  Weighted d[MAX_DEGREE + 1];
  for (int j = 0; j <= degree; j++)
    d[j] = controls[span - degree + j];
  for (int level = 1; level <= degree; level++)
    for (int j = degree; j >= level; j--) {
      double low = at(knots, span - degree + j), a = (t - low) / (at(knots, span + 1 + j - level) - low);
      d[j] = (Weighted){d[j - 1].x + a * (d[j].x - d[j - 1].x), d[j - 1].y + a * (d[j].y - d[j - 1].y),
                        d[j - 1].weight + a * (d[j].weight - d[j - 1].weight)};
    }
  return (RbpXY){d[degree].x / d[degree].weight, d[degree].y / d[degree].weight};
}

static gboolean trace_controls(RbpTracer *tracer, const RbpDxfRecord *record, const GArray *xs,
                               const GArray *ys) {
  gboolean is_edge = !g_str_equal(record->type, "SPLINE"); /* of a hatch, which has other codes */
  g_autoptr(GArray) knots = values_of(record, 40), weights = values_of(record, is_edge ? 42 : 41);
  int count = (int)xs->len, degree = rbp_dxf_integer(record, is_edge ? 94 : 71, 3);
  if (degree < 1 || degree > MAX_DEGREE || count <= degree || (int)knots->len != count + degree + 1)
    return FALSE;
  g_autofree Weighted *controls = g_new0(Weighted, count);
  gboolean is_valid = TRUE;
  for (int i = 0; i < count; i++) {
    double weight = weights->len == xs->len ? at(weights, i) : 1;
    controls[i] = (Weighted){weight * at(xs, i), weight * at(ys, i), weight};
    is_valid &= weight > 0;
  }
  for (int i = 1; i < (int)knots->len; i++)
    is_valid &= at(knots, i) >= at(knots, i - 1);
  int steps = degree == 1 ? 1 : steps_per_span(tracer, (count - 1) / degree);
  for (int span = degree; is_valid && span < count; span++)
    for (int step = 0; step <= steps && at(knots, span + 1) > at(knots, span); step++)
      rbp_tracer_add(tracer,
                     de_boor(controls, knots, degree, span,
                             at(knots, span) + (at(knots, span + 1) - at(knots, span)) * step / steps));
  return is_valid;
}

typedef struct {
  RbpXY at;
  RbpXY second;  /* the second derivative */
  double length; /* to the next */
  double factor; /* of the next second derivative in this one, during elimination */
} Fit;

static RbpXY direction(RbpXY from, RbpXY to) {
  double length = rbp_xy_distance(from, to);
  return (RbpXY){(to.x - from.x) / length, (to.y - from.y) / length};
}

/* Thomas's algorithm on the tridiagonal system for the second derivatives. A tangent acts as a chord of no
 * length beyond its end. Where it is (0, 0), the second derivative is 0. */
static void solve_second_derivatives(Fit *fits, int count, RbpXY start_tangent, RbpXY end_tangent) {
  const RbpXY zero = {0, 0};
  for (int i = 0; i < count; i++) {
    gboolean is_first = i == 0, is_last = i == count - 1;
    if ((is_first || is_last) && rbp_xy_distance(zero, is_first ? start_tangent : end_tangent) == 0)
      continue;
    Fit before = is_first ? (Fit){0} : fits[i - 1], *fit = &fits[i];
    RbpXY in = is_first ? direction(zero, start_tangent) : direction(before.at, fit->at);
    RbpXY out = is_last ? direction(zero, end_tangent) : direction(fit->at, fit[1].at);
    double pivot = 2 * (before.length + fit->length) - before.length * before.factor;
    fit->factor = fit->length / pivot;
    fit->second = (RbpXY){(6 * (out.x - in.x) - before.length * before.second.x) / pivot,
                          (6 * (out.y - in.y) - before.length * before.second.y) / pivot};
  }
  for (int i = count - 2; i >= 0; i--)
    fits[i].second = (RbpXY){fits[i].second.x - fits[i].factor * fits[i + 1].second.x,
                             fits[i].second.y - fits[i].factor * fits[i + 1].second.y};
}

static GArray *distinct_points(const GArray *xs, const GArray *ys, gboolean is_closed) {
  GArray *points = g_array_new(FALSE, FALSE, sizeof(RbpXY));
  for (int i = 0; i < (int)xs->len; i++) {
    int next = (i + 1) % (int)xs->len;
    if ((next == 0 && !is_closed) || at(xs, i) != at(xs, next) || at(ys, i) != at(ys, next))
      g_array_append_val(points, ((RbpXY){at(xs, i), at(ys, i)}));
  }
  return points;
}

static gboolean trace_fit_points(RbpTracer *tracer, const RbpDxfRecord *record, const GArray *xs,
                                 const GArray *ys, gboolean is_closed) {
  g_autoptr(GArray) points = distinct_points(xs, ys, is_closed);
  gboolean has_tangent = rbp_xy_distance(rbp_dxf_point(record, 12), (RbpXY){0, 0}) > 0;
  int given = (int)points->len, extra = is_closed && !has_tangent ? WRAPPED_POINTS : 0,
      count = given + is_closed + 2 * extra;
  if (given < 2)
    return FALSE;
  g_autofree Fit *fits = g_new0(Fit, count);
  for (int i = 0; i < count; i++)
    fits[i].at = g_array_index(points, RbpXY, (i + (gint64)extra * (given - 1)) % given);
  for (int i = 0; i + 1 < count; i++)
    fits[i].length = rbp_xy_distance(fits[i + 1].at, fits[i].at);
  solve_second_derivatives(fits, count, rbp_dxf_point(record, 12), rbp_dxf_point(record, 13));
  int steps = steps_per_span(tracer, given);
  for (const Fit *fit = fits + extra; fit + 1 < fits + count - extra; fit++)
    for (int step = 0; step <= steps; step++) {
      double b = (double)step / steps, a = 1 - b, scale = fit->length * fit->length / 6;
      double c = (a * a * a - a) * scale, d = (b * b * b - b) * scale;
      rbp_tracer_add(tracer,
                     (RbpXY){a * fit->at.x + b * fit[1].at.x + c * fit->second.x + d * fit[1].second.x,
                             a * fit->at.y + b * fit[1].at.y + c * fit->second.y + d * fit[1].second.y});
    }
  return TRUE;
}

RbpTraced rbp_dxf_trace_spline(RbpTracer *tracer, const RbpDxfRecord *record) {
  gboolean is_closed = rbp_dxf_is_closed(record);
  for (int code = 10; code <= 11; code++) {
    g_autoptr(GArray) xs = values_of(record, code), ys = values_of(record, code + 10);
    if (xs->len == ys->len && (code == 10 ? trace_controls(tracer, record, xs, ys)
                                          : trace_fit_points(tracer, record, xs, ys, is_closed)))
      return is_closed ? RBP_TRACED_CLOSED : RBP_TRACED_OPEN;
  }
  return RBP_TRACED_NOTHING;
}
