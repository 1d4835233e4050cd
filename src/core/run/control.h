/* What any long computation needs, whatever it computes: the clock, the signal to stop, a way to fail, memory
 * and threads. Only the thread that began it may use it, except that its helpers may ask whether to stop. */
#pragma once

#include "run/frame.h"
#include "run/thread-pool.h"

#include <gio/gio.h>

/* With fewer cells than this, waking other threads takes longer than the time that they save. */
#define RBP_MIN_CELLS_FOR_THREADS 20000

typedef struct {
  RbpThreadPool *pool;

  /* private */
  GCancellable *cancellable;
  gboolean own_clock;
  double started, cpu_started, time_limit;
  int stop_status; /* atomic: an RbpStatus, or -1 while the work may go on */
  GError *failure;
} RbpControl;

/* @cancellable may be NULL. A @time_limit of 0 is none, and 0 @threads is one to each core. With @own_clock
 * there is one thread, and only the time that it runs is counted. */
RbpControl rbp_control_begin(GCancellable *cancellable, double time_limit, int threads, gboolean own_clock);
void rbp_control_clear(RbpControl *control);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RbpControl, rbp_control_clear)

double rbp_control_seconds(const RbpControl *control);

/* The processor time of all its threads. */
double rbp_control_cpu_seconds(const RbpControl *control);

/* Whether the work was cancelled, is out of time or has failed. Once TRUE, it stays so. */
gboolean rbp_control_should_stop(RbpControl *control);

/* Stops the work, with a message for its result. Only the first message is kept. */
void rbp_control_fail(RbpControl *control, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Zeroed memory to g_free(), or NULL after failing. For sizes that grow with the mask. */
gpointer rbp_control_alloc(RbpControl *control, gsize count, gsize size);

/* Why the work stopped: RBP_STATUS_FEASIBLE if it failed or ran to its end. */
RbpStatus rbp_control_status(const RbpControl *control);

/* NULL unless it failed. */
const char *rbp_control_failure(const RbpControl *control);
