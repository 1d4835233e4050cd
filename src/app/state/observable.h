/* The base class of the window's state objects, which emit "changed" and hold no widgets. */
#pragma once

#include <glib-object.h>

#define RBP_TYPE_OBSERVABLE (rbp_observable_get_type())
G_DECLARE_DERIVABLE_TYPE(RbpObservable, rbp_observable, RBP, OBSERVABLE, GObject)

struct _RbpObservableClass {
  GObjectClass parent_class;
};

void rbp_observable_emit(gpointer observable);

/* Calls @callback with @listener after each change, for as long as both objects live. */
void rbp_observable_watch(gpointer observable, GCallback callback, gpointer listener);
