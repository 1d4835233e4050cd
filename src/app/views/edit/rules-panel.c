#include "views/edit/rules-panel.h"

#include "explain/words.h"
#include "methods/registry.h"
#include "state/rule-labels.h"
#include "views/edit/folding-row.h"
#include "widgets/method-picker.h"
#include "widgets/style.h"

#include <glib/gi18n.h>

/* The rules that are in no group have buttons above the panel. */
typedef enum { SIZES, PLACING, COSTS, GROUPS, NO_GROUP = GROUPS } Group;

struct _RbpRulesPanel {
  GtkBox parent_instance;
  RbpFoldingRow *rows[GROUPS], *method_row;
  RbpMethodPicker *picker;
  GtkLabel *complaint, *places;
  GtkWidget *entries[RBP_RULE_KINDS]; /* a check button for a flag; NULL for a rule in no group */

  RbpExplorer *explorer;
  RbpDocument *document;
  RbpSourceLink *link;
  RbpRules shown; /* the document's rules when the entries were last filled in or applied */
  gboolean is_filling;
};

G_DEFINE_FINAL_TYPE(RbpRulesPanel, rbp_rules_panel, GTK_TYPE_BOX)

static Group group_of(const RbpRuleInfo *rule) {
  if (rule->offset == offsetof(RbpRules, overlap) || rule->offset == offsetof(RbpRules, snap) ||
      rule->offset == offsetof(RbpRules, pad))
    return PLACING;
  if (rule->type == RBP_RULE_FLAG)
    return NO_GROUP;
  return rule->maximum == RBP_MAX_COST ? COSTS : SIZES;
}

/* A comma parts sizes, and is otherwise a decimal one. */
static char *text_of(GtkWidget *entry, const RbpRuleInfo *rule) {
  if (rule->type == RBP_RULE_FLAG)
    return g_strdup(gtk_check_button_get_active(GTK_CHECK_BUTTON(entry)) ? "yes" : "no");
  char *text = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(entry))));
  return rule->type == RBP_RULE_SIZES ? text : g_strdelimit(text, ",", '.');
}

static void complain(RbpRulesPanel *self, const GError *error) {
  g_autofree char *complaint = error ? g_strdup_printf(_("Not in force: %s."), error->message) : NULL;
  rbp_show_text(self->complaint, complaint);
}

/* Reads the entries into @rules. If they are bad or contradict each other, it says so below them. */
static gboolean read_entries(RbpRulesPanel *self, RbpRules *rules) {
  g_autoptr(GError) error = NULL;
  *rules = rbp_source_link_rules(self->link);
  for (int i = 0; i < RBP_RULE_KINDS; i++) {
    if (!self->entries[i])
      continue;
    g_autofree char *text = text_of(self->entries[i], &rbp_rule_table[i]);
    rbp_style_set_class(self->entries[i], "error",
                        !rbp_rule_parse(&rbp_rule_table[i], rules, text, error ? NULL : &error));
  }
  RbpProblem parts = *rbp_document_problem(self->document);
  parts.rules = *rules;
  if (!error)
    rbp_problem_check(&parts, &error);
  complain(self, error);
  return !error;
}

static void on_typed(RbpRulesPanel *self) {
  if (!self->is_filling && self->document && rbp_document_problem(self->document))
    read_entries(self, &(RbpRules){0});
}

/* Trying takes a copy of the mask, so it is not done at every key. */
static gboolean check_padding(RbpRulesPanel *self, int pad) {
  const RbpProblem *problem = rbp_document_problem(self->document);
  g_autoptr(GError) error = NULL;
  if (pad != problem->rules.pad) {
    g_autoptr(RbpProblem) padded = rbp_problem_with_pad(problem, pad, &error);
    complain(self, error);
    return padded != NULL;
  }
  return TRUE;
}

static void apply_entries(RbpRulesPanel *self) {
  RbpRules rules;
  if (!self->document || !rbp_document_problem(self->document) || self->is_filling ||
      !read_entries(self, &rules))
    return;
  RbpRules now = rbp_source_link_rules(self->link);
  if (rbp_rules_equal(&rules, &now) || !check_padding(self, rules.pad))
    return;
  RbpProblem parts = *rbp_document_problem(self->document);
  parts.rules = self->shown = rules;
  rbp_source_link_set_rules(self->link, &parts);
}

