#include "heuristics/few-pieces.h"

#include "heuristics/carve.h"
#include "heuristics/cover-search.h"
#include "tiling/tiling.h"

/* A stage has so many steps of the cover search, or moves of carve, for each rectangle. */
#define STEPS_PER_RECTANGLE 100
#define MOVES_PER_RECTANGLE 150
#define MIN_MOVES 1000

/* The method ends after this many stages in a row that found no smaller cover. */
#define PATIENCE 30

/* Annealing needs a blanket to start from, so without one it tries this many rectangles, and then twice as
 * many. */
#define FIRST_COUNT 8

static int best_count(const RbpJob *job) {
  return rbp_job_room(job) + 1;
}

static void anneal_until_covered(RbpJob *job, const RbpGrid *grid) {
  int most = job->k;
  for (int k = FIRST_COUNT;
       !rbp_run_best(job->run)->obeys && k < 2 * most && !rbp_control_should_stop(&job->control); k *= 2) {
    job->k = MIN(k, most);
    rbp_carve_from_scratch(job, grid, MAX(MIN_MOVES, MOVES_PER_RECTANGLE * job->k));
  }
  job->k = most;
}

/* Returns whether it found a smaller cover. */
static gboolean run_stage(RbpJob *job, const RbpGrid *grid, RbpCoverSearch *covers, int stage) {
  RbpScore before = job->best_error;
  if (covers) {
    rbp_cover_search_run(covers, STEPS_PER_RECTANGLE * rbp_cover_search_count(covers));
  } else if (rbp_run_best(job->run)->obeys) {
    g_autoptr(GArray) best = rbp_job_best_cells(job, grid);
    rbp_carve_anneal(job, grid, best, MAX(MIN_MOVES, MOVES_PER_RECTANGLE * best_count(job)) * (1 + stage));
  } else if (stage == 0) {
    anneal_until_covered(job, grid);
  }
  return job->best_error < before;
}

void rbp_few_pieces_start(RbpJob *job, const RbpGrid *grid) {
  rbp_carve_offer_layouts(job, grid);
  if (grid->bare) {
    g_autoptr(RbpCoverSearch) covers = rbp_cover_search_new(job, grid);
    run_stage(job, grid, covers, 0);
  }
  while (!grid->bare && !rbp_control_should_stop(&job->control) && run_stage(job, grid, NULL, 0))
    continue;
}

void rbp_few_pieces_solve(RbpJob *job, const RbpGrid *grid) {
  g_autoptr(GArray) tiling = rbp_rules_limit_size(&grid->sizes) ? NULL : rbp_tiling_find(grid, job->k, NULL);
  if (tiling)
    rbp_job_offer(job, grid, rbp_rects(tiling), (int)tiling->len);
  rbp_carve_offer_layouts(job, grid);
  g_autoptr(RbpCoverSearch) covers = grid->bare ? rbp_cover_search_new(job, grid) : NULL;
  for (int idle = 0; idle < (covers ? PATIENCE : PATIENCE / 6) && !rbp_control_should_stop(&job->control);) {
    idle = run_stage(job, grid, covers, idle) ? 0 : idle + 1;
    g_autoptr(GArray) best = rbp_job_best_cells(job, grid);
    rbp_job_record_rects(job, (RbpFrame){.step = RBP_STEP_CARVE}, grid, rbp_rects(best), (int)best->len, NULL,
                         0);
  }
}
