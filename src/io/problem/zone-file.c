#include "io/problem/zone-file.h"

#include "io/raster/orientation.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>

static void replace_mask(RbpReading *reading, RbpMask *mask) {
  rbp_mask_unref(reading->mask);
  reading->mask = mask;
}

/* The size that the file states. A scalable file may have been drawn at another. */
static RbpRect frame_of_file(const RbpReading *reading) {
  const RbpOrigin *origin = &reading->mask->origin;
  if (!reading->is_scalable)
    return (RbpRect){0, 0, reading->full_width, reading->full_height};
  return (RbpRect){0, 0, (int)MIN(origin->max_x - origin->min_x + 0.5, G_MAXINT),
                   (int)MIN(origin->max_y - origin->min_y + 0.5, G_MAXINT)};
}

static RbpReading *read_zone(GBytes *file, RbpZone zone, const RbpReading *shape,
                             const RbpReadOptions *of_shape, GError **error) {
  RbpReadOptions options = {RBP_SHAPE_NONZERO, .max_size = of_shape->max_size,
                            .scaling = rbp_zone_scaling(zone), .fitting = of_shape->fitting,
                            .without_thin_parts = TRUE};
  g_autoptr(RbpReading) reading = rbp_read_mask(file, &options, error);
  if (!reading)
    return NULL;
  const RbpMask *mask = shape->mask;
  RbpRect wanted = frame_of_file(shape), given = frame_of_file(reading);
  RbpRect turned = shape->orientation > 4 ? (RbpRect){0, 0, given.bottom, given.right} : given;
  if (shape->orientation > 1 && reading->orientation <= 1 && rbp_rect_equal(turned, wanted)) {
    replace_mask(reading, rbp_mask_oriented(reading->mask, shape->orientation));
  } else if (!rbp_rect_equal(given, wanted)) {
    rbp_fail(error, RBP_ERROR_INPUT,
             _("the zone of %s is %d × %d pixels, and the mask %d × %d. Give them one size"),
             rbp_option_word(rbp_zone_names[zone]), given.right, given.bottom, wanted.right, wanted.bottom);
    return NULL;
  }
  const RbpMask *read = reading->mask;
  if (read->origin.units != RBP_UNITS_PIXELS && !rbp_origin_equal(&read->origin, &mask->origin)) {
    rbp_fail(error, RBP_ERROR_INPUT,
             _("the zone’s drawing has other extents than the mask. Give the zone as an image, or as a layer "
               "of the mask’s drawing"));
    return NULL;
  }
  replace_mask(reading, rbp_mask_scale(read, mask->width, mask->height, options.scaling));
  reading->mask->origin = mask->origin;
  return g_steal_pointer(&reading);
}

RbpMask *rbp_read_zone_file(const RbpZoneFile *file, RbpZone zone, const RbpReading *shape,
                            const RbpReadOptions *options, GError **error) {
  g_autoptr(RbpReading) reading = read_zone(file->contents, zone, shape, options, error);
  g_autofree char *name = g_filename_display_name(file->name);
  if (!reading) {
    g_prefix_error(error, "%s: ", name);
    return NULL;
  }
  for (guint i = 0; i < reading->warnings->len; i++)
    g_ptr_array_add(shape->warnings, g_strconcat(name, ": ", reading->warnings->pdata[i], NULL));
  return g_steal_pointer(&reading->mask);
}
