#include "heuristics/size-repair.h"

/* Heights that are tried on either side of the wanted one. An exact aspect may allow only a few. */
#define MAX_TRIES 32

static RbpRect resized(RbpRect rect, int width, int height, gboolean keeps_left, gboolean keeps_top) {
  int left = keeps_left ? rect.left : rect.right - width, top = keeps_top ? rect.top : rect.bottom - height;
  return (RbpRect){left, top, left + width, top + height};
}

/* In whole cells; 0 × 0 if the size is not allowed, or is no whole number of them. */
static RbpSize listed_cells(const RbpGrid *grid, int index) {
  RbpSize size = grid->sizes.listed.items[index];
  gboolean is_usable = size.width % grid->step == 0 && size.height % grid->step == 0 &&
                       rbp_rules_allow_size(&grid->sizes, size.width, size.height);
  return is_usable ? (RbpSize){size.width / grid->step, size.height / grid->step} : (RbpSize){0};
}

static RbpSize largest_within(const RbpGrid *grid, int width, int height) {
  RbpSize best = {0};
  for (int i = 0; i < grid->sizes.listed.count; i++) {
    RbpSize size = listed_cells(grid, i);
    if (size.width <= width && size.height <= height && size.width * size.height > best.width * best.height)
      best = size;
  }
  for (; grid->sizes.listed.count == 0 && height > 0 && height * grid->step >= grid->sizes.min_height;
       height--) {
    RbpRange widths = rbp_grid_widths(grid, height);
    if (MIN(widths.most, width) >= widths.least)
      return (RbpSize){MIN(widths.most, width), height};
  }
  return best;
}

