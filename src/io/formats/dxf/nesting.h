/* Which outlines are holes. One that lies inside another is a hole in it, and one inside a hole is an island.
 * Outlines that cross or coincide lie side by side, so the shape is their union. */
#pragma once

#include "io/formats/dxf/scanline.h"

typedef struct {
  int depth;          /* 0 for an outermost outline, and odd for a hole */
  guint first, count; /* its range of the parents: the outlines directly around it */
} RbpNest;

typedef struct {
  RbpNest *nests;  /* for each outline */
  GArray *parents; /* guint */
} RbpNesting;

/* NULL if the scan passes its limit of work. */
RbpNesting *rbp_nesting_new(RbpScanline *scan, const RbpOutlines *outlines, const RbpPixelGrid *grid);
void rbp_nesting_free(RbpNesting *nesting);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpNesting, rbp_nesting_free)
