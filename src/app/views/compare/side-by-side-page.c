#include "views/compare/side-by-side-page.h"

#include "explain/advice.h"
#include "explain/variants.h"
#include "methods/registry.h"
#include "render/study-charts.h"
#include "views/compare/card-grid.h"
#include "views/compare/compare-card.h"
#include "views/compare/results-table.h"
#include "widgets/chart-view.h"
#include "widgets/k-spin.h"
#include "widgets/playbar.h"
#include "widgets/style.h"

#include <glib/gi18n.h>

struct _RbpSideBySidePage {
  RbpView parent_instance;
  GtkSpinButton *k;
  GtkMenuButton *add, *sort;
  GtkCheckButton *difference;
  GtkWidget *outdated;
  GtkButton *run;
  RbpCardGrid *card_grid;
  GtkDrawingArea *legend;
  RbpChartView *chart;
  GtkColumnView *table;
  RbpPlaybar *playbar;

  RbpComparison *comparison; /* the workspace's, like the document */
  RbpDocument *document;
  RbpCamera *camera;
  gboolean is_shown;
  GPtrArray *cards;
  GPtrArray *table_runs; /* the finished runs and then all runs, when the table was last filled */
};

G_DEFINE_FINAL_TYPE(RbpSideBySidePage, rbp_side_by_side_page, RBP_TYPE_VIEW)

static void lay_out_cards(RbpSideBySidePage *self) {
  guint count = rbp_comparison_methods(self->comparison)->len;
  while (self->cards->len > count)
    gtk_widget_unparent(g_ptr_array_steal_index(self->cards, self->cards->len - 1));
  while (self->cards->len < count) {
    RbpCompareCard *card = rbp_compare_card_new(self->comparison, self->cards->len, self->camera);
    rbp_card_grid_append(self->card_grid, GTK_WIDGET(card));
    g_ptr_array_add(self->cards, card);
    if (self->cards->len == 1)
      rbp_canvas_set_legend(rbp_compare_card_canvas(card), self->legend);
  }
  rbp_card_grid_set_mask(self->card_grid, rbp_document_mask(self->document));
}

static void refresh_cards(RbpSideBySidePage *self) {
  if (!self->is_shown)
    return;
  g_autoptr(GPtrArray) finished = rbp_comparison_runs(self->comparison, TRUE);
  lay_out_cards(self);
  for (guint i = 0; i < self->cards->len; i++) {
    g_autofree char *title = rbp_variant_title(rbp_comparison_methods(self->comparison), i);
    rbp_compare_card_refresh(self->cards->pdata[i], title, rbp_document_problem(self->document),
                             rbp_runs_best(finished), gtk_check_button_get_active(self->difference));
  }
}

/* The table is refilled only when a run starts or ends, because refilling loses the hover and the focus. */
static void refresh_table(RbpSideBySidePage *self, const GPtrArray *runs) {
  g_autoptr(GPtrArray) state = rbp_comparison_runs(self->comparison, TRUE);
  g_ptr_array_extend_and_steal(state, rbp_comparison_runs(self->comparison, FALSE));
  if (self->table_runs && state->len == self->table_runs->len &&
      (state->len == 0 || memcmp(state->pdata, self->table_runs->pdata, state->len * sizeof(gpointer)) == 0))
    return;
  rbp_results_table_show(self->table, runs);
  g_clear_pointer(&self->table_runs, g_ptr_array_unref);
  self->table_runs = g_steal_pointer(&state);
}

static void show_comparison(RbpSideBySidePage *self) {
  if (!self->is_shown)
    return;
  RbpTheme theme = rbp_style_theme(GTK_WIDGET(self));
  g_autoptr(GPtrArray) runs = rbp_comparison_runs(self->comparison, FALSE);
  gboolean is_outdated = rbp_comparison_is_outdated(self->comparison);
  gtk_widget_set_visible(self->outdated, is_outdated);
  gtk_widget_set_sensitive(GTK_WIDGET(self->add),
                           rbp_comparison_methods(self->comparison)->len < RBP_MAX_ENTRIES);
  rbp_style_set_class(GTK_WIDGET(self), "outdated", is_outdated);
  rbp_chart_view_show(self->chart, rbp_comparison_chart_new(runs, &theme));
  refresh_table(self, runs);
  refresh_cards(self);
}

