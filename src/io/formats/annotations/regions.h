/* An image on which annotated regions are painted, each with its label as the colour. */
#pragma once

#include "io/raster/decoder.h"

#include <cairo.h>

typedef struct {
  const RbpSource *source;
  RbpRaster *raster;
  cairo_surface_t *surface; /* each pixel holds its label plus 1, or 0 */
  cairo_t *cr;              /* fills the pixels whose centres lie inside a path */
  guint32 colour;
  gboolean is_beneath; /* the label is not asked for, so it must not cover one that is */
  double painted;      /* pixels, counted by bounding boxes */
} RbpRegions;

/* Larger coordinates would overflow Cairo's numbers. */
#define RBP_MAX_REGION_COORDINATE 1e6

/* A label plus 1 must fit in the 24 bits of a colour. */
#define RBP_MAX_REGION_LABEL 16777214

gboolean rbp_regions_begin(RbpRegions *regions, const RbpSource *source, double width, double height,
                           GError **error);

/* Selects the label to paint with; -1 erases. Adds @name, which may be NULL, to the source's layers. Returns
 * FALSE if the options leave that layer out. */
gboolean rbp_regions_select(RbpRegions *regions, int label, const char *name);

/* Fills the path, or strokes it if @line_width is above 0. Fails once the total painted area passes a
 * limit. */
gboolean rbp_regions_paint(RbpRegions *regions, double line_width, GError **error);

/* Paints one pixel, unless it lies outside. */
void rbp_regions_set_pixel(RbpRegions *regions, gint64 x, gint64 y);

/* The caller owns the raster. Fails if the options name a layer that no region has. */
RbpRaster *rbp_regions_finish(RbpRegions *regions, GError **error);

void rbp_regions_clear(RbpRegions *regions);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RbpRegions, rbp_regions_clear)
