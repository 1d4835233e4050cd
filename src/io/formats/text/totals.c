#include "io/formats/text/totals.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#define HEADING_LINES 3 /* a title and two rows of names */
#define MAX_ERASED_COLUMNS 8
#define LONGEST_NAME 24
#define ROUNDING 0.01 /* how far a sum of rounded fractions may be off, as a share of the greatest total */
#define MANY_TERMS 4

static void warn_of_totals(const RbpSource *source, gboolean is_row) {
  rbp_source_warn(source, "%s",
                  is_row ? _("a row of totals is left out") : _("a column of totals is left out"));
}

/* As spreadsheets, pandas and R name them, in the program's languages and a few others. */
static gboolean names_totals(RbpSpan cell) {
  static const char *const names[] = {
      "total",    "totals", "grand total",  "subtotal", "row total",      "column total",
      "sum",      "sums",   "all",          "count",    "mean",           "average",
      "Σ",        "∑",      "summe",        "gesamt",   "gesamtergebnis", "gesamtsumme",
      "ergebnis", "toplam", "genel toplam", "somme",    "suma",           "totale",
      NULL};
  if (cell.length > LONGEST_NAME)
    return FALSE;
  g_autofree char *name = g_ascii_strdown(cell.start, (gssize)cell.length);
  return g_strv_contains(names, g_strstrip(g_strdelimit(name, ":_", ' ')));
}

static gboolean is_number(RbpSpan cell) {
  return rbp_cell_value(cell, &(double){0});
}

static guint count_numbers(const GArray *cells, guint first) {
  guint numbers = 0;
  for (guint i = first; i < cells->len; i++)
    numbers += is_number(rbp_cell_at(cells, i));
  return numbers;
}

static void erase(char *text, RbpSpan part) {
  memset(text + (part.start - text), ' ', part.length);
}

static gboolean erase_rows(RbpMatrix *matrix, char *text) {
  gint64 rows = matrix->rows;
  RbpMatrixCursor cursor = matrix->top;
  for (gboolean is_first = TRUE;
       matrix->rows > 1 && rbp_next_line(&cursor.next, &cursor.number, &cursor.line); is_first = FALSE) {
    RbpSpan start = {cursor.line.start, MIN(cursor.line.length, LONGEST_NAME + 4)};
    if (is_first || rbp_line_cells(start, matrix->split, matrix->cells, 1) == 0 ||
        !names_totals(rbp_cell_at(matrix->cells, 0)))
      continue;
    rbp_line_cells(cursor.line, matrix->split, matrix->cells, RBP_MAX_LINE_CELLS);
    if (count_numbers(matrix->cells, 1) > 0) {
      erase(text, cursor.line);
      matrix->rows--;
    }
  }
  return matrix->rows < rows;
}

/* The most cells in any of the first lines. */
static gsize top_width(RbpMatrix *matrix) {
  RbpMatrixCursor cursor = matrix->top;
  gsize width = 0;
  for (int i = 0; i <= HEADING_LINES && rbp_matrix_advance(matrix, &cursor); i++)
    width = MAX(width, matrix->cells->len);
  return width;
}

/* Erases the name of the last column, if that is a name of totals. R's header is one cell short. */
static gboolean erase_name_of_totals(RbpMatrix *matrix, char *text, gsize width) {
  RbpMatrixCursor cursor = matrix->top;
  for (int i = 0; i < HEADING_LINES && rbp_matrix_advance(matrix, &cursor); i++) {
    guint count = matrix->cells->len;
    if (count > 2 && count + 1 >= width && names_totals(rbp_cell_at(matrix->cells, count - 1))) {
      erase(text, rbp_line_after_cells(cursor.line, matrix->split, count - 1));
      return TRUE;
    }
  }
  return FALSE;
}

/* Whether the column has no number, and a word in several lines, of which one is a row of values. A
 * spreadsheet's error value, such as #REF!, is no word. */
static gboolean has_only_words(RbpMatrix *matrix, guint column) {
  int words = 0, beside_numbers = 0, line = 0;
  for (RbpMatrixCursor cursor = matrix->top; rbp_matrix_advance(matrix, &cursor); line++) {
    if (matrix->cells->len <= column || rbp_cell_at(matrix->cells, column).length == 0)
      continue;
    RbpSpan cell = rbp_cell_at(matrix->cells, column);
    if (is_number(cell) || *cell.start == '#')
      return FALSE;
    words++;
    beside_numbers += line > 0 && count_numbers(matrix->cells, 1) > 0;
  }
  return words > 1 && beside_numbers > 0;
}

