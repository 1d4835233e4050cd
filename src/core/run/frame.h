/* The records of a run: a frame for each round, and a node for each subproblem.
 * Objectives and bounds are all in units of error. Under the rule "fewest" they count rectangles, pins
 * included. Rectangles are in pixel coordinates. */
#pragma once

#include "model/decision.h"
#include "run/result.h"

#include <math.h>

/* An LP counts as solved once its objective and its bound are this close, apart from a factor of the costs.
 */
#define RBP_LP_TOLERANCE 0.01

typedef enum {
  RBP_STEP_ANSWER, /* the method ended before it had a round to show */
  RBP_STEP_ROUND,  /* a round of column generation */
  RBP_STEP_COARSE, /* the same on a coarser grid, which proves nothing about the mask */
  RBP_STEP_ENCLOSE,
  RBP_STEP_SPLIT,
  RBP_STEP_SHRINK,
  RBP_STEP_PLACE,
  RBP_STEP_GROW,
  RBP_STEP_ANNEAL,
  RBP_STEP_CARVE,
  RBP_STEP_LEAF, /* of a proof that was opened: its prices, their fee as μ, and their bound */
  RBP_STEP_KINDS,
} RbpStep;

/* A barrier master is left at a loose point, short of its optimum. exact/master-optimum.h finds that later.
 */
typedef enum {
  RBP_OPTIMUM_NONE, /* the round has no master */
  RBP_OPTIMUM_PENDING,
  RBP_OPTIMUM_KNOWN,
  RBP_OPTIMUM_MISSING, /* the master is too large, or its columns were not kept */
} RbpOptimumStatus;

typedef struct {
  RbpStep step;
  int round; /* from 1, across all nodes */
  int node;  /* an index into the run's nodes */
  double seconds;
  double objective;       /* base error - Σ gain × weight, at the weights that the solver had */
  int columns;            /* in the master, or a heuristic's current rectangles */
  RbpScore lower_bound;   /* of the whole search, or RBP_NO_BOUND */
  const RbpBlanket *best; /* the best so far; lives as long as the run */

  /* Column generation. */
  double node_bound;
  double lp_seconds, pricing_seconds; /* of this round alone */
  double rectangle_price;             /* μ, the price of using one of the K rectangles */
  double best_profit; /* gain - prices - μ of the first added column; with none, a bound on all */
  int added, dropped, misprices;
  RbpOptimumStatus optimum_status;
  double master_optimum; /* the least objective over the round's columns; not a number unless it is known */
  gboolean is_optimum_a_blanket; /* a barrier master's: its weights are whole, and it obeys the rules */

  /* The round's prices prove the bound base_error - price_total - rectangles_left × best_worth. Pins and
   * fixed rectangles count as placed. All four are 0 in a saved run that does not have them. Under "fewest"
   * the bound is base_error + price_total ÷ best_worth: the placed rectangles, and the prices of all pixels
   * over the most that one rectangle holds. */
  double base_error, price_total, best_worth;
  int rectangles_left;

  /* Annealing. */
  double temperature;
  double count_multiplier, overlap_multiplier;
  int excess, overlap; /* rectangles beyond K, and pixels covered twice */
} RbpFrame;

static inline gboolean rbp_frame_has_master(const RbpFrame *frame) {
  return frame->step == RBP_STEP_ROUND || frame->step == RBP_STEP_COARSE;
}

/* The objective to show: the master's optimum, or failing that the solver's own. */
static inline double rbp_frame_objective(const RbpFrame *frame) {
  return frame->optimum_status == RBP_OPTIMUM_KNOWN ? frame->master_optimum : frame->objective;
}

typedef enum {
  RBP_NODE_OPEN,     /* waiting, or cut short */
  RBP_NODE_BRANCHED, /* split in two */
  RBP_NODE_CLOSED,   /* its bound reached the best error */
  RBP_NODE_PRUNED,   /* closed by its parent's bound, without a round of its own */
  RBP_NODE_STATUSES,
} RbpNodeStatus;

typedef struct {
  int parent; /* -1 for the root; parents come before their children */
  RbpDecision decision;
  RbpNodeStatus status;
  double bound;
  int first_round, last_round; /* 0 if it has had none */
} RbpNode;

/* The least whole error that a fractional bound allows. */
static inline RbpScore rbp_bound_round_up(double bound) {
  return (RbpScore)ceil(CLAMP(bound, 0, 0x1p60));
}
