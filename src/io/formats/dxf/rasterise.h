/* From outlines to pixels. */
#pragma once

#include "io/formats/dxf/scanline.h"
#include "model/scale.h"

/* A grid whose longest side is @size, with @extent in its middle. The other side is rounded to whole pixels,
 * and upward if it @holds_all. */
RbpPixelGrid rbp_pixel_grid_around(RbpExtent extent, int size, gboolean holds_all);

/* Sets to 1 those of the grid's @pixels whose centre, all or any is inside, as @scaling says. Sets @is_mixed
 * if outlines and fills both occur and mark different areas. */
gboolean rbp_outlines_rasterise(const RbpDrawing *drawing, const RbpOutlines *outlines,
                                const RbpPixelGrid *grid, RbpScaling scaling, guint8 *pixels,
                                gboolean *is_mixed, GError **error);

/* Visits the slices of the shape, in the grid's coordinates, as an RbpGeometry does. */
gboolean rbp_outlines_slice(const RbpDrawing *drawing, const RbpOutlines *outlines, const RbpPixelGrid *grid,
                            RbpSliceVisitor *visitor, gpointer data);
