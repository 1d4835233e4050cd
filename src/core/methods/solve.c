#include "methods/solve.h"

#include "methods/registry.h"

typedef struct {
  RbpRun *run;
  RbpSetting setting;
} Work;

RbpRun *rbp_sweep_step_new(const RbpMask *mask, const RbpOptions *options, RbpRun *earlier) {
  RbpRun *run = rbp_run_new(mask, options, 0);
  if (earlier && rbp_run_mask(earlier) == mask && rbp_run_best(earlier)->count <= options->k)
    rbp_run_set_best(run, rbp_run_best(earlier));
  return run;
}

void rbp_solve(RbpRun *run, RbpSetting setting) {
  RbpJob job = rbp_job_begin(run, setting);
  rbp_method_of(job.options)->solve(&job);
  rbp_job_end(&job);
}

static void work_free(gpointer data) {
  Work *work = data;
  rbp_run_unref(work->run);
  g_clear_pointer(&work->setting.earlier, rbp_run_unref);
  g_free(work);
}

/* Takes the task. */
static gpointer solve_task(gpointer data) {
  g_autoptr(GTask) task = data;
  Work *work = g_task_get_task_data(task);
  rbp_solve(work->run, work->setting);
  g_task_return_boolean(task, TRUE);
  return NULL;
}

/* GTask's own pool would wait for ever for a thread that a limit on memory or processes denies. */
void rbp_solve_async(RbpRun *run, RbpSetting setting, GAsyncReadyCallback callback, gpointer data) {
  GTask *task = g_task_new(NULL, setting.cancellable, callback, data);
  Work *work = g_new(Work, 1);
  *work = (Work){rbp_run_ref(run), setting};
  if (setting.earlier)
    rbp_run_ref(setting.earlier);
  g_task_set_task_data(task, work, work_free);
  GThread *thread = g_thread_try_new("rbp-solve", solve_task, task, NULL);
  if (thread)
    g_thread_unref(thread);
  else
    solve_task(task);
}

RbpRun *rbp_solve_finish(GAsyncResult *result) {
  return ((Work *)g_task_get_task_data(G_TASK(result)))->run;
}
