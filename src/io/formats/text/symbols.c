/* Grids of symbols, as in a game's level: # for the shape, and a dot or a blank for the background.
 *
 * X, x, *, @ and block characters are shape too, and dashes are background. */
#include "io/files/plain-text.h"
#include "io/raster/decoder.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define SNIFFED_BYTES 65536

static gboolean is_shape(gunichar symbol) {
  return g_utf8_strchr("#X*x@█■▓", -1, symbol) != NULL;
}

static gboolean is_background(gunichar symbol) {
  return g_utf8_strchr(". _-·░□", -1, symbol) != NULL;
}

typedef struct {
  gsize length, shape, dots, others; /* in symbols; the dots are the background that is not blank */
  gboolean is_spaced;                /* every second symbol is a blank */
} Line;

static Line examine(const char *text) {
  Line line = {.is_spaced = TRUE};
  for (const char *at = text; *at; at = g_utf8_next_char(at), line.length++) {
    gunichar symbol = g_utf8_get_char(at);
    line.shape += is_shape(symbol);
    line.dots += symbol != ' ' && is_background(symbol);
    line.others += !is_shape(symbol) && !is_background(symbol);
    line.is_spaced &= line.length % 2 == 0 || symbol == ' ';
  }
  return line;
}

static gboolean is_row(Line line) {
  return line.shape + line.dots > line.others;
}

/* The lines from the first row to the last. Blank lines, a title and comments may stand around them. */
static char **split_rows(const char *text) {
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func(g_free);
  guint used = 0;
  for (char *line = valid, *end = NULL; line && rows->len <= RBP_MAX_SOURCE_SIDE;
       line = end ? end + 1 : NULL) {
    end = strchr(line, '\n');
    if (end)
      *end = '\0';
    gboolean is_symbols = is_row(examine(g_strchomp(line)));
    if (!is_symbols && g_ascii_isdigit(line[strspn(line, " \t")]) &&
        (used > 0 || strlen(line) > strlen("1000 1000")))
      return NULL; /* a matrix under a line of symbols; only a size may precede a grid */
    if (is_symbols || used > 0)
      g_ptr_array_add(rows, g_strdup(line));
    used = is_symbols ? rows->len : used;
  }
  g_ptr_array_set_size(rows, (int)used);
  g_ptr_array_add(rows, NULL);
  return used > 0 ? (char **)g_ptr_array_free(g_steal_pointer(&rows), FALSE) : NULL;
}

static gboolean matches(const RbpSource *source) {
  g_autofree char *start = rbp_source_opening(source, SNIFFED_BYTES);
  g_auto(GStrv) rows = start ? split_rows(start) : NULL;
  gsize symbols = 0, others = 0, all = 0;
  for (char **row = rows; row && *row; row++) {
    Line line = examine(*row);
    symbols += line.shape + line.dots;
    others += line.others;
  }
  for (const char *at = start; rows && *at; at++)
    all += g_ascii_isalnum(*at) && *at != 'X' && *at != 'x';
  return symbols > 3 * others && symbols > all;
}

static RbpRaster *decode(const RbpSource *source, GError **error) {
  g_autofree char *text = rbp_plain_text(source->data, source->size, error);
  g_auto(GStrv) rows = text ? split_rows(text) : NULL;
  if (!rows) {
    if (text)
      rbp_fail(error, RBP_ERROR_INPUT, _("it mixes rows of symbols with rows of numbers. Use one kind"));
    return NULL;
  }
  Line all = {.is_spaced = TRUE};
  gboolean is_ragged = FALSE;
  for (char **row = rows; *row; row++) {
    Line line = examine(*row);
    is_ragged |= row > rows && line.length != all.length;
    all = (Line){MAX(all.length, line.length), 0, all.dots + line.dots, all.others + line.others,
                 all.is_spaced && line.is_spaced};
  }
  int step = all.is_spaced && all.dots > 0 ? 2 : 1;
  RbpRaster *raster = rbp_raster_new(source->options, (gint64)(all.length + step - 1) / step,
                                     g_strv_length(rows), RBP_RASTER_DRAWING, 1, error);
  if (!raster)
    return NULL;
  for (gsize y = 0; rows[y]; y++) {
    gsize x = 0;
    for (const char *at = rows[y]; *at; at = g_utf8_next_char(at), x++)
      if (is_shape(g_utf8_get_char(at)))
        rbp_raster_set(raster, y * raster->width + x / step, 1);
  }
  raster->meaning = g_strdup(_("the cells marked #, X, *, @ or with a block"));
  if (all.others > 0)
    raster->doubt = g_strdup(_("it has other symbols too, which are taken for background"));
  if (is_ragged && all.dots > 0)
    rbp_source_warn(source, _("its rows differ in length, and the short ones are filled up with background"));
  return raster;
}

const RbpDecoder rbp_symbols_decoder = {"text symbols", .matches = matches, .decode = decode};
