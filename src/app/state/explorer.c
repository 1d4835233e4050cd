#include "state/explorer.h"

#include "edit/rescale.h"
#include "explain/advice.h"
#include "methods/registry.h"
#include "state/optima-worker.h"
#include "state/refitter.h"
#include "state/run-cache.h"
#include "state/solver.h"
#include "teach/replay.h"

/* Within this, a run keeps the prices for its proof, so that nothing need be solved again. */
#define CERTIFICATE_BUDGET ((gsize)64 << 20)

/* Most runs end within this time, and so never share the processor with the search for their masters' optima.
 */
#define UNDISTURBED_SECONDS 1

/* While the textbook's method runs on a small copy of the problem: that copy, and what it stands in for. */
typedef struct {
  RbpProblem *problem; /* NULL at other times */
  RbpOptions options_before;
  RbpRun *run_before; /* finished, or NULL */
} Textbook;

struct _RbpExplorer {
  RbpObservable parent_instance;
  RbpDocument *document;
  RbpPlayback *playback;
  RbpSolver *solver;
  RbpRefitter *refitter;
  RbpOptions options;
  gboolean is_live;
  RbpShowing showing;
  gboolean is_switching;         /* run and playback do not match yet, so nobody is told */
  RbpRun *earlier;               /* the last finished run that an edit or other options outdated */
  RbpRun *before_stroke;         /* the finished run from before the stroke, in case that is abandoned */
  RbpRun *earlier_before_stroke; /* the value of earlier at that time */
  RbpRunCache run_cache;
  RbpResult *tiling; /* shown in place of a run; or NULL */
  gint64 started;
  RbpOptimaWorker *optima;
  gboolean is_stopped; /* by Stop, and nothing has been played or solved since */
  Textbook textbook;
};

G_DEFINE_FINAL_TYPE(RbpExplorer, rbp_explorer, RBP_TYPE_OBSERVABLE)

static void forget_before_stroke(RbpExplorer *self) {
  g_clear_pointer(&self->before_stroke, rbp_run_unref);
  g_clear_pointer(&self->earlier_before_stroke, rbp_run_unref);
}

static void finalize(GObject *object) {
  RbpExplorer *self = RBP_EXPLORER(object);
  rbp_refitter_reset(self->refitter);
  g_clear_object(&self->refitter);
  g_clear_object(&self->solver);
  g_clear_object(&self->optima);
  rbp_playback_set_readiness(self->playback, NULL, NULL);
  g_clear_object(&self->playback);
  g_clear_pointer(&self->textbook.problem, rbp_problem_unref);
  g_clear_pointer(&self->textbook.run_before, rbp_run_unref);
  g_clear_object(&self->document);
  g_clear_pointer(&self->earlier, rbp_run_unref);
  g_clear_pointer(&self->tiling, rbp_result_unref);
  forget_before_stroke(self);
  rbp_run_cache_clear(&self->run_cache);
  G_OBJECT_CLASS(rbp_explorer_parent_class)->finalize(object);
}

static void rbp_explorer_class_init(RbpExplorerClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
}

static void rbp_explorer_init(RbpExplorer *self) {
  self->options = rbp_options_default(rbp_methods);
  self->is_live = TRUE;
}

/* The masters' optima are found only while the rounds are shown. Beside a solver, and after Stop, that work
 * goes no further than the playback needs. */
static void follow_optima(RbpExplorer *self) {
  gboolean is_busy = rbp_explorer_is_busy(self);
  gboolean is_wanted =
      self->showing == RBP_SHOWING_ROUNDS && (!is_busy || rbp_explorer_seconds(self) > UNDISTURBED_SECONDS);
  int shown = rbp_playback_round(self->playback);
  self->is_stopped &=
      !rbp_playback_is_playing(self->playback) && (is_busy || rbp_playback_is_following(self->playback));
  rbp_optima_worker_follow(self->optima, is_wanted ? rbp_explorer_run(self) : NULL, shown,
                           self->is_stopped ? 0
                           : is_busy        ? shown + 1
                                            : G_MAXINT);
}

