/* Rules still hold after a problem is scaled, and the window's changes give what reading the file gives. */
#include "io/saved/problem-file.h"
#include "state/workspace.h"
#include "support.h"

#include <math.h>
#include <string.h>

#define NOISE 1e-9

/* An ellipse with a margin, so that a coarse grid still has pixels inside it. */
static RbpMask *random_blob(GRand *random) {
  RbpMask *mask = rbp_mask_new(g_rand_int_range(random, 20, 70), g_rand_int_range(random, 20, 70));
  double across = g_rand_double_range(random, 0.3, 0.55), down = g_rand_double_range(random, 0.3, 0.55);
  for (int y = 0; y < mask->height; y++)
    for (int x = 0; x < mask->width; x++)
      mask->pixels[y * mask->width + x] =
          hypot(((x + 0.5) / mask->width - 0.5) / across, ((y + 0.5) / mask->height - 0.5) / down) < 1;
  return mask;
}

static RbpRules random_rules(GRand *random) {
  int fit = g_rand_int_range(random, 0, 3), limits = g_rand_int_range(random, 0, 4);
  RbpRules rules = {.inside = fit == 1, .cover = fit == 2};
  if (limits == 1) {
    rules.min_width = g_rand_int_range(random, 2, 12);
    rules.max_height = g_rand_int_range(random, 25, 50);
  } else if (limits > 1) {
    rules.min_aspect = (RbpRatio){1, 1};
    rules.max_aspect = (RbpRatio){limits - 1, 1};
  }
  return rules;
}

static RbpProblem *random_problem(GRand *random) {
  RbpMask *planes[RBP_PLANES] = {random_blob(random)};
  RbpRect frame = rbp_mask_frame(planes[0]);
  for (RbpPlane plane = RBP_PLANE_KEEP_OUT; plane < RBP_PLANE_DEGREES; plane++) {
    RbpRect spot = rbp_rect_centre(test_random_rect(random, frame));
    planes[plane] = g_rand_int_range(random, 0, 4) ? NULL : rbp_mask_new(frame.right, frame.bottom);
    if (planes[plane])
      rbp_mask_fill(planes[plane], rbp_rect_inset(spot, plane == RBP_PLANE_IGNORE ? -6 : -1), TRUE);
  }
  g_autoptr(RbpProblem) bare = rbp_problem_take_planes(&(RbpProblem){.rules = random_rules(random)}, planes);
  RbpProblem parts = *bare;
  RbpRect pin = rbp_rect_inset(rbp_rect_centre(frame), -g_rand_int_range(random, 4, 9));
  parts.pins = &pin;
  parts.pin_count = g_rand_boolean(random) && rbp_problem_costs(bare, pin).forbidden == 0;
  return rbp_problem_new(&parts);
}

static double shared(double from, double to, int pixel) {
  return MAX(0, MIN(to, pixel + 1) - MAX(from, pixel));
}

static void check_size(const RbpRules *rules, RbpSourceBox box) {
  g_assert_cmpfloat(box.width, >=, rules->min_width - NOISE);
  g_assert_true(!rules->max_height || box.height <= rules->max_height + NOISE);
  g_assert_cmpfloat(box.width * rules->min_aspect.height, >=, box.height * rules->min_aspect.width - NOISE);
  g_assert_cmpfloat(box.width * rules->max_aspect.height, <=, box.height * rules->max_aspect.width + NOISE);
}

static void check_in_source(const RbpProblem *source, const RbpProblem *scaled, const RbpBlanket *blanket) {
  const RbpMask *mask = source->mask;
  RbpAffine m = scaled->mask->origin.to_source;
  g_autofree double *covered = g_new0(double, rbp_mask_size(mask));
  for (int i = 0; i < blanket->count; i++) {
    RbpSourceBox box = rbp_origin_box(&scaled->mask->origin, blanket->rects[i]);
    for (int y = 0; y < mask->height; y++)
      for (int x = 0; x < mask->width; x++)
        covered[y * mask->width + x] += shared(box.x, box.far_x, x) * shared(box.y, box.far_y, y);
    if (rbp_problem_find_pin(scaled, blanket->rects[i]) < 0) {
      check_size(&source->rules, box);
      continue;
    }
    RbpRect pin = source->pins[0];
    g_assert_cmpfloat(MAX(fabs(box.x - pin.left), fabs(box.far_x - pin.right)), <, m.a);
    g_assert_cmpfloat(MAX(fabs(box.y - pin.top), fabs(box.far_y - pin.bottom)), <, m.e);
  }
  for (gsize i = 0; i < rbp_mask_size(mask); i++) {
    g_assert_true(!rbp_problem_pixel(source, i).forbidden || covered[i] < NOISE);
    g_assert_true(!rbp_problem_pixel(source, i).required || covered[i] > 1 - NOISE);
  }
}

