#include "views/compare/curves-page.h"

#include "explain/advice.h"
#include "methods/measures.h"
#include "methods/registry.h"
#include "render/study-charts.h"
#include "state/summary.h"
#include "views/compare/side-by-side-page.h"
#include "widgets/canvas.h"
#include "widgets/chart-view.h"
#include "widgets/method-picker.h"
#include "widgets/style.h"

#include <glib/gi18n.h>
#include <math.h>

#define THUMBNAIL_SIDE 76

struct _RbpCurvesPage {
  RbpView parent_instance;
  GtkSpinButton *last_k, *target;
  RbpMethodPicker *picker;
  GtkLabel *answer, *tiling;
  GtkWidget *outdated;
  GtkButton *run, *at_knee;
  RbpChartView *errors, *times, *changes;
  GtkBox *thumbnails;

  RbpChooseK *choose_k; /* the workspace's */
  gboolean is_shown;
  GPtrArray *shown; /* the runs that have a thumbnail */
};

G_DEFINE_FINAL_TYPE(RbpCurvesPage, rbp_curves_page, RBP_TYPE_VIEW)

static GtkWidget *thumbnail_of(RbpRun *run) {
  int k = rbp_run_options(run)->k;
  const RbpBlanket *best = rbp_run_best(run);
  g_autofree char *caption =
      best->obeys ? g_strdup_printf("K = %d · %lld", k, best->error) : g_strdup_printf("K = %d · –", k);
  g_autofree char *tooltip = best->obeys ? g_strdup_printf(_("Watch K = %d, with error %lld"), k, best->error)
                                         : g_strdup_printf(_("Watch K = %d, with no blanket"), k);
  RbpCanvas *canvas = rbp_canvas_new();
  rbp_canvas_show(canvas, rbp_scene_new_for_round(run, rbp_run_rounds(run), RBP_LAYER_BLANKET), 0);
  gtk_widget_set_size_request(GTK_WIDGET(canvas), THUMBNAIL_SIDE, THUMBNAIL_SIDE);
  rbp_name_widget(canvas, caption);
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2);
  gtk_box_append(GTK_BOX(box), GTK_WIDGET(canvas));
  gtk_box_append(GTK_BOX(box), g_object_new(GTK_TYPE_LABEL, "label", caption, "css-classes",
                                            (const char *[]){"caption", NULL}, NULL));
  GtkWidget *button =
      g_object_new(GTK_TYPE_BUTTON, "child", box, "has-frame", FALSE, "tooltip-text", tooltip, NULL);
  gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "i", k);
  gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "win.explore-k");
  rbp_name_widget(button, tooltip);
  return button;
}

static void refresh_thumbnails(RbpCurvesPage *self, const GPtrArray *runs) {
  if (self->shown->len > 0 && (runs->len == 0 || runs->pdata[0] != self->shown->pdata[0])) {
    g_ptr_array_set_size(self->shown, 0);
    rbp_unparent_children(GTK_WIDGET(self->thumbnails));
  }
  while (self->shown->len < runs->len) {
    RbpRun *run = runs->pdata[self->shown->len];
    gtk_box_append(self->thumbnails, thumbnail_of(run));
    g_ptr_array_add(self->shown, rbp_run_ref(run));
  }
}

static void refresh_labels(RbpCurvesPage *self, const GPtrArray *runs) {
  int tiling = rbp_choose_k_tiling(self->choose_k);
  const RbpProblem *problem = rbp_choose_k_problem(self->choose_k);
  g_autofree char *refusal =
      problem ? rbp_summarise_refusal(rbp_choose_k_options(self->choose_k), problem) : NULL;
  g_autofree char *answer = rbp_advise_fewest(runs, gtk_spin_button_get_value(self->target));
  g_autofree char *exact = g_strdup_printf(_("Rectangles for an exact tiling: %d"), tiling);
  rbp_set_text(self->answer, refusal ? refusal : answer);
  int knee = rbp_measure_knee(runs);
  g_autofree char *offer = g_strdup_printf(_("Side by Side at K = %d"), knee + 1);
  gtk_button_set_label(self->at_knee, offer);
  gtk_widget_set_visible(GTK_WIDGET(self->at_knee), knee >= 0);
  rbp_set_text(self->tiling, tiling >= 0 ? exact : "");
  gtk_widget_set_visible(self->outdated, rbp_choose_k_is_outdated(self->choose_k));
  rbp_style_set_class(GTK_WIDGET(self), "outdated", rbp_choose_k_is_outdated(self->choose_k));
}

