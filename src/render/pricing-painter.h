/* What the files that paint a step of a pricing share. Rectangles here are in the pricing's cells. */
#pragma once

#include "render/painter.h"
#include "teach/pricing/steps.h"

typedef struct {
  RbpPainter base; /* of a scene of the prices */
  const RbpPricingSteps *steps;
  const RbpPricingStep *step;
} RbpPricingPainter;

/* Centres the cells in @box. */
RbpViewport rbp_pricing_fit(const RbpPricingSteps *steps, RbpBox box, double max_scale);

RbpBox rbp_pricing_box(const RbpPricingPainter *painter, RbpRect cells);

void rbp_pricing_paint_prices(const RbpPricingPainter *painter);

/* Pales the cells outside @cells. */
void rbp_pricing_pale_outside(const RbpPricingPainter *painter, RbpRect cells);

/* Over a wider line in the background colour, so that it shows on any price. @cells may be empty. */
void rbp_pricing_outline(const RbpPricingPainter *painter, RbpRect cells, RbpColour colour, double width,
                         double dash);

/* One line at the top left of @box, in smaller type if it is too long for that. */
void rbp_pricing_label(const RbpPricingPainter *painter, const char *text, RbpBox box, gboolean is_bold);
