/* A binary mask. It is reference-counted, and nobody writes to one that has been shared. */
#pragma once

#include "model/origin.h"

#define RBP_MAX_SIDE 8192
#define RBP_MAX_PIXELS 16800000

typedef struct {
  int width, height;
  RbpOrigin origin;
  guint8 pixels[]; /* row by row: 1 for the shape, 0 for the background */
} RbpMask;

/* Fails, naming the limit, unless a mask of this size is allowed. */
gboolean rbp_mask_check_size(gint64 width, gint64 height, GError **error);

/* An empty mask of an allowed size, whose origin is the identity. */
RbpMask *rbp_mask_new(int width, int height);

/* A mask written in source code, as equally long rows of 0 and 1 joined by '/': "110/011". */
RbpMask *rbp_mask_new_from_rows(const char *rows);

RbpMask *rbp_mask_copy(const RbpMask *mask);
RbpMask *rbp_mask_ref(const RbpMask *mask);
void rbp_mask_unref(RbpMask *mask);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpMask, rbp_mask_unref)

static inline gsize rbp_mask_size(const RbpMask *mask) {
  return (gsize)mask->width * mask->height;
}

static inline RbpRect rbp_mask_frame(const RbpMask *mask) {
  return (RbpRect){0, 0, mask->width, mask->height};
}

static inline const guint8 *rbp_mask_row(const RbpMask *mask, int y) {
  return mask->pixels + (gsize)y * mask->width;
}

/* Everything outside the mask is background. */
static inline gboolean rbp_mask_get(const RbpMask *mask, int x, int y) {
  return rbp_rect_holds(rbp_mask_frame(mask), x, y) && rbp_mask_row(mask, y)[x];
}

/* A new mask of the pixels of @bytes, such as the degrees of a soft mask, that are above @level. */
RbpMask *rbp_mask_above(const RbpMask *bytes, guint8 level);

/* Sets the part of @rect that lies inside the mask. */
void rbp_mask_fill(RbpMask *mask, RbpRect rect, gboolean shape);

/* The shape pixels in @rect, which may reach outside the mask. */
int rbp_mask_count(const RbpMask *mask, RbpRect rect);
int rbp_mask_shape_pixels(const RbpMask *mask);

/* The smallest rectangle around the shape; empty if there is no shape. */
RbpRect rbp_mask_bounds(const RbpMask *mask);

/* Compares the pixels, and not the origins. */
gboolean rbp_mask_equal(const RbpMask *a, const RbpMask *b);

/* Equal, and from the same place in the source: a result for one is a result for the other. */
static inline gboolean rbp_mask_same(const RbpMask *a, const RbpMask *b) {
  return rbp_origin_equal(&a->origin, &b->origin) && rbp_mask_equal(a, b);
}
