#include "run/job.h"

RbpJob rbp_job_begin(RbpRun *run, RbpSetting setting) {
  const RbpOptions *options = rbp_run_options(run);
  return (RbpJob){.mask = rbp_run_mask(run),
                  .options = options,
                  .run = run,
                  .earlier = setting.earlier,
                  .control = rbp_control_begin(setting.cancellable, options->time_limit, options->threads,
                                               setting.own_clock),
                  .best_error = rbp_run_best(run)->error,
                  .lower_bound = RBP_NO_BOUND};
}

static void record_answer(RbpJob *job) {
  const RbpBlanket *best = rbp_run_best(job->run);
  RbpPicture *picture = rbp_run_keeps_pictures(job->run) ? rbp_picture_new() : NULL;
  for (int i = 0; picture && i < best->count; i++)
    rbp_picture_add_column(picture, best->rects[i], 1);
  rbp_job_record(job, (RbpFrame){.step = RBP_STEP_ANSWER, .objective = best->error, .columns = best->count},
                 picture);
}

void rbp_job_end(RbpJob *job) {
  if (rbp_run_rounds(job->run) == 0)
    record_answer(job);
  gboolean proved = job->lower_bound == job->best_error;
  rbp_run_finish(job->run,
                 (RbpResult){.status = proved ? RBP_STATUS_OPTIMAL : rbp_control_status(&job->control),
                             .lower_bound = job->lower_bound,
                             .seconds = rbp_control_seconds(&job->control),
                             .nodes = job->nodes,
                             .columns = job->columns,
                             .failure = rbp_control_failure(&job->control)});
  rbp_control_clear(&job->control);
}

gboolean rbp_job_offer(RbpJob *job, const RbpGrid *grid, const RbpRect *rects, int count) {
  int error = grid->shape_pixels;
  for (int i = 0; i < count; i++)
    error -= rbp_rect_is_empty(rects[i]) ? 0 : rbp_grid_gain(grid, rects[i]);
  if (error >= job->best_error)
    return FALSE;

  g_autoptr(GArray) pixels = rbp_grid_to_pixel_list(grid, rects, count);
  count = (int)pixels->len;
  g_assert(count <= job->options->k && rbp_blanket_is_valid(job->mask, rbp_rects(pixels), count));
  g_autoptr(RbpBlanket) blanket = rbp_blanket_new(job->mask, rbp_rects(pixels), count);
  g_assert(blanket->error == error && error >= job->lower_bound);
  rbp_run_set_best(job->run, blanket);
  job->best_error = error;
  return TRUE;
}

GArray *rbp_job_best_cells(RbpJob *job, const RbpGrid *grid) {
  const RbpBlanket *best = rbp_run_best(job->run);
  return rbp_grid_snap(grid, best->rects, best->count);
}

void rbp_job_raise_bound(RbpJob *job, int bound) {
  job->lower_bound = MAX(job->lower_bound, MIN(bound, job->best_error));
}

gboolean rbp_job_has_reached_gap(const RbpJob *job) {
  return job->best_error - job->lower_bound <= job->options->gap / 100 * job->best_error;
}

void rbp_job_record(RbpJob *job, RbpFrame frame, RbpPicture *picture) {
  frame.seconds = rbp_control_seconds(&job->control);
  frame.lower_bound = job->lower_bound;
  rbp_run_add_frame(job->run, frame, picture);
}

void rbp_job_record_rects(RbpJob *job, RbpFrame frame, const RbpGrid *grid, const RbpRect *rects, int count,
                          const RbpRect *changed, int changed_count) {
  RbpPicture *picture = rbp_run_keeps_pictures(job->run) ? rbp_picture_new() : NULL;
  frame.objective = grid->shape_pixels;
  for (int i = 0; i < count; i++) {
    if (rbp_rect_is_empty(rects[i]))
      continue;
    frame.objective -= rbp_grid_gain(grid, rects[i]);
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
