#include "formats/read.h"

#include "formats/decoder.h"
#include "formats/shape/survey.h"
#include "model/error.h"
#include "model/scale.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define MAX_WARNINGS_IN_ERROR 3

typedef struct {
  const char *name;
  gboolean (*matches)(const RbpSource *source);
  RbpRaster *(*decode)(const RbpSource *source, GError **error);
} Format;

static const Format formats[] = {
    {"PNG", rbp_png_matches, rbp_png_decode},
    {"Netpbm", rbp_pnm_matches, rbp_pnm_decode},
    {"GIF", rbp_gif_matches, rbp_gif_decode},
    {"BMP", rbp_bmp_matches, rbp_bmp_decode},
    {"JPEG", rbp_jpeg_matches, rbp_jpeg_decode},
    {"TIFF", rbp_tiff_matches, rbp_tiff_decode},
    {"NumPy", rbp_npy_matches, rbp_npy_decode},
    {"SVG", rbp_svg_matches, rbp_svg_decode},
    {"DXF", rbp_dxf_matches, rbp_dxf_decode},
    {"text matrix", rbp_matrix_matches, rbp_matrix_decode}, /* last, since it takes any text */
};

/* Files that people may well try, each with its way out. */
static const struct {
  const char *start, *advice;
} near_misses[] = {
    {"PK\3\4", N_("this is a ZIP archive, such as a .npz or a spreadsheet. Save one array as .npy or CSV")},
    {"MATLAB ", N_("this is a MATLAB workspace. Save the mask with imwrite or writematrix")},
    {"AC10", N_("this is a DWG drawing. Save it as ASCII DXF")},
    {"%PDF", N_("this is a PDF document. Export the mask as PNG or SVG")},
    {"\x1F\x8B", N_("this file is compressed with gzip. Unpack it first")},
};

static const Format *recognise(const RbpSource *source, GError **error) {
  for (gsize i = 0; i < G_N_ELEMENTS(near_misses); i++)
    if (rbp_source_starts_with(source, near_misses[i].start, strlen(near_misses[i].start))) {
      rbp_fail(error, RBP_ERROR_INPUT, "%s", _(near_misses[i].advice));
      return NULL;
    }
  for (gsize i = 0; i < G_N_ELEMENTS(formats); i++)
    if (formats[i].matches(source))
      return &formats[i];
  rbp_fail(error, RBP_ERROR_INPUT,
           _("the format is unknown. Save the mask as PNG, Netpbm, GIF, BMP, JPEG, TIFF, SVG, NumPy, DXF or "
             "a text matrix"));
  return NULL;
}

static gboolean holds_only_a_mask(const RbpRaster *raster) {
  RbpSurvey survey = rbp_survey(raster);
  gboolean is_plain = survey.low == 0 || survey.low == survey.high;
  return raster->kind != RBP_RASTER_COLOUR && raster->kind != RBP_RASTER_DRAWING && !raster->alpha &&
         !raster->has_extras && survey.is_binary && is_plain &&
         (survey.high <= 1 || survey.high == raster->maximum);
}

/* They may be the cause, as with a drawing whose one outline does not close. */
static void add_warnings_to(GError **error, const GPtrArray *warnings) {
  for (guint i = MIN(warnings->len, MAX_WARNINGS_IN_ERROR); i > 0; i--)
    g_prefix_error(error, "%s; ", (const char *)warnings->pdata[i - 1]);
}

RbpReading *rbp_reading_new(void) {
  RbpReading *reading = g_new0(RbpReading, 1);
  reading->warnings = g_ptr_array_new_with_free_func(g_free);
  reading->layers = g_ptr_array_new_with_free_func(g_free);
  return reading;
}

/* As it is to be seen. Orientations 5 to 8 swap the axes. */
static RbpMask *oriented(const RbpMask *stored, int orientation) {
  int turn = (orientation - 1) % 4;
  gboolean swaps = orientation > 4, flips_across = turn == 1 || turn == 2, flips_down = turn >= 2;
  RbpMask *mask =
      rbp_mask_new(swaps ? stored->height : stored->width, swaps ? stored->width : stored->height);
  RbpAffine flip = {flips_across ? -1 : 1,    0, flips_across * mask->width, 0, flips_down ? -1 : 1,
                    flips_down * mask->height};
  mask->origin = rbp_origin_through(
      rbp_origin_through(stored->origin, (RbpAffine){!swaps, swaps, 0, swaps, !swaps, 0}), flip);
  for (int y = 0; y < mask->height; y++)
    for (int x = 0; x < mask->width; x++) {
      int across = flips_across ? mask->width - 1 - x : x, down = flips_down ? mask->height - 1 - y : y;
      mask->pixels[(gsize)y * mask->width + x] =
          rbp_mask_row(stored, swaps ? across : down)[swaps ? down : across];
    }
  return mask;
}

static RbpMask *mask_of(const RbpRaster *raster, const guint8 *pixels, const RbpReadOptions *options) {
  int width = raster->width, height = raster->height;
  rbp_size_fit(&width, &height, options->max_size);
  g_autoptr(RbpMask) mask = rbp_plane_scale((RbpPlane){raster->width, raster->height, raster->origin, pixels},
                                            width, height, options->scaling);
  return raster->orientation > 1 ? oriented(mask, raster->orientation) : g_steal_pointer(&mask);
}

RbpReading *rbp_read_mask(GBytes *contents, const RbpReadOptions *options, GError **error) {
  g_autoptr(RbpReading) reading = rbp_reading_new();
  RbpSource source = {g_bytes_get_data(contents, NULL),
                      g_bytes_get_size(contents),
                      options,
                      reading->warnings,
                      reading->layers,
                      &reading->pages};
  const Format *format = recognise(&source, error);
  g_autoptr(RbpRaster) raster = format ? format->decode(&source, error) : NULL;
  g_autofree guint8 *pixels = raster ? rbp_shape_choose(raster, options, &reading->shape, error) : NULL;
  if (!pixels || (reading->pages == 0 && rbp_source_choose_page(&source, 1, error) < 0)) {
    add_warnings_to(error, reading->warnings);
    return NULL;
  }
  if (options->layers && raster->kind != RBP_RASTER_DRAWING)
    rbp_source_warn(&source, _("only a DXF drawing has layers, so the choice of one is ignored"));
  reading->format = format->name;
  reading->full_width = raster->orientation > 4 ? raster->height : raster->width;
  reading->full_height = raster->orientation > 4 ? raster->width : raster->height;
  reading->mask = mask_of(raster, pixels, options);
  reading->is_whole = rbp_mask_size(reading->mask) == rbp_raster_size(raster) && reading->pages == 1 &&
                      holds_only_a_mask(raster);
  return g_steal_pointer(&reading);
}

void rbp_reading_free(RbpReading *reading) {
  g_clear_pointer(&reading->mask, rbp_mask_unref);
  g_free(reading->shape.description);
  g_ptr_array_unref(reading->warnings);
  g_ptr_array_unref(reading->layers);
  g_free(reading);
}
