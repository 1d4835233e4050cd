#include "render/legend.h"

#include "render/canvas.h"
#include "render/columns.h"
#include "render/overlaps.h"
#include "render/zones.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define ROW_HEIGHT 20
#define SWATCH 13
#define STEP_WIDTH 24 /* the width of one step of a scale */
#define COLOURS_SHOWN 3
#define MAX_ENTRIES 16

typedef enum { FILL, COVERED, HUES, HATCH, OUTLINE, DASHED, WEIGHTS, WORTHS, SHARES, MARK, PIN, ZONE } Swatch;

typedef struct {
  Swatch swatch;
  RbpColour colour; /* or the zone */
  const char *label;
} Entry;

static const char *worth_label(const RbpProblem *problem) {
  if (problem->rules.fewest)
    return _("Relative price");
  return rbp_problem_full_gain(problem) == 1 ? _("Gain − price") : _("(Gain − price) ÷ full gain");
}

static int list_pixel_entries(const RbpScene *scene, const RbpTheme *theme, Entry *entries) {
  RbpLayers layers = scene->layers;
  gboolean overlaps = scene->problem->rules.overlap;
  int count = 0;
  if (scene->exact) {
    entries[count++] = (Entry){COVERED, 0, _("Covered")};
  } else if (layers & RBP_LAYER_PRICES) {
    entries[count++] =
        (Entry){overlaps && scene->problem->rules.fewest ? SHARES : WORTHS, 0, worth_label(scene->problem)};
    if (!overlaps && (scene->problem->pin_count > 0 ||
                      rbp_decisions_cover(rbp_decisions_in(scene->decisions), rbp_mask_frame(scene->mask))))
      entries[count++] = (Entry){FILL, theme->shape, _("Taken")};
  } else if (layers & RBP_LAYER_DIFFERENCE) {
    entries[count++] = (Entry){FILL, theme->column, _("Only under this blanket")};
    entries[count++] = (Entry){FILL, theme->other, _("Only under the best")};
  } else if (layers & RBP_LAYER_BLANKET) {
    entries[count++] = (Entry){overlaps ? HUES : COVERED, 0, _("Covered")};
    if (overlaps)
      entries[count++] = (Entry){
          FILL,
          rbp_overlaps_shade(
              theme, rbp_colour_mix(rbp_theme_hue_fill(theme, 0), rbp_theme_hue_fill(theme, 1), 0.5), 2),
          _("More than once")};
    entries[count++] = (Entry){FILL, theme->uncovered, _("Uncovered")};
    entries[count++] = (Entry){HATCH, 0, _("Overflow")};
  } else if (!(layers & (RBP_LAYER_FRACTIONAL | RBP_LAYER_ADDED))) {
    entries[count++] = (Entry){FILL, theme->shape, _("Shape")};
  }
  return count;
}