static gboolean is_round_ready(gpointer data, int round) {
  RbpExplorer *self = data;
  RbpRun *run = rbp_explorer_run(self);
  return self->showing != RBP_SHOWING_ROUNDS || !run ||
         rbp_run_frame(run, round).optimum_status != RBP_OPTIMUM_PENDING;
}

static void announce(RbpExplorer *self) {
  if (self->is_switching)
    return;
  follow_optima(self);
  rbp_observable_emit(self);
}

static void on_stopped(RbpExplorer *self) {
  self->is_stopped = TRUE;
  follow_optima(self);
}

static void on_solver_changed(RbpExplorer *self) {
  RbpRun *run = rbp_explorer_run(self);
  if (rbp_explorer_result(self))
    rbp_refitter_reset(self->refitter);
  rbp_playback_set_rounds(self->playback, run ? rbp_run_rounds(run) : 0, rbp_explorer_is_busy(self));
  announce(self);
}

static void set_run(RbpExplorer *self, RbpRun *run, RbpRun *earlier, gboolean play) {
  self->started = g_get_monotonic_time();
  self->is_switching = TRUE;
  g_clear_pointer(&self->tiling, rbp_result_unref);
  if (run && rbp_run_has_leaves(run))
    rbp_playback_set_steps(self->playback, RBP_PLAYBACK_LEAVES);
  else if (run)
    rbp_playback_set_steps(self->playback, rbp_options_are_exact(rbp_run_options(run)) ? RBP_PLAYBACK_BEATS
                                                                                       : RBP_PLAYBACK_ROUNDS);
  rbp_playback_restart(self->playback, play);
  rbp_solver_set_run(self->solver, run, earlier);
  self->is_switching = self->is_stopped = FALSE;
  announce(self);
}

/* Whether the run has ended, and was one for the options and the open mask. */
static gboolean has_answer(RbpExplorer *self) {
  return rbp_explorer_result(self) && !self->tiling && !self->textbook.problem;
}

static void outdate_run(RbpExplorer *self) {
  if (has_answer(self) && rbp_explorer_result(self)->blanket->obeys) {
    g_clear_pointer(&self->earlier, rbp_run_unref);
    self->earlier = rbp_run_ref(rbp_explorer_run(self));
  }
  if (rbp_explorer_run(self) || self->tiling)
    set_run(self, NULL, NULL, FALSE);
}

/* NULL if it does not fit the mask's size, as after a rotation. */
static RbpRun *comparable_earlier(RbpExplorer *self) {
  const RbpMask *mask = rbp_explorer_problem(self)->mask,
                *old = self->earlier ? rbp_run_mask(self->earlier) : NULL;
  return old && old->width == mask->width && old->height == mask->height ? self->earlier : NULL;
}

static void refit_previous(RbpExplorer *self) {
  if (self->is_live && self->showing == RBP_SHOWING_RESULT && comparable_earlier(self))
    rbp_refitter_request(self->refitter, rbp_explorer_previous(self), rbp_explorer_k(self));
  else
    rbp_refitter_reset(self->refitter);
}

static void solve_if_live(RbpExplorer *self) {
  if (self->is_live && self->showing != RBP_SHOWING_NOTHING && !rbp_explorer_run(self) && !self->tiling)
    rbp_explorer_solve(self, self->showing == RBP_SHOWING_ROUNDS);
}

static void cache_run(RbpExplorer *self) {
  if (has_answer(self))
    rbp_run_cache_put(&self->run_cache, rbp_explorer_run(self), &self->options);
}

/* A run that was cut short comes back only if no live solve would do better. */
static void on_edited(RbpExplorer *self) {
  cache_run(self);
  outdate_run(self);
  RbpRun *known = rbp_run_cache_find(&self->run_cache, rbp_document_problem(self->document), &self->options);
  if (known && (!self->is_live || rbp_run_result(known)->status != RBP_STATUS_CANCELLED)) {
    rbp_document_share(self->document, rbp_run_problem(known));
    set_run(self, known, NULL, FALSE);
    return;
  }
  refit_previous(self);
  solve_if_live(self);
}

