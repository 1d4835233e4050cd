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

static void add_edges(GArray *edges, const RbpDrawing *drawing, const RbpLink *link,
                      const RbpPixelGrid *grid) {
  RbpXY from = rbp_pixel_grid_point(grid, link->from);
  for (guint i = 0; i <= link->chain->count; i++) {
    RbpXY to = rbp_pixel_grid_point(grid, i < link->chain->count ? rbp_chain_point(drawing, link->chain, i)
                                                                 : link->to);
    RbpEdge edge = from.y < to.y ? (RbpEdge){from, to, link} : (RbpEdge){to, from, link};
    if (from.y != to.y)
      g_array_append_val(edges, edge);
    from = to;
  }
}

RbpScanline *rbp_scanline_new(const RbpDrawing *drawing, const RbpOutlines *outlines,
                              const RbpPixelGrid *grid) {
  RbpScanline *scan = g_new(RbpScanline, 1);
  *scan = (RbpScanline){g_array_new(FALSE, FALSE, sizeof(RbpEdge)),
                        g_array_new(FALSE, FALSE, sizeof(RbpCrossing)), 0,
                        g_new0(guint64, outlines->outlines->len), MAX_WORK};
  for (guint i = 0; i < outlines->links->len; i++)
    add_edges(scan->edges, drawing, &g_array_index(outlines->links, RbpLink, i), grid);
  g_array_sort(scan->edges, compare_tops);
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

void rbp_heights_sort(GArray *heights) {
  g_array_sort(heights, compare_heights);
  guint count = 0;
  for (guint i = 0; i < heights->len; i++)
    if (count == 0 || g_array_index(heights, double, i) > g_array_index(heights, double, count - 1))
      g_array_index(heights, double, count++) = g_array_index(heights, double, i);
  g_array_set_size(heights, count);
}
