#include "state/observable.h"

G_DEFINE_ABSTRACT_TYPE(RbpChanging, rbp_changing, G_TYPE_OBJECT)

static guint changed_signal;

static void rbp_changing_class_init(RbpChangingClass *class) {
  changed_signal =
      g_signal_new("changed", RBP_TYPE_CHANGING, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void rbp_changing_init(RbpChanging *self) {}

void rbp_changing_emit(gpointer changing) {
  g_signal_emit(changing, changed_signal, 0);
}

void rbp_changing_watch(gpointer changing, GCallback callback, gpointer listener) {
  g_signal_connect_object(changing, "changed", callback, listener, G_CONNECT_SWAPPED);
}
