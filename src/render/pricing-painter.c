#include "render/pricing-painter.h"

#include "render/canvas.h"

#define LABEL_SIZE 13
#define PALE 0.62

RbpViewport rbp_pricing_fit(const RbpPricingSteps *steps, RbpBox box, double max_scale) {
  RbpRect part = rbp_grid_to_pixels(steps->grid, rbp_grid_frame(steps->grid));
  RbpViewport view = rbp_viewport_fit(rbp_rect_width(part), rbp_rect_height(part), box, max_scale);
  return (RbpViewport){view.scale, view.x - view.scale * part.left, view.y - view.scale * part.top};
}

RbpBox rbp_pricing_box(const RbpPricingPainter *painter, RbpRect cells) {
  return rbp_viewport_box(painter->base.viewport, rbp_grid_to_pixels(painter->steps->grid, cells));
}

void rbp_pricing_paint_prices(const RbpPricingPainter *painter) {
  const RbpPainter *base = &painter->base;
  rbp_scene_paint(base->cr, base->scene, base->viewport,
                  rbp_pricing_box(painter, rbp_grid_frame(painter->steps->grid)), base->theme);
}

void rbp_pricing_pale_outside(const RbpPricingPainter *painter, RbpRect cells) {
  cairo_t *cr = painter->base.cr;
  rbp_draw_box(cr, rbp_pricing_box(painter, rbp_grid_frame(painter->steps->grid)));
  if (!rbp_rect_is_empty(cells))
    rbp_draw_box(cr, rbp_pricing_box(painter, cells));
  cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
  rbp_draw_colour(cr, painter->base.theme->paper, PALE);
  cairo_fill(cr);
  cairo_set_fill_rule(cr, CAIRO_FILL_RULE_WINDING);
}

void rbp_pricing_outline(const RbpPricingPainter *painter, RbpRect cells, RbpColour colour, double width,
                         double dash) {
  if (!rbp_rect_is_empty(cells))
    rbp_painter_contrast_outline(&painter->base, rbp_pricing_box(painter, cells), colour, width, dash);
}

void rbp_pricing_label(const RbpPricingPainter *painter, const char *text, RbpBox box, gboolean is_bold) {
  cairo_t *cr = painter->base.cr;
  double size = LABEL_SIZE * painter->base.theme->zoom;
  g_autoptr(PangoLayout) usual = rbp_text_new(cr, size, is_bold);
  g_autoptr(PangoLayout) layout =
      rbp_text_new(cr, size * CLAMP(box.width / MAX(1, rbp_text_width(usual, text)), 0.1, 1), is_bold);
  rbp_draw_colour(cr, painter->base.theme->ink, 1);
  rbp_text_show(cr, layout, text, box.x, box.y, 0, 0);
}
