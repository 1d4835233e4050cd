#include "views/compare/setup-button.h"

#include "methods/registry.h"
#include "widgets/style.h"

#include <glib/gi18n.h>

struct _RbpSetupButton {
  GtkBox parent_instance;
  GtkPopover *form;
  GtkEditable *ks, *methods;
  GtkSpinButton *seeds, *time_limit;
  GtkDropDown *groups;
  GtkLabel *hint, *error;
  RbpFolderStudy *study; /* the workspace's */
};

G_DEFINE_FINAL_TYPE(RbpSetupButton, rbp_setup_button, GTK_TYPE_BOX)

static void on_shown(RbpSetupButton *self) {
  RbpStudySetup setup = rbp_folder_study_setup(self->study);
  gtk_editable_set_text(self->ks, setup.ks);
  gtk_editable_set_text(self->methods, setup.methods);
  gtk_spin_button_set_value(self->seeds, setup.seeds);
  gtk_spin_button_set_value(self->time_limit, setup.time_limit);
  rbp_show_text(self->error, NULL);
}

static void on_apply(RbpSetupButton *self) {
  g_autoptr(GError) error = NULL;
  gtk_spin_button_update(self->seeds);
  gtk_spin_button_update(self->time_limit);
  RbpStudySetup setup = {gtk_editable_get_text(self->ks), gtk_editable_get_text(self->methods),
                         gtk_spin_button_get_value_as_int(self->seeds),
                         gtk_spin_button_get_value(self->time_limit)};
  if (!rbp_folder_study_set_setup(self->study, setup, &error)) {
    rbp_show_text(self->error, error->message);
    return;
  }
  gtk_popover_popdown(self->form);
  rbp_folder_study_solve(self->study);
}

static void on_afresh(RbpSetupButton *self) {
  gtk_popover_popdown(self->form);
  rbp_folder_study_start_afresh(self->study);
}

static void on_groups(RbpSetupButton *self) {
  if (self->study)
    rbp_study_runner_set_grouping(rbp_folder_study_runner(self->study),
                                  gtk_drop_down_get_selected(self->groups));
}

static void rbp_setup_button_class_init(RbpSetupButtonClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  gtk_widget_class_set_template_from_resource(widget_class, RBP_RESOURCES "/setup-button.ui");
  gtk_widget_class_bind_template_child(widget_class, RbpSetupButton, form);
  gtk_widget_class_bind_template_child(widget_class, RbpSetupButton, ks);
  gtk_widget_class_bind_template_child(widget_class, RbpSetupButton, methods);
  gtk_widget_class_bind_template_child(widget_class, RbpSetupButton, seeds);
  gtk_widget_class_bind_template_child(widget_class, RbpSetupButton, time_limit);
  gtk_widget_class_bind_template_child(widget_class, RbpSetupButton, groups);
  gtk_widget_class_bind_template_child(widget_class, RbpSetupButton, hint);
  gtk_widget_class_bind_template_child(widget_class, RbpSetupButton, error);
  gtk_widget_class_bind_template_callback(widget_class, on_shown);
  gtk_widget_class_bind_template_callback(widget_class, on_apply);
  gtk_widget_class_bind_template_callback(widget_class, on_afresh);
  gtk_widget_class_bind_template_callback(widget_class, on_groups);
}

static void rbp_setup_button_init(RbpSetupButton *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  g_autofree char *names = rbp_method_names(RBP_METHOD_ANY, NULL);
  g_autofree char *hint = g_strdup_printf(_("%s. Each may have options, as in sf:rho=2."), names);
  gtk_label_set_text(self->hint, hint);
}

void rbp_setup_button_bind(RbpSetupButton *self, RbpFolderStudy *study) {
  self->study = study;
}
