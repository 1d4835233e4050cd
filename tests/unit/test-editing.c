#include "edit/transform.h"
#include "model/scale.h"
#include "state/history.h"
#include "state/tools.h"
#include "support.h"

typedef struct {
  RbpDocument *document;
  RbpTools *tools;
} Editor;

static Editor editor_new(const char *rows) {
  Editor editor = {.document = rbp_document_new()};
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows(rows);
  editor.tools = rbp_tools_new(editor.document);
  rbp_document_open(editor.document, RBP_PLAIN(mask), "test", NULL, FALSE);
  return editor;
}

static void editor_clear(Editor *editor) {
  g_object_unref(editor->tools);
  g_object_unref(editor->document);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Editor, editor_clear)

static void check_mask(const RbpMask *mask, const char *rows) {
  g_autoptr(GString) text = g_string_new(NULL);
  for (gsize i = 0; i < rbp_mask_size(mask); i++)
    g_string_append_printf(text, i > 0 && i % mask->width == 0 ? "/%d" : "%d", mask->pixels[i]);
  g_assert_cmpstr(text->str, ==, rows);
}

static void stroke(Editor *editor, RbpTool tool, RbpPixel from, RbpPixel to, gboolean erases) {
  rbp_tools_set_tool(editor->tools, tool);
  rbp_tools_press(editor->tools, from, erases, 0);
  rbp_tools_move(editor->tools,
                 (RbpPixel){to.x + (tool > RBP_TOOL_ERASER), to.y}); /* a preview that must go again */
  rbp_tools_move(editor->tools, to);
  rbp_tools_release(editor->tools);
}

static void test_each_tool(void) {
  static const struct {
    RbpTool tool;
    RbpPixel from, to;
    gboolean erases;
    const char *rows;
  } cases[] = {
      {RBP_TOOL_BRUSH, {0, 0}, {3, 3}, FALSE, "10000/01000/00100/00010/11011"},
      {RBP_TOOL_BRUSH, {-5, 4}, {0, 4}, TRUE, "00000/00000/00000/00000/01011"},
      {RBP_TOOL_ERASER, {1, 4}, {3, 4}, FALSE, "00000/00000/00000/00000/10001"},
      {RBP_TOOL_LINE, {1, 0}, {1, 2}, FALSE, "01000/01000/01000/00000/11011"},
      {RBP_TOOL_RECTANGLE, {2, 2}, {1, 0}, FALSE, "01100/01100/01100/00000/11011"},
      {RBP_TOOL_ELLIPSE, {0, 0}, {3, 3}, FALSE, "01100/11110/11110/01100/11011"},
      {RBP_TOOL_FILL, {0, 0}, {0, 0}, FALSE, "11111/11111/11111/11111/11111"},
      {RBP_TOOL_FILL, {0, 4}, {0, 4}, TRUE, "00000/00000/00000/00000/00011"},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_auto(Editor) editor = editor_new("00000/00000/00000/00000/11011");
    stroke(&editor, cases[i].tool, cases[i].from, cases[i].to, cases[i].erases);
    check_mask(rbp_document_mask(editor.document), cases[i].rows);
    rbp_document_undo(editor.document);
    g_assert_false(rbp_document_is_modified(editor.document));
    g_assert_false(rbp_document_can_undo(editor.document));
  }
}

static void test_polygon_closes_on_its_first_corner(void) {
  g_auto(Editor) editor = editor_new("0000/0000/0000/0000");
  const RbpPixel corners[] = {{0, 0}, {3, 3}, {0, 3}, {0, 0}};
  for (gsize i = 0; i < G_N_ELEMENTS(corners); i++) {
    g_assert_false(rbp_document_is_modified(editor.document));
    stroke(&editor, RBP_TOOL_POLYGON, corners[i], corners[i], FALSE);
  }
  check_mask(rbp_document_mask(editor.document), "1000/1100/1110/1111");
}

static void test_fast_strokes_leave_no_gaps(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(12);
  for (int trial = 0; trial < 200; trial++) {
    g_autoptr(RbpMask) mask = rbp_mask_new(60, 60);
    RbpRect span = test_random_rect(random, rbp_mask_frame(mask));
    RbpPixel from = {span.left, trial % 2 ? span.top : span.bottom - 1},
             to = {span.right - 1, trial % 2 ? span.bottom - 1 : span.top};
    RbpRect changed = rbp_paint_line(mask, from, to, 2 + trial % 9, TRUE);
    g_assert_true(rbp_rect_contains(changed, rbp_mask_bounds(mask)));
    g_assert_true(rbp_mask_get(mask, to.x, to.y));
    rbp_paint_fill(mask, from, FALSE);
    g_assert_cmpint(rbp_mask_shape_pixels(mask), ==, 0);
  }
}