static void fill_entries(RbpRulesPanel *self) {
  self->shown = rbp_document_problem(self->document)->rules;
  self->is_filling = TRUE;
  for (int i = 0; i < RBP_RULE_KINDS; i++) {
    g_autofree char *text = rbp_rule_format(&rbp_rule_table[i], &self->shown);
    if (GTK_IS_CHECK_BUTTON(self->entries[i]))
      gtk_check_button_set_active(GTK_CHECK_BUTTON(self->entries[i]), text != NULL);
    else if (self->entries[i])
      gtk_editable_set_text(GTK_EDITABLE(self->entries[i]), text ? text : "");
  }
  self->is_filling = FALSE;
  on_typed(self);
}

static void summarise_group(RbpRulesPanel *self, Group group) {
  const char *const unset[GROUPS] = {_("any"), _("no overlap"), _("equal")};
  RbpProblem part = {0};
  for (const RbpRuleInfo *rule = rbp_rule_table; rule < rbp_rule_table + RBP_RULE_KINDS; rule++) {
    g_autofree char *value = group_of(rule) == group ? rbp_rule_format(rule, &self->shown) : NULL;
    rbp_rule_parse(rule, &part.rules, value, NULL);
  }
  g_autofree char *text = rbp_problem_describe(&part);
  rbp_folding_row_set_summary(self->rows[group], *text ? text : unset[group], *text);
}

static void on_document_changed(RbpRulesPanel *self) {
  if (!self->document || rbp_document_change(self->document) == RBP_CHANGE_STROKE)
    return;
  RbpProblem places = *rbp_document_problem(self->document);
  if (rbp_document_change(self->document) == RBP_CHANGE_OPENED ||
      !rbp_rules_equal(&self->shown, &places.rules))
    fill_entries(self);
  for (Group group = 0; group < GROUPS; group++)
    summarise_group(self, group);
  places.rules =
      (RbpRules){.inside = places.rules.inside && places.rules.cover}; /* no button stands for both */
  places.rules.cover = places.rules.inside;
  g_autofree char *others = rbp_problem_describe(&places),
                  *text = g_strdup_printf(_("Also in force: %s"), others);
  rbp_show_text(self->places, *others ? text : NULL);
}

static void on_explorer_changed(RbpRulesPanel *self) {
  if (!self->explorer)
    return;
  const RbpOptions *options = rbp_explorer_options(self->explorer);
  gboolean is_usual = rbp_method_of(options) == rbp_methods, is_live = rbp_explorer_is_live(self->explorer);
  g_autofree char *text = g_strconcat(is_usual ? _("exact") : _(rbp_method_of(options)->title),
                                      is_live ? "" : _(" · not live"), NULL);
  rbp_method_picker_set_options(self->picker, options);
  rbp_folding_row_set_summary(self->method_row, text, !is_usual || !is_live);
}

static void on_options(RbpRulesPanel *self) {
  RbpOptions options = *rbp_method_picker_options(self->picker);
  rbp_explorer_set_options(self->explorer, &options);
}

static void dispose(GObject *object) {
  g_clear_object(&RBP_RULES_PANEL(object)->document);
  g_clear_object(&RBP_RULES_PANEL(object)->explorer);
  g_clear_object(&RBP_RULES_PANEL(object)->link);
  G_OBJECT_CLASS(rbp_rules_panel_parent_class)->dispose(object);
}

static void rbp_rules_panel_class_init(RbpRulesPanelClass *class) {
  G_OBJECT_CLASS(class)->dispose = dispose;
}

static void add_flag(RbpRulesPanel *self, GtkGrid *grid, int index) {
  const RbpRuleInfo *rule = &rbp_rule_table[index];
  self->entries[index] = g_object_new(GTK_TYPE_CHECK_BUTTON, "label", _(rbp_rule_label(rule)), "tooltip-text",
                                      _(rule->help), NULL);
  gtk_grid_attach_next_to(grid, self->entries[index], NULL, GTK_POS_BOTTOM, 2, 1);
  g_signal_connect_swapped(self->entries[index], "toggled", G_CALLBACK(apply_entries), self);
}

