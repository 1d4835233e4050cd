/* An image on which annotated regions are painted. A colour stands for a label. */
#pragma once

#include "io/formats/annotations/json.h"
#include "io/raster/decoder.h"

#include <cairo.h>

typedef struct {
  const RbpSource *source;
  RbpRaster *raster;
  cairo_surface_t *surface; /* each pixel holds a place in @labels, which fits in 24 bits */
  cairo_t *cr;              /* fills the pixels whose centres lie inside a path */
  GArray *labels;           /* of doubles; the first is NAN, for the pixels of no region */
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

/* Fills the path, or strokes it if @line_width is above 0. Fails once the total painted area passes a
 * limit. */
gboolean rbp_regions_paint(RbpRegions *regions, double line_width, GError **error);

/* Paints one pixel, unless it lies outside. */
void rbp_regions_set_pixel(RbpRegions *regions, gint64 x, gint64 y);

/* The caller owns the raster. Fails if the options name a layer that no region has. */
RbpRaster *rbp_regions_finish(RbpRegions *regions, GError **error);

void rbp_regions_clear(RbpRegions *regions);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RbpRegions, rbp_regions_clear)
