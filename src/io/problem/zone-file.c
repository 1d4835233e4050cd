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

RbpReading *rbp_read_zone(GBytes *file, RbpZone zone, const RbpReading *shape, int max_size, GError **error) {
  RbpReadOptions options = {RBP_SHAPE_NONZERO, .max_size = max_size, .scaling = rbp_zone_scaling(zone)};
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
             _("the zone’s drawing has other extents than the mask. Give the zone as an image"));
    return NULL;
  }
  replace_mask(reading, rbp_mask_scale(read, mask->width, mask->height, options.scaling));
  reading->mask->origin = mask->origin;
  return g_steal_pointer(&reading);
}
