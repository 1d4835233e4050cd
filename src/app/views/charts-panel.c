#include "views/charts-panel.h"

#include "render/run-charts.h"
#include "widgets/chart-view.h"
#include "widgets/style.h"
#include "widgets/tree-view.h"

#include <glib/gi18n.h>
#include <math.h>

#define TREE RBP_CHART_KINDS /* among the choices for the third place */
#define CHARTS 3

struct _RbpChartsPanel {
  GtkBox parent_instance;
  RbpChartView *objective, *columns, *extra;
  RbpTreeView *tree;
  GtkWidget *controls;
  GtkDropDown *chooser;
  GtkCheckButton *by_seconds;

  RbpExplorer *explorer;
  RbpPanelLayout layout;
  int choices[TREE + 1], choice_count; /* what the chooser lists */
  int wanted;                          /* the last that a person chose, or -1 */
  gboolean is_updating;

  /* What the charts were made from. */
  RbpRun *run;
  int rounds;
  gboolean was_finished;
};

G_DEFINE_FINAL_TYPE(RbpChartsPanel, rbp_charts_panel, GTK_TYPE_BOX)

static const char *const titles[TREE + 1] = {
    [RBP_CHART_PRICING_TIME] = N_("Pricing time"), [RBP_CHART_LP_TIME] = N_("LP time"),
    [RBP_CHART_TEMPERATURE] = N_("Temperature"),   [RBP_CHART_MULTIPLIERS] = N_("Multipliers"),
    [RBP_CHART_VIOLATIONS] = N_("Violations"),     [TREE] = N_("Search tree"),
};

gboolean rbp_charts_panel_is_by_seconds(RbpChartsPanel *self) {
  return gtk_check_button_get_active(self->by_seconds);
}

static gboolean branches(const RbpChartsPanel *self) {
  return self->run && rbp_run_node(self->run, 1, &(RbpNode){0});
}

/* Returns the choice to show: the person's if this run has it, else the tree if it branches; -1 if none. */
static int list_choices(RbpChartsPanel *self) {
  int choices[TREE + 1] = {0}, count = 0, selected = 0,
                     wanted = self->wanted < 0 && branches(self) ? TREE : self->wanted;
  for (int kind = RBP_CHART_PRICING_TIME; kind <= TREE; kind++) {
    int needed = kind == TREE ? RBP_CHART_LP_TIME : kind;
    if (self->rounds > 0 ? rbp_run_has_chart(self->run, needed) : needed <= RBP_CHART_LP_TIME) {
      selected = kind == wanted ? count : selected;
      choices[count++] = kind;
    }
  }
  self->is_updating = TRUE;
  if (count != self->choice_count || memcmp(choices, self->choices, sizeof choices) != 0) {
    g_autoptr(GtkStringList) list = gtk_string_list_new(NULL);
    for (int i = 0; i < count; i++)
      gtk_string_list_append(list, _(titles[choices[i]]));
    gtk_drop_down_set_model(self->chooser, G_LIST_MODEL(list));
    memcpy(self->choices, choices, sizeof choices);
    self->choice_count = count;
  }
  gtk_drop_down_set_selected(self->chooser, selected);
  self->is_updating = FALSE;
  return count > 0 ? choices[selected] : -1;
}

static void arrange(RbpChartsPanel *self, int choice) {
  gboolean is_full = self->layout == RBP_PANEL_FULL, is_presenting = self->layout == RBP_PANEL_PRESENTING;
  gboolean shows_tree =
      is_full ? choice == TREE : self->layout == RBP_PANEL_TREE || (is_presenting && branches(self));
  gtk_widget_set_visible(GTK_WIDGET(self->objective), self->layout != RBP_PANEL_TREE);
  gtk_widget_set_visible(GTK_WIDGET(self->columns), is_full || (is_presenting && !shows_tree));
  gtk_widget_set_visible(GTK_WIDGET(self->extra), is_full && choice >= 0 && !shows_tree);
  gtk_widget_set_visible(GTK_WIDGET(self->tree), shows_tree);
  gtk_widget_set_visible(GTK_WIDGET(self->chooser), choice >= 0);
  gtk_widget_set_visible(self->controls, is_full);
}

static void move_cursor(RbpChartsPanel *self) {
  int round = MIN(rbp_playback_round(rbp_explorer_playback(self->explorer)), self->rounds);
  double x = round > 0 ? rbp_run_chart_x(self->run, round, rbp_charts_panel_is_by_seconds(self)) : NAN;
  RbpChartView *views[CHARTS] = {self->objective, self->columns, self->extra};
  for (int i = 0; i < CHARTS; i++)
    rbp_chart_view_set_cursor(views[i], x);
  rbp_tree_view_set_round(self->tree, round, round > 0 ? rbp_run_frame(self->run, round).node : 0);
}

