/* Lays out cards that each show the same mask, above a footer, which is its last child. It chooses the number
 * of rows that shows the mask largest, and gives the cards the mask's aspect ratio. The footer gets the
 * remaining height. */
#pragma once

#include "model/mask.h"

#include <gtk/gtk.h>

#define RBP_TYPE_CARD_GRID (rbp_card_grid_get_type())
G_DECLARE_FINAL_TYPE(RbpCardGrid, rbp_card_grid, RBP, CARD_GRID, GtkWidget)

/* A card's minimum height must be that of everything but its picture. gtk_widget_unparent() removes a
 * card. */
void rbp_card_grid_append(RbpCardGrid *self, GtkWidget *card);

void rbp_card_grid_set_mask(RbpCardGrid *self, const RbpMask *mask);
