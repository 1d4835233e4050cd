#include "render/painter.h"

#include <math.h>

/* Each is stroked by itself: Cairo takes far longer over one path that crosses itself thousands of times.
 * What is far out of sight is cut off, since dashes cost by length. */
void rbp_painter_outline(const RbpPainter *painter, const RbpRect *rects, int count, RbpColour colour,
                         double alpha, double width, double dash) {
  const RbpTheme *theme = painter->theme;
  int margin = 1 + (int)(8 / painter->viewport.scale);
  RbpRect near = {painter->visible.left - margin, painter->visible.top - margin,
                  painter->visible.right + margin, painter->visible.bottom + margin};
  width = theme->is_vector ? width * theme->zoom : MAX(1, round(width * theme->zoom));
  double offset = theme->is_vector ? 0 : fmod(width, 2) / 2;
  rbp_draw_colour(painter->cr, colour, alpha);
  for (int i = 0; i < count; i++) {
    RbpRect rect = rbp_rect_intersect(rects[i], near);
    if (rbp_rect_is_empty(rect))
      continue;
    RbpBox box = rbp_viewport_box(painter->viewport, rect);
    cairo_rectangle(painter->cr, box.x + offset, box.y + offset, box.width, box.height);
    rbp_draw_stroke(painter->cr, width, dash * theme->zoom);
  }
}

void rbp_painter_contrast_outline(const RbpPainter *painter, RbpBox box, RbpColour colour, double width,
                                  double dash) {
  double zoom = painter->theme->zoom;
  rbp_draw_outline(painter->cr, box, painter->theme->paper, (width + 2.5) * zoom, 0);
  rbp_draw_outline(painter->cr, box, colour, width * zoom, dash * zoom);
}

void rbp_painter_tag(const RbpPainter *painter, const char *text, RbpBox around, guint corner,
                     RbpColour colour) {
  double zoom = painter->theme->zoom;
  g_autoptr(PangoLayout) layout = rbp_text_new(painter->cr, 12.5 * zoom, TRUE);
  RbpBox tag = {0, 0, rbp_text_width(layout, text) + 8 * zoom, round(17 * zoom)}, room = painter->box;
  tag.x = around.x + (corner & 1) * (around.width - tag.width);
  tag.y = around.y + (corner >> 1 & 1) * (around.height - tag.height);
  gboolean would_hide = around.width < 2 * tag.width || around.height < 2 * tag.height;
  if (would_hide && painter->viewport.scale < RBP_NUMBER_SCALE)
    tag.y = around.y - tag.height >= room.y ? around.y - tag.height : around.y + around.height;
  tag.x = round(MAX(MIN(tag.x, room.x + room.width - tag.width), room.x));
  tag.y = round(MAX(MIN(tag.y, room.y + room.height - tag.height), room.y));
  rbp_draw_fill(painter->cr, tag, colour, 1);
  rbp_draw_colour(painter->cr, painter->theme->paper, 1);
  rbp_text_show(painter->cr, layout, text, tag.x + tag.width / 2, tag.y + tag.height / 2, 0.5, 0.5);
}
