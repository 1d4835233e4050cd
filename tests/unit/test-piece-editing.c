/* Editing under overlap, listed sizes, snapping, padding and "fewest". */
#include "oracle.h"
#include "state/background.h"
#include "state/refitter.h"
#include "state/summary.h"
#include "state/workspace.h"
#include "support.h"

#include <string.h>

#define assert_rect(rect, ...) g_assert_true(rbp_rect_equal(rect, (RbpRect){__VA_ARGS__}))

static RbpWorkspace *open_filled(int width, int height, RbpRules rules) {
  g_autoptr(RbpMask) mask = rbp_mask_new(width, height);
  RbpWorkspace *workspace = rbp_workspace_new();
  rbp_mask_fill(mask, rbp_mask_frame(mask), TRUE);
  rbp_explorer_set_k(workspace->explorer, 3);
  rbp_document_open(workspace->document, &(RbpProblem){mask, .rules = rules}, "test", NULL, FALSE);
  return workspace;
}

static void close_workspace(RbpWorkspace *workspace) {
  g_object_unref(workspace);
  TEST_AWAIT(rbp_background_threads() == 0);
}

static void set_rules(RbpWorkspace *workspace, RbpRules rules) {
  RbpProblem parts = *rbp_document_problem(workspace->document);
  parts.rules = rules;
  rbp_source_link_set_rules(workspace->link, &parts);
}

/* Returns the rectangle that is then selected. */
static RbpRect drag(RbpWorkspace *workspace, RbpTool tool, RbpPixel from, RbpPixel to) {
  rbp_tools_set_tool(workspace->tools, tool);
  rbp_tools_press(workspace->tools, from, FALSE, 0);
  rbp_tools_move(workspace->tools, to);
  rbp_tools_release(workspace->tools);
  return rbp_rect_editor_selected(rbp_tools_rect_editor(workspace->tools));
}

static RbpRect nudge(RbpWorkspace *workspace, int dx, int dy, gboolean resizes) {
  rbp_rect_editor_nudge(rbp_tools_rect_editor(workspace->tools), (RbpPixel){dx, dy}, resizes);
  return rbp_rect_editor_selected(rbp_tools_rect_editor(workspace->tools));
}

static void test_dragged_edges_snap(void) {
  RbpWorkspace *workspace = open_filled(30, 20, (RbpRules){.snap = 8});
  assert_rect(drag(workspace, RBP_TOOL_PIN, (RbpPixel){3, 2}, (RbpPixel){9, 5}), 0, 0, 16, 8);
  assert_rect(drag(workspace, RBP_TOOL_PIN, (RbpPixel){8, 4}, (RbpPixel){14, 6}), 8, 0, 24, 8);
  assert_rect(nudge(workspace, 1, 0, TRUE), 8, 0, 30, 8);
  assert_rect(nudge(workspace, 0, 1, FALSE), 8, 8, 30, 16);
  assert_rect(nudge(workspace, 0, 1, FALSE), 8, 8, 30, 16);
  close_workspace(workspace);
}

static void test_dragged_rectangles_keep_to_the_listed_sizes(void) {
  RbpWorkspace *workspace = open_filled(30, 20, (RbpRules){.listed = {2, {{4, 4}, {10, 6}}}});
  assert_rect(drag(workspace, RBP_TOOL_BLANKET, (RbpPixel){29, 19}, (RbpPixel){29, 19}), 26, 16, 30, 20);
  assert_rect(drag(workspace, RBP_TOOL_BLANKET, (RbpPixel){12, 9}, (RbpPixel){4, 3}), 3, 4, 13, 10);
  assert_rect(nudge(workspace, -1, 0, TRUE), 3, 4, 7, 8);
  assert_rect(nudge(workspace, 1, 0, FALSE), 4, 4, 8, 8);
  close_workspace(workspace);
}

