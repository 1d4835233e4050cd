/* Carve: simulated annealing over valid blankets.
 *
 * The number of rectangles may differ a little from K. Each costs a fee, which rises while there are too many
 * and falls while there are too few. So one move can remove a rectangle, and a later one add it elsewhere.
 *
 * With a small K, several chains anneal side by side, and after each stage the worst is replaced by a copy of
 * the best. The work is a count of moves, never a time, and the arithmetic is exact or correctly rounded, so
 * a seed gives the same blanket on any machine.
 *
 * With one fixed size, it starts from the best layout of pieces.h, less its weakest pieces if there are
 * more than K. With required pixels and a greatest size, the same layouts are made of the largest piece.
 * They give a blanket at once wherever a grid fits within K, but annealing starts from one only if it
 * found nothing better from scratch. */
#include "heuristics/carve.h"

#include "heuristics/carve-moves.h"
#include "heuristics/pieces.h"
#include "heuristics/refit.h"
#include "heuristics/size-repair.h"
#include "tiling/tiling.h"

#include <math.h>

#define TOTAL_MOVES(k) CLAMP(4000 * (k), 80000, 1000000) /* of about a microsecond each */
#define POPULATION(k) CLAMP(80 / (k), 1, 8)
#define STAGES 40
#define MOVES_PER_CHECK 64

/* See moves_for(). */
#define CELLS_PER_IMPROVING_MOVE 4

/* Starting temperatures, relative to the error per rectangle, which is about what one more would gain. */
#define SCRATCH_TEMPERATURE 0.3
#define TILING_TEMPERATURE 0.1
#define IMPROVING_TEMPERATURE 0.06
#define COOLING 0.92 /* after each stage */

/* An exact tiling is a good start if it has at most this many rectangles. This share of the moves goes to
 * merging them down to K. */
#define MAX_TILES(k) MIN(4 * (k), RBP_CARVE_MAX_RECTS)
#define MERGING_SHARE 0.3
#define MERGING_TEMPERATURE 0.07

/* Being n rectangles off the wanted number costs this many temperatures, times n². */
#define COUNT_PENALTY 0.25

/* With each move, the fee changes by this share of the temperature, and a tenth of itself, times n. */
#define FEE_RATE 0.002

typedef struct {
  RbpLayout *layout;
  double fee;
} Chain;

typedef struct {
  RbpJob *job;
  const RbpGrid *grid;
  GRand *random;
  const GArray *hints;
  int k;
  GArray *best; /* the slots of the best layout that had at most K rectangles */
  RbpScore best_gain;
} Annealer;

typedef struct {
  int population, moves;
  double scale;        /* the relative temperature of the first stage */
  const GArray *hints; /* as in RbpCarver */
  gboolean is_recorded;
} Schedule;

/* Metropolis's rule, with exp(-x) as (1 + x/8)^-8: exp() itself may differ between machines. */
static gboolean accepts(GRand *random, double loss, double temperature) {
  if (loss <= 0)
    return TRUE;
  double odds = 1 + loss / (8 * temperature);
  for (int i = 0; i < 3; i++)
    odds *= odds;
  return g_rand_int(random) * odds < G_MAXUINT32;
}

static double score_of(const Chain *chain, int wanted, double temperature) {
  int excess = chain->layout->count - wanted;
  return (double)chain->layout->gain - excess * (chain->fee + COUNT_PENALTY * temperature * excess);
}

/* Without the bonuses of missed required pixels, which would keep the temperature too high to cover them. */
static double error_per_rectangle(const Annealer *annealer, const RbpLayout *layout) {
  const RbpGrid *grid = annealer->grid;
  if (grid->fee) /* all that counts is the bonus, of about a side's pixels */
    return (double)grid->bonus * sqrt((double)rbp_grid_required(grid, rbp_grid_frame(grid)) / annealer->k);
  int missed = grid->required ? rbp_grid_score(grid, layout->rects, layout->slots).missed : 0;
  return (double)MAX(0, grid->base_error - layout->gain - missed * (grid->bonus - grid->unit)) / annealer->k;
}

static void keep(Annealer *annealer, RbpLayout *layout) {
  rbp_layout_keep(layout);
  if (layout->count <= annealer->k && layout->gain > annealer->best_gain) {
    g_array_append_vals(g_array_set_size(annealer->best, 0), layout->rects, layout->slots);
    annealer->best_gain = layout->gain;
  }
}

/* Makes @moves at the relative temperature @scale, aiming for @wanted rectangles. Returns the absolute
 * one. */
static double run_chain(Annealer *annealer, Chain *chain, int wanted, int moves, double scale) {
  RbpCarver carver = {chain->layout, annealer->random, annealer->hints};
  double temperature = scale * (annealer->grid->unit + error_per_rectangle(annealer, chain->layout));
  for (int move = 0, work = 0; work < moves; move++) {
    if (move % MOVES_PER_CHECK == 0 && rbp_control_should_stop(&annealer->job->control))
      break;
    double before = score_of(chain, wanted, temperature);
    work += rbp_carver_move(&carver);
    if (accepts(carver.random, before - score_of(chain, wanted, temperature), temperature))
      keep(annealer, chain->layout);
    else
      rbp_layout_undo(chain->layout);
    double change = FEE_RATE * (temperature + chain->fee / 10) * (chain->layout->count - wanted);
    chain->fee = MAX(0, chain->fee + change);
  }
  return temperature;
}

