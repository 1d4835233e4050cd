#include "formats/read.h"

#include "formats/decoder.h"
#include "formats/survey.h"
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
    {"AutoCAD Binary DXF", N_("this is a binary DXF file. Save it as ASCII DXF")},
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

RbpReading *rbp_read_mask(GBytes *contents, const RbpReadOptions *options, GError **error) {
  g_autoptr(RbpReading) reading = rbp_reading_new();
  RbpSource source = {g_bytes_get_data(contents, NULL), g_bytes_get_size(contents), options,
                      reading->warnings, reading->layers};
  const Format *format = recognise(&source, error);
  g_autoptr(RbpRaster) raster = format ? format->decode(&source, error) : NULL;
  g_autoptr(RbpMask) mask = raster ? rbp_shape_choose(raster, options, &reading->shape, error) : NULL;
  if (!mask) {
    add_warnings_to(error, reading->warnings);
    return NULL;
  }
  if (options->layer && raster->kind != RBP_RASTER_DRAWING)
    rbp_source_warn(&source, _("only a DXF drawing has layers, so the choice of one is ignored"));
  reading->format = format->name;
  reading->full_width = mask->width;
  reading->full_height = mask->height;
  reading->mask = options->max_size > 0 ? rbp_mask_fit(mask, options->max_size) : rbp_mask_ref(mask);
  reading->is_whole = reading->mask == mask && holds_only_a_mask(raster);
  return g_steal_pointer(&reading);
}

void rbp_reading_free(RbpReading *reading) {
  g_clear_pointer(&reading->mask, rbp_mask_unref);
  g_free(reading->shape.description);
  g_ptr_array_unref(reading->warnings);
  g_ptr_array_unref(reading->layers);
  g_free(reading);
}
