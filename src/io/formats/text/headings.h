/* The state of reading a text matrix, and how its title, header row and index column are skipped. */
#pragma once

#include "io/formats/text/matrix-line.h"
#include "io/raster/decoder.h"

/* Room for an index column, and one more cell to detect a row that is too long. */
#define RBP_MAX_LINE_CELLS (RBP_MAX_SOURCE_SIDE + 2)

typedef struct {
  const char *next;
  int number; /* of the line just read */
  RbpSpan line;
  gsize count; /* of its cells, of which the first RBP_MAX_LINE_CELLS are in the array */
} RbpMatrixCursor;

typedef struct {
  RbpSplit split;
  GArray *cells;
  RbpMatrixCursor top; /* before the first row of values */
  gint64 rows;
  gboolean has_index, has_headings, has_extras;
  gboolean has_zeros;          /* the file writes 0, and does not only leave cells empty */
  gboolean has_blanks;         /* empty cells mean 0, so those at the end of a row count too */
  gboolean has_end_separators; /* a separator ends every row */
} RbpMatrix;

/* Reads the next line that has something in it into the cells. FALSE at the end. */
static inline gboolean rbp_matrix_advance(RbpMatrix *matrix, RbpMatrixCursor *cursor) {
  gboolean has_line = rbp_next_line(&cursor->next, &cursor->number, &cursor->line);
  cursor->count =
      has_line ? rbp_line_cells(cursor->line, matrix->split, matrix->cells, RBP_MAX_LINE_CELLS) : 0;
  cursor->count = has_line && matrix->has_blanks
                      ? MAX(cursor->count, rbp_line_width(cursor->line, matrix->split))
                      : cursor->count;
  return has_line;
}

/* The first row's length, unless the next two agree on another. */
gsize rbp_matrix_usual_width(RbpMatrix *matrix);

/* Skips a first line of two numbers that are the size of what follows, in either order. */
void rbp_matrix_skip_size(RbpMatrix *matrix);

/* Whether the matrix is a single line of three or more names. */
gboolean rbp_matrix_is_only_header(RbpMatrix *matrix);

/* Skips a title and a header row, and finds an index column. */
void rbp_matrix_skip_headings(RbpMatrix *matrix, const RbpSource *source);
