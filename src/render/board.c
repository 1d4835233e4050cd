#include "render/board.h"

#include "explain/words.h"
#include "render/canvas.h"
#include "render/painter.h"
#include "teach/moves.h"

#include <math.h>

#define RULER 22 /* the room for the numbers of the rows and columns */
#define MARGIN 6
#define MAX_SCALE 110
#define INSETS 4

RbpViewport rbp_board_view(const RbpMask *mask, RbpBox box, const RbpTheme *theme) {
  double ruler = RULER * theme->zoom;
  RbpBox room = {box.x + ruler, box.y + ruler, box.width - ruler - MARGIN, box.height - ruler - MARGIN};
  return rbp_viewport_fit(mask->width, mask->height, room, MAX_SCALE * theme->zoom);
}

static RbpScene *scene_of(const RbpPosition *position, RbpDecision chosen) {
  RbpScene *scene = rbp_scene_new(RBP_PLAIN(position->mask));
  scene->picture = rbp_picture_ref(position->round.picture);
  scene->layers = RBP_LAYER_BRANCHING | (rbp_position_shows_prices(position) ? RBP_LAYER_PRICES : 0);
  g_array_append_vals(scene->decisions, position->decisions->data, position->decisions->len);
  scene->taken = position->move.kind == RBP_MOVE_BRANCH ? position->move.decision : chosen;
  return scene;
}

static void paint_rulers(const RbpPainter *painter, RbpRect cursor) {
  const RbpTheme *theme = painter->theme;
  const RbpMask *mask = painter->scene->mask;
  g_autoptr(PangoLayout) layout =
      rbp_text_new(painter->cr, MIN(13 * theme->zoom, 0.7 * painter->viewport.scale), FALSE);
  for (int i = 0; i < MAX(mask->width, mask->height); i++) {
    RbpBox cell = rbp_viewport_box(painter->viewport, rbp_rect_of_pixel(i, i)),
           corner = rbp_viewport_box(painter->viewport, rbp_mask_frame(mask));
    rbp_draw_colour(painter->cr, cursor.left <= i && i < cursor.right ? theme->added : theme->ink, 1);
    if (i < mask->width)
      rbp_text_show(painter->cr, layout, rbp_numeral(i).text, cell.x + cell.width / 2, corner.y - 3, 0.5, 1);
    rbp_draw_colour(painter->cr, cursor.top <= i && i < cursor.bottom ? theme->added : theme->ink, 1);
    if (i < mask->height)
      rbp_text_show(painter->cr, layout, rbp_numeral(i).text, corner.x - 5, cell.y + cell.height / 2, 1, 0.5);
  }
}

/* A price can give a pixel of the shape the background's colour, so the shape gets a border. */
static void paint_shape_border(const RbpPainter *painter) {
  const RbpMask *mask = painter->scene->mask;
  for (int y = 0; y <= mask->height; y++)
    for (int x = 0; x <= mask->width; x++) {
      RbpBox cell = rbp_viewport_box(painter->viewport, rbp_rect_of_pixel(x, y));
      if (rbp_mask_get(mask, x, y) != rbp_mask_get(mask, x - 1, y))
        rbp_draw_line(painter->cr, cell.x, cell.y, cell.x, cell.y + cell.height);
      if (rbp_mask_get(mask, x, y) != rbp_mask_get(mask, x, y - 1))
        rbp_draw_line(painter->cr, cell.x, cell.y, cell.x + cell.width, cell.y);
    }
  rbp_draw_colour(painter->cr, painter->theme->ink, 1);
  rbp_draw_stroke(painter->cr, 2, 0);
}

/* The first corner of @rect, as rbp_painter_tag() counts them, in whose pixel no tag lies yet. */
static guint take_corner(RbpMask *taken, RbpRect rect) {
  for (guint corner = 0; corner < 4; corner++) {
    int x = corner & 1 ? rect.right - 1 : rect.left, y = corner & 2 ? rect.bottom - 1 : rect.top;
    if (!rbp_mask_get(taken, x, y)) {
      rbp_mask_fill(taken, rbp_rect_of_pixel(x, y), 1);
      return corner;
    }
  }
  return 3;
}

