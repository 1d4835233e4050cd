/* Carve: simulated annealing that never leaves the valid blankets.
 *
 * A population of blankets cools together. After each stage the worst is replaced by a copy of the best,
 * so the work goes where it pays. The work is a count of moves, never a time, and the
 * arithmetic is exact or correctly rounded, so a seed gives the same blanket on any machine. */
#include "heuristics/carve-moves.h"
#include "heuristics/heuristics.h"

#include <math.h>
#include <string.h>

#define TOTAL_MOVES 55000 /* about a tenth of a second for K up to 20 */
#define POPULATION 8
#define STAGES 40
#define FIRST_TEMPERATURE 0.05 /* times shape pixels / K^1.5, the size of a typical step in error */
#define COOLING 0.89           /* a factor of 100 over all the stages */
#define MOVES_PER_CHECK 64

typedef struct {
  RbpRect *rects;
  int gain;
} Walker;

typedef struct {
  RbpJob *job;
  RbpCarver carver; /* works on a trial copy */
  RbpRect *best;
  int best_gain;
} Annealer;

typedef struct {
  int population, moves;
  double heat;
  gboolean is_recorded;
} Effort;

static int total_gain(const RbpCarver *carver) {
  int gain = 0;
  for (int i = 0; i < carver->count; i++)
    gain += rbp_grid_gain(carver->grid, carver->rects[i]);
  return gain;
}

/* Metropolis's rule, with exp(-x) as (1 + x/8)^-8: exp() itself may differ between machines. */
static gboolean accepts(GRand *random, int loss, double temperature) {
  if (loss <= 0)
    return TRUE;
  double odds = 1 + loss / (8 * temperature);
  for (int i = 0; i < 3; i++)
    odds *= odds;
  return g_rand_int(random) * odds < G_MAXUINT32;
}

static void keep_trial(Annealer *annealer, Walker *walker, int gain) {
  gsize size = annealer->carver.count * sizeof(RbpRect);
  memcpy(walker->rects, annealer->carver.rects, size);
  walker->gain = gain;
  if (gain > annealer->best_gain) {
    memcpy(annealer->best, walker->rects, size);
    annealer->best_gain = gain;
  }
}

static void walk(Annealer *annealer, Walker *walker, int moves, double temperature) {
  RbpCarver *carver = &annealer->carver;
  for (int move = 0; move < moves; move++) {
    if (move % MOVES_PER_CHECK == 0 && rbp_control_should_stop(&annealer->job->control))
      return;
    memcpy(carver->rects, walker->rects, carver->count * sizeof(RbpRect));
    rbp_carver_move(carver);
    int gain = total_gain(carver);
    if (accepts(carver->random, walker->gain - gain, temperature))
      keep_trial(annealer, walker, gain);
  }
}

static void start_walker(Annealer *annealer, Walker *walker, const GArray *start) {
  RbpCarver *carver = &annealer->carver;
  walker->rects = g_new0(RbpRect, carver->count);
  for (int i = 0; i < carver->count; i++)
    carver->rects[i] = i < (int)start->len ? rbp_rects(start)[i] : (RbpRect){0};
  rbp_carver_fill(carver);
  keep_trial(annealer, walker, total_gain(carver));
}

static int compare_better_first(gconstpointer a, gconstpointer b, gpointer unused) {
  return ((const Walker *)b)->gain - ((const Walker *)a)->gain;
}

static void replace_worst(Walker *walkers, int population, int k) {
  g_qsort_with_data(walkers, population, sizeof(Walker), compare_better_first, NULL); /* stable */
  memmove(walkers[population - 1].rects, walkers[0].rects, k * sizeof(RbpRect));
  walkers[population - 1].gain = walkers[0].gain;
}

static void anneal(RbpJob *job, const RbpGrid *grid, const GArray *start, Effort effort) {
  int k = job->options->k, population = effort.population;
  g_autoptr(GRand) random = g_rand_new_with_seed(job->options->seed);
  g_autofree RbpRect *trial = g_new0(RbpRect, k), *best = g_new0(RbpRect, k);
  g_autofree Walker *walkers = g_new0(Walker, population);
  Annealer annealer = {job, {grid, random, k, trial}, best, 0};
  for (int i = 0; i < population; i++)
    start_walker(&annealer, &walkers[i], start);

  double temperature = effort.heat * FIRST_TEMPERATURE * grid->shape_pixels / (k * sqrt(k));
  for (int stage = 0; stage < STAGES && job->best_error > 0; stage++) {
    for (int i = 0; i < population; i++)
      walk(&annealer, &walkers[i], 1 + effort.moves / (population * STAGES), temperature);
    replace_worst(walkers, population, k);
    rbp_job_offer(job, grid, best, k);
    if (effort.is_recorded)
      rbp_job_record_rects(job, (RbpFrame){.step = RBP_STEP_CARVE, .temperature = temperature}, grid,
                           walkers[0].rects, k, NULL, 0);
    if (rbp_control_should_stop(&job->control))
      break;
    temperature *= COOLING;
  }
  for (int i = 0; i < population; i++)
    g_free(walkers[i].rects);
}

void rbp_carve_briefly(RbpJob *job, const RbpGrid *grid, const GArray *start, int moves, double heat) {
  if (job->best_error > 0)
    anneal(job, grid, start, (Effort){1, moves, heat, FALSE});
}

static void anneal_from_nothing(RbpJob *job, const RbpGrid *grid, gboolean is_recorded) {
  g_autoptr(GArray) nothing = rbp_rects_new();
  if (job->best_error > 0)
    anneal(job, grid, nothing, (Effort){POPULATION, TOTAL_MOVES, 1, is_recorded});
}

void rbp_carve_fully(RbpJob *job, const RbpGrid *grid) {
  anneal_from_nothing(job, grid, FALSE);
}

void rbp_solve_carve(RbpJob *job) {
  g_autoptr(RbpGrid) grid = rbp_grid_new_reduced(job->mask);
  anneal_from_nothing(job, grid, TRUE);
}
