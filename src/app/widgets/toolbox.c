#include "widgets/toolbox.h"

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
    {"blanket", N_("Your own blanket"), "Y"},
    {"pan", N_("Pan and inspect"), "H"},
};

void rbp_toolbox_fill(GtkBox *box) {
  for (int i = RBP_TOOL_KINDS - 1; i >= 0; i--) {
    const RbpToolInfo *info = &rbp_tool_infos[i];
    g_autofree char *icon = g_strdup_printf("rbp-%s-symbolic", info->name);
    g_autofree char *tooltip = g_strdup_printf("%s (%s)", _(info->label), info->key);
    GtkWidget *button = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "icon-name", icon, "tooltip-text", tooltip,
                                     "focus-on-click", FALSE, "has-frame", FALSE, NULL);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "s", info->name);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "win.tool");
    gtk_box_prepend(box, button);
  }
}
