#include "export/figure.h"

#include "model/error.h"
#include "render/canvas.h"
#include "render/legend.h"
#include "render/svg-text.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#define MARGIN 8
#define PNG_SCALE 2        /* sharp in print, and on dense screens */
#define MAX_PNG_SIDE 16000 /* below Cairo's limit of 32767 */
#define MAX_PNG_PIXELS 64e6
#define MAX_PAGE_SIDE 14000 /* PDF viewers refuse more than 200 inches */

typedef struct {
  RbpBox box;
  RbpScene *scene; /* one of these seven is set */
  const RbpScene *legend;
  RbpChart *chart;
  RbpTree *tree;
  RbpPricingSteps *pricing;
  char *text;
  RbpDrawFunction draw;
  gpointer data;
  GDestroyNotify free;
  RbpLettering lettering;
  int step; /* of the pricing */
} Item;

struct RbpFigure {
  GArray *items;
  double width, height, scale;
};

static void item_clear(gpointer data) {
  Item *item = data;
  g_clear_pointer(&item->scene, rbp_scene_free);
  g_clear_pointer(&item->chart, rbp_chart_free);
  g_clear_pointer(&item->tree, rbp_tree_free);
  g_clear_pointer(&item->pricing, rbp_pricing_steps_unref);
  g_free(item->text);
  if (item->draw)
    item->free(item->data);
}

RbpFigure *rbp_figure_new_page(double width, double height, double scale) {
  RbpFigure *figure = g_new(RbpFigure, 1);
  *figure = (RbpFigure){g_array_new(FALSE, FALSE, sizeof(Item)), width, height, scale};
  g_array_set_clear_func(figure->items, item_clear);
  return figure;
}

RbpFigure *rbp_figure_new(void) {
  return rbp_figure_new_page(0, 0, 1);
}

void rbp_figure_free(RbpFigure *figure) {
  g_array_unref(figure->items);
  g_free(figure);
}

static void add(RbpFigure *figure, Item item) {
  g_array_append_val(figure->items, item);
  figure->width = MAX(figure->width, ceil(item.box.x + item.box.width) + 2 * MARGIN);
  figure->height = MAX(figure->height, ceil(item.box.y + item.box.height) + 2 * MARGIN);
}

void rbp_figure_add_scene(RbpFigure *figure, RbpBox box, RbpScene *scene) {
  add(figure, (Item){box, .scene = scene});
}

void rbp_figure_add_chart(RbpFigure *figure, RbpBox box, RbpChart *chart) {
  add(figure, (Item){box, .chart = chart});
}

void rbp_figure_add_tree(RbpFigure *figure, RbpBox box, RbpTree *tree) {
  add(figure, (Item){box, .tree = tree});
}

void rbp_figure_add_text(RbpFigure *figure, RbpBox box, char *text, RbpLettering lettering) {
  add(figure, (Item){box, .text = text, .lettering = lettering});
}

void rbp_figure_add_drawing(RbpFigure *figure, RbpBox box, RbpDrawFunction draw, gpointer data,
                            GDestroyNotify free) {
  add(figure, (Item){box, .draw = draw, .data = data, .free = free});
}

void rbp_figure_add_pricing_step(RbpFigure *figure, RbpBox box, const RbpPricingSteps *steps, int index) {
  add(figure, (Item){box, .pricing = rbp_pricing_steps_ref(steps), .step = index});
}

void rbp_figure_add_legend(RbpFigure *figure, double x, double y, double width, const RbpScene *scene) {
  RbpTheme theme = rbp_theme(FALSE);
  add(figure, (Item){{x, y, width, rbp_legend_height(scene, width, &theme)}, .legend = scene});
}

static PangoLayout *layout_new(cairo_t *cr, double width, RbpLettering lettering) {
  static const double sizes[] = {13.5, 16, 16, 12};
  PangoLayout *layout = rbp_text_new(cr, sizes[lettering], lettering == RBP_LETTERING_HEADING);
  pango_layout_set_width(layout, (int)width * PANGO_SCALE);
  pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
  return layout;
}

