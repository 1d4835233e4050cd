/* Carve: simulated annealing whose rectangles never overlap.
 *
 * Their number may stray a little from K, and each pays a fee that is steered to keep it there. So a
 * rectangle can be given up in one place and spent in another by two separate moves.
 *
 * With a small K, a population of blankets cools together. After each stage the worst is replaced by a copy
 * of the best, so the work goes where it pays. The work is a count of moves, never a time, and the arithmetic
 * is exact or correctly rounded, so a seed gives the same blanket on any machine. */
#include "heuristics/carve.h"

#include "heuristics/carve-moves.h"
#include "tiling/tiling.h"

#define TOTAL_MOVES(k) CLAMP(4000 * (k), 80000, 1000000) /* of about a microsecond each */
#define POPULATION(k) CLAMP(80 / (k), 1, 8)
#define STAGES 40
#define MOVES_PER_CHECK 64

/* A temperature is a warmth times the error for each rectangle, which is about what one more would gain. */
#define FULL_WARMTH 0.3
#define GENTLE_WARMTH 0.1
#define MENDING_WARMTH 0.06
#define COOLING 0.92 /* after each stage */

/* An exact tiling is a good start if it has at most this many rectangles. This share of the moves goes to
 * merging them down to K. */
#define MAX_TILES(k) MIN(4 * (k), RBP_CARVE_MAX_RECTS)
#define MERGING_SHARE 0.3
#define MERGING_WARMTH 0.07

/* Being n rectangles off the wanted number costs this many temperatures, times n². */
#define STRAYING 0.25

/* With each move, the fee changes by this share of the temperature, and a tenth of itself, times n. */
#define STEERING 0.002

typedef struct {
  RbpLayout *layout;
  double fee;
} Walker;

typedef struct {
  RbpJob *job;
  const RbpGrid *grid;
  GRand *random;
  const GArray *hints;
  int k;
  GArray *best; /* the places of the best layout that had at most K rectangles */
  RbpScore best_gain;
} Annealer;

typedef struct {
  int population, moves;
  double warmth;
  const GArray *hints; /* as in RbpCarver */
  gboolean is_recorded;
} Effort;

/* Metropolis's rule, with exp(-x) as (1 + x/8)^-8: exp() itself may differ between machines. */
static gboolean accepts(GRand *random, double loss, double temperature) {
  if (loss <= 0)
    return TRUE;
  double odds = 1 + loss / (8 * temperature);
  for (int i = 0; i < 3; i++)
    odds *= odds;
  return g_rand_int(random) * odds < G_MAXUINT32;
}

static double merit_of(const Walker *walker, int wanted, double temperature) {
  int excess = walker->layout->count - wanted;
  return (double)walker->layout->gain - excess * (walker->fee + STRAYING * temperature * excess);
}

/* Lost bonuses are left out, since they would keep the walk too warm to mend them. */
static double error_per_rectangle(const Annealer *annealer, const RbpLayout *layout) {
  const RbpGrid *grid = annealer->grid;
  int missed = rbp_grid_required(grid, rbp_grid_frame(grid));
  for (int i = 0; grid->required && i < layout->places; i++)
    missed -= rbp_grid_required(grid, layout->rects[i]);
  return (double)MAX(0, grid->base_error - layout->gain - missed * (grid->bonus - grid->unit)) / annealer->k;
}

static void keep(Annealer *annealer, RbpLayout *layout) {
  rbp_layout_keep(layout);
  if (layout->count <= annealer->k && layout->gain > annealer->best_gain) {
    g_array_append_vals(g_array_set_size(annealer->best, 0), layout->rects, layout->places);
    annealer->best_gain = layout->gain;
  }
}

/* Makes @moves while steering toward @wanted rectangles. Returns the temperature. */
static double walk(Annealer *annealer, Walker *walker, int wanted, int moves, double warmth) {
  RbpCarver carver = {walker->layout, annealer->random, annealer->hints};
  double temperature = warmth * (annealer->grid->unit + error_per_rectangle(annealer, walker->layout));
  for (int move = 0; move < moves; move++) {
    if (move % MOVES_PER_CHECK == 0 && rbp_control_should_stop(&annealer->job->control))
      break;
    double before = merit_of(walker, wanted, temperature);
    rbp_carver_move(&carver);
    if (accepts(carver.random, before - merit_of(walker, wanted, temperature), temperature))
      keep(annealer, walker->layout);
    else
      rbp_layout_undo(walker->layout);
    double change = STEERING * (temperature + walker->fee / 10) * (walker->layout->count - wanted);
    walker->fee = MAX(0, walker->fee + change);
  }
  return temperature;
}

static GArray *strongest_of(const Annealer *annealer, const RbpLayout *layout) {
  return rbp_grid_strongest(annealer->grid, layout->rects, layout->places, annealer->k);
}

/* The walker has at most K rectangles. If @start has more, they are merged down within @moves. */
static Walker start_walker(Annealer *annealer, const GArray *start, int moves) {
  int k = annealer->k, count = (int)start->len;
  Walker walker = {rbp_layout_new(annealer->grid, RBP_CARVE_PLACES(MAX(k, count)), rbp_rects(start), count),
                   0};
  if (count > k) {
    for (int wanted = count - 1; wanted >= k; wanted--)
      walk(annealer, &walker, wanted, moves / (count - k), MERGING_WARMTH);
    g_autoptr(GArray) merged = strongest_of(annealer, walker.layout);
    rbp_layout_free(walker.layout);
    walker.layout = rbp_layout_new(annealer->grid, RBP_CARVE_PLACES(k), rbp_rects(merged), (int)merged->len);
  } else {
    rbp_carver_fill(&(RbpCarver){walker.layout, annealer->random, annealer->hints}, k);
    walker.fee = error_per_rectangle(annealer, walker.layout);
  }
  keep(annealer, walker.layout);
  return walker;
}

