/* Rules, zones and pins as part of the window's document. */
#include "methods/tile.h"
#include "state/background.h"
#include "state/drafts.h"
#include "state/summary.h"
#include "state/workspace.h"
#include "support.h"

#include <glib/gstdio.h>
#include <string.h>

#define assert_rect(rect, ...) g_assert_true(rbp_rect_equal(rect, (RbpRect){__VA_ARGS__}))

static RbpWorkspace *open_problem(const RbpProblem *problem, int k) {
  RbpWorkspace *workspace = rbp_workspace_new();
  RbpOptions options = test_options("bp", k);
  rbp_explorer_set_options(workspace->explorer, &options);
  rbp_explorer_set_showing(workspace->explorer, RBP_SHOWING_RESULT);
  rbp_document_open(workspace->document, problem, "test", NULL, FALSE);
  return workspace;
}

static void close_workspace(RbpWorkspace *workspace) {
  g_object_unref(workspace);
  TEST_AWAIT(rbp_background_threads() == 0);
}

static const RbpProblem *problem_of(RbpWorkspace *workspace) {
  return rbp_document_problem(workspace->document);
}

/* Puts it on show, as the canvas does. */
static const RbpBlanket *await_blanket(RbpWorkspace *workspace) {
  TEST_AWAIT(rbp_explorer_result(workspace->explorer));
  const RbpBlanket *blanket = rbp_explorer_result(workspace->explorer)->blanket;
  rbp_rect_editor_offer(rbp_tools_rect_editor(workspace->tools), blanket->rects, blanket->count);
  return blanket;
}

static void drag(RbpWorkspace *workspace, RbpTool tool, RbpPixel from, RbpPixel to) {
  rbp_tools_set_tool(workspace->tools, tool);
  rbp_tools_press(workspace->tools, from, FALSE, 0);
  rbp_tools_move(workspace->tools, to);
  rbp_tools_release(workspace->tools);
}

static void check_plane(const RbpProblem *problem, RbpPlane plane, const char *rows) {
  g_autoptr(RbpMask) expected = rbp_mask_new_from_rows(rows);
  g_assert_true(rbp_mask_equal(rbp_problem_plane(problem, plane), expected));
}

/* With every kind of rule. */
static RbpProblem *random_problem(GRand *random) {
  RbpMask *planes[RBP_PLANES] = {test_random_mask(random, 12)};
  RbpRect frame = rbp_mask_frame(planes[0]), pin = test_random_rect(random, frame);
  for (RbpPlane plane = RBP_PLANE_KEEP_OUT; plane < RBP_PLANES; plane++) {
    planes[plane] = rbp_mask_new(frame.right, frame.bottom);
    rbp_mask_fill(planes[plane], test_random_rect(random, frame), TRUE);
  }
  for (gsize i = 0; i < rbp_mask_size(planes[0]); i++)
    planes[RBP_PLANE_DEGREES]->pixels[i] = 128 * planes[0]->pixels[i] + g_rand_int_range(random, 0, 128);
  RbpRules rules = {.overflow_cost = 3, .min_width = 2, .max_height = 7, .max_aspect = {3, 1}};
  return rbp_problem_take_planes(&(RbpProblem){.rules = rules, .pins = &pin, .pin_count = 1}, planes);
}

static void test_the_tools_paint_the_chosen_zone(void) {
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows("11111/11011/11111");
  RbpWorkspace *workspace = open_problem(RBP_PLAIN(mask), 1);
  rbp_tools_set_plane(workspace->tools, RBP_PLANE_KEEP_OUT);
  drag(workspace, RBP_TOOL_FILL, (RbpPixel){2, 1}, (RbpPixel){2, 1});
  drag(workspace, RBP_TOOL_RECTANGLE, (RbpPixel){0, 0}, (RbpPixel){1, 1});
  drag(workspace, RBP_TOOL_ERASER, (RbpPixel){0, 0}, (RbpPixel){0, 2});
  check_plane(problem_of(workspace), RBP_PLANE_KEEP_OUT, "01000/01100/00000");
  g_assert_true(rbp_document_mask(workspace->document) == mask);
  assert_rect(await_blanket(workspace)->rects[0], 3, 0, 5, 3);
  for (int i = 0; i < 3; i++)
    rbp_tools_undo(workspace->tools);
  g_assert_true(rbp_problem_is_plain(problem_of(workspace)));
  g_assert_cmpint(await_blanket(workspace)->error, ==, 1);
  close_workspace(workspace);
}

