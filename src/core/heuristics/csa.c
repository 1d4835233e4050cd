/* Constrained simulated annealing. It seeks a saddle point of the Lagrangean
 *
 *   L = error + λ₁ · rectangles beyond K + λ₂ · pixels of overlap
 *
 * by random descent in the rectangles and random ascent in the multipliers, which therefore rise for as long
 * as their constraint is broken.
 *
 * The paper gives no start, schedule, odds or steps for the multipliers. These are used:
 *
 * - It starts with no rectangles, and cools geometrically over 100 stages of 60,000 trials, from 0.5 ·
 *   √(shape pixels / K), or 1 if that is more, to 0.3.
 * - The odds are 43% each to grow and to shrink, 4% each to split, delete and create, and 2% to move a
 *   multiplier.
 * - λ₁ starts at √(shape pixels / K), and λ₂ at 1. Their steps are uniform: up to ±0.01 for λ₂, and
 *   ±0.0001 · temperature · shape pixels / K for λ₁.
 * - The result is the best valid blanket seen, since the last state may be invalid. */
#include "heuristics/csa-state.h"
#include "run/job.h"

#include <math.h>

#define STAGES 100
#define MOVES_PER_STAGE 60000
#define MOVES_PER_CHECK 512

/* Moving an edge by a pixel changes the error by up to its length, about √(shape pixels / K). The first
 * temperature is this share of that, and the last accepts almost no loss. */
#define FIRST_TEMPERATURE 0.5
#define LAST_TEMPERATURE 0.3

/* Odds of each move, in hundredths. Growing and shrinking share the rest equally. */
#define MULTIPLIER_ODDS 2
#define SPLIT_ODDS 4
#define DELETE_ODDS 4
#define CREATE_ODDS 4

/* The largest step of λ₂, and of λ₁ in units of a rectangle's mean gain. */
#define OVERLAP_STEP 0.01
#define COUNT_STEP 0.0001

typedef struct {
  RbpJob *job;
  RbpCsaState state;
  GRand *random;
  double temperature;
  GArray *best; /* the best valid rectangles so far */
  gint64 best_gain;
} Csa;

static gboolean accepts(Csa *self, double loss) {
  return loss <= 0 || g_rand_double(self->random) < exp(-loss / self->temperature);
}

/* Sides are spread evenly over their orders of magnitude. */
static RbpRect random_rect(Csa *self) {
  const RbpGrid *grid = self->state.grid;
  int width = (int)pow(grid->width + 1, g_rand_double(self->random));
  int height = (int)pow(grid->height + 1, g_rand_double(self->random));
  int left = g_rand_int_range(self->random, 0, grid->width - width + 1);
  int top = g_rand_int_range(self->random, 0, grid->height - height + 1);
  return (RbpRect){left, top, left + width, top + height};
}

static RbpCsaMove random_move(Csa *self, int roll) {
  const RbpCsaState *state = &self->state;
  if (roll < CREATE_ODDS || state->rects->len == 0)
    return rbp_csa_create(random_rect(self));
  int index = g_rand_int_range(self->random, 0, (int)state->rects->len);
  if (roll < CREATE_ODDS + DELETE_ODDS)
    return rbp_csa_delete(index);
  RbpSide side = g_rand_int(self->random) % RBP_SIDES;
  RbpRect rect = rbp_rects(state->rects)[index];
  int length = rbp_rect_length(rect, side);
  if (roll < CREATE_ODDS + DELETE_ODDS + SPLIT_ODDS && length > 1)
    return rbp_csa_split(state, index, side, g_rand_int_range(self->random, 1, length));
  return rbp_csa_resize(state, index, side, roll % 2 ? 1 : -1);
}

/* As in Wah's method, only the multiplier of a broken constraint moves. A rise is always accepted. */
static void try_multiplier(Csa *self, double *multiplier, double violation, double step) {
  if (violation == 0)
    return;
  double change = MAX(g_rand_double_range(self->random, -step, step), -*multiplier);
  if (accepts(self, -change * violation))
    *multiplier += change;
}

static void try_once(Csa *self) {
  RbpCsaState *state = &self->state;
  int roll = g_rand_int_range(self->random, 0, 100);
  if (roll >= 100 - MULTIPLIER_ODDS) {
    if (roll % 2)
      try_multiplier(self, &state->count_multiplier, rbp_csa_excess(state),
                     COUNT_STEP * (double)state->grid->base_error / state->k * self->temperature);
    else
      try_multiplier(self, &state->overlap_multiplier, (double)state->overlap, OVERLAP_STEP);
    return;
  }
  RbpCsaMove move = random_move(self, roll);
  if (!accepts(self, rbp_csa_cost(state, &move)))
    return;
  rbp_csa_apply(state, &move);
  if (state->overlap == 0 && rbp_csa_excess(state) == 0 && state->gain > self->best_gain) {
    self->best_gain = state->gain;
    g_array_append_vals(g_array_set_size(self->best, 0), state->rects->data, state->rects->len);
  }
}

static void record_stage(Csa *self) {
  const RbpCsaState *state = &self->state;
  RbpFrame frame = {.step = RBP_STEP_ANNEAL,
                    .temperature = self->temperature,
                    .count_multiplier = state->count_multiplier,
                    .overlap_multiplier = state->overlap_multiplier,
                    .excess = rbp_csa_excess(state),
                    .overlap = (int)MIN(state->overlap, G_MAXINT)};
  rbp_job_offer(self->job, state->grid, rbp_rects(self->best), (int)self->best->len);
  rbp_job_record_rects(self->job, frame, state->grid, rbp_rects(state->rects), (int)state->rects->len, NULL,
                       0);
}

RbpMethodFunction rbp_solve_csa;

void rbp_solve_csa(RbpJob *job) {
  g_autoptr(RbpGrid) grid = rbp_grid_new(RBP_PLAIN(job->mask));
  g_autoptr(GRand) random = g_rand_new_with_seed(job->options->seed);
  g_autoptr(GArray) rects = rbp_rects_new();
  g_autoptr(GArray) best = rbp_rects_new();
  int k = job->options->k;
  double edge = sqrt((double)grid->base_error / k), first = MAX(FIRST_TEMPERATURE * edge, 1);
  /* Below λ₂ = 1 a second rectangle on the same pixels gains more than it costs, and their number would
   * explode. */
  Csa self = {job, {grid, k, rects, edge, 1, 0, 0}, random, first, best, 0};
  for (int stage = 0; stage < STAGES && job->best_error > 0 && !rbp_control_should_stop(&job->control);
       stage++) {
    self.temperature = first * pow(LAST_TEMPERATURE / first, stage / (STAGES - 1.0));
    for (int move = 1; move <= MOVES_PER_STAGE; move++) {
      try_once(&self);
      if (move % MOVES_PER_CHECK == 0 && rbp_control_should_stop(&job->control))
        break;
    }
    record_stage(&self);
  }
}
