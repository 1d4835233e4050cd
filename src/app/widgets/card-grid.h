/* Lays out cards that each show the same mask, and below them a footer, which is its last child. The cards
 * get the rows that show the mask largest, and are cut to its shape. The footer gets the rest. */
#pragma once

#include "model/mask.h"

#include <gtk/gtk.h>

#define RBP_TYPE_CARD_SHEET (rbp_card_sheet_get_type())
G_DECLARE_FINAL_TYPE(RbpCardSheet, rbp_card_sheet, RBP, CARD_SHEET, GtkWidget)

/* A card's least height is to be that of everything but its picture. gtk_widget_unparent() removes one. */
void rbp_card_sheet_append(RbpCardSheet *self, GtkWidget *card);

void rbp_card_sheet_set_mask(RbpCardSheet *self, const RbpMask *mask);
