/* A row of pixels is cut into horizontal slices, in each of which the shape is a few trapezoids. If only the
 * pixels' centres count, the one slice is the line through them. Otherwise a slice ends at every vertex and
 * wherever two edges cross, so that no thin part is missed and two parts that touch leave no gap. */
#include "io/formats/dxf/rasterise.h"

#include "io/formats/dxf/nesting.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define NOISE 1e-6     /* in pixels: a gap, a slice or an overhang that is no larger is a rounding error */
#define AGREEMENT 0.98 /* fills and outlines agree if they share this much of the shape */

enum { BY_LINES, BY_FILLS, KINDS };

typedef struct {
  RbpScanline *scan;
  const RbpNesting *nesting;
  const RbpOutline *outlines;
  RbpScaling scaling;
  int width;
  int slices;        /* of the row so far */
  int *steps;        /* at each pixel of the row, how many more trapezoids take it than the one before */
  int *open_holes;   /* for each outline, how many of its holes the scan is in */
  int covers[KINDS]; /* how many outlines it is in, but in none of their holes */
  double length, lengths[KINDS], shared; /* scanned inside the shape, each kind, and both kinds */
} Painter;

static void pass(Painter *self, const RbpCrossing *crossing) {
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

static void take_trapezoid(Painter *self, const RbpEdge *left, const RbpEdge *right, double top,
                           double bottom) {
  double l0 = rbp_edge_x(left, top), l1 = rbp_edge_x(left, bottom);
  double r0 = rbp_edge_x(right, top), r1 = rbp_edge_x(right, bottom);
  double first = ceil(l0 - 0.5 - NOISE), end = ceil(r0 - 0.5 - NOISE);
  if (self->scaling == RBP_SCALING_ALL) {
    first = ceil(MAX(l0, l1) - NOISE);
    end = floor(MIN(r0, r1) + NOISE);
  } else if (self->scaling == RBP_SCALING_ANY) {
    first = floor(MIN(l0, l1) + NOISE);
    end = ceil(MAX(r0, r1) - NOISE);
  }
  if (first < end && r0 - l0 + r1 - l1 > NOISE) {
    self->steps[(int)CLAMP(first, 0, self->width)]++;
    self->steps[(int)CLAMP(end, 0, self->width)]--;
  }
}

/* The scan is in the middle of the slice. */
static void paint_slice(Painter *self, double top, double bottom) {
  self->slices++;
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
    } else if (left && ahead > NOISE) {
      take_trapezoid(self, left, crossings[i].edge, top, bottom);
      left = NULL;
    }
  }
}

/* The first height below @top at which two neighbours of the scan cross, or else @bottom. */
static double first_swap(const RbpScanline *scan, double top, double bottom) {
  double first = bottom;
  for (guint i = 1; i < scan->crossings->len; i++) {
    const RbpEdge *left = g_array_index(scan->crossings, RbpCrossing, i - 1).edge,
                  *right = g_array_index(scan->crossings, RbpCrossing, i).edge;
    double above = rbp_edge_x(right, top) - rbp_edge_x(left, top);
    double below = rbp_edge_x(right, bottom) - rbp_edge_x(left, bottom);
    double y = MIN(above, below) < -NOISE ? top + (bottom - top) * above / (above - below) : bottom;
    first = y > top + NOISE && y < bottom - NOISE ? MIN(first, y) : first;
  }
  return first;
}

/* No vertex lies between @top and @bottom, so the scan may go back and forth there. */
static gboolean paint_between(Painter *self, double top, double bottom) {
  for (double end = bottom; bottom - top > NOISE;) {
    if (!rbp_scanline_move(self->scan, (top + end) / 2))
      return FALSE;
    double swap = first_swap(self->scan, top, end);
    if (swap == end) {
      paint_slice(self, top, end);
      top = end;
    }
    end = swap == end ? bottom : swap;
  }
  return TRUE;
}

/* The heights of the rows' edges and of the vertices, in order. */
static GArray *cuts_of(const RbpScanline *scan, int height) {
  GArray *cuts = g_array_new(FALSE, FALSE, sizeof(double));
  for (int i = 0; i <= height; i++)
    g_array_append_val(cuts, (double){i});
  for (guint i = 0; i < scan->edges->len; i++) {
    const RbpEdge *edge = &g_array_index(scan->edges, RbpEdge, i);
    g_array_append_vals(cuts, (double[]){CLAMP(edge->top.y, 0, height), CLAMP(edge->bottom.y, 0, height)}, 2);
  }
  rbp_heights_sort(cuts);
  return cuts;
}

static gboolean paint(Painter *self, guint8 *pixels, int height) {
  g_autoptr(GArray) cuts = self->scaling == RBP_SCALING_HALF ? NULL : cuts_of(self->scan, height);
  const double *cut = cuts ? &g_array_index(cuts, double, 0) : NULL;
  gboolean ok = TRUE;
  rbp_scanline_rewind(self->scan);
  for (int y = 0; ok && y < height; y++) {
    self->slices = 0;
    memset(self->steps, 0, (self->width + 1) * sizeof(int));
    if (!cut) {
      double centre = y + 0.5 + NOISE;
      ok = rbp_scanline_move(self->scan, centre);
      paint_slice(self, centre, centre);
    }
    for (; ok && cut && *cut < y + 1; cut++)
      ok = paint_between(self, cut[0], cut[1]);
    for (int x = 0, count = 0; x < self->width; x++) {
      count += self->steps[x];
      if (count >= (self->scaling == RBP_SCALING_ALL ? MAX(self->slices, 1) : 1))
        pixels[(gsize)y * self->width + x] = 1;
    }
  }
  return ok;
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
  g_autoptr(RbpNesting) nesting = rbp_nesting_new(scan, outlines, grid);
  g_autofree int *steps = g_new(int, grid->width + 1), *open_holes = g_new0(int, outlines->outlines->len);
  Painter painter = {scan,
                     nesting,
                     &g_array_index(outlines->outlines, RbpOutline, 0),
                     scaling,
                     grid->width,
                     .steps = steps,
                     .open_holes = open_holes};
  if (!nesting || !paint(&painter, pixels, grid->height))
    return rbp_fail(
        error, RBP_ERROR_LIMIT,
        _("filling the drawing’s outlines takes more than the limit of 200 million steps. Choose a layer, "
          "or export just the outline"));
  *is_mixed = painter.lengths[BY_LINES] > 0 && painter.lengths[BY_FILLS] > 0 &&
              painter.shared < AGREEMENT * painter.length;
  return TRUE;
}