double rbp_figure_text_height(const char *text, double width, RbpLettering lettering) {
  cairo_surface_t *nowhere = cairo_image_surface_create(CAIRO_FORMAT_A8, 0, 0);
  cairo_t *cr = cairo_create(nowhere);
  g_autoptr(PangoLayout) layout = layout_new(cr, width, lettering);
  int height = 0;
  pango_layout_set_text(layout, text, -1);
  pango_layout_get_pixel_size(layout, NULL, &height);
  cairo_destroy(cr);
  cairo_surface_destroy(nowhere);
  return height;
}

static void paint_text(cairo_t *cr, const Item *item, const RbpTheme *theme) {
  RbpBox box = item->box;
  g_autoptr(PangoLayout) layout = layout_new(cr, box.width, item->lettering);
  pango_layout_set_height(layout, (int)box.height * PANGO_SCALE);
  pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
  rbp_draw_colour(cr, theme->ink, 1);
  rbp_text_show(cr, layout, item->text, box.x, box.y, 0, 0);
}

static void paint_item(cairo_t *cr, const Item *item, const RbpTheme *theme) {
  RbpBox box = item->box, clip = rbp_box_inset(box, -3); /* outlines reach a little past what they outline */
  if (item->scene)
    rbp_scene_paint(cr, item->scene,
                    rbp_viewport_fit(item->scene->mask->width, item->scene->mask->height, box, INFINITY),
                    clip, theme);
  else if (item->legend)
    rbp_legend_paint(cr, item->legend, box, theme);
  else if (item->chart)
    rbp_chart_paint(cr, item->chart, box, theme);
  else if (item->pricing)
    rbp_pricing_step_paint(cr, item->pricing, item->step, box, theme);
  else if (item->tree)
    rbp_tree_paint(cr, item->tree, 0, rbp_viewport_fit(item->tree->width, item->tree->height, box, 1), clip,
                   theme);
  else if (item->draw)
    item->draw(cr, item->data, box, theme);
  else
    paint_text(cr, item, theme);
}

/* Cairo records an error in drawing on the context and not on the surface, so this returns that status. */
static cairo_status_t paint(const RbpFigure *figure, cairo_surface_t *surface, double scale,
                            gboolean is_vector) {
  RbpTheme theme = rbp_theme(FALSE);
  theme.is_vector = is_vector;
  cairo_t *cr = cairo_create(surface);
  rbp_draw_colour(cr, theme.paper, 1);
  cairo_paint(cr);
  cairo_scale(cr, scale, scale);
  cairo_translate(cr, MARGIN, MARGIN);
  for (guint i = 0; i < figure->items->len; i++) {
    cairo_save(cr);
    paint_item(cr, &g_array_index(figure->items, Item, i), &theme);
    cairo_restore(cr);
  }
  cairo_status_t status = cairo_status(cr);
  cairo_destroy(cr);
  return status;
}

gboolean rbp_figure_check(cairo_status_t status, GError **error) {
  return status == CAIRO_STATUS_SUCCESS ||
         rbp_fail(error, RBP_ERROR_LIMIT, _("the figure could not be drawn (%s). Try another format"),
                  cairo_status_to_string(status));
}

double rbp_figure_side(const RbpFigure *figure) {
  return MAX(figure->width, figure->height);
}

cairo_surface_t *rbp_figure_to_image(const RbpFigure *figure, double scale, GError **error) {
  cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)ceil(scale * figure->width),
                                                      (int)ceil(scale * figure->height));
  cairo_status_t status = paint(figure, image, scale, FALSE);
  cairo_surface_flush(image);
  if (!rbp_figure_check(status, error) || !rbp_figure_check(cairo_surface_status(image), error))
    g_clear_pointer(&image, cairo_surface_destroy);
  return image;
}

static cairo_status_t append_bytes(void *array, const unsigned char *data, unsigned int length) {
  g_byte_array_append(array, data, length);
  return CAIRO_STATUS_SUCCESS;
}

