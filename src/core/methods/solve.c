#include "methods/solve.h"

#include "methods/registry.h"

typedef struct {
  RbpRun *run;
  RbpSetting setting;
} Work;

RbpRun *rbp_sweep_step_new(const RbpProblem *problem, const RbpOptions *options, RbpRun *earlier) {
  RbpRun *run = rbp_run_new(problem, options, 0);
  if (earlier && rbp_problem_equal(rbp_run_problem(earlier), problem) && rbp_run_best(earlier)->obeys &&
      rbp_run_best(earlier)->count <= options->k)
    rbp_run_set_best(run, rbp_run_best(earlier));
  return run;
}

void rbp_solve(RbpRun *run, RbpSetting setting) {
  RbpJob job = rbp_job_begin(run, setting);
  const RbpMethod *method = rbp_method_of(job.options);
  g_autofree char *contradiction = rbp_problem_contradiction(job.problem, job.options->k);
  g_autoptr(GError) refusal = NULL;
  if (!rbp_method_check_rules(method, job.problem, &refusal))
    rbp_control_fail(&job.control, "%s", refusal->message);
  else if (contradiction || job.k == 0) /* there is no blanket, or just the pins */
    rbp_job_raise_bound(&job, job.best_error);
  else
    method->solve(&job);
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