static void test_painting_a_soft_mask_is_sure(void) {
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows("10101"), degrees = rbp_mask_copy(mask);
  memcpy(degrees->pixels, (guint8[]){200, 60, 200, 60, 200}, 5);
  RbpWorkspace *workspace = open_problem(&(RbpProblem){.mask = mask, .degrees = degrees}, 1);
  drag(workspace, RBP_TOOL_BRUSH, (RbpPixel){0, 0}, (RbpPixel){1, 0});
  drag(workspace, RBP_TOOL_ERASER, (RbpPixel){3, 0}, (RbpPixel){4, 0});
  g_assert_cmpmem(problem_of(workspace)->degrees->pixels, 5, ((guint8[]){255, 255, 200, 0, 0}), 5);
  g_autoptr(RbpProblem) inverse = rbp_problem_transform(problem_of(workspace), rbp_transform_find("invert"));
  g_assert_cmpmem(inverse->degrees->pixels, 5, ((guint8[]){0, 0, 55, 255, 255}), 5);
  close_workspace(workspace);
}

static void test_a_dragged_rectangle_is_pinned(void) {
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows("111110011/111110011/111110011");
  RbpWorkspace *workspace = open_problem(RBP_PLAIN(mask), 2);
  RbpRectEditor *rect_editor = rbp_tools_rect_editor(workspace->tools);
  rbp_explorer_solve(workspace->explorer, FALSE);
  await_blanket(workspace);
  drag(workspace, RBP_TOOL_PIN, (RbpPixel){2, 1}, (RbpPixel){2, 1});
  assert_rect(rbp_rect_editor_selected(rect_editor), 0, 0, 5, 3);
  g_assert_false(rbp_document_is_modified(workspace->document));

  rbp_tools_press(workspace->tools, (RbpPixel){2, 1}, FALSE, 0);
  rbp_tools_move(workspace->tools, (RbpPixel){8, 1});
  TEST_AWAIT(rbp_explorer_refitted(workspace->explorer));
  const RbpBlanket *meanwhile = rbp_explorer_refitted(workspace->explorer);
  g_assert_true(meanwhile->obeys &&
                rbp_blanket_is_valid(RBP_PLAIN(mask), meanwhile->rects, meanwhile->count));
  rbp_tools_release(workspace->tools);
  assert_rect(problem_of(workspace)->pins[0], 4, 0, 9, 3);
  assert_rect(await_blanket(workspace)->rects[0], 0, 0, 4, 3);

  drag(workspace, RBP_TOOL_PIN, (RbpPixel){4, 1}, (RbpPixel){6, 1});
  rbp_rect_editor_nudge(rect_editor, (RbpPixel){0, -1}, TRUE);
  assert_rect(problem_of(workspace)->pins[0], 6, 0, 9, 2);
  await_blanket(workspace);
  rbp_rect_editor_select_next(rect_editor, 1);
  rbp_rect_editor_nudge(rect_editor, (RbpPixel){0, 0}, FALSE);
  rbp_tools_press(workspace->tools, (RbpPixel){7, 0}, TRUE, 0);
  g_assert_cmpint(problem_of(workspace)->pin_count, ==, 1);
  assert_rect(problem_of(workspace)->pins[0], 0, 0, 5, 3);
  close_workspace(workspace);
}