static void add_methods(RbpSideBySidePage *self, const char *list) {
  g_auto(GStrv) names = g_strsplit(list, ",", -1);
  for (char **name = names; *name && rbp_comparison_methods(self->comparison)->len < RBP_MAX_ENTRIES;
       name++) {
    RbpOptions options;
    if (rbp_options_parse(&options, *name, NULL))
      rbp_comparison_set(self->comparison, rbp_comparison_methods(self->comparison)->len, &options);
  }
}

static void on_add(GtkWidget *widget, const char *action, GVariant *list) {
  RbpSideBySidePage *self = RBP_SIDE_BY_SIDE_PAGE(widget);
  while (g_str_equal(action, "compare.only") && rbp_comparison_methods(self->comparison)->len > 0)
    rbp_comparison_remove(self->comparison, 0);
  add_methods(self, g_variant_get_string(list, NULL));
}

/* Watch reuses the card's run, unless that is unfinished or out of date. */
static void on_watch_card(RBP_ACTION) {
  RbpWorkspace *workspace = rbp_shell_workspace(data);
  RbpComparison *comparison = workspace->comparison;
  guint index = g_variant_get_uint32(parameter);
  if (index >= rbp_comparison_methods(comparison)->len || !rbp_shell_shows_open_mask(data))
    return;
  g_auto(RbpPlannedCase) entry = rbp_comparison_entry(comparison, index);
  RbpOptions options = g_array_index(rbp_comparison_methods(comparison), RbpOptions, index);
  options.k = rbp_explorer_options(workspace->explorer)->k;
  if (entry.item && entry.run && !rbp_comparison_is_outdated(comparison))
    rbp_explorer_show_run(workspace->explorer, entry.run);
  rbp_explorer_set_options(workspace->explorer, &options);
  rbp_shell_activate(data, "watch-run", NULL);
}

static void bind(RbpView *view, RbpShell *shell) {
  RbpSideBySidePage *self = RBP_SIDE_BY_SIDE_PAGE(view);
  RbpWorkspace *workspace = rbp_view_workspace(self);
  self->comparison = workspace->comparison;
  self->document = workspace->document;
  rbp_k_spin_bind(self->k, workspace->explorer, FALSE);
  rbp_playbar_bind(self->playbar, rbp_comparison_playback(self->comparison));
  g_autofree char *usual = rbp_method_names(RBP_METHOD_COMPARED, ",");
  add_methods(self, usual);
  rbp_observable_watch(self->comparison, G_CALLBACK(show_comparison), self);
  rbp_observable_watch(rbp_comparison_playback(self->comparison), G_CALLBACK(refresh_cards), self);
  rbp_style_watch(G_CALLBACK(show_comparison), self);
  rbp_shell_add_group(shell, &(GActionEntry){.name = "explore-card", on_watch_card, "u"}, 1, shell, NULL,
                      NULL);
}

static RbpPlayback *playback(RbpView *self) {
  return rbp_comparison_playback(rbp_view_workspace(self)->comparison);
}

static void solve(RbpView *self) {
  rbp_comparison_start(rbp_view_workspace(self)->comparison);
}

static void set_shown(RbpView *view, gboolean is_shown) {
  RbpSideBySidePage *self = RBP_SIDE_BY_SIDE_PAGE(view);
  self->is_shown = is_shown;
  if (!is_shown)
    rbp_playback_pause(playback(view));
  if (is_shown && !rbp_comparison_has_started(self->comparison)) {
    rbp_camera_fit(self->camera);
    solve(view);
  }
  show_comparison(self);
}

static void refresh(RbpView *self) {
  rbp_show_solve_button(RBP_SIDE_BY_SIDE_PAGE(self)->run,
                        rbp_activity_is_busy(rbp_view_workspace(self)->activity), _("Run All"),
                        _("Stop All"));
}

static RbpSubject subjects(RbpView *self) {
  g_autoptr(GPtrArray) finished = rbp_comparison_runs(rbp_view_workspace(self)->comparison, TRUE);
  return finished->len > 0 ? RBP_SUBJECT_COMPARISON : 0;
}

