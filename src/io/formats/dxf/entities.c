#include "io/formats/dxf/entities.h"

#include "io/formats/dxf/spline.h"
#include "io/formats/dxf/wide-polyline.h"

enum { PATH = 92, EDGE = 72, HATCH_STYLE = 75, SEEDS = 98 }; /* group codes */
enum { IS_3D = 8 };                                          /* a flag of a polyline */
enum { IS_POLYLINE = 2, IS_TEXT_BOX = 8 };                   /* flags of a path */
enum { LINE = 1, ARC, ELLIPSE, SPLINE };                     /* kinds of edge */
enum { STYLE_OUTER = 1, STYLE_IGNORE };

static RbpTraced trace_polyline(RbpTracer *tracer, const RbpDxfRecord *record) {
  g_autoptr(GArray) vertices = rbp_dxf_vertices(record);
  return vertices->len > 0 ? rbp_tracer_add_vertices(tracer, vertices, rbp_dxf_is_closed(record))
                           : RBP_TRACED_NOTHING;
}

static RbpTraced trace_line(RbpTracer *tracer, const RbpDxfRecord *record) {
  rbp_tracer_add(tracer, rbp_dxf_point(record, 10));
  rbp_tracer_add(tracer, rbp_dxf_point(record, 11));
  return RBP_TRACED_OPEN;
}

/* A circle has no angles. */
static RbpTraced trace_arc(RbpTracer *tracer, const RbpDxfRecord *record) {
  double radius = rbp_dxf_number(record, 40, 0), degree = G_PI / 180;
  return rbp_tracer_add_turn(tracer, rbp_dxf_point(record, 10), (RbpXY){radius, 0}, (RbpXY){0, radius},
                             degree * rbp_dxf_number(record, 50, 0),
                             degree * rbp_dxf_number(record, 51, 360));
}

/* Unlike an arc, an ellipse is whole if it starts where it ends. */
static RbpTraced trace_ellipse(RbpTracer *tracer, const RbpDxfRecord *record) {
  RbpXY major = rbp_dxf_point(record, 11);
  double ratio = rbp_dxf_facing(record) * rbp_dxf_number(record, 40, 1);
  if (rbp_dxf_facing(record) == 0)
    return RBP_TRACED_NOTHING;
  double start = rbp_dxf_number(record, 41, 0), end = rbp_dxf_number(record, 42, 0);
  return rbp_tracer_add_turn(tracer, rbp_dxf_point(record, 10), major,
                             (RbpXY){-ratio * major.y, ratio * major.x}, start,
                             end == start ? start + 2 * G_PI : end);
}

/* Moves to @part the numbers of @rest from the next @code up to, but not including, the one after it. */
static gboolean take_part(RbpDxfRecord *rest, int code, RbpDxfRecord *part) {
  for (; rest->count > 0 && rbp_dxf_number_at(rest, 0).code != code; rest->count--)
    rest->first++;
  *part = *rest;
  part->count = MIN(rest->count, 1);
  while (part->count < rest->count && rbp_dxf_number_at(rest, part->count).code != code)
    part->count++;
  rest->first += part->count;
  rest->count -= part->count;
  return part->count > 0;
}

/* An edge gives true angles, also on an ellipse. A clockwise one measures them clockwise. */
static void trace_round_edge(RbpTracer *tracer, const RbpDxfRecord *edge, RbpXY major, double ratio) {
  double turns[2], sense = rbp_dxf_integer(edge, 73, 1) ? 1 : -1;
  for (int i = 0; i < 2; i++) {
    double angle = rbp_dxf_number(edge, 50 + i, 360 * i) * G_PI / 180;
    turns[i] = angle + remainder(atan2(sin(angle) / ratio, cos(angle)) - angle, 2 * G_PI);
  }
  rbp_tracer_add_turn(tracer, rbp_dxf_point(edge, 10), major,
                      (RbpXY){-sense * ratio * major.y, sense * ratio * major.x}, turns[0], turns[1]);
}

static gboolean trace_edge(RbpTracer *tracer, const RbpDxfRecord *edge) {
  switch (rbp_dxf_integer(edge, EDGE, 0)) {
  case LINE:
    trace_line(tracer, edge);
    return TRUE;
  case ARC:
    trace_round_edge(tracer, edge, (RbpXY){rbp_dxf_number(edge, 40, 0), 0}, 1);
    return TRUE;
  case ELLIPSE:
    trace_round_edge(tracer, edge, rbp_dxf_point(edge, 11), rbp_dxf_number(edge, 40, 1));
    return TRUE;
  case SPLINE:
    return rbp_dxf_trace_spline(tracer, edge) != RBP_TRACED_NOTHING;
  default:
    return FALSE;
  }
}

static void reverse(RbpXY *first, RbpXY *last) {
  for (; first < last; first++, last--) {
    RbpXY kept = *first;
    *first = *last;
    *last = kept;
  }
}

/* Some programs write edges backwards, so this reverses them. The path starts at point @path, and its latest
 * edge at @edge. Whether the first edge is backwards shows only at the second. */
