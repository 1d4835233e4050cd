/* Work on a thread of its own, which reports its end to the main thread. */
#pragma once

#include "run/worker-thread.h"

/* Calls @work, and then @done in the default main context. Returns FALSE if the system will not start a
 * thread. Then @work is left out, and @done is called all the same. */
gboolean rbp_background_run(RbpWork work, gpointer data, GCancellable *cancellable, GDestroyNotify done);

/* The threads at work. The program must not exit while there are any. */
int rbp_background_threads(void);
