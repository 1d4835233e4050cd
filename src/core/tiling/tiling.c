/* Every concave corner of the shape needs a cut. A chord, which runs inside the shape from one concave corner
 * straight to another, serves two at once. So take a largest set of chords of which no two meet, an
 * independent set between the horizontal and the vertical ones, and cut once from each corner that is left.
 * That makes
 *
 *   concave corners - chords + (convex corners - concave corners) / 4
 *
 * rectangles; the last term is the shape's parts less its holes. Pixels that touch only at a corner are not
 * joined, so such a point is two convex corners. */
#include "tiling/tiling.h"

#include "tiling/matching.h"

/* What is known about each point of the grid. */
enum {
  AROUND = 7,         /* how many of its four cells are shape */
  CUT_RIGHT = 1 << 3, /* a cut runs from it to the next point on the right */
  CUT_DOWN = 1 << 4,
};

/* Counting the tiles of a large noisy mask would take a minute, so counting stops here. */
#define MAX_TILES 20000

#define CONCAVE 3
#define INSIDE 4

typedef struct {
  const RbpGrid *grid;
  gssize stride;
  guint8 *points;
  int convex, concave;
} Tiler;

typedef struct {
  int first, last; /* points */
} Chord;

static gboolean is_shape(const RbpGrid *grid, int x, int y) {
  return rbp_rect_holds(rbp_grid_frame(grid), x, y) && rbp_grid_sum(grid, rbp_rect_of_pixel(x, y)) > 0;
}

/* Gives up, and returns FALSE, once there are more than @most corners. */
static gboolean count_corners(Tiler *self, int most) {
  for (int y = 0; y <= self->grid->height && self->convex + self->concave <= most; y++) {
    gboolean above_left = FALSE, below_left = FALSE;
    for (int x = 0; x <= self->grid->width; x++) {
      gboolean above = is_shape(self->grid, x, y - 1), below = is_shape(self->grid, x, y);
      int around = above_left + below_left + above + below;
      self->points[y * self->stride + x] = around;
      self->concave += around == CONCAVE;
      self->convex += (around == 1) + 2 * (around == 2 && above_left == below);
      above_left = above;
      below_left = below;
    }
  }
  return self->convex + self->concave <= most;
}

/* Whether the edge from @point to the next, on the right or below, has shape on both sides. */
static gboolean leads_inside(const Tiler *self, int point, gboolean is_down) {
  int x = (int)(point % self->stride), y = (int)(point / self->stride);
  return is_shape(self->grid, x, y) && is_shape(self->grid, x - is_down, y - !is_down);
}

static GArray *find_chords(const Tiler *self, gboolean is_down) {
  GArray *chords = g_array_new(FALSE, FALSE, sizeof(Chord));
  int step = is_down ? (int)self->stride : 1;
  for (int point = 0; point < self->stride * (self->grid->height + 1); point++) {
    if (self->points[point] != CONCAVE || !leads_inside(self, point, is_down))
      continue;
    Chord chord = {point, point + step};
    while (self->points[chord.last] == INSIDE)
      chord.last += step;
    if (self->points[chord.last] == CONCAVE)
      g_array_append_val(chords, chord);
  }
  return chords;
}

static void cut_chords(Tiler *self, const GArray *chords, const guint8 *chosen, gboolean is_down) {
  for (guint i = 0; i < chords->len; i++) {
    Chord chord = g_array_index(chords, Chord, i);
    for (gssize point = chord.first; chosen[i] && point < chord.last; point += is_down ? self->stride : 1)
      self->points[point] |= is_down ? CUT_DOWN : CUT_RIGHT;
  }
}

