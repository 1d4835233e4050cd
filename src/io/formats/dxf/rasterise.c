/* A row of pixels is cut into horizontal slices, in each of which the shape is a few trapezoids. If only the
 * pixels' centres count, the one slice is the line through them. Otherwise a slice ends at every vertex and
 * wherever two edges cross, so that no thin part is missed and two parts that touch leave no gap. */
#include "io/formats/dxf/rasterise.h"

#include "io/formats/dxf/nesting.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define NOISE RBP_GEOMETRY_NOISE
#define AGREEMENT 0.98 /* fills and outlines agree if they share this much of the shape */

/* Two fills that meet along a curve may have different chords for it. A gap between them is a seam if it is
 * no wider than this, in pixels, and a loop with at least so many points may be such a curve. */
#define CURVED_SEAM 0.06
#define CURVED_POINTS 12
#define FLAT_SLOPE 8 /* an edge that goes this many times as far across as down is nearly horizontal */

enum { BY_LINES, BY_FILLS, KINDS };

typedef struct {
  RbpScanline *scan;
  const RbpNesting *nesting;
  const RbpOutline *outlines;
  RbpSliceVisitor *visitor;
  gpointer data;
  double seam;                           /* a gap between curved fills that is no wider is closed */
  GArray *trapezoids;                    /* of the slice */
  int *open_holes;                       /* for each outline, how many of its holes the scan is in */
  int covers[KINDS];                     /* how many outlines it is in, but in none of their holes */
  double length, lengths[KINDS], shared; /* scanned inside the shape, each kind, and both kinds */
} Slicer;

typedef struct {
  RbpScaling scaling;
  int width, height, y;
  int slices; /* of the row so far */
  int *steps; /* at each pixel of the row, how many more trapezoids take it than the one before */
  guint8 *pixels;
} Painter;

static void pass(Slicer *self, const RbpCrossing *crossing) {
  guint index = crossing->edge->link->outline;
  const RbpNest *nest = &self->nesting->nests[index];
  int change = rbp_scanline_pass(self->scan, crossing);
  int *covers = &self->covers[self->outlines[index].fill_id == RBP_NOT_A_FILL ? BY_LINES : BY_FILLS];
  if (change == 0 || nest->depth >= self->outlines[index].levels)
    return;
  if (nest->depth % 2 == 0) {
    *covers += self->open_holes[index] == 0 ? change : 0;
    return;
  }
  self->scan->work_left -= nest->count;
  for (guint i = 0; i < nest->count; i++) {
    guint parent = g_array_index(self->nesting->parents, guint, nest->first + i);
    gboolean was_whole = self->open_holes[parent] == 0;
    self->open_holes[parent] += change;
    if (self->scan->sums[parent] != 0)
      *covers += (self->open_holes[parent] == 0) - was_whole;
  }
}

static gboolean is_seam(const Slicer *self, const RbpEdge *left, const RbpEdge *right, double top,
                        double bottom) {
  const RbpChain *a = left->link->chain, *b = right->link->chain;
  if (self->seam == 0 || MAX(a->count, b->count) < CURVED_POINTS)
    return FALSE;
  if (a->fill_id != b->fill_id)
    return rbp_edges_distance(left, right, top, bottom) <= self->seam;
  /* At the top or bottom of a hole, the fill in it may not have begun. */
  RbpTrapezoid gap = rbp_edges_trapezoid(left, right, top, bottom);
  double inward = gap.left[0] - gap.left[1], outward = gap.right[1] - gap.right[0];
  return a->fill_id != RBP_NOT_A_FILL && bottom - top <= self->seam && inward * outward > 0 &&
         MIN(fabs(inward), fabs(outward)) > FLAT_SLOPE * (bottom - top);
}

/* The scan is in the middle of the slice. */
static gboolean cut_slice(double top, double bottom, gpointer data) {
  Slicer *self = data;
  g_array_set_size(self->trapezoids, 0);
  const RbpCrossing *crossings = (const RbpCrossing *)(void *)self->scan->crossings->data;
  const RbpEdge *left = NULL;
  for (guint i = 0, count = self->scan->crossings->len; i < count; i++) {
    pass(self, &crossings[i]);
    gboolean in_lines = self->covers[BY_LINES] > 0, in_fills = self->covers[BY_FILLS] > 0;
    double ahead = i + 1 < count ? crossings[i + 1].x - crossings[i].x : 1;
    if (in_lines || in_fills) {
      left = left ? left : crossings[i].edge;
      self->length += ahead;
      self->lengths[BY_LINES] += in_lines * ahead;
      self->lengths[BY_FILLS] += in_fills * ahead;
      self->shared += (in_lines && in_fills) * ahead;
    } else if (left && ahead > NOISE &&
               !(i + 1 < count && is_seam(self, crossings[i].edge, crossings[i + 1].edge, top, bottom))) {
      g_array_append_vals(self->trapezoids,
                          (RbpTrapezoid[]){rbp_edges_trapezoid(left, crossings[i].edge, top, bottom)}, 1);
      left = NULL;
    }
  }
  return self->visitor(
      &(RbpSlice){top, bottom, (const RbpTrapezoid *)(void *)self->trapezoids->data, self->trapezoids->len},
      self->data);
}

