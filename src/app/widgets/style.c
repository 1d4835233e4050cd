#include "widgets/style.h"

#include <glib/gi18n.h>
#include <math.h>

#define PRESENTATION_ZOOM 1.6
#define MAX_COORDINATE (2.0 * RBP_MAX_SIDE)

gboolean rbp_style_is(gpointer widget, const char *name) {
  while (widget && !gtk_widget_has_css_class(widget, name))
    widget = gtk_widget_get_parent(widget);
  return widget != NULL;
}

RbpTheme rbp_style_theme(GtkWidget *widget) {
  AdwStyleManager *manager = adw_style_manager_get_default();
  RbpTheme theme = rbp_theme(adw_style_manager_get_dark(manager));
  if (rbp_style_is(widget, RBP_PRESENTING))
    theme.zoom = PRESENTATION_ZOOM;
  if (adw_style_manager_get_high_contrast(manager)) {
    theme.ink = theme.faint_ink = theme.is_dark ? 0xFFFFFF : 0x000000;
    theme.rule = rbp_colour_mix(theme.rule, theme.ink, 0.3);
    theme.shape = rbp_colour_mix(theme.shape, theme.ink, 0.25);
  }
  return theme;
}

void rbp_style_watch(GCallback callback, gpointer listener) {
  g_signal_connect_object(adw_style_manager_get_default(), "notify::dark", callback, listener,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(adw_style_manager_get_default(), "notify::high-contrast", callback, listener,
                          G_CONNECT_SWAPPED);
}

void rbp_style_set_class(GtkWidget *widget, const char *name, gboolean is_set) {
  (is_set ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(widget, name);
}

void rbp_name_widget(gpointer widget, const char *name) {
  gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

void rbp_describe_widget(gpointer widget, const char *description) {
  gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, description,
                                 -1);
}

void rbp_hide_from_readers(gpointer widget, gboolean is_hidden) {
  gtk_accessible_update_state(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_STATE_HIDDEN, is_hidden, -1);
}

static const char *name_for(GtkWidget *widget, const char *outer_name) {
  GtkWidget *parent = gtk_widget_get_parent(widget);
  if (GTK_IS_BUTTON(widget) && GTK_IS_SPIN_BUTTON(parent))
    return gtk_widget_has_css_class(widget, "up") ? _("Increase") : _("Decrease");
  if ((GTK_IS_BUTTON(widget) && (GTK_IS_MENU_BUTTON(parent) || GTK_IS_DROP_DOWN(parent))) ||
      GTK_IS_TEXT(widget))
    return outer_name;
  if (GTK_IS_MENU_BUTTON(widget) && gtk_menu_button_get_label(GTK_MENU_BUTTON(widget)))
    return gtk_menu_button_get_label(GTK_MENU_BUTTON(widget));
  if (GTK_IS_CHECK_BUTTON(widget))
    return gtk_check_button_get_label(GTK_CHECK_BUTTON(widget));
  if (GTK_IS_LABEL(widget) || (GTK_IS_BUTTON(widget) && gtk_button_get_label(GTK_BUTTON(widget))))
    return NULL;
  return gtk_widget_get_tooltip_text(widget);
}

/* GTK 4.8 leaves a button with a mnemonic nameless. */
static void name_after_label(GtkButton *button) {
  GtkWidget *label = gtk_button_get_child(button);
  if (!GTK_IS_LABEL(label))
    return;
  gtk_accessible_reset_relation(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
  rbp_name_widget(button, gtk_label_get_text(GTK_LABEL(label)));
}

static void name_below(GtkWidget *widget, const char *outer_name) {
  const char *name = name_for(widget, outer_name);
  /* Or a menu button says its name twice, and a drop-down of later GTK is named after its choice. */
  if (name && (GTK_IS_DROP_DOWN(widget) ||
               (GTK_IS_BUTTON(widget) && GTK_IS_MENU_BUTTON(gtk_widget_get_parent(widget)))))
    gtk_accessible_reset_relation(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
  if (name)
    rbp_name_widget(widget, name);
  else if (GTK_IS_BUTTON(widget) && gtk_button_get_use_underline(GTK_BUTTON(widget)))
    name_after_label(GTK_BUTTON(widget));
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child))
    name_below(child, name);
}

void rbp_name_controls(GtkWidget *root) {
  name_below(root, NULL);
}

void rbp_set_text(GtkLabel *label, const char *text) {
  if (!g_str_equal(gtk_label_get_text(label), text))
    gtk_label_set_text(label, text);
}

void rbp_show_text(GtkLabel *label, const char *text) {
  rbp_set_text(label, text ? text : "");
  gtk_widget_set_visible(GTK_WIDGET(label), text && *text);
}

void rbp_show_solve_button(GtkButton *button, gboolean is_busy, const char *solve, const char *stop) {
  if (g_strcmp0(gtk_button_get_label(button), is_busy ? stop : solve) != 0)
    gtk_button_set_label(button, is_busy ? stop : solve);
  rbp_style_set_class(GTK_WIDGET(button), "suggested-action", !is_busy);
  rbp_style_set_class(GTK_WIDGET(button), "destructive-action", is_busy);
}

static void set_up_choice(GtkListItemFactory *factory, GtkListItem *item) {
  gtk_list_item_set_child(
      item, g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END, NULL));
}

static void bind_choice(GtkListItemFactory *factory, GtkListItem *item) {
  gtk_label_set_text(GTK_LABEL(gtk_list_item_get_child(item)),
                     gtk_string_object_get_string(gtk_list_item_get_item(item)));
}

void rbp_drop_down_ellipsize(GtkDropDown *drop_down) {
  g_autoptr(GtkListItemFactory) factory = gtk_signal_list_item_factory_new();
  g_signal_connect(factory, "setup", G_CALLBACK(set_up_choice), NULL);
  g_signal_connect(factory, "bind", G_CALLBACK(bind_choice), NULL);
  gtk_drop_down_set_list_factory(drop_down, gtk_drop_down_get_factory(drop_down));
  gtk_drop_down_set_factory(drop_down, factory);
}

gpointer rbp_add_controller(gpointer widget, gpointer controller, const char *signal, GCallback callback,
                            gpointer listener) {
  g_signal_connect_object(controller, signal, callback, listener, G_CONNECT_SWAPPED);
  gtk_widget_add_controller(widget, controller);
  return controller;
}

RbpPixel rbp_pixel_at(RbpViewport view, double x, double y) {
  return (RbpPixel){(int)floor(CLAMP((x - view.x) / view.scale, -MAX_COORDINATE, MAX_COORDINATE)),
                    (int)floor(CLAMP((y - view.y) / view.scale, -MAX_COORDINATE, MAX_COORDINATE))};
}

/* GTK repeats the last motion event after each layout, which would undo a cursor move made with the keys. */
static void drop_repeated_motion(GtkEventController *controller, double x, double y, graphene_point_t *last) {
  graphene_point_t at = {(float)x, (float)y};
  if (graphene_point_equal(&at, last))
    g_signal_stop_emission_by_name(controller, "motion");
  *last = at;
}

void rbp_follow_pointer_and_keys(GtkWidget *widget, GCallback motion, GCallback leave, GCallback key) {
  GtkEventController *pointer = gtk_event_controller_motion_new();
  graphene_point_t *last = g_new0(graphene_point_t, 1);
  g_object_set_data_full(G_OBJECT(pointer), "last", last, g_free);
  g_signal_connect(pointer, "motion", G_CALLBACK(drop_repeated_motion), last);
  g_signal_connect_swapped(pointer, "motion", motion, widget);
  rbp_add_controller(widget, pointer, "leave", leave, widget);
  rbp_add_controller(widget, gtk_event_controller_key_new(), "key-pressed", key, widget);
  gtk_widget_set_focusable(widget, TRUE);
  rbp_style_watch(G_CALLBACK(gtk_widget_queue_draw), widget);
}

RbpBox rbp_widget_box(gpointer widget) {
  return (RbpBox){0, 0, gtk_widget_get_width(widget), gtk_widget_get_height(widget)};
}

void rbp_scroll_to(GtkWidget *widget, RbpBox box) {
  for (GtkWidget *inner = widget, *outer = NULL; (outer = gtk_widget_get_parent(inner)); inner = outer) {
    graphene_point_t at;
    if (!GTK_IS_VIEWPORT(outer) ||
        !gtk_widget_compute_point(widget, inner, &(graphene_point_t){(float)box.x, (float)box.y}, &at))
      continue;
    gtk_adjustment_clamp_page(gtk_scrollable_get_hadjustment(GTK_SCROLLABLE(outer)), at.x, at.x + box.width);
    gtk_adjustment_clamp_page(gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(outer)), at.y, at.y + box.height);
  }
}

void rbp_place(GtkWidget *child, RbpBox box) {
  GtkAllocation place = {(int)box.x, (int)box.y, 0, 0};
  if (!gtk_widget_get_visible(child) || !gtk_widget_get_child_visible(child))
    return;
  gtk_widget_measure(child, GTK_ORIENTATION_HORIZONTAL, -1, &place.width, NULL, NULL, NULL);
  place.width = MAX(place.width, (int)box.width);
  gtk_widget_measure(child, GTK_ORIENTATION_VERTICAL, place.width, &place.height, NULL, NULL, NULL);
  place.height = MAX(place.height, (int)box.height);
  gtk_widget_size_allocate(child, &place, -1);
}

void rbp_unparent_children(GtkWidget *widget) {
  while (gtk_widget_get_first_child(widget))
    gtk_widget_unparent(gtk_widget_get_first_child(widget));
}
