/* What Curves says about the open mask: the fewest rectangles that are enough, the knee, the exact tiling,
 * and a small blanket for each K. It emits "changed" when the user changes how much error is enough. */
#pragma once

#include "state/workspace.h"

#include <gtk/gtk.h>

#define RBP_TYPE_CHOOSE_K_PANEL (rbp_choose_k_panel_get_type())
G_DECLARE_FINAL_TYPE(RbpChooseKPanel, rbp_choose_k_panel, RBP, CHOOSE_K_PANEL, GtkBox)

void rbp_choose_k_panel_bind(RbpChooseKPanel *self, RbpWorkspace *workspace);

/* Counts the tiling of the sweep's mask in the background. */
void rbp_choose_k_panel_start(RbpChooseKPanel *self);

/* @cases are the RbpCase of @options on the sweep's problem, by ascending K. Returns the least K that is
 * enough, or 0. */
int rbp_choose_k_panel_show(RbpChooseKPanel *self, const GPtrArray *cases, const RbpOptions *options);
