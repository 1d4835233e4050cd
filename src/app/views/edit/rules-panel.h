/* The rows of Edit's side bar: sizes, placing, costs and the method. Below them it names the zones and pins
 * that are set. */
#pragma once

#include "state/explorer.h"
#include "state/source-link.h"

#include <gtk/gtk.h>

#define RBP_TYPE_RULES_PANEL (rbp_rules_panel_get_type())
G_DECLARE_FINAL_TYPE(RbpRulesPanel, rbp_rules_panel, RBP, RULES_PANEL, GtkBox)

/* Call it once. */
void rbp_rules_panel_bind(RbpRulesPanel *self, RbpExplorer *explorer, RbpSourceLink *link);

/* Unfolds the first row, and focuses its first entry. */
void rbp_rules_panel_open(RbpRulesPanel *self);
