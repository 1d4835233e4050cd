/* SVG through librsvg, at 96 pixels an inch. That library takes longer to load than a small mask takes to
 * solve, so it is loaded only when it is needed.
 *
 * - On a transparent background, a white fill over a fill of one dark colour is a hole. As a guess, white
 *   is also left out over a light colour or as a page, and is kept amid several colours.
 * - "--shape nonzero", and so a zone, takes black paint on a transparent background if there is no other.
 * - A drawing under 4 units long that is not whole pixels, or is the unit square, is drawn 256 pixels
 *   long, with a warning.
 * - A size that is not whole pixels is rounded. The drawing is fitted into the middle of that, and the
 *   source's transform says how.
 * - A warning names the first linked file, and another says if the lines are too thin to draw.
 * - Under --inside or --cover, an outline may be missed by one sample. That is 1/32 pixel up to 64 × 64
 *   pixels, 1/8 up to 256 × 256, 1/4 up to 3 million pixels, 1/2 up to 12 million, and then a whole one. */
#include "io/files/plain-text.h"
#include "io/formats/images/svg-paint.h"
#include "io/raster/decoder.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <gmodule.h>
#include <librsvg/rsvg.h>
#include <math.h>
#include <string.h>

#define DPI 96
#define SNIFFED_BYTES 512
#define MAX_CAIRO_SIDE 32767
#define TINY_SIDE 4    /* a drawing below this size is in units that are not meant as pixels */
#define USUAL_SIZE 256 /* at which such a drawing is read */

/* A pixel is drawn as several samples to learn whether all or any of it is inside, and to find thin parts.
 * Their number a side is a power of two, and is as high as these totals allow. */
#define MAX_SAMPLES 32
#define SAMPLES_FOR_THIN_PARTS (1 << 20)
#define SAMPLES_FOR_RULES (1 << 22)
#define MIN_SAMPLES_FOR_RULES 4 /* unless that is more than an image may have */

/* Lets each fill show what lies under it. */
#define TRANSLUCENT_FILLS "* { fill-opacity: 0.5 !important; stroke: none !important; }"

/* The target of an image or a copy that is in another file. The first branch passes over comments. */
#define LINK_PATTERN                                                                                         \
  "<!--.*?(?:-->|$)(*SKIP)(*FAIL)|<(?:\\w+:)?(?:image|use|feImage)(?=\\s)[^<>]*?[\\s:]href\\s*=\\s*[\"']"    \
  "\\s*+(?!data:|#)([^\"']+)"

typedef struct {
  __typeof__(rsvg_handle_new_from_data) *new_from_data;
  __typeof__(rsvg_handle_set_dpi) *set_dpi;
  __typeof__(rsvg_handle_get_intrinsic_size_in_pixels) *get_intrinsic_size_in_pixels;
  __typeof__(rsvg_handle_get_intrinsic_dimensions) *get_intrinsic_dimensions;
  __typeof__(rsvg_handle_get_geometry_for_layer) *get_geometry_for_layer;
  __typeof__(rsvg_handle_render_document) *render_document;
  __typeof__(rsvg_handle_set_stylesheet) *set_stylesheet;
} Library;

/* A parsed file. */
typedef struct {
  Library rsvg;
  const RbpSource *source;
  RsvgHandle *handle;
  RsvgHandle
      *translucent; /* the same with TRANSLUCENT_FILLS, once that is needed; a style cannot be undone */
  RsvgRectangle frame;
  gboolean stretches; /* what it draws is scaled to the frame that it is given */
} Drawing;