static void show_curves(RbpCurvesPage *self) {
  if (!self->is_shown)
    return;
  const GPtrArray *runs = rbp_choose_k_runs(self->choose_k);
  RbpTheme theme = rbp_style_theme(GTK_WIDGET(self));
  RbpChartView *views[RBP_SWEEP_CHARTS] = {self->errors, self->times, self->changes};
  int fewest = rbp_measure_fewest(runs, gtk_spin_button_get_value(self->target));
  for (RbpSweepChart kind = 0; kind < RBP_SWEEP_CHARTS; kind++) {
    RbpChart *chart = rbp_sweep_chart_new(runs, kind, &theme);
    chart->x.low = 1;
    if (rbp_choose_k_is_busy(self->choose_k))
      chart->x.high = fmax(chart->x.high, gtk_spin_button_get_value(self->last_k));
    chart->cursor = fewest >= 0 ? (double)fewest + 1 : NAN;
    rbp_chart_view_show(views[kind], chart);
  }
  refresh_labels(self, runs);
  refresh_thumbnails(self, runs);
}

/* The chart shows the LP bound, so an exact method must solve the root's LP to optimality. */
static void start(RbpCurvesPage *self) {
  RbpOptions options = *rbp_method_picker_options(self->picker);
  options.full_lp = rbp_options_have(&options, rbp_option_find("full-lp"));
  rbp_method_picker_set_options(self->picker, &options);
  gtk_spin_button_update(self->last_k);
  rbp_choose_k_start(self->choose_k, &options, gtk_spin_button_get_value_as_int(self->last_k));
}

static void on_picked(RbpCurvesPage *self, double k) {
  if (self->is_shown)
    gtk_widget_activate_action(GTK_WIDGET(self), "win.explore-k", "i", (int)lround(k));
}

static const RbpOptions *options_in_use(RbpWorkspace *workspace) {
  return rbp_choose_k_problem(workspace->choose_k) ? rbp_choose_k_options(workspace->choose_k)
                                                   : rbp_explorer_options(workspace->explorer);
}

static void on_watch_k(RBP_ACTION) {
  RbpWorkspace *workspace = rbp_shell_workspace(data);
  RbpOptions options = *options_in_use(workspace);
  options.k = CLAMP(g_variant_get_int32(parameter), 1, RBP_MAX_K);
  /* This page always turns it on, so the explorer keeps it only if it had it too. */
  options.full_lp &= rbp_explorer_options(workspace->explorer)->full_lp;
  rbp_explorer_set_options(workspace->explorer, &options);
  rbp_shell_activate(data, "watch-run", NULL);
}

static void on_compare_at_knee(RbpCurvesPage *self) {
  RbpWorkspace *workspace = rbp_view_workspace(self);
  rbp_explorer_set_k(workspace->explorer, rbp_measure_knee(rbp_choose_k_runs(self->choose_k)) + 1);
  gtk_widget_activate_action(GTK_WIDGET(self), "win.view", "s", RBP_SIDE_BY_SIDE);
  if (rbp_comparison_is_outdated(workspace->comparison))
    rbp_comparison_start(workspace->comparison);
}

static void bind(RbpView *view, RbpShell *shell) {
  RbpCurvesPage *self = RBP_CURVES_PAGE(view);
  self->choose_k = rbp_view_workspace(self)->choose_k;
  rbp_observable_watch(self->choose_k, G_CALLBACK(show_curves), self);
  rbp_style_watch(G_CALLBACK(show_curves), self);
  rbp_shell_add_group(shell, &(GActionEntry){.name = "explore-k", on_watch_k, "i"}, 1, shell, NULL, NULL);
}