static void on_stroke(RbpExplorer *self) {
  cache_run(self);
  if (has_answer(self)) {
    forget_before_stroke(self);
    self->before_stroke = rbp_run_ref(rbp_explorer_run(self));
    self->earlier_before_stroke = self->earlier ? rbp_run_ref(self->earlier) : NULL;
  }
  outdate_run(self);
  refit_previous(self);
}

static void on_stroke_cancelled(RbpExplorer *self) {
  rbp_refitter_reset(self->refitter);
  if (self->before_stroke) {
    g_clear_pointer(&self->earlier, rbp_run_unref);
    self->earlier = g_steal_pointer(&self->earlier_before_stroke);
    set_run(self, self->before_stroke, NULL, FALSE);
  } else {
    solve_if_live(self);
  }
}

/* Brings back the method, and also the run unless K has changed. */
static void leave_textbook(RbpExplorer *self) {
  if (!self->textbook.problem)
    return;
  Textbook left = self->textbook;
  self->textbook = (Textbook){0};
  rbp_problem_unref(left.problem);
  g_autoptr(RbpRun) run = left.run_before;
  RbpOptions options = left.options_before;
  rbp_options_copy_common(&options, &self->options);
  self->options = options;
  set_run(self, rbp_options_equal(&options, &left.options_before) ? run : NULL, NULL, FALSE);
}

static void on_document_changed(RbpExplorer *self) {
  RbpChange change = rbp_document_change(self->document);
  if (self->textbook.problem && change != RBP_CHANGE_SAVED) {
    g_clear_pointer(&self->textbook.run_before, rbp_run_unref);
    leave_textbook(self);
  }
  if (change == RBP_CHANGE_STROKE) {
    on_stroke(self);
  } else if (change == RBP_CHANGE_STROKE_CANCELLED) {
    on_stroke_cancelled(self);
  } else if (change == RBP_CHANGE_EDITED) {
    on_edited(self);
  } else if (change == RBP_CHANGE_OPENED) {
    rbp_run_cache_clear(&self->run_cache);
    g_clear_pointer(&self->earlier, rbp_run_unref);
    rbp_refitter_reset(self->refitter);
    set_run(self, NULL, NULL, FALSE);
  }
  if (!rbp_document_has_stroke(self->document))
    forget_before_stroke(self);
  rbp_observable_emit(self);
}

RbpExplorer *rbp_explorer_new(RbpDocument *document, RbpActivity *activity) {
  RbpExplorer *self = g_object_new(RBP_TYPE_EXPLORER, NULL);
  self->document = g_object_ref(document);
  self->playback = rbp_playback_new();
  self->solver = rbp_solver_new(activity);
  self->refitter = rbp_refitter_new(document);
  self->optima = rbp_optima_worker_new();
  rbp_playback_set_readiness(self->playback, is_round_ready, self);
  rbp_observable_watch(self->optima, G_CALLBACK(announce), self);
  rbp_observable_watch(activity, G_CALLBACK(on_stopped), self);
  rbp_observable_watch(document, G_CALLBACK(on_document_changed), self);
  rbp_observable_watch(self->solver, G_CALLBACK(on_solver_changed), self);
  rbp_observable_watch(self->refitter, G_CALLBACK(announce), self);
  rbp_observable_watch(self->playback, G_CALLBACK(announce), self);
  return self;
}

RbpShowing rbp_explorer_showing(RbpExplorer *self) {
  return self->showing;
}

void rbp_explorer_set_showing(RbpExplorer *self, RbpShowing showing) {
  self->showing = showing;
  self->is_stopped = FALSE;
  if (showing != RBP_SHOWING_ROUNDS) {
    leave_textbook(self);
    rbp_playback_pause(self->playback);
  }
  solve_if_live(self);
  follow_optima(self);
}

const RbpProblem *rbp_explorer_problem(RbpExplorer *self) {
  return self->textbook.problem ? self->textbook.problem : rbp_document_problem(self->document);
}

RbpDocument *rbp_explorer_document(RbpExplorer *self) {
  return self->document;
}

RbpPlayback *rbp_explorer_playback(RbpExplorer *self) {
  return self->playback;
}

const RbpOptions *rbp_explorer_options(RbpExplorer *self) {
  return &self->options;
}

