/* The one place that knows what a window is solving, tiling or checking. Each piece of work gets its
 * cancellable from here, so that Stop reaches all of them. It emits "changed" when it is told to stop. */
#pragma once

#include "state/observable.h"

#include <gio/gio.h>

#define RBP_TYPE_ACTIVITY (rbp_activity_get_type())
G_DECLARE_FINAL_TYPE(RbpActivity, rbp_activity, RBP, ACTIVITY, RbpObservable)

RbpActivity *rbp_activity_new(void);

/* A new cancellable for work that begins. The work counts until it is cancelled or has ended. */
GCancellable *rbp_activity_begin(RbpActivity *self);
void rbp_activity_end(RbpActivity *self, GCancellable *work);

gboolean rbp_activity_is_busy(RbpActivity *self);

/* Cancels all of it. */
void rbp_activity_stop(RbpActivity *self);