static GArray *best_k_of(const Annealer *annealer, const RbpLayout *layout) {
  return rbp_grid_strongest(annealer->grid, layout->rects, layout->slots, annealer->k);
}

/* The chain has at most K rectangles. If @start has more, they are merged down within @moves. */
static Chain start_chain(Annealer *annealer, const GArray *start, int moves) {
  int k = annealer->k, count = (int)start->len;
  Chain chain = {rbp_layout_new(annealer->grid, RBP_CARVE_SLOTS(MAX(k, count)), rbp_rects(start), count), 0};
  if (count > k) {
    for (int wanted = count - 1; wanted >= k; wanted--)
      run_chain(annealer, &chain, wanted, moves / (count - k), MERGING_TEMPERATURE);
    g_autoptr(GArray) merged = best_k_of(annealer, chain.layout);
    rbp_layout_free(chain.layout);
    chain.layout = rbp_layout_new(annealer->grid, RBP_CARVE_SLOTS(k), rbp_rects(merged), (int)merged->len);
  } else {
    if (count == 0 || !rbp_size_is_fixed(annealer->grid)) /* or each would remove those that it overlaps */
      rbp_carver_fill(&(RbpCarver){chain.layout, annealer->random, annealer->hints}, k);
    chain.fee = error_per_rectangle(annealer, chain.layout);
  }
  keep(annealer, chain.layout);
  return chain;
}

/* Drops the worst chain, and puts a copy of the best in front. They are compared at the first one's fee. */
static void replace_worst(Chain *chains, int population) {
  int best = 0, worst = 0;
  double most = -G_MAXDOUBLE, least = G_MAXDOUBLE;
  for (int i = 0; i < population; i++) {
    double score = (double)chains[i].layout->gain - chains[0].fee * chains[i].layout->count;
    best = score > most ? i : best;
    worst = score <= least ? i : worst;
    most = MAX(most, score);
    least = MIN(least, score);
  }
  const RbpLayout *layout = chains[best].layout;
  Chain copy = {rbp_layout_new(layout->grid, layout->slots, layout->rects, layout->slots), chains[best].fee};
  rbp_layout_free(chains[worst].layout);
  chains[worst] = chains[0];
  chains[0] = copy;
}

static void end_stage(Annealer *annealer, const Chain *leader, double temperature, gboolean is_recorded) {
  g_autoptr(GArray) leading = best_k_of(annealer, leader->layout);
  rbp_job_offer(annealer->job, annealer->grid, rbp_rects(annealer->best), (int)annealer->best->len);
  rbp_job_offer(annealer->job, annealer->grid, rbp_rects(leading), (int)leading->len);
  if (is_recorded)
    rbp_job_record_rects(annealer->job, (RbpFrame){.step = RBP_STEP_CARVE, .temperature = temperature},
                         annealer->grid, rbp_rects(leading), (int)leading->len, NULL, 0);
}

static void anneal(RbpJob *job, const RbpGrid *grid, const GArray *start, Schedule schedule) {
  int k = rbp_job_room(job), population = schedule.population, moves = schedule.moves / population;
  if (k < 1)
    return;
  int merging_moves = (int)start->len > k ? (int)(MERGING_SHARE * moves) : 0;
  g_autoptr(GRand) random = g_rand_new_with_seed(job->options->seed);
  g_autoptr(GArray) best = rbp_rects_new();
  g_autofree Chain *chains = g_new0(Chain, population);
  Annealer annealer = {job, grid, random, schedule.hints, k, best, 0};
  for (int i = 0; i < population; i++)
    chains[i] = start_chain(&annealer, start, merging_moves);

  double scale = schedule.scale;
  for (int stage = 0; stage < STAGES && job->best_error > MAX(0, job->lower_bound) && rbp_job_room(job) == k;
       stage++) {
    double temperature = 0;
    for (int i = population - 1; i >= 0; i--)
      temperature = run_chain(&annealer, &chains[i], k, 1 + (moves - merging_moves) / STAGES, scale);
    replace_worst(chains, population);
    end_stage(&annealer, &chains[0], temperature, schedule.is_recorded);
    if (rbp_control_should_stop(&job->control))
      break;
    scale *= COOLING;
  }
  for (int i = 0; i < population; i++)
    rbp_layout_free(chains[i].layout);
}

/* One rectangle around all the required pixels is a poor blanket, but often the first that obeys. */
static void offer_hull(RbpJob *job, const RbpGrid *grid) {
  if (rbp_grid_required(grid, rbp_grid_frame(grid)) > 0) {
    RbpRect hull = rbp_size_around(grid, rbp_grid_required_hull(grid, rbp_grid_frame(grid)));
    rbp_job_offer(job, grid, &hull, 1);
  }
}

