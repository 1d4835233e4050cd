/* The shape and the background are examined alike. A breadth-first search goes from the mask's solid
 * components through the source's pieces outside them. It gives each piece a root, which is the pixel that it
 * was reached from, and a depth. Along an ordinary edge the depth is 1, and neighbours have close roots.
 * Something is lost where
 *
 * - pieces are not reached, and the mask has no pixel for them: an island or a hole;
 * - pieces touch, and the mask does not connect their roots: a wire between pads, or a gap that closes;
 * - pieces go deep without getting narrower: a wire or a slot with one end, but not a triangle's tip. */
#include "io/thin/thin-parts.h"

#include "io/thin/pieces.h"
#include "io/thin/sets.h"

#define UNREACHED (-1)
#define MIN_DEPTH 5   /* of a branch that counts */
#define LONG_DEPTH 16 /* from here on, half of a branch is enough to tell whether it narrows */
#define NARROW_ROOT 8 /* at most, of the 25 pixels around a root; at a straight edge 15 are like it */
#define TAPER 0.62    /* the far half of a triangle has 1/3 of the near half's area, and of a wire as much */

typedef struct {
  int depth, root_x, root_y;
  gboolean is_link; /* it connects roots that the mask does not */
} Mark;

typedef struct {
  const RbpComponents *components;
  const RbpPiece *pieces;
  const RbpPiecePair *pairs;
  guint count, pair_count;
  Mark *marks;
  guint *starts, *neighbours; /* those of piece i are from starts[i] to before starts[i + 1] */
  guint *queue, done, queued;
} Search;

/* Pieces that touch, and that are more than the edge of a component. */
typedef struct {
  RbpPieceBox box;
  double area, quarters[4];  /* the area by depth */
  int depth, root_x, root_y; /* of its first piece, but the greatest depth */
  gboolean has_link;
} Branch;

static void list_neighbours(Search *self) {
  for (guint i = 0; i < self->pair_count; i++) {
    self->starts[self->pairs[i].a]++;
    self->starts[self->pairs[i].b]++;
  }
  for (guint i = 0; i < self->count; i++)
    self->starts[i + 1] += self->starts[i];
  for (guint i = 0; i < self->pair_count; i++) {
    self->neighbours[--self->starts[self->pairs[i].a]] = self->pairs[i].b;
    self->neighbours[--self->starts[self->pairs[i].b]] = self->pairs[i].a;
  }
}

static void reach(Search *self, guint piece, int depth, int root_x, int root_y) {
  Mark *mark = &self->marks[piece];
  if (mark->depth == UNREACHED) {
    *mark = (Mark){depth, root_x, root_y, FALSE};
    self->queue[self->queued++] = piece;
  } else if (!mark->is_link) {
    mark->is_link =
        !rbp_components_connect_nearby(self->components, mark->root_x, mark->root_y, root_x, root_y);
  }
}

static void spread(Search *self) {
  for (; self->done < self->queued; self->done++) {
    guint piece = self->queue[self->done];
    Mark mark = self->marks[piece];
    for (guint i = self->starts[piece]; i < self->starts[piece + 1]; i++)
      reach(self, self->neighbours[i], mark.depth + 1, mark.root_x, mark.root_y);
  }
}

static void search_from_solid(Search *self) {
  static const int across[RBP_PIECE_SIDES] = {-1, 1, 0, 0}, down[RBP_PIECE_SIDES] = {0, 0, -1, 1};
  for (guint i = 0; i < self->count; i++) {
    self->marks[i].depth = UNREACHED;
    for (int side = 0; side < RBP_PIECE_SIDES; side++) {
      int x = self->pieces[i].x + across[side], y = self->pieces[i].y + down[side];
      const RbpComponentRun *run =
          self->pieces[i].sides >> side & 1 ? rbp_components_at(self->components, x, y) : NULL;
      if (run && run->is_solid)
        reach(self, i, 1, x, y);
    }
  }
  spread(self);
}

