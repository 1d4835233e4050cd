#include "model/mask.h"

#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <string.h>

gboolean rbp_mask_check_size(gint64 width, gint64 height, GError **error) {
  if (width < 1 || height < 1)
    return rbp_fail(error, RBP_ERROR_INPUT,
                    _("the image is %lld × %lld pixels, and a mask needs at least one pixel"),
                    (long long)width, (long long)height);
  if (width > RBP_MAX_SIDE || height > RBP_MAX_SIDE)
    return rbp_fail(error, RBP_ERROR_LIMIT,
                    _("the image is %lld × %lld pixels, and the limit is %d pixels a side. "
                      "Scale it down or crop it first"),
                    (long long)width, (long long)height, RBP_MAX_SIDE);
  if (width * height > RBP_MAX_PIXELS)
    return rbp_fail(error, RBP_ERROR_LIMIT,
                    _("the image is %lld × %lld pixels, and the limit is 16.8 million pixels in all. "
                      "Scale it down or crop it first"),
                    (long long)width, (long long)height);
  return TRUE;
}

RbpMask *rbp_mask_new(int width, int height) {
  g_assert(rbp_mask_check_size(width, height, NULL));
  RbpMask *mask = g_atomic_rc_box_alloc0(sizeof(RbpMask) + (gsize)width * height);
  mask->width = width;
  mask->height = height;
  mask->origin = rbp_origin_of_image(width, height);
  return mask;
}

RbpMask *rbp_mask_new_from_rows(const char *rows) {
  gsize width = strcspn(rows, "/");
  RbpMask *mask = rbp_mask_new((int)width, (int)((strlen(rows) + 1) / (width + 1)));
  for (gsize i = 0; i < rbp_mask_size(mask); i++)
    mask->pixels[i] = rows[i + i / width] == '1';
  return mask;
}

RbpMask *rbp_mask_copy(const RbpMask *mask) {
  return (RbpMask *)g_atomic_rc_box_dup(sizeof(RbpMask) + rbp_mask_size(mask), mask);
}

RbpMask *rbp_mask_above(const RbpMask *bytes, guint8 level) {
  RbpMask *mask = rbp_mask_copy(bytes);
  for (gsize i = 0, size = rbp_mask_size(mask); i < size; i++)
    mask->pixels[i] = mask->pixels[i] > level;
  return mask;
}

RbpMask *rbp_mask_ref(const RbpMask *mask) {
  return g_atomic_rc_box_acquire((RbpMask *)mask);
}

void rbp_mask_unref(RbpMask *mask) {
  g_atomic_rc_box_release(mask);
}

void rbp_mask_fill(RbpMask *mask, RbpRect rect, gboolean shape) {
  rect = rbp_rect_intersect(rect, rbp_mask_frame(mask));
  if (rbp_rect_is_empty(rect))
    return;
  for (int y = rect.top; y < rect.bottom; y++)
    memset(mask->pixels + (gsize)y * mask->width + rect.left, shape != 0, rbp_rect_width(rect));
}

int rbp_mask_count(const RbpMask *mask, RbpRect rect) {
  rect = rbp_rect_intersect(rect, rbp_mask_frame(mask));
  int count = 0;
  for (int y = rect.top; y < rect.bottom; y++) {
    const guint8 *row = rbp_mask_row(mask, y);
    guint16 in_row = 0; /* narrow, so that more pixels fit a vector */
    for (int x = rect.left; x < rect.right; x++)
      in_row += row[x];
    count += in_row;
  }
  return count;
}

int rbp_mask_shape_pixels(const RbpMask *mask) {
  return rbp_mask_count(mask, rbp_mask_frame(mask));
}

RbpRect rbp_mask_bounds(const RbpMask *mask) {
  RbpRect bounds = {0};
  for (int y = 0; y < mask->height; y++) {
    const guint8 *row = rbp_mask_row(mask, y);
    const guint8 *first = memchr(row, 1, mask->width);
    if (!first)
      continue;
    int right = mask->width;
    while (right > bounds.right && !row[right - 1])
      right--;
    bounds = rbp_rect_hull(bounds, (RbpRect){(int)(first - row), y, right, y + 1});
  }
  return bounds;
}

gboolean rbp_mask_equal(const RbpMask *a, const RbpMask *b) {
  return a == b || (a->width == b->width && a->height == b->height &&
                    memcmp(a->pixels, b->pixels, rbp_mask_size(a)) == 0);
}
