#include "views/watch/charts-panel.h"

#include "views/watch/rectangle-table.h"
#include "widgets/adaptive-bin.h"
#include "widgets/chart-view.h"
#include "widgets/style.h"
#include "widgets/tree-view.h"

#include <glib/gi18n.h>

/* The chooser's items are the values of the chart kinds, and then these. */
enum { NOTHING = -1, TREE = RBP_CHART_KINDS, TABLE, CHOICES };

#define CHARTS 3

/* The panel's minimum heights for showing two charts, and three. */
#define HEIGHT_FOR_TWO 300
#define HEIGHT_FOR_THREE 520

struct _RbpChartsPanel {
  GtkBox parent_instance;
  RbpChartView *objective, *columns, *extra;
  RbpTreeView *tree;
  RbpRectangleTable *table;
  GtkWidget *adaptive_bin, *contents, *controls, *enlarge, *axes;
  GtkMenuButton *sort;
  GtkDropDown *chooser;
  GtkCheckButton *by_seconds, *linear;

  RbpExplorer *explorer;
  int choices[CHOICES], choice_count; /* what the chooser lists */
  int wanted;                         /* the user's latest choice */
  gboolean is_updating;

  /* What the charts were made from, and the round of their cursor. */
  RbpRun *run;
  int rounds, round, pending;
  RbpTrust trust;
  gboolean was_finished, was_presenting, has_loose;
};

G_DEFINE_FINAL_TYPE(RbpChartsPanel, rbp_charts_panel, GTK_TYPE_BOX)

static const char *const titles[CHOICES] = {
    [RBP_CHART_OBJECTIVE] = N_("Objective"),
    [RBP_CHART_COLUMNS] = N_("Count"),
    [RBP_CHART_PRICING_TIME] = N_("Pricing time"),
    [RBP_CHART_LP_TIME] = N_("LP time"),
    [RBP_CHART_TEMPERATURE] = N_("Temperature"),
    [RBP_CHART_MULTIPLIERS] = N_("Multipliers"),
    [RBP_CHART_VIOLATIONS] = N_("Violations"),
    [TREE] = N_("Search tree"),
    [TABLE] = N_("Table"),
};

RbpChartAxes rbp_charts_panel_axes(RbpChartsPanel *self) {
  return (RbpChartAxes){gtk_check_button_get_active(self->by_seconds),
                        gtk_check_button_get_active(self->linear), self->has_loose};
}

static gboolean branches(const RbpChartsPanel *self) {
  return rbp_run_node(self->run, 1, &(RbpNode){0});
}

/* How many charts are always shown above the chooser: none, the objective, or objective and columns. */
static int count_fixed(const RbpChartsPanel *self) {
  if (rbp_run_has_leaves(self->run))
    return 0;
  double height = gtk_widget_get_height(self->adaptive_bin) / rbp_style_theme(self->adaptive_bin).zoom;
  if (!rbp_style_is(self->contents, RBP_PRESENTING))
    return (height >= HEIGHT_FOR_TWO) + (height >= HEIGHT_FOR_THREE && self->wanted != TABLE);
  return height >= HEIGHT_FOR_TWO;
}

/* Fills the chooser with the items from @first on, and returns the one to show: the user's choice if this run
 * has it, else the tree if the run branches, else the first. */