/* A list needs a line of its own. */
static void add_entry(RbpRulesPanel *self, GtkGrid *grid, int index) {
  const RbpRuleInfo *rule = &rbp_rule_table[index];
  gboolean is_list = rule->type == RBP_RULE_SIZES;
  const char *hint = is_list ? _("such as 16x16, 8x32") : group_of(rule) == COSTS ? "1" : "–";
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", _(rbp_rule_label(rule)), "xalign", 0.0, "hexpand",
                                  TRUE, "wrap", TRUE, "tooltip-text", _(rule->help), NULL);
  GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "width-chars", 5, "max-width-chars", 5, "tooltip-text",
                                  _(rbp_rule_label(rule)), "placeholder-text", hint, NULL);
  self->entries[index] = entry;
  gtk_grid_attach_next_to(grid, label, NULL, GTK_POS_BOTTOM, 1 + is_list, 1);
  gtk_grid_attach_next_to(grid, entry, label, is_list ? GTK_POS_BOTTOM : GTK_POS_RIGHT, 1 + is_list, 1);
  rbp_describe_widget(entry, _(rule->help));
  g_signal_connect_swapped(entry, "changed", G_CALLBACK(on_typed), self);
  g_signal_connect_swapped(entry, "activate", G_CALLBACK(apply_entries), self);
  rbp_add_controller(entry, gtk_event_controller_focus_new(), "leave", G_CALLBACK(apply_entries), self);
}

static RbpFoldingRow *add_row(RbpRulesPanel *self, const char *title, gpointer child) {
  RbpFoldingRow *row = rbp_folding_row_new(title, child);
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(row));
  return row;
}

static GtkLabel *add_label(RbpRulesPanel *self, const char *style) {
  GtkLabel *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "visible", FALSE, "css-classes",
                                 (const char *[]){style, NULL}, NULL);
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(label));
  return label;
}

static void add_method_row(RbpRulesPanel *self) {
  GtkBox *box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 4));
  self->picker = g_object_new(RBP_TYPE_METHOD_PICKER, NULL);
  g_signal_connect_swapped(self->picker, "changed", G_CALLBACK(on_options), self);
  gtk_box_append(box, GTK_WIDGET(self->picker));
  gtk_box_append(box, g_object_new(GTK_TYPE_CHECK_BUTTON, "label", _("Live"), "action-name", "win.live",
                                   "tooltip-text", _("Solve again after every change"), NULL));
  self->method_row = add_row(self, _("Method"), box);
}

static void rbp_rules_panel_init(RbpRulesPanel *self) {
  const char *const titles[GROUPS] = {_("Sizes"), _("Placing"), _("Costs")};
  for (Group group = 0; group < GROUPS; group++) {
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "row-spacing", 3, "column-spacing", 6, NULL);
    for (int i = 0; i < RBP_RULE_KINDS; i++)
      if (group_of(&rbp_rule_table[i]) == group)
        (rbp_rule_table[i].type == RBP_RULE_FLAG ? add_flag : add_entry)(self, grid, i);
    self->rows[group] = add_row(self, titles[group], grid);
  }
  self->complaint = add_label(self, "error");
  add_method_row(self);
  self->places = add_label(self, "active-rules");
}

void rbp_rules_panel_bind(RbpRulesPanel *self, RbpExplorer *explorer, RbpSourceLink *link) {
  self->link = g_object_ref(link);
  self->explorer = g_object_ref(explorer);
  self->document = g_object_ref(rbp_explorer_document(explorer));
  rbp_observable_watch(self->document, G_CALLBACK(on_document_changed), self);
  rbp_observable_watch(explorer, G_CALLBACK(on_explorer_changed), self);
}

void rbp_rules_panel_open(RbpRulesPanel *self) {
  rbp_folding_row_unfold(self->rows[SIZES]);
}