static void test_transforms(void) {
  static const char *const cases[][3] = {
      {"invert", "110/010", "001/101"},
      {"clear", "110/010", "000/000"},
      {"flip-horizontal", "110/010", "011/010"},
      {"flip-vertical", "110/010", "010/110"},
      {"rotate-right", "110/010", "01/11/00"},
      {"rotate-left", "110/010", "00/11/10"},
      {"crop", "0000/0110/0010", "11/01"},
      {"crop", "00/00", "00/00"},
      {"grow", "000/010/000", "010/111/010"},
      {"shrink", "1111/1111/1111", "0000/0110/0000"},
      {"despeckle", "1111000/1011000/1111001/1111000", "1111000/1111000/1111000/1111000"},
      {"fill-holes", "01110/01010/01110/01010", "01110/01110/01110/01010"},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(RbpMask) mask = rbp_mask_new_from_rows(cases[i][1]),
                       result = rbp_transform_find(cases[i][0])->apply(mask);
    check_mask(result, cases[i][2]);
  }
}

static void test_a_moved_piece_uncovers_what_it_passed(void) {
  g_auto(Editor) editor = editor_new("110101");
  stroke(&editor, RBP_TOOL_SELECT, (RbpPixel){0, 0}, (RbpPixel){1, 0}, FALSE);
  stroke(&editor, RBP_TOOL_SELECT, (RbpPixel){0, 0}, (RbpPixel){3, 0}, FALSE);
  check_mask(rbp_document_mask(editor.document), "000111");
  stroke(&editor, RBP_TOOL_SELECT, (RbpPixel){3, 0}, (RbpPixel){1, 0}, FALSE);
  check_mask(rbp_document_mask(editor.document), "011101");

  g_autoptr(RbpMask) tall = rbp_mask_new_from_rows("1/1");
  g_assert_true(rbp_selection_paste(rbp_tools_selection(editor.tools), editor.document, tall, NULL));
  check_mask(rbp_document_mask(editor.document), "011101/010000");
  rbp_selection_delete(rbp_tools_selection(editor.tools), editor.document);
  check_mask(rbp_document_mask(editor.document), "011101/000000");
}

static void test_undo_in_mid_stroke_cancels_it(void) {
  g_auto(Editor) editor = editor_new("0000");
  stroke(&editor, RBP_TOOL_BRUSH, (RbpPixel){0, 0}, (RbpPixel){0, 0}, FALSE);
  rbp_tools_press(editor.tools, (RbpPixel){2, 0}, FALSE, 0);
  check_mask(rbp_document_shown(editor.document)->mask, "1010");
  rbp_document_undo(editor.document);
  rbp_tools_move(editor.tools, (RbpPixel){3, 0});
  rbp_tools_release(editor.tools);
  check_mask(rbp_document_shown(editor.document)->mask, "1000");
  g_assert_false(rbp_document_can_redo(editor.document));
}

static void act_at_random(Editor *editor, GRand *random) {
  int x = g_rand_int_range(random, -3, 16), y = g_rand_int_range(random, -3, 16),
      kind = g_rand_int_range(random, 0, 24);
  if (kind < 6) {
    rbp_tools_press(editor->tools, (RbpPixel){x, y}, kind == 0, kind % 2);
  } else if (kind < 13) {
    rbp_tools_move(editor->tools, (RbpPixel){x, y});
  } else if (kind < 17) {
    rbp_tools_release(editor->tools);
  } else if (kind < 19) {
    rbp_tools_set_tool(editor->tools, g_rand_int_range(random, 0, RBP_TOOL_KINDS));
    rbp_tools_set_size(editor->tools, x);
  } else if (kind == 19) {
    g_autoptr(RbpMask) result = rbp_transforms[(x + 3) % 11].apply(rbp_document_mask(editor->document));
    rbp_document_replace(editor->document, result);
  } else if (kind == 20) {
    g_autoptr(RbpMask) piece = test_random_mask(random, 12);
    rbp_tools_release(editor->tools);
    rbp_tools_set_tool(editor->tools, RBP_TOOL_SELECT);
    rbp_selection_paste(rbp_tools_selection(editor->tools), editor->document, piece, NULL);
  } else if (kind == 21) {
    rbp_tools_cancel(editor->tools);
  } else {
    (kind == 22 ? rbp_document_undo : rbp_document_redo)(editor->document);
  }
}

