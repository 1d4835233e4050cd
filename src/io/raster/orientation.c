#include "io/raster/orientation.h"

#include "io/raster/sample.h"

#include <string.h>

#define ORIENTATION_TAG 0x0112
#define ENTRY_SIZE 12

/* Bytes past the end read as 0. */
static gsize number_at(const guint8 *data, gsize size, gsize at, int bytes) {
  return at + bytes <= size ? (gsize)rbp_sample_read((RbpSampleType){.bytes = bytes, *data == 'M'}, data + at)
                            : 0;
}

int rbp_exif_orientation(const guint8 *data, gsize size) {
  gsize prefix = size > 6 && memcmp(data, "Exif\0", 6) == 0 ? 6 : 0;
  data += prefix;
  size -= prefix;
  gsize directory = number_at(data, size, 4, 4);
  for (gsize i = 0, at = directory + 2; directory > 0 && i < number_at(data, size, directory, 2);
       i++, at += ENTRY_SIZE) {
    gsize value = number_at(data, size, at + 8, 2);
    if (number_at(data, size, at, 2) == ORIENTATION_TAG && value >= 1 && value <= 8)
      return (int)value;
  }
  return 1;
}

static gboolean flips_across(int orientation) {
  return orientation % 4 >= 2;
}

static gboolean flips_down(int orientation) {
  return (orientation - 1) % 4 >= 2;
}

gsize rbp_stored_index(int orientation, int width, int height, int x, int y) {
  gsize across = flips_across(orientation) ? width - 1 - x : x,
        down = flips_down(orientation) ? height - 1 - y : y;
  return orientation > 4 ? across * height + down : down * width + across;
}

RbpMask *rbp_mask_oriented(const RbpMask *stored, int orientation) {
  gboolean swaps = orientation > 4, across = flips_across(orientation), down = flips_down(orientation);
  RbpMask *mask =
      rbp_mask_new(swaps ? stored->height : stored->width, swaps ? stored->width : stored->height);
  RbpAffine swap = {!swaps, swaps, 0, swaps, !swaps, 0},
            flip = {across ? -1 : 1, 0, across * mask->width, 0, down ? -1 : 1, down * mask->height};
  mask->origin = rbp_origin_through(rbp_origin_through(stored->origin, swap), flip);
  for (int y = 0; y < mask->height; y++)
    for (int x = 0; x < mask->width; x++)
      mask->pixels[(gsize)y * mask->width + x] =
          stored->pixels[rbp_stored_index(orientation, mask->width, mask->height, x, y)];
  return mask;
}
