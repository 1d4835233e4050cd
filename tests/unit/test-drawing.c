/* Which pixels a drawing's outlines take, against points that are tested one by one; and what becomes of a
 * figure that Cairo cannot draw. */
#include "export/figure.h"
#include "io/mask/read.h"
#include "io/thin/thin-warning.h"
#include "model/error.h"
#include "support.h"

#include <string.h>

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

/* A tree is scaled to fit its box. For a vast one the scale is so small that Cairo refuses it. That fault
 * stays with the context: the surface is sound, and would be written as a page with parts missing. */
static RbpFigure *figure_of_tree(gboolean is_vast) {
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows("11/10");
  g_autoptr(RbpRun) run = test_solve(mask, "bp", 1);
  RbpTree *tree = rbp_tree_new(run);
  if (is_vast)
    tree->width = 1e300;
  RbpFigure *figure = rbp_figure_new();
  rbp_figure_add_tree(figure, (RbpBox){0, 0, 200, 100}, tree);
  return figure;
}

static void check_refusal(gconstpointer result, GError **error) {
  g_assert_null(result);
  g_assert_error(*error, RBP_ERROR, RBP_ERROR_LIMIT);
  g_assert_nonnull(strstr((*error)->message, cairo_status_to_string(CAIRO_STATUS_INVALID_MATRIX)));
  g_clear_error(error);
}

static void test_a_fault_in_drawing_gives_no_file(void) {
  g_autoptr(RbpFigure) sound = figure_of_tree(FALSE), faulty = figure_of_tree(TRUE);
  g_autoptr(GError) error = NULL;
  for (const char *const *extension = (const char *const[]){"png", "svg", "pdf", NULL}; *extension;
       extension++) {
    g_autoptr(GBytes) file = rbp_figure_to_file(sound, *extension, &error);
    g_assert_no_error(error);
    g_assert_cmpuint(g_bytes_get_size(file), >, 0);
    check_refusal(rbp_figure_to_file(faulty, *extension, &error), &error);
  }
  check_refusal(rbp_figure_to_image(faulty, 1, &error), &error);
}

static RbpFigure *second_page_is_faulty(gpointer pages, int index, GError **error) {
  ++*(int *)pages;
  return figure_of_tree(index == 1);
}

static void test_a_fault_on_one_page_gives_no_document(void) {
  g_autoptr(GError) error = NULL;
  int pages = 0;
  check_refusal(rbp_figures_to_pdf(second_page_is_faulty, &pages, 3, &error), &error);
  g_assert_cmpint(pages, ==, 2);
}

static void test_scaling_in_memory_names_what_it_loses(void) {
  g_autoptr(RbpMask) old = rbp_mask_new(200, 100);
  rbp_mask_fill(old, (RbpRect){10, 10, 190, 90}, TRUE);
  g_autoptr(RbpMask) scaled = rbp_mask_fit(old, 20);
  g_assert_null(rbp_thin_warning_of_scaled(old, scaled, RBP_SCALING_HALF, RBP_FITTING_STRETCH));
  rbp_mask_fill(old, (RbpRect){100, 50, 104, 54}, FALSE);
  g_autofree char *warning = rbp_thin_warning_of_scaled(old, scaled, RBP_SCALING_HALF, RBP_FITTING_STRETCH);
  const char *start = "a hole near (100, 50) is too thin to appear at this size. --max-size ";
  g_assert_true(g_str_has_prefix(warning, start));
  int size = (int)g_ascii_strtoll(warning + strlen(start), NULL, 10);
  g_assert_cmpint(size, <=, 100);
  g_autoptr(RbpMask) larger = rbp_mask_fit(old, size);
  g_assert_false(rbp_mask_get(larger, 102 * larger->width / 200, 52 * larger->height / 100));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/drawing/each-rule-holds-in-the-drawing", test_each_rule_holds_in_the_drawing);
  g_test_add_func("/drawing/a-seam-is-no-gap", test_a_seam_is_no_gap);
  g_test_add_func("/drawing/scaling-in-memory-names-what-it-loses",
                  test_scaling_in_memory_names_what_it_loses);
  g_test_add_func("/drawing/a-fault-in-drawing-gives-no-file", test_a_fault_in_drawing_gives_no_file);
  g_test_add_func("/drawing/a-fault-on-one-page-gives-no-document",
                  test_a_fault_on_one_page_gives_no_document);
  return g_test_run();
}
