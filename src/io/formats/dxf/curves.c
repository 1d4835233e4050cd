#include "io/formats/dxf/curves.h"

#define FULL_TURN (2 * G_PI)
#define STRAIGHT 1e-9      /* a segment with a smaller bulge is straight */
#define NO_ANGLE 1e-12     /* this and the next two are in radians */
#define ROUNDED_ANGLE 1e-5 /* how far a whole turn may be off, as in 6.28318 */
#define FLAT_ARC 0.5

enum { CLOSED = 1, IS_MESH = 16 | 64 }; /* flags of a polyline */
enum { SPLINE_FRAME = 16 };             /* and of a vertex that is not on the curve */

void rbp_tracer_add(RbpTracer *tracer, RbpXY point) {
  if (tracer->points->len <= tracer->limit)
    g_array_append_val(tracer->points, point);
}

void rbp_tracer_end_loop(RbpTracer *tracer) {
  g_array_append_val(tracer->loops, tracer->points->len);
}

void rbp_tracer_mirror(RbpTracer *tracer, guint first, int facing) {
  for (guint i = first; i < tracer->points->len; i++)
    g_array_index(tracer->points, RbpXY, i).x *= facing;
}

/* A flat arc may be as long as the whole drawing, so it gets more steps than its share of a circle. */
int rbp_tracer_steps(const RbpTracer *tracer, double sweep) {
  double share = fabs(sweep) / FULL_TURN;
  if (tracer->points->len > tracer->limit)
    return 1;
  return MAX(2, (int)ceil((fabs(sweep) < FLAT_ARC ? sqrt(share / G_PI) : share) * tracer->steps));
}

double rbp_vertex_sweep(RbpVertex vertex) {
  return fabs(vertex.bulge) > STRAIGHT ? 4 * atan(vertex.bulge) : 0;
}

int rbp_dxf_facing(const RbpDxfRecord *record) {
  double up = rbp_dxf_number(record, 230, 1);
  double tilt = hypot(rbp_dxf_number(record, 210, 0), rbp_dxf_number(record, 220, 0));
  return tilt > 1e-4 * fabs(up) ? 0 : 1 - 2 * (up < 0);
}

RbpXY rbp_dxf_point(const RbpDxfRecord *record, int code) {
  return (RbpXY){rbp_dxf_number(record, code, 0), rbp_dxf_number(record, code + 10, 0)};
}

/* The points centre + major·cos t + minor·sin t, for t from @start over @sweep. */
static void add_arc(RbpTracer *tracer, RbpXY centre, RbpXY major, RbpXY minor, double start, double sweep) {
  int steps = rbp_tracer_steps(tracer, sweep);
  for (int i = 0; i <= steps; i++) {
    double c = cos(start + sweep * i / steps), s = sin(start + sweep * i / steps);
    rbp_tracer_add(tracer,
                   (RbpXY){centre.x + major.x * c + minor.x * s, centre.y + major.y * c + minor.y * s});
  }
}

/* From 0° to 360° is a whole turn, as is from 360° to 0°. But from 359.9999° to 0.0001° is a tiny arc. */
RbpTraced rbp_tracer_add_turn(RbpTracer *tracer, RbpXY centre, RbpXY major, RbpXY minor, double start,
                              double end) {
  if (!(fabs(end - start) >= NO_ANGLE))
    return RBP_TRACED_NOTHING;
  double sweep = fmod(fmod(end - start, FULL_TURN) + FULL_TURN, FULL_TURN);
  gboolean is_whole =
      sweep < (end - start > G_PI ? ROUNDED_ANGLE : NO_ANGLE) || sweep > FULL_TURN - ROUNDED_ANGLE;
  add_arc(tracer, centre, major, minor, is_whole ? 0 : start, is_whole ? FULL_TURN : sweep);
  return is_whole ? RBP_TRACED_CLOSED : RBP_TRACED_OPEN;
}

static void add_segment(RbpTracer *tracer, RbpVertex from, RbpXY to) {
  if (rbp_vertex_sweep(from) != 0) {
    double offset = (1 / from.bulge - from.bulge) / 4; /* of the centre from the chord, in chords */
    RbpXY centre = {(from.at.x + to.x) / 2 - offset * (to.y - from.at.y),
                    (from.at.y + to.y) / 2 + offset * (to.x - from.at.x)};
    RbpXY major = {from.at.x - centre.x, from.at.y - centre.y};
    add_arc(tracer, centre, major, (RbpXY){-major.y, major.x}, 0, rbp_vertex_sweep(from));
  }
  rbp_tracer_add(tracer, to);
}

RbpTraced rbp_tracer_add_vertices(RbpTracer *tracer, const GArray *vertices, gboolean is_closed) {
  guint count = vertices->len;
  if (count > 0)
    rbp_tracer_add(tracer, g_array_index(vertices, RbpVertex, 0).at);
  for (guint i = 0; count > 0 && i < count - !is_closed; i++)
    add_segment(tracer, g_array_index(vertices, RbpVertex, i),
                g_array_index(vertices, RbpVertex, (i + 1) % count).at);
  return is_closed ? RBP_TRACED_CLOSED : RBP_TRACED_OPEN;
}

gboolean rbp_dxf_is_closed(const RbpDxfRecord *record) {
  return rbp_dxf_integer(record, 70, 0) & CLOSED;
}

static void read_lwpolyline_vertices(const RbpDxfRecord *record, GArray *vertices) {
  double width = rbp_dxf_number(record, 43, 0);
  for (guint i = 0; i < record->count; i++) {
    RbpDxfNumber number = rbp_dxf_number_at(record, i);
    if (number.code == 10)
      g_array_append_val(vertices, ((RbpVertex){{number.value, 0}, 0, width, width}));
    if (vertices->len == 0)
      continue;
    RbpVertex *last = &g_array_index(vertices, RbpVertex, vertices->len - 1);
    last->at.y = number.code == 20 ? number.value : last->at.y;
    last->start_width = number.code == 40 && width == 0 ? number.value : last->start_width;
    last->end_width = number.code == 41 && width == 0 ? number.value : last->end_width;
    last->bulge = number.code == 42 ? number.value : last->bulge;
  }
}

GArray *rbp_dxf_vertices(const RbpDxfRecord *record) {
  GArray *vertices = g_array_new(FALSE, FALSE, sizeof(RbpVertex));
  if (!g_str_equal(record->type, "POLYLINE")) {
    read_lwpolyline_vertices(record, vertices);
    return vertices;
  }
  if (rbp_dxf_integer(record, 70, 0) & IS_MESH)
    return vertices;
  double start_width = rbp_dxf_number(record, 40, 0), end_width = rbp_dxf_number(record, 41, 0);
  for (const RbpDxfRecord *vertex = record + 1; g_str_equal(vertex->type, "VERTEX"); vertex++)
    if (!(rbp_dxf_integer(vertex, 70, 0) & SPLINE_FRAME))
      g_array_append_val(vertices, ((RbpVertex){rbp_dxf_point(vertex, 10), rbp_dxf_number(vertex, 42, 0),
                                                rbp_dxf_number(vertex, 40, start_width),
                                                rbp_dxf_number(vertex, 41, end_width)}));
  return vertices;
}
