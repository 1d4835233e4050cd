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
  const char *faulty_member; /* its name, if the fault is in one */
} RbpLineReader;

/* @text must outlive the reader. */
RbpLineReader rbp_line_reader_begin(const char *text, gsize size);
void rbp_line_reader_clear(RbpLineReader *lines);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RbpLineReader, rbp_line_reader_clear)

/* Goes to the next line that is not blank. It is a fault if there is none. */
gboolean rbp_line_reader_next(RbpLineReader *lines);

/* Records a fault in the member @name unless @condition holds. Returns whether all is still well. */
gboolean rbp_line_reader_require(RbpLineReader *lines, gboolean condition, const char *name);

gboolean rbp_line_reader_has(const RbpLineReader *lines, const char *name);
int rbp_line_reader_integer(RbpLineReader *lines, const char *name, int low, int high);
RbpScore rbp_line_reader_score(RbpLineReader *lines, const char *name, RbpScore low, RbpScore high);
double rbp_line_reader_real(RbpLineReader *lines, const char *name);
const char *rbp_line_reader_string(RbpLineReader *lines, const char *name);

/* The index in @names, which ends with NULL. */
int rbp_line_reader_choice(RbpLineReader *lines, const char *name, const char *const *names);

/* These return new arrays: of doubles from @low to @high, and of non-empty RbpRect inside the mask. */
GArray *rbp_line_reader_numbers(RbpLineReader *lines, const char *name, double low, double high);
GArray *rbp_line_reader_rects(RbpLineReader *lines, const char *name, const RbpMask *mask);
GArray *rbp_line_reader_rects_within(RbpLineReader *lines, const char *name, RbpRect frame);

/* Unpacks a byte from 0 to @most for each pixel of @plane. */
void rbp_line_reader_pixels(RbpLineReader *lines, const char *name, RbpMask *plane, int most);
