#include "render/exact-rects.h"

#include <math.h>

#define MARGIN 8 /* around the painter's box, where what is out of sight is cut off */

static double place_of(const RbpPainter *painter, double position, double start, double length) {
  position = fmin(fmax(position, start - MARGIN), start + length + MARGIN);
  return painter->theme->is_vector ? position : round(position);
}

static RbpBox box_of(const RbpPainter *painter, guint index) {
  RbpSourceBox box = rbp_exact_rects_box_in_mask(painter->scene->exact, index, &painter->scene->mask->origin);
  RbpViewport view = painter->viewport;
  RbpBox room = painter->box;
  double left = place_of(painter, view.x + view.scale * box.x, room.x, room.width);
  double top = place_of(painter, view.y + view.scale * box.y, room.y, room.height);
  return (RbpBox){left, top, place_of(painter, view.x + view.scale * box.far_x, room.x, room.width) - left,
                  place_of(painter, view.y + view.scale * box.far_y, room.y, room.height) - top};
}

static gboolean is_in_sight(RbpBox room, RbpBox box) {
  return box.x <= room.x + room.width && box.x + box.width >= room.x && box.y <= room.y + room.height &&
         box.y + box.height >= room.y;
}

void rbp_exact_rects_paint(const RbpPainter *painter) {
  const RbpTheme *theme = painter->theme;
  guint count = painter->scene->exact->rects->len;
  double width = theme->is_vector ? theme->zoom : MAX(1, round(theme->zoom));
  double offset = theme->is_vector ? 0 : fmod(width, 2) / 2;
  rbp_draw_fill(painter->cr, rbp_viewport_box(painter->viewport, painter->visible), theme->paper, 1);
  rbp_painter_outline(painter, (RbpRect[]){rbp_mask_frame(painter->scene->mask)}, 1, theme->rule, 1, 1, 0);
  for (guint i = 0; i < count; i++) {
    RbpBox box = box_of(painter, i);
    if (box.width > 0 && box.height > 0)
      rbp_draw_fill(painter->cr, box, rbp_theme_tile(theme, (int)i), 1);
  }
  cairo_set_line_cap(painter->cr, CAIRO_LINE_CAP_ROUND); /* which draws a dot where both sides are 0 */
  for (guint i = 0; i < count; i++) {
    RbpBox box = box_of(painter, i);
    if (is_in_sight(painter->box, box))
      rbp_draw_outline(painter->cr, (RbpBox){box.x + offset, box.y + offset, box.width, box.height},
                       theme->ink, width, 0);
  }
}
