/* Lays out cards that each show the same mask, and below them a footer, which is its last child. The cards
 * get the rows that show the mask largest, and are cut to its shape. The footer gets the rest. */
#pragma once

#include "model/mask.h"

#include <gtk/gtk.h>

#define RBP_TYPE_CARD_GRID (rbp_card_grid_get_type())
G_DECLARE_FINAL_TYPE(RbpCardGrid, rbp_card_grid, RBP, CARD_GRID, GtkWidget)

/* A card's least height is to be that of everything but its picture. gtk_widget_unparent() removes one. */
void rbp_card_grid_append(RbpCardGrid *self, GtkWidget *card);

void rbp_card_grid_set_mask(RbpCardGrid *self, const RbpMask *mask);
