#include "run/run.h"

#include <string.h>

typedef struct {
  int round;
  RbpPicture *picture; /* its original, if it has one, is the solver's */
} Kept;

struct RbpRun {
  RbpProblem *problem;
  RbpOptions options;
  gsize budget;
  RbpRun *scaled;      /* the run that owns this one as its unscaled run, or NULL */
  RbpCostFactor costs; /* of that run's problem */

  GMutex lock; /* guards everything below */
  GArray *frames, *nodes;
  GPtrArray *blankets; /* each best blanket in turn */
  GArray *pictures;    /* Kept: every stride-th round from the first, and the latest round */
  int stride, pending_optima;
  gsize size;
  GPtrArray *certificates; /* by node; some are NULL */
  gsize certificate_size;
  RbpTrust trust;
  RbpWarmStart *warm_start;
  RbpResult *result;
  RbpRun *unscaled; /* or NULL */
};

RbpRun *rbp_run_new(const RbpProblem *problem, const RbpOptions *options, gsize budget) {
  RbpRun *run = g_atomic_rc_box_new0(RbpRun);
  run->problem = rbp_problem_new(problem);
  run->options = *options;
  run->budget = budget;
  g_mutex_init(&run->lock);
  run->frames = g_array_new(FALSE, FALSE, sizeof(RbpFrame));
  run->nodes = g_array_new(FALSE, FALSE, sizeof(RbpNode));
  run->pictures = g_array_new(FALSE, FALSE, sizeof(Kept));
  run->blankets = g_ptr_array_new_with_free_func((GDestroyNotify)rbp_blanket_unref);
  run->certificates = g_ptr_array_new_with_free_func(g_free);
  RbpBlanket *pins = rbp_blanket_new(problem, problem->pins, problem->pin_count);
  pins->obeys &= pins->count <= options->k;
  g_ptr_array_add(run->blankets, pins);
  run->stride = 1;
  return run;
}

RbpRun *rbp_run_ref(RbpRun *run) {
  return g_atomic_rc_box_acquire(run);
}

static Kept *kept_at(const RbpRun *run, guint index) {
  return &g_array_index(run->pictures, Kept, index);
}

static void run_clear(gpointer data) {
  RbpRun *run = data;
  for (guint i = 0; i < run->pictures->len; i++)
    rbp_picture_unref(kept_at(run, i)->picture);
  g_clear_pointer(&run->warm_start, rbp_warm_start_unref);
  g_array_unref(run->pictures);
  g_array_unref(run->frames);
  g_array_unref(run->nodes);
  g_ptr_array_unref(run->blankets);
  g_ptr_array_unref(run->certificates);
  g_clear_pointer(&run->result, rbp_result_unref);
  g_clear_pointer(&run->unscaled, rbp_run_unref);
  rbp_problem_unref(run->problem);
  g_mutex_clear(&run->lock);
}

void rbp_run_unref(RbpRun *run) {
  g_atomic_rc_box_release_full(run, run_clear);
}

#define LOCK(run) G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&(run)->lock)

const RbpProblem *rbp_run_problem(const RbpRun *run) {
  return run->problem;
}

const RbpMask *rbp_run_mask(const RbpRun *run) {
  return run->problem->mask;
}

const RbpOptions *rbp_run_options(const RbpRun *run) {
  return &run->options;
}

RbpRun *rbp_run_unscaled(RbpRun *run) {
  LOCK(run);
  return run->unscaled ? run->unscaled : run;
}

RbpRun *rbp_run_begin_unscaled(RbpRun *run) {
  RbpCostFactor costs = rbp_cost_factor_of(run->problem);
  if (!costs.applies)
    return run;
  RbpRun *unscaled = rbp_run_new(&costs.unscaled, &run->options, run->budget);
  const RbpBlanket *best = rbp_run_best(run);
  if (best->obeys)
    g_ptr_array_add(unscaled->blankets, rbp_blanket_new(unscaled->problem, best->rects, best->count));
  unscaled->scaled = run;
  unscaled->costs = costs;
  LOCK(run);
  return run->unscaled = unscaled;
}

int rbp_run_rounds(RbpRun *run) {
  LOCK(run);
  return (int)run->frames->len;
}

RbpFrame rbp_run_frame(RbpRun *run, int round) {
  LOCK(run);
  g_assert(round >= 1 && round <= (int)run->frames->len);
  return g_array_index(run->frames, RbpFrame, round - 1);
}