RbpRect rbp_size_shrunk(const RbpGrid *grid, RbpRect rect, RbpSide side) {
  if (!grid->has_limits || rbp_grid_allows_size(grid, rect))
    return rect;
  RbpSize size = largest_within(grid, rbp_rect_width(rect), rbp_rect_height(rect));
  return size.width > 0 ? resized(rect, size.width, size.height, side != RBP_RIGHT, side != RBP_BOTTOM)
                        : (RbpRect){0};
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

/* In cells, near @wanted; 0 × 0 if none is found. The height follows the width if @width_leads. */
static RbpSize size_near(const RbpGrid *grid, RbpSize wanted, gboolean width_leads) {
  const RbpRules *sizes = &grid->sizes;
  int step = grid->step, height = wanted.height * step;
  if (width_leads)
    height = height_for(
        sizes, CLAMP(wanted.width * step, sizes->min_width, sizes->max_width ? sizes->max_width : G_MAXINT),
        height);
  height = MIN(MAX(height, sizes->min_height),
               MIN(grid->height * step, sizes->max_height ? sizes->max_height : G_MAXINT)) /
           step;
  for (int i = 0; i < 2 * MAX_TRIES; i++) {
    int tried = height + (i % 2 ? (i + 1) / 2 : -i / 2);
    RbpRange widths = rbp_grid_widths(grid, tried);
    if (tried >= 1 && tried <= grid->height && widths.least <= MIN(widths.most, grid->width))
      return (RbpSize){CLAMP(wanted.width, widths.least, MIN(widths.most, grid->width)), tried};
  }
  return (RbpSize){0};
}

RbpRect rbp_size_fitted(const RbpGrid *grid, RbpRect rect, RbpRect before, int choice) {
  if (rbp_grid_allows_size(grid, rect))
    return rect;
  gboolean is_new = rbp_rect_is_empty(before);
  gboolean moved_left = !is_new && rect.left != before.left,
           moved_right = !is_new && rect.right != before.right;
  gboolean moved_top = !is_new && rect.top != before.top,
           moved_bottom = !is_new && rect.bottom != before.bottom;
  int listed = grid->sizes.listed.count;
  RbpSize size = listed > 0 ? listed_cells(grid, choice / RBP_SIZE_CHOICES % listed)
                            : size_near(grid, (RbpSize){rbp_rect_width(rect), rbp_rect_height(rect)},
                                        moved_left || moved_right || (is_new && choice & 4));
  if (size.width == 0 || size.width > grid->width || size.height > grid->height)
    return (RbpRect){0};
  rect = resized(rect, size.width, size.height, moved_left || (!moved_right && choice & 1),
                 moved_top || (!moved_bottom && choice & 2));
  return rbp_rect_moved(rect, MAX(0, -rect.left) + MIN(0, grid->width - rect.right),
                        MAX(0, -rect.top) + MIN(0, grid->height - rect.bottom));
}

/* The cells along one axis. */
typedef struct {
  const int *edges;
  int count, step;
} Axis;

/* The first and last edge at which @length pixels can start, if they are to hold the cells from @start to
 * @end. */
static RbpRange starts_around(Axis axis, int start, int end, int length) {
  int extent = axis.edges[axis.count] - axis.edges[0];
  if (length % axis.step == 0)
    return (RbpRange){MAX(0, end - length / axis.step), MIN(start, extent / axis.step - length / axis.step)};
  int first = (extent - length) / axis.step; /* it must end on the frame */
  return extent >= length && (extent - length) % axis.step == 0 && first <= start ? (RbpRange){first, first}
                                                                                  : (RbpRange){1, 0};
}

/* Tries the centre, and then each corner. */
static RbpRect placed_around(const RbpGrid *grid, RbpRect rect, RbpSize size) {
  int step = grid->step;
  RbpRange lefts = starts_around((Axis){grid->xs, grid->width, step}, rect.left, rect.right, size.width);
  RbpRange tops = starts_around((Axis){grid->ys, grid->height, step}, rect.top, rect.bottom, size.height);
  for (int i = -1; i < RBP_SIDES && lefts.least <= lefts.most && tops.least <= tops.most; i++) {
    int left = i < 0 ? (lefts.least + lefts.most) / 2 : i & 1 ? lefts.least : lefts.most;
    int top = i < 0 ? (tops.least + tops.most) / 2 : i & 2 ? tops.least : tops.most;
    RbpRect placed = {left, top, left + (size.width + step - 1) / step,
                      top + (size.height + step - 1) / step};
    if (rbp_grid_gain(grid, placed) != RBP_RULED_OUT)
      return placed;
  }
  return (RbpRect){0};
}

RbpRect rbp_size_around(const RbpGrid *grid, RbpRect rect) {
  const RbpRules *sizes = &grid->sizes;
  if (rbp_grid_blocks(grid, rect))
    return (RbpRect){0};
  if (rbp_grid_allows_size(grid, rect))
    return rect;
  RbpRect pixels = rbp_grid_to_pixels(grid, rect), placed = {0};
  int width = rbp_rect_width(pixels), height = rbp_rect_height(pixels), step = grid->step;
  for (int i = sizes->listed.count - 1; i >= 0 && rbp_rect_is_empty(placed); i--)
    if (sizes->listed.items[i].width >= width && sizes->listed.items[i].height >= height)
      placed = placed_around(grid, rect, sizes->listed.items[i]);
  if (sizes->listed.count > 0 || (sizes->max_width && width > sizes->max_width) ||
      (sizes->max_height && height > sizes->max_height))
    return placed;
  int least = MAX(MAX(height, height_for(sizes, MAX(width, sizes->min_width), 1)),
                  MIN(sizes->min_height, RBP_MAX_SIDE));
  height += (least - height + step - 1) / step * step;
  for (int i = 0; i < MAX_TRIES; i++, height += step) {
    RbpRange widths = rbp_rules_widths(sizes, height);
    int wide = width + (CLAMP(widths.least, width, RBP_MAX_SIDE) - width + step - 1) / step * step;
    if (wide <= widths.most)
      return placed_around(grid, rect, (RbpSize){wide, height});
  }
  return placed;
}

RbpRect rbp_size_grown(const RbpGrid *grid, RbpRect rect, RbpSide first) {
  RbpScore overflow = rbp_grid_overflow(grid, rect);
  for (int i = 0; i < RBP_SIDES && !rbp_size_is_fixed(grid); i++) {
    RbpSide side = (first + i) % RBP_SIDES;
    for (int amount = 1, is_rising = TRUE; amount > 0; amount = is_rising ? 2 * amount : amount / 2) {
      RbpRect grown = rbp_rect_grown(rect, side, amount);
      gboolean fits = rbp_rect_contains(rbp_grid_frame(grid), grown) &&
                      rbp_grid_gain(grid, grown) != RBP_RULED_OUT &&
                      rbp_grid_overflow(grid, grown) == overflow;
      rect = fits ? grown : rect;
      is_rising &= fits;
    }
  }
  return rect;
}