static void test_rules_hold_in_the_source(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(27);
  int solved = 0, pinned = 0;
  for (int trial = 0; trial < 300; trial++) {
    g_autoptr(RbpProblem) source = random_problem(random);
    int side = g_rand_int_range(random, 7, 13);
    RbpRegrid grid = trial % 4 ? rbp_problem_regrid_fit(source, side)
                               : rbp_problem_regrid_for(source, side, g_rand_int_range(random, 7, 13), 1);
    gboolean is_too_coarse = FALSE;
    g_autoptr(RbpProblem) scaled = rbp_problem_rescale(source, grid, &is_too_coarse);
    g_assert_true(rbp_problem_check(scaled, NULL));
    for (int i = 0; i < scaled->pin_count; i++)
      g_assert_cmpint(rbp_problem_costs(scaled, scaled->pins[i]).forbidden, ==, 0);
    RbpOptions options = test_options("bp:gap=30", 6);
    g_autoptr(RbpRun) run = rbp_run_new(scaled, &options, 0);
    rbp_solve(run, (RbpSolveContext){0});
    if (is_too_coarse || !rbp_run_best(run)->obeys)
      continue;
    check_in_source(source, scaled, rbp_run_best(run));
    solved++;
    pinned += scaled->pin_count;
  }
  g_assert_cmpint(solved, >, 150);
  g_assert_cmpint(pinned, >, 40);
}

static void keep_result(GObject *source, GAsyncResult *result, gpointer place) {
  *(GAsyncResult **)place = g_object_ref(result);
}

static RbpSourceFile *load(GBytes *contents, RbpReadOptions options) {
  g_autoptr(GAsyncResult) result = NULL;
  rbp_load_async(NULL, NULL, contents, &options, NULL, keep_result, &result);
  TEST_AWAIT(result);
  return rbp_load_finish(result, NULL);
}

static RbpWorkspace *open_file(GBytes *contents, RbpReadOptions options) {
  RbpWorkspace *workspace = rbp_workspace_new();
  rbp_workspace_open(workspace, load(contents, options));
  return workspace;
}

static const RbpProblem *settled(RbpWorkspace *workspace) {
  TEST_AWAIT(!rbp_activity_is_busy(workspace->activity));
  return rbp_document_problem(workspace->document);
}

static void set_rules(RbpWorkspace *workspace, RbpRules rules) {
  RbpProblem parts = *rbp_document_problem(workspace->document);
  parts.rules = rules;
  rbp_source_link_set_rules(workspace->link, &parts);
}

static void transform(RbpWorkspace *workspace, const char *name) {
  g_autoptr(RbpProblem) changed = rbp_problem_transform(settled(workspace), rbp_transform_find(name));
  rbp_document_set_problem(workspace->document, changed);
}

static GBytes *text_file(const char *text) {
  return g_bytes_new_static(text, strlen(text));
}

/* A quadrilateral 100 wide and 63.1 high, with a round flaw on a layer of its own. */
static GBytes *drawing(void) {
  return text_file(
      "0\nSECTION\n2\nENTITIES\n0\nLWPOLYLINE\n8\n0\n70\n1\n10\n0\n20\n5\n10\n100\n20\n0\n10\n90\n"
      "20\n63.1\n10\n7\n20\n50\n0\nCIRCLE\n8\nflaw\n10\n40\n20\n30\n40\n6\n0\nENDSEC\n0\nEOF\n");
}

static GBytes *file_of_kind(int kind, GRand *random) {
  g_autoptr(RbpMask) blob = random_blob(random), large = rbp_mask_scale(blob, 203, 131, RBP_SCALING_HALF);
  rbp_mask_fill(large, (RbpRect){0, 0, 90, 50}, FALSE); /* so that a flip changes it */
  if (kind == 0)
    return drawing();
  return kind == 1 ? rbp_problem_encode(RBP_PLAIN(large), NULL, "blob.png", NULL)
                   : text_file("<svg xmlns='http://www.w3.org/2000/svg' width='60' height='41'>"
                               "<polygon points='30,2.3 57.7,11 24,38.7 2.3,20'/></svg>");
}

