/* A drawing's model space as flat chains of points, with every block inserted. */
#pragma once

#include "formats/dxf/curves.h"

typedef struct {
  const RbpDxfRecord *record;
  const char *layer;  /* its own, or its insert's if that is 0 */
  guint first, count; /* its points; none if it could not be read */
  gboolean is_closed;
} RbpChain;

typedef struct {
  GArray *points, *chains;
} RbpDrawing;

/* Curves are fine enough for a raster whose longest side is @size. @dxf must outlive the drawing. */
RbpDrawing *rbp_drawing_new(const RbpDxf *dxf, int size, GError **error);
void rbp_drawing_free(RbpDrawing *drawing);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpDrawing, rbp_drawing_free)

static inline RbpXY rbp_chain_point(const RbpDrawing *drawing, const RbpChain *chain, guint index) {
  return g_array_index(drawing->points, RbpXY, chain->first + index);
}

typedef struct {
  RbpXY low, high;
} RbpExtent;

/* Of a list of RbpChain pointers. */
RbpExtent rbp_drawing_extent(const RbpDrawing *drawing, const GPtrArray *chains);
