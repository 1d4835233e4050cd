/* Work on a thread of its own, which can be cancelled. The window, rbp and the library all solve through
 * this. Workers share nothing, so any number may run at once. They receive no signals. */
#pragma once

#include <gio/gio.h>

typedef struct RbpWorker RbpWorker;

/* It should return soon after @cancellable is cancelled. */
typedef void (*RbpWork)(gpointer data, GCancellable *cancellable);

/* NULL if the system will not start a thread. Unless @on_end is NULL, the default main context calls it with
 * @data once the work has ended. */
RbpWorker *rbp_worker_start(RbpWork work, gpointer data, GCancellable *cancellable, GSourceFunc on_end);

/* Waits for the work to end, and frees the worker. */
void rbp_worker_join(RbpWorker *worker);

/* Returns FALSE to cancel the work, and is then not called again. */
typedef gboolean (*RbpWorkerPoll)(gpointer data);

/* The same as joining, but calls @poll about 50 times a second meanwhile. If the calling thread exits inside
 * @poll, as a daemon thread does when Python shuts down, the work is cancelled and joined first. */
void rbp_worker_join_polling(RbpWorker *worker, RbpWorkerPoll poll, gpointer data);
