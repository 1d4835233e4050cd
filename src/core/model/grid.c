#include "model/grid.h"

#include <string.h>

/* The first bonus of a required pixel, in units of the greater cost. On a larger mask it is the longer side,
 * since covering one pixel may take a whole extra row of background. A higher bonus slows the master down. */
#define MIN_BONUS 64

/* The same where rectangles are counted. A pixel can mostly be covered by one more. */
#define COUNT_BONUS 2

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

/* What one cell adds to the tables. */
typedef struct {
  RbpScore gain, bare;
  int blocked, required;
} Cell;

static inline Cell cell_of_pixel(const RbpProblem *problem, const RbpMask *pinned, gsize index, int area) {
  RbpPixelCosts costs = rbp_problem_pixel(problem, index);
  gboolean is_pinned = pinned && pinned->pixels[index];
  Cell cell = {.blocked = costs.forbidden || (is_pinned && !problem->rules.overlap),
               .required = is_pinned ? 0 : costs.required * area};
  if (cell.blocked || problem->rules.fewest)
    return cell;
  cell.bare = is_pinned ? 0 : rbp_problem_error(problem, costs.shape, 0) * area;
  cell.gain = cell.bare - rbp_problem_error(problem, 0, costs.background) * area;
  return cell;
}

/* The pixels of a snapped block may differ. One that is blocked blocks it all. */
static Cell cell_of_block(const RbpProblem *problem, const RbpMask *pinned, RbpRect block) {
  Cell sum = {0};
  for (int y = block.top; y < block.bottom; y++)
    for (int x = block.left; x < block.right; x++) {
      Cell pixel = cell_of_pixel(problem, pinned, (gsize)y * problem->mask->width + x, 1);
      sum = (Cell){sum.gain + pixel.gain, sum.bare + pixel.bare, sum.blocked || pixel.blocked,
                   sum.required + pixel.required};
    }
  return sum.blocked ? (Cell){.blocked = 1, .required = sum.required} : sum;
}

static void sum_row(RbpGrid *grid, const Pixels *pixels, int y) {
  const RbpProblem problem = *pixels->problem;
  gsize stride = grid->width + 1, start = (gsize)grid->ys[y] * problem.mask->width, at = (y + 1) * stride + 1;
  Cell sum = {0};
  int height = grid->ys[y + 1] - grid->ys[y];
  for (int x = 0; x < grid->width; x++, at++) {
    Cell cell = problem.rules.snap ? cell_of_block(&problem, pixels->pinned,
                                                   rbp_grid_to_pixels(grid, rbp_rect_of_pixel(x, y)))
                                   : cell_of_pixel(&problem, pixels->pinned, start + grid->xs[x],
                                                   (grid->xs[x + 1] - grid->xs[x]) * height);
    sum = (Cell){sum.gain + cell.gain, sum.bare + cell.bare, sum.blocked + cell.blocked,
                 sum.required + cell.required};
    grid->table[at] = grid->table[at - stride] + sum.gain;
    if (grid->bare)
      grid->bare[at] = grid->bare[at - stride] + sum.bare;
    if (grid->blocked)
      grid->blocked[at] = grid->blocked[at - stride] + sum.blocked;
    if (grid->required)
      grid->required[at] = grid->required[at - stride] + sum.required;
  }
}

static RbpScore error_of_pins(const RbpProblem *problem, RbpPixelCosts all) {
  RbpScore uncovered = all.shape, overflow = 0;
  for (int i = 0; i < problem->pin_count; i++) {
    uncovered -= rbp_problem_costs_outside(problem, problem->pins[i], problem->pins, i).shape;
    overflow += rbp_problem_costs(problem, problem->pins[i]).background;
  }
  return rbp_problem_error(problem, uncovered, overflow);
}

static RbpScore first_bonus(const RbpProblem *problem) {
  if (problem->rules.fewest)
    return COUNT_BONUS;
  return MAX(MIN_BONUS, MAX(problem->mask->width, problem->mask->height)) *
         MAX(rbp_problem_error(problem, 1, 0), rbp_problem_error(problem, 0, 1)) *
         (problem->degrees ? RBP_FULL_DEGREE : 1);
}

/* Takes @pixels. */
static RbpGrid *sum_gains(RbpGrid *grid, Pixels *pixels) {
  const RbpProblem *problem = pixels->problem;
  const RbpRules *rules = &problem->rules;
  RbpPixelCosts all = rbp_problem_costs(problem, rbp_mask_frame(problem->mask));
  grid->table = g_new0(RbpScore, table_size(grid));
  grid->bare = rules->overlap ? g_new0(RbpScore, table_size(grid)) : NULL;
  grid->blocked =
      all.forbidden || (problem->pin_count && !rules->overlap) ? g_new0(int, table_size(grid)) : NULL;
  grid->required = all.required ? g_new0(int, table_size(grid)) : NULL;
  for (int y = 0; y < grid->height; y++)
    sum_row(grid, pixels, y);
  grid->step = MAX(rules->snap, 1);
  grid->fee = rules->fewest;
  grid->unit = rules->fewest ? 1 : rbp_problem_unit(problem);
  grid->magnitude = rules->fewest ? 0 : rbp_problem_error(problem, all.shape, all.background);
  grid->base_error = rules->fewest ? problem->pin_count : error_of_pins(problem, all);
  if (rbp_rules_limit_size(rules))
    grid->sizes = *rules;
  grid->has_limits = grid->blocked || rbp_rules_limit_size(&grid->sizes);
  if (rules->overlap && !grid->required) /* a decision may come to require a cell */
    grid->bonus = first_bonus(problem);
  else if (grid->required)
    rbp_grid_set_bonus(grid, first_bonus(problem));
  g_clear_pointer(&pixels->pinned, rbp_mask_unref);
  return grid;
}

