#include "render/viewport.h"

#include <math.h>

/* Cairo's fixed-point coordinates end at 2^23. */
#define MAX_COORDINATE 4e6

RbpViewport rbp_viewport_fit(double width, double height, RbpBox box, double max_scale) {
  double scale = MIN(MIN(MAX(box.width, 1) / width, MAX(box.height, 1) / height), max_scale);
  if (scale > 8)
    scale = floor(scale); /* large pixels should all be the same size */
  return (RbpViewport){scale, round(box.x + (box.width - scale * width) / 2),
                       round(box.y + (box.height - scale * height) / 2)};
}

RbpViewport rbp_viewport_zoomed(RbpViewport viewport, double scale, double x, double y) {
  return (RbpViewport){scale, x - (x - viewport.x) * scale / viewport.scale,
                       y - (y - viewport.y) * scale / viewport.scale};
}

static double clamped(double position) {
  return CLAMP(position, -MAX_COORDINATE, MAX_COORDINATE);
}

RbpBox rbp_viewport_box(RbpViewport viewport, RbpRect rect) {
  double left = round(clamped(viewport.x + viewport.scale * rect.left));
  double top = round(clamped(viewport.y + viewport.scale * rect.top));
  return (RbpBox){left, top, round(clamped(viewport.x + viewport.scale * rect.right)) - left,
                  round(clamped(viewport.y + viewport.scale * rect.bottom)) - top};
}

RbpRect rbp_viewport_visible(RbpViewport viewport, RbpBox box) {
  return (RbpRect){(int)floor(clamped((box.x - viewport.x) / viewport.scale)),
                   (int)floor(clamped((box.y - viewport.y) / viewport.scale)),
                   (int)ceil(clamped((box.x + box.width - viewport.x) / viewport.scale)),
                   (int)ceil(clamped((box.y + box.height - viewport.y) / viewport.scale))};
}
