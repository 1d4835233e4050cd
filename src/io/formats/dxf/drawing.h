/* A drawing's model space as flat chains of points, with every block inserted. If that is empty, a layout of
 * paper space takes its place. */
#pragma once

#include "io/formats/dxf/curves.h"

#define RBP_NOT_A_FILL 0
#define RBP_MIN_TRACED_SIZE 64      /* curves are never coarser than for a raster of this size */
#define RBP_SMALLEST_DRAWING 1e-100 /* anything smaller counts as a point */

typedef struct {
  const RbpDxfRecord *record;
  const RbpDxfLayer *layer; /* its own, or its insert's if that is 0 */
  guint first, count;       /* its points; none if it could not be read */
  gboolean is_closed;
  gboolean is_hidden; /* by a layer that is frozen or switched off */
  guint fill_id;      /* RBP_NOT_A_FILL, or a number that the loops of one fill share */
  int levels;         /* as in RbpFill */
  double width;       /* of a wide polyline; the loops of its filled band are the next chains */
} RbpChain;

typedef struct {
  GArray *points, *chains;
  int units;
  GPtrArray *references; /* RbpDxfRecord: the blocks that are inserted, but whose content is in other files */
  gboolean is_on_paper;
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

#define RBP_NO_EXTENT ((RbpExtent){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}})

/* The longer side; negative if there is no extent. */
static inline double rbp_extent_size(RbpExtent extent) {
  return MAX(extent.high.x - extent.low.x, extent.high.y - extent.low.y);
}

void rbp_extent_add_chain(RbpExtent *extent, const RbpDrawing *drawing, const RbpChain *chain);
