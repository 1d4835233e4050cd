/* Matrices as text. A first pass finds the separator and the size, before any memory is allocated. Then a
 * title, a header row and an index column are looked for, and a last pass reads the values.
 *
 * - UTF-8 and UTF-16 are read, with any line end. Blank lines, Markdown's code fences, and comments after
 *   #, % or // are skipped.
 * - Cells are separated by commas, semicolons, tabs or spaces, or are bare digits.
 * - Values may be 1, 1.0, 1,0, 1e+00, full-width digits, or TRUE and FALSE in any case. NA, N/A, NaN,
 *   NULL, None and blank cells are background.
 * - In a file that writes its zeros, a separator that ends every row makes no blank column, and blank rows
 *   at the end are left out. A warning says so. */
#include "io/files/plain-text.h"
#include "io/formats/text/headings.h"
#include "io/formats/text/totals.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <string.h>

static gboolean matches(const RbpSource *source) {
  return rbp_looks_like_text(source->data, source->size);
}

/* Whether each digit is a cell: at least half of the rows are several 0s and 1s, or equally many digits. */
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

/* Counts the rows and finds the separator. It looks at the last three, since the first may be a title and one
 * may be damaged. */
static void find_split(RbpMatrix *matrix) {
  RbpMatrixCursor cursor = matrix->top;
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

/* Empty cells at the end of a row may be blank cells, or just follow a separator that ends every row. They
 * are cells if there are others elsewhere, if the rows differ in them, or if the file writes no 0. */
static void find_blanks(RbpMatrix *matrix) {
  gboolean has_inner = FALSE, differ = FALSE;
  gsize first_used = 0, first_width = 0;
  for (RbpMatrixCursor cursor = matrix->top; rbp_matrix_advance(matrix, &cursor);) {
    gsize width = rbp_line_width(cursor.line, matrix->split);
    double value = 0;
    gboolean is_data = TRUE, has_gap = FALSE;
    for (guint i = 0; i < matrix->cells->len; i++) {
      gboolean is_number = rbp_cell_value(rbp_cell_at(matrix->cells, i), &value);
      matrix->has_zeros |= is_number && value == 0;
      has_gap |= rbp_cell_at(matrix->cells, i).length == 0 &&
                 (i > 0 || first_used > 0); /* a header's corner is no gap */
      is_data &= is_number || rbp_cell_at(matrix->cells, i).length == 0;
    }
    if (!is_data)
      continue;
    has_inner |= has_gap;
    differ |= width == first_width && cursor.count != first_used;
    matrix->has_end_separators = width > cursor.count;
    first_width = first_used ? first_width : width;
    first_used = first_used ? first_used : cursor.count;
  }
  matrix->has_blanks = has_inner || differ || (matrix->has_end_separators && !matrix->has_zeros);
}

static gboolean read_row(RbpMatrix *matrix, const RbpMatrixCursor *cursor, RbpRaster *raster, int y,
                         GError **error) {
  for (guint i = matrix->has_index; i < matrix->cells->len; i++) {
    RbpSpan cell = rbp_cell_at(matrix->cells, i);
    double value = 0;
    if (cell.length > 0 && !rbp_cell_value(cell, &value)) {
      g_autofree char *word = rbp_excerpt(cell.start, cell.length);
      return rbp_fail(error, RBP_ERROR_INPUT,
                      _("line %d, column %u: “%s” is not a number. Mend it, or save the mask as PNG"),
                      cursor->number, i + 1, word);
    }
    if ((int)i - matrix->has_index < raster->width)
      rbp_raster_set(raster, (gsize)y * raster->width + i - matrix->has_index, value);
  }
  gsize expected = raster->width + matrix->has_index;
  gboolean may_be_short = cursor->count == 0 || (matrix->has_blanks && !matrix->has_zeros);
  return cursor->count == expected || (may_be_short && cursor->count < expected) ||
         rbp_fail(
             error, RBP_ERROR_INPUT,
             _("line %d, column %zu: the row’s length is %zu, and that of the others %zu. Make them equal"),
             cursor->number, MIN(cursor->count, expected) + 1, cursor->count, expected);
}

/* Like rbp_matrix_advance(), but a line of only separators is a row too. In a file that writes its zeros,
 * such a line counts only if it is as wide as the others and there is no heading or index. */
static gboolean advance_to_row(RbpMatrix *matrix, RbpMatrixCursor *cursor, gint64 width) {
  for (RbpMatrixCursor ahead = *cursor;
       rbp_next_row(&ahead.next, &ahead.number, matrix->split, &ahead.line);) {
    if (rbp_line_cells(ahead.line, matrix->split, matrix->cells, 1) > 0)
      break;
    gboolean is_as_wide = (gint64)rbp_line_width(ahead.line, matrix->split) ==
                          width + (matrix->has_end_separators && !matrix->has_blanks);
    if (!matrix->has_index &&
        ((matrix->has_blanks && !matrix->has_zeros) || (is_as_wide && !matrix->has_headings))) {
      *cursor = ahead;
      cursor->count = 0;
      return TRUE;
    }
  }
  return rbp_matrix_advance(matrix, cursor);
}

/* A spreadsheet leaves lines of separators below its table. In a file that writes its zeros, they are not
 * counted. */
static gint64 count_rows(RbpMatrix *matrix, gint64 *width, const RbpSource *source) {
  gint64 rows = 0, filled = 0, last_filled = 0;
  for (RbpMatrixCursor cursor = matrix->top; advance_to_row(matrix, &cursor, *width); rows++) {
    if (matrix->has_blanks && !matrix->has_zeros)
      *width = MAX(*width, (gint64)cursor.count - matrix->has_index);
    filled += cursor.count > 0;
    last_filled = cursor.count > 0 ? rows + 1 : last_filled;
  }
  if (matrix->has_zeros && rows > filled)
    rbp_source_warn(source, _("rows of blank cells count as background, except below the last value"));
  return matrix->has_zeros ? last_filled : rows;
}

static RbpRaster *read_values(RbpMatrix *matrix, const RbpSource *source, GError **error) {
  gint64 width = (gint64)rbp_matrix_usual_width(matrix) - matrix->has_index,
         height = count_rows(matrix, &width, source);
  g_autoptr(RbpRaster) raster =
      rbp_raster_new(source->options, MAX(width, 1), height, RBP_RASTER_MATRIX, 255, error);
  RbpMatrixCursor cursor = matrix->top;
  for (int y = 0; raster && y < height && advance_to_row(matrix, &cursor, width); y++)
    if (!read_row(matrix, &cursor, raster, y, error))
      return NULL;
  if (!raster)
    return NULL;
  raster->has_headings = matrix->has_headings || matrix->has_index;
  raster->has_extras = matrix->has_extras || raster->has_headings || matrix->split != RBP_SPLIT_COMMAS;
  return rbp_totals_crop(g_steal_pointer(&raster), source, error);
}

static RbpRaster *decode(const RbpSource *source, GError **error) {
  g_autofree char *text = rbp_plain_text(source->data, source->size, error);
  if (!text)
    return NULL;
  g_autoptr(GArray) cells = g_array_new(FALSE, FALSE, sizeof(RbpSpan));
  RbpMatrix matrix = {.cells = cells, .top = {.next = text}, .has_extras = strpbrk(text, "#%/`") != NULL};
  find_split(&matrix);
  if (matrix.rows == 0) {
    rbp_fail(error, RBP_ERROR_INPUT, _("the file is empty but for blanks and comments. Export it again"));
    return NULL;
  }
  if (rbp_matrix_is_only_header(&matrix)) {
    rbp_fail(error, RBP_ERROR_INPUT, _("it has a header, but no values. Export it again"));
    return NULL;
  }
  gint64 width = MAX(1, (gint64)rbp_matrix_usual_width(&matrix));
  if (!rbp_raster_check_size(source->options, MAX(width - 1, 1), MAX(matrix.rows - 3, 1), NULL) &&
      !rbp_raster_check_size(source->options, width, matrix.rows, error))
    return NULL;
  rbp_totals_erase(&matrix, text, source);
  rbp_matrix_skip_size(&matrix);
  if (matrix.split != RBP_SPLIT_BLANKS && matrix.split != RBP_SPLIT_DIGITS)
    find_blanks(&matrix);
  rbp_matrix_skip_headings(&matrix, source);
  if (matrix.has_end_separators && !matrix.has_blanks)
    rbp_source_warn(source, _("every row ends in a separator, which is not taken for a blank column"));
  return read_values(&matrix, source, error);
}

const RbpDecoder rbp_matrix_decoder = {"text matrix", .matches = matches, .decode = decode,
                                       .is_writable = TRUE};

/* Rows of 0 and 1. */
GBytes *rbp_csv_encode(const RbpMask *mask, const char *note) {
  GString *text = g_string_set_size(g_string_new(NULL), 2 * rbp_mask_size(mask));
  for (gsize i = 0; i < rbp_mask_size(mask); i++) {
    text->str[2 * i] = mask->pixels[i] ? '1' : '0';
    text->str[2 * i + 1] = (i + 1) % mask->width ? ',' : '\n';
  }
  if (note)
    g_string_append_printf(text, "# " RBP_NOTE_MARK "%s\n", note);
  return g_string_free_to_bytes(text);
}
