#include "io/formats/dxf/curves.h"

#define FULL_TURN (2 * G_PI)
#define STRAIGHT 1e-9      /* a smaller bulge */
#define NO_ANGLE 1e-12     /* in radians, as are these */
#define ROUNDED_ANGLE 1e-5 /* how far a whole turn may be off, as in 6.28318 */
#define FLAT_ARC 0.5

enum { CLOSED = 1, IS_3D = 8, IS_MESH = 16 | 64 }; /* flags of a polyline */
enum { SPLINE_FRAME = 16 };                        /* and of a vertex that is not on the curve */

void rbp_tracer_add(RbpTracer *tracer, RbpXY point) {
  if (tracer->points->len <= tracer->limit)
    g_array_append_val(tracer->points, point);
}

void rbp_tracer_end_loop(RbpTracer *tracer) {
  g_array_append_val(tracer->loops, tracer->points->len);
}

void rbp_tracer_face(RbpTracer *tracer, guint first, int facing) {
  for (guint i = first; i < tracer->points->len; i++)
    g_array_index(tracer->points, RbpXY, i).x *= facing;
}

/* A flat arc may be as long as the drawing, and then needs more than its share of a circle's steps. */
int rbp_tracer_steps(const RbpTracer *tracer, double sweep) {
  double share = fabs(sweep) / FULL_TURN;
  if (tracer->points->len > tracer->limit)
    return 1;
  return MAX(2, (int)ceil((fabs(sweep) < FLAT_ARC ? sqrt(share / G_PI) : share) * tracer->steps));
}

double rbp_vertex_sweep(RbpVertex vertex) {
  return fabs(vertex.bulge) > STRAIGHT ? 4 * atan(vertex.bulge) : 0;
}

int rbp_dxf_facing(const RbpDxf *dxf, const RbpDxfRecord *record) {
  double up = rbp_dxf_number(dxf, record, 230, 1);
  double tilt = hypot(rbp_dxf_number(dxf, record, 210, 0), rbp_dxf_number(dxf, record, 220, 0));
  return tilt > 1e-4 * fabs(up) ? 0 : 1 - 2 * (up < 0);
}

