#include "io/formats/svg/exact-shape.h"

#include <math.h>

/* Fits the view into the middle of the frame. What lies outside is moved to the frame's edge, which cuts
 * right angles off there. */
static void move_to_frame(RbpSvgFills *fills, double width, double height) {
  const double *view = fills->view[2] > 0 ? fills->view : (const double[]){0, 0, width, height};
  gboolean is_wide = view[2] * height >= view[3] * width;
  double to = is_wide ? width : height, from = is_wide ? view[2] : view[3], scale = to / from;
  double left = is_wide ? 0 : (width - scale * view[2]) / 2,
         top = is_wide ? (height - view[3] * to / from) / 2 : 0;
  for (guint i = 0; i < fills->segments->len; i++) {
    RbpSegment *segment = &g_array_index(fills->segments, RbpSegment, i);
    segment->x0 = fmin(fmax(left + scale * (segment->x0 - view[0]), 0), width);
    segment->x1 = fmin(fmax(left + scale * (segment->x1 - view[0]), 0), width);
    segment->y0 = fmin(fmax(top + scale * (segment->y0 - view[1]), 0), height);
    segment->y1 = fmin(fmax(top + scale * (segment->y1 - view[1]), 0), height);
  }
}

/* Each run of areas of one colour is added to the shape so far, or taken from it. */
static RbpExactRects *paint(RbpAreas *areas, const guint8 *whites, gboolean takes_white, GError **error) {
  g_autoptr(GArray) shape = rbp_rects_new();
  for (guint i = 0; i < areas->count; i++) {
    if (i > 0 && whites[i] != whites[i - 1]) {
      rbp_filler_fill(areas->filler, RBP_FILL_POSITIVE, g_array_set_size(shape, 0));
      rbp_filler_add_rects(areas->filler, rbp_rects(shape), shape->len, 1);
    }
    rbp_areas_add(areas, i, whites[i] == takes_white ? 1 : -1);
  }
  return rbp_areas_finish(areas, error);
}

/* Every pixel that lies wholly in a rectangle must be shape, and every pixel of the shape must meet one. */
static gboolean agrees_with(const RbpExactRects *shape, const RbpMask *mask) {
  g_autoptr(RbpMask) rest = rbp_mask_copy(mask);
  for (guint i = 0; i < shape->rects->len; i++) {
    RbpSourceBox box = rbp_exact_rects_box_in_mask(shape, i, &mask->origin);
    RbpRect within = {(int)ceil(box.x), (int)ceil(box.y), (int)floor(box.far_x), (int)floor(box.far_y)};
    if (!rbp_rect_is_empty(within) && rbp_mask_count(mask, within) < rbp_rect_area(within))
      return FALSE;
    rbp_mask_fill(rest, (RbpRect){(int)box.x, (int)box.y, (int)ceil(box.far_x), (int)ceil(box.far_y)}, FALSE);
  }
  return shape->rects->len > 0 && rbp_mask_shape_pixels(rest) == 0;
}

RbpExactRects *rbp_svg_exact_shape(RbpSvgFills *fills, const RbpMask *mask, GError **error) {
  move_to_frame(fills, mask->origin.max_x, mask->origin.max_y);
  g_autoptr(RbpAreas) areas = rbp_areas_new(fills->segments, fills->whites->len);
  for (int takes_white = FALSE; areas && takes_white <= TRUE; takes_white++) {
    g_autoptr(RbpExactRects) shape = paint(areas, fills->whites->data, takes_white, error);
    if (!shape || agrees_with(shape, mask))
      return g_steal_pointer(&shape);
  }
  return NULL;
}
