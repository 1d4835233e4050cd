/* The base of the window's plain objects: something that emits "changed". None of them holds a widget. */
#pragma once

#include <glib-object.h>

#define RBP_TYPE_CHANGING (rbp_changing_get_type())
G_DECLARE_DERIVABLE_TYPE(RbpChanging, rbp_changing, RBP, CHANGING, GObject)

struct _RbpChangingClass {
  GObjectClass parent_class;
};

void rbp_changing_emit(gpointer changing);

/* Calls @callback with @listener after each change, for as long as both objects live. */
void rbp_changing_watch(gpointer changing, GCallback callback, gpointer listener);
