/* Shows the step that a pricing player is at. Dragging over rows chooses the sweep's band. So do the up and
 * down keys, which with Shift change its height. The left and right keys step. */
#pragma once

#include "state/pricing-player.h"

#include <gtk/gtk.h>

#define RBP_TYPE_PRICING_PICTURE (rbp_pricing_picture_get_type())
G_DECLARE_FINAL_TYPE(RbpPricingPicture, rbp_pricing_picture, RBP, PRICING_PICTURE, GtkDrawingArea)

/* Call it once. */
void rbp_pricing_picture_bind(RbpPricingPicture *self, RbpPricingPlayer *player);
