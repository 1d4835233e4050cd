#include "edit/transform.h"

#include "edit/paint.h"
#include "model/problem.h"

/* A speck is an island or a hole of at most this many pixels. */
#define SPECK_PIXELS 8

RbpMask *rbp_mask_window(const RbpMask *mask, RbpRect window) {
  RbpMask *part = rbp_mask_new(rbp_rect_width(window), rbp_rect_height(window));
  part->origin = rbp_origin_through(mask->origin, (RbpAffine){1, 0, window.left, 0, 1, window.top});
  rbp_paint_piece(part, mask, (RbpPixel){-window.left, -window.top});
  return part;
}

static RbpMask *complement(const RbpMask *mask, guint8 full) {
  RbpMask *result = rbp_mask_copy(mask);
  for (gsize i = 0, size = rbp_mask_size(mask); i < size; i++)
    result->pixels[i] = full - result->pixels[i];
  return result;
}

static RbpMask *invert(const RbpMask *mask) {
  return complement(mask, 1);
}

static RbpMask *invert_degrees(const RbpMask *degrees) {
  return complement(degrees, RBP_FULL_DEGREE);
}

static RbpMask *clear(const RbpMask *mask) {
  RbpMask *result = rbp_mask_new(mask->width, mask->height);
  result->origin = mask->origin;
  return result;
}

RbpMask *rbp_mask_reorient(const RbpMask *mask, RbpAffine to_old) {
  gboolean swaps = to_old.a == 0;
  RbpMask *result = rbp_mask_new(swaps ? mask->height : mask->width, swaps ? mask->width : mask->height);
  result->origin = rbp_origin_through(mask->origin, to_old);
  /* Result pixel (x, y) is the mask's pixel number first + x × across + y × down. */
  gssize first = (gssize)(to_old.f + (to_old.d + to_old.e) / 2) * mask->width +
                 (gssize)(to_old.c + (to_old.a + to_old.b) / 2);
  gssize across = (gssize)(to_old.d * mask->width + to_old.a),
         down = (gssize)(to_old.e * mask->width + to_old.b);
  for (int y = 0; y < result->height; y++)
    for (int x = 0; x < result->width; x++)
      result->pixels[(gsize)y * result->width + x] = mask->pixels[first + x * across + y * down];
  return result;
}

static double sign_of(double value) {
  return (value > 0) - (value < 0);
}

RbpAffine rbp_orientation_of(RbpAffine to_old, const RbpMask *old) {
  return (RbpAffine){sign_of(to_old.a), sign_of(to_old.b), to_old.a + to_old.b < 0 ? old->width : 0,
                     sign_of(to_old.d), sign_of(to_old.e), to_old.d + to_old.e < 0 ? old->height : 0};
}

static RbpMask *flip_horizontal(const RbpMask *mask) {
  return rbp_mask_reorient(mask, (RbpAffine){-1, 0, mask->width, 0, 1, 0});
}

static RbpMask *flip_vertical(const RbpMask *mask) {
  return rbp_mask_reorient(mask, (RbpAffine){1, 0, 0, 0, -1, mask->height});
}

static RbpMask *rotate_right(const RbpMask *mask) {
  return rbp_mask_reorient(mask, (RbpAffine){0, 1, 0, -1, 0, mask->height});
}

static RbpMask *rotate_left(const RbpMask *mask) {
  return rbp_mask_reorient(mask, (RbpAffine){0, -1, mask->width, 1, 0, 0});
}

static RbpMask *crop(const RbpMask *mask) {
  RbpRect bounds = rbp_mask_bounds(mask);
  return rbp_rect_is_empty(bounds) ? rbp_mask_copy(mask) : rbp_mask_window(mask, bounds);
}

static RbpMask *grow(const RbpMask *mask) {
  static const RbpPixel neighbours[] = {{-1, 0}, {1, 0}, {0, -1}, {0, 1}};
  RbpMask *result = rbp_mask_copy(mask);
  for (gsize i = 0; i < G_N_ELEMENTS(neighbours); i++)
    rbp_paint_piece(result, mask, neighbours[i]);
  return result;
}

/* What lies beyond the mask is background, so the shape shrinks from the border too. */
static RbpMask *shrink(const RbpMask *mask) {
  g_autoptr(RbpMask) background = invert(mask);
  g_autoptr(RbpMask) grown = grow(background);
  for (RbpSide side = 0; side < RBP_SIDES; side++)
    rbp_mask_fill(grown, rbp_rect_beside(rbp_rect_grown(rbp_mask_frame(mask), side, -1), side), TRUE);
  return invert(grown);
}

static void remove_specks_of(RbpMask *mask, gboolean shape) {
  g_autoptr(RbpMask) unseen = rbp_mask_copy(mask);
  for (int y = 0; y < mask->height; y++)
    for (int x = 0; x < mask->width; x++) {
      if (rbp_mask_row(unseen, y)[x] != shape)
        continue;
      gsize size = rbp_paint_fill(unseen, (RbpPixel){x, y}, !shape);
      if (size <= SPECK_PIXELS && size < rbp_mask_size(mask))
        rbp_paint_fill(mask, (RbpPixel){x, y}, !shape);
    }
}

static RbpMask *despeckle(const RbpMask *mask) {
  RbpMask *result = rbp_mask_copy(mask);
  remove_specks_of(result, TRUE);
  remove_specks_of(result, FALSE);
  return result;
}

static RbpMask *fill_holes(const RbpMask *mask) {
  g_autoptr(RbpMask) all_but_holes = rbp_mask_copy(mask);
  for (int y = 0; y < mask->height; y++)
    for (int x = 0; x < mask->width; x++)
      if (x == 0 || y == 0 || x == mask->width - 1 || y == mask->height - 1)
        rbp_paint_fill(all_but_holes, (RbpPixel){x, y}, TRUE);
  RbpMask *result = invert(all_but_holes);
  rbp_paint_piece(result, mask, (RbpPixel){0, 0});
  return result;
}

const RbpTransform rbp_transforms[] = {
    {"invert", invert, .apply_to_degrees = invert_degrees},
    {"clear", clear, .apply_to_degrees = clear},
    {"flip-horizontal", flip_horizontal, .moves = TRUE},
    {"flip-vertical", flip_vertical, .moves = TRUE},
    {"rotate-right", rotate_right, .moves = TRUE},
    {"rotate-left", rotate_left, .moves = TRUE},
    {"crop", crop, .moves = TRUE},
    {"grow", grow, .moves = FALSE},
    {"shrink", shrink, .moves = FALSE},
    {"despeckle", despeckle, .moves = FALSE},
    {"fill-holes", fill_holes, .moves = FALSE},
    {0},
};

const RbpTransform *rbp_transform_find(const char *name) {
  for (const RbpTransform *transform = rbp_transforms; transform->name; transform++)
    if (g_str_equal(transform->name, name))
      return transform;
  return NULL;
}