void rbp_explorer_set_options(RbpExplorer *self, const RbpOptions *options) {
  if (rbp_options_equal(options, &self->options))
    return;
  self->options = *options;
  forget_before_stroke(self);
  outdate_run(self);
  solve_if_live(self);
  rbp_observable_emit(self);
}

static gboolean counts_rectangles(RbpExplorer *self) {
  return rbp_explorer_problem(self) && rbp_explorer_problem(self)->rules.fewest;
}

int rbp_explorer_k(RbpExplorer *self) {
  return counts_rectangles(self) ? RBP_MAX_K : self->options.k;
}

void rbp_explorer_set_k(RbpExplorer *self, gint64 k) {
  if (counts_rectangles(self))
    return;
  RbpOptions options = self->options;
  options.k = (int)CLAMP(k, 1, RBP_MAX_K);
  rbp_explorer_set_options(self, &options);
}

gboolean rbp_explorer_is_live(RbpExplorer *self) {
  return self->is_live;
}

void rbp_explorer_set_live(RbpExplorer *self, gboolean is_live) {
  if (is_live == self->is_live)
    return;
  self->is_live = is_live;
  solve_if_live(self);
  rbp_observable_emit(self);
}

static void solve_with(RbpExplorer *self, const RbpOptions *options, gboolean play) {
  const RbpProblem *problem = rbp_explorer_problem(self);
  if (!problem || rbp_document_has_stroke(self->document))
    return;
  RbpOptions keeping = *options;
  keeping.k = rbp_explorer_k(self);
  keeping.certificate_budget = CERTIFICATE_BUDGET;
  g_autoptr(RbpRun) run = rbp_run_new(problem, &keeping, RBP_FRAME_BUDGET);
  /* A run to be watched owes nothing to an earlier one, so it is the same run as on the command line. */
  set_run(self, run, play ? NULL : comparable_earlier(self), play);
}

void rbp_explorer_solve(RbpExplorer *self, gboolean play) {
  solve_with(self, &self->options, play);
}

void rbp_explorer_replay(RbpExplorer *self) {
  RbpRun *run = rbp_explorer_run(self);
  if (!run) {
    rbp_explorer_solve(self, TRUE);
    return;
  }
  rbp_playback_restart(self->playback, TRUE);
  rbp_playback_set_rounds(self->playback, rbp_run_rounds(run), rbp_explorer_is_busy(self));
}

static void turn_to_default_method(RbpExplorer *self) {
  RbpOptions options = rbp_options_default(rbp_methods);
  rbp_options_copy_common(&options, &self->options);
  self->options = options;
  outdate_run(self);
}

void rbp_explorer_watch_from_nothing(RbpExplorer *self) {
  if (!rbp_options_are_exact(&self->options))
    turn_to_default_method(self);
  RbpOptions options = self->options;
  options.start = RBP_START_NONE;
  solve_with(self, &options, TRUE);
}

gboolean rbp_explorer_is_textbook(RbpExplorer *self) {
  return self->textbook.problem != NULL;
}

void rbp_explorer_set_textbook(RbpExplorer *self, gboolean is_textbook) {
  if (!is_textbook) {
    leave_textbook(self);
    solve_if_live(self);
  } else if (!self->textbook.problem && self->showing == RBP_SHOWING_ROUNDS) {
    RbpOptions options = rbp_textbook_options(&self->options);
    const RbpProblem *whole = rbp_document_problem(self->document);
    self->textbook =
        (Textbook){rbp_problem_rescale(whole, rbp_problem_regrid_fit(whole, rbp_advise_side(&options)), NULL),
                   self->options, has_answer(self) ? rbp_run_ref(rbp_explorer_run(self)) : NULL};
    self->options = options;
    rbp_explorer_solve(self, TRUE);
  }
}

void rbp_explorer_prove(RbpExplorer *self) {
  if (has_answer(self) && rbp_result_is_proved(rbp_explorer_result(self)))
    return;
  turn_to_default_method(self);
  rbp_explorer_solve(self, FALSE);
}

gboolean rbp_explorer_is_busy(RbpExplorer *self) {
  return rbp_solver_is_busy(self->solver);
}

double rbp_explorer_seconds(RbpExplorer *self) {
  return 1e-6 * (double)(g_get_monotonic_time() - self->started);
}

