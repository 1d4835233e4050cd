#include "io/formats/dxf/entities.h"

#include <math.h>

enum { PATH = 92, EDGE = 72, HATCH_STYLE = 75, SEEDS = 98 }; /* group codes */
enum { IS_POLYLINE = 2, IS_TEXT_BOX = 8 };                   /* flags of a path */
enum { LINE = 1, ARC, ELLIPSE, SPLINE };                     /* kinds of edge */
enum { STYLE_OUTER = 1, STYLE_IGNORE };

/* Cuts from @rest the next part that starts with @code. It runs up to the one after it. */
static gboolean take_part(const RbpDxf *dxf, RbpDxfRecord *rest, int code, RbpDxfRecord *part) {
  for (; rest->count > 0 && rbp_dxf_number_at(dxf, rest, 0).code != code; rest->count--)
    rest->first++;
  *part = *rest;
  part->count = MIN(rest->count, 1);
  while (part->count < rest->count && rbp_dxf_number_at(dxf, rest, part->count).code != code)
    part->count++;
  rest->first += part->count;
  rest->count -= part->count;
  return part->count > 0;
}

/* An edge gives true angles, also on an ellipse. A clockwise one measures them clockwise. */
static void trace_round_edge(RbpTracer *tracer, const RbpDxfRecord *edge, RbpXY major, double ratio) {
  const RbpDxf *dxf = tracer->dxf;
  double turns[2], sense = rbp_dxf_integer(dxf, edge, 73, 1) ? 1 : -1;
  for (int i = 0; i < 2; i++) {
    double angle = rbp_dxf_number(dxf, edge, 50 + i, 360 * i) * G_PI / 180;
    turns[i] = angle + remainder(atan2(sin(angle) / ratio, cos(angle)) - angle, 2 * G_PI);
  }
  rbp_tracer_add_turn(tracer, rbp_dxf_point(dxf, edge, 10), major,
                      (RbpXY){-sense * ratio * major.y, sense * ratio * major.x}, turns[0], turns[1]);
}

static gboolean trace_edge(RbpTracer *tracer, const RbpDxfRecord *edge) {
  const RbpDxf *dxf = tracer->dxf;
  switch (rbp_dxf_integer(dxf, edge, EDGE, 0)) {
  case LINE:
    rbp_tracer_add(tracer, rbp_dxf_point(dxf, edge, 10));
    rbp_tracer_add(tracer, rbp_dxf_point(dxf, edge, 11));
    return TRUE;
  case ARC:
    trace_round_edge(tracer, edge, (RbpXY){rbp_dxf_number(dxf, edge, 40, 0), 0}, 1);
    return TRUE;
  case ELLIPSE:
    trace_round_edge(tracer, edge, rbp_dxf_point(dxf, edge, 11), rbp_dxf_number(dxf, edge, 40, 1));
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

/* Not every program turns its edges to run head to tail. The path starts at point @path, and its latest edge
 * at @edge. Only the second edge can tell whether the first is the wrong way round. */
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
  if (rbp_dxf_integer(tracer->dxf, &path, PATH, 0) & IS_POLYLINE) {
    g_autoptr(GArray) vertices = rbp_dxf_vertices(tracer->dxf, &path);
    rbp_tracer_add_vertices(tracer, vertices, TRUE);
    return TRUE;
  }
  guint first = tracer->points->len;
  RbpDxfRecord edge;
  for (int count = 1; take_part(tracer->dxf, &path, EDGE, &edge); count++) {
    guint start = tracer->points->len;
    if (!trace_edge(tracer, &edge))
      return FALSE;
    align_edge(tracer->points, first, start, count == 2);
  }
  return TRUE;
}

static RbpFill trace_hatch(RbpTracer *tracer, const RbpDxfRecord *record) {
  const RbpDxf *dxf = tracer->dxf;
  RbpDxfRecord paths = *record, path;
  for (paths.count = 0; paths.count < record->count; paths.count++) { /* the pattern and the seeds follow */
    int code = rbp_dxf_number_at(dxf, record, paths.count).code;
    if (code == HATCH_STYLE || code == SEEDS)
      break;
  }
  while (take_part(dxf, &paths, PATH, &path)) {
    if (rbp_dxf_integer(dxf, &path, PATH, 0) & IS_TEXT_BOX)
      continue;
    if (!trace_path(tracer, path))
      return (RbpFill){0};
    rbp_tracer_end_loop(tracer);
  }
  int style = rbp_dxf_integer(dxf, record, HATCH_STYLE, 0);
  return (RbpFill){.levels = style == STYLE_IGNORE ? 1 : style == STYLE_OUTER ? 2 : G_MAXINT};
}

/* Its corners come in a zigzag. A triangle has no fourth. */
static RbpFill trace_solid(RbpTracer *tracer, const RbpDxfRecord *record) {
  static const int codes[] = {10, 11, 13, 12};
  for (gsize i = 0; i < G_N_ELEMENTS(codes); i++)
    if (codes[i] != 13 || !isnan(rbp_dxf_number(tracer->dxf, record, 13, NAN)))
      rbp_tracer_add(tracer, rbp_dxf_point(tracer->dxf, record, codes[i]));
  rbp_tracer_end_loop(tracer);
  return (RbpFill){.levels = 1};
}

RbpFill rbp_dxf_trace_fill(RbpTracer *tracer, const RbpDxfRecord *record) {
  static const struct {
    const char *type;
    RbpFill (*trace)(RbpTracer *tracer, const RbpDxfRecord *record);
  } kinds[] = {
      {"HATCH", trace_hatch},           {"SOLID", trace_solid},
      {"TRACE", trace_solid},           {"LWPOLYLINE", rbp_dxf_trace_band},
      {"POLYLINE", rbp_dxf_trace_band},
  };
  guint first = tracer->points->len;
  for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++)
    if (g_str_equal(kinds[i].type, record->type) && rbp_dxf_facing(tracer->dxf, record) != 0) {
      RbpFill fill = kinds[i].trace(tracer, record);
      rbp_tracer_face(tracer, first, rbp_dxf_facing(tracer->dxf, record));
      return fill;
    }
  return (RbpFill){0};
}
