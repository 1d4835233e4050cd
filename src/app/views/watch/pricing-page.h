/* Show the Search in Watch. It takes the place of the run while its player is open. */
#pragma once

#include "state/pricing-player.h"

#include <gtk/gtk.h>

#define RBP_TYPE_PRICING_PAGE (rbp_pricing_page_get_type())
G_DECLARE_FINAL_TYPE(RbpPricingPage, rbp_pricing_page, RBP, PRICING_PAGE, GtkBox)

/* Call it once. */
void rbp_pricing_page_bind(RbpPricingPage *self, RbpPricingPlayer *player);

GtkWidget *rbp_pricing_page_picture(RbpPricingPage *self);
