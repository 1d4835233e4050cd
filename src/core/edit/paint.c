#include "edit/paint.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

RbpRect rbp_brush_box(RbpPixel centre, int size) {
  return rbp_rect_moved((RbpRect){0, 0, size, size}, centre.x - size / 2, centre.y - size / 2);
}

RbpRect rbp_rect_between(RbpPixel a, RbpPixel b) {
  return rbp_rect_hull(rbp_rect_of_pixel(a.x, a.y), rbp_rect_of_pixel(b.x, b.y));
}

/* How many pixels at each end of row @y of a box lie outside the ellipse in it. Never the whole row. */
static int ellipse_inset(int width, int height, int y) {
  double across = (2 * y + 1.0 - height) / height;
  return MIN((int)ceil(width / 2.0 * (1 - sqrt(1 - across * across)) - 0.5), (width - 1) / 2);
}

RbpRect rbp_paint_ellipse(RbpMask *mask, RbpRect box, gboolean shape) {
  for (int y = MAX(box.top, 0); y < MIN(box.bottom, mask->height); y++) {
    int inset = ellipse_inset(rbp_rect_width(box), rbp_rect_height(box), y - box.top);
    rbp_mask_fill(mask, (RbpRect){box.left + inset, y, box.right - inset, y + 1}, shape);
  }
  return box;
}

/* The swept brush is convex, so each row is one span: the hull of the spans of every stamp along the line. */
RbpRect rbp_paint_line(RbpMask *mask, RbpPixel from, RbpPixel to, int size, gboolean shape) {
  g_autofree RbpRect *spans = g_new0(RbpRect, mask->height);
  g_autofree int *insets = g_new(int, size);
  for (int row = 0; row < size; row++)
    insets[row] = ellipse_inset(size, size, row);
  int steps = MAX(1, MAX(abs(to.x - from.x), abs(to.y - from.y)));
  for (int step = 0; step <= steps; step++) {
    RbpPixel centre = {from.x + (int)lround((double)(to.x - from.x) * step / steps),
                       from.y + (int)lround((double)(to.y - from.y) * step / steps)};
    RbpRect box = rbp_brush_box(centre, size);
    for (int y = MAX(box.top, 0); y < MIN(box.bottom, mask->height); y++)
      spans[y] = rbp_rect_hull(
          spans[y], (RbpRect){box.left + insets[y - box.top], y, box.right - insets[y - box.top], y + 1});
  }
  for (int y = 0; y < mask->height; y++)
    rbp_mask_fill(mask, spans[y], shape);
  return rbp_rect_hull(rbp_brush_box(from, size), rbp_brush_box(to, size));
}

