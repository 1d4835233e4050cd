/* One sweep down the corners finds the chords, and a second finds which of them meet. Only a horizontal and a
 * vertical one can, so the chords to take are an independent set of a bipartite graph. */
#include "tiling/chords.h"

#include "model/error.h"
#include "tiling/int-set.h"
#include "tiling/matching.h"

#include <glib/gi18n-lib.h>

#define MAX_MILLIONS_OF_CROSSINGS 64

enum {
  BELOW = RBP_BELOW_LEFT | RBP_BELOW_RIGHT,
  RIGHT = RBP_ABOVE_RIGHT | RBP_BELOW_RIGHT,
};

/* What a corner is to its chords. */
enum { LEFT_END = 1 << 0, TOP_END = 1 << 1, BOTTOM_END = 1 << 2 };

typedef struct {
  const RbpCorner *corners;
  int count, width;
  guint8 *ends;     /* for each corner */
  int across, down; /* the numbers of chords */
} Chords;

/* A ray goes down from a concave corner. It is a chord if it reaches a corner before a horizontal edge. */
static void find_vertical(Chords *self) {
  g_auto(RbpIntSet) rays = rbp_int_set_new(self->width + 1);
  g_autofree int *starts = g_new0(int, self->width + 1);
  for (int i = 0; i < self->count; i++) {
    RbpCorner corner = self->corners[i];
    if (rbp_int_set_has(&rays, corner.x)) {
      self->ends[starts[corner.x]] |= TOP_END;
      self->ends[i] |= BOTTOM_END;
      self->down++;
    }
    rbp_int_set_put(&rays, corner.x, rbp_corner_has(corner, BELOW));
    starts[corner.x] = i;
    if ((corner.cells & RIGHT) == RBP_ABOVE_RIGHT)
      for (int x = corner.x; (x = rbp_int_set_next(&rays, x + 1)) < self->corners[i + 1].x;)
        rbp_int_set_put(&rays, x, FALSE);
  }
}

static void find_horizontal(Chords *self) {
  g_auto(RbpIntSet) edges = rbp_int_set_new(self->width + 1); /* the vertical ones */
  for (int i = 0; i + 1 < self->count; i++) {
    RbpCorner corner = self->corners[i], next = self->corners[i + 1];
    rbp_int_set_put(&edges, corner.x, (corner.cells & BELOW) != 0 && !rbp_corner_has(corner, BELOW));
    if (rbp_corner_has(corner, RIGHT) && next.y == corner.y &&
        rbp_int_set_next(&edges, corner.x + 1) >= next.x) {
      self->ends[i] |= LEFT_END;
      self->across++;
    }
  }
}

/* Lists for each horizontal chord the vertical ones that it meets, as RbpBipartite does. FALSE if there are
 * too many. */
static gboolean find_crossings(const Chords *self, int *starts, GArray *targets) {
  g_auto(RbpIntSet) open = rbp_int_set_new(self->width + 1);
  g_autofree int *numbers = g_new0(int, self->width + 1), *met = g_new(int, self->width + 1);
  for (int i = 0, across = 0, down = 0; i < self->count; i++) {
    int x = self->corners[i].x;
    if (self->ends[i] & TOP_END) {
      rbp_int_set_put(&open, x, TRUE);
      numbers[x] = down++;
    }
    if (i > 0 && self->ends[i - 1] & LEFT_END) {
      int count = 0;
      for (int at = self->corners[i - 1].x + 1; (at = rbp_int_set_next(&open, at)) <= x; at++)
        met[count++] = numbers[at];
      starts[++across] = (int)g_array_append_vals(targets, met, count)->len;
    }
    if (self->ends[i] & LEFT_END && rbp_int_set_has(&open, x))
      g_array_append_val(targets, numbers[x]);
    if (self->ends[i] & BOTTOM_END)
      rbp_int_set_put(&open, x, FALSE);
    if (targets->len > MAX_MILLIONS_OF_CROSSINGS * 1000000)
      return FALSE;
  }
  return TRUE;
}

gboolean rbp_chords_choose(const GArray *corners, int width, guint8 *is_cut, GCancellable *cancellable,
                           GError **error) {
  g_autofree guint8 *ends = g_malloc0(corners->len + 1);
  Chords self = {(const RbpCorner *)(void *)corners->data, (int)corners->len, width, .ends = ends};
  find_vertical(&self);
  find_horizontal(&self);
  g_autofree int *starts = g_new0(int, self.across + 1);
  g_autoptr(GArray) targets = g_array_new(FALSE, FALSE, sizeof(int));
  if (!find_crossings(&self, starts, targets))
    return rbp_fail(
        error, RBP_ERROR_LIMIT,
        _("the cuts that the tiling must choose among cross more than %d million times, which is the "
          "limit. Tile a part of the drawing, or its pixels with --max-size"),
        MAX_MILLIONS_OF_CROSSINGS);
  g_autofree guint8 *in_across = g_malloc0(self.across + 1);
  RbpBipartite graph = {self.across, self.down, starts, (int *)(void *)targets->data};
  rbp_independent_set(&graph, in_across, cancellable);
  for (int i = 0, across = 0; i < self.count; i++)
    is_cut[i] = ends[i] & LEFT_END && in_across[across++];
  return !g_cancellable_set_error_if_cancelled(cancellable, error);
}