static gboolean erase_last_column(RbpMatrix *matrix, char *text, const RbpSource *source) {
  gsize width = top_width(matrix);
  if (width < 3 || matrix->rows < 3)
    return FALSE;
  if (erase_name_of_totals(matrix, text, width))
    warn_of_totals(source, FALSE);
  else if (has_only_words(matrix, width - 1))
    rbp_source_warn(source, _("column %zu holds only words, and is left out"), width);
  else
    return FALSE;
  for (RbpMatrixCursor cursor = matrix->top;
       rbp_next_row(&cursor.next, &cursor.number, matrix->split, &cursor.line);)
    erase(text, rbp_line_after_cells(cursor.line, matrix->split, width - 1));
  return TRUE;
}

void rbp_totals_erase(RbpMatrix *matrix, char *text, const RbpSource *source) {
  if (matrix->split == RBP_SPLIT_DIGITS)
    return;
  if (erase_rows(matrix, text)) {
    matrix->has_extras = TRUE;
    warn_of_totals(source, TRUE);
  }
  for (int i = 0; i < MAX_ERASED_COLUMNS && erase_last_column(matrix, text, source); i++)
    matrix->has_extras = TRUE;
}

/* The rows or the columns of a raster that are kept. */
typedef struct {
  int first, end;
  gsize step; /* from one to the next, in the raster's values */
} Range;

static double value_at(const RbpRaster *raster, Range lines, int line, Range places, int place) {
  double value = rbp_raster_value(raster, line * lines.step + place * places.step);
  return isnan(value) ? 0 : value;
}

typedef struct {
  double sum, greatest;
  int terms; /* that are not 0 */
} Sum;

static Sum add_others(const RbpRaster *raster, Range lines, int line, Range places, int place) {
  Sum sum = {0};
  for (int other = lines.first; other < lines.end; other++) {
    double value = other == line ? 0 : value_at(raster, lines, other, places, place);
    sum = (Sum){sum.sum + value, fmax(sum.greatest, fabs(value)), sum.terms + (value != 0)};
  }
  return sum;
}

/* Whether @line holds the sums of the other @lines. The corner where two lines of totals meet may be blank.
 * A few labels can add up by chance, as in a row of 2 below two rows of 1. So some total must exceed all the
 * values, and the totals must differ or have many terms. */
static gboolean holds_sums(const RbpRaster *raster, Range lines, int line, Range places) {
  double peak = 0, greatest = 0, previous = NAN;
  for (int place = places.first; place < places.end; place++)
    peak = fmax(peak, fabs(value_at(raster, lines, line, places, place)));
  int sums = 0;
  gboolean is_telling = FALSE;
  for (int place = places.first; peak > greatest && place < places.end; place++) {
    double total = value_at(raster, lines, line, places, place);
    Sum sum = add_others(raster, lines, line, places, place);
    gboolean are_whole = total == round(total) && sum.sum == round(sum.sum);
    if (fabs(sum.sum - total) > (are_whole ? 0 : ROUNDING * peak)) {
      if (total != 0 || (place > places.first && place < places.end - 1))
        return FALSE;
      continue;
    }
    greatest = fmax(greatest, sum.greatest);
    if (sum.terms > 1) {
      sums++;
      is_telling |= sum.terms >= MANY_TERMS || (sums > 2 && total != previous);
      previous = total;
    }
  }
  return peak > greatest && sums > 1 && is_telling;
}

static gboolean drop_sums(const RbpRaster *raster, Range *lines, Range places) {
  if (holds_sums(raster, *lines, lines->end - 1, places))
    lines->end--;
  else if (holds_sums(raster, *lines, lines->first, places))
    lines->first++;
  else
    return FALSE;
  return TRUE;
}

RbpRaster *rbp_totals_crop(RbpRaster *raster, const RbpSource *source, GError **error) {
  g_autoptr(RbpRaster) whole = raster;
  Range rows = {0, whole->height, whole->width}, columns = {0, whole->width, 1};
  gboolean has_row = drop_sums(whole, &rows, columns), has_column = drop_sums(whole, &columns, rows);
  if (!has_row && !has_column)
    return g_steal_pointer(&whole);
  if (has_row)
    warn_of_totals(source, TRUE);
  if (has_column)
    warn_of_totals(source, FALSE);
  RbpRaster *part = rbp_raster_new(source->options, columns.end - columns.first, rows.end - rows.first,
                                   whole->kind, whole->maximum, error);
  if (!part)
    return NULL;
  gsize index = 0;
  for (int y = rows.first; y < rows.end; y++)
    for (int x = columns.first; x < columns.end; x++)
      rbp_raster_set(part, index++, rbp_raster_value(whole, y * rows.step + x));
  part->has_headings = whole->has_headings;
  part->has_extras = TRUE;
  return part;
}
