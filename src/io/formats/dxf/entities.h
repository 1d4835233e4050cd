/* Traces each type of entity: a line as a chain of points, and a filled area as closed loops. */
#pragma once

#include "io/formats/dxf/curves.h"

/* Appends the points of a line or curve, as seen from above. A POLYLINE reads the VERTEX records after it. */
RbpTraced rbp_dxf_trace(RbpTracer *tracer, const RbpDxfRecord *record);

/* Appends the loops of a HATCH, SOLID, TRACE or wide polyline, as seen from above. For anything else, and for
 * one that cannot be read, the result has 0 levels. */
RbpFill rbp_dxf_trace_fill(RbpTracer *tracer, const RbpDxfRecord *record);