void rbp_explorer_show_run(RbpExplorer *self, RbpRun *run) {
  g_return_if_fail(rbp_run_result(run) && rbp_document_holds(self->document, rbp_run_problem(run)));
  leave_textbook(self);
  int k = counts_rectangles(self) ? self->options.k : rbp_run_options(run)->k;
  self->options = *rbp_run_options(run);
  self->options.k = k;
  set_run(self, run, NULL, FALSE);
}

void rbp_explorer_show_tiling(RbpExplorer *self, const RbpResult *tiling) {
  leave_textbook(self);
  cache_run(self);
  outdate_run(self);
  self->tiling = rbp_result_ref(tiling);
  on_solver_changed(self);
}

const RbpResult *rbp_explorer_tiling(RbpExplorer *self) {
  return self->tiling;
}

RbpRun *rbp_explorer_run(RbpExplorer *self) {
  return rbp_solver_run(self->solver);
}

RbpRun *rbp_explorer_attempt(RbpExplorer *self) {
  RbpRun *run = rbp_explorer_run(self);
  return run && rbp_run_is_attempt(run) ? run : NULL;
}

const RbpResult *rbp_explorer_result(RbpExplorer *self) {
  RbpRun *run = rbp_explorer_run(self);
  return run && !rbp_explorer_is_busy(self) ? rbp_run_result(run) : self->tiling;
}

const RbpBlanket *rbp_explorer_previous(RbpExplorer *self) {
  return self->earlier ? rbp_run_best(self->earlier) : NULL;
}

const RbpBlanket *rbp_explorer_refitted(RbpExplorer *self) {
  return rbp_refitter_blanket(self->refitter);
}

const RbpBlanket *rbp_explorer_blanket(RbpExplorer *self) {
  RbpRun *run = rbp_explorer_run(self);
  const RbpBlanket *best = run ? rbp_run_best(run) : NULL, *refitted = rbp_explorer_refitted(self);
  if (rbp_explorer_result(self))
    return rbp_explorer_result(self)->blanket->obeys ? rbp_explorer_result(self)->blanket : NULL;
  if (best && best->obeys && best->count > 0 &&
      (!refitted || !refitted->obeys || best->objective <= refitted->objective))
    return best;
  if (refitted)
    return refitted;
  return self->is_live && comparable_earlier(self) ? rbp_explorer_previous(self) : NULL;
}

RbpScene *rbp_explorer_scene(RbpExplorer *self, gboolean with_previous) {
  RbpScene *scene = rbp_scene_new(self->tiling             ? self->tiling->problem
                                  : self->textbook.problem ? self->textbook.problem
                                                           : rbp_document_shown(self->document));
  const RbpBlanket *blanket = rbp_explorer_blanket(self);
  if (blanket)
    rbp_scene_set_blanket(scene, blanket->rects, blanket->count);
  rbp_scene_set_exact(scene, self->tiling);
  if (with_previous && self->earlier && !self->tiling &&
      (rbp_document_has_stroke(self->document) ||
       !rbp_document_holds(self->document, rbp_run_problem(self->earlier))))
    rbp_explorer_outline_previous(self, scene);
  return scene;
}

void rbp_explorer_outline_previous(RbpExplorer *self, RbpScene *scene) {
  const RbpBlanket *previous = comparable_earlier(self) ? rbp_explorer_previous(self) : NULL;
  if (previous)
    rbp_scene_set_other(scene, previous->rects, previous->count, RBP_LAYER_GHOST);
}

RbpRun *rbp_explorer_played_run(RbpExplorer *self, RbpPlaybackPosition *position) {
  RbpRun *run = rbp_explorer_run(self);
  *position = rbp_playback_position(self->playback);
  position->round = run ? MIN(position->round, rbp_run_rounds(run)) : 0;
  return position->round > 0 ? run : NULL;
}

RbpExport *rbp_explorer_export(RbpExplorer *self, RbpSubject subject) {
  RbpExport *export = rbp_export_new(subject, rbp_document_name(self->document));
  rbp_export_add(export, rbp_explorer_result(self), rbp_explorer_run(self));
  return export;
}