static void test_the_window_gets_what_the_file_gives(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(28);
  for (int kind = 0; kind < 3; kind++) {
    g_autoptr(GBytes) file = file_of_kind(kind, random);
    RbpReadOptions options = {.zone_layers = {kind == 0 ? (char *[]){"fl*", NULL} : NULL}};
    g_autoptr(RbpWorkspace) workspace = open_file(file, options);
    gboolean is_flipped = FALSE;
    for (int step = 0; step < 14; step++) {
      RbpRules rules = random_rules(random);
      rules.min_width = rules.max_height = 0;
      if (step % 3 == 2) {
        const RbpMask *mask = settled(workspace)->mask;
        options.max_size = g_rand_int_range(random, 30, 59);
        rbp_source_link_set_size(workspace->link, options.max_size,
                                 (int)lround((double)mask->height * options.max_size / mask->width));
      } else if (step % 5 == 4) {
        transform(workspace, "flip-vertical");
        is_flipped = !is_flipped;
      } else {
        set_rules(workspace, rules);
      }
      const RbpProblem *shown = settled(workspace);
      RbpGivenRules given = rbp_given_rules_for_grid(&shown->rules);
      g_autoptr(RbpInput) input = rbp_input_read(file, &options, &given, NULL);
      g_autoptr(RbpProblem) expected =
          is_flipped ? rbp_problem_transform(input->problem, rbp_transform_find("flip-vertical"))
                     : rbp_problem_ref(input->problem);
      g_assert_true(rbp_problem_equal(shown, expected));
      g_assert_cmpfloat_with_epsilon(shown->mask->origin.to_source.f, expected->mask->origin.to_source.f,
                                     NOISE);
      g_assert_true(is_flipped || step % 5 == 4 || rbp_source_link_is_unedited(workspace->link));
    }
  }
}

static void paint(RbpWorkspace *workspace, RbpRect rect, gboolean value) {
  rbp_mask_fill(rbp_document_stroke_mask(workspace->document), rect, value);
  rbp_document_show_stroke(workspace->document);
}

static void test_painting_outlasts_a_change_of_rule(void) {
  g_autoptr(GBytes) file = drawing();
  g_autoptr(RbpWorkspace) workspace = open_file(file, (RbpReadOptions){.max_size = 100}),
                          plain = open_file(file, (RbpReadOptions){.max_size = 100});
  const RbpRect across_edge = {20, 0, 30, 20}, hole = {60, 30, 70, 40};
  paint(workspace, across_edge, TRUE);
  set_rules(plain, (RbpRules){.inside = TRUE});
  rbp_document_commit_stroke(workspace->document);
  g_autoptr(RbpProblem) painted = rbp_problem_ref(settled(workspace));
  set_rules(workspace, (RbpRules){.inside = TRUE});
  paint(workspace, hole, FALSE); /* while the file is being read */
  const RbpMask *inside = settled(plain)->mask;
  g_assert_true(rbp_document_has_stroke(workspace->document) &&
                rbp_source_link_rules(workspace->link).inside);
  rbp_document_commit_stroke(workspace->document);

  const RbpMask *mask = settled(workspace)->mask;
  g_assert_cmpint(rbp_mask_count(mask, across_edge), ==, rbp_rect_area(across_edge));
  g_assert_cmpint(rbp_mask_count(mask, hole), ==, 0);
  for (int y = 0; y < mask->height; y++)
    for (int x = 0; x < mask->width; x++)
      if (!rbp_rect_holds(rbp_rect_inset(across_edge, -2), x, y) && !rbp_rect_holds(hole, x, y))
        g_assert_cmpint(rbp_mask_get(mask, x, y), ==, rbp_mask_get(inside, x, y));
  g_assert_true(settled(workspace)->rules.inside && !rbp_source_link_is_unedited(workspace->link));
  rbp_document_undo(workspace->document);
  rbp_document_undo(workspace->document);
  g_assert_true(rbp_problem_equal(settled(workspace), painted));
}

