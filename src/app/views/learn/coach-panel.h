/* Says what the latest move by hand did, and what to do next. */
#pragma once

#include "state/by-hand.h"

#include <gtk/gtk.h>

#define RBP_TYPE_COACH_PANEL (rbp_coach_panel_get_type())
G_DECLARE_FINAL_TYPE(RbpCoachPanel, rbp_coach_panel, RBP, COACH_PANEL, GtkBox)

/* Shows a button for each open node, if one is to be chosen next. */
void rbp_coach_panel_list_nodes(RbpCoachPanel *self, const RbpPosition *position);

/* @by_hand must have a position. */
void rbp_coach_panel_show(RbpCoachPanel *self, RbpByHand *by_hand);
