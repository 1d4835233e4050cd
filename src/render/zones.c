#include "render/zones.h"

#include <math.h>

#define PITCH 7.0 /* of a pattern, at zoom 1 */
#define HANDLE 7.0
#define PIN_RADIUS 5.0

/* Keep out is cross-hatched, must cover is dotted, and ignore has horizontal lines. */
void rbp_zone_paint_pattern(cairo_t *cr, RbpZone zone, RbpBox box, const RbpTheme *theme) {
  const RbpColour colours[RBP_ZONE_KINDS] = {theme->branching, theme->best, theme->faint_ink};
  double pitch = round(PITCH * theme->zoom), reach = box.width + box.height;
  rbp_draw_fill(cr, box, rbp_colour_mix(theme->paper, colours[zone], zone == RBP_ZONE_IGNORE ? 0 : 0.25),
                zone == RBP_ZONE_MUST_COVER ? 0.35 : 0.7);
  for (int i = 0; i * pitch < (zone == RBP_ZONE_KEEP_OUT ? reach : box.height + pitch); i++) {
    double along = i * pitch;
    if (zone == RBP_ZONE_KEEP_OUT) {
      rbp_draw_line(cr, box.x + along, box.y, box.x + along - box.height, box.y + box.height);
      rbp_draw_line(cr, box.x + along - box.height, box.y, box.x + along, box.y + box.height);
    } else {
      rbp_draw_line(cr, box.x + (i % 2 ? 2 : 2 - pitch / 2), box.y + along + 2.5, box.x + box.width + pitch,
                    box.y + along + 2.5);
    }
  }
  rbp_draw_colour(
      cr, zone == RBP_ZONE_MUST_COVER ? rbp_colour_mix(colours[zone], theme->ink, 0.5) : colours[zone], 1);
  cairo_set_line_width(cr, (zone == RBP_ZONE_MUST_COVER ? 3 : 1) * theme->zoom);
  cairo_set_dash(cr, (double[]){3 * theme->zoom, pitch - 3 * theme->zoom},
                 zone == RBP_ZONE_MUST_COVER ? 2 : 0, 0);
  cairo_stroke(cr);
  cairo_set_dash(cr, NULL, 0, 0);
}

/* Adds the zone's runs to the path, in each row or in every few when zoomed out. Returns their bounding
 * box. */
static RbpRect trace(const RbpPainter *painter, const RbpMask *zone) {
  RbpRect visible = painter->visible, hull = {0};
  int step = MAX(1, (int)(1 / painter->viewport.scale));
  for (int y = visible.top; y < visible.bottom; y += step) {
    const guint8 *row = rbp_mask_row(zone, y);
    for (int left = visible.left, right = 0; left < visible.right; left = right) {
      for (right = left + 1; right < visible.right && row[right] == row[left];)
        right++;
      if (!row[left])
        continue;
      RbpRect run = {left, y, right, MIN(y + step, visible.bottom)};
      rbp_draw_box(painter->cr, rbp_viewport_box(painter->viewport, run));
      hull = rbp_rect_hull(hull, run);
    }
  }
  return hull;
}

void rbp_zones_paint(const RbpPainter *painter) {
  for (RbpZone zone = RBP_ZONE_KINDS; zone-- > 0;) {
    if (!painter->scene->problem->zones[zone])
      continue;
    cairo_save(painter->cr);
    RbpRect hull = trace(painter, painter->scene->problem->zones[zone]);
    cairo_clip(painter->cr);
    if (!rbp_rect_is_empty(hull))
      rbp_zone_paint_pattern(painter->cr, zone, rbp_viewport_box(painter->viewport, hull), painter->theme);
    cairo_restore(painter->cr);
  }
}

void rbp_pin_paint_mark(cairo_t *cr, const RbpTheme *theme, double x, double y) {
  double radius = PIN_RADIUS * theme->zoom;
  cairo_new_path(cr);
  cairo_arc(cr, x, y - radius / 2, 0.8 * radius, 0.85 * G_PI, 2.15 * G_PI);
  cairo_line_to(cr, x, y + 1.3 * radius);
  cairo_close_path(cr);
  rbp_draw_colour(cr, theme->ink, 1);
  cairo_fill_preserve(cr);
  rbp_draw_colour(cr, theme->paper, 1);
  rbp_draw_stroke(cr, theme->zoom, 0);
}

void rbp_zones_paint_pins(const RbpPainter *painter) {
  const RbpProblem *problem = painter->scene->problem;
  rbp_painter_outline(painter, problem->pins, problem->pin_count, painter->theme->ink, 1, 2.5, 0);
  for (int i = 0; i < problem->pin_count; i++) {
    RbpBox box = rbp_viewport_box(painter->viewport, problem->pins[i]);
    rbp_pin_paint_mark(painter->cr, painter->theme, box.x + box.width / 2, box.y + box.height / 2);
  }
}

void rbp_zones_paint_handles(const RbpPainter *painter, RbpRect rect) {
  RbpBox box = rbp_viewport_box(painter->viewport, rect);
  double side = round(HANDLE * painter->theme->zoom);
  rbp_painter_outline(painter, &rect, 1, painter->theme->added, 1, 2, 0);
  for (int down = 0; down < 3; down++)
    for (int across = 0; across < 3; across += down == 1 ? 2 : 1)
      rbp_draw_box(painter->cr,
                   (RbpBox){round(box.x + across * box.width / 2 - side / 2) + 0.5,
                            round(box.y + down * box.height / 2 - side / 2) + 0.5, side - 1, side - 1});
  rbp_draw_colour(painter->cr, painter->theme->paper, 1);
  cairo_fill_preserve(painter->cr);
  rbp_draw_colour(painter->cr, painter->theme->added, 1);
  rbp_draw_stroke(painter->cr, 1.5, 0);
}
