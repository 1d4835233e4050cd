#include "console.h"

#include "explain/advice.h"
#include "io/files/file.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

static gboolean may_close;

/* Everything is written as UTF-8, whatever the locale: g_print() would turn "·" into "?" in the C locale. */
static void put_note(const char *text) {
  (void)fputs(text, stderr);
}

void rbp_console_progress(const char *text) {
  static gboolean is_shown;
  if (!isatty(STDERR_FILENO) || (!text && !is_shown))
    return;
  g_autofree char *line = g_strconcat("\r\033[K", text, NULL);
  put_note(line);
  is_shown = text != NULL;
}

void rbp_console_note(const char *path, const char *message) {
  rbp_console_progress(NULL);
  g_autofree char *name =
      path ? g_filename_display_name(g_str_equal(path, "-") ? _("standard input") : path) : NULL;
  g_autofree char *line =
      name ? g_strdup_printf("rbp: %s: %s\n", name, message) : g_strdup_printf("rbp: %s\n", message);
  put_note(line);
}

void rbp_console_advise_loosening(const char *path, const RbpResult *result) {
  g_autofree char *advice = rbp_advise_loosening(result);
  rbp_console_note(path, advice);
}

void rbp_console_allow_closing(void) {
  may_close = TRUE;
  (void)signal(SIGPIPE, SIG_IGN);
}

gboolean rbp_console_print(const char *text) {
  rbp_console_progress(NULL);
  if ((fputs(text, stdout) >= 0 && fflush(stdout) == 0) || (errno == EPIPE && may_close))
    return TRUE;
  rbp_console_note(_("standard output"), g_strerror(errno));
  return FALSE;
}

gboolean rbp_fail_at(const char *path, GError **error) {
  g_autofree char *name = g_filename_display_name(path);
  g_prefix_error(error, "%s: ", name);
  return FALSE;
}

RbpExit rbp_console_refuse(const GError *error) {
  rbp_console_note(NULL, error->message);
  if (error->domain == G_IO_ERROR)
    return RBP_EXIT_FAILURE;
  g_autofree char *hint = g_strdup_printf(_("“%s --help” shows how to use it.\n"), g_get_prgname());
  put_note(hint);
  return RBP_EXIT_USAGE;
}

gboolean rbp_console_refuse_problem(const char *path, const GError *error, RbpExit *status) {
  rbp_console_note(path, error->message);
  *status = RBP_EXIT_USAGE;
  return FALSE;
}

gboolean rbp_console_check_solvable(const char *path, const RbpProblem *problem, RbpExit *status) {
  g_autoptr(GError) error = NULL;
  return rbp_problem_check_solvable(problem, &error) || rbp_console_refuse_problem(path, error, status);
}

RbpExit rbp_exit_status(RbpExit status, gboolean has_failed, gboolean has_miss) {
  if (status != RBP_EXIT_OK || has_failed)
    return MAX(status, RBP_EXIT_FAILURE);
  return has_miss ? RBP_EXIT_NO_BLANKET : RBP_EXIT_OK;
}

gboolean rbp_is_folder_argument(const char *path) {
  return !g_str_equal(path, "-") && g_file_test(path, G_FILE_TEST_IS_DIR);
}

GBytes *rbp_read_argument(const char *path, GError **error) {
  return g_str_equal(path, "-") ? rbp_file_read(NULL, NULL, error) : rbp_file_read_path(path, error);
}

GBytes *rbp_console_load(const char *path) {
  g_autoptr(GError) error = NULL;
  GBytes *contents = rbp_read_argument(path, &error);
  if (!contents)
    rbp_console_note(path, error->message);
  return contents;
}

RbpInput *rbp_console_read(const char *path, const RbpReadOptions *options, gboolean note_guess) {
  g_autoptr(GBytes) contents = rbp_console_load(path);
  return contents ? rbp_console_decode(path, contents, options, note_guess) : NULL;
}

RbpInput *rbp_console_decode(const char *path, GBytes *contents, const RbpReadOptions *options,
                             gboolean note_guess) {
  g_autoptr(GError) error = NULL;
  RbpInput *input = rbp_input_read(contents, options, NULL, &error);
  if (error)
    rbp_console_note(path, error->message);
  if (input)
    rbp_console_note_reading(path, input->reading, note_guess);
  return input;
}

void rbp_console_note_reading(const char *path, const RbpReading *reading, gboolean note_guess) {
  for (guint i = 0; i < reading->warnings->len; i++)
    rbp_console_note(path, reading->warnings->pdata[i]);
  g_autofree char *guess = note_guess ? rbp_reading_describe_guess(reading) : NULL;
  if (guess)
    rbp_console_note(path, guess);
}
