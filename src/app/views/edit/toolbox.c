#include "views/edit/toolbox.h"

#include "state/rule-labels.h"

#include <glib/gi18n.h>

const RbpToolInfo rbp_tool_infos[RBP_TOOL_KINDS] = {
    {"brush", N_("Brush"), "B"},
    {"eraser", N_("Eraser"), "E"},
    {"line", N_("Line"), "L"},
    {"rectangle", N_("Rectangle"), "R"},
    {"ellipse", N_("Ellipse"), "O"},
    {"polygon", N_("Polygon"), "P"},
    {"fill", N_("Fill"), "F"},
    {"select", N_("Select and move"), "S"},
    {"pin", N_("Move and pin rectangles"), "M"},
    {"blanket", N_("Your own blanket"), "Y"},
    {"pan", N_("Pan and inspect"), "H"},
};

static void prepend_choice(GtkBox *box, GtkWidget *button, const char *action, const char *target) {
  gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "s", target);
  gtk_actionable_set_action_name(GTK_ACTIONABLE(button), action);
  gtk_box_prepend(box, button);
}

void rbp_toolbox_fill(GtkBox *box) {
  for (int i = RBP_TOOL_KINDS - 1; i >= 0; i--) {
    const RbpToolInfo *info = &rbp_tool_infos[i];
    g_autofree char *icon = g_strdup_printf("rbp-%s-symbolic", info->name);
    g_autofree char *tooltip = g_strdup_printf("%s (%s)", _(info->label), info->key);
    GtkWidget *button = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "icon-name", icon, "tooltip-text", tooltip,
                                     "focus-on-click", FALSE, "has-frame", FALSE, NULL);
    prepend_choice(box, button, "win.tool", info->name);
  }
}

void rbp_toolbox_fill_planes(GtkBox *box) {
  for (int i = RBP_PLANE_DEGREES - 1; i >= 0; i--) {
    const RbpPlaneInfo *info = &rbp_plane_infos[i];
    GtkWidget *button = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", _(info->label), "tooltip-text",
                                     _(info->help), "focus-on-click", FALSE, "hexpand", TRUE, NULL);
    prepend_choice(box, button, "win.paint", info->name);
  }
}
