/* Annotated regions as exact outlines. Each is filled by the even-odd rule, and hides the earlier ones. */
#pragma once

#include "io/formats/dxf/curves.h"
#include "io/raster/raster.h"

typedef struct RbpPolygons RbpPolygons;

/* On an image of this size. */
RbpPolygons *rbp_polygons_new(int width, int height);
void rbp_polygons_free(RbpPolygons *self);

/* Each of these adds a region. A negative @label erases. */
void rbp_polygons_add(RbpPolygons *self, const RbpXY *points, guint count, double label);
void rbp_polygons_add_circle(RbpPolygons *self, RbpXY centre, double radius, double label);

/* All that is within @radius of the line through @points. */
void rbp_polygons_add_line(RbpPolygons *self, const RbpXY *points, guint count, double radius, double label);

/* Gives a label to those pixels of @raster of which all or any is in the regions, and to no others. One that
 * has a label keeps it. @with_label_runs also sets those of the raster. FALSE if that is too much work. */
gboolean rbp_polygons_rasterise(const RbpPolygons *self, RbpScaling scaling, gboolean with_label_runs,
                                RbpRaster *raster);

/* Cairo fills a gap in a polygon that is just one pixel long. This takes the label from such pixels. */
void rbp_polygons_open_gaps(const RbpPolygons *self, RbpRaster *raster);

/* Takes @self. */
RbpGeometry rbp_polygons_geometry(RbpPolygons *self);