static void test_a_cropped_and_scaled_mask_stays_inside(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(29);
  g_autoptr(RbpMask) blob = random_blob(random), source = rbp_mask_window(blob, (RbpRect){-9, -4, 80, 75});
  source->origin = rbp_origin_of_image(source->width, source->height);
  g_autoptr(GBytes) file = rbp_problem_encode(RBP_PLAIN(source), NULL, "blob.png", NULL);
  g_autoptr(RbpWorkspace) workspace = open_file(file, (RbpReadOptions){0});
  transform(workspace, "crop");
  transform(workspace, "rotate-left");
  rbp_source_link_set_size(workspace->link, 13, 11);
  int by_half = rbp_mask_shape_pixels(settled(workspace)->mask);
  set_rules(workspace, (RbpRules){.inside = TRUE});
  const RbpMask *mask = settled(workspace)->mask;
  for (int y = 0; y < mask->height; y++)
    for (int x = 0; x < mask->width; x++) {
      RbpSourceBox box = rbp_origin_box(&mask->origin, rbp_rect_of_pixel(x, y));
      RbpRect under = {(int)(box.x + NOISE), (int)(box.y + NOISE), (int)ceil(box.far_x - NOISE),
                       (int)ceil(box.far_y - NOISE)};
      g_assert_cmpint(rbp_mask_get(mask, x, y), ==, rbp_mask_count(source, under) == rbp_rect_area(under));
    }
  g_assert_cmpint(rbp_mask_shape_pixels(mask), <, by_half);
}

static void test_another_reading_keeps_the_rules(void) {
  g_autoptr(GBytes) file = drawing();
  g_autoptr(RbpWorkspace) workspace = open_file(file, (RbpReadOptions){.max_size = 100});
  set_rules(workspace, (RbpRules){.inside = TRUE, .overflow_cost = 3, .min_width = 9});
  settled(workspace);
  RbpReadOptions options = {.max_size = 50, .zone_layers = {(char *[]){"flaw", NULL}}};
  rbp_workspace_change_reading(workspace, load(file, options));
  RbpGivenRules given = {.rules = {.inside = TRUE, .overflow_cost = 3, .min_width = 5}};
  for (int i = 0; i < RBP_RULE_KINDS; i++)
    given.is_given[i] = TRUE;
  g_autoptr(RbpInput) input = rbp_input_read(file, &options, &given, NULL);
  g_assert_nonnull(input->problem->zones[RBP_ZONE_KEEP_OUT]);
  g_assert_true(rbp_problem_equal(settled(workspace), input->problem));
}

/* Unless the grid is called too coarse, whatever the scaled rules allow was allowed in the source. */
static void test_sizes_and_snapping_hold_in_the_source(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(29);
  g_autoptr(RbpMask) mask = rbp_mask_new(24, 36);
  int kept = 0;
  for (int trial = 0; trial < 400; trial++) {
    RbpSize size = {2 * g_rand_int_range(random, 1, 7), 2 * g_rand_int_range(random, 1, 7)};
    RbpProblem source = {mask, .rules = {.snap = trial % 3 ? g_rand_int_range(random, 2, 7) : 0}};
    source.rules.listed = trial % 3 != 1 ? (RbpSizeList){1, {size}} : (RbpSizeList){0};
    RbpRegrid grid =
        rbp_regrid_to(24, 36, 2 * g_rand_int_range(random, 1, 7), 3 * g_rand_int_range(random, 1, 7));
    gboolean is_too_coarse = FALSE;
    g_autoptr(RbpProblem) scaled = rbp_problem_rescale(&source, grid, &is_too_coarse);
    g_assert_cmpint(is_too_coarse, ==, !rbp_rules_check_scalable(&source.rules, grid, NULL));
    for (int i = 0; !is_too_coarse && i < 500; i++) {
      RbpRect rect = test_random_rect(random, rbp_mask_frame(scaled->mask));
      if (!rbp_problem_allows(scaled, rect))
        continue;
      RbpSourceBox box = rbp_origin_box(&scaled->mask->origin, rect);
      RbpRect old = {(int)lround(box.x), (int)lround(box.y), (int)lround(box.far_x), (int)lround(box.far_y)};
      g_assert_cmpfloat_with_epsilon(box.width * box.height, rbp_rect_width(old) * rbp_rect_height(old),
                                     1e-6);
      g_assert_true(rbp_problem_allows(&source, old));
      kept++;
    }
  }
  g_assert_cmpint(kept, >, 1000);
}

