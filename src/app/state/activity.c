#include "state/activity.h"

struct _RbpActivity {
  RbpObservable parent_instance;
  GPtrArray *work; /* GCancellable */
};

G_DEFINE_FINAL_TYPE(RbpActivity, rbp_activity, RBP_TYPE_OBSERVABLE)

static void finalize(GObject *object) {
  g_ptr_array_unref(RBP_ACTIVITY(object)->work);
  G_OBJECT_CLASS(rbp_activity_parent_class)->finalize(object);
}

static void rbp_activity_class_init(RbpActivityClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
}

static void rbp_activity_init(RbpActivity *self) {
  self->work = g_ptr_array_new_with_free_func(g_object_unref);
}

RbpActivity *rbp_activity_new(void) {
  return g_object_new(RBP_TYPE_ACTIVITY, NULL);
}

static void drop_cancelled(RbpActivity *self) {
  for (guint i = self->work->len; i-- > 0;)
    if (g_cancellable_is_cancelled(self->work->pdata[i]))
      g_ptr_array_remove_index(self->work, i);
}

GCancellable *rbp_activity_begin(RbpActivity *self) {
  GCancellable *work = g_cancellable_new();
  drop_cancelled(self);
  g_ptr_array_add(self->work, g_object_ref(work));
  return work;
}

void rbp_activity_end(RbpActivity *self, GCancellable *work) {
  g_ptr_array_remove(self->work, work);
}

gboolean rbp_activity_is_busy(RbpActivity *self) {
  drop_cancelled(self);
  return self->work->len > 0;
}

void rbp_activity_stop(RbpActivity *self) {
  for (guint i = 0; i < self->work->len; i++)
    g_cancellable_cancel(self->work->pdata[i]);
  rbp_observable_emit(self);
}
