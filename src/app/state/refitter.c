#include "state/refitter.h"

#include "heuristics/refit.h"

#include <gio/gio.h>

struct _RbpRefitter {
  RbpChanging parent_instance;
  RbpDocument *document;
  RbpBlanket *waiting, *answer;
  GCancellable *working;
};

G_DEFINE_FINAL_TYPE(RbpRefitter, rbp_refitter, RBP_TYPE_CHANGING)

typedef struct {
  RbpMask *mask;
  RbpBlanket *blanket;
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
  rbp_mask_unref(work->mask);
  rbp_blanket_unref(work->blanket);
  g_free(work);
}

static void refit_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
  const Work *work = data;
  g_autoptr(RbpGrid) grid = rbp_grid_new_reduced(work->mask);
  g_autoptr(GArray) cells = rbp_grid_snap(grid, work->blanket->rects, work->blanket->count);
  rbp_refit(NULL, grid, rbp_rects(cells), (int)cells->len);
  g_autoptr(GArray) pixels = rbp_grid_to_pixel_list(grid, rbp_rects(cells), (int)cells->len);
  g_task_return_pointer(task, rbp_blanket_new(work->mask, rbp_rects(pixels), (int)pixels->len),
                        (GDestroyNotify)rbp_blanket_unref);
}

static void start_if_free(RbpRefitter *self);

static void on_refitted(GObject *source, GAsyncResult *result, gpointer unused) {
  RbpRefitter *self = RBP_REFITTER(source);
  RbpBlanket *answer = g_task_propagate_pointer(G_TASK(result), NULL);
  g_clear_object(&self->working);
  start_if_free(self);
  if (!answer)
    return;
  g_clear_pointer(&self->answer, rbp_blanket_unref);
  self->answer = answer;
  rbp_changing_emit(self);
}

static void start_if_free(RbpRefitter *self) {
  if (self->working || !self->waiting)
    return;
  const RbpMask *shown = rbp_document_shown(self->document);
  Work *work = g_new(Work, 1);
  *work = (Work){rbp_document_is_drafting(self->document) ? rbp_mask_copy(shown) : rbp_mask_ref(shown),
                 g_steal_pointer(&self->waiting)};
  self->working = g_cancellable_new();
  g_autoptr(GTask) task = g_task_new(self, self->working, on_refitted, NULL);
  g_task_set_task_data(task, work, work_free);
  g_task_run_in_thread(task, refit_in_thread);
}

void rbp_refitter_request(RbpRefitter *self, const RbpBlanket *blanket) {
  g_clear_pointer(&self->waiting, rbp_blanket_unref);
  self->waiting = rbp_blanket_ref(blanket);
  start_if_free(self);
}

void rbp_refitter_reset(RbpRefitter *self) {
  g_cancellable_cancel(self->working);
  g_clear_pointer(&self->waiting, rbp_blanket_unref);
  g_clear_pointer(&self->answer, rbp_blanket_unref);
}

const RbpBlanket *rbp_refitter_blanket(RbpRefitter *self) {
  return self->answer;
}
