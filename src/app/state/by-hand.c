#include "state/by-hand.h"

#include "methods/registry.h"
#include "state/solver.h"
#include "teach/coach.h"
#include "teach/replay.h"

#define SOLVER_RUN_SECONDS 20

typedef enum { BEGIN, PLAY, PLAY_SUGGESTED, DEMONSTRATE, UNDO, REDO } RequestKind;

typedef struct {
  RequestKind kind;
  RbpMove move;
  RbpPosition *from; /* set when the request leaves the queue */

  /* For BEGIN only. */
  char *title;
  RbpMask *mask;
  int k;
  GArray *columns;
  RbpRun *attempt; /* to continue, in place of the three above */
} Request;

typedef struct {
  RbpPosition *position;
  char *title;
} Entry;

struct _RbpByHand {
  RbpObservable parent_instance;
  GArray *history;         /* Entry */
  int current, undo_limit; /* indices into it */
  GQueue requests;
  gboolean is_working, is_dispatching, by_variable, is_hidden;
  guint allowed;
  const char *refusal;
  char *remark;
  int hints;
  RbpRect hinted;
  RbpSolver *solver_run;
};

G_DEFINE_FINAL_TYPE(RbpByHand, rbp_by_hand, RBP_TYPE_OBSERVABLE)

static void request_free(gpointer data) {
  Request *request = data;
  g_clear_pointer(&request->from, rbp_position_unref);
  g_clear_pointer(&request->mask, rbp_mask_unref);
  g_clear_pointer(&request->columns, g_array_unref);
  g_clear_pointer(&request->attempt, rbp_run_unref);
  g_free(request->title);
  g_free(request);
}

static void entry_clear(gpointer entry) {
  rbp_position_unref(((Entry *)entry)->position);
  g_free(((Entry *)entry)->title);
}

static void finalize(GObject *object) {
  RbpByHand *self = RBP_BY_HAND(object);
  g_queue_clear_full(&self->requests, request_free);
  g_array_unref(self->history);
  g_clear_object(&self->solver_run);
  g_free(self->remark);
  G_OBJECT_CLASS(rbp_by_hand_parent_class)->finalize(object);
}

static void rbp_by_hand_class_init(RbpByHandClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
}

static void rbp_by_hand_init(RbpByHand *self) {
  self->history = g_array_new(FALSE, FALSE, sizeof(Entry));
  g_array_set_clear_func(self->history, entry_clear);
  self->current = -1;
  self->allowed = RBP_ANY_MOVE;
}

RbpByHand *rbp_by_hand_new(RbpActivity *activity) {
  RbpByHand *self = g_object_new(RBP_TYPE_BY_HAND, NULL);
  self->solver_run = rbp_solver_new(activity);
  rbp_observable_watch(self->solver_run, G_CALLBACK(rbp_observable_emit), self);
  return self;
}

const RbpPosition *rbp_by_hand_position(RbpByHand *self) {
  return self->current >= 0 && !self->is_hidden ? g_array_index(self->history, Entry, self->current).position
                                                : NULL;
}

const char *rbp_by_hand_title(RbpByHand *self) {
  return self->current >= 0 && !self->is_hidden ? g_array_index(self->history, Entry, self->current).title
                                                : NULL;
}

gboolean rbp_by_hand_is_busy(RbpByHand *self) {
  return self->is_working || self->requests.length > 0;
}

/* Takes @remark. */
static void set_remark(RbpByHand *self, char *remark) {
  g_free(self->remark);
  self->remark = remark;
}

static void forget_remark(RbpByHand *self) {
  self->hints = 0;
  self->hinted = (RbpRect){0};
  set_remark(self, NULL);
}

static gboolean is_solver_run_of(RbpRun *run, const RbpPosition *position) {
  return run && position && rbp_run_mask(run) == position->mask && rbp_run_options(run)->k == position->k;
}

static void go_to(RbpByHand *self, int index) {
  self->current = index;
  self->is_hidden = FALSE;
  forget_remark(self);
  const RbpPosition *position = rbp_by_hand_position(self);
  if (position->phase != RBP_PHASE_PROVED || is_solver_run_of(rbp_solver_run(self->solver_run), position))
    return;
  RbpOptions options = rbp_options_default(rbp_method_find("bp-classic", NULL));
  options.k = position->k;
  options.time_limit = SOLVER_RUN_SECONDS;
  g_autoptr(RbpRun) run = rbp_run_new(RBP_PLAIN(position->mask), &options, 0);
  rbp_solver_set_run(self->solver_run, run, NULL);
}