void rbp_grid_set_bonus(RbpGrid *grid, RbpScore bonus) {
  for (gsize i = 0; grid->required && i < table_size(grid); i++)
    grid->table[i] += (bonus - grid->bonus) * grid->required[i];
  for (gsize i = 0; grid->required && grid->bare && i < table_size(grid); i++)
    grid->bare[i] += (bonus - grid->bonus) * grid->required[i];
  grid->base_error += (bonus - grid->bonus) * rbp_grid_required(grid, rbp_grid_frame(grid));
  grid->bonus = bonus;
}

void rbp_grid_require(RbpGrid *grid, RbpRect cells, int sign) {
  grid->required = grid->required ? grid->required : g_new0(int, table_size(grid));
  for (int y = cells.top + 1; y <= grid->height; y++)
    for (int x = cells.left + 1, at = y * (grid->width + 1) + x; x <= grid->width; x++, at++) {
      int area = sign * rbp_grid_area(grid, (RbpRect){cells.left, cells.top, MIN(x, cells.right),
                                                      MIN(y, cells.bottom)});
      grid->required[at] += area;
      grid->table[at] += grid->bonus * area;
      grid->bare[at] += grid->bonus * area;
    }
  grid->base_error += grid->bonus * sign * rbp_grid_area(grid, cells);
}

/* Writes the edges at multiples of @step that take in @start to @end, in a frame of @length. Returns the
 * number of cells. */
static int list_edges(int *edges, int start, int end, int step, int length) {
  int count = 0;
  for (edges[0] = start - start % step; edges[count] < end; count++)
    edges[count + 1] = MIN(edges[count] + step, length);
  return count;
}

static RbpGrid *unmerged_grid(Pixels *pixels, RbpRect box) {
  const RbpProblem *problem = pixels->problem;
  int step = MAX(problem->rules.snap, 1);
  RbpGrid *grid = grid_alloc(rbp_rect_width(box), rbp_rect_height(box));
  grid->width = list_edges(grid->xs, box.left, box.right, step, problem->mask->width);
  grid->height = list_edges(grid->ys, box.top, box.bottom, step, problem->mask->height);
  return sum_gains(grid, pixels);
}

RbpGrid *rbp_grid_new(const RbpProblem *problem) {
  Pixels pixels = pixels_of(problem);
  return unmerged_grid(&pixels, rbp_mask_frame(problem->mask));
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
 * size. Under a limit on aspect it may not. One of a listed size that reaches further is of no use. */
static RbpRect with_margin(const RbpProblem *problem, RbpRect bounds) {
  RbpRect frame = rbp_mask_frame(problem->mask);
  if (rbp_rules_limit_aspect(&problem->rules))
    return frame;
  const RbpSizeList *listed = &problem->rules.listed;
  RbpSize size = {problem->rules.min_width, problem->rules.min_height};
  for (int i = 0; i < listed->count; i++)
    size = (RbpSize){MAX(size.width, listed->items[i].width), MAX(size.height, listed->items[i].height)};
  int across = CLAMP(size.width - 1, 0, frame.right), down = CLAMP(size.height - 1, 0, frame.bottom);
  return rbp_rect_intersect(
      frame, (RbpRect){bounds.left - across, bounds.top - down, bounds.right + across, bounds.bottom + down});
}

RbpGrid *rbp_grid_new_reduced(const RbpProblem *problem) {
  const RbpRules *rules = &problem->rules;
  Pixels pixels = pixels_of(problem);
  RbpRect bounds = useful_bounds(problem);
  if ((rbp_rules_limit_size(rules) || rules->snap) && !rbp_rect_is_empty(bounds))
    return unmerged_grid(&pixels, with_margin(problem, bounds));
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
  coarse->bare = grid->bare ? g_new(RbpScore, table_size(coarse)) : NULL;
  coarse->blocked = grid->blocked ? g_new(int, table_size(coarse)) : NULL;
  coarse->required = grid->required ? g_new(int, table_size(coarse)) : NULL;
  for (gsize y = 0, at = 0; y <= (gsize)height; y++)
    for (gsize x = 0; x <= (gsize)width; x++, at++) {
      gsize fine = (gsize)ys[y] * (grid->width + 1) + xs[x];
      coarse->xs[x] = grid->xs[xs[x]];
      coarse->ys[y] = grid->ys[ys[y]];
      coarse->table[at] = grid->table[fine];
      if (grid->bare)
        coarse->bare[at] = grid->bare[fine];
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
  g_free(grid->bare);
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

RbpRange rbp_grid_widths(const RbpGrid *grid, int height) {
  RbpRange pixels = rbp_rules_widths(&grid->sizes, height * grid->step);
  return (RbpRange){(pixels.least - 1) / grid->step + 1, pixels.most / grid->step};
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

int *rbp_edges_after(const int *edges, int count, int length) {
  int *ends = g_new0(int, count + 1);
  for (int i = 0, end = 0; i < count; i++) {
    while (end < count && edges[end] < edges[i] + length)
      end++;
    ends[i] = edges[end] == edges[i] + length ? end : 0;
  }
  return ends;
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
