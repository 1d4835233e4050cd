#include "render/canvas.h"

#include "explain/words.h"
#include "explain/worth.h"
#include "render/columns.h"
#include "render/exact-rects.h"
#include "render/pixels.h"
#include "render/zones.h"

#include <math.h>

#define GRID_SCALE 12      /* screen pixels to a mask pixel from which the grid shows */
#define FULL_MARK_ROOM 320 /* in a smaller pane, the marks of a decision shrink */
#define BELOW_NUMBER 0.3   /* of a pixel: how far its mark moves down to clear its number */

#define LINE_WIDTH 2
#define ROOMY 24 /* a rectangle with a shorter side, in screen pixels, gets a thin line */

/* A line after every @step pixels. */
static void paint_grid(const RbpPainter *painter, int step) {
  RbpRect cells = painter->visible;
  RbpBox all = rbp_viewport_box(painter->viewport, cells);
  for (int x = (cells.left / step + 1) * step; x < cells.right; x += step)
    cairo_rectangle(painter->cr, rbp_viewport_box(painter->viewport, rbp_rect_of_pixel(x, 0)).x, all.y, 1,
                    all.height);
  for (int y = (cells.top / step + 1) * step; y < cells.bottom; y += step)
    cairo_rectangle(painter->cr, all.x, rbp_viewport_box(painter->viewport, rbp_rect_of_pixel(0, y)).y,
                    all.width, 1);
  rbp_draw_colour(painter->cr, painter->theme->ink, 0.12);
  cairo_fill(painter->cr);
}

void rbp_paint_branching_mark(cairo_t *cr, const RbpTheme *theme, double x, double y) {
  cairo_new_path(cr);
  cairo_arc(cr, x, y, 5.5 * theme->zoom, 0, 2 * G_PI);
  rbp_draw_colour(cr, theme->branching, 1);
  cairo_fill_preserve(cr);
  rbp_draw_colour(cr, theme->paper, 1);
  rbp_draw_stroke(cr, 1.5 * theme->zoom, 0);
}

/* A dot on a cell that must be covered, and a ring on one that must not. */
static void paint_cell_decision(const RbpPainter *painter, RbpDecision decision) {
  const RbpTheme *theme = painter->theme;
  RbpBox box = rbp_viewport_box(painter->viewport, decision.first);
  gboolean has_numbers =
      painter->scene->layers & RBP_LAYER_PRICES && painter->viewport.scale >= RBP_NUMBER_SCALE;
  double x = box.x + box.width / 2,
         y = box.y + box.height / 2 + has_numbers * BELOW_NUMBER * painter->viewport.scale;
  rbp_painter_outline(painter, &decision.first, 1, theme->branching, 1, 1, 0);
  rbp_paint_branching_mark(painter->cr, theme, x, y);
  if (decision.kind == RBP_DECISION_BARE) {
    cairo_arc(painter->cr, x, y, 2.5 * theme->zoom, 0, 2 * G_PI);
    rbp_draw_colour(painter->cr, theme->paper, 1);
    cairo_fill(painter->cr);
  }
}

/* A solid line keeps together, fixes or takes; a dashed one keeps apart or forbids. A thin one is around the
 * overflow of a rectangle whose parts are forbidden. */
