#include "views/learn/coach-panel.h"

#include "explain/words.h"
#include "teach/coach.h"
#include "widgets/style.h"

#include <glib/gi18n.h>

struct _RbpCoachPanel {
  GtkBox parent_instance;
  GtkLabel *report, *task, *comparison;
  GtkWidget *branching_rules;
  GtkFlowBox *nodes;
};

G_DEFINE_FINAL_TYPE(RbpCoachPanel, rbp_coach_panel, GTK_TYPE_BOX)

static void rbp_coach_panel_class_init(RbpCoachPanelClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  gtk_widget_class_set_template_from_resource(widget_class, RBP_RESOURCES "/coach-panel.ui");
  gtk_widget_class_bind_template_child(widget_class, RbpCoachPanel, report);
  gtk_widget_class_bind_template_child(widget_class, RbpCoachPanel, task);
  gtk_widget_class_bind_template_child(widget_class, RbpCoachPanel, comparison);
  gtk_widget_class_bind_template_child(widget_class, RbpCoachPanel, branching_rules);
  gtk_widget_class_bind_template_child(widget_class, RbpCoachPanel, nodes);
}

static void rbp_coach_panel_init(RbpCoachPanel *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}

static void add_node(RbpCoachPanel *self, const RbpNode *node, int index) {
  g_autofree char *label = g_strdup_printf(_("Node %d: %s"), index, rbp_decision_word(node->decision.kind)),
                  *tooltip = rbp_node_describe(node, index, rbp_node_status_word(node->status));
  GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "label", label, "tooltip-text", tooltip, NULL);
  gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "i", index);
  gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "win.enter-node");
  gtk_flow_box_append(self->nodes, button);
  gtk_widget_set_focusable(gtk_widget_get_parent(button), FALSE);
}

void rbp_coach_panel_list_nodes(RbpCoachPanel *self, const RbpPosition *position) {
  while (gtk_flow_box_get_child_at_index(self->nodes, 0))
    gtk_flow_box_remove(self->nodes, GTK_WIDGET(gtk_flow_box_get_child_at_index(self->nodes, 0)));
  for (int i = 0; position->phase == RBP_PHASE_CHOOSING && i < (int)position->nodes->len; i++)
    if (rbp_position_node(position, i)->status == RBP_NODE_OPEN)
      add_node(self, rbp_position_node(position, i), i);
  gtk_widget_set_visible(GTK_WIDGET(self->nodes), position->phase == RBP_PHASE_CHOOSING);
}

void rbp_coach_panel_show(RbpCoachPanel *self, RbpByHand *by_hand) {
  const RbpPosition *position = rbp_by_hand_position(by_hand);
  RbpRun *solver_run = rbp_by_hand_solver_run(by_hand);
  g_autofree char *report = rbp_coach_report(position),
                  *task = rbp_coach_task(position, rbp_by_hand_is_by_variable(by_hand)),
                  *comparison = solver_run ? rbp_coach_tally(position, solver_run) : NULL;
  rbp_show_text(self->report, report);
  rbp_show_text(self->task, task);
  rbp_show_text(self->comparison, comparison);
  gtk_widget_set_visible(self->branching_rules, position->phase == RBP_PHASE_BRANCHING);
}
