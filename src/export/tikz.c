/* A blanket and its error as a TikZ picture, which needs no TikZ library. */
#include "export/escape.h"
#include "export/export.h"
#include "render/pixels.h"

RbpEncoder rbp_encode_tikz;

#define LONGEST_SIDE_MM 80.0
#define RECTANGLES_PER_PATH 200 /* TeX slows down badly on longer paths */

static void append_rect(GString *text, RbpRect rect) {
  g_string_append_printf(text, "\n  (%d,%d) rectangle (%d,%d)", rect.left, rect.top, rect.right, rect.bottom);
}

static void begin_fill(GString *text, RbpColour colour) {
  g_string_append_printf(text, "\\fill[color={rgb,255:red,%u;green,%u;blue,%u}]", colour >> 16 & 0xFF,
                         colour >> 8 & 0xFF, colour & 0xFF);
}

static void append_blanket(GString *text, const RbpScene *scene) {
  for (guint i = 0; i < scene->tiles->len; i++)
    append_rect(text, g_array_index(scene->tiles, RbpSceneRect, i).rect);
  g_string_append(text, ";\n");
}

static void append_patches(GString *text, const RbpScene *scene, const RbpTheme *theme) {
  g_autoptr(GArray) patches = rbp_pixels_patches(scene, theme);
  for (guint i = 0, in_path = 0; i < patches->len; i++) {
    RbpPatch patch = g_array_index(patches, RbpPatch, i);
    if (patch.colour == theme->paper)
      continue;
    if (in_path++ == 0)
      begin_fill(text, patch.colour);
    append_rect(text, patch.rect);
    if (in_path == RECTANGLES_PER_PATH || i + 1 == patches->len ||
        g_array_index(patches, RbpPatch, i + 1).colour != patch.colour) {
      g_string_append(text, ";\n");
      in_path = 0;
    }
  }
}

static void append_pixels(GString *text, const RbpScene *blanket, const RbpTheme *theme) {
  g_string_append(text, "% Overflow is what stays visible of this fill.\n");
  begin_fill(text, theme->overflow);
  append_blanket(text, blanket);
  g_string_append(text, "% The shape, covered and uncovered.\n");
  append_patches(text, blanket, theme);
  g_string_append(text, "% The blanket.\n\\draw[line width=0.4pt]");
  append_blanket(text, blanket);
}

/* TeX's numbers end at 16383, so these are fractions of pixels and not the drawing's own. */
static void append_exact(GString *text, const RbpScene *scene, const RbpTheme *theme) {
  static const char *const before[] = {"[draw=black, line width=0.4pt] (", ",", ") rectangle (", ","};
  for (guint i = 0; i < scene->exact->rects->len; i++) {
    RbpSourceBox box = rbp_exact_rects_box_in_mask(scene->exact, i, &scene->mask->origin);
    const double values[] = {box.x, box.y, box.far_x, box.far_y};
    begin_fill(text, rbp_theme_tile(theme, (int)i));
    for (gsize j = 0; j < G_N_ELEMENTS(values); j++)
      rbp_append_number(g_string_append(text, before[j]), values[j], 5);
    g_string_append(text, ");\n");
  }
}

/* It shows the final blanket, in the canvas's colours. */
GBytes *rbp_encode_tikz(const RbpEncoding *encoding, GError **error) {
  RbpTheme theme = rbp_theme(FALSE);
  g_autoptr(RbpRun) run = rbp_export_run(encoding->export);
  g_autoptr(RbpScene) shown = rbp_export_scene(encoding->export, encoding->cancellable);
  g_autoptr(RbpScene) blanket = rbp_scene_new_for_round(run, rbp_run_rounds(run), RBP_LAYER_BLANKET);
  rbp_scene_follow(blanket, shown);
  const RbpMask *mask = blanket->mask;
  GString *text = g_string_new("% A blanket of ");
  rbp_append_latex(text, encoding->export->name);
  g_string_append(text, ". Coordinates are pixels from the top left. Needs \\usepackage{tikz}.\n"
                        "\\begin{tikzpicture}[x=1mm, y=-1mm, scale=");
  rbp_append_number(text, LONGEST_SIDE_MM / MAX(mask->width, mask->height), 5);
  g_string_append_printf(text, "]\n\\useasboundingbox (0,0) rectangle (%d,%d);\n", mask->width, mask->height);
  (blanket->exact ? append_exact : append_pixels)(text, blanket, &theme);
  return g_string_free_to_bytes(g_string_append(text, "\\end{tikzpicture}\n"));
}