static int list_entries(const RbpScene *scene, const RbpTheme *theme, Entry *entries) {
  RbpLayers layers = scene->layers | scene->expected;
  int count = list_pixel_entries(scene, theme, entries);
  if (layers & RBP_LAYER_FRACTIONAL && scene->is_heuristic)
    entries[count++] = (Entry){OUTLINE, theme->column, _("Rectangles")};
  else if (layers & RBP_LAYER_FRACTIONAL && layers & (RBP_LAYER_PRICES | RBP_LAYER_BLANKET))
    entries[count++] = (Entry){OUTLINE, theme->column, _("Columns in use")};
  else if (layers & RBP_LAYER_FRACTIONAL)
    entries[count++] = (Entry){WEIGHTS, 0, scene->is_loose ? _("Loose weight") : _("Weight")};
  if (layers & RBP_LAYER_BLANKET && layers & RBP_LAYER_PRICES)
    entries[count++] = (Entry){OUTLINE, theme->ink, _("Blanket")};
  if (layers & (RBP_LAYER_ADDED | RBP_LAYER_ARRIVED))
    entries[count++] =
        (Entry){OUTLINE, theme->added, scene->is_heuristic ? _("This step") : _("New columns")};
  if (layers & RBP_LAYER_BRANCHING)
    entries[count++] = (Entry){MARK, 0, _("Branching")};
  if (layers & RBP_LAYER_GHOST)
    entries[count++] =
        (Entry){DASHED, theme->faint_ink, scene->other_label ? scene->other_label : _("Previous blanket")};
  const char *const zones[RBP_ZONE_KINDS] = {_("Keep out"), _("Must cover"), _("Ignore")};
  gboolean is_master_or_prices =
      layers & (RBP_LAYER_FRACTIONAL | RBP_LAYER_PRICES) && !(layers & RBP_LAYER_BLANKET);
  for (RbpZone zone = 0; zone < RBP_ZONE_KINDS && !is_master_or_prices; zone++)
    if (scene->problem->zones[zone])
      entries[count++] = (Entry){ZONE, zone, zones[zone]};
  if (scene->problem->pin_count > 0 && !is_master_or_prices)
    entries[count++] = (Entry){PIN, 0, _("Pinned")};
  return count;
}

/* A scale is shown by a few of its steps, each with its number. */
typedef struct {
  double value;
  const char *text;
} Step;

static const Step worths[] = {{-16, "−16"}, {-4, "−4"}, {-1, "−1"}, {0, "0"}, {0.25, "¼"}, {1, "1"}},
                  shares[] = {{0, "0"}, {0.25, "¼"}, {0.5, "½"}, {1, "1"}};

static gboolean is_scale(Swatch swatch) {
  return swatch == WORTHS || swatch == SHARES || swatch == WEIGHTS;
}

static double width_of(Swatch swatch) {
  if (is_scale(swatch))
    return STEP_WIDTH * (double)(swatch == WORTHS ? G_N_ELEMENTS(worths) : G_N_ELEMENTS(shares));
  return swatch == COVERED || swatch == HUES ? 7 * COLOURS_SHOWN : SWATCH;
}

static RbpBox part_of(RbpBox box, gsize index, gsize count) {
  double left = round(box.width * (double)index / (double)count),
         right = round(box.width * (double)(index + 1) / (double)count);
  return (RbpBox){box.x + left, box.y, right - left, box.height};
}

static void paint_scale(cairo_t *cr, Swatch swatch, RbpBox box, const RbpTheme *theme) {
  const Step *steps = swatch == WORTHS ? worths : shares;
  gsize count = swatch == WORTHS ? G_N_ELEMENTS(worths) : G_N_ELEMENTS(shares);
  g_autoptr(PangoLayout) layout = rbp_text_new(cr, 11 * theme->zoom, FALSE);
  box = (RbpBox){box.x, box.y - 2, box.width, box.height + 4};
  for (gsize i = 0; i < count; i++) {
    RbpBox step = part_of(box, i, count);
    RbpColour background = swatch != WEIGHTS ? rbp_theme_worth(theme, steps[i].value) : theme->paper;
    if (swatch != WEIGHTS) {
      rbp_draw_fill(cr, step, background, 1);
    } else {
      rbp_draw_outline(cr, (RbpBox){step.x + 2.5, step.y + 0.5, step.width - 6, step.height - 1},
                       rbp_column_colour(theme, steps[i].value),
                       MAX(1, round(rbp_column_width(steps[i].value) * theme->zoom)), 0);
    }
    rbp_draw_colour(cr, rbp_colour_for_text_on(background), 0.9);
    rbp_text_show(cr, layout, steps[i].text, step.x + step.width / 2, step.y + step.height / 2, 0.5, 0.5);
  }
}

