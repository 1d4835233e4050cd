/* The masks of one file: the file itself or, with --each, its pages or labels. */
#pragma once

#include "arguments.h"
#include "io/mask/part.h"

/* Gets each part in turn. It returns FALSE to be given no more. */
typedef gboolean (*RbpPartVisitor)(const RbpPart *part, const char *path, gpointer data);

/* Whether to go on after a part that cannot be solved. Labels share their frame and their rules, so the
 * others would fail too, unless this one is empty. */
static inline gboolean rbp_part_may_differ_from_next(const RbpPart *part) {
  return !part->has_label || rbp_problem_empty_error(part->problem) == 0;
}

/* Reads the file once, and poses each of its masks under the rules. What cannot be read is reported, and
 * raises @status. With @is_listed the file was found in a folder: then FALSE means that it is no mask, and
 * nothing was said. */
gboolean rbp_read_parts(const RbpArguments *arguments, const char *path, gboolean is_listed,
                        RbpPartVisitor visit, gpointer data, RbpExit *status);
