#include "render/canvas.h"

#include "render/pixels.h"

#include <math.h>

#define GRID_SCALE 12   /* screen pixels to a mask pixel from which the grid shows */
#define NUMBER_SCALE 30 /* and from which the prices do */
#define FAINTEST 0.015  /* a lighter column's outline cannot be seen */
#define LEAST_LABELLED 0.1
#define SHADES 16 /* outlines of like weight are stroked together */

typedef struct {
  cairo_t *cr;
  const RbpScene *scene;
  RbpView view;
  RbpRect visible;
  const RbpTheme *theme;
} Painter;

/* Adds an outline that lies on whole screen pixels. What is far out of sight is cut off: dashes cost by
 * length. */
static void outline(const Painter *painter, RbpRect rect, double width) {
  RbpRect near = painter->visible;
  int margin = 1 + (int)(8 / painter->view.scale);
  rect = rbp_rect_intersect(
      rect, (RbpRect){near.left - margin, near.top - margin, near.right + margin, near.bottom + margin});
  if (rbp_rect_is_empty(rect))
    return;
  RbpBox box = rbp_view_box(painter->view, rect);
  double offset = painter->theme->is_vector ? 0 : fmod(width, 2) / 2;
  cairo_rectangle(painter->cr, box.x + offset, box.y + offset, box.width, box.height);
}

static double line_width(const Painter *painter, double width) {
  return round(width * painter->theme->zoom);
}

static void paint_grid(const Painter *painter) {
  RbpRect cells = painter->visible;
  RbpBox all = rbp_view_box(painter->view, cells);
  for (int x = cells.left + 1; x < cells.right; x++)
    cairo_rectangle(painter->cr, rbp_view_box(painter->view, rbp_rect_of_pixel(x, 0)).x, all.y, 1,
                    all.height);
  for (int y = cells.top + 1; y < cells.bottom; y++)
    cairo_rectangle(painter->cr, all.x, rbp_view_box(painter->view, rbp_rect_of_pixel(0, y)).y, all.width, 1);
  rbp_draw_colour(painter->cr, painter->theme->ink, 0.12);
  cairo_fill(painter->cr);
}

static void paint_columns(const Painter *painter, const RbpPicture *picture, double share) {
  double width = line_width(painter, 1);
  for (int shade = 1; picture && shade <= SHADES; shade++) {
    for (guint i = 0; i < picture->columns->len; i++) {
      RbpColumn column = g_array_index(picture->columns, RbpColumn, i);
      if (column.weight * share >= FAINTEST && (int)ceil(column.weight * share * SHADES) == shade)
        outline(painter, column.rect, width);
    }
    rbp_draw_colour(painter->cr, painter->theme->column, (double)shade / SHADES);
    rbp_draw_stroke(painter->cr, width, 0);
  }
}

/* On a tiny mask, columns share most of their edges. Each is drawn a little inside, and then its weight. */
static void paint_labelled_columns(const Painter *painter, gboolean is_weight) {
  const GArray *columns = painter->scene->picture->columns;
  double zoom = painter->theme->zoom, step = painter->view.scale / 14;
  g_autoptr(PangoLayout) layout = rbp_text_new(painter->cr, 13 * zoom, TRUE);
  for (guint i = 0, shown = 0; i < columns->len; i++) {
    RbpColumn column = g_array_index(columns, RbpColumn, i);
    if (column.weight < LEAST_LABELLED)
      continue;
    RbpBox box = rbp_box_inset(rbp_view_box(painter->view, column.rect), round(step * (1 + shown % 4)));
    char text[16];
    g_snprintf(text, sizeof text, "%.2g", column.weight);
    double width = rbp_text_width(layout, text) + 8 * zoom, height = 17 * zoom;
    RbpBox tag = {box.x + (shown & 1) * (box.width - width), box.y + (shown >> 1 & 1) * (box.height - height),
                  width, height};
    shown++;
    rbp_draw_colour(painter->cr, painter->theme->column, 1);
    rbp_draw_box(painter->cr, is_weight ? tag : box);
    if (!is_weight) {
      rbp_draw_stroke(painter->cr, line_width(painter, 2), 0);
      continue;
    }
    cairo_fill(painter->cr);
    rbp_draw_colour(painter->cr, painter->theme->paper, 1);
    rbp_text_show(painter->cr, layout, text, tag.x + width / 2, tag.y + height / 2, 0.5, 0.5);
  }
}

RbpColour rbp_added_colour(const RbpScene *scene, const RbpTheme *theme) {
  if (scene->is_heuristic)
    return theme->ink;
  return scene->layers & RBP_LAYER_PRICES ? rbp_colour_mix(theme->best, 0x00FF90, 0.3) : theme->added;
}

static void paint_tiles(const Painter *painter) {
  double width = line_width(painter, painter->view.scale >= GRID_SCALE ? 2 : 1);
  for (guint i = 0; i < painter->scene->tiles->len; i++)
    outline(painter, rbp_scene_tile_rect(painter->scene, i), width);
  rbp_draw_colour(painter->cr, painter->theme->ink, 1);
  rbp_draw_stroke(painter->cr, width, 0);
}

static void paint_outlines(const Painter *painter, const RbpRect *rects, int count, RbpColour colour,
                           double width, double dash) {
  width = line_width(painter, width);
  for (int i = 0; i < count; i++)
    outline(painter, rects[i], width);
  rbp_draw_colour(painter->cr, colour, 1);
  rbp_draw_stroke(painter->cr, width, dash * painter->theme->zoom);
}

