#include "progress.h"

#include "console.h"
#include "methods/fewest.h"
#include "methods/measures.h"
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

static gboolean is_listening, was_interrupted;

static gboolean on_signal(gpointer unused) {
  was_interrupted = TRUE;
  return G_SOURCE_REMOVE;
}

static gboolean show_progress(gpointer data) {
  const Watch *watch = data;
  int rounds = rbp_run_rounds(watch->run);
  double seconds = 1e-6 * (double)(g_get_monotonic_time() - watch->started);
  RbpScore error = rbp_run_error(watch->run), bound = rbp_run_bound(watch->run);
  g_autoptr(GString) line = g_string_new(watch->title);
  if (error == RBP_NO_ERROR)
    g_string_append_printf(line, _("%.1f s · round %d · no blanket yet"), seconds, rounds);
  else
    g_string_append_printf(line, _("%.1f s · round %d · error %lld"), seconds, rounds, error);
  if (bound != RBP_NO_BOUND)
    g_string_append_printf(line, _(" · bound %lld"), bound);
  rbp_console_progress(line->str);
  return G_SOURCE_CONTINUE;
}

static void on_solved(GObject *source, GAsyncResult *result, gpointer data) {
  ((Watch *)data)->is_done = TRUE;
}

static void wait_for(RbpRun *run, RbpRun *earlier, const char *title, const RbpScore *max_error) {
  if (!is_listening) {
    is_listening = TRUE;
    g_unix_signal_add(SIGINT, on_signal, NULL);
    g_unix_signal_add(SIGTERM, on_signal, NULL);
  }
  Watch watch = {run, title, g_get_monotonic_time(), FALSE};
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  guint timer = g_timeout_add(PROGRESS_MILLISECONDS, show_progress, &watch);
  rbp_solve_async(run, (RbpSetting){.cancellable = cancellable, .earlier = earlier}, on_solved, &watch);
  while (!watch.is_done) {
    if (was_interrupted || rbp_fewest_is_decided(run, max_error))
      g_cancellable_cancel(cancellable);
    g_main_context_iteration(NULL, TRUE);
  }
  g_source_remove(timer);
  rbp_console_progress(NULL);
  if (rbp_run_result(run)->failure)
    rbp_console_note(NULL, rbp_run_result(run)->failure);
}

void rbp_watch_solve(RbpRun *run, RbpRun *earlier, const char *title) {
  wait_for(run, earlier, title, NULL);
}

gboolean rbp_watch_drive(RbpRun *run, RbpRun *earlier, const RbpScore *max_error, gpointer unused) {
  g_autofree char *title = g_strdup_printf("K = %d · ", rbp_run_options(run)->k);
  wait_for(run, earlier, title, max_error);
  return !was_interrupted;
}

gboolean rbp_watch_was_interrupted(void) {
  return was_interrupted;
}
