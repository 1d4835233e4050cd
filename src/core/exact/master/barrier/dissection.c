#include "exact/master/barrier/dissection.h"

#include <string.h>

#define SMALLEST_CUT 32 /* fewer columns are quicker to factor than to cut */
#define WORTHWHILE 0.8  /* a cut must leave at most this share of the work */

typedef struct {
  gboolean is_horizontal;
  int position;
  double work;
} Cut;

static RbpRect seen_from(RbpRect rect, gboolean is_horizontal) {
  return is_horizontal ? rbp_rect_transposed(rect) : rect;
}

static double cube(double value) {
  return value * value * value;
}

/* A smaller side saves less than its front costs. */
static int sizeable(int side) {
  return side >= SMALLEST_CUT / 2 ? side : 0;
}

/* Work is counted as if both sides were dense. */
static Cut best_cut(const RbpLattice *lattice, const int *columns, int count, gboolean is_horizontal) {
  int length = is_horizontal ? lattice->height : lattice->width, before = 0, after = count;
  g_autofree int *ending = g_new0(int, length + 1), *starting = g_new0(int, length + 1);
  for (int i = 0; i < count; i++) {
    starting[seen_from(lattice->columns[columns[i]], is_horizontal).left]++;
    ending[seen_from(lattice->columns[columns[i]], is_horizontal).right]++;
  }
  Cut best = {is_horizontal, 0, cube(count)};
  for (int position = 1; position < length; position++) {
    before += ending[position];
    after -= starting[position - 1];
    double work = cube(count - sizeable(after)) + cube(count - sizeable(before)) -
                  cube(count - sizeable(before) - sizeable(after));
    if (work < best.work)
      best = (Cut){is_horizontal, position, work};
  }
  return best;
}

/* Reorders the columns into those before the cut, after it and across it, and counts the first two. */
static void partition(const RbpLattice *lattice, int *columns, int count, int sides[2]) {
  Cut cut = best_cut(lattice, columns, count, FALSE), other = best_cut(lattice, columns, count, TRUE);
  cut = other.work < cut.work ? other : cut;
  for (int side = 0, done = 0; side < 2 && cut.work <= WORTHWHILE * cube(count); done += sides[side++])
    for (int i = done; i < count; i++) {
      int column = columns[i];
      RbpRect rect = seen_from(lattice->columns[column], cut.is_horizontal);
      if (side == 0 ? rect.right <= cut.position : rect.left >= cut.position) {
        columns[i] = columns[done + sides[side]];
        columns[done + sides[side]++] = column;
      }
    }
}

static void join_parent(RbpFront *front, const RbpLattice *lattice, const RbpFront *parent, RbpRect hull) {
  for (int i = 0; i < parent->size; i++)
    if (rbp_rect_overlaps(lattice->columns[parent->members[i]], hull)) {
      front->places[front->size - front->own] = i;
      front->members[front->size++] = parent->members[i];
    }
}

static int dissect(RbpDissection *self, const RbpLattice *lattice, int *columns, int count,
                   const RbpFront *parent, gsize stack) {
  int sides[2] = {0};
  RbpRect hull = {0};
  for (int i = 0; i < count; i++)
    hull = rbp_rect_hull(hull, lattice->columns[columns[i]]);
  if (count >= SMALLEST_CUT)
    partition(lattice, columns, count, sides);

  int own = count - sides[0] - sides[1];
  RbpFront front = {own, own, g_new(int, own + parent->size + 1), g_new(int, parent->size), {-1, -1}, 0};
  memcpy(front.members, columns + count - own, own * sizeof(int));
  join_parent(&front, lattice, parent, hull);
  stack += (gsize)(front.size - own) * (front.size - own);
  self->stack_size = MAX(self->stack_size, stack);
  for (int side = 0; side < 2; columns += sides[side++])
    if (sides[side] > 0)
      front.children[side] = dissect(self, lattice, columns, sides[side], &front, stack);
  front.offset = self->factor_size;
  self->factor_size += (gsize)front.size * own;
  g_array_append_val(self->fronts, front);
  return (int)self->fronts->len - 1;
}

static void front_clear(gpointer front) {
  g_free(((RbpFront *)front)->members);
  g_free(((RbpFront *)front)->places);
}

RbpDissection *rbp_dissection_new(const RbpLattice *lattice) {
  RbpDissection *self = g_new0(RbpDissection, 1);
  g_autofree int *columns = g_new(int, lattice->count);
  for (int i = 0; i < lattice->count; i++)
    columns[i] = i;
  self->fronts = g_array_new(FALSE, FALSE, sizeof(RbpFront));
  g_array_set_clear_func(self->fronts, front_clear);
  dissect(self, lattice, columns, lattice->count, &(RbpFront){0}, 0);
  return self;
}

void rbp_dissection_free(RbpDissection *dissection) {
  g_array_unref(dissection->fronts);
  g_free(dissection);
}