/* Annealing alone seldom packs rectangles of one size tightly, or covers a shape with few that have a
 * greatest size. In those cases this offers a layout of the largest pieces, and returns it. Else it returns
 * NULL. */
static GArray *offer_pieces(RbpJob *job, const RbpGrid *grid) {
  gboolean has_greatest = grid->sizes.max_width || grid->sizes.max_height || grid->sizes.listed.count > 0;
  if (!(rbp_size_is_fixed(grid) || (grid->required && has_greatest)) ||
      rbp_rect_is_empty(rbp_grid_whole_cells(grid)))
    return NULL;
  RbpRect largest = rbp_size_shrunk(grid, rbp_grid_whole_cells(grid), RBP_LEFT);
  GArray *pieces = rbp_rect_is_empty(largest)
                       ? NULL
                       : rbp_pieces_lay(&job->control, grid, largest.right, largest.bottom, job->k);
  if (pieces) {
    rbp_job_offer(job, grid, rbp_rects(pieces), (int)pieces->len);
    rbp_refit(&job->control, grid, rbp_rects(pieces), (int)pieces->len);
    rbp_job_offer(job, grid, rbp_rects(pieces), (int)pieces->len);
  }
  return pieces;
}

void rbp_carve_offer_layouts(RbpJob *job, const RbpGrid *grid) {
  offer_hull(job, grid);
  G_GNUC_UNUSED g_autoptr(GArray) pieces = offer_pieces(job, grid);
}

static void anneal_from_scratch(RbpJob *job, const RbpGrid *grid, Schedule schedule) {
  if (job->best_error == 0 || rbp_grid_size(grid) == 0)
    return;
  offer_hull(job, grid);
  RbpScore before = job->best_error;
  g_autoptr(GArray) pieces = offer_pieces(job, grid);
  RbpScore with_pieces = job->best_error;
  gboolean is_packing = pieces && rbp_size_is_fixed(grid);
  if (!is_packing) {
    g_autoptr(GArray) tiling =
        rbp_rules_limit_size(&grid->sizes) ? NULL : rbp_tiling_find(grid, MAX_TILES(job->k), NULL);
    g_autoptr(GArray) nothing = rbp_rects_new();
    schedule.scale = tiling ? TILING_TEMPERATURE : SCRATCH_TEMPERATURE;
    anneal(job, grid, tiling ? tiling : nothing, schedule);
  }
  schedule.scale = IMPROVING_TEMPERATURE;
  gboolean are_pieces_best = with_pieces < before && job->best_error == with_pieces;
  if ((is_packing || are_pieces_best) && !rbp_control_should_stop(&job->control))
    anneal(job, grid, pieces, schedule);
}

/* With one fixed size the LP's gap is wide, so annealing gets more of the search's time: a move for every
 * @cells_per_move cells. */
static int moves_for(const RbpJob *job, const RbpGrid *grid, int moves, int cells_per_move) {
  gsize by_size = MIN((gsize)TOTAL_MOVES(job->k), rbp_grid_size(grid) / cells_per_move);
  return rbp_size_is_fixed(grid) ? MAX(moves, (int)by_size) : moves;
}

void rbp_carve_from_scratch(RbpJob *job, const RbpGrid *grid, int moves) {
  anneal_from_scratch(job, grid, (Schedule){.population = 1, .moves = moves_for(job, grid, moves, 1)});
}

void rbp_carve_improve(RbpJob *job, const RbpGrid *grid, const GArray *start, const GArray *hints,
                       int moves) {
  RbpScore before = job->best_error;
  if (before == 0)
    return;
  g_autoptr(GArray) pieces = hints ? NULL : offer_pieces(job, grid);
  anneal(job, grid, job->best_error < before ? pieces : start,
         (Schedule){.population = 1,
                    .moves = moves_for(job, grid, moves, CELLS_PER_IMPROVING_MOVE),
                    .scale = IMPROVING_TEMPERATURE,
                    .hints = hints});
}

void rbp_carve_anneal(RbpJob *job, const RbpGrid *grid, const GArray *start, int moves) {
  anneal(job, grid, start, (Schedule){.population = 1, .moves = moves, .scale = IMPROVING_TEMPERATURE});
}

static Schedule full_schedule(int k, gboolean is_recorded) {
  return (Schedule){.population = POPULATION(k), .moves = TOTAL_MOVES(k), .is_recorded = is_recorded};
}

void rbp_carve_fully(RbpJob *job, const RbpGrid *grid) {
  anneal_from_scratch(job, grid, full_schedule(job->k, FALSE));
}

void rbp_carve_recorded(RbpJob *job, RbpGrid *grid) {
  do
    anneal_from_scratch(job, grid, full_schedule(job->k, TRUE));
  while (!rbp_control_should_stop(&job->control) && rbp_job_raise_bonus(job, grid));
}
