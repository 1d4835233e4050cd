#include "run/job.h"

#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <time.h>

#define NOT_STOPPED (-1)

/* The passes over the cells are bound by memory, so more threads than this gain little. */
#define DEFAULT_THREADS 8

static double read_clock(const RbpJob *job) {
  struct timespec now;
  clock_gettime(job->setting.own_clock ? CLOCK_THREAD_CPUTIME_ID : CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

RbpJob rbp_job_begin(RbpRun *run, RbpSetting setting) {
  RbpJob job = {.mask = rbp_run_mask(run),
                .options = rbp_run_options(run),
                .run = run,
                .setting = setting,
                .best_error = rbp_run_best(run)->error,
                .lower_bound = RBP_NO_BOUND,
                .stop_status = NOT_STOPPED};
  int cores = (int)g_get_num_processors(), wanted = job.options->threads;
  job.threads = setting.own_clock ? 1 : MIN(cores, wanted > 0 ? wanted : DEFAULT_THREADS);
  job.started = read_clock(&job);
  return job;
}

static gboolean stop(RbpJob *job, RbpStatus status) {
  g_atomic_int_compare_and_exchange(&job->stop_status, NOT_STOPPED, (int)status);
  return TRUE;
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
  stop(job, RBP_STATUS_FEASIBLE);
  if (rbp_run_rounds(job->run) == 0)
    record_answer(job);
  gboolean proved = job->lower_bound == job->best_error;
  rbp_run_finish(job->run, (RbpResult){.status = proved ? RBP_STATUS_OPTIMAL : (RbpStatus)job->stop_status,
                                       .lower_bound = job->lower_bound,
                                       .seconds = rbp_job_seconds(job),
                                       .nodes = job->nodes,
                                       .columns = job->columns,
                                       .failure = job->failure ? job->failure->message : NULL});
  g_clear_error(&job->failure);
}

double rbp_job_seconds(const RbpJob *job) {
  return read_clock(job) - job->started;
}

gboolean rbp_job_should_stop(RbpJob *job) {
  if (g_atomic_int_get(&job->stop_status) != NOT_STOPPED)
    return TRUE;
  if (g_cancellable_is_cancelled(job->setting.cancellable))
    return stop(job, RBP_STATUS_CANCELLED);
  if (job->options->time_limit > 0 && rbp_job_seconds(job) >= job->options->time_limit)
    return stop(job, RBP_STATUS_TIME_LIMIT);
  return FALSE;
}

void rbp_job_fail(RbpJob *job, const char *format, ...) {
  stop(job, RBP_STATUS_FEASIBLE);
  if (job->failure)
    return;
  va_list arguments;
  va_start(arguments, format);
  job->failure = g_error_new_valist(RBP_ERROR, RBP_ERROR_SOLVER, format, arguments);
  va_end(arguments);
}

gpointer rbp_job_alloc(RbpJob *job, gsize count, gsize size) {
  gpointer memory = g_try_malloc0_n(MAX(count, 1), size);
  if (!memory)
    rbp_job_fail(job, _("There is not enough memory to go on, so this is the best blanket so far. "
                        "Scale the mask down or lower K to get further."));
  return memory;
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

void rbp_job_record(RbpJob *job, RbpFrame frame, RbpPicture *picture) {
  frame.seconds = rbp_job_seconds(job);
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