static void paint_decision(const RbpPainter *painter, RbpDecision decision) {
  cairo_t *cr = painter->cr;
  gboolean is_dashed = decision.kind != RBP_DECISION_TOGETHER && !rbp_decision_fixes(decision);
  if (rbp_decision_is_on_cell(decision)) {
    paint_cell_decision(painter, decision);
    return;
  }
  if (decision.kind == RBP_DECISION_FORBID_PARTS)
    rbp_painter_outline(painter, &decision.second, 1, painter->theme->branching, 1, 1, 3);
  if (!rbp_decision_is_on_pair(decision)) {
    rbp_painter_outline(painter, &decision.first, 1, painter->theme->branching, 1, 3, is_dashed ? 6 : 0);
    return;
  }
  RbpBox a = rbp_viewport_box(painter->viewport, decision.first),
         b = rbp_viewport_box(painter->viewport, decision.second);
  if (painter->scene->layers & RBP_LAYER_PRICES && painter->viewport.scale >= RBP_NUMBER_SCALE) {
    a.y += a.height * BELOW_NUMBER;
    b.y += b.height * BELOW_NUMBER;
  }
  RbpTheme theme = *painter->theme;
  theme.zoom = CLAMP(MIN(painter->box.width, painter->box.height) / FULL_MARK_ROOM, 0.6, theme.zoom);
  rbp_draw_line(cr, a.x + a.width / 2, a.y + a.height / 2, b.x + b.width / 2, b.y + b.height / 2);
  rbp_draw_colour(cr, theme.branching, 1);
  rbp_draw_stroke(cr, 3 * theme.zoom, is_dashed ? 6 * theme.zoom : 0);
  rbp_paint_branching_mark(cr, &theme, a.x + a.width / 2, a.y + a.height / 2);
  rbp_paint_branching_mark(cr, &theme, b.x + b.width / 2, b.y + b.height / 2);
}

/* Each pixel's worth, the quantity that its colour shows too. */
static void paint_worths(const RbpPainter *painter) {
  const RbpScene *scene = painter->scene;
  g_autoptr(PangoLayout) layout =
      rbp_text_new(painter->cr, MIN(0.33 * painter->viewport.scale, 24 * painter->theme->zoom), FALSE);
  double full_worth = rbp_scene_full_worth(scene);
  for (int y = painter->visible.top; y < painter->visible.bottom; y++)
    for (int x = painter->visible.left; x < painter->visible.right; x++) {
      double price = scene->picture ? rbp_prices_sum(&scene->picture->prices, rbp_rect_of_pixel(x, y)) : 0;
      double worth = rbp_tidy_zero(
          rbp_worth(scene->problem, (double)rbp_priced_gain(scene->problem, rbp_rect_of_pixel(x, y)), price));
      char text[32];
      g_snprintf(text, sizeof text, fabs(worth) < 99.5 ? "%s%.3g" : "%s%.0f", worth < 0 ? "−" : "",
                 round(100 * fabs(worth)) / 100);
      RbpBox box = rbp_viewport_box(painter->viewport, rbp_rect_of_pixel(x, y));
      rbp_draw_colour(painter->cr,
                      rbp_colour_for_text_on(rbp_theme_worth(painter->theme, worth / full_worth)), 0.9);
      rbp_text_show(painter->cr, layout, text, box.x + box.width / 2, box.y + box.height / 2, 0.5, 0.5);
    }
}

/* No column can hold the pixels under a pin or a fixed rectangle, so they have no worth to show. */
static void paint_placed(const RbpPainter *painter) {
  const RbpScene *scene = painter->scene;
  RbpDecisions decisions = rbp_decisions_in(scene->decisions);
  for (int i = 0; i < decisions.count; i++)
    if (decisions.items[i].kind == RBP_DECISION_FIX)
      rbp_draw_fill(painter->cr, rbp_viewport_box(painter->viewport, decisions.items[i].first),
                    painter->theme->shape, 1);
  for (int i = 0; i < scene->problem->pin_count; i++)
    rbp_draw_fill(painter->cr, rbp_viewport_box(painter->viewport, scene->problem->pins[i]),
                  painter->theme->shape, 1);
}

/* Each in its own colour, and as far inside its edges as render/overlaps.h has chosen. */
static void paint_overlapping(const RbpPainter *painter) {
  const RbpTheme *theme = painter->theme;
  RbpRect near = rbp_rect_inset(painter->visible, -1 - (int)(2 * ROOMY / painter->viewport.scale));
  for (guint i = 0; i < painter->scene->tiles->len; i++) {
    const RbpSceneRect *item = &g_array_index(painter->scene->tiles, RbpSceneRect, i);
    RbpRect rect = rbp_rect_intersect(rbp_scene_tile_rect(painter->scene, i), near);
    if (rbp_rect_is_empty(rect))
      continue;
    RbpBox box = rbp_viewport_box(painter->viewport, rect);
    double side = MIN(box.width, box.height), width = (side < ROOMY ? 1 : LINE_WIDTH) * theme->zoom;
    width = theme->is_vector ? width : MAX(1, round(width));
    double inset = MIN(item->inset * (width + 1), floor(side / 4));
    rbp_draw_outline(painter->cr, rbp_box_inset(box, inset + width / 2),
                     rbp_theme_hue_line(theme, item->colour), width, 0);
  }
}