static int list_choices(RbpChartsPanel *self, int first) {
  int choices[CHOICES] = {0}, count = 0, selected = 0;
  int wanted = self->wanted == NOTHING && first > 0 && branches(self) ? TREE : self->wanted;
  gboolean is_proof = rbp_run_has_leaves(self->run); /* it has a tree and nothing else */
  for (int kind = first; kind < CHOICES; kind++)
    if (is_proof ? kind == TREE
                 : kind == TABLE || rbp_run_has_chart(self->run, kind == TREE ? RBP_CHART_LP_TIME : kind)) {
      selected = kind == wanted ? count : selected;
      choices[count++] = kind;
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
  return choices[selected];
}

/* Shows and hides the children. Returns the item that is shown below the chooser. */
static int arrange(RbpChartsPanel *self) {
  int fixed = count_fixed(self), choice = list_choices(self, fixed);
  gtk_widget_set_visible(GTK_WIDGET(self->objective), fixed > RBP_CHART_OBJECTIVE);
  gtk_widget_set_visible(GTK_WIDGET(self->columns), fixed > RBP_CHART_COLUMNS);
  gtk_widget_set_visible(GTK_WIDGET(self->extra), choice < TREE);
  gtk_widget_set_visible(GTK_WIDGET(self->tree), choice == TREE);
  gtk_widget_set_visible(GTK_WIDGET(self->table), choice == TABLE);
  gtk_widget_set_visible(self->axes, fixed > 0 || choice < TREE);
  gtk_widget_set_visible(self->enlarge, choice == TREE);
  gtk_widget_set_visible(GTK_WIDGET(self->sort), choice == TABLE);
  gtk_widget_set_visible(self->controls, !rbp_style_is(self->contents, RBP_PRESENTING));
  if (choice == RBP_CHART_OBJECTIVE || choice == RBP_CHART_COLUMNS)
    rbp_name_widget(self->extra, choice == RBP_CHART_OBJECTIVE ? _("Chart of objective and bound")
                                                               : _("Chart of the column count"));
  else
    rbp_name_widget(self->extra, _(titles[choice]));
  return choice;
}

static void move_cursor(RbpChartsPanel *self) {
  double x = rbp_run_chart_x(self->run, self->round, rbp_charts_panel_axes(self).by_seconds);
  RbpChartView *views[CHARTS] = {self->objective, self->columns, self->extra};
  for (int i = 0; i < CHARTS; i++)
    rbp_chart_view_set_cursor(views[i], x);
  rbp_tree_view_set_round(self->tree, self->round, rbp_run_frame(self->run, self->round).node);
  if (gtk_widget_get_visible(GTK_WIDGET(self->table)))
    rbp_rectangle_table_show(self->table, self->run, self->round);
}

static void rebuild(RbpChartsPanel *self) {
  gtk_widget_set_visible(self->contents, self->run != NULL);
  if (!self->run)
    return;
  RbpTheme theme = rbp_style_theme(GTK_WIDGET(self));
  int kinds[CHARTS] = {RBP_CHART_OBJECTIVE, RBP_CHART_COLUMNS, arrange(self)};
  RbpChartView *views[CHARTS] = {self->objective, self->columns, self->extra};
  for (int i = 0; i < CHARTS; i++)
    if (gtk_widget_get_visible(GTK_WIDGET(views[i])))
      rbp_chart_view_show(views[i],
                          rbp_run_chart_new(self->run, kinds[i], rbp_charts_panel_axes(self), &theme));
  rbp_tree_view_show(self->tree, gtk_widget_get_visible(GTK_WIDGET(self->tree)) ? self->run : NULL);
  move_cursor(self);
}

/* A run that ended at once with no blanket has nothing to chart. */
static RbpRun *charted_run(RbpChartsPanel *self, RbpPlaybackPosition *position) {
  const RbpResult *result = rbp_explorer_result(self->explorer);
  RbpRun *run = rbp_explorer_played_run(self->explorer, position);
  return !result || result->blanket->obeys || result->rounds > 1 ? run : NULL;
}

void rbp_charts_panel_refresh(RbpChartsPanel *self, gboolean has_loose) {
  RbpPlaybackPosition position;
  RbpRun *run = charted_run(self, &position);
  int rounds = run ? rbp_run_rounds(run) : 0, pending = run ? rbp_run_pending_optima(run) : 0;
  RbpTrust trust = run ? rbp_run_trust(run) : RBP_TRUST_SOLVED;
  gboolean is_finished = run && rbp_run_result(run), has_moved = position.round != self->round;
  self->round = position.round;
  if (run == self->run && rounds == self->rounds && is_finished == self->was_finished &&
      pending == self->pending && has_loose == self->has_loose && trust == self->trust &&
      rbp_style_is(self, RBP_PRESENTING) == self->was_presenting) {
    if (run && has_moved)
      move_cursor(self);
    return;
  }
  if (run)
    rbp_run_ref(run);
  g_clear_pointer(&self->run, rbp_run_unref);
  self->run = run;
  self->rounds = rounds;
  self->pending = pending;
  self->has_loose = has_loose;
  self->trust = trust;
  self->was_finished = is_finished;
  self->was_presenting = rbp_style_is(self, RBP_PRESENTING);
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
    on_round_picked(self, rbp_run_chart_round(self->run, x, rbp_charts_panel_axes(self).by_seconds));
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
  g_type_ensure(RBP_TYPE_RECTANGLE_TABLE);
  g_type_ensure(RBP_TYPE_ADAPTIVE_BIN);
  g_type_ensure(RBP_TYPE_TREE_VIEW);
  gtk_widget_class_set_template_from_resource(widget_class, RBP_RESOURCES "/charts-panel.ui");
  gtk_widget_class_bind_template_child(widget_class, RbpChartsPanel, objective);
  gtk_widget_class_bind_template_child(widget_class, RbpChartsPanel, columns);
  gtk_widget_class_bind_template_child(widget_class, RbpChartsPanel, extra);
  gtk_widget_class_bind_template_child(widget_class, RbpChartsPanel, tree);
  gtk_widget_class_bind_template_child(widget_class, RbpChartsPanel, controls);
  gtk_widget_class_bind_template_child(widget_class, RbpChartsPanel, chooser);
  gtk_widget_class_bind_template_child(widget_class, RbpChartsPanel, by_seconds);
  gtk_widget_class_bind_template_child(widget_class, RbpChartsPanel, linear);
  gtk_widget_class_bind_template_child(widget_class, RbpChartsPanel, table);
  gtk_widget_class_bind_template_child(widget_class, RbpChartsPanel, adaptive_bin);
  gtk_widget_class_bind_template_child(widget_class, RbpChartsPanel, contents);
  gtk_widget_class_bind_template_child(widget_class, RbpChartsPanel, enlarge);
  gtk_widget_class_bind_template_child(widget_class, RbpChartsPanel, sort);
  gtk_widget_class_bind_template_child(widget_class, RbpChartsPanel, axes);
  gtk_widget_class_bind_template_callback(widget_class, on_picked);
  gtk_widget_class_bind_template_callback(widget_class, on_round_picked);
  gtk_widget_class_bind_template_callback(widget_class, on_chosen);
  gtk_widget_class_bind_template_callback(widget_class, rebuild);
}

static void rbp_charts_panel_init(RbpChartsPanel *self) {
  self->wanted = NOTHING;
  gtk_widget_init_template(GTK_WIDGET(self));
  rbp_style_watch(G_CALLBACK(rebuild), self);
}

void rbp_charts_panel_bind(RbpChartsPanel *self, RbpExplorer *explorer, RbpInspector *inspector) {
  self->explorer = g_object_ref(explorer);
  rbp_rectangle_table_bind(self->table, inspector, self->sort);
  rebuild(self);
}
