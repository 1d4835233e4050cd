/* What the commands print and read. Results go to standard output, and all else to standard error. */
#pragma once

#include "io/problem/input.h"

typedef enum { RBP_EXIT_OK, RBP_EXIT_FAILURE, RBP_EXIT_USAGE, RBP_EXIT_NO_BLANKET } RbpExit;

/* Prints and flushes a result. FALSE, after saying why, if standard output did not take it. */
gboolean rbp_console_print(const char *text);

/* From now on, a reader such as head(1) that closes its pipe does not end the program. That is no failure:
 * the rest of the printing is dropped. */
void rbp_console_allow_closing(void);

/* One line on standard error, after the file's name unless that is NULL. */
void rbp_console_note(const char *path, const char *message);

/* Such a note on why a result has no blanket, and what to loosen. */
void rbp_console_advise_loosening(const char *path, const RbpResult *result);

/* Puts @path before the message of @error, and returns FALSE. */
gboolean rbp_fail_at(const char *path, GError **error);

/* Says why the running command does not start. That is bad usage, unless @error is a G_IO_ERROR. */
RbpExit rbp_console_refuse(const GError *error);

/* Says why the problem of @path is bad usage, raises @status, and returns FALSE. */
gboolean rbp_console_refuse_problem(const char *path, const GError *error, RbpExit *status);

/* Likewise, unless it passes rbp_problem_check_solvable(). */
gboolean rbp_console_check_solvable(const char *path, const RbpProblem *problem, RbpExit *status);

/* Replaces the progress line, or clears it if @text is NULL. Does nothing off a terminal. */
void rbp_console_progress(const char *text);

/* The status of a command that ran on many masks, given what was wrong with its input, whether any output
 * failed, and whether some mask got no blanket. */
RbpExit rbp_exit_status(RbpExit status, gboolean has_failed, gboolean has_miss);

gboolean rbp_is_folder_argument(const char *path);

/* A whole file, or standard input if @path is "-". */
GBytes *rbp_read_argument(const char *path, GError **error);

/* The same, but NULL after saying why it could not be read. */
GBytes *rbp_console_load(const char *path);

/* Likewise a mask or a saved run. Prints the reader's warnings. */
RbpInput *rbp_console_read(const char *path, const RbpReadOptions *options, gboolean note_guess);

/* The same from the file's @contents. */
RbpInput *rbp_console_decode(const char *path, GBytes *contents, const RbpReadOptions *options,
                             gboolean note_guess);

/* Prints just those warnings. */
void rbp_console_note_reading(const char *path, const RbpReading *reading, gboolean note_guess);