/* Drops the worst walker, and puts a copy of the best in front. They are compared at the first one's fee. */
static void replace_worst(Walker *walkers, int population) {
  int best = 0, worst = 0;
  double most = -G_MAXDOUBLE, least = G_MAXDOUBLE;
  for (int i = 0; i < population; i++) {
    double merit = (double)walkers[i].layout->gain - walkers[0].fee * walkers[i].layout->count;
    best = merit > most ? i : best;
    worst = merit <= least ? i : worst;
    most = MAX(most, merit);
    least = MIN(least, merit);
  }
  const RbpLayout *layout = walkers[best].layout;
  Walker copy = {rbp_layout_new(layout->grid, layout->places, layout->rects, layout->places),
                 walkers[best].fee};
  rbp_layout_free(walkers[worst].layout);
  walkers[worst] = walkers[0];
  walkers[0] = copy;
}

static void end_stage(Annealer *annealer, const Walker *leader, double temperature, gboolean is_recorded) {
  g_autoptr(GArray) leading = strongest_of(annealer, leader->layout);
  rbp_job_offer(annealer->job, annealer->grid, rbp_rects(annealer->best), (int)annealer->best->len);
  rbp_job_offer(annealer->job, annealer->grid, rbp_rects(leading), (int)leading->len);
  if (is_recorded)
    rbp_job_record_rects(annealer->job, (RbpFrame){.step = RBP_STEP_CARVE, .temperature = temperature},
                         annealer->grid, rbp_rects(leading), (int)leading->len, NULL, 0);
}

static void anneal(RbpJob *job, const RbpGrid *grid, const GArray *start, Effort effort) {
  int k = job->k, population = effort.population, moves = effort.moves / population;
  int merging_moves = (int)start->len > k ? (int)(MERGING_SHARE * moves) : 0;
  g_autoptr(GRand) random = g_rand_new_with_seed(job->options->seed);
  g_autoptr(GArray) best = rbp_rects_new();
  g_autofree Walker *walkers = g_new0(Walker, population);
  Annealer annealer = {job, grid, random, effort.hints, k, best, 0};
  for (int i = 0; i < population; i++)
    walkers[i] = start_walker(&annealer, start, merging_moves);

  double warmth = effort.warmth;
  for (int stage = 0; stage < STAGES && job->best_error > MAX(0, job->lower_bound); stage++) {
    double temperature = 0;
    for (int i = population - 1; i >= 0; i--)
      temperature = walk(&annealer, &walkers[i], k, 1 + (moves - merging_moves) / STAGES, warmth);
    replace_worst(walkers, population);
    end_stage(&annealer, &walkers[0], temperature, effort.is_recorded);
    if (rbp_control_should_stop(&job->control))
      break;
    warmth *= COOLING;
  }
  for (int i = 0; i < population; i++)
    rbp_layout_free(walkers[i].layout);
}

/* One rectangle around all the required pixels is a poor blanket, but often the first that obeys. */
static void offer_hull(RbpJob *job, const RbpGrid *grid) {
  RbpRect hull = rbp_grid_frame(grid);
  int required = rbp_grid_required(grid, hull);
  for (RbpSide side = 0; required > 0 && side < RBP_SIDES; side++)
    while (rbp_grid_required(grid, rbp_rect_grown(hull, side, -1)) == required)
      hull = rbp_rect_grown(hull, side, -1);
  if (required > 0)
    rbp_job_offer(job, grid, &hull, 1);
}

static void anneal_afresh(RbpJob *job, const RbpGrid *grid, Effort effort) {
  if (job->best_error == 0 || rbp_grid_size(grid) == 0)
    return;
  offer_hull(job, grid);
  g_autoptr(GArray) tiling =
      rbp_rules_limit_size(&grid->sizes) ? NULL : rbp_tiling_find(grid, MAX_TILES(job->k));
  g_autoptr(GArray) nothing = rbp_rects_new();
  effort.warmth = tiling ? GENTLE_WARMTH : FULL_WARMTH;
  anneal(job, grid, tiling ? tiling : nothing, effort);
}

void rbp_carve_afresh(RbpJob *job, const RbpGrid *grid, int moves) {
  anneal_afresh(job, grid, (Effort){.population = 1, .moves = moves});
}

void rbp_carve_gently(RbpJob *job, const RbpGrid *grid, const GArray *start, const GArray *hints, int moves) {
  if (job->best_error > 0)
    anneal(job, grid, start,
           (Effort){.population = 1, .moves = moves, .warmth = MENDING_WARMTH, .hints = hints});
}

static Effort full_effort(int k, gboolean is_recorded) {
  return (Effort){.population = POPULATION(k), .moves = TOTAL_MOVES(k), .is_recorded = is_recorded};
}

void rbp_carve_fully(RbpJob *job, const RbpGrid *grid) {
  anneal_afresh(job, grid, full_effort(job->k, FALSE));
}

RbpMethodFunction rbp_solve_carve;

void rbp_solve_carve(RbpJob *job) {
  g_autoptr(RbpGrid) grid = rbp_grid_new_reduced(job->problem);
  anneal_afresh(job, grid, full_effort(job->k, TRUE));
  while (!rbp_control_should_stop(&job->control) && rbp_job_raise_bonus(job, grid))
    anneal_afresh(job, grid, full_effort(job->k, TRUE));
}
