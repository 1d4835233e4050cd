#include "exact/master/barrier/dissection.h"

#define SMALLEST_CUT 32 /* fewer columns are quicker to factor than to cut */
#define WORTHWHILE 0.9  /* a cut must leave at most this share of the work */

/* Adding one entry of a front's result to its ancestor costs as much as this many multiplications. */
#define UPDATE_COST 12

/* Some columns, and the rectangles of the ancestors' columns that may overlap them. */
typedef struct {
  int *columns;
  int count;
  const RbpRect *neighbours;
  int neighbour_count;
} Region;

typedef struct {
  gboolean is_horizontal;
  int position;
  double work;
} Cut;

typedef struct {
  const RbpLattice *lattice;
  int *order;
  GArray *fronts;
} Dissector;

static RbpRect oriented(RbpRect rect, gboolean is_horizontal) {
  return is_horizontal ? rbp_rect_transposed(rect) : rect;
}

/* Of a dense front, in multiplications. */
static double work_of(double own, double later) {
  return own == 0 ? 0 : own * own * (own / 3 + later) + (own + UPDATE_COST) * later * later;
}

/* Work is counted as if both sides were dense. */
static Cut best_cut(const RbpLattice *lattice, Region region, RbpRect hull, gboolean is_horizontal) {
  typedef struct {
    int starting, ending, neighbours_starting, neighbours_ending;
  } Edges;
  hull = oriented(hull, is_horizontal);
  int length = rbp_rect_width(hull);
  g_autofree Edges *edges = g_new0(Edges, length + 1);
  for (int i = 0; i < region.count; i++) {
    RbpRect rect = oriented(lattice->columns[region.columns[i]], is_horizontal);
    edges[rect.left - hull.left].starting++;
    edges[rect.right - hull.left].ending++;
  }
  for (int i = 0; i < region.neighbour_count; i++) {
    RbpRect rect = rbp_rect_intersect(oriented(region.neighbours[i], is_horizontal), hull);
    edges[rect.left - hull.left].neighbours_starting++;
    edges[rect.right - hull.left].neighbours_ending++;
  }
  Cut best = {is_horizontal, 0, G_MAXDOUBLE};
  int before = 0, after = region.count, neighbours_before = 0, neighbours_after = region.neighbour_count;
  for (int x = 1; x < length; x++) {
    before += edges[x].ending;
    after -= edges[x - 1].starting;
    neighbours_before += edges[x - 1].neighbours_starting;
    neighbours_after -= edges[x].neighbours_ending;
    int across = region.count - before - after;
    double work = work_of(before, across + neighbours_before) + work_of(after, across + neighbours_after) +
                  work_of(across, region.neighbour_count);
    if (work < best.work)
      best = (Cut){is_horizontal, hull.left + x, work};
  }
  return best;
}

/* Reorders the columns into those before the cut, after it and across it, and counts the first two. */
static void partition(const RbpLattice *lattice, Region region, RbpRect hull, int sides[2]) {
  Cut cut = best_cut(lattice, region, hull, FALSE), other = best_cut(lattice, region, hull, TRUE);
  cut = other.work < cut.work ? other : cut;
  if (cut.work > WORTHWHILE * work_of(region.count, region.neighbour_count))
    return;
  int *columns = region.columns;
  for (int side = 0, done = 0; side < 2; done += sides[side++])
    for (int i = done; i < region.count; i++) {
      int column = columns[i];
      RbpRect rect = oriented(lattice->columns[column], cut.is_horizontal);
      if (side == 0 ? rect.right <= cut.position : rect.left >= cut.position) {
        columns[i] = columns[done + sides[side]];
        columns[done + sides[side]++] = column;
      }
    }
}

