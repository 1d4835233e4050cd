#include "methods/polish.h"

#include "heuristics/carve.h"
#include "heuristics/refit.h"

#define MOVES 2000
#define MOVES_PER_RECTANGLE 20

static void lower_error(RbpJob *job) {
  g_autoptr(RbpGrid) grid = rbp_grid_new_reduced(job->problem);
  g_autoptr(GArray) cells = rbp_job_best_cells(job, grid);
  if (grid->required)
    rbp_grid_set_bonus(grid, MAX(grid->bonus, job->best_error + 1));
  rbp_refit(NULL, grid, rbp_rects(cells), (int)cells->len);
  rbp_job_offer(job, grid, rbp_rects(cells), (int)cells->len);
  rbp_carve_anneal(job, grid, cells, MOVES + MOVES_PER_RECTANGLE * job->k);
}

void rbp_polish(RbpJob *job) {
  const RbpBlanket *best = rbp_run_best(job->run);
  if (!best->obeys || best->error == 0 || best->count == job->problem->pin_count)
    return;
  RbpProblem by_error = *job->problem;
  RbpOptions options = *job->options;
  by_error.rules.fewest = FALSE;
  options.k = best->count;
  options.time_limit = 0;
  g_autoptr(RbpRun) run = rbp_run_new(&by_error, &options, 0);
  g_autoptr(RbpBlanket) start = rbp_blanket_new(&by_error, best->rects, best->count);
  rbp_run_set_best(run, start);
  RbpJob inner =
      rbp_job_begin(run, (RbpSolveContext){.cancellable = job->control.cancellable, .one_thread = TRUE});
  lower_error(&inner);
  rbp_job_end(&inner);
  if (rbp_run_error(run) == best->error)
    return;
  g_autoptr(RbpBlanket) better =
      rbp_blanket_new(job->problem, rbp_run_best(run)->rects, rbp_run_best(run)->count);
  rbp_run_set_best(job->run, better);
  job->best_error = better->objective;
  rbp_run_add_answer(job->run, job->lower_bound, rbp_control_seconds(&job->control));
}
