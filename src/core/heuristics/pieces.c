/* The gain of a piece at each position goes into a table. A regular grid then takes every width-th position
 * of every height-th line of that table.
 *
 * Rows come from one dynamic program, used twice. Along a row, it chooses pieces that do not overlap. Across
 * the rows, it chooses rows that do not overlap. Neither may skip a required pixel. Each piece pays a fee,
 * and bisection looks for the fee at which evenly spaced rows have as many pieces as wanted. */
#include "heuristics/pieces.h"

#include "heuristics/size-repair.h"

#define FEE_STEPS 12

/* A list of pieces holds at most this many times as many as are wanted. */
#define MAX_SURPLUS 4

/* The value of what is not allowed. */
#define NONE G_MININT64

/* Positions count from the first at which a piece that is cut off by the frame keeps an allowed size. */
typedef struct {
  int size;     /* of a piece */
  int overhang; /* of the piece at position 0 */
  int count;    /* of the positions */
  gsize stride; /* between neighbouring positions in the table */
} Axis;

typedef struct {
  int x, y; /* its position */
  RbpScore gain;
  gboolean is_required;
} Piece;

typedef struct {
  RbpControl *control;
  const RbpGrid *grid;
  int most;
  Axis x, y;
  RbpScore *gains;    /* for each position; NONE if no piece is allowed there */
  RbpScore max_gain;  /* of a piece without required pixels */
  GArray *pieces;     /* Piece: the layout that is being tried */
  RbpScore floor;     /* a piece that gains no more would not be among the best of it */
  GArray *best;       /* RbpRect, or NULL */
  RbpScore best_gain; /* or NONE */
  RbpScore threshold; /* the greatest gain that was dropped from a best layout, or 0 */
} Planner;

static Axis axis_of(int size, int least, int extent, gsize stride) {
  int overhang = size < extent ? size - MAX(least, 1) : 0;
  return (Axis){size, overhang, extent - size + 1 + 2 * overhang, stride};
}

static inline RbpRect rect_at(const Planner *self, int x, int y) {
  const RbpGrid *grid = self->grid;
  RbpRect rect =
      rbp_rect_moved((RbpRect){0, 0, self->x.size, self->y.size}, x - self->x.overhang, y - self->y.overhang);
  rect = rbp_rect_intersect(rect, rbp_grid_frame(grid));
  return rbp_grid_blocks(grid, rect) && rbp_grid_required(grid, rect) ? rbp_grid_required_hull(grid, rect)
                                                                      : rect;
}

/* The piece that takes the place of @rect, which the frame may have cut off; or an empty one. */
static inline RbpRect piece_for(const RbpGrid *grid, RbpRect rect) {
  if (rbp_grid_gain(grid, rect) != RBP_RULED_OUT)
    return rect;
  return grid->bare ? rbp_size_around(grid, rect) : (RbpRect){0};
}

static gboolean fill_gains(Planner *self) {
  const RbpGrid *grid = self->grid;
  RbpScore *gain = self->gains;
  for (int y = 0; y < self->y.count; y++) {
    if (rbp_control_should_stop(self->control))
      return FALSE;
    for (int x = 0; x < self->x.count; x++, gain++) {
      RbpRect rect = rect_at(self, x, y);
      RbpRect piece = piece_for(grid, rect);
      *gain = rbp_rect_is_empty(piece)
                  ? NONE
                  : (grid->bare ? rbp_grid_bare(grid, rect) - rbp_grid_overflow(grid, piece)
                                : rbp_grid_sum(grid, rect)) -
                        grid->fee;
      if (*gain > self->max_gain && !rbp_grid_required(grid, rect))
        self->max_gain = *gain;
    }
  }
  return TRUE;
}

static Piece *piece_at(const Planner *self, guint index) {
  return &g_array_index(self->pieces, Piece, index);
}

static int compare_pieces(gconstpointer a, gconstpointer b) {
  const Piece *first = a, *second = b;
  if (first->is_required != second->is_required)
    return second->is_required - first->is_required;
  return (second->gain > first->gain) - (second->gain < first->gain);
}

static void clear_pieces(Planner *self) {
  g_array_set_size(self->pieces, 0);
  self->floor = 0;
}

/* Adds the piece at a position if it is of use. Returns how many required pixels it covers. A long list is
 * cut down to one piece more than is wanted. */