/* Appends the fronts of @count ranks. The first becomes the parent of the roots from @first_child on. */
static void add_fronts(GArray *fronts, guint first_child, int first, int count) {
  for (int done = 0; done < count; done += RBP_FRONT_WIDTH) {
    for (; first_child < fronts->len; first_child++)
      if (g_array_index(fronts, RbpFront, first_child).parent < 0)
        g_array_index(fronts, RbpFront, first_child).parent = (int)fronts->len;
    RbpFront front = {.first = first + done, .own = MIN(RBP_FRONT_WIDTH, count - done), .parent = -1};
    g_array_append_val(fronts, front);
  }
}

static void dissect(Dissector *self, Region region) {
  RbpRect hull = {0};
  for (int i = 0; i < region.count; i++)
    hull = rbp_rect_hull(hull, self->lattice->columns[region.columns[i]]);
  g_autofree RbpRect *neighbours = g_new(RbpRect, (guint)(region.neighbour_count + region.count));
  int count = 0, sides[2] = {0};
  for (int i = 0; i < region.neighbour_count; i++)
    if (rbp_rect_overlaps(region.neighbours[i], hull))
      neighbours[count++] = region.neighbours[i];
  if (region.count >= SMALLEST_CUT)
    partition(self->lattice, (Region){region.columns, region.count, neighbours, count}, hull, sides);

  int aside = sides[0] + sides[1];
  for (int i = aside; i < region.count; i++)
    neighbours[count++] = self->lattice->columns[region.columns[i]];
  guint first_child = self->fronts->len;
  for (int side = 0; side < 2; side++)
    if (sides[side] > 0)
      dissect(self, (Region){region.columns + (side ? sides[0] : 0), sides[side], neighbours, count});
  add_fronts(self->fronts, first_child, (int)(region.columns - self->order) + aside, region.count - aside);
}

/* A front is linked to what its own columns overlap, and to what its children are linked to. @marks has an
 * entry for each rank, and so has @links. */
static void link_front(RbpDissection *self, int index, int *marks, int *links) {
  RbpFront *front = &self->fronts[index];
  for (const RbpFront *child = self->fronts; child < front; child++)
    for (int i = 0; child->parent == index && i < child->later; i++)
      marks[child->links[i]] = index + 1;
  const RbpRect *own = self->rects + front->first;
  RbpRect hull = {0};
  for (int i = 0; i < front->own; i++)
    hull = rbp_rect_hull(hull, own[i]);
  for (int above = front->parent; above >= 0; above = self->fronts[above].parent) {
    const RbpFront *ancestor = &self->fronts[above];
    for (int rank = ancestor->first; rank < ancestor->first + ancestor->own; rank++)
      if (marks[rank] == index + 1 || (rbp_rect_overlaps(self->rects[rank], hull) &&
                                       rbp_rect_overlaps_any(self->rects[rank], own, front->own)))
        links[front->later++] = rank;
  }
  front->links = g_memdup2(links, front->later * sizeof(int));
}

RbpDissection *rbp_dissection_new(const RbpLattice *lattice) {
  Dissector dissector = {lattice, g_new(int, lattice->count), g_array_new(FALSE, FALSE, sizeof(RbpFront))};
  for (int i = 0; i < lattice->count; i++)
    dissector.order[i] = i;
  dissect(&dissector, (Region){dissector.order, lattice->count, NULL, 0});

  RbpDissection *self = g_new0(RbpDissection, 1);
  self->order = dissector.order;
  self->count = (int)dissector.fronts->len;
  self->fronts = (RbpFront *)(void *)g_array_free(dissector.fronts, FALSE);
  self->rects = g_new(RbpRect, lattice->count);
  for (int rank = 0; rank < lattice->count; rank++)
    self->rects[rank] = lattice->columns[self->order[rank]];
  g_autofree int *marks = g_new0(int, lattice->count), *links = g_new(int, lattice->count);
  for (int i = 0; i < self->count; i++)
    link_front(self, i, marks, links);
  return self;
}

void rbp_dissection_free(RbpDissection *dissection) {
  for (int i = 0; i < dissection->count; i++)
    g_free(dissection->fronts[i].links);
  g_free(dissection->fronts);
  g_free(dissection->order);
  g_free(dissection->rects);
  g_free(dissection);
}
