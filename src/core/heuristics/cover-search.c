/* The search has one rectangle less than the best cover. Each step takes away the rectangle that is missed
 * least, and lays a new one on a bare pixel. Then every pixel that is still bare gets more weight. So the
 * pixels that are hard to cover come to count most, which leads out of local optima.
 *
 * Only a sample of the pixels has weights. Whenever those are all covered, the gaps between the rectangles
 * are looked for, and a corner of each joins the sample. If there is none, the rectangles are a cover. */
#include "heuristics/cover-search.h"

#include "heuristics/size-repair.h"
#include "heuristics/weighted-points.h"

#define TRIES 4              /* for the place of a new rectangle */
#define STEPS_PER_FADING 100 /* for each rectangle */
#define STEPS_PER_CHECK 64

typedef struct {
  RbpRect rect;
  gint64 laid; /* the step at which it was */
} Piece;

struct RbpCoverSearch {
  RbpJob *job;
  const RbpGrid *grid;
  GRand *random;
  RbpWeightedPoints *sample;
  Piece *pieces; /* an empty one is unused */
  int slots, count;
  RbpSize piece; /* in cells, if all rectangles have one size and may lie anywhere; else 0 × 0 */
  gint64 step;
  gboolean is_stuck; /* it has met a pixel for which it finds no rectangle */
  GArray *near;      /* RbpWeightedPoint, to work in */
};

static int pick(RbpCoverSearch *self, guint count) {
  return (int)((guint64)g_rand_int(self->random) * count >> 32);
}

static void lay(RbpCoverSearch *self, RbpRect rect) {
  int slot = 0;
  while (!rbp_rect_is_empty(self->pieces[slot].rect))
    slot++;
  self->pieces[slot] = (Piece){rect, self->step};
  self->count++;
  rbp_weighted_points_cover(self->sample, rect, slot, 1);
}

/* Of those that are missed least, the oldest goes. The newest stays unless it is the only one. */
static void take_away(RbpCoverSearch *self) {
  const gint64 *losses = self->sample->losses;
  int best = -1;
  gint64 best_loss = 0;
  for (int slot = 0, seen = 0; seen < self->count; slot++) {
    if (rbp_rect_is_empty(self->pieces[slot].rect))
      continue;
    seen++;
    gint64 loss = self->pieces[slot].laid == self->step ? G_MAXINT64 : losses[slot];
    if (best < 0 || loss < best_loss ||
        (loss == best_loss && self->pieces[slot].laid < self->pieces[best].laid)) {
      best = slot;
      best_loss = loss;
    }
  }
  rbp_weighted_points_cover(self->sample, self->pieces[best].rect, best, -1);
  self->pieces[best].rect = (RbpRect){0};
  self->count--;
}

static GArray *list_rects(const RbpCoverSearch *self) {
  GArray *rects = rbp_rects_new();
  for (int slot = 0; slot < self->slots; slot++)
    if (!rbp_rect_is_empty(self->pieces[slot].rect))
      g_array_append_val(rects, self->pieces[slot].rect);
  return rects;
}

/* The required cell that lies furthest to one side of @gap, and then to the next side. */
static void sample_corner(RbpCoverSearch *self, RbpRect gap) {
  RbpSide side = pick(self, RBP_SIDES);
  for (int i = 0; i < 2; i++, side = (side + 1 + 2 * pick(self, 2)) % RBP_SIDES) {
    gap = rbp_grid_required_hull(self->grid, gap);
    gap = rbp_rect_grown(gap, side, 1 - rbp_rect_length(gap, side));
  }
  rbp_weighted_points_add(self->sample, gap.left, gap.top);
}

static void sample_gaps(RbpCoverSearch *self, RbpRect area, const RbpRect *rects, int count) {
  if (rbp_grid_required(self->grid, area) == 0)
    return;
  while (count > 0 && !rbp_rect_overlaps(area, rects[count - 1]))
    count--;
  RbpRect parts[RBP_SIDES];
  if (count == 0)
    sample_corner(self, area);
  for (int i = count > 0 ? rbp_rect_subtract(area, rects[count - 1], parts) : 0; i-- > 0;)
    sample_gaps(self, parts[i], rects, count - 1);
}

static RbpRect cell_of(const RbpWeightedPoint *point) {
  return rbp_rect_of_pixel(point->x, point->y);
}

static inline gboolean can_hold(const RbpCoverSearch *self, RbpRect hull) {
  if (self->piece.width > 0)
    return rbp_rect_width(hull) <= self->piece.width && rbp_rect_height(hull) <= self->piece.height;
  return !rbp_rect_is_empty(rbp_size_around(self->grid, hull));
}

