/* A SPLINE is a rational B-spline, evaluated by de Boor's algorithm. One that has only fit points is the
 * cubic spline through them, with their distances as the parameter. An end without a tangent is straight. */
#pragma once

#include "io/formats/dxf/curves.h"

/* @record is a SPLINE, or the part of a HATCH that is one edge. */
RbpTraced rbp_dxf_trace_spline(RbpTracer *tracer, const RbpDxfRecord *record);
