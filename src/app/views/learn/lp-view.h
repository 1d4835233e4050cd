/* Shows a position's master as an LP, in a scrolled window of its own. It emits "pointed" when the pointer or
 * the arrow keys reach another column or row, and "picked" on a click or Return there. */
#pragma once

#include "teach/tableau.h"

#include <gtk/gtk.h>

#define RBP_TYPE_LP_VIEW (rbp_lp_view_get_type())
G_DECLARE_FINAL_TYPE(RbpLpView, rbp_lp_view, RBP, LP_VIEW, GtkDrawingArea)

/* Marks the columns that each child of @decision would forbid, and highlights the row of @pixel. The decision
 * may be of kind NONE, and the pixel empty. */
void rbp_lp_view_show(RbpLpView *self, const RbpPosition *position, RbpDecision decision, RbpRect pixel);

/* What is pointed at, or NULL. Each lasts until another position is shown. */
const RbpTableauColumn *rbp_lp_view_column(RbpLpView *self);
const RbpTableauRow *rbp_lp_view_row(RbpLpView *self);
