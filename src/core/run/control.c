#include "run/control.h"

#include "model/error.h"
#include "run/fork-guard.h"

#include <glib/gi18n-lib.h>

#define NOT_STOPPED (-1)

/* The passes over the cells are bound by memory, so more threads than this gain little. */
#define DEFAULT_THREADS 8

static double read_clock(const RbpControl *control) {
  return control->own_clock ? rbp_thread_pool_cpu_seconds(control->pool)
                            : 1e-6 * (double)g_get_monotonic_time();
}

RbpControl rbp_control_begin(GCancellable *cancellable, double time_limit, int threads, gboolean own_clock) {
  RbpControl control = {.cancellable = cancellable,
                        .own_clock = own_clock,
                        .time_limit = time_limit,
                        .stop_status = NOT_STOPPED};
  control.pool = rbp_thread_pool_new(
      own_clock ? 1 : MIN(rbp_thread_pool_cores(), threads > 0 ? threads : DEFAULT_THREADS));
  control.started = read_clock(&control);
  control.cpu_started = rbp_thread_pool_cpu_seconds(control.pool);
  return control;
}

void rbp_control_clear(RbpControl *control) {
  g_clear_pointer(&control->pool, rbp_thread_pool_free);
  g_clear_error(&control->failure);
}

static gboolean stop(RbpControl *control, RbpStatus status) {
  g_atomic_int_compare_and_exchange(&control->stop_status, NOT_STOPPED, (int)status);
  return TRUE;
}

double rbp_control_seconds(const RbpControl *control) {
  return read_clock(control) - control->started;
}

double rbp_control_cpu_seconds(const RbpControl *control) {
  return rbp_thread_pool_cpu_seconds(control->pool) - control->cpu_started;
}

gboolean rbp_control_should_stop(RbpControl *control) {
  if (!rbp_thread_pool_is_busy(control->pool)) /* a helper in a task may hold a lock */
    rbp_fork_guard_yield();
  if (g_atomic_int_get(&control->stop_status) != NOT_STOPPED)
    return TRUE;
  if (g_cancellable_is_cancelled(control->cancellable))
    return stop(control, RBP_STATUS_CANCELLED);
  if (control->time_limit > 0 && rbp_control_seconds(control) >= control->time_limit)
    return stop(control, RBP_STATUS_TIME_LIMIT);
  return FALSE;
}

void rbp_control_fail(RbpControl *control, const char *format, ...) {
  stop(control, RBP_STATUS_FEASIBLE);
  if (control->failure)
    return;
  va_list arguments;
  va_start(arguments, format);
  control->failure = g_error_new_valist(RBP_ERROR, RBP_ERROR_SOLVER, format, arguments);
  va_end(arguments);
}

gpointer rbp_control_alloc(RbpControl *control, gsize count, gsize size) {
  gpointer memory = g_try_malloc0_n(MAX(count, 1), size);
  if (!memory)
    rbp_control_fail(control, _("There is not enough memory to go on, so this is the best blanket so far. "
                                "Scale the mask down or lower K to get further."));
  return memory;
}

RbpStatus rbp_control_status(const RbpControl *control) {
  return control->stop_status == NOT_STOPPED ? RBP_STATUS_FEASIBLE : (RbpStatus)control->stop_status;
}

const char *rbp_control_failure(const RbpControl *control) {
  return control->failure ? control->failure->message : NULL;
}
