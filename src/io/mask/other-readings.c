#include "io/mask/other-readings.h"

#include "io/raster/orientation.h"
#include "model/problem.h"

#include <string.h>

#define PICTURE_SIDE 96
#define MAX_LABELS_TRIED 4

typedef struct {
  const RbpSurvey *survey;
  GPtrArray *shapes; /* the pixels of each reading so far, eight to a byte */
  GPtrArray *likely;
  GPtrArray *on_border; /* less likely, since most of the border would be shape */
} Search;

void rbp_other_reading_free(gpointer reading) {
  RbpOtherReading *self = reading;
  g_free(self->label);
  g_free(self->option);
  g_free(self->description);
  rbp_mask_unref(self->picture);
  g_free(self);
}

/* Records the shape, unless all but a few pixels are as in one recorded before. */
static gboolean add_if_new(Search *search, const guint8 *pixels) {
  gsize size = rbp_raster_size(search->survey->raster), bytes = (size + 7) / 8, shape = 0;
  g_autofree guint8 *bits = g_malloc0(bytes);
  for (gsize i = 0; i < size; i++) {
    bits[i / 8] |= pixels[i] << i % 8;
    shape += pixels[i];
  }
  for (guint i = 0; i < search->shapes->len; i++) {
    const guint8 *earlier = search->shapes->pdata[i];
    gsize differences = 0;
    for (gsize j = 0; j < bytes; j++)
      differences += __builtin_popcount(bits[j] ^ earlier[j]);
    if (differences <= search->survey->few)
      return FALSE;
  }
  g_ptr_array_add(search->shapes, g_steal_pointer(&bits));
  return MIN(shape, size - shape) > search->survey->few;
}

static gboolean holds_border(const RbpRaster *raster, const guint8 *pixels) {
  int lead = 0;
  for (gsize i = 0; i < rbp_raster_size(raster); i = rbp_raster_next_on_border(raster, i))
    lead += pixels[i] ? 1 : -1;
  return lead > 0;
}

/* Overwrites @pixels. */
static RbpMask *draw_picture(const RbpRaster *raster, guint8 *pixels) {
  RbpRegrid scale = rbp_regrid_fit(raster->width, raster->height, PICTURE_SIDE, RBP_FITTING_STRETCH);
  for (gsize i = 0; i < rbp_raster_size(raster); i++)
    pixels[i] *= RBP_FULL_DEGREE;
  g_autoptr(RbpMask) picture = rbp_pixel_buffer_scale(
      (RbpPixelBuffer){raster->width, raster->height, raster->origin, pixels}, scale, RBP_SCALING_MEAN);
  return rbp_mask_oriented(picture, raster->orientation);
}

static void try_reading(Search *search, RbpShapeChoice shape, char *label) {
  g_auto(RbpShapeReport) report = {0};
  g_autofree guint8 *pixels =
      search->likely->len < RBP_MAX_OTHER_READINGS
          ? rbp_shape_choose(search->survey, &(RbpReadOptions){shape, .labels = label}, &report, NULL, NULL)
          : NULL;
  if (!pixels || !add_if_new(search, pixels))
    return;
  RbpOtherReading *reading = g_new(RbpOtherReading, 1);
  g_ptr_array_add(holds_border(search->survey->raster, pixels) ? search->on_border : search->likely, reading);
  *reading =
      (RbpOtherReading){shape, g_strdup(label),
                        label ? g_strdup_printf(*label == '#' ? "--label '%s'" : "--label %s", label)
                              : g_strconcat("--shape ", rbp_shape_names[shape], NULL),
                        g_steal_pointer(&report.description), draw_picture(search->survey->raster, pixels)};
}

void rbp_other_readings_find(GPtrArray *others, const RbpSurvey *survey, const guint8 *pixels,
                             const RbpShapeReport *report) {
  const RbpRaster *raster = survey->raster;
  if (raster->kind == RBP_RASTER_DRAWING)
    return;
  g_autoptr(GPtrArray) shapes = g_ptr_array_new_with_free_func(g_free),
                       on_border = g_ptr_array_new_with_free_func(rbp_other_reading_free);
  Search search = {survey, shapes, others, on_border};
  add_if_new(&search, pixels);
  if (report->has_margin)
    try_reading(&search, RBP_SHAPE_INNER, NULL);
  if (survey->has_gaps && raster->kind != RBP_RASTER_REGIONS)
    try_reading(&search, RBP_SHAPE_NONZERO, NULL);
  for (RbpShapeChoice shape = RBP_SHAPE_LIGHT; raster->kind != RBP_RASTER_REGIONS && shape <= RBP_SHAPE_ALPHA;
       shape++)
    try_reading(&search, shape, NULL);
  for (guint i = 0; i < MIN(survey->classes->len, MAX_LABELS_TRIED); i++) {
    const RbpClass *class = rbp_survey_class(survey, i);
    RbpLabel label = rbp_shape_label_at(raster, class->first);
    g_autofree char *text = rbp_labels_format(&label, 1);
    if (survey->classes->len <= RBP_FEW_CLASSES || 2 * class->blocks > class->pixels)
      try_reading(&search, RBP_SHAPE_AUTO, text);
  }
  while (others->len < RBP_MAX_OTHER_READINGS && on_border->len > 0)
    g_ptr_array_add(others, g_ptr_array_steal_index(on_border, 0));
}
