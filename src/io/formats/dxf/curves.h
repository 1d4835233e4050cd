/* Approximates arcs and polylines by chains of points. */
#pragma once

#include "io/formats/dxf/records.h"

#include <math.h>

typedef struct {
  double x, y;
} RbpXY;

static inline double rbp_xy_distance(RbpXY a, RbpXY b) {
  return hypot(a.x - b.x, a.y - b.y);
}

/* A corner of a polyline, with what belongs to the segment that starts there. */
typedef struct {
  RbpXY at;
  double bulge; /* the tangent of a quarter of its arc's angle */
  double start_width, end_width;
} RbpVertex;

/* The angle of that arc, counter-clockwise; 0 if the segment is straight. */
double rbp_vertex_sweep(RbpVertex vertex);

typedef struct {
  GArray *points; /* RbpXY; curves append to it */
  GArray *loops;  /* guint: where among the points each loop of a fill ends */
  int steps;      /* the segments of a full circle */
  guint limit;    /* of points: beyond it, curves are cut short */
} RbpTracer;

typedef enum {
  RBP_TRACED_OPEN,
  RBP_TRACED_CLOSED,
  RBP_TRACED_NOTHING, /* it is no curve, or one that cannot be read */
} RbpTraced;

typedef struct {
  int levels;   /* how deep nested loops count: 1 if no loop is a hole, 2 if holes have no islands */
  double width; /* of a polyline, at its widest */
} RbpFill;

void rbp_tracer_add(RbpTracer *tracer, RbpXY point);
void rbp_tracer_end_loop(RbpTracer *tracer);
RbpTraced rbp_tracer_add_vertices(RbpTracer *tracer, const GArray *vertices, gboolean is_closed);

/* The points centre + major·cos t + minor·sin t, for t up from @start to @end. Equal angles add nothing. */
RbpTraced rbp_tracer_add_turn(RbpTracer *tracer, RbpXY centre, RbpXY major, RbpXY minor, double start,
                              double end);

/* The number of segments for an arc of this angle. */
int rbp_tracer_steps(const RbpTracer *tracer, double sweep);

/* Multiplies x by @facing, from point @first on. */
void rbp_tracer_mirror(RbpTracer *tracer, guint first, int facing);

/* A new array of the RbpVertex of a POLYLINE, an LWPOLYLINE or a path of a HATCH. A mesh has none. */
GArray *rbp_dxf_vertices(const RbpDxfRecord *record);
gboolean rbp_dxf_is_closed(const RbpDxfRecord *record);

/* 1 if the entity's plane faces up; -1 if it faces down, which mirrors its x; 0 if it is tilted. */
int rbp_dxf_facing(const RbpDxfRecord *record);

/* The point whose x has that code. */
RbpXY rbp_dxf_point(const RbpDxfRecord *record, int code);
