/* A pool of threads that share the tasks of a loop.
 *
 * The workers are the calling thread and the pool's own threads, its helpers. The caller takes every task
 * that no helper has taken, and never waits for one to wake. So on a busy machine a pool is about as fast as
 * one thread, where OpenMP's barriers would halve its speed.
 *
 * For a like reason the barrier master factors its matrix with its own code, and not with OpenBLAS. The
 * blocks of the factor are narrow, and are better shared between threads whole. Debian 12's OpenBLAS also
 * retries a failed allocation for ever, so a solve would hang under "ulimit -v". */
#pragma once

#include <glib.h>

typedef struct RbpThreadPool RbpThreadPool;

/* @worker is below the pool's size, and differs between tasks that run at the same time. */
typedef void (*RbpPoolTask)(gpointer data, int index, int worker);

/* The cores that this thread may run on. */
int rbp_thread_pool_cores(void);

/* @size counts the caller. Helpers start when first needed; the pool does without any that fail to start. */
RbpThreadPool *rbp_thread_pool_new(int size);
void rbp_thread_pool_free(RbpThreadPool *pool);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpThreadPool, rbp_thread_pool_free)

/* 1 for NULL. */
int rbp_thread_pool_size(const RbpThreadPool *pool);

/* Starts @task for each index from 0 to @count - 1 in turn, and returns when all have ended. With a @pool of
 * NULL the caller does them all, as worker 0. A task must not use the pool itself. */
void rbp_thread_pool_run(RbpThreadPool *pool, int count, RbpPoolTask task, gpointer data);

/* Whether the helpers have been started, and whether they may be in a task now. */
gboolean rbp_thread_pool_has_helpers(const RbpThreadPool *pool);
gboolean rbp_thread_pool_is_busy(const RbpThreadPool *pool);

/* The processor time that the calling thread and the pool's helpers have used since they started. */
double rbp_thread_pool_cpu_seconds(const RbpThreadPool *pool);
