/* The grid maps of the MovingAI path-finding benchmarks. The lines "type octile", "height H", "width W" and
 * "map" are followed by a letter for each cell. The shape is what cannot be entered from ordinary ground.
 *
 * That is the cells @, O, T and W. "--shape dark" takes the passable ones. */
#include "io/files/plain-text.h"
#include "io/formats/text/matrix-line.h"
#include "io/raster/decoder.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define SNIFFED_BYTES 256
#define BLOCKED "@OTW" /* out of bounds (two letters), trees and water */
#define PASSABLE ".GS" /* ground (two letters) and swamp */

/* Returns what follows the header, or NULL if there is none. Sets @cells to the width times the height. */
static const char *read_header(const char *text, double *cells) {
  g_autoptr(GRegex) header =
      g_regex_new("\\s*type\\s+\\S+\\s+(?:height|width)\\s+(\\d+)\\s+(?:height|width)\\s+(\\d+)\\s+map\\s",
                  G_REGEX_CASELESS | G_REGEX_ANCHORED | G_REGEX_RAW, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;
  int end = 0, first = 0, second = 0;
  if (!g_regex_match(header, text, 0, &match))
    return NULL;
  g_match_info_fetch_pos(match, 0, NULL, &end);
  g_match_info_fetch_pos(match, 1, &first, NULL);
  g_match_info_fetch_pos(match, 2, &second, NULL);
  *cells = g_ascii_strtod(text + first, NULL) * g_ascii_strtod(text + second, NULL);
  return text + end;
}

static gboolean matches(const RbpSource *source) {
  g_autofree char *start = rbp_source_opening(source, SNIFFED_BYTES);
  return start && g_ascii_strncasecmp(start, "type", 4) == 0 && read_header(start, &(double){0});
}

/* The size is that of the rows, since some programs swap the header's two numbers. */
static gboolean measure(const char *rows, double cells, gint64 *width, gint64 *height) {
  for (RbpSpan row = rbp_next_word(&rows); row.length > 0; row = rbp_next_word(&rows), ++*height) {
    if (*height > 0 && (gint64)row.length != *width)
      return FALSE;
    *width = (gint64)row.length;
  }
  return (double)(*width * *height) == cells;
}

static RbpRaster *decode(const RbpSource *source, GError **error) {
  g_autofree char *text = rbp_plain_text(source->data, source->size, error);
  if (!text)
    return NULL;
  double cells = 0;
  gint64 width = 0, height = 0;
  const char *rows = read_header(text, &cells);
  if (!rows || !measure(rows, cells, &width, &height)) {
    rbp_fail_damaged("MovingAI", _("its header does not give the size that it has"), error);
    return NULL;
  }
  RbpRaster *raster = rbp_raster_new(source->options, width, height, RBP_RASTER_DRAWING, 1, error);
  if (!raster)
    return NULL;
  gboolean has_others = FALSE;
  gsize index = 0;
  for (RbpSpan row = rbp_next_word(&rows); row.length > 0; row = rbp_next_word(&rows)) {
    for (gsize x = 0; x < row.length; x++)
      rbp_raster_set(raster, index++, strchr(BLOCKED, row.start[x]) != NULL);
    has_others |= strspn(row.start, BLOCKED PASSABLE) < row.length;
  }
  raster->meaning = g_strdup(_("the blocked cells, marked @, O, T or W"));
  if (has_others)
    raster->doubt = g_strdup(_("it has other symbols too, which are taken for background"));
  return raster;
}

const RbpDecoder rbp_moving_ai_decoder = {"MovingAI map", .matches = matches, .decode = decode};
