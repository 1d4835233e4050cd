/* Recognises common kinds of file that cannot be read, in order to say what to do with them. */
#include "io/formats/text/matrix-line.h"
#include "io/raster/decoder.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define SNIFFED_BYTES 16384
#define MAX_CELLS 4096
#define MIN_POINTS 6

#define MAGIC(offset, bytes) offset, bytes, sizeof(bytes) - 1

static const struct {
  gsize offset;
  const char *bytes;
  gsize count;
  const char *advice;
} kinds[] = {
    {MAGIC(0, "\0\6\0\2"),
     N_("this is a GDSII layout. Save it as DXF, as KLayout can, and choose a layer with --layer")},
    {MAGIC(0, "%SEMI-OASIS"),
     N_("this is an OASIS layout. Save it as DXF, as KLayout can, and choose a layer with --layer")},
    {MAGIC(0, "MATLAB "), N_("this is a MATLAB workspace. Save the mask with imwrite or writematrix")},
    {MAGIC(0, "\x89HDF"), N_("this is an HDF5 file. Save one array of it with numpy.save")},
    {MAGIC(0, "\xD0\xCF\x11\xE0"), N_("this is a spreadsheet. Save its sheet as CSV")},
    {MAGIC(0, "AC10"), N_("this is a DWG drawing. Save it as DXF")},
    {MAGIC(0, "%PDF"), N_("this is a PDF document. Export the mask as PNG or SVG")},
    {MAGIC(0, "%!PS"), N_("this is a PostScript document. Export the mask as PNG or SVG")},
    {MAGIC(0, "8BPS"), N_("this is a Photoshop document. Export the mask as PNG")},
    {MAGIC(0, "gimp xcf"), N_("this is a GIMP document. Export the mask as PNG")},
    {MAGIC(4, "ftyp"), N_("this is an AVIF, HEIF or video file. Export the mask as PNG")},
    {MAGIC(0, "NRRD"), N_("this is an NRRD volume. Save one slice as PNG, or with numpy.save")},
    {MAGIC(344, "n+1\0"), N_("this is a NIfTI volume. Save one slice as PNG, or with numpy.save")},
    {MAGIC(128, "DICM"), N_("this is a DICOM image. Save the mask as PNG, or with numpy.save")},
};

static const char *advice_by_magic(const RbpSource *source) {
  for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++)
    if (source->size >= kinds[i].offset + kinds[i].count &&
        memcmp(source->data + kinds[i].offset, kinds[i].bytes, kinds[i].count) == 0)
      return _(kinds[i].advice);
  return NULL;
}

/* A class's number, and then pairs of coordinates from 0 to 1. Sets @class. */
static gboolean is_yolo_line(RbpSpan line, GArray *cells, double *class) {
  gsize count = rbp_line_cells(line, RBP_SPLIT_BLANKS, cells, MAX_CELLS), fractions = 0;
  if (count < 5 || strspn(rbp_cell_at(cells, 0).start, G_CSET_DIGITS) != rbp_cell_at(cells, 0).length ||
      !rbp_cell_value(rbp_cell_at(cells, 0), class))
    return FALSE;
  for (guint i = 1; i < cells->len; i++) {
    double value = 0;
    if (!rbp_cell_value(rbp_cell_at(cells, i), &value) || !(value >= 0 && value <= 1))
      return FALSE;
    fractions += memchr(rbp_cell_at(cells, i).start, '.', rbp_cell_at(cells, i).length) != NULL;
  }
  return 2 * fractions >= cells->len;
}

/* A table of probabilities with an index column looks the same, but its rows are numbered in order and are
 * equally long. */
static gboolean is_yolo(const char *text, gboolean is_cut) {
  g_autoptr(GArray) cells = g_array_new(FALSE, FALSE, sizeof(RbpSpan));
  RbpSpan line;
  guint rows = 0, width = 0;
  gboolean is_indexed = TRUE;
  for (int number = 0; rbp_next_line(&text, &number, &line) && (*text || !is_cut || rows == 0); rows++) {
    double class = 0;
    if (!is_yolo_line(line, cells, &class))
      return FALSE;
    width = rows == 0 ? cells->len : width;
    is_indexed &= class == rows && cells->len == width;
  }
  return rows > 0 && !(is_indexed && rows > 2 && width != 5);
}

