/* Work on a thread of its own, while the caller looks on.
 *
 * GLPK keeps its state for each thread, and recovering from an error there frees all of it. So a host's
 * thread never runs a method. That also leaves it free to hear signals and to be called back. */
#pragma once

#include <gio/gio.h>

typedef void (*RbpApartWork)(gpointer data, GCancellable *cancellable);

/* Returns FALSE to cancel the work, and is then not called again. */
typedef gboolean (*RbpApartLook)(gpointer data);

/* Returns once the work has ended, or FALSE at once if there is no thread to be had. */
gboolean rbp_work_apart(RbpApartWork work, RbpApartLook look, gpointer data);