static gboolean write_png(const RbpFigure *figure, GByteArray *bytes, GError **error) {
  double scale = MIN(PNG_SCALE, MAX_PNG_SIDE / rbp_figure_side(figure));
  cairo_surface_t *image =
      rbp_figure_to_image(figure, MIN(scale, sqrt(MAX_PNG_PIXELS / (figure->width * figure->height))), error);
  gboolean ok =
      image && rbp_figure_check(cairo_surface_write_to_png_stream(image, append_bytes, bytes), error);
  cairo_surface_destroy(image);
  return ok;
}

gboolean rbp_figure_finish(cairo_surface_t *document, gboolean ok, GError **error) {
  cairo_surface_finish(document);
  ok = ok && rbp_figure_check(cairo_surface_status(document), error);
  cairo_surface_destroy(document);
  return ok;
}

/* Collected text lies above all else and is not clipped, which suits charts but not the numbers on a canvas.
 */
static gboolean has_only_charts(const RbpFigure *figure) {
  for (guint i = 0; i < figure->items->len; i++)
    if (!g_array_index(figure->items, Item, i).chart)
      return FALSE;
  return TRUE;
}

static void insert_text(GByteArray *svg, const GString *elements) {
  const char *start = (const char *)svg->data, *end = g_strrstr_len(start, svg->len, "</svg>");
  g_byte_array_set_size(svg, end ? (guint)(end - start) : svg->len);
  g_byte_array_append(svg, (const guint8 *)elements->str, elements->len);
  g_byte_array_append(svg, (const guint8 *)"</svg>\n", strlen("</svg>\n"));
}

static gboolean write_vector(const RbpFigure *figure, gboolean is_pdf, GByteArray *bytes, GError **error) {
  double scale = MIN(1, MAX_PAGE_SIDE / rbp_figure_side(figure));
  cairo_surface_t *page =
      (is_pdf ? cairo_pdf_surface_create_for_stream : cairo_svg_surface_create_for_stream)(
          append_bytes, bytes, scale * figure->width, scale * figure->height);
  g_autoptr(GString) text = g_string_new(NULL);
  if (!is_pdf && has_only_charts(figure))
    rbp_svg_text_collect(page, text);
  gboolean ok = rbp_figure_finish(page, rbp_figure_check(paint(figure, page, scale, TRUE), error), error);
  if (ok && text->len > 0)
    insert_text(bytes, text);
  return ok;
}

GBytes *rbp_figure_to_file(const RbpFigure *figure, const char *extension, GError **error) {
  g_autoptr(GByteArray) bytes = g_byte_array_new();
  gboolean ok = g_str_equal(extension, "png")
                    ? write_png(figure, bytes, error)
                    : write_vector(figure, g_str_equal(extension, "pdf"), bytes, error);
  return ok ? g_byte_array_free_to_bytes(g_steal_pointer(&bytes)) : NULL;
}

static gboolean add_page(cairo_surface_t *document, const RbpFigure *page, GError **error) {
  cairo_pdf_surface_set_size(document, page->scale * page->width, page->scale * page->height);
  cairo_status_t status = paint(page, document, page->scale, TRUE);
  cairo_surface_show_page(document);
  return rbp_figure_check(status, error);
}

GBytes *rbp_figures_to_pdf(RbpPageSource source, gpointer data, int count, GError **error) {
  g_autoptr(GByteArray) bytes = g_byte_array_new();
  cairo_surface_t *document = cairo_pdf_surface_create_for_stream(append_bytes, bytes, 1, 1);
  gboolean ok = TRUE;
  for (int index = 0; ok && index < count; index++) {
    g_autoptr(RbpFigure) page = source(data, index, error);
    ok = page && add_page(document, page, error);
  }
  return rbp_figure_finish(document, ok, error) ? g_byte_array_free_to_bytes(g_steal_pointer(&bytes)) : NULL;
}
