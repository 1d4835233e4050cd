#include "views/edit/rules-panel.h"

#include "views/edit/toolbox.h"
#include "widgets/style.h"

#include <glib/gi18n.h>

#define FIRST_ENTRY 2 /* the rules before it in the table are flags, and have buttons */

struct _RbpRulesPanel {
  GtkBox parent_instance;
  GtkMenuButton *button;
  GtkGrid *grid;
  GtkBox *planes;
  GtkLabel *complaint;
  GtkEditable *entries[RBP_RULE_KINDS];

  RbpDocument *document;
  RbpRules shown; /* the document's rules when the entries were last filled in or applied */
  gboolean is_filling;
};

G_DEFINE_FINAL_TYPE(RbpRulesPanel, rbp_rules_panel, GTK_TYPE_BOX)

/* Reads the entries into @rules. If they are bad or contradict each other, it says so below them. */
static gboolean read_entries(RbpRulesPanel *self, RbpRules *rules) {
  g_autoptr(GError) error = NULL;
  *rules = self->shown;
  for (int i = FIRST_ENTRY; i < RBP_RULE_KINDS; i++) {
    g_autofree char *text =
        g_strstrip(g_strdelimit(g_strdup(gtk_editable_get_text(self->entries[i])), ",", '.'));
    rbp_style_set_class(GTK_WIDGET(self->entries[i]), "error",
                        !rbp_rule_parse(&rbp_rule_table[i], rules, text, error ? NULL : &error));
  }
  if (!error)
    rbp_rules_check(rules, &error);
  g_autofree char *complaint = error ? g_strdup_printf(_("Not in force: %s."), error->message) : NULL;
  rbp_show_text(self->complaint, complaint);
  return !error;
}

static void on_typed(RbpRulesPanel *self) {
  if (!self->is_filling)
    read_entries(self, &(RbpRules){0});
}

static void apply_entries(RbpRulesPanel *self) {
  RbpRules rules;
  if (!self->document || !read_entries(self, &rules) || rbp_rules_equal(&rules, &self->shown))
    return;
  RbpProblem parts = *rbp_document_problem(self->document);
  parts.rules = self->shown = rules;
  rbp_document_set_problem(self->document, &parts);
}

static void fill_entries(RbpRulesPanel *self) {
  self->shown = rbp_document_problem(self->document)->rules;
  self->is_filling = TRUE;
  for (int i = FIRST_ENTRY; i < RBP_RULE_KINDS; i++) {
    g_autofree char *text = rbp_rule_format(&rbp_rule_table[i], &self->shown);
    gtk_editable_set_text(self->entries[i], text ? text : "");
  }
  self->is_filling = FALSE;
  on_typed(self);
}

static void on_document_changed(RbpRulesPanel *self) {
  if (self->document && (rbp_document_change(self->document) == RBP_CHANGE_OPENED ||
                         !rbp_rules_equal(&self->shown, &rbp_document_problem(self->document)->rules)))
    fill_entries(self);
}

/* For buttons after which the user works on the canvas. */
static void close_popover(RbpRulesPanel *self) {
  gtk_menu_button_popdown(self->button);
}

static void dispose(GObject *object) {
  g_clear_object(&RBP_RULES_PANEL(object)->document);
  G_OBJECT_CLASS(rbp_rules_panel_parent_class)->dispose(object);
}

static void rbp_rules_panel_class_init(RbpRulesPanelClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  gtk_widget_class_set_template_from_resource(widget_class, RBP_RESOURCES "/rules-panel.ui");
  gtk_widget_class_bind_template_child(widget_class, RbpRulesPanel, button);
  gtk_widget_class_bind_template_child(widget_class, RbpRulesPanel, grid);
  gtk_widget_class_bind_template_child(widget_class, RbpRulesPanel, planes);
  gtk_widget_class_bind_template_child(widget_class, RbpRulesPanel, complaint);
  gtk_widget_class_bind_template_callback(widget_class, apply_entries);
  gtk_widget_class_bind_template_callback(widget_class, close_popover);
}

/* The table lists the rules in pairs, and each pair gets a row. */
static void add_entry(RbpRulesPanel *self, int index) {
  const RbpRuleInfo *rule = &rbp_rule_table[index];
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", _(rule->label), "xalign", 0.0, "hexpand", TRUE,
                                  "tooltip-text", _(rule->help), NULL);
  GtkWidget *entry =
      g_object_new(GTK_TYPE_ENTRY, "width-chars", 5, "max-width-chars", 5, "tooltip-text", _(rule->label),
                   "placeholder-text", rule->maximum == RBP_MAX_COST ? "1" : "–", NULL);
  self->entries[index] = GTK_EDITABLE(entry);
  gtk_grid_attach(self->grid, label, index % 2 * 2, (index - FIRST_ENTRY) / 2, 1, 1);
  gtk_grid_attach(self->grid, entry, index % 2 * 2 + 1, (index - FIRST_ENTRY) / 2, 1, 1);
  rbp_describe_widget(entry, _(rule->help));
  g_signal_connect_swapped(entry, "changed", G_CALLBACK(on_typed), self);
  g_signal_connect_swapped(entry, "activate", G_CALLBACK(apply_entries), self);
  rbp_add_controller(entry, gtk_event_controller_focus_new(), "leave", G_CALLBACK(apply_entries), self);
}

static void rbp_rules_panel_init(RbpRulesPanel *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  for (int i = FIRST_ENTRY; i < RBP_RULE_KINDS; i++)
    add_entry(self, i);
  rbp_toolbox_fill_planes(self->planes);
  for (GtkWidget *button = gtk_widget_get_first_child(GTK_WIDGET(self->planes)); button;
       button = gtk_widget_get_next_sibling(button))
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(close_popover), self);
}

void rbp_rules_panel_bind(RbpRulesPanel *self, RbpDocument *document) {
  self->document = g_object_ref(document);
  rbp_observable_watch(document, G_CALLBACK(on_document_changed), self);
}

void rbp_rules_panel_open(RbpRulesPanel *self) {
  gtk_menu_button_popup(self->button);
}
