#include "render/viewport.h"

#include <math.h>

/* Cairo's fixed-point coordinates end at 2^23. */
#define FAR 4e6

RbpViewport rbp_viewport_fit(double width, double height, RbpBox box, double max_scale) {
  double scale = MIN(MIN(MAX(box.width, 1) / width, MAX(box.height, 1) / height), max_scale);
  if (scale > 8)
    scale = floor(scale); /* large pixels should all be the same size */
  return (RbpViewport){scale, round(box.x + (box.width - scale * width) / 2),
                       round(box.y + (box.height - scale * height) / 2)};
}

RbpViewport rbp_viewport_zoomed(RbpViewport view, double scale, double x, double y) {
  return (RbpViewport){scale, x - (x - view.x) * scale / view.scale, y - (y - view.y) * scale / view.scale};
}

static double within_reach(double position) {
  return CLAMP(position, -FAR, FAR);
}

RbpBox rbp_viewport_box(RbpViewport view, RbpRect rect) {
  double left = round(within_reach(view.x + view.scale * rect.left));
  double top = round(within_reach(view.y + view.scale * rect.top));
  return (RbpBox){left, top, round(within_reach(view.x + view.scale * rect.right)) - left,
                  round(within_reach(view.y + view.scale * rect.bottom)) - top};
}

RbpRect rbp_viewport_visible(RbpViewport view, RbpBox box) {
  return (RbpRect){(int)floor(within_reach((box.x - view.x) / view.scale)),
                   (int)floor(within_reach((box.y - view.y) / view.scale)),
                   (int)ceil(within_reach((box.x + box.width - view.x) / view.scale)),
                   (int)ceil(within_reach((box.y + box.height - view.y) / view.scale))};
}
