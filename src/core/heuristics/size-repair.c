#include "heuristics/size-repair.h"

/* Heights that are tried on either side of the wanted one. An exact aspect may allow only a few. */
#define MAX_TRIES 32

static RbpRect resized(RbpRect rect, int width, int height, gboolean keeps_left, gboolean keeps_top) {
  int left = keeps_left ? rect.left : rect.right - width, top = keeps_top ? rect.top : rect.bottom - height;
  return (RbpRect){left, top, left + width, top + height};
}

RbpRect rbp_size_shrunk(const RbpGrid *grid, RbpRect rect, RbpSide side) {
  if (!grid->has_limits || rbp_grid_allows_size(grid, rect))
    return rect;
  for (int height = rbp_rect_height(rect); height > 0 && height >= grid->sizes.min_height; height--) {
    RbpRange widths = rbp_rules_widths(&grid->sizes, height);
    int width = MIN(widths.most, rbp_rect_width(rect));
    if (width >= widths.least)
      return resized(rect, width, height, side != RBP_RIGHT, side != RBP_BOTTOM);
  }
  return (RbpRect){0};
}

/* The height that goes with @width, as near to @height as the aspects allow. */
static int height_for(const RbpRules *sizes, int width, int height) {
  gint64 wanted = height;
  if (sizes->max_aspect.width)
    wanted = MAX(wanted, ((gint64)width * sizes->max_aspect.height + sizes->max_aspect.width - 1) /
                             sizes->max_aspect.width);
  if (sizes->min_aspect.width)
    wanted = MIN(wanted, (gint64)width * sizes->min_aspect.height / sizes->min_aspect.width);
  return (int)MIN(wanted, RBP_MAX_SIDE);
}

RbpRect rbp_size_fitted(const RbpGrid *grid, RbpRect rect, RbpRect before, int choice) {
  const RbpRules *sizes = &grid->sizes;
  if (rbp_grid_allows_size(grid, rect))
    return rect;
  gboolean is_new = rbp_rect_is_empty(before);
  gboolean moved_left = !is_new && rect.left != before.left,
           moved_right = !is_new && rect.right != before.right;
  gboolean moved_top = !is_new && rect.top != before.top,
           moved_bottom = !is_new && rect.bottom != before.bottom;
  int width = rbp_rect_width(rect), height = rbp_rect_height(rect);
  if (moved_left || moved_right || (is_new && choice & 4))
    height = height_for(sizes, CLAMP(width, sizes->min_width, sizes->max_width ? sizes->max_width : G_MAXINT),
                        height);
  height = MIN(MAX(height, sizes->min_height),
               MIN(grid->height, sizes->max_height ? sizes->max_height : G_MAXINT));
  for (int i = 0; i < 2 * MAX_TRIES; i++) {
    int tried = height + (i % 2 ? (i + 1) / 2 : -i / 2);
    RbpRange widths = rbp_rules_widths(sizes, tried);
    if (tried < 1 || tried > grid->height || widths.least > MIN(widths.most, grid->width))
      continue;
    rect = resized(rect, CLAMP(width, widths.least, MIN(widths.most, grid->width)), tried,
                   moved_left || (!moved_right && choice & 1), moved_top || (!moved_bottom && choice & 2));
    return rbp_rect_moved(rect, MAX(0, -rect.left) + MIN(0, grid->width - rect.right),
                          MAX(0, -rect.top) + MIN(0, grid->height - rect.bottom));
  }
  return (RbpRect){0};
}