static int add_piece(Planner *self, int x, int y) {
  RbpScore gain = self->gains[y * self->y.stride + x];
  int required =
      gain != NONE && self->grid->required ? rbp_grid_required(self->grid, rect_at(self, x, y)) : 0;
  if (gain > self->floor || required > 0)
    g_array_append_val(self->pieces, ((Piece){x, y, gain, required > 0}));
  if ((int)self->pieces->len > MAX_SURPLUS * self->most) {
    g_array_sort(self->pieces, compare_pieces);
    g_array_set_size(self->pieces, self->most + 1);
    self->floor = MAX(piece_at(self, self->most)->gain, 0);
  }
  return required;
}

/* Thins the pieces down to the wanted number, and keeps them if they are the best so far. */
static void try_pieces(Planner *self) {
  RbpScore gain = 0, threshold = self->threshold;
  int required = 0;
  for (guint i = 0; i < self->pieces->len; i++)
    required += piece_at(self, i)->is_required;
  if (required > self->most)
    return;
  if ((int)self->pieces->len > self->most) {
    g_array_sort(self->pieces, compare_pieces);
    threshold = MAX(piece_at(self, self->most)->gain, 0);
    g_array_set_size(self->pieces, self->most);
  }
  for (guint i = 0; i < self->pieces->len; i++)
    gain += piece_at(self, i)->gain;
  if (gain <= self->best_gain)
    return;
  self->best_gain = gain;
  self->threshold = threshold;
  self->best = g_array_set_size(self->best ? self->best : rbp_rects_new(), self->pieces->len);
  for (guint i = 0; i < self->pieces->len; i++)
    rbp_rects(self->best)[i] =
        piece_for(self->grid, rect_at(self, piece_at(self, i)->x, piece_at(self, i)->y));
}

/* No choice of pieces from the grid at this shift gains more. */
static RbpScore ceiling_of_grid(const Planner *self, int left, int top) {
  RbpScore threshold = self->threshold, ceiling = self->most * threshold;
  for (int y = top; y < self->y.count; y += self->y.size)
    for (int x = left; x < self->x.count; x += self->x.size)
      ceiling += MAX(self->gains[y * self->y.stride + x], threshold) - threshold;
  return ceiling;
}

static void try_grids(Planner *self) {
  int required = rbp_grid_required(self->grid, rbp_grid_frame(self->grid));
  for (int top = 0; top < MIN(self->y.size, self->y.count) && !rbp_control_should_stop(self->control); top++)
    for (int left = 0; left < MIN(self->x.size, self->x.count); left++) {
      if (ceiling_of_grid(self, left, top) <= self->best_gain)
        continue;
      int covered = 0;
      clear_pieces(self);
      for (int y = top; y < self->y.count; y += self->y.size)
        for (int x = left; x < self->x.count; x += self->x.size)
          covered += add_piece(self, x, y);
      if (covered == required)
        try_pieces(self);
    }
}

/* A choice of positions along an axis, at least a piece apart. */
typedef struct {
  Axis axis;
  RbpScore *totals;    /* for each edge, the best total of the positions that end there or before; or NONE */
  guint8 *is_required; /* for each pixel along the axis, overhang included: it must not be skipped */
} Line;

static int length_of(Axis axis) {
  return axis.count - 1 + axis.size;
}

static Line line_new(Axis axis) {
  return (Line){axis, g_new0(RbpScore, length_of(axis) + 1), g_new0(guint8, length_of(axis))};
}

static void line_clear(Line *line) {
  g_free(line->totals);
  g_free(line->is_required);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Line, line_clear)

/* Marks the columns of @area that have a required pixel, or its rows if @is_vertical. */
static void mark_required(Line *line, const RbpGrid *grid, RbpRect area, gboolean is_vertical) {
  for (int i = 0; grid->required && i < (is_vertical ? grid->height : grid->width); i++) {
    RbpRect slice =
        is_vertical ? (RbpRect){area.left, i, area.right, i + 1} : (RbpRect){i, area.top, i + 1, area.bottom};
    line->is_required[line->axis.overhang + i] = rbp_grid_required(grid, slice) > 0;
  }
}

/* Returns the best total of the chosen @values, each less @fee; or NONE. */
static RbpScore line_solve(Line *line, const RbpScore *values, gsize stride, RbpScore fee) {
  RbpScore *totals = line->totals, total = 0;
  int size = line->axis.size, length = length_of(line->axis);
  for (int end = 1; end <= length; end++) {
    total = line->is_required[end - 1] ? NONE : total;
    if (end >= size && totals[end - size] != NONE && values[(end - size) * stride] != NONE)
      total = MAX(total, totals[end - size] + values[(end - size) * stride] - fee);
    totals[end] = total;
  }
  return total;
}