/* The last at or before @round, or NULL. */
static Kept *find_kept(const RbpRun *run, int round) {
  guint low = 0, high = run->pictures->len;
  while (low < high) {
    guint middle = (low + high) / 2;
    if (kept_at(run, middle)->round <= round)
      low = middle + 1;
    else
      high = middle;
  }
  return low > 0 ? kept_at(run, low - 1) : NULL;
}

RbpPicture *rbp_run_picture(RbpRun *run, int round, int *shown) {
  LOCK(run);
  const Kept *kept = find_kept(run, round);
  if (kept && shown)
    *shown = kept->round;
  return kept ? rbp_picture_ref(kept->picture) : NULL;
}

int rbp_run_picture_round(RbpRun *run, int round) {
  LOCK(run);
  const Kept *kept = find_kept(run, round);
  return kept ? kept->round : round;
}

RbpPicture *rbp_run_solver_picture(RbpRun *run, int round, int *shown) {
  g_autoptr(RbpPicture) picture = rbp_run_picture(run, round, shown);
  return picture ? rbp_picture_ref(picture->original ? picture->original : picture) : NULL;
}

/* The new weights do not count against the budget, so that looking at a run never thins its pictures. */
void rbp_run_set_master_optimum(RbpRun *run, int round, RbpMasterOptimum optimum) {
  g_autoptr(GArray) owned = optimum.columns;
  LOCK(run);
  RbpFrame *frame = &g_array_index(run->frames, RbpFrame, round - 1);
  Kept *kept = find_kept(run, round);
  if (frame->optimum_status != RBP_OPTIMUM_PENDING)
    return;
  frame->optimum_status = isnan(optimum.objective) ? RBP_OPTIMUM_MISSING : RBP_OPTIMUM_KNOWN;
  frame->master_optimum = optimum.objective;
  frame->is_optimum_a_blanket = optimum.is_blanket;
  run->pending_optima--;
  if (owned && kept && kept->round == round) {
    g_autoptr(RbpPicture) original = kept->picture;
    kept->picture = rbp_picture_new_reweighted(original, g_steal_pointer(&owned));
  }
}

int rbp_run_pending_optima(RbpRun *run) {
  LOCK(run);
  return run->pending_optima;
}

GArray *rbp_run_nodes(RbpRun *run) {
  LOCK(run);
  return g_array_copy(run->nodes);
}

gboolean rbp_run_node(RbpRun *run, int index, RbpNode *node) {
  LOCK(run);
  if (index < 0 || index >= (int)run->nodes->len)
    return FALSE;
  *node = g_array_index(run->nodes, RbpNode, index);
  return TRUE;
}

GArray *rbp_run_decisions(RbpRun *run, int node) {
  GArray *decisions = g_array_new(FALSE, FALSE, sizeof(RbpDecision));
  for (RbpNode on_path; rbp_run_node(run, node, &on_path) && on_path.parent >= 0; node = on_path.parent)
    g_array_prepend_val(decisions, on_path.decision);
  return decisions;
}

RbpDecision rbp_run_decision_taken(RbpRun *run, int round) {
  int index = rbp_run_frame(run, round).node;
  RbpNode node;
  if (rbp_run_node(run, index, &node) && node.status == RBP_NODE_BRANCHED && node.last_round == round)
    for (int child = index + 1; rbp_run_node(run, child, &node); child++)
      if (node.parent == index)
        return node.decision;
  return (RbpDecision){.kind = RBP_DECISION_NONE};
}

static const RbpBlanket *latest_blanket(const RbpRun *run) {
  return run->blankets->pdata[run->blankets->len - 1];
}

const RbpBlanket *rbp_run_best(RbpRun *run) {
  LOCK(run);
  return latest_blanket(run);
}

RbpScore rbp_run_error(RbpRun *run) {
  return rbp_blanket_error(rbp_run_best(run));
}

RbpScore rbp_run_objective(RbpRun *run) {
  return rbp_blanket_objective(rbp_run_best(run));
}

RbpScore rbp_run_bound(RbpRun *run) {
  int rounds = rbp_run_rounds(run);
  return rounds > 0 ? rbp_run_frame(run, rounds).lower_bound : RBP_NO_BOUND;
}

const RbpResult *rbp_run_result(RbpRun *run) {
  LOCK(run);
  return run->result;
}

gsize rbp_run_size(RbpRun *run) {
  LOCK(run);
  GBytes *proof = run->result ? run->result->proof : NULL;
  return run->size + run->certificate_size + (proof ? g_bytes_get_size(proof) : 0) +
         (run->unscaled ? rbp_run_size(run->unscaled) : 0);
}

