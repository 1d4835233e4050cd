/* The tiler and the filler on rectangles, against brute force on pixels. */
#include "support.h"
#include "tiling/filler.h"
#include "tiling/tiling.h"

#include <string.h>

#define STRETCH 1500 /* so that columns lie in different words and groups of an RbpIntSet */

/* The first pixel of the shape is the top left of some rectangle, so this tries each such rectangle. */
static gboolean can_tile(RbpMask *mask, int most) {
  const guint8 *first = memchr(mask->pixels, 1, rbp_mask_size(mask));
  if (!first || most == 0)
    return !first;
  int x = (int)(first - mask->pixels) % mask->width, y = (int)(first - mask->pixels) / mask->width;
  gboolean is_found = FALSE;
  for (int right = x + 1; rbp_mask_get(mask, right - 1, y); right++)
    for (RbpRect rect = {x, y, right, y + 1}; !is_found && rbp_mask_count(mask, rect) == rbp_rect_area(rect);
         rect.bottom++) {
      rbp_mask_fill(mask, rect, FALSE);
      is_found = can_tile(mask, most - 1);
      rbp_mask_fill(mask, rect, TRUE);
    }
  return is_found;
}

/* Adds and takes away random rectangles, both in a new mask and, stretched, as @rects. */
static RbpMask *random_shape(GRand *random, int side, GArray *rects) {
  RbpMask *mask = rbp_mask_new(side, side);
  g_autofree int *sums = g_new0(int, rbp_mask_size(mask));
  RbpFiller *filler = rbp_filler_new(side * STRETCH);
  for (int count = g_rand_int_range(random, 1, 3 * side); count > 0; count--) {
    int x = g_rand_int_range(random, 0, side), y = g_rand_int_range(random, 0, side);
    int sign = g_rand_int_range(random, 0, 3) ? 1 : -1;
    RbpRect rect = {x, y, g_rand_int_range(random, x, side) + 1, g_rand_int_range(random, y, side) + 1};
    for (int i = 0; i < side * side; i++)
      mask->pixels[i] = (sums[i] += sign * rbp_rect_holds(rect, i % side, i / side)) > 0;
    rbp_filler_add_rects(filler, &(RbpRect){STRETCH * x, y, STRETCH * rect.right, rect.bottom}, 1, sign);
  }
  rbp_filler_fill(filler, RBP_FILL_POSITIVE, rects);
  rbp_filler_free(filler);
  return mask;
}

static void check_partition(const RbpMask *mask, const GArray *stretched) {
  g_autoptr(RbpMask) covered = rbp_mask_new(mask->width, mask->height);
  for (guint i = 0; i < stretched->len; i++) {
    RbpRect rect = rbp_rects(stretched)[i];
    rect.left /= STRETCH;
    rect.right /= STRETCH;
    g_assert_false(rbp_rect_is_empty(rect));
    g_assert_cmpint(rbp_mask_count(covered, rect), ==, 0);
    rbp_mask_fill(covered, rect, TRUE);
  }
  g_assert_true(rbp_mask_equal(covered, mask));
}

static void test_rectangles_match_pixels(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  for (int trial = 0; trial < 3000; trial++) {
    int side = trial % 2 ? 6 : 30;
    g_autoptr(GArray) rects = rbp_rects_new();
    g_autoptr(RbpMask) mask = random_shape(random, side, rects);
    g_autoptr(GArray) tiling = rbp_tiling_of_rects(rects, side * STRETCH, NULL, NULL);
    check_partition(mask, rects);
    check_partition(mask, tiling);
    g_assert_cmpint(tiling->len, ==, rbp_tiling_count(mask, NULL));
    g_assert_false(side == 6 && tiling->len > 0 && can_tile(mask, (int)tiling->len - 1));
  }
}

static void test_masks_with_pinholes_take_the_fewest(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(2);
  for (int trial = 0; trial < 300; trial++) {
    g_autoptr(RbpMask) mask = rbp_mask_new(6, 5);
    for (gsize i = 0; i < rbp_mask_size(mask); i++)
      mask->pixels[i] = g_rand_int_range(random, 0, 6) > 0;
    int count = rbp_tiling_count(mask, NULL);
    g_assert_true(can_tile(mask, count));
    g_assert_false(can_tile(mask, count - 1));
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/tiling/rectangles-match-pixels", test_rectangles_match_pixels);
  g_test_add_func("/tiling/masks-with-pinholes-take-the-fewest", test_masks_with_pinholes_take_the_fewest);
  return g_test_run();
}
