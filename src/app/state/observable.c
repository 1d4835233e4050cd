#include "state/observable.h"

G_DEFINE_ABSTRACT_TYPE(RbpObservable, rbp_observable, G_TYPE_OBJECT)

static guint changed_signal;

static void rbp_observable_class_init(RbpObservableClass *class) {
  changed_signal =
      g_signal_new("changed", RBP_TYPE_OBSERVABLE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void rbp_observable_init(RbpObservable *self) {}

void rbp_observable_emit(gpointer observable) {
  g_signal_emit(observable, changed_signal, 0);
}

void rbp_observable_watch(gpointer observable, GCallback callback, gpointer listener) {
  g_signal_connect_object(observable, "changed", callback, listener, G_CONNECT_SWAPPED);
}
