#include "formats/read.h"

#include "formats/decoder.h"
#include "formats/survey.h"
#include "model/error.h"
#include "model/scale.h"

#include <glib/gi18n-lib.h>

typedef struct {
  const char *name;
  gboolean (*matches)(const RbpSource *source);
  RbpRaster *(*decode)(const RbpSource *source, GError **error);
} Format;

static const Format formats[] = {
    {"PNG", rbp_png_matches, rbp_png_decode},
    {"Netpbm", rbp_pnm_matches, rbp_pnm_decode},
    {"text matrix", rbp_matrix_matches, rbp_matrix_decode}, /* last, since it takes any text */
};

static const Format *recognise(const RbpSource *source, GError **error) {
  for (gsize i = 0; i < G_N_ELEMENTS(formats); i++)
    if (formats[i].matches(source))
      return &formats[i];
  rbp_fail(error, RBP_ERROR_INPUT, _("the format is unknown. Save the mask as PNG"));
  return NULL;
}

static gboolean holds_only_a_mask(const RbpRaster *raster) {
  RbpSurvey survey = rbp_survey(raster);
  gboolean is_plain = survey.low == 0 || survey.low == survey.high;
  return raster->kind != RBP_RASTER_COLOUR && raster->kind != RBP_RASTER_DRAWING && !raster->alpha &&
         !raster->has_extras && survey.is_binary && is_plain &&
         (survey.high <= 1 || survey.high == raster->maximum);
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
  if (!mask)
    return NULL;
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