/* The sets of touching pieces, among those that are unreached, links or deep. */
static guint *find_branches(const Search *self, int least_depth) {
  guint *sets = rbp_sets_new(self->count);
  for (guint i = 0; i < self->pair_count; i++) {
    const RbpPiecePair *pair = &self->pairs[i];
    Mark a = self->marks[pair->a], b = self->marks[pair->b];
    if ((a.depth == UNREACHED || a.is_link || a.depth >= least_depth) &&
        (b.depth == UNREACHED || b.is_link || b.depth >= least_depth))
      rbp_sets_join(sets, pair->a, pair->b);
  }
  return sets;
}

/* A small or narrow part may appear as dots and dashes alone. It is searched from the largest of them. */
static void search_from_dashes(Search *self) {
  g_autofree guint *sets = find_branches(self, G_MAXINT);
  g_autofree const RbpComponentRun **largest = g_new0(const RbpComponentRun *, self->count + 1);
  for (int pass = 0; pass < 2; pass++)
    for (guint i = 0; i < self->count; i++) {
      const RbpPiece *piece = &self->pieces[i];
      const RbpComponentRun *run =
          self->marks[i].depth == UNREACHED ? rbp_components_at(self->components, piece->x, piece->y) : NULL;
      const RbpComponentRun **best = &largest[rbp_sets_find(sets, i)];
      if (run && (!*best || run->size > (*best)->size))
        *best = run;
      if (run && pass == 1 && run->component == (*best)->component)
        reach(self, i, 0, piece->x, piece->y);
    }
  spread(self);
}

/* Depth 2 is the branch's first step, and its last step is taken as half a step long. */
static void add_to_quarters(Branch *branch, int depth, double area) {
  double length = branch->depth - 1.5, from = 4 * (depth - 2) / length, to = MIN(4 * (depth - 1) / length, 4);
  for (int i = 0; i < 4; i++)
    branch->quarters[i] += area * MAX(MIN(to, i + 1) - MAX(from, i), 0) / (to - from);
}

static gboolean has_narrow_root(const Search *self, const Branch *branch) {
  int shape = rbp_mask_count(self->components->mask,
                             rbp_rect_inset(rbp_rect_of_pixel(branch->root_x, branch->root_y), -2));
  return (self->components->of_shape ? shape : 25 - shape) <= NARROW_ROOT;
}

/* A short branch that continues a narrow part of the mask is its tip, even if it is too coarse to narrow. */
static gboolean is_lost(const Search *self, const Branch *branch) {
  const double *quarters = branch->quarters;
  if (branch->depth == UNREACHED || branch->has_link)
    return TRUE;
  gboolean keeps_width = quarters[2] + quarters[3] > TAPER * (quarters[0] + quarters[1]);
  if (branch->depth >= LONG_DEPTH)
    return keeps_width || quarters[3] > TAPER * quarters[2];
  return branch->depth >= MIN_DEPTH && keeps_width && !has_narrow_root(self, branch);
}

/* The sides of a slanting line's box are added, so that at its width its pixels share sides. */
static double width_of(const Branch *branch) {
  double across = branch->box.right - branch->box.left, down = branch->box.bottom - branch->box.top;
  return branch->area / (2 * branch->area < across * down ? across + down : MAX(across, down));
}

/* A new array, in which each branch is at the index of its first piece. */
static Branch *measure_branches(const Search *self, guint *sets) {
  Branch *branches = g_new0(Branch, self->count + 1);
  for (guint i = 0; i < self->count; i++) {
    guint first = rbp_sets_find(sets, i);
    Branch *branch = &branches[first];
    Mark mark = self->marks[i];
    if (first == i)
      *branch = (Branch){self->pieces[i].box, .depth = mark.depth, mark.root_x, mark.root_y};
    branch->box = rbp_piece_box_hull(branch->box, self->pieces[i].box);
    branch->depth = MAX(branch->depth, mark.depth);
    branch->area += self->pieces[i].area;
    branch->has_link |= mark.is_link;
  }
  for (guint i = 0; i < self->count; i++)
    if (self->marks[i].depth >= 2)
      add_to_quarters(&branches[rbp_sets_find(sets, i)], self->marks[i].depth, self->pieces[i].area);
  return branches;
}