/* Cuts along a largest set of chords that do not meet, and returns their number; -1 if cancelled. */
static int cut_best_chords(Tiler *self, GCancellable *cancellable) {
  g_autoptr(GArray) across = find_chords(self, FALSE), down = find_chords(self, TRUE);
  g_autofree int *down_at = g_new0(int, self->stride *(self->grid->height + 1)); /* 1 + the chord there */
  for (guint j = 0; j < down->len; j++)
    for (gssize point = g_array_index(down, Chord, j).first; point <= g_array_index(down, Chord, j).last;
         point += self->stride)
      down_at[point] = (int)j + 1;
  g_autofree int *starts = g_new0(int, across->len + 1);
  g_autoptr(GArray) targets = g_array_new(FALSE, FALSE, sizeof(int));
  for (guint i = 0; i < across->len; i++) {
    for (int point = g_array_index(across, Chord, i).first; point <= g_array_index(across, Chord, i).last;
         point++)
      if (down_at[point])
        g_array_append_val(targets, (int){down_at[point] - 1});
    starts[i + 1] = (int)targets->len;
  }
  g_autofree guint8 *in_across = g_malloc0(across->len + 1), *in_down = g_malloc0(down->len + 1);
  RbpBipartite graph = {(int)across->len, (int)down->len, starts, (int *)(void *)targets->data};
  int count = rbp_independent_set(&graph, in_across, in_down, cancellable);
  cut_chords(self, across, in_across, FALSE);
  cut_chords(self, down, in_down, TRUE);
  return count;
}

/* The number of rectangles; -1 if cancelled, or if it is clearly more than @most: each corner of the shape
 * takes a corner of a rectangle. */
static int count_tiles(Tiler *self, int most, GCancellable *cancellable) {
  int chords = count_corners(self, 4 * most) ? cut_best_chords(self, cancellable) : -1;
  return chords < 0 ? -1 : self->concave - chords + (self->convex - self->concave) / 4;
}

static gboolean is_on_horizontal_cut(const Tiler *self, gssize point) {
  return ((self->points[point] | self->points[point - 1]) & CUT_RIGHT) != 0;
}

/* Concave corners never lie on the grid's border, so they have neighbours on all sides. */
static void cut_remaining_corners(Tiler *self) {
  guint8 *points = self->points;
  for (int corner = 0; corner < self->stride * self->grid->height; corner++) {
    if ((points[corner] & AROUND) != CONCAVE || is_on_horizontal_cut(self, corner) ||
        (points[corner] | points[corner - self->stride]) & CUT_DOWN)
      continue;
    gssize step = leads_inside(self, corner, TRUE) ? self->stride : -self->stride, point = corner;
    do {
      points[MIN(point, point + step)] |= CUT_DOWN;
      point += step;
    } while ((points[point] & AROUND) == INSIDE && !is_on_horizontal_cut(self, point));
  }
}

static gboolean joins_left(const Tiler *self, int x, int y) {
  return is_shape(self->grid, x, y) && is_shape(self->grid, x - 1, y) &&
         !(self->points[y * self->stride + x] & CUT_DOWN);
}

static gboolean joins_above(const Tiler *self, int x, int y) {
  return is_shape(self->grid, x, y) && is_shape(self->grid, x, y - 1) &&
         !(self->points[y * self->stride + x] & CUT_RIGHT);
}

static GArray *collect_pieces(const Tiler *self) {
  GArray *rects = rbp_rects_new();
  for (int y = 0; y < self->grid->height; y++)
    for (int x = 0; x < self->grid->width; x++) {
      if (!is_shape(self->grid, x, y) || joins_left(self, x, y) || joins_above(self, x, y))
        continue;
      RbpRect rect = rbp_rect_of_pixel(x, y);
      while (joins_left(self, rect.right, y))
        rect.right++;
      while (joins_above(self, x, rect.bottom))
        rect.bottom++;
      g_array_append_val(rects, rect);
    }
  return rects;
}

int rbp_tiling_count(const RbpMask *mask, GCancellable *cancellable) {
  g_autoptr(RbpGrid) grid = rbp_grid_new_reduced(RBP_PLAIN(mask));
  g_autofree guint8 *points = g_malloc0_n(grid->width + 1, grid->height + 1);
  return count_tiles(&(Tiler){grid, grid->width + 1, .points = points}, MAX_TILES, cancellable);
}

GArray *rbp_tiling_find(const RbpGrid *grid, int most, GCancellable *cancellable) {
  g_autofree guint8 *points = g_malloc0_n(grid->width + 1, grid->height + 1);
  Tiler tiler = {grid, grid->width + 1, .points = points};
  int count = count_tiles(&tiler, most, cancellable);
  if (count < 0 || count > most)
    return NULL;
  cut_remaining_corners(&tiler);
  return collect_pieces(&tiler);
}
