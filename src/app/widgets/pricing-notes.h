/* The words beside a pricing player's picture: the choice of pricer, what the step shows, and its question.
 */
#pragma once

#include "state/pricing-player.h"

#include <gtk/gtk.h>

#define RBP_TYPE_PRICING_NOTES (rbp_pricing_notes_get_type())
G_DECLARE_FINAL_TYPE(RbpPricingNotes, rbp_pricing_notes, RBP, PRICING_NOTES, GtkBox)

/* Call it once. */
void rbp_pricing_notes_bind(RbpPricingNotes *self, RbpPricingPlayer *player);

/* Initially TRUE. */
void rbp_pricing_notes_set_offers_pricers(RbpPricingNotes *self, gboolean offers_pricers);
