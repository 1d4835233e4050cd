/* From a question to its answer. */
#include "methods/solve.h"
#include "answer.h"
#include "exact/master-optimum.h"
#include "methods/tile.h"
#include "model/error.h"
#include "proof/proof.h"
#include "question.h"
#include "run/worker-thread.h"

#include <glib/gi18n-lib.h>

typedef struct {
  const RbpQuestion *question;
  gint64 started;
} Call;

/* Reports to the host's callback. @run is NULL for work that has no rounds. */
static gboolean report_progress(RbpRun *run, gpointer data) {
  const Call *call = data;
  RbpProgress progress = {1e-6 * (double)(g_get_monotonic_time() - call->started), NAN, NAN, 0, 0, 0};
  if (run) {
    RbpScore bound = rbp_run_bound(run);
    const RbpBlanket *best = rbp_run_best(run);
    gboolean is_fewest = rbp_run_problem(run)->rules.fewest;
    progress.lower_bound = bound == RBP_NO_BOUND || is_fewest ? NAN : (double)bound;
    progress.error = rbp_blanket_error_or_nan(best);
    progress.k = is_fewest && best->obeys ? best->count : rbp_run_options(run)->k;
    progress.k_lower_bound = is_fewest ? (int)MAX(bound, 0) : 0;
    progress.rounds = rbp_run_rounds(run);
  }
  return !call->question->callback || !call->question->callback(&progress, call->question->data);
}

/* A run that has nothing but the boxes to start from as its blanket. */
static RbpRun *run_of_start(const GArray *start, const RbpPosed *posed, GError **error) {
  const RbpMask *mask = posed->problem->mask;
  g_autoptr(GArray) rects = g_array_new(FALSE, FALSE, sizeof(RbpRect));
  for (guint i = 0; i < start->len; i++) {
    RbpRect rect = rbp_rect_intersect(g_array_index(start, RbpRect, i), rbp_mask_frame(mask));
    if (!rbp_rect_is_empty(rect))
      g_array_append_val(rects, rect);
  }
  const RbpProblem *loose = &(RbpProblem){mask, .rules = {.overlap = posed->problem->rules.overlap}};
  if (!rbp_blanket_is_valid(loose, rbp_rects(rects), (int)rects->len)) {
    rbp_fail(error, RBP_ERROR_USAGE, _("the boxes to start from overlap"));
    return NULL;
  }
  g_autoptr(RbpBlanket) blanket = rbp_blanket_new(loose, rbp_rects(rects), (int)rects->len);
  RbpRun *run = rbp_run_new(loose, &posed->options, 0);
  rbp_run_set_best(run, blanket);
  return run;
}

/* Whether there is a question, and a place for its answer. */
static gboolean begin(RbpQuestion *question, RbpAnswer **answer) {
  if (answer)
    *answer = NULL;
  if (!question)
    return FALSE;
  GError **error = rbp_question_begin(question);
  if (!answer)
    rbp_fail(error, RBP_ERROR_USAGE, _("there is no place for the answer"));
  return answer != NULL;
}

static RbpCode no_thread(RbpQuestion *question) {
  rbp_fail(&question->error, RBP_ERROR_SOLVER,
           _("no thread could be started. Raise the limit on memory or processes"));
  return RBP_NO_THREAD;
}

static void solve_optima(gpointer run, GCancellable *cancellable) {
  rbp_solve_master_optima(run, 1, rbp_run_rounds(run), cancellable);
}

static gboolean poll_task(gpointer call) {
  return report_progress(NULL, call);
}

/* FALSE if no thread could be started. */
static gboolean await_work(RbpQuestion *question, RbpWork work, gpointer data) {
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  RbpWorker *worker = rbp_worker_start(work, data, cancellable, NULL);
  if (worker)
    rbp_worker_join_polling(worker, poll_task, &(Call){question, g_get_monotonic_time()});
  return worker != NULL;
}