void rbp_paint_branching_mark(cairo_t *cr, const RbpTheme *theme, double x, double y) {
  cairo_new_path(cr);
  cairo_arc(cr, x, y, 5.5 * theme->zoom, 0, 2 * G_PI);
  rbp_draw_colour(cr, theme->branching, 1);
  cairo_fill_preserve(cr);
  rbp_draw_colour(cr, theme->paper, 1);
  rbp_draw_stroke(cr, 1.5 * theme->zoom, 0);
}

/* A solid line keeps together or fixes; a dashed one keeps apart or forbids. */
static void paint_decision(const Painter *painter, RbpDecision decision) {
  cairo_t *cr = painter->cr;
  gboolean is_dashed = decision.kind == RBP_DECISION_APART || decision.kind == RBP_DECISION_FORBID;
  if (decision.kind == RBP_DECISION_FIX || decision.kind == RBP_DECISION_FORBID) {
    paint_outlines(painter, &decision.first, 1, painter->theme->branching, 3, is_dashed ? 6 : 0);
    return;
  }
  RbpBox a = rbp_view_box(painter->view, decision.first), b = rbp_view_box(painter->view, decision.second);
  rbp_draw_line(cr, a.x + a.width / 2, a.y + a.height / 2, b.x + b.width / 2, b.y + b.height / 2);
  rbp_draw_colour(cr, painter->theme->branching, 1);
  rbp_draw_stroke(cr, line_width(painter, 3), is_dashed ? 6 * painter->theme->zoom : 0);
  rbp_paint_branching_mark(cr, painter->theme, a.x + a.width / 2, a.y + a.height / 2);
  rbp_paint_branching_mark(cr, painter->theme, b.x + b.width / 2, b.y + b.height / 2);
}

static void paint_price_numbers(const Painter *painter) {
  g_autoptr(PangoLayout) layout =
      rbp_text_new(painter->cr, MIN(0.36 * painter->view.scale, 24 * painter->theme->zoom), FALSE);
  for (int y = painter->visible.top; y < painter->visible.bottom; y++)
    for (int x = painter->visible.left; x < painter->visible.right; x++) {
      double price = rbp_prices_sum(&painter->scene->picture->prices, rbp_rect_of_pixel(x, y));
      gboolean is_shape = rbp_mask_get(painter->scene->mask, x, y);
      char text[32];
      g_snprintf(text, sizeof text, price < 9.995 ? "%.3g" : "%.0f", round(100 * price) / 100);
      RbpBox box = rbp_view_box(painter->view, rbp_rect_of_pixel(x, y));
      rbp_draw_colour(painter->cr,
                      rbp_colour_for_text_on(rbp_pixels_price_colour(painter->theme, is_shape, price)),
                      is_shape || price >= 0.005 ? 0.9 : 0.35);
      rbp_text_show(painter->cr, layout, text, box.x + box.width / 2, box.y + box.height / 2, 0.5, 0.5);
    }
}

static void paint_lines(const Painter *painter) {
  const RbpScene *scene = painter->scene;
  if (scene->layers & RBP_LAYER_FRACTIONAL && painter->view.scale >= NUMBER_SCALE) {
    paint_labelled_columns(painter, FALSE);
    paint_labelled_columns(painter, TRUE);
  } else if (scene->layers & RBP_LAYER_FRACTIONAL) {
    paint_columns(painter, scene->progress < 1 ? scene->fading : NULL, 1 - scene->progress);
    paint_columns(painter, scene->picture, scene->fading ? scene->progress : 1);
  }
  if (scene->layers & RBP_LAYER_GHOST)
    paint_outlines(painter, scene->other->rects, scene->other->count, painter->theme->faint_ink, 1, 4);
  if (scene->layers & RBP_LAYER_BLANKET)
    paint_tiles(painter);
  if (scene->layers & RBP_LAYER_ADDED) {
    const GArray *added = scene->picture->added;
    paint_outlines(painter, rbp_rects(added), (int)added->len, rbp_added_colour(scene, painter->theme),
                   added->len <= 2 ? 3 : 1, 0);
  }
  for (guint i = 0; scene->layers & RBP_LAYER_BRANCHING && i < scene->decisions->len; i++)
    paint_decision(painter, g_array_index(scene->decisions, RbpDecision, i));
}

void rbp_scene_paint(cairo_t *cr, const RbpScene *scene, RbpView view, RbpBox box, const RbpTheme *theme) {
  RbpRect frame = rbp_mask_frame(scene->mask);
  Painter painter = {cr, scene, view, rbp_rect_intersect(rbp_view_visible(view, box), frame), theme};
  if (rbp_rect_is_empty(painter.visible))
    return;
  cairo_save(cr);
  rbp_draw_box(cr, box);
  cairo_clip(cr);
  rbp_pixels_paint(cr, scene, view, box, theme);
  paint_outlines(&painter, &frame, !scene->is_poster, theme->rule, 1, 0);
  if (view.scale >= GRID_SCALE)
    paint_grid(&painter);
  paint_lines(&painter);
  if (scene->layers & RBP_LAYER_PRICES && view.scale >= NUMBER_SCALE)
    paint_price_numbers(&painter);
  cairo_restore(cr);
}