static void test_any_drag_obeys_the_rules(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(29);
  for (int trial = 0; trial < 30; trial++) {
    RbpRules rules = {.overlap = trial % 2, .snap = trial % 3 ? 4 : 0};
    rules.listed = trial % 5 < 3 ? (RbpSizeList){2, {{4, 8}, {8, 4}}} : rules.listed;
    RbpWorkspace *workspace = open_filled(22, 19, rules);
    const RbpProblem *problem = rbp_document_problem(workspace->document);
    const GArray *own = rbp_document_own_blanket(workspace->document);
    for (int i = 0; i < 40; i++) {
      RbpRect ends = test_random_rect(random, (RbpRect){-3, -3, 25, 22});
      RbpPixel first = {ends.left, ends.top}, second = {ends.right, ends.bottom};
      drag(workspace, RBP_TOOL_BLANKET, i % 2 ? first : second, i % 2 ? second : first);
      g_assert_true(rbp_blanket_is_valid(problem, rbp_rects(own), (int)own->len));
      for (guint j = 0; j < own->len; j++)
        g_assert_true(rbp_problem_allows(problem, rbp_rects(own)[j]));
    }
    g_assert_cmpint(own->len, >, 0);
    close_workspace(workspace);
  }
}

static void test_rectangles_overlap_only_if_they_may(void) {
  RbpWorkspace *workspace = open_filled(20, 10, (RbpRules){.overlap = TRUE});
  RbpRectEditor *editor = rbp_tools_rect_editor(workspace->tools);
  drag(workspace, RBP_TOOL_BLANKET, (RbpPixel){0, 0}, (RbpPixel){4, 4});
  assert_rect(drag(workspace, RBP_TOOL_BLANKET, (RbpPixel){9, 9}, (RbpPixel){0, 0}), 0, 0, 10, 10);
  TEST_AWAIT(rbp_workspace_edited_blanket(workspace) &&
             rbp_workspace_edited_blanket(workspace)->error == 100);
  g_autofree char *text = rbp_summarise_rect(rbp_document_problem(workspace->document),
                                             rbp_workspace_edited_blanket(workspace), (RbpRect){0, 0, 5, 5});
  g_assert_true(g_str_has_suffix(text, "worth 0"));
  rbp_rect_editor_remove_selected(editor);
  assert_rect(rbp_rects(editor->rects)[0], 0, 0, 5, 5);
  rbp_tools_undo(workspace->tools);
  g_assert_cmpint(editor->rects->len, ==, 2);
  set_rules(workspace, (RbpRules){0});
  g_assert_cmpint(editor->rects->len, ==, 1);
  close_workspace(workspace);
}

static void test_padding_is_one_step_to_undo(void) {
  RbpWorkspace *workspace = open_filled(6, 4, (RbpRules){0});
  set_rules(workspace, (RbpRules){.pad = 3, .overlap = TRUE});
  assert_rect(rbp_mask_frame(rbp_document_mask(workspace->document)), 0, 0, 12, 10);
  assert_rect(rbp_mask_bounds(rbp_document_mask(workspace->document)), 3, 3, 9, 7);
  drag(workspace, RBP_TOOL_RECTANGLE, (RbpPixel){0, 0}, (RbpPixel){1, 1});
  set_rules(workspace, (RbpRules){0});
  g_autofree char *note = rbp_source_link_take_note(workspace->link);
  g_assert_true(g_str_has_prefix(note, "The padding stays"));
  g_assert_cmpint(rbp_document_problem(workspace->document)->rules.pad, ==, 3);
  for (int i = 0; i < 3; i++)
    rbp_tools_undo(workspace->tools);
  g_assert_true(rbp_problem_is_plain(rbp_document_problem(workspace->document)));
  assert_rect(rbp_mask_frame(rbp_document_mask(workspace->document)), 0, 0, 6, 4);
  close_workspace(workspace);
}

static void keep_result(GObject *source, GAsyncResult *result, gpointer place) {
  *(GAsyncResult **)place = g_object_ref(result);
}

static RbpSourceFile *load_dancer(int max_size) {
  g_autoptr(GBytes) contents = test_read_file("../data/examples", "dancer.png");
  g_autoptr(GAsyncResult) result = NULL;
  rbp_load_async(NULL, NULL, contents, &(RbpReadOptions){.max_size = max_size}, NULL, keep_result, &result);
  TEST_AWAIT(result);
  return rbp_load_finish(result, NULL);
}

static void test_another_reading_keeps_the_padding(void) {
  RbpWorkspace *workspace = rbp_workspace_new();
  rbp_workspace_open(workspace, load_dancer(0));
  set_rules(workspace, (RbpRules){.pad = 5});
  rbp_workspace_change_reading(workspace, load_dancer(62));
  TEST_AWAIT(!rbp_activity_is_busy(workspace->activity));
  g_assert_cmpint(rbp_document_problem(workspace->document)->rules.pad, ==, 5);
  assert_rect(rbp_mask_frame(rbp_document_mask(workspace->document)), 0, 0, 60, 72);
  close_workspace(workspace);
}

