#include "io/mask/thin-check.h"

#include "io/shape/samples.h"
#include "io/thin/thin-warning.h"

#define MAX_DISAGREEMENT                                                                                     \
  0.25 /* of the frame: beyond it, a finer rendering got another rule for its shape                          \
        */

typedef struct {
  const RbpDecoder *decoder;
  const RbpSource *source;
  const RbpChosenShape *shape;
} File;

RbpMask *rbp_chosen_shape_mask(const RbpChosenShape *shape, const RbpReadOptions *options) {
  const RbpRaster *raster = shape->raster;
  g_autoptr(RbpSamples) samples = raster->samples > 0 && options->scaling != RBP_SCALING_HALF
                                      ? rbp_samples_new(raster, shape->pixels, shape->report)
                                      : NULL;
  g_autofree guint8 *strict = samples ? rbp_samples_choose(samples, options->scaling) : NULL;
  return rbp_pixel_buffer_scale(
      (RbpPixelBuffer){raster->width, raster->height, raster->origin, strict ? strict : shape->pixels},
      rbp_raster_regrid(raster, options), options->scaling);
}

static RbpThinParts find_in_samples(const RbpChosenShape *shape, const RbpMask *mask) {
  const RbpRaster *raster = shape->raster;
  g_autoptr(RbpSamples) samples = rbp_samples_new(raster, shape->pixels, shape->report);
  g_autofree guint8 *shares = rbp_samples_shares(samples);
  RbpPixelBuffer buffer = {raster->width, raster->height, raster->origin, shares};
  RbpGeometry geometry = rbp_geometry_of_pixels(&buffer, TRUE);
  return rbp_thin_parts_find(&geometry, mask, rbp_affine_scaling(raster->samples, raster->samples));
}

static RbpThinParts find_in_finer(const RbpRaster *finer, const RbpMask *mask,
                                  const RbpReadOptions *options) {
  g_auto(RbpSurvey) survey = rbp_survey(finer);
  g_auto(RbpShapeReport) report = {0};
  g_autofree guint8 *pixels = rbp_shape_choose(&survey, options, &report, NULL, NULL);
  gsize differing = 0, step = finer->samples;
  for (int y = 0; pixels && y < mask->height; y++)
    for (int x = 0; x < mask->width; x++)
      differing +=
          pixels[(y * step + step / 2) * finer->width + x * step + step / 2] != rbp_mask_row(mask, y)[x];
  if (!pixels || (double)differing > MAX_DISAGREEMENT * (double)rbp_mask_size(mask))
    return (RbpThinParts){0};
  return find_in_samples(&(RbpChosenShape){finer, pixels, &report}, mask);
}

/* The outlines are the shape, unless an option chose other pixels. */
static gboolean has_outlines(const RbpRaster *raster, const RbpReadOptions *options) {
  return raster->geometry.visit && (options->labels ? raster->kind == RBP_RASTER_REGIONS
                                                    : options->shape == RBP_SHAPE_AUTO &&
                                                          (!options->has_threshold || raster->has_scores));
}

static RbpThinParts find(const RbpChosenShape *shape, const RbpMask *mask, const RbpReadOptions *options) {
  const RbpRaster *raster = shape->raster;
  RbpAffine to_raster = rbp_raster_regrid(raster, options).to_old;
  if (raster->samples > 0)
    return raster->finer ? find_in_finer(raster->finer, mask, options) : find_in_samples(shape, mask);
  if (has_outlines(raster, options))
    return rbp_thin_parts_find(&raster->geometry, mask, to_raster);
  if (mask->width == raster->width && mask->height == raster->height)
    return (RbpThinParts){0};
  RbpPixelBuffer buffer = {raster->width, raster->height, raster->origin, shape->pixels};
  RbpGeometry geometry = rbp_geometry_of_pixels(&buffer, FALSE);
  return rbp_thin_parts_find(&geometry, mask, to_raster);
}

static RbpReadOptions options_at(const File *file, int max_size) {
  RbpReadOptions options = *file->source->options;
  options.max_size = max_size;
  return options;
}

static gboolean probe_by_scaling(gconstpointer data, int max_size, RbpThinParts *found) {
  const File *file = data;
  RbpReadOptions options = options_at(file, max_size);
  g_autoptr(RbpMask) mask = rbp_chosen_shape_mask(file->shape, &options);
  *found = find(file->shape, mask, &options);
  return TRUE;
}

static gboolean probe_by_drawing(gconstpointer data, int max_size, RbpThinParts *found) {
  const File *file = data;
  RbpReadOptions options = options_at(file, max_size);
  g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free),
                       layers = g_ptr_array_new_with_free_func(g_free);
  RbpSource source = {file->source->data, file->source->size, &options, warnings, layers, &(int){0}};
  g_autoptr(RbpRaster) raster = file->decoder->decode(&source, NULL);
  if (!raster)
    return FALSE;
  g_auto(RbpSurvey) survey = rbp_survey(raster);
  g_auto(RbpShapeReport) report = {0};
  g_autofree guint8 *pixels = rbp_shape_choose(&survey, &options, &report, NULL, NULL);
  return pixels &&
         probe_by_scaling(&(File){file->decoder, &source, &(RbpChosenShape){raster, pixels, &report}},
                          max_size, found);
}

char *rbp_check_thin_parts(const RbpDecoder *decoder, const RbpSource *source, const RbpChosenShape *shape,
                           const RbpMask *mask) {
  const RbpRaster *raster = shape->raster;
  RbpThinParts found = find(shape, mask, source->options);
  gboolean is_cad = raster->kind == RBP_RASTER_DRAWING, is_drawn = is_cad || raster->samples > 0;
  RbpThinSource thin = {is_drawn ? probe_by_drawing : probe_by_scaling, &(File){decoder, source, shape},
                        is_drawn ? 0 : MAX(raster->width, raster->height), is_cad};
  return rbp_thin_warning(&found, mask, &thin);
}
