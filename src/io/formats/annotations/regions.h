/* A sheet on which annotated regions are painted, each with its label. */
#pragma once

#include "io/raster/decoder.h"

#include <cairo.h>

typedef struct {
  const RbpSource *source;
  RbpRaster *raster;
  cairo_surface_t *surface; /* each pixel holds its label plus 1, or 0 */
  cairo_t *cr;              /* fills the pixels whose centres lie inside a path */
  guint32 ink;
  gboolean is_beneath; /* a label that is not asked for must hide none that is */
  double painted;      /* pixels, counted by bounding boxes */
} RbpRegions;

/* No corner may lie further off, since Cairo's numbers would overflow. */
#define RBP_MAX_REGION_COORDINATE 1e6

/* The labels that a sheet can hold are from 0 to this. */
#define RBP_MAX_REGION_LABEL 16777214

gboolean rbp_regions_begin(RbpRegions *sheet, const RbpSource *source, double width, double height,
                           GError **error);

/* Lists @name, which may be NULL, among the source's layers. Unless the options leave that layer out, makes
 * it the one to paint with and returns TRUE. A label of -1 erases. */
gboolean rbp_regions_take(RbpRegions *sheet, int label, const char *name);

/* Fills the path, or with @line_width strokes it. Fails once the regions have taken too much painting. */
gboolean rbp_regions_paint(RbpRegions *sheet, double line_width, GError **error);

/* Paints one pixel, unless it lies outside. */
void rbp_regions_dot(RbpRegions *sheet, gint64 x, gint64 y);

/* Gives away the raster. Fails if the options name a layer that no region has. */
RbpRaster *rbp_regions_finish(RbpRegions *sheet, GError **error);

void rbp_regions_clear(RbpRegions *sheet);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RbpRegions, rbp_regions_clear)