static void paint_blanket(const RbpPainter *painter) {
  const RbpScene *scene = painter->scene;
  if (scene->problem->rules.overlap && !(scene->layers & (RBP_LAYER_PRICES | RBP_LAYER_DIFFERENCE))) {
    paint_overlapping(painter);
    return;
  }
  for (guint i = 0; i < scene->tiles->len; i++) {
    RbpRect rect = rbp_scene_tile_rect(scene, i);
    rbp_painter_outline(painter, &rect, 1, painter->theme->ink, 1,
                        painter->viewport.scale >= GRID_SCALE ? 2 : 1, 0);
  }
}

static void paint_lines(const RbpPainter *painter) {
  const RbpScene *scene = painter->scene;
  if (scene->layers & RBP_LAYER_FRACTIONAL)
    rbp_columns_paint_master(painter);
  if (scene->layers & RBP_LAYER_ARRIVED)
    rbp_columns_paint_arrived(painter);
  if (scene->layers & RBP_LAYER_GHOST)
    rbp_painter_outline(painter, rbp_rects(scene->other), (int)scene->other->len, painter->theme->faint_ink,
                        1, 1, 4);
  if (scene->layers & RBP_LAYER_BLANKET)
    paint_blanket(painter);
  if (!scene->is_poster)
    rbp_zones_paint_pins(painter);
  for (guint i = 0; scene->layers & RBP_LAYER_BRANCHING && i < scene->decisions->len; i++)
    paint_decision(painter, g_array_index(scene->decisions, RbpDecision, i));
  if (scene->layers & RBP_LAYER_BRANCHING && scene->taken.kind != RBP_DECISION_NONE)
    paint_decision(painter, scene->taken);
  if (scene->layers & RBP_LAYER_ADDED)
    rbp_columns_paint_new(painter);
  if (!rbp_rect_is_empty(scene->selected))
    rbp_zones_paint_handles(painter, scene->selected);
}

static void paint_layers(const RbpPainter *painter) {
  const RbpScene *scene = painter->scene;
  RbpRect frame = rbp_mask_frame(scene->mask);
  rbp_pixels_paint(painter->cr, scene, painter->viewport, painter->box, painter->theme);
  rbp_zones_paint(painter);
  rbp_painter_outline(painter, &frame, !scene->is_poster, painter->theme->rule, 1, 1, 0);
  if (painter->viewport.scale >= GRID_SCALE)
    paint_grid(painter, 1);
  if (painter->viewport.scale * scene->problem->rules.snap >= GRID_SCALE)
    paint_grid(painter, scene->problem->rules.snap);
  if (scene->layers & RBP_LAYER_PRICES && painter->viewport.scale >= RBP_NUMBER_SCALE)
    paint_worths(painter);
  if (scene->layers & RBP_LAYER_PRICES && !scene->problem->rules.overlap)
    paint_placed(painter);
  paint_lines(painter);
}

void rbp_scene_paint(cairo_t *cr, const RbpScene *scene, RbpViewport viewport, RbpBox box,
                     const RbpTheme *theme) {
  RbpRect frame = rbp_mask_frame(scene->mask);
  RbpPainter painter = {cr,  scene, viewport, rbp_rect_intersect(rbp_viewport_visible(viewport, box), frame),
                        box, theme};
  if (rbp_rect_is_empty(painter.visible))
    return;
  cairo_save(cr);
  rbp_draw_box(cr, box);
  cairo_clip(cr);
  (scene->exact ? rbp_exact_rects_paint : paint_layers)(&painter);
  cairo_restore(cr);
}