static RbpPosition *with_every_column(const RbpPosition *start, GError **error) {
  RbpPosition *position = rbp_position_ref(start);
  while (position && position->phase == RBP_PHASE_PRICING) {
    g_autoptr(RbpPosition) before = position;
    position = rbp_position_after(before, rbp_move_suggest(before, FALSE), error);
  }
  return position;
}

static void compute_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
  const Request *request = data;
  GError *error = NULL;
  RbpPosition *position = NULL;
  if (request->attempt)
    position = rbp_position_from_run(request->attempt, &error);
  else if (request->kind == BEGIN)
    position = rbp_position_new(request->mask, request->k, rbp_rects(request->columns),
                                (int)request->columns->len, &error);
  else if (request->kind == DEMONSTRATE && rbp_rect_is_empty(request->move.rect))
    position = with_every_column(request->from, &error);
  else
    position = rbp_position_after(request->from, request->move, &error);
  if (position)
    g_task_return_pointer(task, position, (GDestroyNotify)rbp_position_unref);
  else
    g_task_return_error(task, error);
}

static void dispatch_requests(RbpByHand *self);

/* A continued attempt brings its earlier positions along, so that its moves can be taken back. */
static void append_to_history(RbpByHand *self, const RbpPosition *position, const Request *request) {
  const char *title =
      request->title ? request->title : g_array_index(self->history, Entry, self->current).title;
  g_array_set_size(self->history, self->current + 1);
  for (; position; position = request->attempt ? position->before : NULL)
    g_array_insert_val(self->history, self->current + 1,
                       ((Entry){rbp_position_ref(position), g_strdup(title)}));
  go_to(self, (int)self->history->len - 1);
}

static void on_position_ready(GObject *source, GAsyncResult *result, gpointer unused) {
  RbpByHand *self = RBP_BY_HAND(source);
  const Request *request = g_task_get_task_data(G_TASK(result));
  g_autoptr(GError) error = NULL;
  g_autoptr(RbpPosition) position = g_task_propagate_pointer(G_TASK(result), &error);
  if (position)
    append_to_history(self, position, request);
  else
    set_remark(self, g_strdup(error->message));
  self->is_working = FALSE;
  rbp_observable_emit(self);
  dispatch_requests(self);
}

/* Fills in the request's move and starting position. FALSE if the move is not to be played. */
static gboolean prepare_move(RbpByHand *self, Request *request) {
  const RbpPosition *position = rbp_by_hand_position(self);
  if (!position)
    return FALSE;
  request->from = rbp_position_ref(position);
  if (request->kind == DEMONSTRATE && rbp_rect_is_empty(request->move.rect))
    return TRUE;
  if (request->kind == PLAY_SUGGESTED)
    request->move = self->allowed == 1U << RBP_MOVE_SWITCH ? (RbpMove){.kind = RBP_MOVE_SWITCH}
                                                           : rbp_move_suggest(position, self->by_variable);
  RbpRect extent = rbp_rect_hull(request->move.rect,
                                 rbp_rect_hull(request->move.decision.first, request->move.decision.second));
  if (!rbp_rect_contains(rbp_mask_frame(position->mask), extent)) /* it was meant for an earlier mask */
    return FALSE;
  gboolean is_refused = request->kind != DEMONSTRATE && !rbp_by_hand_allows(self, request->move.kind);
  char *objection = is_refused ? g_strdup(self->refusal) : rbp_coach_objection(position, request->move);
  if (objection) {
    set_remark(self, objection);
    self->hinted = is_refused ? (RbpRect){0} : request->move.rect;
  }
  return objection == NULL;
}

/* Takes @request. */
static void handle_request(RbpByHand *self, Request *request) {
  if (request->kind == UNDO && rbp_by_hand_can_undo(self)) {
    go_to(self, self->current - 1);
  } else if (request->kind == REDO && rbp_by_hand_can_redo(self)) {
    go_to(self, self->current + 1);
  } else if (request->kind == BEGIN || (request->kind <= DEMONSTRATE && prepare_move(self, request))) {
    g_autoptr(GTask) task = g_task_new(self, NULL, on_position_ready, NULL);
    g_task_set_task_data(task, g_steal_pointer(&request), request_free);
    g_task_run_in_thread(task, compute_in_thread);
    self->is_working = TRUE;
  }
  g_clear_pointer(&request, request_free);
}

