/* What the commands print and read. Results go to standard output, and all else to standard error. */
#pragma once

#include "arguments.h"
#include "io/saved/input.h"

/* Prints and flushes a result. FALSE, after saying why, if standard output did not take it. */
gboolean rbp_console_print(const char *text);

/* One line on standard error, after the file's name unless that is NULL. */
void rbp_console_note(const char *path, const char *message);

/* Such a note on why a finished run has no blanket, and what to loosen. */
void rbp_console_advise_loosening(const char *path, RbpRun *run);

/* Reports bad usage of the running command. */
RbpExit rbp_console_usage(const GError *error);

/* Replaces the progress line, or clears it if @text is NULL. Does nothing off a terminal. */
void rbp_console_progress(const char *text);

/* A whole file, or standard input if @path is "-". NULL after saying why it could not be read. */
GBytes *rbp_console_load(const char *path);

/* Likewise a mask or a saved run. Prints the reader's warnings. */
RbpInput *rbp_console_read(const char *path, const RbpReadOptions *options, gboolean note_guess);

/* Writes a file, and takes @contents. FALSE after saying why it could not. */
gboolean rbp_console_write(const char *path, GBytes *contents);
