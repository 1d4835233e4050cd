#include "io/formats/dxf/scanline.h"

#define MAX_WORK 200000000

static int compare(double a, double b) {
  return (a > b) - (a < b);
}

static int compare_tops(gconstpointer a, gconstpointer b) {
  return compare(((const RbpEdge *)a)->top.y, ((const RbpEdge *)b)->top.y);
}

static int compare_crossings(gconstpointer a, gconstpointer b) {
  return compare(((const RbpCrossing *)a)->x, ((const RbpCrossing *)b)->x);
}

static int compare_heights(gconstpointer a, gconstpointer b) {
  return compare(*(const double *)a, *(const double *)b);
}

void rbp_edges_add(GArray *edges, RbpXY from, RbpXY to, const RbpLink *link) {
  RbpEdge edge = from.y < to.y ? (RbpEdge){from, to, link} : (RbpEdge){to, from, link};
  if (from.y != to.y)
    g_array_append_val(edges, edge);
}

double rbp_edges_distance(const RbpEdge *left, const RbpEdge *right, double top, double bottom) {
  RbpTrapezoid gap = rbp_edges_trapezoid(left, right, top, bottom);
  double slope = MIN(fabs(gap.left[1] - gap.left[0]), fabs(gap.right[1] - gap.right[0])) /
                 MAX(bottom - top, RBP_GEOMETRY_NOISE);
  return MAX(gap.right[0] - gap.left[0], gap.right[1] - gap.left[1]) / sqrt(1 + slope * slope);
}

static void add_edges(GArray *edges, const RbpDrawing *drawing, const RbpLink *link,
                      const RbpPixelGrid *grid) {
  RbpXY from = rbp_pixel_grid_point(grid, link->from);
  for (guint i = 0; i <= link->chain->count; i++) {
    RbpXY to = rbp_pixel_grid_point(grid, i < link->chain->count ? rbp_chain_point(drawing, link->chain, i)
                                                                 : link->to);
    rbp_edges_add(edges, from, to, link);
    from = to;
  }
}

RbpScanline *rbp_scanline_new(const RbpDrawing *drawing, const RbpOutlines *outlines,
                              const RbpPixelGrid *grid) {
  GArray *edges = g_array_new(FALSE, FALSE, sizeof(RbpEdge));
  for (guint i = 0; i < outlines->links->len; i++)
    add_edges(edges, drawing, &g_array_index(outlines->links, RbpLink, i), grid);
  RbpScanline *scan = rbp_scanline_new_of_edges(edges, outlines->outlines->len);
  scan->drawing = drawing;
  return scan;
}

RbpScanline *rbp_scanline_new_of_edges(GArray *edges, guint outline_count) {
  RbpScanline *scan = g_new(RbpScanline, 1);
  *scan = (RbpScanline){edges, g_array_new(FALSE, FALSE, sizeof(RbpCrossing)), 0,
                        g_new0(guint64, outline_count), .work_left = MAX_WORK};
  g_array_sort(edges, compare_tops);
  return scan;
}

void rbp_scanline_free(RbpScanline *scan) {
  g_array_unref(scan->edges);
  g_array_unref(scan->crossings);
  g_free(scan->sums);
  g_free(scan);
}

void rbp_scanline_rewind(RbpScanline *scan) {
  scan->next = 0;
  g_array_set_size(scan->crossings, 0);
}

gboolean rbp_scanline_move(RbpScanline *scan, double y) {
  for (; scan->next < scan->edges->len && g_array_index(scan->edges, RbpEdge, scan->next).top.y <= y;
       scan->next++)
    g_array_append_val(scan->crossings, ((RbpCrossing){0, &g_array_index(scan->edges, RbpEdge, scan->next)}));
  RbpCrossing *crossings = (RbpCrossing *)(void *)scan->crossings->data;
  guint count = 0;
  gboolean is_sorted = TRUE;
  for (guint i = 0; i < scan->crossings->len; i++) {
    const RbpEdge *edge = crossings[i].edge;
    if (edge->bottom.y <= y)
      continue;
    crossings[count] = (RbpCrossing){rbp_edge_x(edge, y), edge};
    is_sorted &= count == 0 || crossings[count - 1].x <= crossings[count].x;
    count++;
  }
  g_array_set_size(scan->crossings, count);
  if (!is_sorted)
    g_array_sort(scan->crossings, compare_crossings);
  scan->work_left -= 1 + (gint64)count * (is_sorted ? 1 : g_bit_storage(count));
  return scan->work_left > 0;
}

