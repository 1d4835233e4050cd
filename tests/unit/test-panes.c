/* The panes, the table and the charts of a run, and whether their numbers agree with its LP. */
#include "exact/master-optimum.h"
#include "explain/advice.h"
#include "explain/column-table.h"
#include "explain/narration.h"
#include "explain/variants.h"
#include "io/formats/images/photo.h"
#include "render/canvas.h"
#include "render/legend.h"
#include "render/panes.h"
#include "render/run-charts.h"
#include "support.h"

#include <math.h>

#define SIDE 120
#define NEEDS_BRANCHING "10111/11010/10011/10100/11110"

static const char *const exact_methods[] = {"bp:start=none", "bp-classic"};

static GBytes *paint(const RbpScene *scene) {
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, SIDE, SIDE);
  cairo_t *cr = cairo_create(surface);
  RbpTheme theme = rbp_theme(FALSE);
  RbpBox box = {0, 0, SIDE, SIDE};
  rbp_scene_paint(cr, scene, rbp_viewport_fit(scene->mask->width, scene->mask->height, box, SIDE), box,
                  &theme);
  GBytes *pixels = g_bytes_new(cairo_image_surface_get_data(surface), sizeof(guint32) * SIDE * SIDE);
  cairo_destroy(cr);
  cairo_surface_destroy(surface);
  return pixels;
}

static RbpColour painted_at(const RbpScene *scene, int x, int y) {
  g_autoptr(GBytes) pixels = paint(scene);
  return ((const guint32 *)g_bytes_get_data(pixels, NULL))[SIDE * y + x] & 0xFFFFFF;
}

static gboolean changes(RbpRun *run, RbpPane pane, RbpPlaybackPosition from, RbpPlaybackPosition to) {
  g_autoptr(RbpScene) before = rbp_pane_scene_new(run, from, pane, RBP_LAYER_AUTOMATIC),
                      after = rbp_pane_scene_new(run, to, pane, RBP_LAYER_AUTOMATIC);
  g_autoptr(GBytes) first = paint(before), second = paint(after);
  return !g_bytes_equal(first, second);
}

static void test_each_pane_changes_in_its_own_beat(void) {
  g_autoptr(RbpMask) mask = test_round_mask(24);
  for (gsize i = 0; i < G_N_ELEMENTS(exact_methods); i++) {
    g_autoptr(RbpRun) run = test_solve(mask, exact_methods[i], 4);
    rbp_solve_master_optima(run, 1, 6, NULL);
    for (int round = 2; round <= 6; round++) {
      RbpPlaybackPosition weights = {round, RBP_BEAT_MASTER}, prices = {round, RBP_BEAT_PRICES},
                          end = rbp_playback_position_after(round);
      g_assert_cmpint(changes(run, RBP_PANE_MASTER, rbp_playback_position_after(round - 1), weights), ==,
                      rbp_run_frame(run, round - 1).added > 0);
      g_assert_false(changes(run, RBP_PANE_MASTER, weights, prices));
      g_assert_true(changes(run, RBP_PANE_PRICES, weights, prices));
      g_assert_false(changes(run, RBP_PANE_BLANKET, rbp_playback_position_after(round - 1), prices));
      g_assert_cmpint(changes(run, RBP_PANE_PRICES, prices, end), ==, rbp_run_frame(run, round).added > 0);
      g_autofree char *first = rbp_narrate(run, weights), *second = rbp_narrate(run, prices);
      g_assert_cmpstr(first, !=, second);
    }
  }
}

static void test_a_column_is_an_outline_as_dark_as_its_weight(void) {
  RbpTheme theme = rbp_theme(FALSE);
  g_autoptr(RbpMask) mask = rbp_mask_new(SIDE, SIDE);
  rbp_mask_fill(mask, rbp_mask_frame(mask), TRUE);
  g_autoptr(RbpScene) scene = rbp_scene_new(RBP_PLAIN(mask));
  scene->picture = rbp_picture_new();
  scene->layers = RBP_LAYER_FRACTIONAL;
  rbp_picture_add_column(scene->picture, (RbpRect){10, 10, 50, 50}, 1);
  rbp_picture_add_column(scene->picture, (RbpRect){70, 10, 110, 50}, 0.3);
  g_assert_cmphex(painted_at(scene, 30, 30), ==, theme.pale);
  g_assert_cmphex(painted_at(scene, 30, 10), ==, theme.column);
  g_assert_cmpuint(painted_at(scene, 90, 10) >> 16, >, theme.column >> 16);
  g_assert_cmpuint(painted_at(scene, 90, 10) >> 16, <, theme.pale >> 16);
  g_assert_cmphex(rbp_theme_worth(&theme, 1 - 2), !=, rbp_theme_worth(&theme, 1 - 14));
}

