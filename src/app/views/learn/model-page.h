/* The Model: primal and dual side by side, the loop with its present line lit, and the usual names of things.
 */
#pragma once

#include "teach/position.h"

#include <gtk/gtk.h>

#define RBP_TYPE_MODEL_PAGE (rbp_model_page_get_type())
G_DECLARE_FINAL_TYPE(RbpModelPage, rbp_model_page, RBP, MODEL_PAGE, GtkBox)

/* With no @position, the LPs have no numbers. */
void rbp_model_page_show(RbpModelPage *self, const RbpPosition *position);
