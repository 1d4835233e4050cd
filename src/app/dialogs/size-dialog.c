#include "dialogs/size-dialog.h"

#include "model/mask.h"
#include "widgets/style.h"

#include <glib/gi18n.h>
#include <math.h>

typedef struct {
  AdwMessageDialog *dialog;
  GtkSpinButton *width, *height;
  GtkCheckButton *proportional;
  double aspect;
  const char *explanation;
  RbpSizeChosen callback;
  gpointer data;
  gboolean is_updating;
} Form;

static gboolean check(const Form *form, GError **error) {
  return rbp_mask_check_size(gtk_spin_button_get_value_as_int(form->width),
                             gtk_spin_button_get_value_as_int(form->height), error);
}

static void on_changed(GtkSpinButton *spin, Form *form) {
  if (!form->is_updating && gtk_check_button_get_active(form->proportional)) {
    double value = gtk_spin_button_get_value(spin);
    form->is_updating = TRUE;
    gtk_spin_button_set_value(spin == form->width ? form->height : form->width,
                              round(spin == form->width ? value / form->aspect : value * form->aspect));
    form->is_updating = FALSE;
  }
  gboolean is_allowed = check(form, NULL);
  adw_message_dialog_set_response_enabled(form->dialog, "accept", is_allowed);
  adw_message_dialog_set_body(form->dialog,
                              is_allowed ? form->explanation : _("A mask has at most 16.8 million pixels."));
}

static void on_accept(AdwMessageDialog *dialog, const char *response, Form *form) {
  gtk_spin_button_update(form->width);
  gtk_spin_button_update(form->height);
  if (check(form, NULL))
    form->callback(form->data, gtk_spin_button_get_value_as_int(form->width),
                   gtk_spin_button_get_value_as_int(form->height));
}

static void on_enter(Form *form) {
  gtk_spin_button_update(form->width);
  gtk_spin_button_update(form->height);
  if (!check(form, NULL))
    return;
  g_autoptr(AdwMessageDialog) dialog = g_object_ref(form->dialog);
  adw_message_dialog_response(dialog, "accept");
  gtk_window_destroy(GTK_WINDOW(dialog));
}

static GtkSpinButton *bind_spin(GtkBuilder *builder, const char *name, int value, Form *form) {
  GtkSpinButton *spin = GTK_SPIN_BUTTON(gtk_builder_get_object(builder, name));
  gtk_spin_button_set_range(spin, 1, RBP_MAX_SIDE);
  gtk_spin_button_set_increments(spin, 1, 10);
  gtk_spin_button_set_value(spin, value);
  g_signal_connect_swapped(gtk_editable_get_delegate(GTK_EDITABLE(spin)), "activate", G_CALLBACK(on_enter),
                           form);
  g_signal_connect(spin, "value-changed", G_CALLBACK(on_changed), form);
  return spin;
}

void rbp_size_dialog_show(GtkWindow *parent, RbpSizePurpose purpose, int width, int height,
                          RbpSizeChosen callback, gpointer data) {
  static const struct {
    const char *heading, *explanation, *verb;
  } texts[] = {
      {N_("New Mask"), N_("A few hundred pixels a side are proved in a moment."), N_("C_reate")},
      {N_("Pad the Mask"), N_("The mask stays in the middle. A smaller size crops it."), N_("_Pad")},
      {N_("Scale the Mask"),
       N_("The rules are scaled with it. If the mask came from a file, that is read again."), N_("_Scale")},
  };
  g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(RBP_RESOURCES "/size-dialog.ui");
  Form *form = g_new(Form, 1);
  *form = (Form){.dialog = ADW_MESSAGE_DIALOG(gtk_builder_get_object(builder, "dialog")),
                 .proportional = GTK_CHECK_BUTTON(gtk_builder_get_object(builder, "proportional")),
                 .aspect = (double)width / height,
                 .explanation = _(texts[purpose].explanation),
                 .data = data,
                 .callback = callback};
  form->width = bind_spin(builder, "width", width, form);
  form->height = bind_spin(builder, "height", height, form);
  on_changed(form->width, form);
  gtk_check_button_set_active(form->proportional, purpose == RBP_SIZE_SCALE);
  gtk_widget_set_visible(GTK_WIDGET(form->proportional), purpose == RBP_SIZE_SCALE);
  adw_message_dialog_set_heading(form->dialog, _(texts[purpose].heading));
  adw_message_dialog_set_response_label(form->dialog, "accept", _(texts[purpose].verb));
  g_object_set_data_full(G_OBJECT(form->dialog), "form", form, g_free);
  g_signal_connect(form->dialog, "response::accept", G_CALLBACK(on_accept), form);
  gtk_window_set_transient_for(GTK_WINDOW(form->dialog), parent);
  rbp_name_controls(GTK_WIDGET(form->dialog));
  gtk_window_present(GTK_WINDOW(form->dialog));
  gtk_widget_grab_focus(GTK_WIDGET(form->width));
}
