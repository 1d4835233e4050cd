/* The column of tools. The usual ones have buttons, and the others share a menu. */
#pragma once

#include "state/tools.h"

#include <gtk/gtk.h>

#define RBP_TYPE_TOOLBOX (rbp_toolbox_get_type())
G_DECLARE_FINAL_TYPE(RbpToolbox, rbp_toolbox, RBP, TOOLBOX, GtkBox)

/* If @tool is one of the menu's, the menu's button shows it. */
void rbp_toolbox_show(RbpToolbox *self, RbpTool tool);
