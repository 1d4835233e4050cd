#include "io/formats/dxf/wide-polyline.h"

#define SHARPEST_MITRE (-0.9) /* the cosine of the turn; a sharper corner is cut off straight */

typedef struct {
  RbpXY from, to;
  double sweep; /* the angle of its arc, or 0 */
  double start_width, end_width;
} Segment;

static RbpXY moved(RbpXY point, RbpXY direction, double distance) {
  return (RbpXY){point.x + distance * direction.x, point.y + distance * direction.y};
}

/* The unit vector to the left, at a share @t of the way. It is exact if the segment is horizontal or
 * vertical. */
static RbpXY normal_at(const Segment *segment, double t) {
  double length = rbp_xy_distance(segment->from, segment->to), turn = segment->sweep * (t - 0.5);
  RbpXY ahead = {(segment->to.x - segment->from.x) / length, (segment->to.y - segment->from.y) / length};
  return (RbpXY){-ahead.y * cos(turn) - ahead.x * sin(turn), ahead.x * cos(turn) - ahead.y * sin(turn)};
}

/* @side is 1 for the left and -1 for the right. */
static RbpXY border_at(const Segment *segment, double t, int side) {
  double offset = side * (segment->start_width + t * (segment->end_width - segment->start_width)) / 2;
  if (segment->sweep == 0)
    return moved(t == 0 ? segment->from : segment->to, normal_at(segment, t), offset);
  double radius = rbp_xy_distance(segment->from, segment->to) / 2 / sin(segment->sweep / 2); /* to the left */
  RbpXY centre = moved(segment->from, normal_at(segment, 0), radius);
  return moved(centre, normal_at(segment, t), (offset - radius) * radius < 0 ? offset - radius : 0);
}

static void add_segment(RbpTracer *tracer, const Segment *segment) {
  int steps = segment->sweep == 0 ? 1 : rbp_tracer_steps(tracer, segment->sweep);
  for (int i = 0; i <= steps; i++)
    rbp_tracer_add(tracer, border_at(segment, (double)i / steps, 1));
  for (int i = steps; i >= 0; i--)
    rbp_tracer_add(tracer, border_at(segment, (double)i / steps, -1));
  rbp_tracer_end_loop(tracer);
}

static void add_wedge(RbpTracer *tracer, const Segment *before, const Segment *after) {
  RbpXY in = normal_at(before, 1), out = normal_at(after, 0);
  double cosine = in.x * out.x + in.y * out.y, half = MIN(before->end_width, after->start_width) / 2;
  double outward = in.x * out.y - in.y * out.x > 0 ? -half : half;
  if (half == 0)
    return;
  rbp_tracer_add(tracer, after->from);
  rbp_tracer_add(tracer, moved(after->from, in, outward));
  if (cosine > SHARPEST_MITRE)
    rbp_tracer_add(tracer, moved(after->from, (RbpXY){in.x + out.x, in.y + out.y}, outward / (1 + cosine)));
  rbp_tracer_add(tracer, moved(after->from, out, outward));
  rbp_tracer_end_loop(tracer);
}

RbpFill rbp_dxf_trace_band(RbpTracer *tracer, const RbpDxfRecord *record) {
  g_autoptr(GArray) vertices = rbp_dxf_vertices(record);
  g_autoptr(GArray) segments = g_array_new(FALSE, FALSE, sizeof(Segment));
  gboolean is_closed = rbp_dxf_is_closed(record);
  double width = 0;
  for (guint i = 0; i + !is_closed < vertices->len; i++) {
    RbpVertex from = g_array_index(vertices, RbpVertex, i);
    Segment segment = {from.at, g_array_index(vertices, RbpVertex, (i + 1) % vertices->len).at,
                       rbp_vertex_sweep(from), MAX(from.start_width, 0), MAX(from.end_width, 0)};
    if (rbp_xy_distance(segment.from, segment.to) == 0)
      continue;
    g_array_append_val(segments, segment);
    width = fmax(width, fmax(segment.start_width, segment.end_width));
  }
  for (guint i = 0; width > 0 && i < segments->len; i++) {
    const Segment *segment = &g_array_index(segments, Segment, i),
                  *next = &g_array_index(segments, Segment, (i + 1) % segments->len);
    if (segment->start_width > 0 || segment->end_width > 0)
      add_segment(tracer, segment);
    if (rbp_xy_distance(segment->to, next->from) == 0)
      add_wedge(tracer, segment, next);
  }
  return (RbpFill){width > 0, width};
}
