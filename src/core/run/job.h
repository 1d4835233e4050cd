/* A method's view of its run: the question, and where answers go. Only the thread that began it may use it.
 * A part of a method that gives no answers takes just the job's control.
 *
 * The job's problem, runs and errors are all unscaled: see run/cost-factor.h. Under the rule "fewest", its
 * errors and bounds count rectangles. */
#pragma once

#include "run/control.h"
#include "run/run.h"

/* How a run is carried out. Nothing here changes which error is optimal. All fields may be zero. */
typedef struct {
  GCancellable *cancellable;
  RbpRun *earlier;     /* a finished run on a similar mask or K, to start from */
  gboolean own_clock;  /* use one thread, and count only the time that it runs */
  gboolean one_thread; /* whatever the options allow */
} RbpSolveContext;

typedef struct {
  const RbpProblem *problem;
  const RbpMask *mask;
  int k; /* the rectangles to be found: K less the pins. Under "fewest", a search may lower it. */
  const RbpOptions *options;
  RbpRun *run;
  RbpRun *earlier; /* as in RbpSolveContext */
  RbpControl control;
  RbpScore best_error;  /* while there is no blanket, more than any can have */
  RbpScore best_miss;   /* the least error, with its lost bonuses, of an offer that missed a required pixel */
  RbpScore lower_bound; /* RBP_NO_BOUND until an exact method raises it */
  int nodes, columns;
} RbpJob;

/* A method offers its blankets to the job, and records frames. */
typedef void RbpMethodFunction(RbpJob *job);

/* More than the objective of any blanket of at most @k rectangles. */
RbpScore rbp_objective_ceiling(const RbpProblem *problem, int k);

RbpJob rbp_job_begin(RbpRun *run, RbpSolveContext context);

/* Gives the run its result. The status is optimal, or infeasible, only if the bound has reached the error. */
void rbp_job_end(RbpJob *job);

/* Keeps these cells of @grid, with the pins, as the best blanket if they obey the rules and their error is
 * lower. Empty rectangles are skipped. The others must be at most the job's k, and overlap only if the rules
 * let them. */
gboolean rbp_job_offer(RbpJob *job, const RbpGrid *grid, const RbpRect *rects, int count);

/* A candidate that leaves out a required pixel is rejected. If one still scored better than the best blanket,
 * the bonus is too small. Then this multiplies it by 16, and returns TRUE. */
gboolean rbp_job_raise_bonus(RbpJob *job, RbpGrid *grid);

/* The best blanket so far, without the pins, as cells of @grid, in a new list. */
GArray *rbp_job_best_cells(RbpJob *job, const RbpGrid *grid);

/* The most rectangles, besides the pins, that a better blanket can have. */
int rbp_job_room(const RbpJob *job);

/* Records that no blanket has an error below @bound. */
void rbp_job_raise_bound(RbpJob *job, RbpScore bound);

/* Whether the bound is as close to the best error as --gap asks. */
gboolean rbp_job_has_reached_gap(const RbpJob *job);

/* Stamps the frame with time, bound and best blanket, and records it. Takes @picture, which may be NULL. */
void rbp_job_record(RbpJob *job, RbpFrame frame, RbpPicture *picture);

/* Records a heuristic's current rectangles, and the @changed_count of them that it wants noticed. */
void rbp_job_record_rects(RbpJob *job, RbpFrame frame, const RbpGrid *grid, const RbpRect *rects, int count,
                          const RbpRect *changed, int changed_count);
