/* The button that opens the rules. Costs, sizes and aspects go straight to the document; the other controls
 * use the window's actions. */
#pragma once

#include "state/document.h"

#include <gtk/gtk.h>

#define RBP_TYPE_RULES_PANEL (rbp_rules_panel_get_type())
G_DECLARE_FINAL_TYPE(RbpRulesPanel, rbp_rules_panel, RBP, RULES_PANEL, GtkBox)

/* Call it once. */
void rbp_rules_panel_bind(RbpRulesPanel *self, RbpDocument *document);

void rbp_rules_panel_open(RbpRulesPanel *self);
