/* Entities that are areas and not lines. Each is traced as closed loops. */
#pragma once

#include "io/formats/dxf/curves.h"

typedef struct {
  int levels;   /* of loops inside loops that count: 1 if no loop is a hole, 2 if holes have no islands */
  double width; /* of a polyline, at its widest */
} RbpFill;

/* Appends the loops of a HATCH, SOLID, TRACE or wide polyline, as seen from above. For anything else, and for
 * one that cannot be read, there are no levels. */
RbpFill rbp_dxf_trace_fill(RbpTracer *tracer, const RbpDxfRecord *record);

RbpFill rbp_dxf_trace_band(RbpTracer *tracer, const RbpDxfRecord *record);