/* The point of the branch that is nearest to the middle of its box. */
static void locate(const Search *self, guint *sets, guint first, RbpPieceBox box, RbpThinParts *found) {
  double x = (box.left + box.right) / 2, y = (box.top + box.bottom) / 2, least = INFINITY;
  RbpAffine m = self->components->mask->origin.to_source;
  for (guint i = first; i < self->count; i++) {
    RbpPieceBox own = self->pieces[i].box;
    double near_x = CLAMP(x, own.left, own.right), near_y = CLAMP(y, own.top, own.bottom);
    if (rbp_sets_find(sets, i) != first || hypot(near_x - x, near_y - y) >= least)
      continue;
    least = hypot(near_x - x, near_y - y);
    found->x = m.a * near_x + m.b * near_y + m.c;
    found->y = m.d * near_x + m.e * near_y + m.f;
  }
}

static void add_lost(const Search *self, double least_area, double least_width, RbpThinParts *found) {
  g_autofree guint *sets = find_branches(self, 2);
  g_autofree Branch *branches = measure_branches(self, sets);
  const Branch *largest = NULL;
  for (const Branch *branch = branches; branch < branches + self->count; branch++) {
    if (branch->area <= least_area || !is_lost(self, branch))
      continue;
    double width = width_of(branch);
    if (width < least_width)
      continue;
    found->least_width = found->count++ == 0 ? width : MIN(found->least_width, width);
    found->most_width = MAX(found->most_width, width);
    largest = branch->area > found->area ? branch : largest;
    found->area = MAX(found->area, branch->area);
  }
  if (!largest)
    return;
  found->kind = self->components->of_shape    ? RBP_THIN_PART
                : largest->depth == UNREACHED ? RBP_THIN_HOLE
                                              : RBP_THIN_GAP;
  locate(self, sets, largest - branches, largest->box, found);
}

static void examine(const RbpPieces *pieces, double least_area, double least_width, RbpThinParts *found) {
  guint count = pieces->pieces->len, pair_count = pieces->pairs->len;
  if (count == 0)
    return;
  g_autofree Mark *marks = g_new0(Mark, count);
  g_autofree guint *starts = g_new0(guint, count + 1), *neighbours = g_new0(guint, 2 * pair_count + 1),
                   *queue = g_new0(guint, count);
  Search search = {&pieces->components,
                   (const RbpPiece *)(void *)pieces->pieces->data,
                   (const RbpPiecePair *)(void *)pieces->pairs->data,
                   count,
                   pair_count,
                   marks,
                   starts,
                   neighbours,
                   .queue = queue};
  list_neighbours(&search);
  search_from_solid(&search);
  if (search.queued < count)
    search_from_dashes(&search);
  add_lost(&search, least_area, least_width, found);
}

RbpThinParts rbp_thin_parts_find(const RbpGeometry *geometry, const RbpMask *mask, RbpAffine to_geometry) {
  RbpThinParts found = {0};
  RbpPieces pieces[2];
  RbpAffine to_mask = rbp_affine_inverse(to_geometry);
  if (rbp_pieces_cut(pieces, geometry, to_mask, mask)) {
    double least_area = geometry->least_area * to_mask.a * to_mask.e;
    gboolean is_empty = pieces[1].components.runs->len == 0;
    examine(&pieces[1], is_empty ? 0 : least_area, RBP_GEOMETRY_NOISE, &found);
    examine(&pieces[0], least_area, MAX(geometry->least_gap * to_mask.a, RBP_GEOMETRY_NOISE), &found);
  }
  rbp_pieces_clear(&pieces[0]);
  rbp_pieces_clear(&pieces[1]);
  return found;
}