/* @start may be NULL. */
static RbpCode answer_by_search(RbpQuestion *question, RbpPosed posed, RbpRun *start, RbpAnswer **answer) {
  const RbpProblem *problem = posed.problem;
  RbpMonitor monitor = {report_progress, .data = &(Call){question, g_get_monotonic_time()}};
  g_auto(RbpFewest) found = {0};
  gsize budget = posed.wants_optima ? RBP_FRAME_BUDGET : 0;
  if (isnan(posed.percent)) {
    found.run = rbp_run_new(problem, &posed.options, budget);
    rbp_solve_monitored(found.run, start, NULL, &monitor);
  } else {
    found = rbp_fewest_search(problem, &posed.options, posed.percent, budget, start, &monitor);
  }
  if (monitor.lacks_thread ||
      (posed.wants_optima && !monitor.is_cancelled && !await_work(question, solve_optima, found.run)))
    return no_thread(question);
  *answer = rbp_answer_new(rbp_run_result(found.run), found.run, isnan(posed.percent) ? NULL : &found);
  return RBP_OK;
}

RbpCode rbp_question_solve(RbpQuestion *question, const RbpAnswer *earlier, RbpAnswer **answer) {
  RBP_ENTER_LIBRARY();
  RbpPosed posed;
  if (!begin(question, answer) || !rbp_question_pose(question, FALSE, &posed, &question->error))
    return RBP_BAD_ARGUMENT;
  G_GNUC_UNUSED g_autoptr(RbpProblem) problem = posed.problem;
  g_autoptr(RbpRun) start = earlier ? rbp_run_ref(rbp_answer_run(earlier)) : NULL;
  if (!start && question->start->len > 0)
    start = run_of_start(question->start, &posed, &question->error);
  return question->error ? RBP_BAD_ARGUMENT : answer_by_search(question, posed, start, answer);
}

/* Work that has no rounds to report. */
typedef struct {
  const RbpMask *mask; /* to tile, or */
  GBytes *proof;       /* to verify */
  RbpResult *result;
  GError *refusal;
} Task;

static void do_task(gpointer data, GCancellable *cancellable) {
  Task *self = data;
  self->result = self->proof ? rbp_proof_verify(self->proof, cancellable, &self->refusal)
                             : rbp_tile(self->mask, cancellable);
}

static RbpCode answer_task(RbpQuestion *question, Task task, RbpAnswer **answer) {
  if (!await_work(question, do_task, &task))
    return no_thread(question);
  g_autoptr(RbpResult) result = task.result;
  g_autoptr(GError) refusal = task.refusal;
  if (!result && (!refusal || g_error_matches(refusal, G_IO_ERROR, G_IO_ERROR_CANCELLED))) {
    rbp_fail(&question->error, RBP_ERROR_SOLVER, "%s", rbp_status_label(RBP_STATUS_CANCELLED));
    return RBP_CANCELLED;
  }
  question->error = g_steal_pointer(&refusal);
  if (!result || (task.proof && !rbp_question_check_proved(question, result->problem, &question->error)))
    return RBP_REFUSED;
  *answer = rbp_answer_new(result, NULL, NULL);
  return RBP_OK;
}

RbpCode rbp_question_tile(RbpQuestion *question, RbpAnswer **answer) {
  RBP_ENTER_LIBRARY();
  RbpPosed posed;
  if (!begin(question, answer) || !rbp_question_pose(question, TRUE, &posed, &question->error))
    return RBP_BAD_ARGUMENT;
  g_autoptr(RbpProblem) problem = posed.problem;
  return problem->rules.overlap ? answer_by_search(question, posed, NULL, answer)
                                : answer_task(question, (Task){.mask = problem->mask}, answer);
}

RbpCode rbp_question_verify(RbpQuestion *question, const char *proof, size_t size, RbpAnswer **answer) {
  RBP_ENTER_LIBRARY();
  if (!begin(question, answer))
    return RBP_BAD_ARGUMENT;
  if (!proof) {
    rbp_fail(&question->error, RBP_ERROR_USAGE, _("the proof is missing"));
    return RBP_BAD_ARGUMENT;
  }
  g_autoptr(GBytes) text = g_bytes_new(proof, size); /* Python may free its own while it shuts down */
  return answer_task(question, (Task){.proof = text}, answer);
}

RbpCode rbp_find_blanket(const unsigned char *pixels, int width, int height, int k, RbpAnswer **answer) {
  RBP_ENTER_LIBRARY();
  RbpQuestion *question = rbp_question_new();
  g_autofree char *count = g_strdup_printf("%d", k);
  gboolean is_posed = begin(question, answer) &&
                      rbp_question_set_mask(question, pixels, width, height, width) == RBP_OK &&
                      rbp_question_set_option(question, "k", count) == RBP_OK;
  RbpCode code = is_posed ? rbp_question_solve(question, NULL, answer) : RBP_BAD_ARGUMENT;
  rbp_question_free(question);
  return code;
}