static void dispatch_requests(RbpByHand *self) {
  if (self->is_dispatching)
    return;
  self->is_dispatching = TRUE;
  while (!self->is_working && self->requests.length > 0) {
    handle_request(self, g_queue_pop_head(&self->requests));
    if (!self->is_working)
      rbp_observable_emit(self);
  }
  self->is_dispatching = FALSE;
}

static void enqueue(RbpByHand *self, Request request) {
  g_queue_push_tail(&self->requests, g_memdup2(&request, sizeof request));
  dispatch_requests(self);
}

void rbp_by_hand_begin(RbpByHand *self, const char *title, const RbpMask *mask, int k, const RbpRect *columns,
                       int count) {
  enqueue(self, (Request){BEGIN, .title = g_strdup(title), .mask = rbp_mask_ref(mask),
                          .k = MIN(k, RBP_BY_HAND_MAX_K),
                          .columns = g_array_append_vals(rbp_rects_new(), columns, count)});
}

void rbp_by_hand_continue(RbpByHand *self, const char *title, RbpRun *attempt) {
  rbp_by_hand_begin(self, title, rbp_run_mask(attempt), rbp_run_options(attempt)->k, NULL, 0);
  enqueue(self, (Request){BEGIN, .title = g_strdup(title), .attempt = rbp_run_ref(attempt)});
}

void rbp_by_hand_hide(RbpByHand *self) {
  self->is_hidden = TRUE;
  rbp_observable_emit(self);
}

void rbp_by_hand_play(RbpByHand *self, RbpMove move) {
  enqueue(self, (Request){PLAY, .move = move});
}

void rbp_by_hand_play_suggested(RbpByHand *self) {
  enqueue(self, (Request){.kind = PLAY_SUGGESTED});
}

void rbp_by_hand_demonstrate(RbpByHand *self, RbpRect column) {
  enqueue(self, (Request){DEMONSTRATE, .move = {RBP_MOVE_ADD, .rect = column}});
}

void rbp_by_hand_undo(RbpByHand *self) {
  enqueue(self, (Request){.kind = UNDO});
}

void rbp_by_hand_redo(RbpByHand *self) {
  enqueue(self, (Request){.kind = REDO});
}

gboolean rbp_by_hand_can_undo(RbpByHand *self) {
  return self->current > self->undo_limit && !self->is_hidden;
}

gboolean rbp_by_hand_can_redo(RbpByHand *self) {
  return self->current + 1 < (int)self->history->len && !self->is_hidden;
}

gboolean rbp_by_hand_is_by_variable(RbpByHand *self) {
  return self->by_variable;
}

void rbp_by_hand_set_by_variable(RbpByHand *self, gboolean by_variable) {
  self->by_variable = by_variable;
  rbp_by_hand_clear_remark(self);
}

void rbp_by_hand_hint(RbpByHand *self) {
  if (rbp_by_hand_position(self))
    set_remark(self,
               rbp_coach_hint(rbp_by_hand_position(self), self->by_variable, ++self->hints, &self->hinted));
  rbp_observable_emit(self);
}

RbpRect rbp_by_hand_hinted(RbpByHand *self) {
  return self->hinted;
}

const char *rbp_by_hand_remark(RbpByHand *self) {
  return self->remark;
}

void rbp_by_hand_clear_remark(RbpByHand *self) {
  forget_remark(self);
  rbp_observable_emit(self);
}

RbpRun *rbp_by_hand_solver_run(RbpByHand *self) {
  const RbpPosition *position = rbp_by_hand_position(self);
  RbpRun *run = rbp_solver_run(self->solver_run);
  return is_solver_run_of(run, position) && position->phase == RBP_PHASE_PROVED &&
                 !rbp_solver_is_busy(self->solver_run)
             ? run
             : NULL;
}

void rbp_by_hand_restrict(RbpByHand *self, guint kinds, const char *refusal) {
  self->allowed = kinds;
  self->refusal = refusal;
}

gboolean rbp_by_hand_allows(RbpByHand *self, RbpMoveKind kind) {
  return (self->allowed >> kind & 1) != 0;
}

void rbp_by_hand_limit_undo(RbpByHand *self, gboolean is_limited) {
  self->undo_limit = is_limited ? self->current : 0;
  if (is_limited)
    g_array_set_size(self->history, self->current + 1);
}
