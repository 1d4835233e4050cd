#include "formats/dxf/curves.h"

#include <math.h>

#define FULL_TURN (2 * G_PI)
#define STRAIGHT 1e-9 /* a smaller bulge */

enum { CLOSED = 1, IS_3D = 8, IS_MESH = 16 | 64 }; /* flags of a polyline */
enum { SPLINE_FRAME = 16 };                        /* and of a vertex that is not on the curve */

typedef struct {
  RbpXY at;
  double bulge; /* of the segment that starts here: the tangent of a quarter of its arc's angle */
} Vertex;

void rbp_tracer_add(RbpTracer *tracer, RbpXY point) {
  if (tracer->points->len <= tracer->limit)
    g_array_append_val(tracer->points, point);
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
  int steps = MAX(2, (int)ceil(fabs(sweep) / FULL_TURN * tracer->steps));
  for (int i = 0; i <= steps; i++) {
    double c = cos(start + sweep * i / steps), s = sin(start + sweep * i / steps);
    rbp_tracer_add(tracer,
                   (RbpXY){centre.x + major.x * c + minor.x * s, centre.y + major.y * c + minor.y * s});
  }
}

/* Counter-clockwise from @start to @end; equal angles make the whole turn. */
static RbpTraced add_turn(RbpTracer *tracer, RbpXY centre, RbpXY major, RbpXY minor, double start,
                          double end) {
  double sweep = fmod(fmod(end - start, FULL_TURN) + FULL_TURN, FULL_TURN);
  gboolean is_whole = sweep < 1e-5 || sweep > FULL_TURN - 1e-5;
  add_arc(tracer, centre, major, minor, is_whole ? 0 : start, is_whole ? FULL_TURN : sweep);
  return is_whole ? RBP_TRACED_CLOSED : RBP_TRACED_OPEN;
}

static void add_segment(RbpTracer *tracer, Vertex from, RbpXY to) {
  if (fabs(from.bulge) > STRAIGHT) {
    double offset = (1 / from.bulge - from.bulge) / 4; /* of the centre from the chord, in chords */
    RbpXY centre = {(from.at.x + to.x) / 2 - offset * (to.y - from.at.y),
                    (from.at.y + to.y) / 2 + offset * (to.x - from.at.x)};
    RbpXY major = {from.at.x - centre.x, from.at.y - centre.y};
    add_arc(tracer, centre, major, (RbpXY){-major.y, major.x}, 0, 4 * atan(from.bulge));
  }
  rbp_tracer_add(tracer, to);
}

static RbpTraced add_vertices(RbpTracer *tracer, const GArray *vertices, gboolean is_closed) {
  guint count = vertices->len;
  if (count > 0)
    rbp_tracer_add(tracer, g_array_index(vertices, Vertex, 0).at);
  for (guint i = 0; count > 0 && i < count - !is_closed; i++)
    add_segment(tracer, g_array_index(vertices, Vertex, i),
                g_array_index(vertices, Vertex, (i + 1) % count).at);
  return is_closed ? RBP_TRACED_CLOSED : RBP_TRACED_OPEN;
}

static RbpTraced trace_light_polyline(RbpTracer *tracer, const RbpDxfRecord *record) {
  g_autoptr(GArray) vertices = g_array_new(FALSE, FALSE, sizeof(Vertex));
  for (guint i = 0; i < record->count; i++) {
    RbpDxfNumber number = rbp_dxf_number_at(tracer->dxf, record, i);
    if (number.code == 10)
      g_array_append_val(vertices, ((Vertex){{number.value, 0}, 0}));
    else if (number.code == 20 && vertices->len > 0)
      g_array_index(vertices, Vertex, vertices->len - 1).at.y = number.value;
    else if (number.code == 42 && vertices->len > 0)
      g_array_index(vertices, Vertex, vertices->len - 1).bulge = number.value;
  }
  return add_vertices(tracer, vertices, rbp_dxf_integer(tracer->dxf, record, 70, 0) & CLOSED);
}

static RbpTraced trace_polyline(RbpTracer *tracer, const RbpDxfRecord *record) {
  const RbpDxf *dxf = tracer->dxf;
  int flags = rbp_dxf_integer(dxf, record, 70, 0);
  if (flags & IS_MESH)
    return RBP_TRACED_NOTHING;
  g_autoptr(GArray) vertices = g_array_new(FALSE, FALSE, sizeof(Vertex));
  for (const RbpDxfRecord *vertex = record + 1; g_str_equal(vertex->type, "VERTEX"); vertex++)
    if (!(rbp_dxf_integer(dxf, vertex, 70, 0) & SPLINE_FRAME))
      g_array_append_val(vertices,
                         ((Vertex){rbp_dxf_point(dxf, vertex, 10), rbp_dxf_number(dxf, vertex, 42, 0)}));
  return add_vertices(tracer, vertices, flags & CLOSED);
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
  return add_turn(tracer, rbp_dxf_point(dxf, record, 10), (RbpXY){radius, 0}, (RbpXY){0, radius},
                  degree * rbp_dxf_number(dxf, record, 50, 0), degree * rbp_dxf_number(dxf, record, 51, 0));
}

static RbpTraced trace_ellipse(RbpTracer *tracer, const RbpDxfRecord *record) {
  const RbpDxf *dxf = tracer->dxf;
  RbpXY major = rbp_dxf_point(dxf, record, 11);
  double ratio = rbp_dxf_facing(dxf, record) * rbp_dxf_number(dxf, record, 40, 1);
  if (rbp_dxf_facing(dxf, record) == 0)
    return RBP_TRACED_NOTHING;
  return add_turn(tracer, rbp_dxf_point(dxf, record, 10), major, (RbpXY){-ratio * major.y, ratio * major.x},
                  rbp_dxf_number(dxf, record, 41, 0), rbp_dxf_number(dxf, record, 42, 0));
}

RbpTraced rbp_dxf_trace(RbpTracer *tracer, const RbpDxfRecord *record) {
  static const struct {
    const char *type;
    RbpTraced (*trace)(RbpTracer *tracer, const RbpDxfRecord *record);
    gboolean has_own_plane; /* its coordinates are in its plane, not the world's */
  } kinds[] = {
      {"LINE", trace_line, FALSE},
      {"LWPOLYLINE", trace_light_polyline, TRUE},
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
  gboolean is_3d = kinds[kind].trace == trace_polyline && rbp_dxf_integer(tracer->dxf, record, 70, 0) & IS_3D;
  int facing = kinds[kind].has_own_plane && !is_3d ? rbp_dxf_facing(tracer->dxf, record) : 1;
  guint first = tracer->points->len;
  RbpTraced traced = facing != 0 ? kinds[kind].trace(tracer, record) : RBP_TRACED_NOTHING;
  for (guint i = first; i < tracer->points->len; i++)
    g_array_index(tracer->points, RbpXY, i).x *= facing;
  return traced;
}
