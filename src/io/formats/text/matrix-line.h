/* One line of a text matrix: its cells, and the numbers in them. */
#pragma once

#include <glib.h>

typedef struct {
  const char *start;
  gsize length;
} RbpSpan;

typedef enum {
  RBP_SPLIT_DIGITS = 0, /* each character is a cell */
  RBP_SPLIT_BLANKS = ' ',
  RBP_SPLIT_TABS = '\t',
  RBP_SPLIT_COMMAS = ',',
  RBP_SPLIT_SEMICOLONS = ';',
} RbpSplit;

/* The next line of @*text that is neither blank nor a comment nor a Markdown code fence, without any comment
 * at its end. Counts the lines that it passes in @number. FALSE at the end. */
gboolean rbp_next_line(const char **text, int *number, RbpSpan *line);

/* The same, but it also stops at a line of just the separators of @split, which is a row of blank cells. */
gboolean rbp_next_row(const char **text, int *number, RbpSplit split, RbpSpan *line);

/* How a row of numbers is split; RBP_SPLIT_DIGITS if it has no separator. */
RbpSplit rbp_line_split(RbpSpan line);

/* Fills @cells with at most @max_cells RbpSpan, trimmed of blanks and quotes, and returns how many the line
 * has. Empty cells at its end do not count. */
gsize rbp_line_cells(RbpSpan line, RbpSplit split, GArray *cells, guint max_cells);

static inline RbpSpan rbp_cell_at(const GArray *cells, guint index) {
  return g_array_index(cells, RbpSpan, index);
}

/* What follows the first @count cells, from the separator on. Not for RBP_SPLIT_DIGITS. */
RbpSpan rbp_line_after_cells(RbpSpan line, RbpSplit split, gsize count);

/* The next run of @*text without blanks or line ends. It is empty at the end of the text. */
RbpSpan rbp_next_word(const char **text);

/* How many cells the line has, including the empty ones at its end. */
gsize rbp_line_width(RbpSpan line, RbpSplit split);

/* Reads a number with a decimal point or comma, TRUE or FALSE, or a name for a missing value. */
gboolean rbp_cell_value(RbpSpan cell, double *value);
