/* A wide polyline is a band: a loop around each segment, and a wedge that mitres each corner. */
#pragma once

#include "io/formats/dxf/curves.h"

RbpFill rbp_dxf_trace_band(RbpTracer *tracer, const RbpDxfRecord *record);
