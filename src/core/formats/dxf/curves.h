/* Each kind of curve in a drawing, as a chain of points. */
#pragma once

#include "formats/dxf/records.h"

typedef struct {
  double x, y;
} RbpXY;

typedef struct {
  const RbpDxf *dxf;
  GArray *points; /* RbpXY; curves append to it */
  int steps;      /* the segments of a full circle */
  guint limit;    /* of points: beyond it, curves are cut short */
} RbpTracer;

typedef enum {
  RBP_TRACED_OPEN,
  RBP_TRACED_CLOSED,
  RBP_TRACED_NOTHING, /* it is no curve, or one that cannot be read */
} RbpTraced;

/* Appends the entity's points, as seen from above. A POLYLINE reads the VERTEX records after it. */
RbpTraced rbp_dxf_trace(RbpTracer *tracer, const RbpDxfRecord *record);

RbpTraced rbp_dxf_trace_spline(RbpTracer *tracer, const RbpDxfRecord *record);

void rbp_tracer_add(RbpTracer *tracer, RbpXY point);

/* 1 if the entity's plane faces up; -1 if it faces down, which mirrors its x; 0 if it is tilted. */
int rbp_dxf_facing(const RbpDxf *dxf, const RbpDxfRecord *record);

/* The point whose x has that code. */
RbpXY rbp_dxf_point(const RbpDxf *dxf, const RbpDxfRecord *record, int code);
