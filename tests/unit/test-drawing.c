/* Which pixels a drawing's outlines take, against points that are tested one by one. */
#include "io/mask/read.h"

#define SIZE 24
#define TRIANGLES 3
#define SAMPLES 12 /* a side, of the points in a pixel */

typedef struct {
  double x[3], y[3];
} Triangle;

static RbpMask *read_solids(const Triangle *triangles, int count, RbpScaling scaling) {
  g_autoptr(GString) text = g_string_new("0\nSECTION\n2\nENTITIES\n");
  for (int i = 0; i < count; i++) {
    g_string_append(text, "0\nSOLID\n");
    for (int j = 0; j < 3; j++)
      g_string_append_printf(text, "%d\n%.17g\n%d\n%.17g\n", 10 + j, triangles[i].x[j], 20 + j,
                             triangles[i].y[j]);
  }
  g_string_append(text, "0\nENDSEC\n0\nEOF\n");
  g_autoptr(GBytes) contents = g_bytes_new(text->str, text->len);
  g_autoptr(RbpReading) reading =
      rbp_read_mask(contents, &(RbpReadOptions){.max_size = SIZE, .scaling = scaling}, NULL);
  g_assert_nonnull(reading);
  return rbp_mask_ref(reading->mask);
}

static gboolean is_inside(const Triangle *triangles, RbpAffine m, double across, double down) {
  double x = m.a * across + m.c, y = m.e * down + m.f;
  for (const Triangle *t = triangles; t < triangles + TRIANGLES; t++) {
    int lefts = 0;
    for (int i = 0, j = 2; i < 3; j = i++)
      lefts += (t->x[i] - t->x[j]) * (y - t->y[j]) > (t->y[i] - t->y[j]) * (x - t->x[j]);
    if (lefts % 3 == 0)
      return TRUE;
  }
  return FALSE;
}

/* The samples reach almost to the pixel's edges. */
static int samples_inside(const Triangle *triangles, RbpAffine m, int x, int y) {
  int count = 0;
  for (int i = 0; i < SAMPLES; i++)
    for (int j = 0; j < SAMPLES; j++)
      count +=
          is_inside(triangles, m, x + (i + 1e-3) / (SAMPLES - 0.998), y + (j + 1e-3) / (SAMPLES - 0.998));
  return count;
}

/* Returns how many pixels were left out, or taken, with no sample to show why. */
static int check_rule(const Triangle *triangles, RbpScaling scaling) {
  g_autoptr(RbpMask) mask = read_solids(triangles, TRIANGLES, scaling);
  RbpAffine m = mask->origin.to_source;
  int cautious = 0;
  for (int y = -1; y <= mask->height; y++)
    for (int x = -1; x <= mask->width; x++) {
      gboolean is_taken = rbp_mask_get(mask, x, y);
      if (scaling == RBP_SCALING_HALF) {
        g_assert_cmpint(is_taken, ==, is_inside(triangles, m, x + 0.5, y + 0.5));
        continue;
      }
      int count = samples_inside(triangles, m, x, y);
      gboolean is_due = scaling == RBP_SCALING_ALL ? count == SAMPLES * SAMPLES : count > 0;
      g_assert_true(scaling == RBP_SCALING_ALL ? is_due || !is_taken : is_taken || !is_due);
      cautious += is_taken != is_due;
    }
  return cautious;
}

static void test_each_rule_holds_in_the_drawing(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(3);
  for (int trial = 0; trial < 30; trial++) {
    Triangle triangles[TRIANGLES];
    for (int i = 0; i < 3 * TRIANGLES; i++) {
      triangles[i / 3].x[i % 3] = g_rand_double_range(random, 100, 170);
      triangles[i / 3].y[i % 3] = g_rand_double_range(random, -30, 20);
    }
    for (RbpScaling scaling = RBP_SCALING_HALF; scaling <= RBP_SCALING_ANY; scaling++)
      g_assert_cmpint(check_rule(triangles, scaling), <=, SIZE / 2);
  }
}

static void test_a_seam_is_no_gap(void) {
  const Triangle halves[] = {{{0.1, 2.5, 2.5}, {0, 0, 1.2}}, {{0.1, 2.5, 0.1}, {0, 1.2, 1.2}}};
  for (RbpScaling scaling = RBP_SCALING_HALF; scaling <= RBP_SCALING_ANY; scaling++) {
    g_autoptr(RbpMask) mask = read_solids(halves, 2, scaling);
    g_assert_cmpint(mask->height, ==, SIZE / 2);
    g_assert_cmpint(rbp_mask_shape_pixels(mask), ==, SIZE * SIZE / 2);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/drawing/each-rule-holds-in-the-drawing", test_each_rule_holds_in_the_drawing);
  g_test_add_func("/drawing/a-seam-is-no-gap", test_a_seam_is_no_gap);
  return g_test_run();
}
