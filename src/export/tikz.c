#include "export/tikz.h"

#include "export/escape.h"
#include "render/pixels.h"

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

char *rbp_tikz_encode(const RbpScene *scene, const char *name) {
  RbpTheme theme = rbp_theme(FALSE);
  g_autoptr(RbpScene) blanket = rbp_scene_copy(scene);
  blanket->layers = RBP_LAYER_BLANKET;
  const RbpMask *mask = scene->mask;
  GString *text = g_string_new("% A blanket of ");
  rbp_append_latex(text, name);
  g_string_append(text, ". Coordinates are pixels from the top left. Needs \\usepackage{tikz}.\n"
                        "\\begin{tikzpicture}[x=1mm, y=-1mm, scale=");
  rbp_append_number(text, LONGEST_SIDE_MM / MAX(mask->width, mask->height), 5);
  g_string_append_printf(text, "]\n\\useasboundingbox (0,0) rectangle (%d,%d);\n", mask->width, mask->height);
  g_string_append(text, "% Overflow is what stays visible of this fill.\n");
  begin_fill(text, theme.overflow);
  append_blanket(text, blanket);
  g_string_append(text, "% The shape, covered and uncovered.\n");
  append_patches(text, blanket, &theme);
  g_string_append(text, "% The blanket.\n\\draw[line width=0.4pt]");
  append_blanket(text, blanket);
  g_string_append(text, "\\end{tikzpicture}\n");
  return g_string_free(text, FALSE);
}