static RbpSummary await_summary(RbpWorkspace *workspace) {
  TEST_AWAIT(rbp_explorer_result(workspace->explorer));
  return rbp_summarise(workspace->explorer);
}

static void test_the_fewest_leaves_k_alone(void) {
  RbpRules rules = {.fewest = TRUE, .overlap = TRUE, .listed = {1, {{2, 2}}}};
  RbpWorkspace *workspace = open_filled(5, 4, rules);
  rbp_explorer_set_showing(workspace->explorer, RBP_SHOWING_RESULT);
  g_auto(RbpSummary) refused = await_summary(workspace);
  g_assert_nonnull(strstr(refused.advice, "“As few as possible” needs something to cover"));
  rules.cover = TRUE;
  set_rules(workspace, rules);
  rbp_explorer_set_k(workspace->explorer, 1);
  g_auto(RbpSummary) solved = await_summary(workspace);
  g_assert_cmpstr(solved.headline, ==, "6 rectangles, the fewest");
  g_autoptr(RbpRun) run = rbp_run_ref(rbp_explorer_run(workspace->explorer));
  rbp_explorer_show_run(workspace->explorer, run);
  set_rules(workspace, (RbpRules){0});
  g_assert_cmpint(rbp_explorer_k(workspace->explorer), ==, 3);
  close_workspace(workspace);
}

/* As after a change of rules, the rectangles may be any. */
static void test_a_refit_breaks_no_rule_on_rectangles(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(30);
  g_autoptr(RbpDocument) document = rbp_document_new();
  g_autoptr(RbpRefitter) refitter = rbp_refitter_new(document);
  int kept = 0;
  for (int trial = 0; trial < 400; trial++) {
    g_autoptr(RbpProblem) problem = oracle_random_pieces(random, 8);
    RbpRect rects[4];
    for (gsize i = 0; i < G_N_ELEMENTS(rects); i++)
      rects[i] = test_random_rect(random, rbp_mask_frame(problem->mask));
    g_autoptr(RbpBlanket) before =
        rbp_blanket_new(&(RbpProblem){problem->mask, .rules = {.overlap = TRUE}}, rects, G_N_ELEMENTS(rects));
    rbp_document_open(document, problem, "test", NULL, FALSE);
    rbp_refitter_reset(refitter);
    rbp_refitter_request(refitter, before, 6);
    TEST_AWAIT(rbp_refitter_blanket(refitter));
    const RbpBlanket *after = rbp_refitter_blanket(refitter);
    g_assert_true(rbp_blanket_is_valid(problem, after->rects, after->count));
    for (int i = 0; i < after->count; i++)
      if (rbp_problem_find_pin(problem, after->rects[i]) < 0) {
        g_assert_true(rbp_problem_allows(problem, after->rects[i]) &&
                      !rbp_problem_costs(problem, after->rects[i]).forbidden);
        kept++;
      }
  }
  g_assert_cmpint(kept, >, 100);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/piece-editing/dragged-edges-snap", test_dragged_edges_snap);
  g_test_add_func("/piece-editing/dragged-rectangles-keep-to-the-listed-sizes",
                  test_dragged_rectangles_keep_to_the_listed_sizes);
  g_test_add_func("/piece-editing/any-drag-obeys-the-rules", test_any_drag_obeys_the_rules);
  g_test_add_func("/piece-editing/rectangles-overlap-only-if-they-may",
                  test_rectangles_overlap_only_if_they_may);
  g_test_add_func("/piece-editing/padding-is-one-step-to-undo", test_padding_is_one_step_to_undo);
  g_test_add_func("/piece-editing/the-fewest-leaves-k-alone", test_the_fewest_leaves_k_alone);
  g_test_add_func("/piece-editing/a-refit-breaks-no-rule-on-rectangles",
                  test_a_refit_breaks_no_rule_on_rectangles);
  g_test_add_func("/piece-editing/another-reading-keeps-the-padding", test_another_reading_keeps_the_padding);
  return g_test_run();
}