static void paint_swatch(cairo_t *cr, const Entry *entry, RbpBox box, const RbpTheme *theme) {
  if (is_scale(entry->swatch)) {
    paint_scale(cr, entry->swatch, box, theme);
  } else if (entry->swatch == COVERED || entry->swatch == HUES) {
    for (int i = 0; i < COLOURS_SHOWN; i++)
      rbp_draw_fill(cr, part_of(box, i, COLOURS_SHOWN),
                    (entry->swatch == HUES ? rbp_theme_hue_fill : rbp_theme_tile)(theme, i), 1);
  } else if (entry->swatch == HATCH) {
    rbp_draw_hatch(cr, theme, box);
  } else if (entry->swatch == MARK) {
    rbp_paint_branching_mark(cr, theme, box.x + box.width / 2, box.y + box.height / 2);
  } else if (entry->swatch == PIN) {
    rbp_pin_paint_mark(cr, theme, box.x + box.width / 2, box.y + box.height / 2);
  } else if (entry->swatch == ZONE) {
    cairo_save(cr);
    rbp_draw_box(cr, box);
    cairo_clip(cr);
    rbp_zone_paint_pattern(cr, entry->colour, box, theme);
    cairo_restore(cr);
  } else if (entry->swatch == FILL) {
    rbp_draw_fill(cr, box, entry->colour, 1);
  } else {
    rbp_draw_outline(cr, rbp_box_inset(box, 1), entry->colour, 1.5 * theme->zoom,
                     entry->swatch == DASHED ? 3 : 0);
  }
}

/* Moves @cursor, which is relative to the legend's corner, to the next row unless @width fits in this one. */
static void wrap_if_needed(RbpBox *cursor, double width, double room) {
  if (cursor->x > 0 && cursor->x + width > room)
    *cursor = (RbpBox){0, cursor->y + cursor->height, 0, cursor->height};
}

double rbp_legend_paint(cairo_t *cr, const RbpScene *scene, RbpBox box, const RbpTheme *theme) {
  Entry entries[MAX_ENTRIES];
  int count = list_entries(scene, theme, entries);
  double zoom = theme->zoom, side = round(SWATCH * zoom), gap = 5 * zoom;
  RbpBox cursor = {.height = round(ROW_HEIGHT * zoom)};
  g_autoptr(PangoLayout) layout = rbp_text_new(cr, 12.5 * zoom, FALSE);
  for (int i = 0; i < count; i++) {
    double swatch = round(MIN(width_of(entries[i].swatch) * zoom, box.width)),
           label = rbp_text_width(layout, entries[i].label);
    wrap_if_needed(&cursor, swatch + gap + label, box.width);
    if (box.height > 0)
      paint_swatch(cr, &entries[i],
                   (RbpBox){round(box.x + cursor.x), round(box.y + cursor.y + (cursor.height - side) / 2),
                            swatch, side},
                   theme);
    cursor.x += swatch + gap;
    wrap_if_needed(&cursor, label, box.width);
    rbp_draw_colour(cr, theme->ink, 1);
    if (box.height > 0)
      rbp_text_show(cr, layout, entries[i].label, box.x + cursor.x, box.y + cursor.y + cursor.height / 2, 0,
                    0.5);
    cursor.x += label + 2 * gap;
  }
  return cursor.y + cursor.height;
}

double rbp_legend_height(const RbpScene *scene, double width, const RbpTheme *theme) {
  cairo_surface_t *scratch = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 1, 1);
  cairo_t *cr = cairo_create(scratch);
  double height = rbp_legend_paint(cr, scene, (RbpBox){0, 0, width, 0}, theme);
  cairo_destroy(cr);
  cairo_surface_destroy(scratch);
  return height;
}

char *rbp_legend_describe(const RbpScene *scene) {
  Entry entries[MAX_ENTRIES];
  RbpTheme theme = rbp_theme(FALSE);
  GString *text = g_string_new(NULL);
  for (int i = 0, count = list_entries(scene, &theme, entries); i < count; i++)
    g_string_append_printf(text, i ? ", %s" : "%s", entries[i].label);
  return g_string_free(text, FALSE);
}