static void set_shown(RbpView *view, gboolean is_shown) {
  RbpCurvesPage *self = RBP_CURVES_PAGE(view);
  self->is_shown = is_shown;
  rbp_choose_k_set_paused(self->choose_k, !is_shown);
  if (is_shown && !rbp_choose_k_problem(self->choose_k)) {
    rbp_method_picker_set_options(self->picker, options_in_use(rbp_view_workspace(self)));
    start(self);
  }
  show_curves(self);
}

static void refresh(RbpView *self) {
  rbp_show_solve_button(RBP_CURVES_PAGE(self)->run, rbp_activity_is_busy(rbp_view_workspace(self)->activity),
                        _("Solve All"), _("Stop"));
}

static void solve(RbpView *self) {
  start(RBP_CURVES_PAGE(self));
}

static RbpSubject subjects(RbpView *self) {
  return rbp_choose_k_runs(RBP_CURVES_PAGE(self)->choose_k)->len > 0 ? RBP_SUBJECT_SWEEP : 0;
}

static RbpExport *export_subject(RbpView *self, RbpSubject subject) {
  RbpWorkspace *workspace = rbp_view_workspace(self);
  return rbp_export_new_for_runs(subject, rbp_document_name(workspace->document),
                                 rbp_choose_k_runs(workspace->choose_k));
}

static void focus(RbpView *self) {
  gtk_widget_grab_focus(GTK_WIDGET(RBP_CURVES_PAGE(self)->run));
}

static const RbpOptions *slowest(RbpView *self) {
  return options_in_use(rbp_view_workspace(self));
}

static void dispose(GObject *object) {
  RbpCurvesPage *self = RBP_CURVES_PAGE(object);
  g_clear_pointer(&self->shown, g_ptr_array_unref);
  G_OBJECT_CLASS(rbp_curves_page_parent_class)->dispose(object);
}

static void rbp_curves_page_class_init(RbpCurvesPageClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  RbpViewClass *view_class = RBP_VIEW_CLASS(class);
  view_class->bind = bind;
  view_class->set_shown = set_shown;
  view_class->refresh = refresh;
  view_class->solve = solve;
  view_class->subjects = subjects;
  view_class->export = export_subject;
  view_class->focus = focus;
  view_class->slowest = slowest;
  g_type_ensure(RBP_TYPE_CHART_VIEW);
  g_type_ensure(RBP_TYPE_METHOD_PICKER);
  gtk_widget_class_set_template_from_resource(widget_class, RBP_RESOURCES "/curves-page.ui");
  gtk_widget_class_bind_template_child(widget_class, RbpCurvesPage, last_k);
  gtk_widget_class_bind_template_child(widget_class, RbpCurvesPage, target);
  gtk_widget_class_bind_template_child(widget_class, RbpCurvesPage, picker);
  gtk_widget_class_bind_template_child(widget_class, RbpCurvesPage, answer);
  gtk_widget_class_bind_template_child(widget_class, RbpCurvesPage, tiling);
  gtk_widget_class_bind_template_child(widget_class, RbpCurvesPage, outdated);
  gtk_widget_class_bind_template_child(widget_class, RbpCurvesPage, run);
  gtk_widget_class_bind_template_child(widget_class, RbpCurvesPage, errors);
  gtk_widget_class_bind_template_child(widget_class, RbpCurvesPage, times);
  gtk_widget_class_bind_template_child(widget_class, RbpCurvesPage, changes);
  gtk_widget_class_bind_template_child(widget_class, RbpCurvesPage, thumbnails);
  gtk_widget_class_bind_template_child(widget_class, RbpCurvesPage, at_knee);
  gtk_widget_class_bind_template_callback(widget_class, start);
  gtk_widget_class_bind_template_callback(widget_class, on_compare_at_knee);
  gtk_widget_class_bind_template_callback(widget_class, on_picked);
  gtk_widget_class_bind_template_callback(widget_class, show_curves);
}

static void rbp_curves_page_init(RbpCurvesPage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  self->shown = g_ptr_array_new_with_free_func((GDestroyNotify)rbp_run_unref);
}
