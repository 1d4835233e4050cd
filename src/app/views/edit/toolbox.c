#include "views/edit/toolbox.h"

#include "widgets/style.h"

#include <glib/gi18n.h>

#define MORE_ICON "view-more-symbolic"

struct _RbpToolbox {
  GtkBox parent_instance;
  GtkMenuButton *more;
};

G_DEFINE_FINAL_TYPE(RbpToolbox, rbp_toolbox, GTK_TYPE_BOX)

static const RbpTool with_buttons[] = {RBP_TOOL_PIN,       RBP_TOOL_BRUSH, RBP_TOOL_ERASER,
                                       RBP_TOOL_RECTANGLE, RBP_TOOL_FILL,  RBP_TOOL_SELECT};

static gboolean has_button(RbpTool tool) {
  for (gsize i = 0; i < G_N_ELEMENTS(with_buttons); i++)
    if (with_buttons[i] == tool)
      return TRUE;
  return FALSE;
}

static char *icon_of(RbpTool tool) {
  return g_strdup_printf("rbp-%s-symbolic", rbp_tool_infos[tool].name);
}

static char *action_of(RbpTool tool) {
  return g_strconcat("win.tool::", rbp_tool_infos[tool].name, NULL);
}

static GtkWidget *button_new(RbpTool tool) {
  g_autofree char *icon = icon_of(tool), *action = action_of(tool),
                  *tooltip =
                      g_strdup_printf("%s (%s)", _(rbp_tool_infos[tool].label), rbp_tool_infos[tool].key);
  GtkWidget *button = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "icon-name", icon, "tooltip-text", tooltip,
                                   "focus-on-click", FALSE, "has-frame", FALSE, NULL);
  gtk_actionable_set_detailed_action_name(GTK_ACTIONABLE(button), action);
  return button;
}

static void rbp_toolbox_class_init(RbpToolboxClass *class) {}

static void rbp_toolbox_init(RbpToolbox *self) {
  g_autoptr(GMenu) others = g_menu_new();
  for (gsize i = 0; i < G_N_ELEMENTS(with_buttons); i++)
    gtk_box_append(GTK_BOX(self), button_new(with_buttons[i]));
  for (RbpTool tool = 0; tool < RBP_TOOL_KINDS; tool++) {
    g_autofree char *action = action_of(tool);
    if (!has_button(tool))
      g_menu_append(others, _(rbp_tool_infos[tool].label), action);
  }
  self->more = g_object_new(GTK_TYPE_MENU_BUTTON, "icon-name", MORE_ICON, "tooltip-text", _("More tools"),
                            "menu-model", others, "direction", GTK_ARROW_RIGHT, "focus-on-click", FALSE,
                            "has-frame", FALSE, NULL);
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->more));
}

void rbp_toolbox_show(RbpToolbox *self, RbpTool tool) {
  g_autofree char *icon = has_button(tool) ? g_strdup(MORE_ICON) : icon_of(tool);
  if (!g_str_equal(icon, gtk_menu_button_get_icon_name(self->more)))
    gtk_menu_button_set_icon_name(self->more, icon);
  rbp_style_set_class(GTK_WIDGET(self->more), "current", !has_button(tool));
}
