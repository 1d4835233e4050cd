/* Column generation at one node of the search. */
#pragma once

#include "exact/pricing/duals.h"
#include "heuristics/cover-search.h"
#include "run/job.h"

/* After this many rounds in a row without a new column, a barrier master is at its limit of precision. */
#define RBP_MAX_IDLE_ROUNDS 40

typedef struct {
  RbpJob *job;
  const RbpGrid *grid;
  RbpMaster *master;
  RbpDuals *duals;
  RbpCoverSearch
      *covers;        /* goes on between the rounds, if rectangles are counted and may overlap; else NULL */
  gboolean is_coarse; /* the grid cannot express every blanket, so its bounds say nothing of the mask */

  /* The latest round. */
  RbpSolution solution;
  RbpPriced priced;
  double master_seconds, pricing_seconds;
} RbpGenerator;

typedef struct {
  int index; /* among the run's nodes */
  RbpSubproblem subproblem;
  RbpWarmStart *warm; /* may be NULL */
  double bound;       /* no blanket of the node has a smaller error; column generation raises it */
  double objective;   /* the least error that the master has had */
  double other_bound; /* the least bound of the other open nodes */
} RbpNodeState;

typedef enum {
  RBP_OUTCOME_CLOSED,     /* it holds no blanket better than the best */
  RBP_OUTCOME_FRACTIONAL, /* more rounds would not close it */
  RBP_OUTCOME_STOPPED,    /* the job stopped, or the gap that it asks for is reached */
} RbpNodeOutcome;

/* Takes @master, which is NULL if making it failed. FALSE after failing the job. Clear the generator in
 * either case. */
gboolean rbp_generator_init(RbpGenerator *generator, RbpJob *job, const RbpGrid *grid, RbpMaster *master);

/* Follows the master to another grid. FALSE after failing. */
gboolean rbp_generator_set_grid(RbpGenerator *generator, const RbpGrid *grid);

void rbp_generator_clear(RbpGenerator *generator);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RbpGenerator, rbp_generator_clear)

/* Comes before a node's first round. */
void rbp_generator_start(RbpGenerator *generator, RbpNodeState *node);

/* Gives the master @new_columns, takes steps 1 to 4, and records a frame. FALSE if the job stopped. */
gboolean rbp_generator_run_round(RbpGenerator *generator, RbpNodeState *node, const GArray *new_columns);

/* Starts, and runs rounds until the node is closed or objective and bound are within
 * @tolerance of each other. */
RbpNodeOutcome rbp_generate_columns(RbpGenerator *generator, RbpNodeState *node, double tolerance);
