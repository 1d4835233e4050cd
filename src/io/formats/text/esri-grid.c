/* Esri ASCII grids: a header of keywords, each with a number, and then the values from the top row down. Line
 * ends mean no more than blanks do, so a row may take several lines.
 *
 * The keywords may come in any case and order. The no-data value is -9999 unless one is stated. */
#include "io/files/plain-text.h"
#include "io/formats/text/matrix-line.h"
#include "io/raster/decoder.h"
#include "model/error.h"

#include <float.h>
#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#define SNIFFED_BYTES 1024
#define MIN_KEYWORDS 3 /* a plain matrix may have its two sizes above it */
#define DEFAULT_NO_DATA (-9999)

/* The coordinates are those of the lower left cell: of its outer corner, or of its centre. GDAL writes DX and
 * DY in place of CELL_SIZE if the cells are not square. */
typedef enum { COLUMNS, ROWS, X_CORNER, Y_CORNER, X_CENTRE, Y_CENTRE, CELL_SIZE, DX, DY, NO_DATA, KEYS } Key;

static const struct {
  const char *name;
  Key key;
} keywords[] = {
    {"ncols", COLUMNS},
    {"nrows", ROWS},
    {"xllcorner", X_CORNER},
    {"yllcorner", Y_CORNER},
    {"xllcenter", X_CENTRE},
    {"yllcenter", Y_CENTRE},
    {"xllcentre", X_CENTRE},
    {"yllcentre", Y_CENTRE},
    {"cellsize", CELL_SIZE},
    {"dx", DX},
    {"dy", DY},
    {"nodata_value", NO_DATA},
    {"nodata", NO_DATA},
};

typedef struct {
  double values[KEYS]; /* NAN where the file gives none */
  int count;           /* of the keywords that it has */
  const char *end;
} Header;

/* KEYS if the word is no keyword. */
static Key key_of(RbpSpan word) {
  for (gsize i = 0; i < G_N_ELEMENTS(keywords); i++)
    if (word.length == strlen(keywords[i].name) &&
        g_ascii_strncasecmp(word.start, keywords[i].name, word.length) == 0)
      return keywords[i].key;
  return KEYS;
}

static Header read_header(const char *text) {
  Header header = {.end = text};
  for (int key = 0; key < KEYS; key++)
    header.values[key] = key == NO_DATA ? DEFAULT_NO_DATA : NAN;
  double value = 0;
  for (Key key = key_of(rbp_next_word(&text)); key < KEYS && rbp_cell_value(rbp_next_word(&text), &value);
       key = key_of(rbp_next_word(&text))) {
    header.values[key] = value;
    header.count++;
    header.end = text;
  }
  return header;
}

static gboolean matches(const RbpSource *source) {
  g_autofree char *start = rbp_source_opening(source, SNIFFED_BYTES);
  return start && read_header(start).count >= MIN_KEYWORDS;
}

/* The lowest float is a common no-data value, and the header and the cells may round it differently. */
static gboolean is_no_data(double value, double no_data) {
  return value == no_data || (fabs(no_data) > FLT_MAX / 2 && fabs(value / no_data - 1) < 1e-4);
}

static gboolean fail_word(const char *text, RbpSpan word, GError **error) {
  int line = 1;
  for (const char *at = text; at < word.start; at++)
    line += *at == '\n';
  g_autofree char *excerpt = rbp_excerpt(word.start, word.length);
  return rbp_fail(error, RBP_ERROR_INPUT,
                  _("line %d: “%s” is not a number. Mend it, or save the mask as PNG"), line, excerpt);
}

static gboolean read_values(const char *text, const Header *header, RbpRaster *raster, GError **error) {
  const char *at = header->end;
  gsize count = 0;
  for (RbpSpan word = rbp_next_word(&at); word.length > 0; word = rbp_next_word(&at), count++) {
    double value = 0;
    if (!rbp_cell_value(word, &value))
      return fail_word(text, word, error);
    if (count < rbp_raster_size(raster))
      rbp_raster_set(raster, count, is_no_data(value, header->values[NO_DATA]) ? NAN : value);
  }
  return count == rbp_raster_size(raster) ||
         rbp_fail_damaged("Esri ASCII", _("its header does not give the size that it has"), error);
}

static gboolean is_side(double value) {
  return value >= 1 && value <= G_MAXINT && value == round(value);
}

/* The format names no coordinate system. */
static RbpMap map_of(const Header *header) {
  const double *values = header->values;
  double across = isnan(values[DX]) ? values[CELL_SIZE] : values[DX],
         up = isnan(values[DY]) ? values[CELL_SIZE] : values[DY];
  double left = isnan(values[X_CORNER]) ? values[X_CENTRE] - across / 2 : values[X_CORNER],
         bottom = isnan(values[Y_CORNER]) ? values[Y_CENTRE] - up / 2 : values[Y_CORNER];
  gboolean has_any = FALSE;
  for (Key key = X_CORNER; key <= DY; key++)
    has_any |= !isnan(values[key]);
  if (isnan(left) || isnan(bottom) || !(across >= 0 && up >= 0))
    return (RbpMap){.state = has_any ? RBP_MAP_DAMAGED : RBP_MAP_NONE};
  return rbp_map_of((RbpAffine){across, 0, left, 0, -up, bottom + up * values[ROWS]});
}

static RbpRaster *decode(const RbpSource *source, GError **error) {
  g_autofree char *text = rbp_plain_text(source->data, source->size, error);
  if (!text)
    return NULL;
  Header header = read_header(text);
  if (!is_side(header.values[COLUMNS]) || !is_side(header.values[ROWS])) {
    rbp_fail_damaged("Esri ASCII", _("its header does not give the size that it has"), error);
    return NULL;
  }
  g_autoptr(RbpRaster) raster = rbp_raster_new(source->options, (gint64)header.values[COLUMNS],
                                               (gint64)header.values[ROWS], RBP_RASTER_MATRIX, 255, error);
  if (raster)
    raster->origin.map = map_of(&header);
  return raster && read_values(text, &header, raster, error) ? g_steal_pointer(&raster) : NULL;
}

const RbpDecoder rbp_esri_grid_decoder = {"Esri ASCII grid", .matches = matches, .decode = decode};