static void test_no_blanket_is_explained(void) {
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows("10101");
  RbpWorkspace *workspace = open_problem(&(RbpProblem){mask, .rules = {.cover = TRUE, .max_width = 1}}, 2);
  RbpOptions options = *rbp_explorer_options(workspace->explorer);
  rbp_explorer_solve(workspace->explorer, FALSE);
  g_assert_false(await_blanket(workspace)->obeys);
  g_auto(RbpSummary) summary = rbp_summarise(workspace->explorer);
  g_assert_nonnull(strstr(summary.headline, "Infeasible"));
  g_assert_true(!summary.share && *summary.advice && !strstr(summary.advice, "--"));

  g_autoptr(GArray) ks = rbp_parse_k_list("1-9", NULL), methods = rbp_parse_method_list("bp", NULL);
  rbp_study_runner_take_problem(workspace->choose_k);
  rbp_study_runner_run(workspace->choose_k, (RbpPlan){ks, methods, .is_sweep = TRUE, .has_target = TRUE});
  TEST_AWAIT(!rbp_study_runner_is_busy(workspace->choose_k));
  g_assert_cmpuint(rbp_study_runner_table(workspace->choose_k)->ks->len, ==, 3);

  g_autoptr(RbpResult) tiling = rbp_tile(mask, NULL);
  rbp_explorer_show_tiling(workspace->explorer, tiling);
  g_assert_null(rbp_explorer_run(workspace->explorer));
  g_assert_cmpint(await_blanket(workspace)->count, ==, 3);
  g_assert_true(rbp_options_equal(rbp_explorer_options(workspace->explorer), &options));
  rbp_document_set_problem(workspace->document, RBP_PLAIN(mask));
  g_assert_true(rbp_study_runner_is_outdated(workspace->choose_k));
  g_assert_cmpint(await_blanket(workspace)->error, ==, 1);
  close_workspace(workspace);
}

static void test_rules_follow_flips_and_turns(void) {
  static const char *const moves[] = {"flip-horizontal", "flip-vertical", "rotate-right", "rotate-left"};
  g_autoptr(GRand) random = g_rand_new_with_seed(21);
  for (int trial = 0; trial < 200; trial++) {
    const RbpTransform *move = rbp_transform_find(moves[trial % 4]);
    g_autoptr(RbpProblem) before = random_problem(random), after = rbp_problem_transform(before, move);
    for (RbpPlane plane = 0; plane < RBP_PLANES; plane++) {
      g_autoptr(RbpMask) expected = move->apply(rbp_problem_plane(before, plane));
      g_assert_true(rbp_mask_equal(rbp_problem_plane(after, plane), expected));
    }
    RbpRect old = before->pins[0], pin = after->pins[0];
    RbpSourceBox box = rbp_origin_box(&after->mask->origin, pin);
    assert_rect(old, (int)box.x, (int)box.y, (int)box.far_x, (int)box.far_y);
    g_assert_cmpint(rbp_rules_allow_size(&before->rules, rbp_rect_width(old), rbp_rect_height(old)), ==,
                    rbp_rules_allow_size(&after->rules, rbp_rect_width(pin), rbp_rect_height(pin)));
  }
}

static RbpProblem *resize(const RbpProblem *problem, int width, int height) {
  return rbp_problem_rescale(problem, rbp_problem_regrid_for(problem, width, height, 1), NULL);
}

static void test_cropping_and_scaling(void) {
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows("011110/011110/001110/001100");
  g_autoptr(RbpMask) zone = rbp_mask_new_from_rows("000000/000000/000010/000000");
  const RbpRect pins[] = {{0, 3, 1, 4}, {1, 0, 5, 2}};
  RbpProblem problem = {mask, {.inside = TRUE, .max_width = 4}, {zone}, .pins = pins, .pin_count = 2};
  g_autoptr(RbpProblem) cropped = rbp_problem_transform(&problem, rbp_transform_find("crop"));
  check_plane(cropped, RBP_PLANE_KEEP_OUT, "0000/0000/0001/0000");
  g_assert_cmpint(cropped->pin_count, ==, 1);
  assert_rect(cropped->pins[0], 0, 0, 4, 2);

  g_autoptr(RbpProblem) inner = resize(&problem, 3, 2);
  check_plane(inner, RBP_PLANE_SHAPE, "010/010");
  check_plane(inner, RBP_PLANE_KEEP_OUT, "000/001");
  g_assert_true(inner->pin_count == 1 && inner->rules.max_width == 2);
  assert_rect(inner->pins[0], 1, 0, 2, 1);
  problem.rules = (RbpRules){.cover = TRUE};
  g_autoptr(RbpProblem) outer = resize(&problem, 3, 2);
  check_plane(outer, RBP_PLANE_SHAPE, "111/011");
}

static RbpProblem *change_at_random(const RbpProblem *problem, GRand *random) {
  int kind = g_rand_int_range(random, 0, 15);
  if (kind < 11)
    return rbp_problem_transform(problem, &rbp_transforms[kind]);
  if (kind == 11)
    return resize(problem, g_rand_int_range(random, 1, 20), g_rand_int_range(random, 1, 20));
  if (kind == 12)
    return rbp_problem_window(problem, (RbpRect){1, -2, 9, 9});
  return kind == 13 ? rbp_problem_new(RBP_PLAIN(problem->mask)) : random_problem(random);
}