/* Visits the lines through the centres of the grid's rows, or else all slices, with a row more at each end.
 */
static gboolean sweep(Slicer *self, const RbpOutlines *outlines, const RbpPixelGrid *grid,
                      gboolean is_centres) {
  g_autoptr(RbpNesting) nesting = rbp_nesting_new(self->scan, outlines, grid);
  g_autoptr(GArray) trapezoids = g_array_new(FALSE, FALSE, sizeof(RbpTrapezoid));
  g_autofree int *open_holes = g_new0(int, outlines->outlines->len);
  self->nesting = nesting;
  self->outlines = &g_array_index(outlines->outlines, RbpOutline, 0);
  self->trapezoids = trapezoids;
  self->open_holes = open_holes;
  return nesting && (is_centres ? rbp_scanline_visit_centres(self->scan, grid->height, cut_slice, self)
                                : rbp_scanline_slice(self->scan, -1, grid->height + 1, cut_slice, self));
}

static void end_row(Painter *self) {
  int needed = self->scaling == RBP_SCALING_ALL ? MAX(self->slices, 1) : 1;
  for (int x = 0, count = 0; x < self->width; x++) {
    count += self->steps[x];
    if (count >= needed)
      self->pixels[(gsize)self->y * self->width + x] = 1;
  }
  memset(self->steps, 0, (self->width + 1) * sizeof(int));
  self->slices = 0;
}

static gboolean paint_slice(const RbpSlice *slice, gpointer data) {
  Painter *self = data;
  if (slice->top < 0 || slice->top >= self->height)
    return TRUE;
  if ((int)slice->top != self->y)
    end_row(self);
  self->y = (int)slice->top;
  self->slices++;
  for (guint i = 0; i < slice->count; i++) {
    int first = 0, end = 0;
    if (rbp_trapezoid_pixels(&slice->trapezoids[i], self->scaling, self->width, &first, &end)) {
      self->steps[first]++;
      self->steps[end]--;
    }
  }
  return TRUE;
}

RbpPixelGrid rbp_pixel_grid_around(RbpExtent extent, int size, gboolean holds_all) {
  double scale = size / rbp_extent_size(extent);
  double across = scale * (extent.high.x - extent.low.x), down = scale * (extent.high.y - extent.low.y);
  double rounding = holds_all ? 1 - NOISE : 0.5;
  int width = MAX(1, (int)(across + rounding)), height = MAX(1, (int)(down + rounding));
  return (RbpPixelGrid){width, height, extent.low.x - (width - across) / 2 / scale,
                        extent.high.y + (height - down) / 2 / scale, scale};
}

gboolean rbp_outlines_rasterise(const RbpDrawing *drawing, const RbpOutlines *outlines,
                                const RbpPixelGrid *grid, RbpScaling scaling, guint8 *pixels,
                                gboolean *is_mixed, GError **error) {
  g_autoptr(RbpScanline) scan = rbp_scanline_new(drawing, outlines, grid);
  g_autofree int *steps = g_new0(int, grid->width + 1);
  Painter painter = {scaling, grid->width, grid->height, .steps = steps};
  painter.pixels = pixels;
  Slicer slicer = {scan, .visitor = paint_slice, .data = &painter};
  if (!sweep(&slicer, outlines, grid, scaling == RBP_SCALING_HALF))
    return rbp_fail(
        error, RBP_ERROR_LIMIT,
        _("filling the drawing’s outlines takes more than the limit of 200 million steps. Choose a layer, "
          "or export just the outline"));
  end_row(&painter);
  *is_mixed = slicer.lengths[BY_LINES] > 0 && slicer.lengths[BY_FILLS] > 0 &&
              slicer.shared < AGREEMENT * slicer.length;
  return TRUE;
}

gboolean rbp_outlines_slice(const RbpDrawing *drawing, const RbpOutlines *outlines, const RbpPixelGrid *grid,
                            RbpSliceVisitor *visitor, gpointer data) {
  g_autoptr(RbpScanline) scan = rbp_scanline_new(drawing, outlines, grid);
  scan->work_left = RBP_GEOMETRY_WORK;
  return sweep(&(Slicer){scan, .visitor = visitor, .data = data, .seam = CURVED_SEAM}, outlines, grid, FALSE);
}