/* The bare points that can share a rectangle with @first, the heaviest first. */
static void list_near(RbpCoverSearch *self, RbpRect first) {
  GArray *near = g_array_set_size(self->near, 0);
  for (guint i = 0; i < self->sample->bare->len; i++) {
    RbpWeightedPoint point = *rbp_weighted_points_bare(self->sample, i);
    if (!can_hold(self, rbp_rect_hull(first, cell_of(&point))))
      continue;
    guint at = near->len;
    for (g_array_set_size(near, at + 1);
         at > 0 && g_array_index(near, RbpWeightedPoint, at - 1).weight < point.weight; at--)
      g_array_index(near, RbpWeightedPoint, at) = g_array_index(near, RbpWeightedPoint, at - 1);
    g_array_index(near, RbpWeightedPoint, at) = point;
  }
}

/* Takes in each of the near points that still fits, and returns their weight. */
static gint64 gather(const RbpCoverSearch *self, RbpRect *hull) {
  gint64 weight = 0;
  for (guint i = 0; i < self->near->len; i++) {
    const RbpWeightedPoint *point = &g_array_index(self->near, RbpWeightedPoint, i);
    RbpRect wider = rbp_rect_hull(*hull, cell_of(point));
    if (rbp_rect_equal(wider, *hull) || can_hold(self, wider)) {
      *hull = wider;
      weight += point->weight;
    }
  }
  return weight;
}

/* Lays a rectangle on a random bare point, and on as much weight of the others as a few tries find. */
static void cover_one(RbpCoverSearch *self) {
  RbpRect first = cell_of(rbp_weighted_points_bare(self->sample, pick(self, self->sample->bare->len))),
          best = first;
  list_near(self, first);
  gint64 best_weight = 0;
  for (int i = 0; i < MIN(TRIES, (int)self->near->len); i++) {
    RbpRect hull = rbp_rect_hull(first, cell_of(&g_array_index(self->near, RbpWeightedPoint,
                                                               i > 0 ? pick(self, self->near->len) : 0)));
    gint64 weight = gather(self, &hull);
    best = weight > best_weight ? hull : best;
    best_weight = MAX(best_weight, weight);
  }
  RbpRect rect = rbp_size_around(self->grid, best);
  self->is_stuck = rbp_rect_is_empty(rect);
  if (!self->is_stuck)
    lay(self, rbp_size_grown(self->grid, rect, pick(self, RBP_SIDES)));
}

static void take_step(RbpCoverSearch *self) {
  RbpWeightedPoints *sample = self->sample;
  if (sample->bare->len == 0) {
    g_autoptr(GArray) rects = list_rects(self);
    sample_gaps(self, rbp_grid_frame(self->grid), rbp_rects(rects), self->count);
    if (sample->bare->len == 0) {
      rbp_job_offer(self->job, self->grid, rbp_rects(rects), self->count);
      take_away(self);
      return;
    }
  }
  while (self->count >= rbp_job_room(self->job))
    take_away(self);
  if (++self->step % (STEPS_PER_FADING * (gint64)rbp_cover_search_count(self)) == 0)
    rbp_weighted_points_fade(sample);
  cover_one(self);
  for (guint i = 0; i < sample->bare->len; i++)
    rbp_weighted_points_bare(sample, i)->weight++;
}

RbpCoverSearch *rbp_cover_search_new(RbpJob *job, const RbpGrid *grid) {
  RbpCoverSearch *self = g_new(RbpCoverSearch, 1);
  *self = (RbpCoverSearch){job,
                           grid,
                           g_rand_new_with_seed(job->options->seed),
                           rbp_weighted_points_new(rbp_grid_frame(grid), job->k),
                           g_new0(Piece, job->k),
                           job->k,
                           .near = g_array_new(FALSE, FALSE, sizeof(RbpWeightedPoint))};
  RbpRect frame = rbp_grid_frame(grid), largest = rbp_size_shrunk(grid, frame, RBP_LEFT);
  if (rbp_size_is_fixed(grid) && !grid->blocked && rbp_rect_equal(rbp_grid_whole_cells(grid), frame))
    self->piece = (RbpSize){largest.right, largest.bottom};
  g_autoptr(GArray) best = rbp_job_best_cells(job, grid);
  rbp_cover_search_restart(self, best);
  return self;
}

void rbp_cover_search_free(RbpCoverSearch *self) {
  g_rand_free(self->random);
  rbp_weighted_points_free(self->sample);
  g_array_unref(self->near);
  g_free(self->pieces);
  g_free(self);
}

void rbp_cover_search_restart(RbpCoverSearch *self, const GArray *rects) {
  while (self->count > 0)
    take_away(self);
  for (int i = 0; i < MIN((int)rects->len, self->slots); i++)
    lay(self, rbp_rects(rects)[i]);
}

int rbp_cover_search_count(const RbpCoverSearch *self) {
  return MAX(self->count, 1);
}

void rbp_cover_search_run(RbpCoverSearch *self, int steps) {
  RbpJob *job = self->job;
  for (int i = 0; i < steps && !self->is_stuck && rbp_job_room(job) > 0 && job->best_error > job->lower_bound;
       i++) {
    if (i % STEPS_PER_CHECK == 0 && rbp_control_should_stop(&job->control))
      return;
    take_step(self);
  }
}