const RbpCertificate *rbp_run_certificate(RbpRun *run, int node) {
  LOCK(run);
  return node < (int)run->certificates->len ? run->certificates->pdata[node] : NULL;
}

/* The prices may be many megabytes, so they are copied without the lock. Only the writer changes them. */
void rbp_run_offer_certificate(RbpRun *run, int node, const RbpCertificate *certificate,
                               const double *prices) {
  const RbpCertificate *before = rbp_run_certificate(run, node);
  gsize size = run->certificate_size + rbp_certificate_size(certificate->count) -
               (before ? rbp_certificate_size(before->count) : 0);
  if (size > run->options.certificate_budget || (before && before->bound >= certificate->bound))
    return;
  RbpCertificate *copy = g_try_malloc(rbp_certificate_size(certificate->count));
  if (!copy)
    return;
  *copy = *certificate;
  if (certificate->count > 0)
    memcpy(copy->prices, prices, certificate->count * sizeof(double));

  LOCK(run);
  g_ptr_array_set_size(run->certificates, MAX((int)run->certificates->len, node + 1));
  g_free(run->certificates->pdata[node]);
  run->certificates->pdata[node] = copy;
  run->certificate_size = size;
}

gboolean rbp_run_has_leaves(RbpRun *run) {
  return rbp_run_rounds(run) > 0 && rbp_run_frame(run, 1).step == RBP_STEP_LEAF;
}

RbpTrust rbp_run_trust(RbpRun *run) {
  LOCK(run);
  return run->trust;
}

void rbp_run_set_trust(RbpRun *run, RbpTrust trust) {
  LOCK(run);
  run->trust = trust;
}

gboolean rbp_run_keeps_pictures(const RbpRun *run) {
  return run->budget > 0;
}

RbpWarmStart *rbp_run_warm_start(RbpRun *run) {
  LOCK(run);
  return run->warm_start ? rbp_warm_start_ref(run->warm_start) : NULL;
}

void rbp_run_set_warm_start(RbpRun *run, RbpWarmStart *warm) {
  LOCK(run);
  g_clear_pointer(&run->warm_start, rbp_warm_start_unref);
  run->warm_start = warm;
}

void rbp_run_set_best(RbpRun *run, const RbpBlanket *blanket) {
  if (run->scaled) {
    g_autoptr(RbpBlanket) scaled = rbp_blanket_new(run->scaled->problem, blanket->rects, blanket->count);
    rbp_run_set_best(run->scaled, scaled);
  }
  LOCK(run);
  g_ptr_array_add(run->blankets, rbp_blanket_ref(blanket));
  run->size += rbp_blanket_size(blanket->count);
}

/* Drops the pictures from index @first on that are off the stride, except the latest. */
static void thin_pictures(RbpRun *run, guint first) {
  guint count = first;
  for (guint i = first; i < run->pictures->len; i++) {
    Kept kept = *kept_at(run, i);
    if (i + 1 == run->pictures->len || (kept.round - 1) % run->stride == 0) {
      *kept_at(run, count++) = kept;
    } else {
      run->size -= rbp_picture_size(kept.picture);
      rbp_picture_unref(kept.picture);
    }
  }
  g_array_set_size(run->pictures, count);
}

void rbp_run_add_frame(RbpRun *run, RbpFrame frame, RbpPicture *picture) {
  if (run->scaled) {
    RbpFrame scaled = frame;
    rbp_cost_factor_scale_frame(&run->costs, &scaled, picture);
    rbp_run_add_frame(run->scaled, scaled, g_steal_pointer(&picture));
  }
  LOCK(run);
  frame.round = (int)run->frames->len + 1;
  frame.best = latest_blanket(run);
  frame.optimum_status = !rbp_frame_has_master(&frame)               ? RBP_OPTIMUM_NONE
                         : run->options.master == RBP_MASTER_SIMPLEX ? RBP_OPTIMUM_KNOWN
                                                                     : RBP_OPTIMUM_PENDING;
  frame.master_optimum = frame.optimum_status == RBP_OPTIMUM_KNOWN ? frame.objective : NAN;
  run->pending_optima += frame.optimum_status == RBP_OPTIMUM_PENDING;
  g_array_append_val(run->frames, frame);
  run->size += sizeof frame;
  if (picture) {
    Kept kept = {frame.round, picture};
    g_array_append_val(run->pictures, kept);
    run->size += rbp_picture_size(picture);
    thin_pictures(run, MAX(run->pictures->len, 2) - 2);
  }
  while (run->size > run->budget && run->pictures->len > 2) {
    run->stride *= 2;
    thin_pictures(run, 0);
  }
}