static void test_undoing_everything_restores_the_mask(void) {
  static const char start[] = "0110011001/1111000011/0001111000/1000000001/0111111110/0000110000";
  g_autoptr(GRand) random = g_rand_new_with_seed(13);
  for (int trial = 0; trial < 100; trial++) {
    g_auto(Editor) editor = editor_new(start);
    for (int i = 0; i < 400; i++) {
      act_at_random(&editor, random);
      const GArray *own = rbp_tools_rect_editor(editor.tools)->rects;
      g_assert_true(
          rbp_blanket_is_valid(RBP_PLAIN(rbp_document_mask(editor.document)), rbp_rects(own), (int)own->len));
    }
    rbp_tools_cancel(editor.tools);
    g_autoptr(RbpMask) last = rbp_mask_ref(rbp_document_mask(editor.document));
    int steps = 0;
    for (; rbp_document_can_undo(editor.document); steps++)
      rbp_document_undo(editor.document);
    check_mask(rbp_document_mask(editor.document), start);
    g_assert_false(rbp_document_is_modified(editor.document));
    for (; steps > 0; steps--)
      rbp_document_redo(editor.document);
    g_assert_true(rbp_mask_equal(rbp_document_mask(editor.document), last));
  }
}

/* Every shape pixel still lies on the shape of @source. */
static void check_leads_to(const RbpMask *mask, const RbpMask *source) {
  for (int y = 0; y < mask->height; y++)
    for (int x = 0; x < mask->width; x++) {
      RbpSourceBox box = rbp_origin_box(&mask->origin, (RbpRect){x, y, x + 1, y + 1});
      double across = box.x + box.width / 2, down = box.y + box.height / 2;
      g_assert_cmpint(rbp_mask_get(mask, x, y), ==,
                      across > 0 && down > 0 && rbp_mask_get(source, (int)across, (int)down));
    }
}

static void test_edits_and_undo_keep_the_way_to_the_source(void) {
  static const char *const moves[] = {"flip-horizontal", "flip-vertical", "rotate-right", "rotate-left",
                                      "crop"};
  g_autoptr(GRand) random = g_rand_new_with_seed(5);
  g_auto(Editor) editor = editor_new("00000/01110/01000/00001");
  g_autoptr(RbpMask) source = rbp_mask_ref(rbp_document_mask(editor.document));
  for (int i = 0; i < 60; i++) {
    const RbpMask *mask = rbp_document_mask(editor.document);
    g_autoptr(RbpMask) next =
        i == 20 ? rbp_mask_scale(mask, 2 * mask->width, 3 * mask->height, RBP_SCALING_HALF)
        : i % 7 == 0
            ? rbp_mask_window(mask, (RbpRect){-1, -2, mask->width + 3, mask->height})
            : rbp_transform_find(moves[g_rand_int_range(random, 0, G_N_ELEMENTS(moves))])->apply(mask);
    rbp_document_replace(editor.document, next);
    check_leads_to(next, source);
  }
  for (const RbpTransform *transform = rbp_transforms; transform->name; transform++) {
    const RbpMask *mask = rbp_document_mask(editor.document);
    g_autoptr(RbpMask) next = transform->apply(mask);
    g_assert_true(next->origin.max_x == source->width && next->origin.max_y == source->height);
  }
  while (rbp_document_can_undo(editor.document)) {
    rbp_document_undo(editor.document);
    check_leads_to(rbp_document_mask(editor.document), source);
  }
  g_assert_true(rbp_mask_same(rbp_document_mask(editor.document), source));
}

/* A mask 1024 times smaller than the largest, with a budget to match. */
static void test_history_is_deep_within_its_budget(void) {
  g_autoptr(RbpHistory) history = rbp_history_new(RBP_HISTORY_BUDGET / 1024);
  g_autoptr(RbpMask) mask = rbp_mask_new(128, 128), inverse = rbp_transform_find("invert")->apply(mask);
  const RbpProblem versions[] = {{.mask = mask}, {.mask = inverse}};
  for (int i = 0; i < 300; i++)
    g_assert_true(rbp_history_record(history, &versions[i % 2], &versions[1 - i % 2]));
  g_assert_cmpuint(rbp_history_size(history), <=, RBP_HISTORY_BUDGET / 1024);
  int depth = 0;
  for (; rbp_history_can_undo(history); depth++)
    rbp_problem_unref(rbp_history_undo(history, &versions[depth % 2], NULL));
  g_assert_cmpint(depth, >=, 200);
  g_assert_cmpint(depth, <, 300);
}

