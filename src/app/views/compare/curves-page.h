/* The Choose K view. It starts by itself the first time that it is shown for a mask, with the explorer's
 * method, and again when its own is changed. A click on a K fires the window's "explore-k" action. */
#pragma once

#include "state/choose-k.h"
#include "state/explorer.h"

#include <gtk/gtk.h>

#define RBP_TYPE_CURVES_PAGE (rbp_curves_page_get_type())
G_DECLARE_FINAL_TYPE(RbpCurvesPage, rbp_curves_page, RBP, CURVES_PAGE, GtkBox)

/* Call it once. */
void rbp_curves_page_bind(RbpCurvesPage *self, RbpChooseK *choose_k, RbpExplorer *explorer);

/* Starts solving again, or stops if it is solving. */
void rbp_curves_page_toggle(RbpCurvesPage *self);
