#include "state/refitter.h"

#include "heuristics/refit.h"

#include <gio/gio.h>

struct _RbpRefitter {
  RbpObservable parent_instance;
  RbpDocument *document;
  GArray *pending; /* RbpRect */
  RbpBlanket *answer;
  int k;
  GCancellable *working;
};

G_DEFINE_FINAL_TYPE(RbpRefitter, rbp_refitter, RBP_TYPE_OBSERVABLE)

typedef struct {
  RbpProblem *problem;
  GArray *rects;
  int k; /* 0 leaves the rectangles as they are */
} Work;

static void finalize(GObject *object) {
  rbp_refitter_reset(RBP_REFITTER(object));
  g_clear_object(&RBP_REFITTER(object)->document);
  G_OBJECT_CLASS(rbp_refitter_parent_class)->finalize(object);
}

static void rbp_refitter_class_init(RbpRefitterClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
}

static void rbp_refitter_init(RbpRefitter *self) {}

RbpRefitter *rbp_refitter_new(RbpDocument *document) {
  RbpRefitter *self = g_object_new(RBP_TYPE_REFITTER, NULL);
  self->document = g_object_ref(document);
  return self;
}

static void work_free(gpointer data) {
  Work *work = data;
  rbp_problem_unref(work->problem);
  g_array_unref(work->rects);
  g_free(work);
}

/* The largest part of @rect that lies to one side of @pin. */
static RbpRect clip_to_avoid(RbpRect rect, RbpRect pin) {
  RbpRect largest = {0};
  if (!rbp_rect_overlaps(rect, pin))
    return rect;
  for (RbpSide side = 0; side < RBP_SIDES; side++) {
    RbpRect part = rbp_rect_with_edge(rect, side, rbp_rect_edge(pin, rbp_side_opposite(side)));
    largest = rbp_rect_area(part) > rbp_rect_area(largest) ? part : largest;
  }
  return largest;
}

static GArray *refit(const Work *work) {
  const RbpProblem *problem = work->problem;
  int count = (int)work->rects->len;
  RbpRect *rects = rbp_rects(work->rects);
  for (int i = 0; !problem->rules.overlap && i < count; i++) {
    for (int other = 0; other < i; other++) /* overlap may just have been turned off */
      rects[i] = clip_to_avoid(rects[i], rects[other]);
    for (int pin = 0; pin < problem->pin_count; pin++)
      rects[i] = clip_to_avoid(rects[i], problem->pins[pin]);
  }
  g_autoptr(RbpGrid) grid = rbp_grid_new_reduced(problem);
  g_autoptr(GArray) cells = rbp_grid_snap(grid, rects, count);
  rbp_refit(NULL, grid, rbp_rects(cells), (int)cells->len);
  g_autoptr(GArray) kept =
      rbp_grid_strongest(grid, rbp_rects(cells), (int)cells->len, MAX(work->k - problem->pin_count, 0));
  GArray *pixels = rbp_grid_to_pixel_list(grid, rbp_rects(kept), (int)kept->len);
  return g_array_append_vals(pixels, problem->pins, problem->pin_count);
}

static void refit_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
  const Work *work = data;
  g_autoptr(GArray) rects = work->k > 0 ? refit(work) : g_array_ref(work->rects);
  g_task_return_pointer(task, rbp_blanket_new(work->problem, rbp_rects(rects), (int)rects->len),
                        (GDestroyNotify)rbp_blanket_unref);
}

static void start_if_idle(RbpRefitter *self);

static void on_refitted(GObject *source, GAsyncResult *result, gpointer unused) {
  RbpRefitter *self = RBP_REFITTER(source);
  RbpBlanket *answer = g_task_propagate_pointer(G_TASK(result), NULL);
  g_clear_object(&self->working);
  start_if_idle(self);
  if (!answer)
    return;
  g_clear_pointer(&self->answer, rbp_blanket_unref);
  self->answer = answer;
  rbp_observable_emit(self);
}

static void start_if_idle(RbpRefitter *self) {
  if (self->working || !self->pending)
    return;
  Work *work = g_new(Work, 1);
  *work = (Work){rbp_document_snapshot(self->document), g_steal_pointer(&self->pending), self->k};
  self->working = g_cancellable_new();
  g_autoptr(GTask) task = g_task_new(self, self->working, on_refitted, NULL);
  g_task_set_task_data(task, work, work_free);
  g_task_run_in_thread(task, refit_in_thread);
}

static void request(RbpRefitter *self, const RbpRect *rects, guint count, int k) {
  self->k = k;
  g_clear_pointer(&self->pending, g_array_unref);
  self->pending = g_array_append_vals(rbp_rects_new(), rects, count);
  start_if_idle(self);
}

void rbp_refitter_request(RbpRefitter *self, const RbpBlanket *blanket, int k) {
  request(self, blanket->rects, blanket->count, k);
}

void rbp_refitter_count(RbpRefitter *self, const GArray *rects) {
  request(self, rbp_rects(rects), rects->len, 0);
}

void rbp_refitter_reset(RbpRefitter *self) {
  g_cancellable_cancel(self->working);
  g_clear_pointer(&self->pending, g_array_unref);
  g_clear_pointer(&self->answer, rbp_blanket_unref);
}

const RbpBlanket *rbp_refitter_blanket(RbpRefitter *self) {
  return self->answer;
}