static void test_own_rectangles_stop_at_each_other(void) {
  g_auto(Editor) editor = editor_new("000000000000/000000000000/000000000000");
  const GArray *rects = rbp_tools_rect_editor(editor.tools)->rects;
  rbp_tools_set_k(editor.tools, 2);
  stroke(&editor, RBP_TOOL_BLANKET, (RbpPixel){8, 0}, (RbpPixel){10, 2}, FALSE);
  stroke(&editor, RBP_TOOL_BLANKET, (RbpPixel){3, 0}, (RbpPixel){9, 2}, FALSE);
  g_assert_true(rbp_rect_equal(rbp_rects(rects)[1], (RbpRect){3, 0, 8, 3}));
  stroke(&editor, RBP_TOOL_BLANKET, (RbpPixel){0, 0}, (RbpPixel){1, 1}, FALSE);
  g_assert_cmpuint(rects->len, ==, 2);
  stroke(&editor, RBP_TOOL_BLANKET, (RbpPixel){5, 1}, (RbpPixel){-9, 1}, FALSE);
  g_assert_true(rbp_rect_equal(rbp_rects(rects)[1], (RbpRect){0, 0, 5, 3}));
  stroke(&editor, RBP_TOOL_BLANKET, (RbpPixel){4, 1}, (RbpPixel){2, 1}, FALSE);
  g_assert_true(rbp_rect_equal(rbp_rects(rects)[1], (RbpRect){0, 0, 3, 3}));
  stroke(&editor, RBP_TOOL_BLANKET, (RbpPixel){9, 1}, (RbpPixel){9, 1}, TRUE);
  g_assert_cmpuint(rects->len, ==, 1);
  g_assert_false(rbp_document_is_modified(editor.document));
}

static void test_one_history_covers_strokes_and_own_rectangles(void) {
  g_auto(Editor) editor = editor_new("0000/0000");
  const GArray *rects = rbp_tools_rect_editor(editor.tools)->rects;
  rbp_tools_set_k(editor.tools, 2);
  stroke(&editor, RBP_TOOL_RECTANGLE, (RbpPixel){0, 0}, (RbpPixel){1, 1}, FALSE);
  stroke(&editor, RBP_TOOL_BLANKET, (RbpPixel){0, 0}, (RbpPixel){2, 1}, FALSE);
  rbp_tools_undo(editor.tools);
  g_assert_cmpuint(rects->len, ==, 0);
  check_mask(rbp_document_mask(editor.document), "1100/1100");
  rbp_tools_undo(editor.tools);
  check_mask(rbp_document_mask(editor.document), "0000/0000");
  g_assert_false(rbp_document_is_modified(editor.document));
  rbp_document_redo(editor.document);
  rbp_document_redo(editor.document);
  check_mask(rbp_document_mask(editor.document), "1100/1100");
  g_assert_true(rects->len == 1 && rbp_rect_equal(rbp_rects(rects)[0], (RbpRect){0, 0, 3, 2}));
  rbp_rect_editor_set_own_blanket(rbp_tools_rect_editor(editor.tools), NULL);
  g_assert_cmpuint(rects->len, ==, 0);
  rbp_tools_undo(editor.tools);
  g_assert_cmpuint(rects->len, ==, 1);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/editing/each-tool", test_each_tool);
  g_test_add_func("/editing/polygon-closes-on-its-first-corner", test_polygon_closes_on_its_first_corner);
  g_test_add_func("/editing/fast-strokes-leave-no-gaps", test_fast_strokes_leave_no_gaps);
  g_test_add_func("/editing/transforms", test_transforms);
  g_test_add_func("/editing/a-moved-piece-uncovers-what-it-passed",
                  test_a_moved_piece_uncovers_what_it_passed);
  g_test_add_func("/editing/undo-in-mid-stroke-cancels-it", test_undo_in_mid_stroke_cancels_it);
  g_test_add_func("/editing/undoing-everything-restores-the-mask", test_undoing_everything_restores_the_mask);
  g_test_add_func("/editing/edits-and-undo-keep-the-way-to-the-source",
                  test_edits_and_undo_keep_the_way_to_the_source);
  g_test_add_func("/editing/history-is-deep-within-its-budget", test_history_is_deep_within_its_budget);
  g_test_add_func("/editing/own-rectangles-stop-at-each-other", test_own_rectangles_stop_at_each_other);
  g_test_add_func("/editing/one-history-covers-strokes-and-own-rectangles",
                  test_one_history_covers_strokes_and_own_rectangles);
  return g_test_run();
}
