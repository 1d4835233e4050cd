/* Threads that share the tasks of a loop.
 *
 * The caller works too, and takes every task that no helper has taken. It never waits for a helper to wake.
 * So a team on a busy machine is about as fast as one thread, where OpenMP's barriers would halve its speed.
 */
#pragma once

#include <glib.h>

typedef struct RbpThreadPool RbpThreadPool;

/* @worker is below the team's size, and differs between tasks that run at the same time. */
typedef void (*RbpPoolTask)(gpointer data, int index, int worker);

/* The cores that this thread may run on. */
int rbp_thread_pool_cores(void);

/* @size counts the caller. Helpers start when first needed; the team does without those that cannot. */
RbpThreadPool *rbp_thread_pool_new(int size);
void rbp_thread_pool_free(RbpThreadPool *pool);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpThreadPool, rbp_thread_pool_free)

/* 1 for NULL. */
int rbp_thread_pool_size(const RbpThreadPool *pool);

/* Starts @task for each index from 0 to @count - 1 in turn, and returns when all have ended. With a @pool of
 * NULL the caller does them all, as worker 0. A task must not use the team itself. */
void rbp_thread_pool_run(RbpThreadPool *pool, int count, RbpPoolTask task, gpointer data);

/* Whether any loop has called for its helpers yet. */
gboolean rbp_thread_pool_has_helpers(const RbpThreadPool *pool);
