#include "render/legend.h"

#include "render/canvas.h"
#include "render/pixels.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define ROW_HEIGHT 20
#define SWATCH 13
#define BAR_WIDTH 72
#define MAX_ENTRIES 12

typedef enum { FILL, HATCH, OUTLINE, DASHED, WEIGHTS, WORTHS, MARK } Swatch;

typedef struct {
  Swatch swatch;
  RbpColour colour;
  const char *label;
} Entry;

static int list_pixel_entries(const RbpScene *scene, const RbpTheme *theme, Entry *entries) {
  RbpLayers layers = scene->layers;
  int count = 0;
  if (layers & RBP_LAYER_PRICES) {
    entries[count++] = (Entry){WORTHS, 0, _("A pixel’s worth: 1 − price")};
  } else if (layers & RBP_LAYER_DIFFERENCE) {
    entries[count++] =
        (Entry){FILL, rbp_pixels_difference_colour(theme, TRUE, FALSE), _("Only under this blanket")};
    entries[count++] =
        (Entry){FILL, rbp_pixels_difference_colour(theme, FALSE, TRUE), _("Only under the best")};
  } else if (layers & RBP_LAYER_BLANKET) {
    entries[count++] = (Entry){FILL, rbp_theme_tile(theme, 0), _("Covered")};
    entries[count++] = (Entry){FILL, theme->uncovered, _("Uncovered")};
    entries[count++] = (Entry){HATCH, 0, _("Overflow")};
  } else {
    entries[count++] = (Entry){FILL, theme->shape, _("Shape")};
  }
  return count;
}

static int list_entries(const RbpScene *scene, const RbpTheme *theme, Entry *entries) {
  RbpLayers layers = scene->layers;
  int count = list_pixel_entries(scene, theme, entries);
  if (layers & RBP_LAYER_FRACTIONAL && layers & (RBP_LAYER_PRICES | RBP_LAYER_BLANKET))
    entries[count++] = (Entry){OUTLINE, theme->column, _("Columns in use")};
  else if (layers & RBP_LAYER_FRACTIONAL)
    entries[count++] = (Entry){WEIGHTS, 0, _("Weight of the columns")};
  if (layers & RBP_LAYER_BLANKET && layers & RBP_LAYER_PRICES)
    entries[count++] = (Entry){OUTLINE, theme->ink, _("Blanket")};
  if (layers & RBP_LAYER_ADDED)
    entries[count++] = (Entry){OUTLINE, rbp_added_colour(scene, theme),
                               scene->is_heuristic ? _("This step") : _("New columns")};
  if (layers & RBP_LAYER_BRANCHING)
    entries[count++] = (Entry){MARK, 0, _("Decisions (dashed: apart or out)")};
  if (layers & RBP_LAYER_GHOST)
    entries[count++] =
        (Entry){DASHED, theme->faint_ink, scene->other_label ? scene->other_label : _("Previous blanket")};
  return count;
}

static gboolean is_bar(Swatch swatch) {
  return swatch == WEIGHTS || swatch == WORTHS;
}

/* A colour bar with the values of its ends beside it. */
static void paint_bar(cairo_t *cr, PangoLayout *layout, Swatch swatch, RbpBox box, const RbpTheme *theme) {
  double end = 17 * theme->zoom;
  RbpBox bar = {box.x + end, box.y, box.width - 2 * end, box.height};
  cairo_pattern_t *gradient = cairo_pattern_create_linear(bar.x, 0, bar.x + bar.width, 0);
  for (int stop = 0; stop <= 4; stop++) {
    RbpColour colour = swatch == WORTHS
                           ? rbp_theme_worth(theme, stop / 2.0 - 1)
                           : rbp_colour_mix(theme->shape, theme->column, rbp_pixels_opacity(stop / 4.0));
    cairo_pattern_add_color_stop_rgb(gradient, stop / 4.0, (colour >> 16) / 255.0,
                                     (colour >> 8 & 0xFF) / 255.0, (colour & 0xFF) / 255.0);
  }
  cairo_set_source(cr, gradient);
  rbp_draw_box(cr, bar);
  cairo_fill(cr);
  cairo_pattern_destroy(gradient);
  rbp_draw_colour(cr, theme->faint_ink, 1);
  rbp_text_show(cr, layout, swatch == WORTHS ? "−1" : "0", bar.x - 3, box.y + box.height / 2, 1, 0.5);
  rbp_text_show(cr, layout, "1", bar.x + bar.width + 3, box.y + box.height / 2, 0, 0.5);
}

static void paint_swatch(cairo_t *cr, PangoLayout *layout, const Entry *entry, RbpBox box,
                         const RbpTheme *theme) {
  rbp_draw_colour(cr, entry->colour, 1);
  if (is_bar(entry->swatch)) {
    paint_bar(cr, layout, entry->swatch, box, theme);
  } else if (entry->swatch == HATCH) {
    rbp_draw_hatch(cr, theme, box);
  } else if (entry->swatch == MARK) {
    rbp_paint_branching_mark(cr, theme, box.x + box.width / 2, box.y + box.height / 2);
  } else if (entry->swatch == FILL) {
    rbp_draw_box(cr, box);
    cairo_fill(cr);
  } else {
    rbp_draw_box(cr, rbp_box_inset(box, 1));
    rbp_draw_stroke(cr, 1.5 * theme->zoom, entry->swatch == DASHED ? 3 : 0);
  }
}

double rbp_legend_paint(cairo_t *cr, const RbpScene *scene, RbpBox box, const RbpTheme *theme) {
  Entry entries[MAX_ENTRIES];
  int count = list_entries(scene, theme, entries);
  double zoom = theme->zoom, row = round(ROW_HEIGHT * zoom), side = round(SWATCH * zoom), x = 0, y = 0;
  g_autoptr(PangoLayout) layout = rbp_text_new(cr, 12.5 * zoom, FALSE);
  for (int i = 0; i < count; i++) {
    double swatch = is_bar(entries[i].swatch) ? round((BAR_WIDTH + 34) * zoom) : side;
    double label_at = is_bar(entries[i].swatch) ? swatch : swatch + 5 * zoom;
    double width = label_at + rbp_text_width(layout, entries[i].label);
    if (x > 0 && x + width > box.width) {
      x = 0;
      y += row;
    }
    if (box.height > 0) {
      paint_swatch(cr, layout, &entries[i],
                   (RbpBox){round(box.x + x), round(box.y + y + (row - side) / 2), swatch, side}, theme);
      rbp_draw_colour(cr, theme->ink, 1);
      rbp_text_show(cr, layout, entries[i].label, box.x + x + label_at, box.y + y + row / 2, 0, 0.5);
    }
    x += width + 14 * zoom;
  }
  return y + row;
}

char *rbp_legend_describe(const RbpScene *scene) {
  Entry entries[MAX_ENTRIES];
  RbpTheme theme = rbp_theme(FALSE);
  GString *text = g_string_new(NULL);
  for (int i = 0, count = list_entries(scene, &theme, entries); i < count; i++)
    g_string_append_printf(text, i ? ", %s" : "%s", entries[i].label);
  return g_string_free(text, FALSE);
}
