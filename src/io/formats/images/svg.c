/* SVG through librsvg, at 96 pixels an inch. That library takes longer to load than a small mask takes to
 * solve, so it is loaded only when it is needed. */
#include "io/files/plain-text.h"
#include "io/raster/decoder.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <gmodule.h>
#include <librsvg/rsvg.h>
#include <math.h>
#include <string.h>

#define LIBRARY "librsvg-2.so.2"
#define DPI 96
#define SNIFFED_BYTES 512
#define MAX_CAIRO_SIDE 32767
#define OVERSAMPLING 4 /* for a scaling that must know whether a pixel is wholly inside */

typedef struct {
  __typeof__(rsvg_handle_new_from_data) *new_from_data;
  __typeof__(rsvg_handle_set_dpi) *set_dpi;
  __typeof__(rsvg_handle_get_intrinsic_size_in_pixels) *get_intrinsic_size_in_pixels;
  __typeof__(rsvg_handle_get_intrinsic_dimensions) *get_intrinsic_dimensions;
  __typeof__(rsvg_handle_get_geometry_for_layer) *get_geometry_for_layer;
  __typeof__(rsvg_handle_render_document) *render_document;
} Library;

#define FIND(module, library, name)                                                                          \
  g_module_symbol(module, "rsvg_handle_" #name, (gpointer *)&(library)->name)

static gboolean load(Library *rsvg, GError **error) {
  GModule *module = g_module_open(LIBRARY, G_MODULE_BIND_LAZY |
                                               G_MODULE_BIND_LOCAL); /* never closed, as it registers types */
  if (module && FIND(module, rsvg, new_from_data) && FIND(module, rsvg, set_dpi) &&
      FIND(module, rsvg, get_intrinsic_size_in_pixels) && FIND(module, rsvg, get_intrinsic_dimensions) &&
      FIND(module, rsvg, get_geometry_for_layer) && FIND(module, rsvg, render_document))
    return TRUE;
  rbp_fail(error, RBP_ERROR_INPUT, _("SVG needs librsvg 2.52 or later. Install it, or save the mask as PNG"));
  return FALSE;
}

/* Any amount of comments and declarations may come before the root. */
static gboolean matches(const RbpSource *source) {
  g_autofree char *start = rbp_source_opening(source, SNIFFED_BYTES);
  g_autofree char *text = start && *start == '<' ? rbp_plain_text(source->data, source->size, NULL) : NULL;
  return text && (strstr(text, "<svg") || strstr(text, ":svg"));
}

/* Its width and height; else its view box; else the extent of what it draws. */
static RsvgRectangle own_frame(const Library *rsvg, RsvgHandle *handle) {
  RsvgRectangle frame = {0}, box = {0};
  gboolean has_box = FALSE;
  if (!rsvg->get_intrinsic_size_in_pixels(handle, &frame.width, &frame.height)) {
    rsvg->get_intrinsic_dimensions(handle, NULL, NULL, NULL, NULL, &has_box, &box);
    if (!has_box)
      rsvg->get_geometry_for_layer(handle, NULL, &(RsvgRectangle){0, 0, 1, 1}, &box, NULL, NULL);
    frame = (RsvgRectangle){0, 0, box.width + (has_box ? 0 : box.x), box.height + (has_box ? 0 : box.y)};
  }
  return (RsvgRectangle){0, 0, round(fmin(frame.width, G_MAXINT)), round(fmin(frame.height, G_MAXINT))};
}

static void copy_pixels(RbpRaster *raster, cairo_surface_t *surface) {
  const guint32 *pixels = (const void *)cairo_image_surface_get_data(surface); /* its rows have no padding */
  for (gsize i = 0; i < rbp_raster_size(raster); i++) {
    guint32 alpha = pixels[i] >> 24, channels[3];
    for (int channel = 0; channel < 3; channel++)
      channels[channel] =
          alpha ? MIN(255, ((pixels[i] >> (16 - 8 * channel) & 0xFF) * 255 + alpha / 2) / alpha) : 0;
    rbp_raster_set_colour(raster, i, channels[0], channels[1], channels[2]);
    rbp_raster_set_alpha(raster, i, alpha);
  }
}

static gboolean draw(const Library *rsvg, RsvgHandle *handle, RsvgRectangle frame, RbpRaster *raster,
                     GError **error) {
  g_autoptr(GError) cause = NULL;
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, raster->width, raster->height);
  cairo_t *cr = cairo_create(surface);
  cairo_scale(cr, raster->width / frame.width, raster->height / frame.height);
  cairo_status_t status = cairo_status(cr);
  gboolean is_drawn = status == CAIRO_STATUS_SUCCESS && rsvg->render_document(handle, cr, &frame, &cause);
  cairo_surface_flush(surface);
  if (is_drawn)
    copy_pixels(raster, surface);
  cairo_destroy(cr);
  cairo_surface_destroy(surface);
  return is_drawn || rbp_fail_damaged("SVG", cause ? cause->message : cairo_status_to_string(status), error);
}

static double scale_for(RsvgRectangle frame, const RbpReadOptions *options) {
  double longest = MAX(frame.width, frame.height),
         scale = options->max_size > 0 ? options->max_size / longest : 1;
  if (options->max_size == 0 || options->scaling == RBP_SCALING_HALF)
    return scale;
  double most = MIN(MAX_CAIRO_SIDE / longest, sqrt(RBP_MAX_SOURCE_PIXELS / 2.0 / frame.width / frame.height));
  return MAX(scale, MIN(MAX(OVERSAMPLING * scale, 1), most));
}

static RbpRaster *decode(const RbpSource *source, GError **error) {
  Library rsvg = {0};
  g_autoptr(GError) cause = NULL;
  if (!load(&rsvg, error))
    return NULL;
  g_autoptr(GObject) object = (GObject *)rsvg.new_from_data(source->data, source->size, &cause);
  RsvgHandle *handle = (RsvgHandle *)object;
  if (handle)
    rsvg.set_dpi(handle, DPI);
  RsvgRectangle frame = handle ? own_frame(&rsvg, handle) : (RsvgRectangle){0};
  if (!(frame.width >= 1 && frame.height >= 1)) {
    rbp_fail_damaged("SVG", cause ? g_strchomp(cause->message) : _("it holds no image"), error);
    return NULL;
  }
  double scale = scale_for(frame, source->options);
  g_autoptr(RbpRaster) raster =
      rbp_raster_new(source->options, MAX(1, llround(scale * frame.width)),
                     MAX(1, llround(scale * frame.height)), RBP_RASTER_GREY, 255, error);
  if (!raster || !draw(&rsvg, handle, frame, raster, error))
    return NULL;
  const char *text = (const char *)source->data;
  gssize size = (gssize)source->size;
  raster->origin =
      rbp_origin_through(rbp_origin_of_image(frame.width, frame.height),
                         (RbpAffine){.a = frame.width / raster->width, .e = frame.height / raster->height});
  raster->has_strokes = g_strstr_len(text, size, "stroke") &&
                        (g_strstr_len(text, size, "fill=\"none") || g_strstr_len(text, size, "fill='none") ||
                         g_strstr_len(text, size, "fill:none") || g_strstr_len(text, size, "fill: none"));
  return g_steal_pointer(&raster);
}

const RbpDecoder rbp_svg_decoder = {"SVG", .matches = matches, .decode = decode, .is_scalable = TRUE};
