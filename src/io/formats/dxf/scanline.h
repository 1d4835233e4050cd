/* Outlines as straight edges on the pixel grid, and where a horizontal line that moves down crosses them. */
#pragma once

#include "io/formats/dxf/outlines.h"

/* Pixel (x, y) has its top left corner at (left + x / scale, top − y / scale) of the drawing. */
typedef struct {
  int width, height;
  double left, top, scale;
} RbpPixelGrid;

static inline RbpXY rbp_pixel_grid_point(const RbpPixelGrid *grid, RbpXY at) {
  return (RbpXY){grid->scale * (at.x - grid->left), grid->scale * (grid->top - at.y)};
}

typedef struct {
  RbpXY top, bottom;
  const RbpLink *link;
} RbpEdge;

static inline double rbp_edge_x(const RbpEdge *edge, double y) {
  return edge->top.x + (edge->bottom.x - edge->top.x) * ((y - edge->top.y) / (edge->bottom.y - edge->top.y));
}

typedef struct {
  double x;
  const RbpEdge *edge;
} RbpCrossing;

typedef struct {
  GArray *edges;     /* RbpEdge, by their tops; none is horizontal */
  GArray *crossings; /* RbpCrossing, from the left */
  guint next;        /* the first edge that the line has not reached */
  guint64 *sums;     /* for each outline, of the keys that have been passed; all 0 between lines */
  gint64 work_left;  /* reading fails when this reaches 0 */
} RbpScanline;

/* @outlines must outlive the scan. */
RbpScanline *rbp_scanline_new(const RbpDrawing *drawing, const RbpOutlines *outlines,
                              const RbpPixelGrid *grid);
void rbp_scanline_free(RbpScanline *scan);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpScanline, rbp_scanline_free)

void rbp_scanline_rewind(RbpScanline *scan);

/* Moves the line down to @y. FALSE if that passes the limit of work. */
gboolean rbp_scanline_move(RbpScanline *scan, double y);

/* Passes a crossing; all of a line's must be passed in order. Returns 1 if that enters the edge's outline, −1
 * if it leaves it, and otherwise 0. */
static inline int rbp_scanline_pass(RbpScanline *scan, const RbpCrossing *crossing) {
  guint64 *sum = &scan->sums[crossing->edge->link->outline], before = *sum;
  *sum ^= crossing->edge->link->key;
  return (*sum != 0) - (before != 0);
}

/* Sorts an array of doubles, and keeps one of each. */
void rbp_heights_sort(GArray *heights);
