/* Finds the nesting of any outlines, for their pixels. */
#pragma once

#include "io/formats/dxf/nest.h"
#include "io/formats/dxf/scanline.h"

/* That of right angles is exact. NULL if the scan passes its limit of work. */
RbpNesting *rbp_nesting_new(RbpScanline *scan, const RbpOutlines *outlines, const RbpPixelGrid *grid);
