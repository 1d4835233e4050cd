#include "model/grid.h"

#include <string.h>

/* The first bonus of a required pixel, in units of the greater cost. On a larger mask it is the longer side,
 * since covering one pixel may take a whole extra row of background. A higher bonus slows the master down. */
#define MIN_BONUS 64

/* The planes that tell pixels apart: the mask, its degrees, the pins and the zones. */
typedef struct {
  const RbpProblem *problem;
  RbpMask *pinned; /* NULL without pins */
  const RbpMask *planes[RBP_ZONE_KINDS + 3];
  int plane_count;
} Pixels;

static Pixels pixels_of(const RbpProblem *problem) {
  Pixels pixels = {.problem = problem};
  if (problem->pin_count > 0)
    pixels.pinned = rbp_mask_new(problem->mask->width, problem->mask->height);
  for (int i = 0; i < problem->pin_count; i++)
    rbp_mask_fill(pixels.pinned, problem->pins[i], TRUE);
  const RbpMask *planes[] = {problem->mask,     problem->degrees,  pixels.pinned,
                             problem->zones[0], problem->zones[1], problem->zones[2]};
  for (gsize i = 0; i < G_N_ELEMENTS(planes); i++)
    if (planes[i])
      pixels.planes[pixels.plane_count++] = planes[i];
  return pixels;
}

static RbpGrid *grid_alloc(int max_width, int max_height) {
  RbpGrid *grid = g_new0(RbpGrid, 1);
  grid->xs = g_new0(int, max_width + 1);
  grid->ys = g_new0(int, max_height + 1);
  return grid;
}

static gsize table_size(const RbpGrid *grid) {
  return (gsize)(grid->width + 1) * (grid->height + 1);
}

/* The pixels of each cell must be alike. */
static void sum_row(RbpGrid *grid, const Pixels *pixels, int y) {
  const RbpProblem problem = *pixels->problem;
  gsize stride = grid->width + 1, start = (gsize)grid->ys[y] * problem.mask->width, at = (y + 1) * stride + 1;
  RbpScore gain = 0;
  int height = grid->ys[y + 1] - grid->ys[y], blocked = 0, required = 0;
  for (int x = 0; x < grid->width; x++, at++) {
    RbpPixelCosts costs = rbp_problem_pixel(&problem, start + grid->xs[x]);
    gboolean is_pinned = pixels->pinned && pixels->pinned->pixels[start + grid->xs[x]];
    int area = (grid->xs[x + 1] - grid->xs[x]) * height;
    gain += is_pinned || costs.forbidden ? 0 : rbp_problem_gain(&problem, costs) * area;
    blocked += is_pinned || costs.forbidden;
    required += is_pinned ? 0 : costs.required * area;
    grid->table[at] = grid->table[at - stride] + gain;
    if (grid->blocked)
      grid->blocked[at] = grid->blocked[at - stride] + blocked;
    if (grid->required)
      grid->required[at] = grid->required[at - stride] + required;
  }
}

/* Takes @pixels. */
static RbpGrid *sum_gains(RbpGrid *grid, Pixels *pixels) {
  const RbpProblem *problem = pixels->problem;
  RbpPixelCosts all = rbp_problem_costs(problem, rbp_mask_frame(problem->mask));
  grid->table = g_new0(RbpScore, table_size(grid));
  grid->blocked = all.forbidden || problem->pin_count ? g_new0(int, table_size(grid)) : NULL;
  grid->required = all.required ? g_new0(int, table_size(grid)) : NULL;
  for (int y = 0; y < grid->height; y++)
    sum_row(grid, pixels, y);
  grid->unit = rbp_problem_unit(problem);
  grid->magnitude = rbp_problem_error(problem, all.shape, all.background);
  grid->base_error = rbp_problem_error(problem, all.shape, 0);
  for (int i = 0; i < problem->pin_count; i++)
    grid->base_error -= rbp_problem_gain(problem, rbp_problem_costs(problem, problem->pins[i]));
  if (rbp_rules_limit_size(&problem->rules))
    grid->sizes = problem->rules;
  grid->has_limits = grid->blocked || rbp_rules_limit_size(&grid->sizes);
  if (grid->required)
    rbp_grid_set_bonus(grid, MAX(MIN_BONUS, MAX(problem->mask->width, problem->mask->height)) *
                                 MAX(rbp_problem_error(problem, 1, 0), rbp_problem_error(problem, 0, 1)) *
                                 (problem->degrees ? RBP_FULL_DEGREE : 1));
  g_clear_pointer(&pixels->pinned, rbp_mask_unref);
  return grid;
}

void rbp_grid_set_bonus(RbpGrid *grid, RbpScore bonus) {
  for (gsize i = 0; i < table_size(grid); i++)
    grid->table[i] += (bonus - grid->bonus) * grid->required[i];
  grid->base_error += (bonus - grid->bonus) * rbp_grid_required(grid, rbp_grid_frame(grid));
  grid->bonus = bonus;
}

static RbpGrid *grid_of_pixels(Pixels *pixels, RbpRect frame) {
  RbpGrid *grid = grid_alloc(rbp_rect_width(frame), rbp_rect_height(frame));
  grid->width = rbp_rect_width(frame);
  grid->height = rbp_rect_height(frame);
  for (int x = 0; x <= grid->width; x++)
    grid->xs[x] = frame.left + x;
  for (int y = 0; y <= grid->height; y++)
    grid->ys[y] = frame.top + y;
  return sum_gains(grid, pixels);
}

RbpGrid *rbp_grid_new(const RbpProblem *problem) {
  Pixels pixels = pixels_of(problem);
  return grid_of_pixels(&pixels, rbp_mask_frame(problem->mask));
}