void rbp_run_set_node(RbpRun *run, int index, RbpNode node) {
  if (run->scaled) {
    RbpNode scaled = node;
    scaled.bound *= run->costs.factor;
    rbp_run_set_node(run->scaled, index, scaled);
  }
  LOCK(run);
  if (index == (int)run->nodes->len) {
    g_array_append_val(run->nodes, node);
    run->size += sizeof node;
  } else {
    g_array_index(run->nodes, RbpNode, index) = node;
  }
}

static gboolean is_within(RbpScore bound, const RbpBlanket *best, double percent) {
  return bound != RBP_NO_BOUND && best->obeys &&
         (double)(best->objective - bound) <= percent / 100 * (double)best->objective;
}

static double seconds_to_gap(const RbpRun *run, const RbpResult *result, double percent) {
  for (guint i = 0; i < run->frames->len; i++) {
    const RbpFrame *frame = &g_array_index(run->frames, RbpFrame, i);
    if (is_within(frame->lower_bound, frame->best, percent))
      return frame->seconds;
  }
  gboolean is_reached = result->status == RBP_STATUS_INFEASIBLE ||
                        is_within(rbp_result_bound(result), result->blanket, percent);
  return is_reached ? result->seconds : NAN;
}

/* The LP's value is at least the root's bound, and at most the error of any blanket, whole or fractional. */
static void measure_lp(const RbpRun *run, RbpResult *result) {
  double at_least = rbp_result_bound(result) == RBP_NO_BOUND ? NAN : (double)rbp_result_bound(result);
  double at_most = (double)rbp_blanket_objective(result->blanket);
  if (run->nodes->len > 0)
    at_least = result->status == RBP_STATUS_INFEASIBLE ? NAN : g_array_index(run->nodes, RbpNode, 0).bound;
  for (guint i = 0; i < run->frames->len; i++) {
    const RbpFrame *frame = &g_array_index(run->frames, RbpFrame, i);
    at_most = rbp_frame_has_master(frame) ? MIN(at_most, frame->objective) : at_most;
  }
  result->is_lp_solved = at_most - at_least <= RBP_LP_TOLERANCE * rbp_cost_factor_of(run->problem).factor;
  result->lp_bound = run->options.full_lp && !result->is_lp_solved ? NAN : at_least;
}

void rbp_run_finish(RbpRun *run, RbpResult result) {
  if (run->scaled) { /* only that one gets a result */
    result.lower_bound = rbp_cost_factor_scale_bound(&run->costs, result.lower_bound);
    run = run->scaled;
  }
  LOCK(run);
  result.problem = run->problem;
  result.options = run->options;
  result.blanket = latest_blanket(run);
  result.rounds = (int)run->frames->len;
  measure_lp(run, &result);
  for (int level = 0; level < RBP_GAP_LEVELS; level++)
    result.gap_seconds[level] = seconds_to_gap(run, &result, rbp_gap_levels[level]);
  run->result = rbp_result_new(&result);
}

void rbp_run_add_answer(RbpRun *run, RbpScore lower_bound, double seconds) {
  const RbpBlanket *best = rbp_run_best(run);
  RbpPicture *picture = rbp_run_keeps_pictures(run) ? rbp_picture_new() : NULL;
  for (int i = 0; picture && i < best->count; i++)
    rbp_picture_add_column(picture, best->rects[i], 1);
  RbpFrame frame = {RBP_STEP_ANSWER, .seconds = seconds, .objective = (double)best->objective,
                    .columns = best->count, .lower_bound = lower_bound};
  rbp_run_add_frame(run, frame, picture);
}

RbpRun *rbp_run_new_for_result(const RbpResult *result) {
  RbpRun *run = rbp_run_new(result->problem, &result->options, RBP_FRAME_BUDGET);
  rbp_run_set_best(run, result->blanket);
  rbp_run_add_answer(run, rbp_result_bound(result), result->seconds);
  rbp_run_finish(run, *result);
  return run;
}

RbpRun *rbp_runs_best(const GPtrArray *runs) {
  RbpRun *best = NULL;
  for (guint i = 0; i < runs->len; i++)
    if (rbp_run_result(runs->pdata[i]) &&
        (!best || rbp_run_objective(runs->pdata[i]) < rbp_run_objective(best)))
      best = runs->pdata[i];
  return best;
}
