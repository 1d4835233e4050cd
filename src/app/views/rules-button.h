/* The button that opens the rules. Costs, sizes and aspects go straight to the document; the other controls
 * use the window's actions. */
#pragma once

#include "state/document.h"

#include <gtk/gtk.h>

#define RBP_TYPE_RULES_BUTTON (rbp_rules_button_get_type())
G_DECLARE_FINAL_TYPE(RbpRulesButton, rbp_rules_button, RBP, RULES_BUTTON, GtkBox)

/* Call it once. */
void rbp_rules_button_bind(RbpRulesButton *self, RbpDocument *document);

void rbp_rules_button_open(RbpRulesButton *self);
