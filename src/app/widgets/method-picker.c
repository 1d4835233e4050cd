#include "widgets/method-picker.h"

#include "methods/registry.h"
#include "widgets/style.h"

#include <glib/gi18n.h>

#define FIRST_OPTION 1 /* K has a control of its own */

struct _RbpMethodPicker {
  GtkBox parent_instance;
  RbpOptions options;
  GtkDropDown *methods;
  GtkMenuButton *button;
  GtkBox *contents; /* of the button's popover */
  GtkLabel *title;  /* NULL unless it has one */
  GtkGrid *grid;    /* a row for each option of the table: its label, then its control */
  gboolean is_updating;
};

G_DEFINE_FINAL_TYPE(RbpMethodPicker, rbp_method_picker, GTK_TYPE_BOX)

static guint changed_signal;

static void refresh(RbpMethodPicker *self) {
  const RbpMethod *method = rbp_method_of(&self->options);
  self->is_updating = TRUE;
  gtk_drop_down_set_selected(self->methods, method - rbp_methods);
  rbp_describe_widget(self->methods, _(method->summary));
  for (int row = FIRST_OPTION; rbp_option_table[row].name; row++) {
    const RbpOption *option = &rbp_option_table[row];
    GtkWidget *control = gtk_grid_get_child_at(self->grid, 1, row);
    gtk_widget_set_visible(control, rbp_options_have(&self->options, option));
    gtk_widget_set_visible(gtk_grid_get_child_at(self->grid, 0, row), gtk_widget_get_visible(control));
    if (GTK_IS_DROP_DOWN(control))
      gtk_drop_down_set_selected(GTK_DROP_DOWN(control), (guint)rbp_option_get(option, &self->options));
    else
      gtk_spin_button_set_value(GTK_SPIN_BUTTON(control), rbp_option_get(option, &self->options));
  }
  self->is_updating = FALSE;
}

static void change_to(RbpMethodPicker *self, RbpOptions options) {
  if (self->is_updating)
    return;
  rbp_method_picker_set_options(self, &options);
  g_signal_emit(self, changed_signal, 0);
}

static void on_method(RbpMethodPicker *self) {
  RbpOptions options = rbp_options_default(&rbp_methods[gtk_drop_down_get_selected(self->methods)]);
  rbp_options_copy_common(&options, &self->options);
  change_to(self, options);
}

static void on_reset(RbpMethodPicker *self) {
  RbpOptions options = rbp_options_default(rbp_method_of(&self->options));
  options.k = self->options.k;
  change_to(self, options);
}

static void on_option(GtkWidget *control, GParamSpec *spec, RbpMethodPicker *self) {
  RbpOptions options = self->options;
  int row = 0;
  gtk_grid_query_child(self->grid, control, NULL, &row, NULL, NULL);
  rbp_option_set(&rbp_option_table[row], &options,
                 GTK_IS_DROP_DOWN(control) ? gtk_drop_down_get_selected(GTK_DROP_DOWN(control))
                                           : gtk_spin_button_get_value(GTK_SPIN_BUTTON(control)));
  change_to(self, options);
}

static GtkWidget *control_for(const RbpOption *option) {
  if (option->type == RBP_OPTION_CHOICE)
    return gtk_drop_down_new_from_strings(option->choices);
  gboolean is_fine = option->type == RBP_OPTION_REAL && option->maximum <= 1;
  GtkWidget *spin = gtk_spin_button_new_with_range(option->minimum, option->maximum, is_fine ? 0.05 : 1);
  gtk_spin_button_set_digits(GTK_SPIN_BUTTON(spin), option->type == RBP_OPTION_REAL ? 1 + is_fine : 0);
  gtk_editable_set_width_chars(GTK_EDITABLE(spin), 6);
  gtk_editable_set_max_width_chars(GTK_EDITABLE(spin), 6);
  return spin;
}

static void add_row(RbpMethodPicker *self, int row) {
  const RbpOption *option = &rbp_option_table[row];
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", _(option->label), "xalign", 0.0, "hexpand", TRUE,
                                  "tooltip-text", _(option->help), NULL);
  GtkWidget *control = control_for(option);
  gtk_widget_set_tooltip_text(control, _(option->label));
  rbp_describe_widget(control, _(option->help));
  gtk_grid_attach(self->grid, label, 0, row, 1, 1);
  gtk_grid_attach(self->grid, control, 1, row, 1, 1);
  g_signal_connect(control, GTK_IS_DROP_DOWN(control) ? "notify::selected" : "notify::value",
                   G_CALLBACK(on_option), self);
}

static void rbp_method_picker_class_init(RbpMethodPickerClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  changed_signal =
      g_signal_new("changed", RBP_TYPE_METHOD_PICKER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  gtk_widget_class_set_template_from_resource(widget_class, RBP_RESOURCES "/method-picker.ui");
  gtk_widget_class_bind_template_child(widget_class, RbpMethodPicker, methods);
  gtk_widget_class_bind_template_child(widget_class, RbpMethodPicker, button);
  gtk_widget_class_bind_template_child(widget_class, RbpMethodPicker, contents);
  gtk_widget_class_bind_template_child(widget_class, RbpMethodPicker, grid);
  gtk_widget_class_bind_template_callback(widget_class, on_reset);
}

static void rbp_method_picker_init(RbpMethodPicker *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  g_autoptr(GtkStringList) titles = gtk_string_list_new(NULL);
  for (const RbpMethod *method = rbp_methods; method->name; method++)
    gtk_string_list_append(titles, _(method->title));
  rbp_drop_down_ellipsize(self->methods);
  gtk_drop_down_set_model(self->methods, G_LIST_MODEL(titles));
  g_signal_connect_swapped(self->methods, "notify::selected", G_CALLBACK(on_method), self);
  for (int row = FIRST_OPTION; rbp_option_table[row].name; row++)
    add_row(self, row);
  self->options = rbp_options_default(rbp_methods);
  refresh(self);
  rbp_name_controls(GTK_WIDGET(self));
}

const RbpOptions *rbp_method_picker_options(RbpMethodPicker *self) {
  return &self->options;
}

void rbp_method_picker_set_options(RbpMethodPicker *self, const RbpOptions *options) {
  if (rbp_options_equal(options, &self->options))
    return;
  self->options = *options;
  refresh(self);
}

void rbp_method_picker_set_title(RbpMethodPicker *self, const char *title) {
  if (!self->title) {
    g_autoptr(GtkWidget) methods = g_object_ref(GTK_WIDGET(self->methods));
    gtk_box_remove(GTK_BOX(self), methods);
    gtk_box_prepend(self->contents, methods);
    self->title = g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "xalign", 0.0,
                               "hexpand", TRUE, NULL);
    gtk_box_prepend(GTK_BOX(self), GTK_WIDGET(self->title));
    gtk_widget_remove_css_class(GTK_WIDGET(self), "linked");
    gtk_widget_add_css_class(GTK_WIDGET(self), "titled");
    g_object_set(self->button, "has-frame", FALSE, "valign", GTK_ALIGN_START, NULL);
  }
  rbp_set_text(self->title, title);
}
