#include "model/reach.h"

#include "model/error.h"

#include <glib/gi18n-lib.h>

/* Sizes in pixels such that wherever an allowed rectangle lies, rectangles of these sizes cover it. The
 * limits have one smallest size, since the least width never falls as the height grows. FALSE if there are no
 * such sizes. */
static gboolean list_smallest(const RbpGrid *grid, RbpSizeList *sizes) {
  const RbpSizeList *listed = &grid->sizes.listed;
  for (int i = 0; i < listed->count; i++)
    if (rbp_rules_allow_size(&grid->sizes, listed->items[i].width, listed->items[i].height))
      sizes->items[sizes->count++] = listed->items[i];
  if (listed->count > 0)
    return TRUE;
  for (int height = 1; height <= RBP_MAX_SIDE / grid->step && sizes->count == 0; height++) {
    RbpRange widths = rbp_grid_widths(grid, height);
    if (widths.least <= MIN(widths.most, RBP_MAX_SIDE))
      sizes->items[sizes->count++] = (RbpSize){widths.least * grid->step, height * grid->step};
  }
  return rbp_rect_equal(rbp_grid_whole_cells(grid), rbp_grid_frame(grid));
}

/* Marks the corners of each unblocked rectangle of @size, so that their running sums count the rectangles. */
static void mark_corners(const RbpGrid *grid, RbpSize size, int *marks) {
  g_autofree int *rights = rbp_edges_after(grid->xs, grid->width, size.width),
                 *bottoms = rbp_edges_after(grid->ys, grid->height, size.height);
  gsize stride = grid->width + 1;
  for (int top = 0; top < grid->height; top++)
    for (int left = 0; left < grid->width && bottoms[top]; left++)
      if (rights[left] && !rbp_grid_blocks(grid, (RbpRect){left, top, rights[left], bottoms[top]})) {
        marks[top * stride + left]++;
        marks[top * stride + rights[left]]--;
        marks[bottoms[top] * stride + left]--;
        marks[bottoms[top] * stride + rights[left]]++;
      }
}

RbpRect rbp_grid_find_unreachable(const RbpGrid *grid) {
  RbpSizeList sizes = {0};
  if (!grid->required || !rbp_rules_limit_size(&grid->sizes) || !list_smallest(grid, &sizes))
    return (RbpRect){0};
  for (int i = 0; i < sizes.count && !grid->blocked && grid->step == 1; i++)
    if (sizes.items[i].width <= grid->width && sizes.items[i].height <= grid->height)
      return (RbpRect){0};
  gsize stride = grid->width + 1;
  g_autofree int *marks = g_new0(int, stride *(grid->height + 1)), *counts = g_new0(int, stride);
  for (int i = 0; i < sizes.count; i++)
    mark_corners(grid, sizes.items[i], marks);
  for (int y = 0; y < grid->height; y++)
    for (int x = 0, in_row = 0; x < grid->width; x++) {
      in_row += marks[y * stride + x];
      counts[x] += in_row;
      if (counts[x] == 0 && rbp_grid_required(grid, rbp_rect_of_pixel(x, y)))
        return rbp_rect_of_pixel(x, y);
    }
  return (RbpRect){0};
}

/* Whether a rectangle that may overhang the frame could hold @cell. */
static gboolean reaches_with_overhang(const RbpGrid *grid, RbpRect cell) {
  RbpSizeList sizes = {0};
  list_smallest(grid, &sizes);
  for (const RbpSize *size = sizes.items; size < sizes.items + sizes.count; size++) {
    int width = size->width / grid->step, height = size->height / grid->step;
    gboolean can_snap = size->width % grid->step == 0 && size->height % grid->step == 0;
    for (int top = cell.bottom - height; can_snap && top <= cell.top; top++)
      for (int left = cell.right - width; left <= cell.left; left++)
        if (!rbp_grid_blocks(grid, rbp_rect_intersect((RbpRect){left, top, left + width, top + height},
                                                      rbp_grid_frame(grid))))
          return TRUE;
  }
  return FALSE;
}

char *rbp_problem_describe_unreachable(const RbpProblem *problem) {
  if (!rbp_rules_limit_size(&problem->rules))
    return NULL;
  g_autoptr(RbpGrid) grid = rbp_grid_new(problem);
  RbpRect cell = rbp_grid_find_unreachable(grid);
  if (rbp_rect_is_empty(cell))
    return NULL;
  RbpRect pixel = rbp_problem_first_required(problem, rbp_grid_to_pixels(grid, cell));
  return g_strdup_printf(
      !problem->rules.inside && reaches_with_overhang(grid, cell)
          ? _("No allowed rectangle can reach pixel (%d, %d). One that overhangs the mask could: use %s.")
          : _("No allowed rectangle can reach pixel (%d, %d), and %s would not help. Allow a smaller size."),
      pixel.left, pixel.top, rbp_option_word("pad"));
}
