#include "render/pricing-step.h"

#include "explain/words.h"
#include "render/bisection-step.h"
#include "render/sweep-step.h"
#include "teach/pricing/words.h"

#include <glib/gi18n-lib.h>

#define MARGIN 10
#define TALLY_HEIGHT 24
#define MAX_SCALE 90

typedef struct {
  RbpBox tally, prices, details;
} Layout;

/* The sweep has its strip below the prices, and bisection its sets beside them. */
static Layout lay_out(const RbpPricingSteps *steps, RbpBox box, const RbpTheme *theme) {
  box = rbp_box_inset(box, MARGIN);
  double tally = TALLY_HEIGHT * theme->zoom;
  Layout layout = {
      {box.x, box.y, box.width, tally}, {box.x, box.y + tally, box.width, box.height - tally}, box};
  if (steps->kind == RBP_PRICING_SWEEP) {
    layout.details.height = round(CLAMP(0.3 * box.height, 132 * theme->zoom, 220 * theme->zoom));
    layout.prices.height -= layout.details.height;
    layout.details.y = box.y + box.height - layout.details.height;
  } else {
    double width = round(CLAMP(0.32 * box.width, 130, 320 * theme->zoom));
    layout.prices.width -= width + MARGIN;
    layout.details = (RbpBox){box.x + box.width - width, layout.prices.y, width, layout.prices.height};
  }
  return layout;
}

RbpViewport rbp_pricing_step_view(const RbpPricingSteps *steps, RbpBox box, const RbpTheme *theme) {
  return rbp_pricing_fit(steps, lay_out(steps, box, theme).prices, MAX_SCALE * theme->zoom);
}

static RbpScene *scene_of(const RbpPricingInput *input) {
  RbpScene *scene = rbp_scene_new(input->problem);
  scene->picture = rbp_picture_ref(input->picture);
  scene->layers = RBP_LAYER_PRICES | RBP_LAYER_BRANCHING;
  g_array_append_vals(scene->decisions, input->decisions->data, input->decisions->len);
  return scene;
}

static void paint_best(const RbpPricingPainter *painter) {
  const RbpPricingStep *step = painter->step;
  if (rbp_rect_is_empty(step->best.rect))
    return;
  g_autofree char *label =
      g_strdup_printf(step->kind == RBP_PRICING_END ? _("best: %s") : _("best so far: %s"),
                      rbp_numeral(step->best.worth).text);
  rbp_pricing_outline(painter, step->best.rect, painter->base.theme->column, 3, 0);
  rbp_painter_tag(&painter->base, label, rbp_pricing_box(painter, step->best.rect), 0,
                  painter->base.theme->column);
}

void rbp_pricing_step_paint(cairo_t *cr, const RbpPricingSteps *steps, int index, RbpBox box,
                            const RbpTheme *theme) {
  Layout layout = lay_out(steps, box, theme);
  if (layout.prices.width < 1 || layout.prices.height < 1)
    return;
  g_autoptr(RbpScene) scene = scene_of(steps->input);
  g_autofree char *tally = rbp_pricing_tally(steps, index);
  RbpPricingPainter painter = {{cr, scene, rbp_pricing_step_view(steps, box, theme),
                                rbp_mask_frame(scene->mask), layout.prices, theme},
                               steps,
                               rbp_pricing_step(steps, index)};
  rbp_pricing_label(&painter, tally, layout.tally, TRUE);
  rbp_pricing_paint_prices(&painter);
  RbpBox shown = rbp_pricing_box(&painter, rbp_grid_frame(steps->grid));
  if (steps->kind == RBP_PRICING_SWEEP)
    rbp_sweep_step_paint(&painter, (RbpBox){layout.details.x, shown.y + shown.height, layout.details.width,
                                            layout.details.height});
  else
    rbp_bisection_step_paint(&painter, layout.details);
  paint_best(&painter);
}
