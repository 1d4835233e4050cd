/* Matrices as text. A first pass finds the separator and the size, and only then is any memory spent. Then
 * the top of the file is examined for a title, a header row and an index column, and a last pass reads the
 * values. */
#include "formats/decoder.h"
#include "formats/plain-text.h"
#include "formats/text/matrix-line.h"
#include "formats/write.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#define MOST_CELLS (RBP_MAX_SIDE + 2) /* with an index, and one more to tell that it is too many */

typedef struct {
  const char *next;
  int number; /* of the line just read */
  RbpSpan line;
  gsize count; /* of its cells, of which the first MOST_CELLS are in the array */
} Cursor;

typedef struct {
  RbpSplit split;
  GArray *cells;
  Cursor top; /* before the first row of values */
  gint64 rows;
  gboolean has_index, has_extras;
} Matrix;

gboolean rbp_matrix_matches(const RbpSource *source) {
  return rbp_looks_like_text(source->data, source->size);
}

static gboolean advance(Matrix *matrix, Cursor *cursor) {
  gboolean has_line = rbp_next_line(&cursor->next, &cursor->number, &cursor->line);
  cursor->count = has_line ? rbp_line_cells(cursor->line, matrix->split, matrix->cells, MOST_CELLS) : 0;
  return has_line;
}

static RbpSpan cell_at(const Matrix *matrix, guint index) {
  return g_array_index(matrix->cells, RbpSpan, index);
}

static guint count_numbers(const Matrix *matrix) {
  guint numbers = 0;
  double value = 0;
  for (guint i = 0; i < matrix->cells->len; i++)
    numbers += rbp_cell_value(cell_at(matrix, i), &value);
  return numbers;
}

/* Rows without a separator are bare digits if most have several, all 0 or 1 or all equally many. */
static gboolean has_bare_digits(const char *text) {
  RbpSpan line;
  gsize rows = 0, binary = 0, alike = 0, first = 0;
  for (int number = 0; rbp_next_line(&text, &number, &line); rows++) {
    gsize blanks = strspn(line.start, " \t"), digits = strspn(line.start + blanks, "0123456789");
    first = first ? first : digits;
    gboolean is_bare = digits > 1 && strspn(line.start, "0123456789 \t") >= line.length;
    binary += is_bare && strspn(line.start + blanks, "01") == digits;
    alike += is_bare && digits > 3 && digits == first;
  }
  return 2 * MAX(binary, alike) >= rows;
}

/* The last rows tell how cells are separated: the first may be a title. Of three, one may be damaged. */
static void survey(Matrix *matrix) {
  Cursor cursor = matrix->top;
  RbpSpan last[3] = {{"", 0}, {"", 0}, {"", 0}};
  for (; rbp_next_line(&cursor.next, &cursor.number, &cursor.line); matrix->rows++) {
    memmove(last + 1, last, 2 * sizeof *last);
    last[0] = cursor.line;
  }
  matrix->split = rbp_line_split(last[0]);
  if (matrix->rows > 3 && rbp_line_split(last[1]) == rbp_line_split(last[2]))
    matrix->split = rbp_line_split(last[1]);
  if (matrix->split == RBP_SPLIT_DIGITS && !has_bare_digits(matrix->top.next))
    matrix->split = RBP_SPLIT_BLANKS;
}

static void skip_top(Matrix *matrix, Cursor after) {
  matrix->top = after;
  matrix->rows--;
  matrix->has_extras = TRUE;
}

/* Whether the cells from @first on count up by one from 0 or 1. */
static gboolean counts_up(const Matrix *matrix, guint first) {
  double start = 0, value = 0;
  gboolean counts = first < matrix->cells->len && rbp_cell_value(cell_at(matrix, first), &start) &&
                    (start == 0 || start == 1);
  for (guint i = first; counts && i < matrix->cells->len; i++)
    counts = rbp_cell_value(cell_at(matrix, i), &value) && value == start + (i - first);
  return counts;
}

/* A line of words: a title, or the names of the columns. A row with one stray word is neither. */
static gboolean is_wording(Matrix *matrix, const Cursor *cursor, gsize width_below) {
  guint numbers = count_numbers(matrix);
  if (matrix->split == RBP_SPLIT_DIGITS)
    return cursor->count - numbers > (cursor->count == width_below);
  gboolean starts_with_word = !rbp_cell_value(cell_at(matrix, 0), &(double){0});
  return numbers == 0 ||
         (cursor->count != width_below && cursor->count > numbers &&
          (starts_with_word || 2 * (gsize)numbers <= cursor->count)) ||
         cursor->count - numbers > MAX(numbers, 1);
}

typedef struct {
  gboolean first_counts_up, first_has_names;
  double highest, highest_of_rest; /* in the first column too, and without it */
} Columns;

static Columns examine_rows(Matrix *matrix, Cursor cursor) {
  Columns columns = {TRUE, TRUE, 0, 0};
  double start = 0, value = 0;
  for (int row = 0; advance(matrix, &cursor) && matrix->cells->len > 0; row++) {
    gboolean is_number = rbp_cell_value(cell_at(matrix, 0), &value);
    start = row == 0 ? value : start;
    columns.first_counts_up &= is_number && (start == 0 || start == 1) && value == start + row;
    columns.first_has_names &= !is_number && cell_at(matrix, 0).length > 0;
    columns.highest = is_number ? fmax(columns.highest, value) : columns.highest;
    for (guint i = 1; i < matrix->cells->len; i++)
      if (rbp_cell_value(cell_at(matrix, i), &value))
        columns.highest_of_rest = fmax(columns.highest_of_rest, value);
  }
  columns.highest = fmax(columns.highest, columns.highest_of_rest);
  return columns;
}

