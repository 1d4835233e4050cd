#include "io/formats/text/headings.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static guint count_numbers(const RbpMatrix *matrix) {
  guint numbers = 0;
  double value = 0;
  for (guint i = 0; i < matrix->cells->len; i++)
    numbers += rbp_cell_value(rbp_cell_at(matrix->cells, i), &value);
  return numbers;
}

static guint count_words(const RbpMatrix *matrix) {
  guint filled = 0;
  for (guint i = 0; i < matrix->cells->len; i++)
    filled += rbp_cell_at(matrix->cells, i).length > 0;
  return filled - count_numbers(matrix);
}

gsize rbp_matrix_usual_width(RbpMatrix *matrix) {
  RbpMatrixCursor cursor = matrix->top;
  gsize counts[3] = {0};
  for (int i = 0; i < 3 && rbp_matrix_advance(matrix, &cursor); i++)
    counts[i] = cursor.count;
  return counts[1] > 0 && counts[1] == counts[2] ? counts[1] : counts[0];
}

gboolean rbp_matrix_is_only_header(RbpMatrix *matrix) {
  RbpMatrixCursor cursor = matrix->top;
  return matrix->rows == 1 && matrix->split != RBP_SPLIT_BLANKS && matrix->split != RBP_SPLIT_DIGITS &&
         rbp_matrix_advance(matrix, &cursor) && count_numbers(matrix) == 0 && count_words(matrix) > 2;
}

static void skip_top(RbpMatrix *matrix, RbpMatrixCursor after) {
  matrix->top = after;
  matrix->rows--;
  matrix->has_headings = TRUE;
}

/* Whether the cells from @first on count up by one from 0 or 1. */
static gboolean counts_up(const RbpMatrix *matrix, guint first) {
  double start = 0, value = 0;
  gboolean counts = first < matrix->cells->len && rbp_cell_value(rbp_cell_at(matrix->cells, first), &start) &&
                    (start == 0 || start == 1);
  for (guint i = first; counts && i < matrix->cells->len; i++)
    counts = rbp_cell_value(rbp_cell_at(matrix->cells, i), &value) && value == start + (i - first);
  return counts;
}

/* Whether the line is a title or the names of the columns. A row with one stray word is neither. */
static gboolean is_heading(RbpMatrix *matrix, const RbpMatrixCursor *cursor, gsize width_below) {
  guint numbers = count_numbers(matrix);
  if (matrix->split == RBP_SPLIT_DIGITS)
    return cursor->count - numbers > (cursor->count == width_below);
  gboolean starts_with_word = !rbp_cell_value(rbp_cell_at(matrix->cells, 0), &(double){0});
  guint words = count_words(matrix);
  return numbers == 0 ||
         (cursor->count != width_below && words > 0 && (starts_with_word || numbers <= words)) ||
         words > MAX(numbers, 1);
}

typedef struct {
  gboolean first_counts_up, first_has_names;
  double highest, highest_of_rest; /* in the first column too, and without it */
} Columns;

static Columns examine_rows(RbpMatrix *matrix, RbpMatrixCursor cursor) {
  Columns columns = {TRUE, TRUE, 0, 0};
  double start = 0, value = 0;
  for (int row = 0; rbp_matrix_advance(matrix, &cursor) && matrix->cells->len > 0; row++) {
    gboolean is_number = rbp_cell_value(rbp_cell_at(matrix->cells, 0), &value);
    start = row == 0 ? value : start;
    RbpMatrixCursor ahead = cursor;
    gboolean may_be_totals = !is_number && row > 2 && !rbp_next_line(&ahead.next, &ahead.number, &ahead.line);
    columns.first_counts_up &=
        may_be_totals || (is_number && (start == 0 || start == 1) && value == start + row);
    columns.first_has_names &= may_be_totals || (!is_number && rbp_cell_at(matrix->cells, 0).length > 0);
    columns.highest = is_number ? fmax(columns.highest, value) : columns.highest;
    for (guint i = 1; i < matrix->cells->len; i++)
      if (rbp_cell_value(rbp_cell_at(matrix->cells, i), &value))
        columns.highest_of_rest = fmax(columns.highest_of_rest, value);
  }
  columns.highest = fmax(columns.highest, columns.highest_of_rest);
  return columns;
}

