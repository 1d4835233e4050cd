#include "model/grid.h"

#include <string.h>

static RbpGrid *grid_with_room(int width, int height) {
  RbpGrid *grid = g_new0(RbpGrid, 1);
  grid->xs = g_new0(int, width + 1);
  grid->ys = g_new0(int, height + 1);
  return grid;
}

/* Every cell must be all shape or all background. */
static void sum_gains(RbpGrid *grid, const RbpMask *mask) {
  gsize stride = grid->width + 1;
  grid->table = g_new0(int, stride *(grid->height + 1));
  for (int y = 0; y < grid->height; y++) {
    const guint8 *pixels = rbp_mask_row(mask, grid->ys[y]);
    const int *above = grid->table + y * stride;
    int *below = grid->table + (y + 1) * stride;
    int height = grid->ys[y + 1] - grid->ys[y], in_row = 0;
    for (int x = 0; x < grid->width; x++) {
      in_row += (2 * pixels[grid->xs[x]] - 1) * (grid->xs[x + 1] - grid->xs[x]);
      below[x + 1] = above[x + 1] + in_row * height;
    }
  }
  grid->shape_pixels = rbp_mask_shape_pixels(mask);
}

RbpGrid *rbp_grid_new(const RbpMask *mask) {
  RbpGrid *grid = grid_with_room(mask->width, mask->height);
  grid->width = mask->width;
  grid->height = mask->height;
  for (int x = 0; x <= mask->width; x++)
    grid->xs[x] = x;
  for (int y = 0; y <= mask->height; y++)
    grid->ys[y] = y;
  sum_gains(grid, mask);
  return grid;
}

RbpGrid *rbp_grid_new_reduced(const RbpMask *mask) {
  RbpRect bounds = rbp_mask_bounds(mask);
  RbpGrid *grid = grid_with_room(mask->width, mask->height);
  g_autofree guint8 *differs = g_malloc0(mask->width); /* from the column on its left */
  for (int y = bounds.top; y < bounds.bottom; y++) {
    const guint8 *row = rbp_mask_row(mask, y);
    if (y > bounds.top && memcmp(row, row - mask->width, mask->width) == 0)
      continue;
    grid->ys[grid->height++] = y;
    for (int x = bounds.left + 1; x < bounds.right; x++)
      differs[x] |= row[x] ^ row[x - 1];
  }
  for (int x = bounds.left; x < bounds.right; x++)
    if (x == bounds.left || differs[x])
      grid->xs[grid->width++] = x;
  grid->xs[grid->width] = bounds.right;
  grid->ys[grid->height] = bounds.bottom;
  sum_gains(grid, mask);
  return grid;
}

RbpGrid *rbp_grid_new_coarser(const RbpGrid *grid, int factor) {
  int width = (grid->width + factor - 1) / factor, height = (grid->height + factor - 1) / factor;
  RbpGrid *coarse = grid_with_room(width, height);
  coarse->width = width;
  coarse->height = height;
  coarse->shape_pixels = grid->shape_pixels;
  coarse->table = g_new(int, (gsize)(width + 1) * (height + 1));
  for (int y = 0; y <= height; y++) {
    int fine_y = MIN(y * factor, grid->height);
    coarse->ys[y] = grid->ys[fine_y];
    for (int x = 0; x <= width; x++) {
      int fine_x = MIN(x * factor, grid->width);
      coarse->xs[x] = grid->xs[fine_x];
      coarse->table[(gsize)y * (width + 1) + x] = rbp_grid_gain(grid, (RbpRect){0, 0, fine_x, fine_y});
    }
  }
  return coarse;
}

void rbp_grid_free(RbpGrid *grid) {
  g_free(grid->xs);
  g_free(grid->ys);
  g_free(grid->table);
  g_free(grid);
}

int rbp_edges_locate(const int *edges, int count, int position) {
  int low = -1, high = count;
  while (low < high) {
    int middle = (low + high + 1) / 2;
    if (edges[middle] <= position)
      low = middle;
    else
      high = middle - 1;
  }
  return low;
}

static int nearest_edge(const int *edges, int count, int position) {
  int before = rbp_edges_locate(edges, count, position);
  if (before < 0 || before == count)
    return MAX(before, 0);
  return position - edges[before] <= edges[before + 1] - position ? before : before + 1;
}

RbpRect rbp_grid_from_pixels(const RbpGrid *grid, RbpRect pixels) {
  return (RbpRect){
      nearest_edge(grid->xs, grid->width, pixels.left), nearest_edge(grid->ys, grid->height, pixels.top),
      nearest_edge(grid->xs, grid->width, pixels.right), nearest_edge(grid->ys, grid->height, pixels.bottom)};
}

GArray *rbp_grid_snap(const RbpGrid *grid, const RbpRect *pixels, int count) {
  GArray *cells = rbp_rects_new();
  for (int i = 0; i < count; i++) {
    RbpRect rect = rbp_grid_from_pixels(grid, pixels[i]);
    if (!rbp_rect_is_empty(rect))
      g_array_append_val(cells, rect);
  }
  return cells;
}

GArray *rbp_grid_to_pixel_list(const RbpGrid *grid, const RbpRect *cells, int count) {
  GArray *pixels = rbp_rects_new();
  for (int i = 0; i < count; i++)
    if (!rbp_rect_is_empty(cells[i])) {
      RbpRect rect = rbp_grid_to_pixels(grid, cells[i]);
      g_array_append_val(pixels, rect);
    }
  return pixels;
}

static int compare_more_gain(gconstpointer a, gconstpointer b, gpointer grid) {
  return rbp_grid_gain(grid, *(const RbpRect *)b) - rbp_grid_gain(grid, *(const RbpRect *)a);
}

GArray *rbp_grid_strongest(const RbpGrid *grid, const RbpRect *cells, int count, int most) {
  GArray *strongest = rbp_rects_new();
  for (int i = 0; i < count; i++)
    if (!rbp_rect_is_empty(cells[i]) && rbp_grid_gain(grid, cells[i]) > 0)
      g_array_append_val(strongest, cells[i]);
  g_array_sort_with_data(strongest, compare_more_gain, (gpointer)grid);
  return g_array_set_size(strongest, MIN(strongest->len, (guint)most));
}