typedef struct {
  gboolean is_header;
  gboolean leaves_corner; /* it has no cell, or an empty one, above the first column */
} Top;

/* Numbers above the columns are a header if they leave the corner empty, or count beyond what a row could be.
 */
static Top examine_numbered_top(Matrix *matrix, gsize width_below, const Columns *below,
                                const RbpSource *source) {
  Cursor cursor = matrix->top;
  advance(matrix, &cursor);
  gboolean has_corner = !rbp_cell_value(cell_at(matrix, 0), &(double){0});
  gboolean leaves_corner = has_corner ? cursor.count == width_below : cursor.count + 1 == width_below;
  if (!counts_up(matrix, has_corner))
    return (Top){0};
  if (leaves_corner && (below->first_counts_up || below->first_has_names))
    return (Top){TRUE, TRUE};
  double last = 0;
  rbp_cell_value(cell_at(matrix, matrix->cells->len - 1), &last);
  gboolean is_header = !has_corner && cursor.count == width_below && cursor.count > 2 && last > 1 &&
                       (last > below->highest_of_rest || cursor.count > 4);
  if (is_header && below->highest_of_rest > 1)
    rbp_source_warn(source, _("the first row counts up, and is taken for a header"));
  return (Top){is_header, FALSE};
}

static void skip_headings(Matrix *matrix, const RbpSource *source) {
  Top top = {0};
  gsize width_below = 0;
  for (int lines = 0; matrix->rows > 1 && lines < 2; lines++) { /* a title, and the columns' names */
    Cursor first = matrix->top, again = matrix->top;
    advance(matrix, &first);
    Cursor second = first;
    advance(matrix, &second);
    width_below = second.count;
    advance(matrix, &again);
    if (matrix->cells->len == 0 || !is_wording(matrix, &first, width_below))
      break;
    top = (Top){first.count + 1 >= width_below,
                cell_at(matrix, 0).length == 0 || first.count + 1 == width_below};
    skip_top(matrix, first);
  }
  if (matrix->split == RBP_SPLIT_DIGITS)
    return;

  Cursor first = matrix->top;
  advance(matrix, &first);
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

static gboolean read_row(Matrix *matrix, const Cursor *cursor, RbpRaster *raster, int y, GError **error) {
  for (guint i = matrix->has_index; i < matrix->cells->len; i++) {
    double value = 0;
    if (!rbp_cell_value(cell_at(matrix, i), &value)) {
      g_autofree char *word = rbp_excerpt(cell_at(matrix, i).start, cell_at(matrix, i).length);
      return rbp_fail(error, RBP_ERROR_INPUT,
                      _("line %d, column %u: “%s” is not a number. Mend it, or save the mask as PNG"),
                      cursor->number, i + 1, word);
    }
    if ((int)i - matrix->has_index < raster->width)
      rbp_raster_set(raster, (gsize)y * raster->width + i - matrix->has_index, value);
  }
  gsize expected = raster->width + matrix->has_index;
  return cursor->count == expected ||
         rbp_fail(
             error, RBP_ERROR_INPUT,
             _("line %d, column %zu: the row’s length is %zu, and that of the others %zu. Make them equal"),
             cursor->number, MIN(cursor->count, expected) + 1, cursor->count, expected);
}

/* The first row's length, unless the next two agree on another. */
static gsize usual_width(Matrix *matrix) {
  Cursor cursor = matrix->top;
  gsize counts[3] = {0};
  for (int i = 0; i < 3 && advance(matrix, &cursor); i++)
    counts[i] = cursor.count;
  return counts[1] > 0 && counts[1] == counts[2] ? counts[1] : counts[0];
}

static RbpRaster *read_values(Matrix *matrix, const RbpReadOptions *options, GError **error) {
  gint64 width = (gint64)usual_width(matrix) - matrix->has_index;
  g_autoptr(RbpRaster) raster =
      rbp_raster_new(options, MAX(width, 1), matrix->rows, RBP_RASTER_MATRIX, 255, error);
  Cursor cursor = matrix->top;
  for (int y = 0; raster && advance(matrix, &cursor); y++)
    if (!read_row(matrix, &cursor, raster, y, error))
      return NULL;
  if (raster)
    raster->has_extras = matrix->has_extras || matrix->has_index || matrix->split != RBP_SPLIT_COMMAS;
  return g_steal_pointer(&raster);
}

RbpRaster *rbp_matrix_decode(const RbpSource *source, GError **error) {
  g_autofree char *text = rbp_plain_text(source->data, source->size, error);
  if (!text)
    return NULL;
  g_autoptr(GArray) cells = g_array_new(FALSE, FALSE, sizeof(RbpSpan));
  Matrix matrix = {.cells = cells, .top = {.next = text}, .has_extras = strpbrk(text, "#%/") != NULL};
  survey(&matrix);
  if (matrix.rows == 0) {
    rbp_fail(error, RBP_ERROR_INPUT, _("the file is empty but for blanks and comments. Export it again"));
    return NULL;
  }
  gint64 width = MAX(1, (gint64)usual_width(&matrix));
  if (!rbp_mask_check_size(MAX(width - 1, 1), MAX(matrix.rows - 3, 1), NULL) &&
      !rbp_mask_check_size(width, matrix.rows, error))
    return NULL;
  skip_headings(&matrix, source);
  return read_values(&matrix, source->options, error);
}

GBytes *rbp_csv_encode(const RbpMask *mask) {
  gsize size = 2 * rbp_mask_size(mask);
  char *text = g_malloc(size);
  for (gsize i = 0; i < rbp_mask_size(mask); i++) {
    text[2 * i] = mask->pixels[i] ? '1' : '0';
    text[2 * i + 1] = (i + 1) % mask->width ? ',' : '\n';
  }
  return g_bytes_new_take(text, size);
}