static void test_edits_of_padding_sizes_and_overlapping_pins(void) {
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows("1111/1110");
  RbpProblem bare = {mask, .rules = {.overlap = TRUE, .listed = {2, {{2, 6}, {4, 2}}}},
                     .pins = (RbpRect[]){{0, 0, 4, 2}, {2, 0, 4, 2}}, .pin_count = 2};
  g_autoptr(RbpProblem) padded = rbp_problem_with_pad(&bare, 2, NULL),
                        back = rbp_problem_with_pad(padded, 0, NULL);
  g_assert_true(rbp_problem_equal(back, &bare) && rbp_mask_same(back->mask, mask));

  g_autoptr(RbpProblem) turned = rbp_problem_transform(padded, rbp_transform_find("rotate-right"));
  RbpRules expected = {.overlap = TRUE, .listed = {2, {{2, 4}, {6, 2}}}, .pad = 2};
  g_assert_true(rbp_rules_equal(&turned->rules, &expected));
  g_autoptr(RbpProblem) cropped = rbp_problem_transform(padded, rbp_transform_find("crop"));
  g_assert_true(rbp_problem_equal(cropped, &bare));
  g_autoptr(RbpProblem) grown = rbp_problem_transform(padded, rbp_transform_find("grow"));
  g_assert_null(rbp_problem_with_pad(grown, 0, NULL));

  gboolean is_too_coarse = TRUE;
  g_autoptr(RbpProblem) half = rbp_problem_rescale(padded, rbp_regrid_to(8, 6, 4, 3), &is_too_coarse);
  expected = (RbpRules){.overlap = TRUE, .listed = {2, {{1, 3}, {2, 1}}}};
  g_assert_true(!is_too_coarse && rbp_rules_equal(&half->rules, &expected) && half->pin_count == 2);
  bare.pins = (RbpRect[]){{0, 0, 4, 2}, {0, 0, 3, 2}};
  g_autoptr(RbpProblem) merged = rbp_problem_rescale(&bare, rbp_regrid_to(4, 2, 2, 1), &is_too_coarse);
  g_assert_true(is_too_coarse && merged->pin_count == 1);
}

static RbpInput *read_padded(GBytes *file, const RbpReadOptions *options, RbpRules rules) {
  RbpGivenRules given = {.rules = rules};
  for (int i = 0; i < RBP_RULE_KINDS; i++)
    given.is_given[i] = TRUE;
  return rbp_input_read(file, options, &given, NULL);
}

static void test_a_padded_mask_is_read_again_as_the_file_gives_it(void) {
  g_autoptr(GBytes) file = drawing();
  RbpReadOptions options = {.max_size = 50, .zone_layers = {(char *[]){"flaw", NULL}}};
  g_autoptr(RbpInput) first = read_padded(file, &options, (RbpRules){.pad = 3});
  RbpOpenedFile *opened = rbp_opened_file_new(file, &options, first->reading);
  const RbpRules changes[] = {{.inside = TRUE, .pad = 3}, {.cover = TRUE, .min_aspect = {1, 1}, .pad = 3}};
  for (gsize i = 0; i < G_N_ELEMENTS(changes); i++) {
    RbpProblem wanted = *first->problem;
    wanted.rules = changes[i];
    g_auto(RbpReread) again = rbp_reread(
        opened, (RbpProblemChange){first->problem, &wanted, wanted.mask->width, wanted.mask->height}, NULL);
    g_autoptr(RbpInput) direct = read_padded(file, &options, changes[i]);
    g_assert_true(rbp_problem_equal(again.problem, direct->problem) && again.is_unedited);
    g_assert_true(rbp_mask_same(again.problem->mask, direct->problem->mask));
  }
  rbp_opened_file_unref(opened);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/rescale/rules-hold-in-the-source", test_rules_hold_in_the_source);
  g_test_add_func("/rescale/the-window-gets-what-the-file-gives", test_the_window_gets_what_the_file_gives);
  g_test_add_func("/rescale/painting-outlasts-a-change-of-rule", test_painting_outlasts_a_change_of_rule);
  g_test_add_func("/rescale/a-cropped-and-scaled-mask-stays-inside",
                  test_a_cropped_and_scaled_mask_stays_inside);
  g_test_add_func("/rescale/another-reading-keeps-the-rules", test_another_reading_keeps_the_rules);
  g_test_add_func("/rescale/sizes-and-snapping-hold-in-the-source",
                  test_sizes_and_snapping_hold_in_the_source);
  g_test_add_func("/rescale/edits-of-padding-sizes-and-overlapping-pins",
                  test_edits_of_padding_sizes_and_overlapping_pins);
  g_test_add_func("/rescale/a-padded-mask-is-read-again-as-the-file-gives-it",
                  test_a_padded_mask_is_read_again_as_the_file_gives_it);
  return g_test_run();
}