RbpXY rbp_dxf_point(const RbpDxf *dxf, const RbpDxfRecord *record, int code) {
  return (RbpXY){rbp_dxf_number(dxf, record, code, 0), rbp_dxf_number(dxf, record, code + 10, 0)};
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

/* From 0° to 360° is a whole turn, as is from 360° to 0°. But from 359.9999° to 0.0001° is a tiny one. */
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

gboolean rbp_dxf_is_closed(const RbpDxf *dxf, const RbpDxfRecord *record) {
  return rbp_dxf_integer(dxf, record, 70, 0) & CLOSED;
}

static void read_light_vertices(const RbpDxf *dxf, const RbpDxfRecord *record, GArray *vertices) {
  double width = rbp_dxf_number(dxf, record, 43, 0);
  for (guint i = 0; i < record->count; i++) {
    RbpDxfNumber number = rbp_dxf_number_at(dxf, record, i);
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

GArray *rbp_dxf_vertices(const RbpDxf *dxf, const RbpDxfRecord *record) {
  GArray *vertices = g_array_new(FALSE, FALSE, sizeof(RbpVertex));
  if (!g_str_equal(record->type, "POLYLINE")) {
    read_light_vertices(dxf, record, vertices);
    return vertices;
  }
  if (rbp_dxf_integer(dxf, record, 70, 0) & IS_MESH)
    return vertices;
  double start_width = rbp_dxf_number(dxf, record, 40, 0), end_width = rbp_dxf_number(dxf, record, 41, 0);
  for (const RbpDxfRecord *vertex = record + 1; g_str_equal(vertex->type, "VERTEX"); vertex++)
    if (!(rbp_dxf_integer(dxf, vertex, 70, 0) & SPLINE_FRAME))
      g_array_append_val(vertices,
                         ((RbpVertex){rbp_dxf_point(dxf, vertex, 10), rbp_dxf_number(dxf, vertex, 42, 0),
                                      rbp_dxf_number(dxf, vertex, 40, start_width),
                                      rbp_dxf_number(dxf, vertex, 41, end_width)}));
  return vertices;
}

static RbpTraced trace_polyline(RbpTracer *tracer, const RbpDxfRecord *record) {
  g_autoptr(GArray) vertices = rbp_dxf_vertices(tracer->dxf, record);
  return vertices->len > 0 ? rbp_tracer_add_vertices(tracer, vertices, rbp_dxf_is_closed(tracer->dxf, record))
                           : RBP_TRACED_NOTHING;
}

static RbpTraced trace_line(RbpTracer *tracer, const RbpDxfRecord *record) {
  rbp_tracer_add(tracer, rbp_dxf_point(tracer->dxf, record, 10));
  rbp_tracer_add(tracer, rbp_dxf_point(tracer->dxf, record, 11));
  return RBP_TRACED_OPEN;
}

/* A circle has no angles. */
static RbpTraced trace_arc(RbpTracer *tracer, const RbpDxfRecord *record) {
  const RbpDxf *dxf = tracer->dxf;
  double radius = rbp_dxf_number(dxf, record, 40, 0), degree = FULL_TURN / 360;
  return rbp_tracer_add_turn(tracer, rbp_dxf_point(dxf, record, 10), (RbpXY){radius, 0}, (RbpXY){0, radius},
                             degree * rbp_dxf_number(dxf, record, 50, 0),
                             degree * rbp_dxf_number(dxf, record, 51, 360));
}

/* Unlike an arc, an ellipse is whole if it starts where it ends. */
static RbpTraced trace_ellipse(RbpTracer *tracer, const RbpDxfRecord *record) {
  const RbpDxf *dxf = tracer->dxf;
  RbpXY major = rbp_dxf_point(dxf, record, 11);
  double ratio = rbp_dxf_facing(dxf, record) * rbp_dxf_number(dxf, record, 40, 1);
  if (rbp_dxf_facing(dxf, record) == 0)
    return RBP_TRACED_NOTHING;
  double start = rbp_dxf_number(dxf, record, 41, 0), end = rbp_dxf_number(dxf, record, 42, 0);
  return rbp_tracer_add_turn(tracer, rbp_dxf_point(dxf, record, 10), major,
                             (RbpXY){-ratio * major.y, ratio * major.x}, start,
                             end == start ? start + FULL_TURN : end);
}

RbpTraced rbp_dxf_trace(RbpTracer *tracer, const RbpDxfRecord *record) {
  static const struct {
    const char *type;
    RbpTraced (*trace)(RbpTracer *tracer, const RbpDxfRecord *record);
    gboolean has_own_plane; /* its coordinates are in its plane, not the world's */
  } kinds[] = {
      {"LINE", trace_line, FALSE},
      {"LWPOLYLINE", trace_polyline, TRUE},
      {"POLYLINE", trace_polyline, TRUE},
      {"ARC", trace_arc, TRUE},
      {"CIRCLE", trace_arc, TRUE},
      {"ELLIPSE", trace_ellipse, FALSE},
      {"SPLINE", rbp_dxf_trace_spline, FALSE},
  };
  gsize kind = 0;
  while (kind < G_N_ELEMENTS(kinds) && !g_str_equal(kinds[kind].type, record->type))
    kind++;
  if (kind == G_N_ELEMENTS(kinds))
    return RBP_TRACED_NOTHING;
  gboolean is_3d =
      g_str_equal(record->type, "POLYLINE") && rbp_dxf_integer(tracer->dxf, record, 70, 0) & IS_3D;
  int facing = kinds[kind].has_own_plane && !is_3d ? rbp_dxf_facing(tracer->dxf, record) : 1;
  guint first = tracer->points->len;
  RbpTraced traced = facing != 0 ? kinds[kind].trace(tracer, record) : RBP_TRACED_NOTHING;
  rbp_tracer_face(tracer, first, facing);
  return traced;
}
