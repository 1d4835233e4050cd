/* The explorer's result in words, or how far the run has come. It offers to check a claim that came from a
 * file. */
#pragma once

#include "state/workspace.h"

#include <gtk/gtk.h>

#define RBP_TYPE_RESULT_PANEL (rbp_result_panel_get_type())
G_DECLARE_FINAL_TYPE(RbpResultPanel, rbp_result_panel, RBP, RESULT_PANEL, GtkBox)

/* Call it once. The result also becomes the description of @canvas. A brief panel is one small line, unless
 * there is advice to give. The other tells of the user's own blanket while that is being edited. */
void rbp_result_panel_bind(RbpResultPanel *self, RbpWorkspace *workspace, GtkWidget *canvas,
                           gboolean is_brief);

/* There must be a mask. */
void rbp_result_panel_refresh(RbpResultPanel *self);
