/* Traces each type of entity: a line as a chain of points, and a filled area as closed loops.
 *
 * Lines are LINE, ARC, CIRCLE, ELLIPSE, SPLINE, and LWPOLYLINE and POLYLINE with their bulges. A HATCH is
 * filled whatever its pattern, with the islands that its style gives it. An arc of no angle, or an entity
 * in a tilted plane, is left out with a warning. */
#pragma once

#include "io/formats/dxf/curves.h"

/* Appends the points of a line or curve, as seen from above. A POLYLINE reads the VERTEX records after it. */
RbpTraced rbp_dxf_trace(RbpTracer *tracer, const RbpDxfRecord *record);

/* Appends the loops of a HATCH, SOLID, TRACE or wide polyline, as seen from above. For anything else, and for
 * one that cannot be read, the result has 0 levels. */
RbpFill rbp_dxf_trace_fill(RbpTracer *tracer, const RbpDxfRecord *record);