/* Columns share most of their edges, so each is inset by a different amount. */
static void paint_columns(const RbpPainter *painter, const RbpPosition *position, gboolean as_tags) {
  const GArray *columns = position->round.picture->columns;
  gboolean has_numbers = rbp_position_shows_prices(position); /* which must stay legible */
  double inset = painter->viewport.scale / (has_numbers ? 28 : 14);
  RbpTheme small = *painter->theme;
  const RbpColour colours[INSETS] = {small.column, small.uncovered, small.best, small.ink};
  RbpPainter scaled = *painter;
  small.zoom = has_numbers ? CLAMP(painter->viewport.scale / 70, 0.7, small.zoom) : small.zoom;
  scaled.theme = &small;
  g_autoptr(RbpMask) taken = rbp_mask_new(position->mask->width, position->mask->height);
  for (guint i = 0, shown = 0; i < columns->len; i++) {
    RbpColumn column = g_array_index(columns, RbpColumn, i);
    if (column.weight <= RBP_MIN_WEIGHT)
      continue;
    gboolean is_whole = column.weight > 1 - RBP_MIN_WEIGHT;
    RbpBox box = rbp_box_inset(rbp_viewport_box(painter->viewport, column.rect),
                               round(inset * (is_whole ? 1.5 : 1 + shown % INSETS)));
    RbpColour colour = colours[is_whole ? 0 : shown % INSETS];
    g_autofree char *tag =
        g_strdup_printf(is_whole || has_numbers ? "x%d" : "x%d = %s",
                        rbp_position_number(position, column.rect), rbp_numeral(column.weight).text);
    if (as_tags)
      rbp_painter_tag(&scaled, tag, box, take_corner(taken, column.rect), colour);
    else
      rbp_painter_contrast_outline(&scaled, box, colour, has_numbers ? 2 : 2.5, 0);
    shown++;
  }
}

static void paint_mark(const RbpPainter *painter, RbpRect rect, RbpColour colour, double width, double dash) {
  if (!rbp_rect_is_empty(rect))
    rbp_painter_contrast_outline(painter, rbp_viewport_box(painter->viewport, rect), colour, width, dash);
}

static void paint_marks(const RbpPainter *painter, const RbpBoardMarks *marks) {
  const RbpTheme *theme = painter->theme;
  for (guint i = 0; marks->lit && i < marks->lit->len; i++)
    paint_mark(painter, rbp_rects(marks->lit)[i], theme->bound, i == 0 ? 4 : 1.5, 0);
  paint_mark(painter, marks->hinted, theme->bound, 4, 3);
  paint_mark(painter, marks->dashed, theme->added, 4, 9);
  paint_mark(painter, marks->dragged, theme->added, 4, 0);
  if (rbp_rect_is_empty(marks->dragged))
    paint_mark(painter, marks->cursor, theme->ink, 1.5, 0);
}

void rbp_board_paint(cairo_t *cr, const RbpPosition *position, const RbpBoardMarks *marks, RbpBox box,
                     const RbpTheme *theme) {
  g_autoptr(RbpScene) scene = scene_of(position, marks->decision);
  RbpPainter painter = {
      cr, scene, rbp_board_view(position->mask, box, theme), rbp_mask_frame(position->mask), box, theme};
  RbpTheme pale = *theme;
  pale.shape = rbp_colour_mix(theme->pale, theme->shape, 0.5);
  rbp_scene_paint(cr, scene, painter.viewport, box, &pale);
  paint_rulers(&painter, rbp_rect_is_empty(marks->dragged) ? marks->cursor : marks->dragged);
  paint_shape_border(&painter);
  paint_columns(&painter, position, FALSE);
  paint_marks(&painter, marks);
  paint_columns(&painter, position, TRUE);
}