typedef struct {
  gboolean is_header;
  gboolean leaves_corner; /* it has no cell, or an empty one, above the first column */
} Top;

/* A first row that counts up is a header if it leaves the corner above the index empty, or counts too far to
 * be data. */
static Top examine_numbered_top(RbpMatrix *matrix, gsize width_below, const Columns *below,
                                const RbpSource *source) {
  RbpMatrixCursor cursor = matrix->top;
  rbp_matrix_advance(matrix, &cursor);
  gboolean has_corner = !rbp_cell_value(rbp_cell_at(matrix->cells, 0), &(double){0});
  gboolean leaves_corner = has_corner ? cursor.count == width_below : cursor.count + 1 == width_below;
  if (!counts_up(matrix, has_corner))
    return (Top){0};
  if (leaves_corner && (below->first_counts_up || below->first_has_names))
    return (Top){TRUE, TRUE};
  double last = 0;
  rbp_cell_value(rbp_cell_at(matrix->cells, matrix->cells->len - 1), &last);
  gboolean is_header = !has_corner && cursor.count == width_below && cursor.count > 2 && last > 1 &&
                       (last > below->highest_of_rest || cursor.count > 4);
  if (is_header && below->highest_of_rest > 1)
    rbp_source_warn(source, _("the first row counts up, and is taken for a header"));
  return (Top){is_header, FALSE};
}

void rbp_matrix_skip_headings(RbpMatrix *matrix, const RbpSource *source) {
  Top top = {0};
  gsize width_below = 0;
  for (int lines = 0; matrix->rows > 1 && lines < 2; lines++) { /* a title, and the columns' names */
    RbpMatrixCursor first = matrix->top, again = matrix->top;
    rbp_matrix_advance(matrix, &first);
    RbpMatrixCursor second = first;
    rbp_matrix_advance(matrix, &second);
    width_below = second.count;
    rbp_matrix_advance(matrix, &again);
    if (matrix->cells->len == 0 || !is_heading(matrix, &first, width_below))
      break;
    top = (Top){first.count + 1 >= width_below,
                rbp_cell_at(matrix->cells, 0).length == 0 || first.count + 1 == width_below};
    skip_top(matrix, first);
  }
  if (matrix->split == RBP_SPLIT_DIGITS)
    return;

  RbpMatrixCursor first = matrix->top;
  rbp_matrix_advance(matrix, &first);
  Columns below = examine_rows(matrix, first);
  Top numbered = matrix->rows > 1 && first.count > 0
                     ? examine_numbered_top(matrix, width_below, &below, source)
                     : (Top){0};
  if (numbered.is_header) {
    top = numbered;
    skip_top(matrix, first);
  }
  Columns columns = numbered.is_header ? below : examine_rows(matrix, matrix->top);
  gboolean counts_far = matrix->rows > 2 && (columns.highest > columns.highest_of_rest || matrix->rows > 4);
  matrix->has_index = width_below > 1 && ((columns.first_has_names && (top.is_header || matrix->rows > 2)) ||
                                          (columns.first_counts_up && (top.leaves_corner || counts_far)));
  if (matrix->has_index && !top.is_header && columns.highest_of_rest > 1)
    rbp_source_warn(source, _("the first column is taken for an index"));
}

void rbp_matrix_skip_size(RbpMatrix *matrix) {
  RbpMatrix below = *matrix;
  double first = 0, second = 0;
  rbp_next_line(&below.top.next, &below.top.number, &below.top.line);
  double width = (double)rbp_matrix_usual_width(&below), height = (double)matrix->rows - 1;
  if (width != 2 && rbp_line_cells(below.top.line, rbp_line_split(below.top.line), matrix->cells, 3) == 2 &&
      rbp_line_split(below.top.line) != RBP_SPLIT_DIGITS &&
      rbp_cell_value(rbp_cell_at(matrix->cells, 0), &first) &&
      rbp_cell_value(rbp_cell_at(matrix->cells, 1), &second) && MIN(first, second) == MIN(width, height) &&
      MAX(first, second) == MAX(width, height))
    skip_top(matrix, below.top);
}
