#include "export/outlines.h"

#include "export/escape.h"
#include "export/export.h"
#include "model/error.h"

#include <cairo-pdf.h>
#include <glib/gi18n-lib.h>
#include <math.h>

RbpEncoder rbp_encode_outlines_svg, rbp_encode_outlines_pdf;

/* Lengths in millimetres. */
#define POINT (25.4 / 72)
#define PIXEL (25.4 / 96)
#define LINE_WIDTH 0.1
#define MIN_PDF_SIDE (3 * POINT)
#define MAX_PDF_SIDE (14400 * POINT)

#define MIN_LINE_WIDTHS 200 /* along the longer side, so that lines do not fill a tiny page */
#define PREVIEW_SIDE 400

typedef struct {
  GArray *boxes;
  RbpSourceBox frame; /* in the source's units, like the boxes */
  double unit;        /* in millimetres */
} Page;

static double longer_side(RbpSourceBox box) {
  return MAX(box.width, box.height);
}

/* Rectangles may reach past the source's extents, as a drawing's last pixel does. */
static Page *page_new(const RbpResult *result) {
  const RbpOrigin *origin = &result->problem->mask->origin;
  GArray *boxes = rbp_result_boxes(result, RBP_COORDINATES_PAGE, NULL);
  RbpSourceBox frame = rbp_source_extents(origin, RBP_COORDINATES_PAGE);
  for (guint i = 0; i < boxes->len; i++) {
    RbpSourceBox box = g_array_index(boxes, RbpSourceBox, i);
    frame = (RbpSourceBox){MIN(frame.x, box.x), MIN(frame.y, box.y), .far_x = MAX(frame.far_x, box.far_x),
                           .far_y = MAX(frame.far_y, box.far_y)};
  }
  frame.width = frame.far_x - frame.x;
  frame.height = frame.far_y - frame.y;
  double unit = rbp_units_millimetres(origin->units);
  return g_memdup2(&(Page){boxes, frame, unit > 0 ? unit : PIXEL}, sizeof(Page));
}

static void page_free(gpointer page) {
  g_array_unref(((Page *)page)->boxes);
  g_free(page);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Page, page_free)

/* In the source's units. */
static double line_width(const Page *page) {
  return MIN(LINE_WIDTH / page->unit, longer_side(page->frame) / MIN_LINE_WIDTHS);
}

static void append_attribute(GString *text, const char *name, double value, const char *units) {
  g_autofree char *number = rbp_format_coordinate(value);
  g_string_append_printf(text, " %s=\"%s%s\"", name, number, units);
}

GBytes *rbp_encode_outlines_svg(const RbpEncoding *encoding, GError **error) {
  const RbpResult *result = encoding->export->result;
  g_autoptr(Page) page = page_new(result);
  RbpSourceBox frame = page->frame;
  gboolean has_length = rbp_units_millimetres(result->problem->mask->origin.units) > 0;
  GString *text = g_string_new("<svg xmlns=\"http://www.w3.org/2000/svg\"");
  append_attribute(text, "width", frame.width * (has_length ? page->unit : 1), has_length ? "mm" : "");
  append_attribute(text, "height", frame.height * (has_length ? page->unit : 1), has_length ? "mm" : "");
  g_autofree char *x = rbp_format_coordinate(frame.x), *y = rbp_format_coordinate(frame.y),
                  *width = rbp_format_coordinate(frame.width), *height = rbp_format_coordinate(frame.height);
  char stroke[G_ASCII_DTOSTR_BUF_SIZE];
  g_string_append_printf(
      text, " viewBox=\"%s %s %s %s\">\n<g fill=\"none\" stroke=\"black\" stroke-width=\"%s\">\n", x, y,
      width, height, g_ascii_formatd(stroke, sizeof stroke, "%.3g", line_width(page)));
  for (guint i = 0; i < page->boxes->len; i++) {
    RbpSourceBox box = g_array_index(page->boxes, RbpSourceBox, i);
    g_string_append(text, "<rect");
    append_attribute(text, "x", box.x, "");
    append_attribute(text, "y", box.y, "");
    append_attribute(text, "width", box.width, "");
    append_attribute(text, "height", box.height, "");
    g_string_append(text, "/>\n");
  }
  return g_string_free_to_bytes(g_string_append(text, "</g>\n</svg>\n"));
}

gboolean rbp_outlines_check_pdf(const RbpOrigin *origin, RbpCoordinates coordinates, GError **error) {
  double unit = rbp_units_millimetres(origin->units);
  double side = unit * longer_side(rbp_source_extents(origin, RBP_COORDINATES_PAGE));
  return unit == 0 || (side >= MIN_PDF_SIDE && side <= MAX_PDF_SIDE) ||
         rbp_fail(
             error, RBP_ERROR_LIMIT,
             _("at true size it is %g mm long, and a PDF page has from %.1f to %.0f mm. Export SVG or DXF"),
             side, MIN_PDF_SIDE, MAX_PDF_SIDE);
}

/* One unit of the source is @scale units of @cr. */
static void stroke_boxes(cairo_t *cr, const Page *page, double scale) {
  for (guint i = 0; i < page->boxes->len; i++) {
    RbpSourceBox box = g_array_index(page->boxes, RbpSourceBox, i);
    cairo_rectangle(cr, scale * (box.x - page->frame.x), scale * (box.y - page->frame.y), scale * box.width,
                    scale * box.height);
    cairo_stroke(cr);
  }
}

static cairo_status_t append_bytes(void *text, const unsigned char *data, unsigned int length) {
  g_string_append_len(text, (const char *)data, length);
  return CAIRO_STATUS_SUCCESS;
}

/* A source with no true size is scaled to within the limits of a page. */
GBytes *rbp_encode_outlines_pdf(const RbpEncoding *encoding, GError **error) {
  const RbpResult *result = encoding->export->result;
  g_autoptr(Page) page = page_new(result);
  double side = longer_side(page->frame);
  if (rbp_units_millimetres(result->problem->mask->origin.units) == 0)
    page->unit = CLAMP(PIXEL, MIN_PDF_SIDE / side, MAX_PDF_SIDE / side);
  double scale = page->unit / POINT;
  g_autoptr(GString) file = g_string_new(NULL);
  cairo_surface_t *document = cairo_pdf_surface_create_for_stream(
      append_bytes, file, scale * page->frame.width, scale * page->frame.height);
  cairo_t *cr = cairo_create(document);
  cairo_set_line_width(cr, scale * line_width(page));
  stroke_boxes(cr, page, scale);
  gboolean ok = rbp_figure_check(cairo_status(cr), error);
  cairo_destroy(cr);
  return rbp_figure_finish(document, ok, error) ? g_string_free_to_bytes(g_steal_pointer(&file)) : NULL;
}

static void draw_preview(cairo_t *cr, gconstpointer page, RbpBox box, const RbpTheme *theme) {
  rbp_draw_colour(cr, theme->ink, 1);
  cairo_set_line_width(cr, 1);
  stroke_boxes(cr, page, PREVIEW_SIDE / longer_side(((const Page *)page)->frame));
}

RbpFigure *rbp_outlines_figure_new(const RbpResult *result) {
  Page *page = page_new(result);
  double side = longer_side(page->frame), scale = side > 0 ? PREVIEW_SIDE / side : 0;
  RbpFigure *figure = rbp_figure_new();
  rbp_figure_add_drawing(figure, (RbpBox){0, 0, scale * page->frame.width, scale * page->frame.height},
                         draw_preview, page, page_free);
  return figure;
}
