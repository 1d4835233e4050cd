#include "progress.h"

#include "console.h"

#include <glib/gi18n.h>
#include <signal.h>

#define REFRESH_MICROSECONDS 100000
/* Signals this close together count as one: timeout(1) sends to the process and then to its group. */
#define REPEAT_MICROSECONDS 50000

static volatile sig_atomic_t was_interrupted;
static gint64 started, shown;

static void on_signal(int number) {
  static gint64 first;
  gint64 now = g_get_monotonic_time();
  if (!was_interrupted)
    first = now;
  was_interrupted = TRUE;
  if (now - first > REPEAT_MICROSECONDS) {
    (void)signal(number, SIG_DFL);
    (void)raise(number);
  }
}

static gboolean show_progress(RbpRun *run, gpointer title) {
  if (g_get_monotonic_time() - shown < REFRESH_MICROSECONDS)
    return !was_interrupted;
  shown = g_get_monotonic_time();
  double seconds = 1e-6 * (double)(shown - started);
  RbpScore error = rbp_run_error(run), bound = rbp_run_bound(run);
  g_autoptr(GString) line = g_string_new(title);
  if (!title)
    g_string_printf(line, "K = %d · ", rbp_run_options(run)->k);
  if (error == RBP_NO_ERROR)
    g_string_append_printf(line, _("%.1f s · round %d · no blanket yet"), seconds, rbp_run_rounds(run));
  else
    g_string_append_printf(line, _("%.1f s · round %d · error %lld"), seconds, rbp_run_rounds(run), error);
  if (bound != RBP_NO_BOUND)
    g_string_append_printf(line, _(" · bound %lld"), bound);
  rbp_console_progress(line->str);
  return !was_interrupted;
}

RbpMonitor *rbp_progress_monitor(const char *title) {
  static RbpMonitor monitor = {show_progress, .may_use_caller = TRUE};
  if (!started) {
    struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
  }
  started = shown = g_get_monotonic_time();
  monitor.data = (gpointer)title;
  return &monitor;
}

void rbp_progress_end(RbpRun *run) {
  rbp_console_progress(NULL);
  if (rbp_run_result(run)->failure)
    rbp_console_note(NULL, rbp_run_result(run)->failure);
}

gboolean rbp_progress_was_interrupted(void) {
  return was_interrupted;
}
