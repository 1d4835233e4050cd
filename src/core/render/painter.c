#include "render/painter.h"

#include <math.h>

/* Each is stroked by itself: Cairo takes far longer over one path that crosses itself thousands of times.
 * What is far out of sight is cut off, since dashes cost by length. */
void rbp_painter_outline(const RbpPainter *painter, const RbpRect *rects, int count, double width,
                         double dash) {
  const RbpTheme *theme = painter->theme;
  int margin = 1 + (int)(8 / painter->view.scale);
  RbpRect near = {painter->visible.left - margin, painter->visible.top - margin,
                  painter->visible.right + margin, painter->visible.bottom + margin};
  width = theme->is_vector ? width * theme->zoom : MAX(1, round(width * theme->zoom));
  double offset = theme->is_vector ? 0 : fmod(width, 2) / 2;
  for (int i = 0; i < count; i++) {
    RbpRect rect = rbp_rect_intersect(rects[i], near);
    if (rbp_rect_is_empty(rect))
      continue;
    RbpBox box = rbp_view_box(painter->view, rect);
    cairo_rectangle(painter->cr, box.x + offset, box.y + offset, box.width, box.height);
    rbp_draw_stroke(painter->cr, width, dash * theme->zoom);
  }
}
