#include "run/job.h"

#define BONUS_FACTOR 16

RbpScore rbp_objective_ceiling(const RbpProblem *problem, int k) {
  if (problem->rules.fewest)
    return k + 1;
  RbpPixelCosts all = rbp_problem_costs(problem, rbp_mask_frame(problem->mask));
  return rbp_problem_error(problem, all.shape, all.background * (problem->rules.overlap ? k : 1)) + 1;
}

RbpJob rbp_job_begin(RbpRun *run, RbpSolveContext context) {
  run = rbp_run_begin_unscaled(run);
  const RbpOptions *options = rbp_run_options(run);
  const RbpProblem *problem = rbp_run_problem(run);
  const RbpBlanket *best = rbp_run_best(run);
  RbpScore error = best->obeys ? best->objective : rbp_objective_ceiling(problem, options->k);
  return (RbpJob){.problem = problem,
                  .mask = problem->mask,
                  .k = options->k - problem->pin_count,
                  .options = options,
                  .run = run,
                  .earlier = context.earlier ? rbp_run_unscaled(context.earlier) : NULL,
                  .control = rbp_control_begin(context.cancellable, options->time_limit,
                                               context.one_thread ? 1 : options->threads, context.own_clock),
                  .best_error = error,
                  .best_miss = G_MAXINT64,
                  .lower_bound = RBP_NO_BOUND};
}

/* A bound on the count says nothing of the error, which is then proved only if it is 0. */
static RbpResult claims_of(const RbpJob *job) {
  const RbpBlanket *best = rbp_run_best(job->run);
  gboolean is_proved = job->lower_bound == job->best_error;
  RbpResult result = {.status = rbp_control_status(&job->control), .lower_bound = job->lower_bound};
  if (is_proved)
    result.status = best->obeys ? RBP_STATUS_OPTIMAL : RBP_STATUS_INFEASIBLE;
  if (result.status == RBP_STATUS_INFEASIBLE)
    result.lower_bound = RBP_NO_BOUND;
  if (!job->problem->rules.fewest)
    return result;
  result.k_lower_bound = (int)MAX(job->lower_bound, 0);
  if (result.status == RBP_STATUS_OPTIMAL && best->error > 0)
    result.status = RBP_STATUS_FEASIBLE;
  result.lower_bound = result.status == RBP_STATUS_OPTIMAL ? 0 : RBP_NO_BOUND;
  return result;
}

void rbp_job_end(RbpJob *job) {
  if (rbp_run_rounds(job->run) == 0)
    rbp_run_add_answer(job->run, job->lower_bound, rbp_control_seconds(&job->control));
  RbpResult result = claims_of(job);
  result.seconds = rbp_control_seconds(&job->control);
  result.cpu_seconds = rbp_control_cpu_seconds(&job->control);
  result.nodes = job->nodes;
  result.columns = job->columns;
  result.failure = rbp_control_failure(&job->control);
  rbp_run_finish(job->run, result);
  rbp_control_clear(&job->control);
}

gboolean rbp_job_offer(RbpJob *job, const RbpGrid *grid, const RbpRect *rects, int count) {
  for (int i = 0; i < count; i++)
    if (rbp_grid_gain(grid, rects[i]) == RBP_RULED_OUT)
      return FALSE;
  RbpGridScore score = rbp_grid_score(grid, rects, count);
  RbpScore error = score.error;
  int missed = score.missed;
  job->best_miss = missed > 0 ? MIN(job->best_miss, error) : job->best_miss;
  if (missed > 0 || error >= job->best_error)
    return FALSE;

  g_autoptr(GArray) pixels = rbp_grid_to_pixel_list(grid, rects, count);
  count = (int)g_array_append_vals(pixels, job->problem->pins, job->problem->pin_count)->len;
  g_assert(count <= job->options->k && rbp_blanket_is_valid(job->problem, rbp_rects(pixels), count));
  g_autoptr(RbpBlanket) blanket = rbp_blanket_new(job->problem, rbp_rects(pixels), count);
  g_assert(blanket->obeys && blanket->objective == error && error >= job->lower_bound);
  rbp_run_set_best(job->run, blanket);
  job->best_error = error;
  return TRUE;
}

/* The raising ends, because with a bonus above the best error no such candidate can score better. */
gboolean rbp_job_raise_bonus(RbpJob *job, RbpGrid *grid) {
  if (job->best_miss >= job->best_error)
    return FALSE;
  rbp_grid_set_bonus(grid, MIN(BONUS_FACTOR * grid->bonus, 2 * job->best_error));
  job->best_miss = G_MAXINT64;
  return TRUE;
}

GArray *rbp_job_best_cells(RbpJob *job, const RbpGrid *grid) {
  const RbpBlanket *best = rbp_run_best(job->run);
  g_autoptr(GArray) unpinned = rbp_rects_new();
  for (int i = 0; i < best->count; i++)
    if (rbp_problem_find_pin(job->problem, best->rects[i]) < 0)
      g_array_append_val(unpinned, best->rects[i]);
  return rbp_grid_snap(grid, rbp_rects(unpinned), (int)unpinned->len);
}

int rbp_job_room(const RbpJob *job) {
  return job->problem->rules.fewest ? (int)MIN(job->k, job->best_error - job->problem->pin_count - 1)
                                    : job->k;
}

void rbp_job_raise_bound(RbpJob *job, RbpScore bound) {
  job->lower_bound = MAX(job->lower_bound, MIN(bound, job->best_error));
}

gboolean rbp_job_has_reached_gap(const RbpJob *job) {
  double allowed = rbp_run_best(job->run)->obeys ? job->options->gap / 100 * (double)job->best_error : 0;
  return (double)(job->best_error - job->lower_bound) <= allowed;
}

void rbp_job_record(RbpJob *job, RbpFrame frame, RbpPicture *picture) {
  frame.seconds = rbp_control_seconds(&job->control);
  frame.lower_bound = job->lower_bound;
  rbp_run_add_frame(job->run, frame, picture);
}

void rbp_job_record_rects(RbpJob *job, RbpFrame frame, const RbpGrid *grid, const RbpRect *rects, int count,
                          const RbpRect *changed, int changed_count) {
  RbpPicture *picture = rbp_run_keeps_pictures(job->run) ? rbp_picture_new() : NULL;
  frame.objective = (double)rbp_grid_score(grid, rects, count).error;
  for (int i = 0; picture && i < job->problem->pin_count; i++)
    rbp_picture_add_column(picture, job->problem->pins[i], 1);
  for (int i = 0; i < count; i++) {
    if (rbp_rect_is_empty(rects[i]))
      continue;
    frame.columns++;
    if (picture)
      rbp_picture_add_column(picture, rbp_grid_to_pixels(grid, rects[i]), 1);
  }
  frame.added = changed_count;
  for (int i = 0; picture && i < changed_count; i++) {
    RbpRect rect = rbp_grid_to_pixels(grid, changed[i]);
    g_array_append_val(picture->added, rect);
  }
  rbp_job_record(job, frame, picture);
}