static void test_pixels_under_a_fixed_rectangle_are_grey(void) {
  RbpTheme theme = rbp_theme(FALSE);
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows("111/111/111");
  g_autoptr(RbpScene) scene = rbp_scene_new(RBP_PLAIN(mask));
  scene->layers = RBP_LAYER_PRICES | RBP_LAYER_BRANCHING;
  scene->taken = (RbpDecision){RBP_DECISION_FIX, .first = {0, 0, 2, 2}};
  g_assert_cmphex(painted_at(scene, 8, 8), ==, rbp_theme_worth(&theme, 1));
  g_array_append_val(scene->decisions, scene->taken);
  g_assert_cmphex(painted_at(scene, 8, 8), ==, theme.shape);
  g_assert_cmphex(painted_at(scene, 20, 20), ==, theme.shape);
  g_assert_cmphex(painted_at(scene, 88, 88), ==, rbp_theme_worth(&theme, 1));
}

static void check_column_table(RbpRun *run, int round) {
  const RbpMask *mask = rbp_run_mask(run);
  g_autoptr(GArray) column_table = rbp_column_table_new(run, round);
  g_autoptr(RbpPicture) picture = rbp_run_picture(run, round, NULL);
  RbpFrame frame = rbp_run_frame(run, round);
  double gained = 0;
  int blanket_gain = 0;
  for (guint i = 0; i < column_table->len; i++) {
    RbpColumnEntry entry = g_array_index(column_table, RbpColumnEntry, i);
    g_assert_cmpint(entry.gain, ==, 2 * rbp_mask_count(mask, entry.rect) - rbp_rect_area(entry.rect));
    g_assert_cmpfloat_with_epsilon(
        entry.profit, entry.gain - rbp_prices_sum(&picture->prices, entry.rect) - frame.rectangle_price,
        1e-3);
    g_assert_true(entry.first_round <= round &&
                  (entry.first_round >= 0) >= (entry.is_in_master || entry.is_new));
    g_assert_true(round > 1 || !entry.is_new || entry.first_round == 1);
    gained += entry.is_in_master ? (double)entry.gain * entry.weight : 0;
    blanket_gain += entry.is_in_blanket * (int)entry.gain;
  }
  g_assert_cmpfloat_with_epsilon(rbp_mask_shape_pixels(mask) - gained, frame.master_optimum, 1e-3);
  g_assert_cmpint(rbp_mask_shape_pixels(mask) - blanket_gain, ==, rbp_blanket_after(run, round)->error);
}

static void test_the_table_adds_up_to_the_objective(void) {
  g_autoptr(RbpMask) mask = test_round_mask(20);
  for (gsize i = 0; i < G_N_ELEMENTS(exact_methods); i++) {
    g_autoptr(RbpRun) run = test_solve(mask, exact_methods[i], 3);
    rbp_solve_master_optima(run, 1, rbp_run_rounds(run), NULL);
    for (int round = 1; round <= rbp_run_rounds(run); round += 1 + round / 8)
      check_column_table(run, round);
  }
}

static void test_the_chart_shades_the_gap_and_marks_the_nodes(void) {
  RbpTheme theme = rbp_theme(FALSE);
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows(NEEDS_BRANCHING);
  g_autoptr(RbpRun) run = test_solve(mask, "bp-classic:columns=1", 2);
  g_autoptr(RbpChart) chart =
      rbp_run_chart_new(run, RBP_CHART_OBJECTIVE, (RbpChartAxes){.is_linear = TRUE}, &theme);
  int last = rbp_run_rounds(run);
  g_assert_cmpint(chart->y.scale, ==, RBP_SCALE_LINEAR);
  g_assert_cmpuint(chart->breaks->len, ==, rbp_run_result(run)->nodes - 1);
  g_assert_cmpfloat(rbp_series_point_at(chart->gap_high, 2)->y, ==, rbp_run_frame(run, 2).best->error);
  g_assert_cmpfloat(rbp_series_point_at(chart->gap_low, 2)->y, <, 7);
  g_assert_cmpfloat(rbp_series_point_at(chart->gap_high, last)->y, ==, 7);
  g_assert_cmpfloat(rbp_series_point_at(chart->gap_low, last)->y, ==, 7);
}

static void check_title(const char *methods, guint index, const char *expected) {
  g_auto(GStrv) names = g_strsplit(methods, ",", -1);
  g_autoptr(GArray) compared = g_array_new(FALSE, FALSE, sizeof(RbpOptions));
  for (char **name = names; *name; name++) {
    RbpOptions options = test_options(*name, 3);
    g_array_append_val(compared, options);
  }
  g_autofree char *title = rbp_variant_title(compared, index);
  g_assert_cmpstr(title, ==, expected);
}

static void test_variants_are_titled_by_what_differs(void) {
  check_title("bp,carve", 1, "Carve");
  check_title("bp:branching=variable,bp", 0, "Branching: variable");
  check_title("bp:branching=variable,bp", 1, "Branching: pair");
  check_title("bp-classic,bp-classic:smoothing=0,sf", 1, "bp-classic · Smoothing: 0");
}