static void align_edge(GArray *points, guint path, guint edge, gboolean is_second) {
  if (path == edge || edge == points->len)
    return;
  RbpXY *all = &g_array_index(points, RbpXY, 0), *start = all + edge, *end = all + points->len - 1;
  double from_head = fmin(rbp_xy_distance(all[path], *start), rbp_xy_distance(all[path], *end));
  double from_tail = fmin(rbp_xy_distance(start[-1], *start), rbp_xy_distance(start[-1], *end));
  if (is_second && from_head < from_tail)
    reverse(all + path, start - 1);
  if (rbp_xy_distance(start[-1], *end) < rbp_xy_distance(start[-1], *start) / 2)
    reverse(start, end);
}

static gboolean trace_path(RbpTracer *tracer, RbpDxfRecord path) {
  if (rbp_dxf_integer(&path, PATH, 0) & IS_POLYLINE) {
    g_autoptr(GArray) vertices = rbp_dxf_vertices(&path);
    rbp_tracer_add_vertices(tracer, vertices, TRUE);
    return TRUE;
  }
  guint first = tracer->points->len;
  RbpDxfRecord edge;
  for (int count = 1; take_part(&path, EDGE, &edge); count++) {
    guint start = tracer->points->len;
    if (!trace_edge(tracer, &edge))
      return FALSE;
    align_edge(tracer->points, first, start, count == 2);
  }
  return TRUE;
}

static RbpFill trace_hatch(RbpTracer *tracer, const RbpDxfRecord *record) {
  RbpDxfRecord paths = *record, path;
  for (paths.count = 0; paths.count < record->count; paths.count++) { /* the pattern and the seeds follow */
    int code = rbp_dxf_number_at(record, paths.count).code;
    if (code == HATCH_STYLE || code == SEEDS)
      break;
  }
  while (take_part(&paths, PATH, &path)) {
    if (rbp_dxf_integer(&path, PATH, 0) & IS_TEXT_BOX)
      continue;
    if (!trace_path(tracer, path))
      return (RbpFill){0};
    rbp_tracer_end_loop(tracer);
  }
  int style = rbp_dxf_integer(record, HATCH_STYLE, 0);
  return (RbpFill){.levels = style == STYLE_IGNORE ? 1 : style == STYLE_OUTER ? 2 : G_MAXINT};
}

/* A SOLID lists its corners in zigzag order. A triangle has no fourth. */
static RbpFill trace_solid(RbpTracer *tracer, const RbpDxfRecord *record) {
  static const int codes[] = {10, 11, 13, 12};
  for (gsize i = 0; i < G_N_ELEMENTS(codes); i++)
    if (codes[i] != 13 || !isnan(rbp_dxf_number(record, 13, NAN)))
      rbp_tracer_add(tracer, rbp_dxf_point(record, codes[i]));
  rbp_tracer_end_loop(tracer);
  return (RbpFill){.levels = 1};
}

typedef struct {
  const char *name;
  RbpTraced (*trace_line)(RbpTracer *tracer, const RbpDxfRecord *record); /* either may be NULL */
  RbpFill (*trace_fill)(RbpTracer *tracer, const RbpDxfRecord *record);
  gboolean has_own_plane; /* its coordinates are in its plane, not the world's */
} Type;

static Type type_of(const RbpDxfRecord *record) {
  static const Type types[] = {
      {"LINE", trace_line, NULL, FALSE},
      {"LWPOLYLINE", trace_polyline, rbp_dxf_trace_band, TRUE},
      {"POLYLINE", trace_polyline, rbp_dxf_trace_band, TRUE},
      {"ARC", trace_arc, NULL, TRUE},
      {"CIRCLE", trace_arc, NULL, TRUE},
      {"ELLIPSE", trace_ellipse, NULL, FALSE},
      {"SPLINE", rbp_dxf_trace_spline, NULL, FALSE},
      {"HATCH", NULL, trace_hatch, TRUE},
      {"SOLID", NULL, trace_solid, TRUE},
      {"TRACE", NULL, trace_solid, TRUE},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(types); i++)
    if (g_str_equal(types[i].name, record->type))
      return types[i];
  return (Type){0};
}

RbpTraced rbp_dxf_trace(RbpTracer *tracer, const RbpDxfRecord *record) {
  Type type = type_of(record);
  gboolean is_3d = g_str_equal(record->type, "POLYLINE") && rbp_dxf_integer(record, 70, 0) & IS_3D;
  int facing = type.has_own_plane && !is_3d ? rbp_dxf_facing(record) : 1;
  guint first = tracer->points->len;
  RbpTraced traced = type.trace_line && facing != 0 ? type.trace_line(tracer, record) : RBP_TRACED_NOTHING;
  rbp_tracer_mirror(tracer, first, facing);
  return traced;
}

RbpFill rbp_dxf_trace_fill(RbpTracer *tracer, const RbpDxfRecord *record) {
  Type type = type_of(record);
  int facing = type.trace_fill ? rbp_dxf_facing(record) : 0;
  guint first = tracer->points->len;
  RbpFill fill = facing != 0 ? type.trace_fill(tracer, record) : (RbpFill){0};
  rbp_tracer_mirror(tracer, first, facing);
  return fill;
}
