/* From outlines to pixels. */
#pragma once

#include "io/formats/dxf/outlines.h"
#include "io/raster/raster.h"

/* A raster with y upward, whose longest side is @size. By @scaling, a pixel is shape if its centre, all of it
 * or any of it is inside. Sets @is_mixed if outlines and fills both occur and mark different areas. */
RbpRaster *rbp_outlines_rasterise(const RbpDrawing *drawing, const RbpOutlines *outlines, int size,
                                  RbpScaling scaling, gboolean *is_mixed, GError **error);