/* The smallest rectangle around the pixels that gain or are required. */
static RbpRect useful_bounds(const RbpProblem *problem) {
  const RbpMask *must = problem->zones[RBP_ZONE_MUST_COVER];
  RbpRect bounds = rbp_rect_hull(rbp_mask_bounds(problem->mask), must ? rbp_mask_bounds(must) : (RbpRect){0});
  gsize index = 0;
  for (int y = 0; problem->degrees && y < problem->mask->height; y++)
    for (int x = 0; x < problem->mask->width; x++, index++)
      if (rbp_problem_gain(problem, rbp_problem_pixel(problem, index)) > 0)
        bounds = rbp_rect_hull(bounds, rbp_rect_of_pixel(x, y));
  return bounds;
}

/* Whether row @y equals the row above. Marks in @differs the columns that differ from their left
 * neighbour. */
static gboolean is_like_above(const Pixels *pixels, RbpRect bounds, int y, guint8 *differs) {
  gsize width = pixels->problem->mask->width;
  gboolean is_like = y > bounds.top;
  for (int i = 0; is_like && i < pixels->plane_count; i++)
    is_like = memcmp(rbp_mask_row(pixels->planes[i], y), rbp_mask_row(pixels->planes[i], y - 1), width) == 0;
  for (int i = 0; !is_like && i < pixels->plane_count; i++) {
    const guint8 *row = rbp_mask_row(pixels->planes[i], y);
    for (int x = bounds.left + 1; x < bounds.right; x++)
      differs[x] |= row[x] ^ row[x - 1];
  }
  return is_like;
}

/* A rectangle that reaches further from the useful @bounds than this can be cut back, and keeps an allowed
 * size. Under a limit on aspect it may not. */
static RbpRect with_margin(const RbpProblem *problem, RbpRect bounds) {
  RbpRect frame = rbp_mask_frame(problem->mask);
  if (rbp_rules_limit_aspect(&problem->rules))
    return frame;
  int across = CLAMP(problem->rules.min_width - 1, 0, frame.right),
      down = CLAMP(problem->rules.min_height - 1, 0, frame.bottom);
  return rbp_rect_intersect(
      frame, (RbpRect){bounds.left - across, bounds.top - down, bounds.right + across, bounds.bottom + down});
}

RbpGrid *rbp_grid_new_reduced(const RbpProblem *problem) {
  const RbpRules *rules = &problem->rules;
  Pixels pixels = pixels_of(problem);
  RbpRect bounds = useful_bounds(problem);
  if (rbp_rules_limit_size(rules) && !rbp_rect_is_empty(bounds))
    return grid_of_pixels(&pixels, with_margin(problem, bounds));
  RbpGrid *grid = grid_alloc(problem->mask->width, problem->mask->height);
  g_autofree guint8 *differs = g_malloc0(problem->mask->width);
  for (int y = bounds.top; y < bounds.bottom; y++)
    if (!is_like_above(&pixels, bounds, y, differs))
      grid->ys[grid->height++] = y;
  for (int x = bounds.left; x < bounds.right; x++)
    if (x == bounds.left || differs[x])
      grid->xs[grid->width++] = x;
  grid->xs[grid->width] = bounds.right;
  grid->ys[grid->height] = bounds.bottom;
  return sum_gains(grid, &pixels);
}

RbpGrid *rbp_grid_new_on_edges(const RbpGrid *grid, int width, int height, const int *xs, const int *ys) {
  RbpGrid *coarse = g_memdup2(grid, sizeof *grid);
  coarse->width = width;
  coarse->height = height;
  coarse->xs = g_new(int, width + 1);
  coarse->ys = g_new(int, height + 1);
  coarse->table = g_new(RbpScore, table_size(coarse));
  coarse->blocked = grid->blocked ? g_new(int, table_size(coarse)) : NULL;
  coarse->required = grid->required ? g_new(int, table_size(coarse)) : NULL;
  for (gsize y = 0, at = 0; y <= (gsize)height; y++)
    for (gsize x = 0; x <= (gsize)width; x++, at++) {
      gsize fine = (gsize)ys[y] * (grid->width + 1) + xs[x];
      coarse->xs[x] = grid->xs[xs[x]];
      coarse->ys[y] = grid->ys[ys[y]];
      coarse->table[at] = grid->table[fine];
      if (grid->blocked)
        coarse->blocked[at] = grid->blocked[fine];
      if (grid->required)
        coarse->required[at] = grid->required[fine];
    }
  return coarse;
}

void rbp_grid_free(RbpGrid *grid) {
  g_free(grid->xs);
  g_free(grid->ys);
  g_free(grid->table);
  g_free(grid->blocked);
  g_free(grid->required);
  g_free(grid);
}

double *rbp_grid_cell_widths(const RbpGrid *grid) {
  double *widths = g_new(double, grid->width);
  for (int x = 0; x < grid->width; x++)
    widths[x] = grid->xs[x + 1] - grid->xs[x];
  return widths;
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
  RbpScore first = rbp_grid_gain(grid, *(const RbpRect *)a),
           second = rbp_grid_gain(grid, *(const RbpRect *)b);
  return (second > first) - (second < first);
}

GArray *rbp_grid_strongest(const RbpGrid *grid, const RbpRect *cells, int count, int most) {
  GArray *strongest = rbp_rects_new();
  for (int i = 0; i < count; i++)
    if (!rbp_rect_is_empty(cells[i]) && rbp_grid_gain(grid, cells[i]) > 0)
      g_array_append_val(strongest, cells[i]);
  g_array_sort_with_data(strongest, compare_more_gain, (gpointer)grid);
  return g_array_set_size(strongest, MIN(strongest->len, (guint)most));
}