static int compare_doubles(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

RbpRect rbp_paint_polygon(RbpMask *mask, const RbpPixel *corners, int count, gboolean shape) {
  RbpRect box = {0};
  for (int i = 0; i < count; i++)
    box = rbp_rect_hull(box, rbp_paint_line(mask, corners[i], corners[(i + 1) % count], 1, shape));
  g_autofree double *crossings = g_new(double, count + 1);
  for (int y = MAX(box.top, 0); y < MIN(box.bottom, mask->height); y++) {
    int found = 0;
    for (int i = 0; i < count; i++) {
      RbpPixel a = corners[i], b = corners[(i + 1) % count];
      if ((a.y <= y) != (b.y <= y))
        crossings[found++] = a.x + (double)(b.x - a.x) * (y - a.y) / (b.y - a.y);
    }
    qsort(crossings, found, sizeof(double), compare_doubles);
    for (int i = 0; i + 1 < found; i += 2)
      rbp_mask_fill(mask, (RbpRect){(int)ceil(crossings[i]), y, (int)floor(crossings[i + 1]) + 1, y + 1},
                    shape);
  }
  return box;
}

static void push_runs(GArray *stack, const RbpMask *mask, RbpRect span, int y, guint8 old) {
  if (y < 0 || y >= mask->height)
    return;
  const guint8 *row = rbp_mask_row(mask, y);
  for (int x = span.left; x < span.right; x++)
    if (row[x] == old && (x == span.left || row[x - 1] != old))
      g_array_append_val(stack, ((RbpPixel){x, y}));
}

int rbp_paint_fill(RbpMask *mask, RbpPixel start, gboolean shape) {
  g_autoptr(GArray) stack = g_array_new(FALSE, FALSE, sizeof(RbpPixel));
  guint8 old = !shape;
  int size = 0;
  if (rbp_rect_holds(rbp_mask_frame(mask), start.x, start.y))
    g_array_append_val(stack, start);
  while (stack->len > 0) {
    RbpPixel seed = g_array_index(stack, RbpPixel, stack->len - 1);
    const guint8 *row = rbp_mask_row(mask, seed.y);
    g_array_set_size(stack, stack->len - 1);
    if (row[seed.x] != old)
      continue;
    RbpRect span = rbp_rect_of_pixel(seed.x, seed.y);
    while (span.left > 0 && row[span.left - 1] == old)
      span.left--;
    while (span.right < mask->width && row[span.right] == old)
      span.right++;
    rbp_mask_fill(mask, span, shape);
    size += rbp_rect_width(span);
    push_runs(stack, mask, span, seed.y - 1, old);
    push_runs(stack, mask, span, seed.y + 1, old);
  }
  return size;
}

void rbp_paint_piece(RbpMask *mask, const RbpMask *piece, RbpPixel at) {
  RbpRect part = rbp_rect_intersect(rbp_rect_moved(rbp_mask_frame(piece), at.x, at.y), rbp_mask_frame(mask));
  for (int y = part.top; y < part.bottom; y++) {
    guint8 *row = mask->pixels + (gsize)y * mask->width;
    const guint8 *source = rbp_mask_row(piece, y - at.y);
    for (int x = part.left; x < part.right; x++)
      row[x] |= source[x - at.x];
  }
}

void rbp_paint_restore(RbpMask *mask, const RbpMask *from, RbpRect region) {
  region = rbp_rect_intersect(region, rbp_mask_frame(mask));
  for (int y = region.top; y < region.bottom && region.left < region.right; y++)
    memcpy(mask->pixels + (gsize)y * mask->width + region.left, rbp_mask_row(from, y) + region.left,
           rbp_rect_width(region));
}

void rbp_paint_stencil(RbpMask *mask, const RbpMask *beneath, const RbpMask *stencil, RbpRect region,
                       guint8 value) {
  static const guint8 nothing[RBP_MAX_SIDE];
  region = rbp_rect_intersect(region, rbp_mask_frame(mask));
  for (int y = region.top; y < region.bottom; y++) {
    guint8 *row = mask->pixels + (gsize)y * mask->width;
    const guint8 *marks = rbp_mask_row(stencil, y), *old = beneath ? rbp_mask_row(beneath, y) : nothing;
    for (int x = region.left; x < region.right; x++)
      row[x] = marks[x] == 1 ? value : old[x];
  }
}

RbpMask *rbp_stencil_around(const RbpMask *mask, const RbpMask *zone, RbpPixel start) {
  enum { BOUNDARY = 2 }; /* stops the fill, but is not part of the stencil */
  RbpMask *stencil = rbp_mask_new(mask->width, mask->height);
  gboolean is_shape = rbp_mask_get(mask, start.x, start.y),
           is_in_zone = zone && rbp_mask_get(zone, start.x, start.y);
  for (gsize i = 0, size = rbp_mask_size(mask); i < size; i++)
    stencil->pixels[i] =
        mask->pixels[i] != is_shape || (zone && zone->pixels[i] != is_in_zone) ? BOUNDARY : 0;
  rbp_paint_fill(stencil, start, TRUE);
  return stencil;
}