static gboolean names_coordinates(const GArray *cells) {
  static const char *const pairs[][2] = {{"x", "y"}, {"y", "x"},     {"row", "col"}, {"row", "column"},
                                         {"i", "j"}, {"lon", "lat"}, {"lat", "lon"}};
  for (guint first = 0; first < 2 && first + 2 <= cells->len && cells->len <= first + 3; first++)
    for (gsize i = 0; i < G_N_ELEMENTS(pairs); i++) {
      RbpSpan a = rbp_cell_at(cells, first), b = rbp_cell_at(cells, first + 1);
      if (a.length == strlen(pairs[i][0]) && b.length == strlen(pairs[i][1]) &&
          g_ascii_strncasecmp(a.start, pairs[i][0], a.length) == 0 &&
          g_ascii_strncasecmp(b.start, pairs[i][1], b.length) == 0)
        return TRUE;
    }
  return FALSE;
}

/* Either its header names coordinates, or its rows are pairs of numbers that all differ. */
static gboolean is_point_list(const char *text, gboolean is_cut) {
  g_autoptr(GArray) cells = g_array_new(FALSE, FALSE, sizeof(RbpSpan));
  g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  RbpSpan line;
  guint rows = 0;
  double highest = 0, value = 0;
  for (int number = 0; rbp_next_line(&text, &number, &line) && (*text || !is_cut); rows++) {
    gsize count = rbp_line_cells(line, rbp_line_split(line), cells, MAX_CELLS);
    if (rows == 0 && rbp_line_split(line) != RBP_SPLIT_DIGITS && names_coordinates(cells))
      return TRUE;
    if (count != 2 || rbp_line_split(line) == RBP_SPLIT_DIGITS)
      return FALSE;
    g_hash_table_add(seen, g_strndup(line.start, line.length));
    highest = rbp_cell_value(rbp_cell_at(cells, 1), &value) ? MAX(highest, value) : highest;
  }
  return rows >= MIN_POINTS && g_hash_table_size(seen) + 1 >= rows && highest > 1;
}

static const char *advice_for_text(const RbpSource *source) {
  g_autofree char *text = rbp_source_opening(source, SNIFFED_BYTES);
  const RbpReadOptions *options = source->options;
  if (!text)
    return NULL;
  if (*text == '<')
    return strstr(text, "<map") ? _("this is a Tiled map. Export its layer as CSV")
                                : _("this is XML, but no SVG. Export the mask as PNG, COCO or SVG");
  if (g_str_has_prefix(text, "BEGIN") && (strstr(text, "\nEQUIV") || strstr(text, "\nCELL")))
    return _("this is a GLP layout. Draw its polygons into a PNG, or save them as DXF");
  if (options->shape != RBP_SHAPE_AUTO || options->has_threshold ||
      options->labels) /* the user says that it is a matrix */
    return NULL;
  if (is_yolo(text, source->size > SNIFFED_BYTES))
    return _("this looks like YOLO polygons or boxes, which lack the image’s size. Convert them to COCO or "
             "PNG. If it is a matrix, give --threshold");
  if (is_point_list(text, source->size > SNIFFED_BYTES))
    return _("this looks like a list of points. Set those pixels in an array, and save that. If it is a "
             "matrix, give --shape nonzero");
  return NULL;
}

static gboolean matches_magic(const RbpSource *source) {
  return advice_by_magic(source) != NULL;
}

static gboolean matches_text(const RbpSource *source) {
  return advice_for_text(source) != NULL;
}

static RbpRaster *refuse(const RbpSource *source, GError **error) {
  rbp_fail(error, RBP_ERROR_INPUT, "%s", (matches_magic(source) ? advice_by_magic : advice_for_text)(source));
  return NULL;
}

const RbpDecoder rbp_unsupported_decoder = {.matches = matches_magic, .decode = refuse};
const RbpDecoder rbp_unsupported_text_decoder = {.matches = matches_text, .decode = refuse};