/* The last chosen position whose piece ends at or before @end; negative if there is none. */
static int line_choice_before(const Line *line, int end) {
  while (end > 0 && !line->is_required[end - 1] && line->totals[end] == line->totals[end - 1])
    end--;
  return end - line->axis.size;
}

/* Solves the row, or column, at position @at. */
static RbpScore solve_row(const Planner *self, Line *row, gboolean is_vertical, int at, RbpScore fee) {
  Axis across = is_vertical ? self->x : self->y;
  RbpRect band = {0, at - across.overhang, RBP_MAX_SIDE, at - across.overhang + across.size};
  band = rbp_rect_intersect(is_vertical ? rbp_rect_transposed(band) : band, rbp_grid_frame(self->grid));
  mark_required(row, self->grid, band, is_vertical);
  return line_solve(row, self->gains + at * across.stride, row->axis.stride, fee);
}

/* Tries the best rows, or columns, at a fee. Returns whether they had too many pieces. */
static gboolean try_rows(Planner *self, gboolean is_vertical, RbpScore fee) {
  g_auto(Line) row = line_new(is_vertical ? self->y : self->x),
               rows = line_new(is_vertical ? self->x : self->y);
  g_autofree RbpScore *values = g_new0(RbpScore, rows.axis.count);
  for (int at = 0; at < rows.axis.count; at++) {
    if (rbp_control_should_stop(self->control))
      return FALSE;
    values[at] = solve_row(self, &row, is_vertical, at, fee);
  }
  mark_required(&rows, self->grid, rbp_grid_frame(self->grid), !is_vertical);
  if (line_solve(&rows, values, 1, 0) == NONE)
    return FALSE;
  clear_pieces(self);
  for (int at = length_of(rows.axis); (at = line_choice_before(&rows, at)) >= 0;) {
    solve_row(self, &row, is_vertical, at, fee);
    for (int along = length_of(row.axis); (along = line_choice_before(&row, along)) >= 0;)
      add_piece(self, is_vertical ? at : along, is_vertical ? along : at);
  }
  gboolean has_too_many = (int)self->pieces->len > self->most;
  try_pieces(self);
  return has_too_many;
}

/* The number of pieces in rows that lie side by side from the first position. */
static int estimate_count(const Planner *self, gboolean is_vertical, RbpScore fee) {
  g_auto(Line) row = line_new(is_vertical ? self->y : self->x);
  Axis across = is_vertical ? self->x : self->y;
  int count = 0;
  for (int at = 0; at < across.count; at += across.size)
    if (solve_row(self, &row, is_vertical, at, fee) != NONE)
      for (int along = length_of(row.axis); (along = line_choice_before(&row, along)) >= 0;)
        count++;
  return count;
}

static void try_rows_for_count(Planner *self, gboolean is_vertical) {
  RbpScore low = 0, high = self->max_gain;
  for (int step = 0; step < FEE_STEPS && high - low > 1; step++) {
    RbpScore fee = (low + high) / 2;
    if (estimate_count(self, is_vertical, fee) >= self->most)
      low = fee;
    else
      high = fee;
  }
  /* At a fee above every gain, the rows have the fewest pieces that cover the required pixels. */
  if (try_rows(self, is_vertical, low) && self->grid->required)
    try_rows(self, is_vertical, self->grid->magnitude + 1);
}

GArray *rbp_pieces_lay(RbpControl *control, const RbpGrid *grid, int width, int height, int most) {
  if (rbp_grid_required(grid, rbp_grid_frame(grid)) > (gint64)most * width * height * grid->step * grid->step)
    return NULL;
  RbpSize least = {(grid->sizes.min_width - 1) / grid->step + 1,
                   (grid->sizes.min_height - 1) / grid->step + 1};
  if (grid->bare || grid->sizes.listed.count > 0)
    least = grid->bare ? (RbpSize){1, 1} : (RbpSize){width, height};
  Axis x = axis_of(width, least.width, grid->width, 1),
       y = axis_of(height, least.height, grid->height, x.count);
  g_autofree RbpScore *gains = rbp_control_alloc(control, (gsize)x.count * y.count, sizeof(RbpScore));
  g_autoptr(GArray) pieces = g_array_sized_new(FALSE, FALSE, sizeof(Piece), most);
  Planner planner = {control, grid, most, x, y, gains, .pieces = pieces, .best_gain = NONE};
  if (!gains || !fill_gains(&planner))
    return NULL;
  try_grids(&planner);
  try_rows_for_count(&planner, FALSE);
  try_rows_for_count(&planner, TRUE);
  return planner.best;
}
