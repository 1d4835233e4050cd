#include "methods/solve.h"

#include "methods/polish.h"
#include "methods/registry.h"
#include "run/worker-thread.h"

RbpRun *rbp_sweep_step_new(const RbpProblem *problem, const RbpOptions *options, RbpRun *earlier) {
  RbpRun *run = rbp_run_new(problem, options, 0);
  if (earlier && rbp_problem_equal(rbp_run_problem(earlier), problem) && rbp_run_best(earlier)->obeys &&
      rbp_run_best(earlier)->count <= options->k)
    rbp_run_set_best(run, rbp_run_best(earlier));
  return run;
}

void rbp_solve(RbpRun *run, RbpSolveContext context) {
  RbpJob job = rbp_job_begin(run, context);
  const RbpMethod *method = rbp_method_of(job.options);
  g_autofree char *contradiction = rbp_problem_contradiction(job.problem, job.options->k);
  g_autoptr(GError) refusal = NULL;
  if (!rbp_method_check_rules(method, rbp_run_problem(run), &refusal) ||
      !rbp_problem_check_solvable(job.problem, &refusal))
    rbp_control_fail(&job.control, "%s", refusal->message);
  else if (contradiction || job.k == 0) /* there is no blanket, or just the pins */
    rbp_job_raise_bound(&job, job.best_error);
  else
    method->solve(&job);
  if (job.problem->rules.fewest)
    rbp_polish(&job);
  rbp_job_end(&job);
}

typedef struct {
  RbpMonitor *monitor;
  RbpRun *run, *earlier;
  const RbpScore *max_error;
} Task;

static void solve_task(gpointer data, GCancellable *cancellable) {
  Task *task = data;
  rbp_solve(task->run, (RbpSolveContext){.cancellable = cancellable, .earlier = task->earlier});
}

static gboolean poll_task(gpointer data) {
  Task *task = data;
  RbpMonitor *monitor = task->monitor;
  monitor->is_cancelled = monitor->is_cancelled || !monitor->poll(task->run, monitor->data);
  gboolean is_decided = task->max_error && (rbp_run_error(task->run) <= *task->max_error ||
                                            rbp_run_bound(task->run) > *task->max_error);
  return !monitor->is_cancelled && !is_decided;
}

void rbp_solve_monitored(RbpRun *run, RbpRun *earlier, const RbpScore *max_error, RbpMonitor *monitor) {
  Task task = {monitor, run, earlier, max_error};
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  if (monitor->is_cancelled)
    g_cancellable_cancel(cancellable);
  RbpWorker *worker = rbp_worker_start(solve_task, &task, cancellable, NULL);
  if (worker) {
    rbp_worker_join_polling(worker, poll_task, &task);
  } else if (monitor->may_use_caller) {
    solve_task(&task, cancellable);
  } else {
    monitor->is_cancelled = monitor->lacks_thread = TRUE;
    rbp_run_finish(run, (RbpResult){.status = RBP_STATUS_CANCELLED, .lower_bound = RBP_NO_BOUND});
  }
}