static RbpExport *export_subject(RbpView *self, RbpSubject subject) {
  return rbp_comparison_export(rbp_view_workspace(self)->comparison);
}

/* All cards share the camera. */
static GtkWidget *picture(RbpView *view, RbpCamera **camera) {
  RbpSideBySidePage *self = RBP_SIDE_BY_SIDE_PAGE(view);
  *camera = self->camera;
  return self->cards->len > 0 ? GTK_WIDGET(rbp_compare_card_canvas(self->cards->pdata[0])) : NULL;
}

static const RbpOptions *slowest(RbpView *self) {
  const GArray *methods = rbp_comparison_methods(rbp_view_workspace(self)->comparison);
  const RbpOptions *found = NULL;
  for (guint i = 0; i < methods->len; i++)
    if (!found || rbp_advise_side(&g_array_index(methods, RbpOptions, i)) < rbp_advise_side(found))
      found = &g_array_index(methods, RbpOptions, i);
  return found ? found : rbp_explorer_options(rbp_view_workspace(self)->explorer);
}

static void dispose(GObject *object) {
  RbpSideBySidePage *self = RBP_SIDE_BY_SIDE_PAGE(object);
  g_clear_object(&self->camera);
  g_clear_pointer(&self->cards, g_ptr_array_unref);
  g_clear_pointer(&self->table_runs, g_ptr_array_unref);
  G_OBJECT_CLASS(rbp_side_by_side_page_parent_class)->dispose(object);
}

static void rbp_side_by_side_page_class_init(RbpSideBySidePageClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  RbpViewClass *view_class = RBP_VIEW_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  view_class->bind = bind;
  view_class->set_shown = set_shown;
  view_class->refresh = refresh;
  view_class->solve = solve;
  view_class->subjects = subjects;
  view_class->export = export_subject;
  view_class->picture = picture;
  view_class->playback = playback;
  view_class->slowest = slowest;
  g_type_ensure(RBP_TYPE_CARD_GRID);
  g_type_ensure(RBP_TYPE_CHART_VIEW);
  g_type_ensure(RBP_TYPE_PLAYBAR);
  gtk_widget_class_install_action(widget_class, "compare.add", "s", on_add);
  gtk_widget_class_install_action(widget_class, "compare.only", "s", on_add);
  gtk_widget_class_set_template_from_resource(widget_class, RBP_RESOURCES "/side-by-side-page.ui");
  gtk_widget_class_bind_template_child(widget_class, RbpSideBySidePage, k);
  gtk_widget_class_bind_template_child(widget_class, RbpSideBySidePage, add);
  gtk_widget_class_bind_template_child(widget_class, RbpSideBySidePage, sort);
  gtk_widget_class_bind_template_child(widget_class, RbpSideBySidePage, difference);
  gtk_widget_class_bind_template_child(widget_class, RbpSideBySidePage, outdated);
  gtk_widget_class_bind_template_child(widget_class, RbpSideBySidePage, run);
  gtk_widget_class_bind_template_child(widget_class, RbpSideBySidePage, card_grid);
  gtk_widget_class_bind_template_child(widget_class, RbpSideBySidePage, legend);
  gtk_widget_class_bind_template_child(widget_class, RbpSideBySidePage, chart);
  gtk_widget_class_bind_template_child(widget_class, RbpSideBySidePage, table);
  gtk_widget_class_bind_template_child(widget_class, RbpSideBySidePage, playbar);
  gtk_widget_class_bind_template_callback(widget_class, refresh_cards);
}

static void rbp_side_by_side_page_init(RbpSideBySidePage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  g_autoptr(GMenu) methods = g_menu_new();
  for (const RbpMethod *method = rbp_methods; method->name; method++) {
    g_autofree char *action = g_strconcat("compare.add::", method->name, NULL);
    g_menu_append(methods, _(method->title), action);
  }
  g_menu_prepend_section(G_MENU(gtk_menu_button_get_menu_model(self->add)), _("Add"), G_MENU_MODEL(methods));
  rbp_results_table_init(self->table, self->sort);
  self->camera = rbp_camera_new(RBP_CANVAS_MAX_FIT);
  self->cards = g_ptr_array_new();
}
