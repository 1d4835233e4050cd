/* Every concave corner of the shape needs a cut. A chord, which runs inside the shape from one concave corner
 * straight to another, serves two at once. So take a largest set of chords of which no two meet, and cut
 * vertically from each corner that is left. The work grows with the corners, and not with the area. Pixels
 * that touch only at a corner are not joined, so such a point is two convex corners. */
#include "tiling/tiling.h"

#include "tiling/chords.h"
#include "tiling/int-set.h"

/* Counting the tiles of a large noisy mask would take a minute, so counting stops here. */
#define MAX_TILES 20000

/* Sweeps down the shape. A rectangle is open from its top until an edge or a horizontal cut closes it. Where
 * that closes only a part of it, the rest stays open, which makes the vertical cuts. */
typedef struct {
  RbpIntSet lefts;    /* of the open rectangles */
  int *rights, *tops; /* by their lefts */
  GArray *rects;
} Sweep;

static void open_rect(Sweep *self, int left, int right, int top) {
  rbp_int_set_put(&self->lefts, left, TRUE);
  self->rights[left] = right;
  self->tops[left] = top;
}

static void close_rects(Sweep *self, int left, int right, int bottom) {
  int first = rbp_int_set_previous(&self->lefts, left);
  if (first < left) {
    open_rect(self, left, self->rights[first], self->tops[first]);
    self->rights[first] = left;
  }
  for (int x = left; x < right; x = self->rights[x]) {
    if (self->rights[x] > right)
      open_rect(self, right, self->rights[x], self->tops[x]);
    g_array_append_val(self->rects, ((RbpRect){x, self->tops[x], MIN(self->rights[x], right), bottom}));
    rbp_int_set_put(&self->lefts, x, FALSE);
  }
}

/* Calls @act for each longest stretch of edges and cuts in a row that has the shape on the @side, which is
 * RBP_ABOVE_RIGHT or RBP_BELOW_RIGHT. */
static void for_stretches(Sweep *self, const RbpCorner *row, const guint8 *is_cut, guint count, int side,
                          void (*act)(Sweep *self, int left, int right, int y)) {
  for (guint i = 0, first = 0; i < count; i++) {
    if (is_cut[i] || (row[i].cells & (RBP_ABOVE_RIGHT | RBP_BELOW_RIGHT)) == side)
      continue;
    if (first < i)
      act(self, row[first].x, row[i].x, row[i].y);
    first = i + 1;
  }
}

/* Takes @rects, and returns them sorted by one side, from 0 to @last. Equal ones keep their order. */
static GArray *sorted_by(GArray *rects, RbpSide side, int last) {
  g_autofree guint *places = g_new0(guint, last + 2);
  GArray *sorted = g_array_set_size(rbp_rects_new(), rects->len);
  for (guint i = 0; i < rects->len; i++)
    places[rbp_rect_edge(rbp_rects(rects)[i], side) + 1]++;
  for (int i = 0; i < last; i++)
    places[i + 1] += places[i];
  for (guint i = 0; i < rects->len; i++)
    rbp_rects(sorted)[places[rbp_rect_edge(rbp_rects(rects)[i], side)]++] = rbp_rects(rects)[i];
  g_array_unref(rects);
  return sorted;
}

static GArray *collect_rects(const GArray *corners, int width, const guint8 *is_cut) {
  g_autofree int *rights = g_new0(int, width + 1), *tops = g_new0(int, width + 1);
  Sweep sweep = {rbp_int_set_new(width + 1), rights, tops, rbp_rects_new()};
  int y = 0;
  for (guint first = 0, end = 0; first < corners->len; first = end) {
    const RbpCorner *row = &g_array_index(corners, RbpCorner, first);
    for (y = row->y; end < corners->len && row[end - first].y == y;)
      end++;
    for_stretches(&sweep, row, is_cut + first, end - first, RBP_ABOVE_RIGHT, close_rects);
    for_stretches(&sweep, row, is_cut + first, end - first, RBP_BELOW_RIGHT, open_rect);
  }
  rbp_int_set_clear(&sweep.lefts);
  return sorted_by(sorted_by(sweep.rects, RBP_LEFT, width), RBP_TOP, y);
}

static GArray *tile(const GArray *corners, int width, GCancellable *cancellable, GError **error) {
  g_autofree guint8 *is_cut = g_malloc0(corners->len + 1);
  return rbp_chords_choose(corners, width, is_cut, cancellable, error) ? collect_rects(corners, width, is_cut)
                                                                       : NULL;
}

/* NULL if it clearly takes more than @most: each corner of the shape takes a corner of a rectangle. */
static GArray *tile_grid(const RbpGrid *grid, int most, GCancellable *cancellable) {
  g_autoptr(GArray) corners = rbp_corners_of_grid(grid, 4 * (guint)most);
  return corners ? tile(corners, grid->width, cancellable, NULL) : NULL;
}

int rbp_tiling_count(const RbpMask *mask, GCancellable *cancellable) {
  g_autoptr(RbpGrid) grid = rbp_grid_new_reduced(RBP_PLAIN(mask));
  g_autoptr(GArray) rects = tile_grid(grid, MAX_TILES, cancellable);
  return rects ? (int)rects->len : -1;
}

GArray *rbp_tiling_find(const RbpGrid *grid, int most, GCancellable *cancellable) {
  g_autoptr(GArray) rects = tile_grid(grid, most, cancellable);
  return rects && (int)rects->len <= most ? g_steal_pointer(&rects) : NULL;
}

GArray *rbp_tiling_of_rects(const GArray *rects, int width, GCancellable *cancellable, GError **error) {
  g_autoptr(GArray) corners = rbp_corners_of_rects(rects, width);
  return tile(corners, width, cancellable, error);
}