/* The first height below @top at which two neighbours of the scan cross, or else @bottom. */
static double first_swap(const RbpScanline *scan, double top, double bottom) {
  double first = bottom;
  for (guint i = 1; i < scan->crossings->len; i++) {
    const RbpEdge *left = g_array_index(scan->crossings, RbpCrossing, i - 1).edge,
                  *right = g_array_index(scan->crossings, RbpCrossing, i).edge;
    double above = rbp_edge_x(right, top) - rbp_edge_x(left, top);
    double below = rbp_edge_x(right, bottom) - rbp_edge_x(left, bottom);
    double y =
        MIN(above, below) < -RBP_GEOMETRY_NOISE ? top + (bottom - top) * above / (above - below) : bottom;
    first = y > top + RBP_GEOMETRY_NOISE && y < bottom - RBP_GEOMETRY_NOISE ? MIN(first, y) : first;
  }
  return first;
}

/* No vertex lies between @top and @bottom, so the scan may go back and forth there. */
static gboolean slice_between(RbpScanline *scan, double top, double bottom, RbpScanlineVisitor *visitor,
                              gpointer data) {
  for (double end = bottom; bottom - top > RBP_GEOMETRY_NOISE;) {
    if (!rbp_scanline_move(scan, (top + end) / 2))
      return FALSE;
    double swap = first_swap(scan, top, end);
    if (swap == end && !visitor(top, end, data))
      return FALSE;
    top = swap == end ? end : top;
    end = swap == end ? bottom : swap;
  }
  return TRUE;
}

gboolean rbp_scanline_slice(RbpScanline *scan, int first, int end, RbpScanlineVisitor *visitor,
                            gpointer data) {
  g_autoptr(GArray) cuts = g_array_new(FALSE, FALSE, sizeof(double));
  for (int y = first; y <= end; y++)
    g_array_append_val(cuts, (double){y});
  for (guint i = 0; i < scan->edges->len; i++) {
    const RbpEdge *edge = &g_array_index(scan->edges, RbpEdge, i);
    g_array_append_vals(cuts, (double[]){CLAMP(edge->top.y, first, end), CLAMP(edge->bottom.y, first, end)},
                        2);
  }
  rbp_heights_sort(cuts);
  rbp_scanline_rewind(scan);
  gboolean ok = TRUE;
  for (guint i = 1; ok && i < cuts->len; i++)
    ok = slice_between(scan, g_array_index(cuts, double, i - 1), g_array_index(cuts, double, i), visitor,
                       data);
  return ok;
}

gboolean rbp_scanline_visit_centres(RbpScanline *scan, int height, RbpScanlineVisitor *visitor,
                                    gpointer data) {
  gboolean ok = TRUE;
  rbp_scanline_rewind(scan);
  for (int y = 0; ok && y < height; y++) {
    double centre = y + 0.5 + RBP_GEOMETRY_NOISE;
    ok = rbp_scanline_move(scan, centre) && visitor(centre, centre, data);
  }
  return ok;
}

void rbp_heights_sort(GArray *heights) {
  g_array_sort(heights, compare_heights);
  guint count = 0;
  for (guint i = 0; i < heights->len; i++)
    if (count == 0 || g_array_index(heights, double, i) > g_array_index(heights, double, count - 1))
      g_array_index(heights, double, count++) = g_array_index(heights, double, i);
  g_array_set_size(heights, count);
}
