/* The Choose K view. It starts by itself the first time that it is shown for a mask, with the explorer's
 * method, and again when its own is changed. A click on a K fires the window's "explore-k" action. */
#pragma once

#include "state/choose-k.h"
#include "state/explorer.h"

#include <gtk/gtk.h>

#define RBP_TYPE_CHOOSE_K_VIEW (rbp_choose_k_view_get_type())
G_DECLARE_FINAL_TYPE(RbpChooseKView, rbp_choose_k_view, RBP, CHOOSE_K_VIEW, GtkBox)

/* Call it once. */
void rbp_choose_k_view_bind(RbpChooseKView *self, RbpChooseK *choose_k, RbpExplorer *explorer);

/* Starts solving again, or stops if it is solving. */
void rbp_choose_k_view_toggle(RbpChooseKView *self);