static void test_like_rectangles_get_like_colours(void) {
  g_autoptr(RbpMask) mask = rbp_mask_new(20, 20);
  g_autoptr(RbpScene) model = rbp_scene_new(RBP_PLAIN(mask)), scene = rbp_scene_new(RBP_PLAIN(mask)),
                      earlier = rbp_scene_new(RBP_PLAIN(mask));
  rbp_scene_set_blanket(model, (RbpRect[]){{0, 0, 4, 4}, {10, 10, 20, 20}}, 2);
  rbp_scene_set_blanket(scene, (RbpRect[]){{9, 10, 20, 20}, {0, 0, 4, 5}}, 2);
  rbp_scene_set_blanket(earlier, (RbpRect[]){{9, 10, 20, 20}}, 1);
  rbp_scene_colour_like(scene, model);
  rbp_scene_follow(scene, earlier);
  g_assert_cmpint(g_array_index(scene->tiles, RbpSceneRect, 0).colour, ==, 1);
  g_assert_cmpint(g_array_index(scene->tiles, RbpSceneRect, 1).colour, ==, 0);
}

static void test_a_picture_shows_through_by_its_opacity(void) {
  g_autoptr(RbpMask) mask = rbp_mask_new(30, 20);
  g_autoptr(GdkPixbuf) photo = gdk_pixbuf_new(GDK_COLORSPACE_RGB, FALSE, 8, 300, 200),
                       square = gdk_pixbuf_new(GDK_COLORSPACE_RGB, FALSE, 8, 30, 30);
  g_autoptr(RbpScene) scene = rbp_scene_new(RBP_PLAIN(mask));
  gdk_pixbuf_fill(photo, 0x0000FFFF);
  g_assert_true(rbp_photo_fits(photo, 30, 20));
  g_assert_false(rbp_photo_fits(square, 30, 20));
  rbp_scene_set_underlay(scene, (RbpUnderlay){photo, 0, rbp_affine_scaling(1, 1)});
  g_assert_cmphex(painted_at(scene, 61, 61), ==, 0xFFFFFF);
  rbp_scene_set_underlay(scene, (RbpUnderlay){photo, 0.5, rbp_affine_scaling(1, 1)});
  g_assert_cmpfloat_with_epsilon(painted_at(scene, 61, 61) >> 16, 128, 3);
  g_autoptr(GBytes) words = g_bytes_new_static("not a picture", 13);
  g_autoptr(GError) error = NULL;
  g_assert_null(rbp_photo_decode(words, &error));
  g_assert_nonnull(error);
}

static void test_the_panes_suit_the_mask(void) {
  g_autoptr(RbpMask) wide = rbp_mask_new(150, 50), tall = rbp_mask_new(50, 70);
  RbpBox boxes[RBP_PANES];
  rbp_panes_arrange((RbpBox){0, 0, 800, 600}, rbp_mask_frame(wide), 2, 50, boxes);
  g_assert_true(boxes[0].width == 800 && boxes[1].y == boxes[0].height && boxes[2].x == 400);
  rbp_panes_arrange((RbpBox){0, 0, 800, 600}, rbp_mask_frame(tall), 2, 50, boxes);
  g_assert_true(boxes[0].height == 600 && boxes[1].x == boxes[0].width && boxes[2].y == 300);
  g_autoptr(RbpScene) scene = rbp_scene_new(RBP_PLAIN(wide));
  RbpTheme theme = rbp_theme(FALSE);
  rbp_scene_set_blanket(scene, NULL, 0);
  g_assert_cmpfloat(rbp_legend_height(scene, 110, &theme), ==, 3 * rbp_legend_height(scene, 500, &theme));
}

static void test_the_simplex_master_warns_of_large_masks(void) {
  g_autoptr(RbpMask) large = rbp_mask_new(250, 250), small = rbp_mask_new(40, 40);
  RbpOptions classic = test_options("bp-classic", 5), barrier = test_options("bp", 5);
  g_autofree char *warning = rbp_advise_against_simplex(&classic, large);
  g_assert_nonnull(warning);
  g_assert_null(rbp_advise_against_simplex(&classic, small));
  g_assert_null(rbp_advise_against_simplex(&barrier, large));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/panes/each-pane-changes-in-its-own-beat", test_each_pane_changes_in_its_own_beat);
  g_test_add_func("/panes/a-column-is-an-outline-as-dark-as-its-weight",
                  test_a_column_is_an_outline_as_dark_as_its_weight);
  g_test_add_func("/panes/pixels-under-a-fixed-rectangle-are-grey",
                  test_pixels_under_a_fixed_rectangle_are_grey);
  g_test_add_func("/panes/the-table-adds-up-to-the-objective", test_the_table_adds_up_to_the_objective);
  g_test_add_func("/panes/the-chart-shades-the-gap-and-marks-the-nodes",
                  test_the_chart_shades_the_gap_and_marks_the_nodes);
  g_test_add_func("/panes/variants-are-titled-by-what-differs", test_variants_are_titled_by_what_differs);
  g_test_add_func("/panes/like-rectangles-get-like-colours", test_like_rectangles_get_like_colours);
  g_test_add_func("/panes/a-picture-shows-through-by-its-opacity",
                  test_a_picture_shows_through_by_its_opacity);
  g_test_add_func("/panes/the-panes-suit-the-mask", test_the_panes_suit_the_mask);
  g_test_add_func("/panes/the-simplex-master-warns-of-large-masks",
                  test_the_simplex_master_warns_of_large_masks);
  return g_test_run();
}
