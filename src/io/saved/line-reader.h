/* The lines of a saved run, read with suspicion. After the first fault every call returns a harmless value,
 * so a reader takes a whole line and then checks once. */
#pragma once

#include "model/problem.h"

#include <json-glib/json-glib.h>

typedef struct {
  const char *next, *end;
  int number; /* of the current line */
  JsonParser *parser;
  JsonObject *object; /* the current line; NULL after a fault */
  GError *fault;
} RbpLines;

/* @text must outlive the reader. */
RbpLines rbp_lines_begin(const char *text, gsize size);
void rbp_lines_clear(RbpLines *lines);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RbpLines, rbp_lines_clear)

/* Goes to the next line that is not blank. It is a fault if there is none. */
gboolean rbp_lines_next(RbpLines *lines);

/* Records a fault in the member @name unless @condition holds. Returns whether all is still well. */
gboolean rbp_lines_require(RbpLines *lines, gboolean condition, const char *name);

gboolean rbp_lines_has(const RbpLines *lines, const char *name);
int rbp_lines_integer(RbpLines *lines, const char *name, int low, int high);
RbpScore rbp_lines_score(RbpLines *lines, const char *name, RbpScore low, RbpScore high);
double rbp_lines_real(RbpLines *lines, const char *name);
const char *rbp_lines_string(RbpLines *lines, const char *name);

/* The index in @names, which ends with NULL. */
int rbp_lines_choice(RbpLines *lines, const char *name, const char *const *names);

/* These return new arrays: of doubles from @low to @high, and of non-empty RbpRect inside the mask. */
GArray *rbp_lines_numbers(RbpLines *lines, const char *name, double low, double high);
GArray *rbp_lines_rects(RbpLines *lines, const char *name, const RbpMask *mask);

/* Unpacks a byte from 0 to @most for each pixel of @plane. */
void rbp_lines_pixels(RbpLines *lines, const char *name, RbpMask *plane, int most);
