/* Outlines as straight edges on the pixel grid, and where a horizontal line that moves down crosses them. */
#pragma once

#include "io/formats/dxf/outlines.h"
#include "io/raster/geometry.h"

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

/* Appends an RbpEdge, unless it would be horizontal. */
void rbp_edges_add(GArray *edges, RbpXY from, RbpXY to, const RbpLink *link);

static inline RbpTrapezoid rbp_edges_trapezoid(const RbpEdge *left, const RbpEdge *right, double top,
                                               double bottom) {
  return (RbpTrapezoid){{rbp_edge_x(left, top), rbp_edge_x(left, bottom)},
                        {rbp_edge_x(right, top), rbp_edge_x(right, bottom)},
                        1};
}

/* How far apart two edges are at most between those heights, at right angles to the steeper one. */
double rbp_edges_distance(const RbpEdge *left, const RbpEdge *right, double top, double bottom);

typedef struct {
  double x;
  const RbpEdge *edge;
} RbpCrossing;

typedef struct {
  GArray *edges;             /* RbpEdge, by their tops; none is horizontal */
  GArray *crossings;         /* RbpCrossing, from the left */
  guint next;                /* the first edge that the line has not reached */
  guint64 *sums;             /* for each outline, of the keys that have been passed; all 0 between lines */
  gint64 work_left;          /* reading fails when this reaches 0 */
  const RbpDrawing *drawing; /* NULL if it was made of edges */
} RbpScanline;

/* @drawing and @outlines must outlive the scan. */
RbpScanline *rbp_scanline_new(const RbpDrawing *drawing, const RbpOutlines *outlines,
                              const RbpPixelGrid *grid);

/* Takes @edges, which are in any order. Their links name outlines below @outline_count. */
RbpScanline *rbp_scanline_new_of_edges(GArray *edges, guint outline_count);
void rbp_scanline_free(RbpScanline *scan);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpScanline, rbp_scanline_free)

void rbp_scanline_rewind(RbpScanline *scan);

/* Moves the line down to @y. FALSE if that passes the limit of work. */
gboolean rbp_scanline_move(RbpScanline *scan, double y);

/* Called with the line in the middle of a slice. Returns whether to go on. */
typedef gboolean RbpScanlineVisitor(double top, double bottom, gpointer data);

/* Cuts the rows from @first to before @end into slices, and visits them from the top. A slice ends with its
 * row, at every vertex, and wherever two edges cross. FALSE if it did not reach the last. */
gboolean rbp_scanline_slice(RbpScanline *scan, int first, int end, RbpScanlineVisitor *visitor,
                            gpointer data);

/* The same with only the lines through the centres of @height rows, as slices of no height. */
gboolean rbp_scanline_visit_centres(RbpScanline *scan, int height, RbpScanlineVisitor *visitor,
                                    gpointer data);

/* Passes a crossing; all of a line's must be passed in order. Returns 1 if that enters the edge's outline, −1
 * if it leaves it, and otherwise 0. */
static inline int rbp_scanline_pass(RbpScanline *scan, const RbpCrossing *crossing) {
  guint64 *sum = &scan->sums[crossing->edge->link->outline], before = *sum;
  *sum ^= crossing->edge->link->key;
  return (*sum != 0) - (before != 0);
}

/* Sorts an array of doubles, and keeps one of each. */
void rbp_heights_sort(GArray *heights);