static void test_undo_and_redo_visit_every_version(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(22);
  g_autoptr(RbpDocument) document = rbp_document_new();
  g_autoptr(GPtrArray) versions = g_ptr_array_new_with_free_func((GDestroyNotify)rbp_problem_unref);
  g_ptr_array_add(versions, random_problem(random));
  rbp_document_open(document, versions->pdata[0], "test", NULL, FALSE);
  while (versions->len < 400) {
    g_autoptr(RbpProblem) next = change_at_random(rbp_document_problem(document), random);
    g_assert_true(rbp_problem_check(next, NULL));
    if (!rbp_problem_equal(next, rbp_document_problem(document)))
      g_ptr_array_add(versions, rbp_problem_ref(next));
    rbp_document_set_problem(document, next);
  }
  for (int step = 1 - (int)versions->len; step < (int)versions->len; step++) {
    const RbpProblem *expected = versions->pdata[ABS(step)];
    g_assert_true(rbp_problem_equal(rbp_document_problem(document), expected));
    g_assert_true(rbp_mask_same(rbp_document_mask(document), expected->mask));
    g_assert_cmpint(rbp_document_is_modified(document), ==, step != 0);
    (step < 0 ? rbp_document_undo : rbp_document_redo)(document);
  }
}

static void on_found(GObject *source, GAsyncResult *result, gpointer orphan) {
  *(RbpLeftDraft **)orphan = rbp_drafts_find_finish(result);
  g_assert_nonnull(*(RbpLeftDraft **)orphan);
}

static void test_a_draft_keeps_the_rules(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(23);
  g_autoptr(RbpProblem) unpadded = random_problem(random);
  RbpProblem parts = *unpadded;
  parts.rules.overlap = parts.rules.fewest = TRUE;
  parts.rules.listed = (RbpSizeList){2, {{2, 2}, {4, 2}}};
  parts.rules.snap = 2;
  g_autoptr(RbpProblem) problem = rbp_problem_with_pad(&parts, 2, NULL);
  g_autoptr(RbpDocument) lost = rbp_document_new(), next = rbp_document_new();
  g_autofree char *folder = g_dir_make_tmp(NULL, NULL);
  g_autoptr(RbpPhotoLayer) photo = rbp_photo_layer_new(lost), next_photo = rbp_photo_layer_new(next);
  g_autoptr(RbpDrafts) left = rbp_drafts_new(lost, photo, folder),
                       drafts = rbp_drafts_new(next, next_photo, folder);
  RbpLeftDraft *orphan = NULL;
  rbp_document_open(lost, RBP_PLAIN(problem->mask), "test", NULL, FALSE);
  rbp_document_set_problem(lost, problem);
  rbp_drafts_leave(left);
  rbp_drafts_flush();
  rbp_drafts_find_async(drafts, on_found, &orphan);
  TEST_AWAIT(orphan);
  rbp_drafts_recover(drafts, orphan);
  g_assert_true(rbp_problem_equal(rbp_document_problem(next), problem));
  g_clear_object(&drafts);
  rbp_drafts_flush();
  g_assert_no_errno(g_rmdir(folder));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/rule-editing/the-tools-paint-the-chosen-zone", test_the_tools_paint_the_chosen_zone);
  g_test_add_func("/rule-editing/painting-a-soft-mask-is-sure", test_painting_a_soft_mask_is_sure);
  g_test_add_func("/rule-editing/a-dragged-rectangle-is-pinned", test_a_dragged_rectangle_is_pinned);
  g_test_add_func("/rule-editing/no-blanket-is-explained", test_no_blanket_is_explained);
  g_test_add_func("/rule-editing/rules-follow-flips-and-turns", test_rules_follow_flips_and_turns);
  g_test_add_func("/rule-editing/cropping-and-scaling", test_cropping_and_scaling);
  g_test_add_func("/rule-editing/undo-and-redo-visit-every-version", test_undo_and_redo_visit_every_version);
  g_test_add_func("/rule-editing/a-draft-keeps-the-rules", test_a_draft_keeps_the_rules);
  return g_test_run();
}