#define FIND(module, library, name)                                                                          \
  g_module_symbol(module, "rsvg_handle_" #name, (gpointer *)&(library)->name)

static gboolean load(Library *rsvg, GError **error) {
  static const char *const names[] = {"librsvg-2.so.2", "librsvg-2.2.dylib"};
  GModule *module = NULL; /* never closed, as it registers types */
  for (gsize i = 0; !module && i < G_N_ELEMENTS(names); i++)
    module = g_module_open(names[i], G_MODULE_BIND_LAZY | G_MODULE_BIND_LOCAL);
  if (module && FIND(module, rsvg, new_from_data) && FIND(module, rsvg, set_dpi) &&
      FIND(module, rsvg, get_intrinsic_size_in_pixels) && FIND(module, rsvg, get_intrinsic_dimensions) &&
      FIND(module, rsvg, get_geometry_for_layer) && FIND(module, rsvg, render_document) &&
      FIND(module, rsvg, set_stylesheet))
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
static void find_frame(Drawing *drawing) {
  const Library *rsvg = &drawing->rsvg;
  RsvgHandle *handle = drawing->handle;
  RsvgRectangle frame = {0}, box = {0};
  gboolean has_box = FALSE,
           has_size = rsvg->get_intrinsic_size_in_pixels(handle, &frame.width, &frame.height);
  if (!has_size) {
    rsvg->get_intrinsic_dimensions(handle, NULL, NULL, NULL, NULL, &has_box, &box);
    if (!has_box)
      rsvg->get_geometry_for_layer(handle, NULL, &(RsvgRectangle){0, 0, 1, 1}, &box, NULL, NULL);
    frame = (RsvgRectangle){0, 0, box.width + (has_box ? 0 : box.x), box.height + (has_box ? 0 : box.y)};
  }
  drawing->frame = (RsvgRectangle){0, 0, fmin(frame.width, G_MAXINT), fmin(frame.height, G_MAXINT)};
  drawing->stretches = has_size || has_box;
}

/* A drawing of a few whole pixels, such as 3 × 2, is not tiny. The unit square is. */
static gboolean is_tiny(RsvgRectangle frame) {
  double longest = MAX(frame.width, frame.height);
  return longest <= 1 ||
         (longest < TINY_SIDE && (frame.width != round(frame.width) || frame.height != round(frame.height)));
}

static const guint32 *pixels_of(cairo_surface_t *surface) {
  return (const void *)cairo_image_surface_get_data(surface); /* its rows have no padding */
}

static void copy_pixels(RbpRaster *raster, const guint32 *pixels) {
  for (gsize i = 0; i < rbp_raster_size(raster); i++) {
    guint32 alpha = pixels[i] >> 24, channels[3];
    rbp_raster_set_alpha(raster, i, alpha);
    if (alpha == 0 || (pixels[i] & 0xFFFFFF) == 0) /* a new raster is black already */
      continue;
    for (int channel = 0; channel < 3; channel++)
      channels[channel] = MIN(255, ((pixels[i] >> (16 - 8 * channel) & 0xFF) * 255 + alpha / 2) / alpha);
    rbp_raster_set_colour(raster, i, channels[0], channels[1], channels[2]);
  }
}

static cairo_surface_t *render(const Drawing *drawing, RsvgHandle *handle, const RbpRaster *raster,
                               GError **error) {
  g_autoptr(GError) cause = NULL;
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, raster->width, raster->height);
  cairo_t *cr = cairo_create(surface);
  RbpAffine m = raster->origin.to_source;
  cairo_scale(cr, 1 / m.a, 1 / m.e);
  cairo_translate(cr, -m.c, -m.f);
  cairo_status_t status = cairo_status(cr);
  gboolean is_drawn =
      status == CAIRO_STATUS_SUCCESS && drawing->rsvg.render_document(handle, cr, &drawing->frame, &cause);
  cairo_surface_flush(surface);
  cairo_destroy(cr);
  if (is_drawn)
    return surface;
  cairo_surface_destroy(surface);
  rbp_fail_damaged("SVG", cause ? cause->message : cairo_status_to_string(status), error);
  return NULL;
}

static RsvgHandle *parse(const Drawing *drawing, const char *style, GError **error) {
  RsvgHandle *handle = drawing->rsvg.new_from_data(drawing->source->data, drawing->source->size, error);
  if (handle)
    drawing->rsvg.set_dpi(handle, DPI);
  if (handle && style)
    drawing->rsvg.set_stylesheet(handle, (const guint8 *)style, strlen(style), NULL);
  return handle;
}

static void drawing_clear(Drawing *drawing) {
  g_clear_object(&drawing->handle);
  g_clear_object(&drawing->translucent);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Drawing, drawing_clear)

/* With @finds_holes, a drawing that has white parts is drawn a second time to see what they cover. */
static gboolean draw(Drawing *drawing, gboolean finds_holes, RbpRaster *raster, GError **error) {
  cairo_surface_t *surface = render(drawing, drawing->handle, raster, error);
  if (!surface)
    return FALSE;
  copy_pixels(raster, pixels_of(surface));
  gboolean has_white = finds_holes && rbp_svg_has_white_parts(raster, pixels_of(surface));
  cairo_surface_destroy(surface);
  if (has_white && !drawing->translucent)
    drawing->translucent = parse(drawing, TRANSLUCENT_FILLS, NULL);
  if (!has_white || !drawing->translucent)
    return TRUE;
  surface = render(drawing, drawing->translucent, raster, error);
  if (!surface)
    return FALSE;
  rbp_svg_clear_white(raster, pixels_of(surface));
  cairo_surface_destroy(surface);
  return TRUE;
}

/* librsvg loads no other file, since it is not told where this one is. */
static gboolean warn_of_link(const RbpSource *source) {
  const char *text = (const char *)source->data;
  if (!g_strstr_len(text, (gssize)source->size, "href"))
    return FALSE;
  g_autoptr(GRegex) regex = g_regex_new(LINK_PATTERN, G_REGEX_RAW | G_REGEX_DOTALL, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;
  if (!g_regex_match_full(regex, text, (gssize)source->size, 0, 0, &match, NULL))
    return FALSE;
  g_autofree char *target = g_match_info_fetch(match, 1), *excerpt = rbp_excerpt(target, strlen(target));
  rbp_source_warn(source, _("the linked file “%s” is left out. Embed it in the drawing, or open it instead"),
                  excerpt);
  return TRUE;
}

static void check_content(const RbpSource *source, RbpRaster *raster) {
  const char *text = (const char *)source->data;
  gssize size = (gssize)source->size;
  gboolean has_link = warn_of_link(source), has_lines = g_strstr_len(text, size, "stroke") != NULL;
  raster->has_strokes =
      has_lines && (g_strstr_len(text, size, "fill=\"none") || g_strstr_len(text, size, "fill='none") ||
                    g_strstr_len(text, size, "fill:none") || g_strstr_len(text, size, "fill: none"));
  if (has_lines && !has_link && rbp_svg_is_hairlines(raster))
    rbp_source_warn(source, _("its lines are too thin to cover a pixel, and have no fill. Fill the outlines, "
                              "or widen the lines"));
}

/* The drawing is made as large as fits into its frame's size in whole pixels, and lies in the middle. */
static RbpRegrid grid_at_own_size(Drawing *drawing) {
  RsvgRectangle frame = drawing->frame,
                whole = {0, 0, MAX(1, round(frame.width)), MAX(1, round(frame.height))};
  if (!drawing->stretches)
    frame = drawing->frame = whole;
  double pixel = MAX(frame.width / whole.width, frame.height / whole.height);
  return (RbpRegrid){(int)whole.width,
                     (int)whole.height,
                     {pixel, 0, (frame.width - pixel * whole.width) / 2, 0, pixel,
                      (frame.height - pixel * whole.height) / 2}};
}

/* The mask's pixels, laid over the drawing. */
static RbpRegrid choose_grid(const RbpSource *source, Drawing *drawing) {
  RsvgRectangle frame = drawing->frame;
  int size = source->options->max_size;
  if (size == 0 && !is_tiny(frame))
    return grid_at_own_size(drawing);
  if (size == 0)
    rbp_source_warn(
        source,
        _("it measures only %g × %g, so it is drawn %d pixels long. Choose another size with --max-size"),
        frame.width, frame.height, USUAL_SIZE);
  double scale = (size > 0 ? size : USUAL_SIZE) / MAX(frame.width, frame.height);
  int width = (int)MAX(1, round(scale * frame.width)), height = (int)MAX(1, round(scale * frame.height));
  RbpRegrid grid = {width, height, rbp_affine_scaling(frame.width / width, frame.height / height)};
  return rbp_regrid_squared(grid, 1, source->options->fitting);
}

/* As many samples a side as @total allows, up to @most. */
static int samples_within(RbpRegrid grid, double total, int most) {
  int samples = most;
  while (samples > 1 && ((double)grid.width * grid.height * samples * samples > total ||
                         MAX(grid.width, grid.height) * samples > MAX_CAIRO_SIDE))
    samples /= 2;
  return samples;
}

static RbpRaster *rasterise(const RbpSource *source, Drawing *drawing, RbpRegrid grid, int samples,
                            GError **error) {
  const RbpReadOptions *options = source->options;
  g_autoptr(RbpRaster) raster = rbp_raster_new(&(RbpReadOptions){.max_size = MAX(grid.width, grid.height)},
                                               (gint64)grid.width * samples, (gint64)grid.height * samples,
                                               RBP_RASTER_GREY, 255, error);
  if (!raster)
    return NULL;
  raster->samples = samples;
  raster->origin =
      rbp_origin_through(rbp_origin_of_image(drawing->frame.width, drawing->frame.height),
                         rbp_affine_after(grid.to_old, rbp_affine_scaling(1.0 / samples, 1.0 / samples)));
  gboolean is_automatic = options->shape == RBP_SHAPE_AUTO && !options->labels && !options->has_threshold;
  return draw(drawing, is_automatic, raster, error) ? g_steal_pointer(&raster) : NULL;
}

static RbpRaster *read_drawing(const RbpSource *source, Drawing *drawing, GError **error) {
  const RbpReadOptions *options = source->options;
  RbpRegrid grid = choose_grid(source, drawing);
  if (!rbp_raster_check_size(options, grid.width, grid.height, error))
    return NULL;
  gboolean is_strict = options->scaling != RBP_SCALING_HALF;
  int samples = is_strict ? MAX(samples_within(grid, SAMPLES_FOR_RULES, MAX_SAMPLES),
                                samples_within(grid, RBP_MAX_SOURCE_PIXELS / 2.0, MIN_SAMPLES_FOR_RULES))
                          : samples_within(grid, SAMPLES_FOR_THIN_PARTS, MAX_SAMPLES);
  RbpRaster *raster = rasterise(source, drawing, grid, is_strict ? samples : 1, error);
  if (!raster)
    return NULL;
  check_content(source, raster);
  if (!is_strict && samples > 1 && !options->without_thin_parts)
    raster->finer = rasterise(source, drawing, grid, samples, NULL);
  return raster;
}

static RbpRaster *decode(const RbpSource *source, GError **error) {
  g_auto(Drawing) drawing = {.source = source};
  g_autoptr(GError) cause = NULL;
  if (!load(&drawing.rsvg, error))
    return NULL;
  drawing.handle = parse(&drawing, NULL, &cause);
  if (drawing.handle)
    find_frame(&drawing);
  if (drawing.frame.width > 0 && drawing.frame.height > 0)
    return read_drawing(source, &drawing, error);
  rbp_fail_damaged("SVG", cause ? g_strchomp(cause->message) : _("it holds no image"), error);
  return NULL;
}

const RbpDecoder rbp_svg_decoder = {"SVG", .matches = matches, .decode = decode, .is_scalable = TRUE,
                                    .has_outlines = TRUE};
