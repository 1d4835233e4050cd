/* An image on which annotated regions are painted. A colour stands for a label. */
#pragma once

#include "io/formats/annotations/json.h"
#include "io/formats/annotations/polygons.h"
#include "io/raster/decoder.h"

#include <cairo.h>

typedef struct {
  const RbpSource *source;
  RbpRaster *raster;
  cairo_surface_t *surface; /* each pixel holds a place in @labels, which fits in 24 bits */
  cairo_t *cr;              /* fills the pixels whose centres lie inside a path */
  GArray *labels;           /* of doubles; the first is NAN, for the pixels of no region */
  RbpPolygons *polygons;    /* the same regions, exactly */
  gboolean has_outlines;    /* some are more than whole pixels */
  double label;
  guint32 colour;
  int unsure;          /* how many detections were left out for their scores */
  gboolean is_beneath; /* the label is not asked for, so it must not cover one that is */
  double painted;      /* pixels, counted by bounding boxes */
} RbpRegions;

/* Reads element @index of @list. Fails if it is missing, no finite number, or too large to draw. */
gboolean rbp_regions_coordinate(JsonNode *list, guint index, const char *format, double *value,
                                GError **error);

gboolean rbp_regions_begin(RbpRegions *regions, const RbpSource *source, double width, double height,
                           GError **error);

/* Selects the label to paint with; -1 erases. Adds @name, which may be NULL, to the source's layers. Returns
 * FALSE if the options leave that layer out, or if @region has a score that is not above the threshold. */
gboolean rbp_regions_select(RbpRegions *regions, JsonNode *region, double label, const char *name);

/* Each of these paints with the selected label, and fails once the total painted area passes a limit. */
gboolean rbp_regions_add_polygon(RbpRegions *regions, const RbpXY *points, guint count, GError **error);
gboolean rbp_regions_add_box(RbpRegions *regions, RbpXY corner, RbpXY opposite, GError **error);
gboolean rbp_regions_add_circle(RbpRegions *regions, RbpXY centre, double radius, GError **error);
gboolean rbp_regions_add_line(RbpRegions *regions, const RbpXY *points, guint count, double width,
                              GError **error);
gboolean rbp_regions_add_pixels(RbpRegions *regions, RbpRect pixels, GError **error);

/* The caller owns the raster. Fails if the options name a layer that no region has. */
RbpRaster *rbp_regions_finish(RbpRegions *regions, GError **error);

void rbp_regions_clear(RbpRegions *regions);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RbpRegions, rbp_regions_clear)
