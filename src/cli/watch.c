#include "watch.h"

#include "console.h"
#include "methods/solve.h"

#include <glib-unix.h>
#include <glib/gi18n.h>

#define PROGRESS_MILLISECONDS 100

typedef struct {
  RbpRun *run;
  const char *title;
  gint64 started;
  gboolean is_done;
} Watch;

static GCancellable *interruption;

static gboolean on_signal(gpointer unused) {
  g_cancellable_cancel(interruption);
  return G_SOURCE_REMOVE;
}

static gboolean show_progress(gpointer data) {
  const Watch *watch = data;
  int rounds = rbp_run_rounds(watch->run);
  g_autoptr(GString) line = g_string_new(watch->title);
  g_string_append_printf(line, _("%.1f s · round %d · error %lld"),
                         1e-6 * (double)(g_get_monotonic_time() - watch->started), rounds,
                         rbp_run_best(watch->run)->error);
  if (rounds > 0 && rbp_run_frame(watch->run, rounds).lower_bound != RBP_NO_BOUND)
    g_string_append_printf(line, _(" · bound %lld"), rbp_run_frame(watch->run, rounds).lower_bound);
  rbp_console_progress(line->str);
  return G_SOURCE_CONTINUE;
}

static void on_solved(GObject *source, GAsyncResult *result, gpointer data) {
  ((Watch *)data)->is_done = TRUE;
}

void rbp_watch_solve(RbpRun *run, RbpRun *earlier, const char *title) {
  if (!interruption) {
    interruption = g_cancellable_new();
    g_unix_signal_add(SIGINT, on_signal, NULL);
    g_unix_signal_add(SIGTERM, on_signal, NULL);
  }
  Watch watch = {run, title, g_get_monotonic_time(), FALSE};
  guint timer = g_timeout_add(PROGRESS_MILLISECONDS, show_progress, &watch);
  rbp_solve_async(run, (RbpSetting){.cancellable = interruption, .earlier = earlier}, on_solved, &watch);
  while (!watch.is_done)
    g_main_context_iteration(NULL, TRUE);
  g_source_remove(timer);
  rbp_console_progress(NULL);
  if (rbp_run_result(run)->failure)
    rbp_console_note(NULL, rbp_run_result(run)->failure);
}

gboolean rbp_watch_was_interrupted(void) {
  return g_cancellable_is_cancelled(interruption);
}
