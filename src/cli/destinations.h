/* The check of a command's output files, before any work is done. */
#pragma once

#include "arguments.h"

/* Fails if one of @paths or @trace is a file that the command reads, is the same file as
 * another output, or cannot be written. Either may be NULL. The inputs are the files and zones of @arguments.
 * If there are output files, the command then goes on for their sake when standard output is closed. */
gboolean rbp_destinations_check(const RbpArguments *arguments, char *const *paths, const char *trace,
                                GError **error);