static void rebuild(RbpChartsPanel *self) {
  if (!self->explorer)
    return;
  RbpTheme theme = rbp_style_theme(GTK_WIDGET(self));
  int choice = list_choices(self), kinds[CHARTS] = {RBP_CHART_OBJECTIVE, RBP_CHART_COLUMNS, choice};
  RbpChartView *views[CHARTS] = {self->objective, self->columns, self->extra};
  arrange(self, choice);
  for (int i = 0; i < CHARTS; i++)
    if (gtk_widget_get_visible(GTK_WIDGET(views[i])))
      rbp_chart_view_show(
          views[i], rbp_run_chart_new(self->run, kinds[i], rbp_charts_panel_is_by_seconds(self), &theme));
  if (choice >= 0)
    rbp_name_widget(self->extra, _(titles[choice]));
  rbp_tree_view_show(self->tree, gtk_widget_get_visible(GTK_WIDGET(self->tree)) ? self->run : NULL);
  move_cursor(self);
}

static void on_explorer_changed(RbpChartsPanel *self) {
  RbpRun *run = rbp_explorer_run(self->explorer);
  int rounds = run ? rbp_playback_rounds(rbp_explorer_playback(self->explorer)) : 0;
  gboolean is_finished = rbp_explorer_result(self->explorer) != NULL;
  if (run == self->run && rounds == self->rounds && is_finished == self->was_finished) {
    if (run)
      move_cursor(self);
    return;
  }
  g_clear_pointer(&self->run, rbp_run_unref);
  self->run = run ? rbp_run_ref(run) : NULL;
  self->rounds = rounds;
  self->was_finished = is_finished;
  rebuild(self);
}

static void on_chosen(RbpChartsPanel *self) {
  guint selected = gtk_drop_down_get_selected(self->chooser);
  if (self->is_updating || selected >= (guint)self->choice_count)
    return;
  self->wanted = self->choices[selected];
  rebuild(self);
}

static void on_round_picked(RbpChartsPanel *self, int round) {
  rbp_playback_seek(rbp_explorer_playback(self->explorer), round);
}

static void on_picked(RbpChartsPanel *self, double x) {
  if (self->rounds > 0)
    on_round_picked(self, rbp_run_chart_round(self->run, x, rbp_charts_panel_is_by_seconds(self)));
}

static void dispose(GObject *object) {
  RbpChartsPanel *self = RBP_CHARTS_PANEL(object);
  g_clear_object(&self->explorer);
  g_clear_pointer(&self->run, rbp_run_unref);
  G_OBJECT_CLASS(rbp_charts_panel_parent_class)->dispose(object);
}

static void rbp_charts_panel_class_init(RbpChartsPanelClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  g_type_ensure(RBP_TYPE_CHART_VIEW);
  g_type_ensure(RBP_TYPE_TREE_VIEW);
  gtk_widget_class_set_template_from_resource(widget_class, RBP_RESOURCES "/charts-panel.ui");
  gtk_widget_class_bind_template_child(widget_class, RbpChartsPanel, objective);
  gtk_widget_class_bind_template_child(widget_class, RbpChartsPanel, columns);
  gtk_widget_class_bind_template_child(widget_class, RbpChartsPanel, extra);
  gtk_widget_class_bind_template_child(widget_class, RbpChartsPanel, tree);
  gtk_widget_class_bind_template_child(widget_class, RbpChartsPanel, controls);
  gtk_widget_class_bind_template_child(widget_class, RbpChartsPanel, chooser);
  gtk_widget_class_bind_template_child(widget_class, RbpChartsPanel, by_seconds);
  gtk_widget_class_bind_template_callback(widget_class, on_picked);
  gtk_widget_class_bind_template_callback(widget_class, on_round_picked);
  gtk_widget_class_bind_template_callback(widget_class, on_chosen);
  gtk_widget_class_bind_template_callback(widget_class, rebuild);
}

static void rbp_charts_panel_init(RbpChartsPanel *self) {
  self->wanted = -1;
  gtk_widget_init_template(GTK_WIDGET(self));
  rbp_style_watch(G_CALLBACK(rebuild), self);
}

void rbp_charts_panel_bind(RbpChartsPanel *self, RbpExplorer *explorer) {
  self->explorer = g_object_ref(explorer);
  rbp_changing_watch(explorer, G_CALLBACK(on_explorer_changed), self);
  rebuild(self);
}

void rbp_charts_panel_set_layout(RbpChartsPanel *self, RbpPanelLayout layout) {
  self->layout = layout;
  rebuild(self);
}
