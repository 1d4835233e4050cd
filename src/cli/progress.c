#include "progress.h"

#include "console.h"
#include "explain/words.h"

#include <glib/gi18n.h>
#include <signal.h>
#include <unistd.h>

#define REFRESH_MICROSECONDS 100000
/* Signals this close together count as one: timeout(1) sends to the process and then to its group. */
#define REPEAT_MICROSECONDS 50000

static volatile sig_atomic_t was_interrupted;
static gint64 started;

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

void rbp_progress_catch_interrupts(void) {
  struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
  sigaction(SIGINT, &action, NULL);
  sigaction(SIGTERM, &action, NULL);
}

gboolean rbp_progress_is_due(void) {
  static gint64 shown;
  gint64 now = g_get_monotonic_time();
  gboolean is_due = shown > 0 && now - shown >= REFRESH_MICROSECONDS;
  shown = is_due || shown == 0 ? now : shown;
  return is_due && isatty(STDERR_FILENO);
}

static void show_run(const char *title, RbpRun *run, double seconds) {
  RbpScore bound = rbp_run_bound(run);
  RbpResult so_far = {rbp_run_problem(run), .blanket = rbp_run_best(run),
                      .k_lower_bound = (int)CLAMP(bound, 0, G_MAXINT)};
  RbpScore error = rbp_blanket_error(so_far.blanket);
  g_autofree char *count =
      error != RBP_NO_ERROR && so_far.problem->rules.fewest ? rbp_result_describe_count(&so_far) : NULL;
  g_autoptr(GString) line = g_string_new(title);
  if (!title)
    g_string_printf(line, "K = %d · ", rbp_run_options(run)->k);
  if (error == RBP_NO_ERROR)
    g_string_append_printf(line, _("%.1f s · round %d · no blanket yet"), seconds, rbp_run_rounds(run));
  else if (count)
    g_string_append_printf(line, _("%.1f s · round %d · %s"), seconds, rbp_run_rounds(run), count);
  else
    g_string_append_printf(line, _("%.1f s · round %d · error %lld"), seconds, rbp_run_rounds(run), error);
  if (bound != RBP_NO_BOUND && !count)
    g_string_append_printf(line, _(" · bound %lld"), bound);
  rbp_console_progress(line->str);
}

void rbp_progress_show(const char *title, RbpRun *run) {
  int rounds = rbp_run_rounds(run);
  show_run(title, run, rounds > 0 ? rbp_run_frame(run, rounds).seconds : 0);
}

static gboolean poll_run(RbpRun *run, gpointer title) {
  if (rbp_progress_is_due())
    show_run(title, run, 1e-6 * (double)(g_get_monotonic_time() - started));
  return !was_interrupted;
}

RbpMonitor *rbp_progress_monitor(const char *title) {
  static RbpMonitor monitor = {poll_run, .may_use_caller = TRUE};
  rbp_progress_catch_interrupts();
  started = g_get_monotonic_time();
  monitor.data = (gpointer)title;
  return &monitor;
}

RbpRun *rbp_progress_solve(const RbpProblem *problem, const RbpOptions *options, gsize budget,
                           const char *name) {
  g_autofree char *title = name ? g_strconcat(name, " · ", NULL) : g_strdup("");
  RbpRun *run = rbp_run_new(problem, options, budget);
  rbp_solve_monitored(run, NULL, NULL, rbp_progress_monitor(title));
  rbp_progress_end(run);
  return run;
}

void rbp_progress_end(RbpRun *run) {
  rbp_console_progress(NULL);
  if (rbp_run_result(run)->failure)
    rbp_console_note(NULL, rbp_run_result(run)->failure);
}

gboolean rbp_progress_was_interrupted(void) {
  return was_interrupted;
}
