/* One run of one method on one problem: its frames, its search tree and its result.
 * A solver writes it from one thread while any other may read it. Reference-counted. */
#pragma once

#include "run/certificate.h"
#include "run/cost-factor.h"
#include "run/frame.h"
#include "run/options.h"
#include "run/picture.h"
#include "run/warm-start.h"

#define RBP_FRAME_BUDGET ((gsize)256 << 20)

typedef struct RbpRun RbpRun;

/* What a run's bound rests on. */
typedef enum {
  RBP_TRUST_SOLVED,    /* this process's solver */
  RBP_TRUST_UNCHECKED, /* the word of a file */
  RBP_TRUST_CHECKING,
  RBP_TRUST_CHECKED,
  RBP_TRUST_REFUSED,
} RbpTrust;

/* Once its frames hold @budget bytes, the run thins their pictures evenly. It always keeps every number.
 * With a budget of 0 it has no pictures. */
RbpRun *rbp_run_new(const RbpProblem *problem, const RbpOptions *options, gsize budget);

/* A finished run of one round that shows @result. It is for the formats that are made of rounds, such as a
 * trace or a GIF. */
RbpRun *rbp_run_new_for_result(const RbpResult *result);

RbpRun *rbp_run_ref(RbpRun *run);
void rbp_run_unref(RbpRun *run);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpRun, rbp_run_unref)

const RbpProblem *rbp_run_problem(const RbpRun *run);
const RbpMask *rbp_run_mask(const RbpRun *run);
const RbpOptions *rbp_run_options(const RbpRun *run);

int rbp_run_rounds(RbpRun *run);

/* @round is from 1 to rbp_run_rounds(). */
RbpFrame rbp_run_frame(RbpRun *run, int round);

/* A new reference to the picture of @round or, if that was thinned away, of the nearest round before it.
 * @shown, unless NULL, gets that round. NULL if there is no picture. Its weights are those of the master's
 * optimum, once that is known. */
RbpPicture *rbp_run_picture(RbpRun *run, int round, int *shown);

/* The same with the weights that the solver had. */
RbpPicture *rbp_run_solver_picture(RbpRun *run, int round, int *shown);

/* The round of that picture, or @round itself if there is none. */
int rbp_run_picture_round(RbpRun *run, int round);

typedef struct {
  double objective; /* not a number if it is missing */
  gboolean is_blanket;
  GArray *columns; /* the picture's, with weights that reach it; may be NULL */
} RbpMasterOptimum;

/* Settles the pending optimum of a round's master, and takes its columns. Any thread may call this, also
 * after the run has ended. */
void rbp_run_set_master_optimum(RbpRun *run, int round, RbpMasterOptimum optimum);

/* The number of rounds whose master's optimum is pending. */
int rbp_run_pending_optima(RbpRun *run);

/* A copy of the search tree, as RbpNode. Empty for a heuristic. */
GArray *rbp_run_nodes(RbpRun *run);

/* FALSE if there is no such node. */
gboolean rbp_run_node(RbpRun *run, int index, RbpNode *node);

/* A new array of the RbpDecision on the path from the root to a node. */
GArray *rbp_run_decisions(RbpRun *run, int node);

/* The decision of the first child if a node branched at the end of @round; else one of kind NONE. */
RbpDecision rbp_run_decision_taken(RbpRun *run, int round);

/* The best blanket so far, at first just the pins. Until it obeys, there is none. It lives as long as the
 * run. */
const RbpBlanket *rbp_run_best(RbpRun *run);

/* Its error, or RBP_NO_ERROR. */
RbpScore rbp_run_error(RbpRun *run);

/* What its problem minimises, or RBP_NO_ERROR. */
RbpScore rbp_run_objective(RbpRun *run);

/* The bound on that in the latest round, or RBP_NO_BOUND. */
RbpScore rbp_run_bound(RbpRun *run);

/* NULL until the run has ended. */
const RbpResult *rbp_run_result(RbpRun *run);

/* The first of the finished @runs that has the least objective, or NULL. */
RbpRun *rbp_runs_best(const GPtrArray *runs);

/* The bytes that frames, pictures and certificates hold. */
gsize rbp_run_size(RbpRun *run);

/* The run that a method wrote: the one from rbp_run_begin_unscaled(), or else @run itself. It has the warm
 * start and the certificates. It lives as long as @run. */
RbpRun *rbp_run_unscaled(RbpRun *run);

/* A new reference to the root's last state, for a later run to start from; or NULL. */
RbpWarmStart *rbp_run_warm_start(RbpRun *run);

/* The best dual certificate of a node, or NULL. Until the run has ended, only its writer may ask. */
const RbpCertificate *rbp_run_certificate(RbpRun *run, int node);

/* Whether its frames are the leaves of a proof. */
gboolean rbp_run_has_leaves(RbpRun *run);

/* Whoever opens or checks a run sets this. */
RbpTrust rbp_run_trust(RbpRun *run);
void rbp_run_set_trust(RbpRun *run, RbpTrust trust);

/* For the one writer. */

/* The run for a method to write, which lives as long as @run. If the costs have a factor, it is a run of the
 * unscaled problem, which passes its blankets, frames, nodes and result on to @run in the units of @run.
 * Otherwise it is @run itself. */
RbpRun *rbp_run_begin_unscaled(RbpRun *run);

gboolean rbp_run_keeps_pictures(const RbpRun *run);

/* Takes @warm. */
void rbp_run_set_warm_start(RbpRun *run, RbpWarmStart *warm);

/* Keeps a copy of @certificate with these @prices, unless the node has a better one or the options' budget is
 * spent. */
void rbp_run_offer_certificate(RbpRun *run, int node, const RbpCertificate *certificate,
                               const double *prices);

void rbp_run_set_best(RbpRun *run, const RbpBlanket *blanket);

/* Numbers the frame, and gives it the best blanket. Takes @picture, which may be NULL. */
void rbp_run_add_frame(RbpRun *run, RbpFrame frame, RbpPicture *picture);

/* Replaces a node, or appends one if @index is their count. */
void rbp_run_set_node(RbpRun *run, int index, RbpNode node);

/* Adds a frame that shows just the best blanket, for a run that would otherwise have no round. */
void rbp_run_add_answer(RbpRun *run, RbpScore lower_bound, double seconds);

/* Ends the run. It fills in the result's problem, options, blanket and whatever its frames and nodes tell. */
void rbp_run_finish(RbpRun *run, RbpResult result);
