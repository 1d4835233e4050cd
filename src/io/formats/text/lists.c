/* Rows in brackets, as JSON, Python, NumPy, MATLAB and C write them: [[0, 1], [1, 0]], or [0 1; 1 0]. */
#include "io/files/plain-text.h"
#include "io/formats/text/matrix-line.h"
#include "io/raster/decoder.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define SNIFFED_BYTES 4096
#define OPENERS "[{("
#define CLOSERS "]})"
#define BLANKS " \t\n\f\v"
#define MAX_DEPTH 8

typedef struct {
  const char *text;
  RbpRaster *raster; /* NULL while measuring */
  gint64 width, height, in_row;
} Lists;

/* The first bracket, after any comments, "mask =" and "np.array(". NULL if no number follows it. */
static const char *find_start(const char *text) {
  RbpSpan line;
  if (!rbp_next_line(&text, &(int){0}, &line))
    return NULL;
  const char *equals = memchr(line.start, '=', line.length), *at = equals ? equals + 1 : line.start;
  at += strspn(at, BLANKS);
  gsize name = strspn(at, G_CSET_a_2_z G_CSET_A_2_Z "._");
  at += name > 0 && at[name] == '(' ? name + 1 + strspn(at + name + 1, BLANKS) : 0;
  if (!*at || !strchr(OPENERS, *at))
    return NULL;
  const char *cell = at + strspn(at, OPENERS BLANKS);
  gsize length = strcspn(cell, ",;" CLOSERS BLANKS);
  gboolean is_row_name = cell[length] == ',' && cell[length + 1] == ']'; /* R prints [1,] */
  return !is_row_name && rbp_cell_value((RbpSpan){cell, length}, &(double){0}) ? at : NULL;
}

/* A matrix may have a title in brackets. Then they close on the first line, and no others follow. */
static gboolean matches(const RbpSource *source) {
  g_autofree char *start = rbp_source_opening(source, SNIFFED_BYTES);
  g_autofree char *text =
      start && find_start(start) ? rbp_plain_text(source->data, source->size, NULL) : NULL;
  const char *rest = text ? find_start(text) : NULL;
  RbpSpan line = {"", 0}, first = line;
  for (int number = 0; rest && rbp_next_line(&rest, &number, &line);)
    first = first.length ? first : line;
  gboolean is_title = strcspn(first.start, CLOSERS) < first.length &&
                      !strpbrk(first.start + first.length, OPENERS CLOSERS) && first.start != line.start;
  return rest && !is_title;
}

static int line_of(const Lists *lists, const char *at) {
  int line = 1;
  for (const char *c = lists->text; c < at; c++)
    line += *c == '\n';
  return line;
}

static gboolean end_row(Lists *lists, const char *at, GError **error) {
  gint64 length = lists->in_row;
  if (length == 0)
    return TRUE;
  lists->width = lists->height++ == 0 ? length : lists->width;
  lists->in_row = 0;
  return length == lists->width ||
         rbp_fail(error, RBP_ERROR_INPUT,
                  _("line %d: row %d has length %d, and the first has %d. Make them equal"),
                  line_of(lists, at), (int)lists->height, (int)length, (int)lists->width);
}

static gboolean take_cell(Lists *lists, RbpSpan cell, GError **error) {
  double value = 0;
  if (g_str_has_prefix(cell.start, "..."))
    return rbp_fail(
        error, RBP_ERROR_INPUT,
        _("line %d: “...” stands for values that were not printed. Save the array with numpy.save"),
        line_of(lists, cell.start));
  if (!rbp_cell_value(cell, &value)) {
    g_autofree char *word = rbp_excerpt(cell.start, cell.length);
    return rbp_fail(error, RBP_ERROR_INPUT,
                    _("line %d: “%s” is not a number. Mend it, or save the mask as PNG"),
                    line_of(lists, cell.start), word);
  }
  if (lists->raster)
    rbp_raster_set(lists->raster, lists->height * lists->width + lists->in_row, value);
  lists->in_row++;
  return TRUE;
}

static gboolean fail_uneven(GError **error) {
  return rbp_fail(error, RBP_ERROR_INPUT,
                  _("the lists are nested unevenly, or hold more than one table. Save one slice or channel"));
}

/* The innermost lists are the rows. In a single list, semicolons and line ends separate rows, as in
 * MATLAB. */
static gboolean read_lists(Lists *lists, GError **error) {
  int depth = 0, row_depth = 0;
  gboolean has_ended_table = FALSE;
  for (const char *at = find_start(lists->text); at && *at;) {
    gsize length = strcspn(at, ",;#%" OPENERS CLOSERS BLANKS);
    gboolean closes = strchr(CLOSERS, *at) != NULL,
             is_comment = strchr("#%`", *at) || g_str_has_prefix(at, "//");
    if (depth == 0 && (row_depth > 1 || (length > 0 && g_ascii_isalpha(*at))) &&
        !is_comment) /* such as dtype=uint8 */
      return !find_start(at + strcspn(at, "\n")) || fail_uneven(error);
    if (length > 0 && !is_comment) {
      if (has_ended_table || (row_depth > 0 && depth != row_depth))
        return fail_uneven(error);
      row_depth = depth;
      if (!take_cell(lists, (RbpSpan){at, length}, error))
        return FALSE;
    } else if ((closes || (row_depth == 1 && strchr(";\n", *at))) && !end_row(lists, at, error)) {
      return FALSE;
    }
    has_ended_table |= closes && row_depth > 1 && depth == row_depth - 1;
    depth = MAX(0, depth + (strchr(OPENERS, *at) != NULL) - closes);
    if (depth > MAX_DEPTH)
      return rbp_fail(error, RBP_ERROR_LIMIT, _("it is nested more than %d deep, which is the limit"),
                      MAX_DEPTH);
    at += is_comment ? strcspn(at, "\n") : MAX(length, 1);
  }
  return depth == 0 ||
         rbp_fail(error, RBP_ERROR_INPUT,
                  _("a bracket is not closed, so the file may be truncated. Export or copy it again"));
}

static RbpRaster *decode(const RbpSource *source, GError **error) {
  g_autofree char *text = rbp_plain_text(source->data, source->size, error);
  Lists lists = {.text = text};
  if (!text || !read_lists(&lists, error))
    return NULL;
  RbpRaster *raster =
      rbp_raster_new(source->options, lists.width, lists.height, RBP_RASTER_MATRIX, 255, error);
  if (raster)
    read_lists(&(Lists){text, raster, .width = lists.width}, NULL);
  return raster;
}

const RbpDecoder rbp_lists_decoder = {"text lists", .matches = matches, .decode = decode};
