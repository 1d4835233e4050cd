#include "views/compare/curves-page.h"

#include "methods/registry.h"
#include "model/interned.h"
#include "render/study-curves.h"
#include "views/compare/choose-k-panel.h"
#include "widgets/chart-view.h"
#include "widgets/method-picker.h"
#include "widgets/style.h"

#include <glib/gi18n.h>

/* The first choices in the list of masks. The study's own masks follow. */
enum { MEAN_OF_ALL, OPEN_MASK, FIRST_MASK };

struct _RbpCurvesPage {
  RbpView parent_instance;
  GtkDropDown *masks;
  GtkWidget *sweep_controls, *outdated, *sweep_charts, *study_charts;
  GtkSpinButton *last_k;
  RbpMethodPicker *picker;
  GtkCheckButton *with_others;
  GtkLabel *status;
  GtkButton *run;
  RbpChartView *errors, *times, *changes, *study_errors, *seconds, *near_best, *proved;
  RbpChooseKPanel *panel;

  RbpStudyRunner *sweep; /* the workspace's, like the study */
  RbpFolderStudy *study;
  gboolean is_shown;
  RbpStudyTable *drawn; /* the table that the charts are of; NULL once they must be drawn again */
  RbpStudy *listed;     /* whose masks are in the list */
};

G_DEFINE_FINAL_TYPE(RbpCurvesPage, rbp_curves_page, RBP_TYPE_VIEW)

static RbpStudyRunner *study_runner(RbpCurvesPage *self) {
  return rbp_folder_study_runner(self->study);
}

static gboolean shows_study(RbpCurvesPage *self) {
  return self->study && rbp_folder_study_name(self->study) &&
         (!self->listed || gtk_drop_down_get_selected(self->masks) != OPEN_MASK ||
          !rbp_document_mask(rbp_view_workspace(self)->document));
}

/* The picked method's cases, if the table has them yet. */
static GPtrArray *picked_cases(RbpCurvesPage *self, const RbpStudyTable *table) {
  g_autofree char *picked = rbp_options_describe(rbp_method_picker_options(self->picker));
  gboolean has_them = table && table->methods->len > 0 &&
                      g_str_has_prefix(table->methods->pdata[0], picked) &&
                      strchr(":", ((const char *)table->methods->pdata[0])[strlen(picked)]);
  return has_them ? rbp_table_row_sweep(table, table->rows->pdata[0], 0) : g_ptr_array_new();
}

static void draw_sweep(RbpCurvesPage *self, const RbpStudyTable *table, const RbpTheme *theme) {
  RbpChartView *views[] = {self->errors, self->times, self->changes};
  static const RbpCurves kinds[] = {RBP_CURVES_ERROR, RBP_CURVES_GAP_TIMES, RBP_CURVES_CHANGE};
  g_autoptr(GPtrArray) cases = picked_cases(self, table);
  int fewest = rbp_choose_k_panel_show(self->panel, cases, rbp_method_picker_options(self->picker));
  for (gsize i = 0; i < G_N_ELEMENTS(views); i++) {
    RbpCurves kind = views[i] == self->times && table->methods->len > 1 ? RBP_CURVES_SECONDS : kinds[i];
    RbpChart *chart = rbp_study_curves_new(table, table->rows, kind, theme);
    chart->x.low = 1;
    if (rbp_study_runner_is_busy(self->sweep))
      chart->x.high = fmax(chart->x.high, gtk_spin_button_get_value(self->last_k));
    chart->cursor = fewest > 0 ? (double)fewest : NAN;
    rbp_chart_view_show(views[i], chart);
  }
}

static void draw_study(RbpCurvesPage *self, const RbpStudyTable *table, const RbpTheme *theme) {
  RbpChartView *views[] = {self->study_errors, self->seconds, self->near_best, self->proved};
  guint index = gtk_drop_down_get_selected(self->masks) - FIRST_MASK;
  g_autoptr(GPtrArray) rows =
      index < table->rows->len ? g_ptr_array_new() : rbp_study_table_complete_rows(table);
  if (index < table->rows->len)
    g_ptr_array_add(rows, table->rows->pdata[index]);
  g_autofree char *note = g_strdup_printf(_("Of the %u masks that have the most cases."), rows->len);
  for (RbpCurves kind = 0; kind < G_N_ELEMENTS(views); kind++) {
    RbpChart *chart = rbp_study_curves_new(table, rows, kind, theme);
    if (index >= table->rows->len && rows->len < table->rows->len && !chart->note)
      chart->note = rbp_intern(note);
    rbp_chart_view_show(views[kind], chart);
  }
}

static void list_masks(RbpCurvesPage *self) {
  RbpStudy *study = rbp_study_runner_study(study_runner(self));
  const RbpStudyTable *table = rbp_study_runner_table(study_runner(self));
  guint count = g_list_model_get_n_items(gtk_drop_down_get_model(self->masks));
  if (!table || (study == self->listed && count == FIRST_MASK + table->rows->len))
    return;
  g_clear_pointer(&self->listed, rbp_study_unref);
  self->listed = rbp_study_ref(study);
  g_autoptr(GtkStringList) names =
      gtk_string_list_new((const char *[]){_("The mean of all masks"), _("The open mask"), NULL});
  for (guint i = 0; i < table->rows->len; i++)
    gtk_string_list_append(names, ((const RbpTableRow *)table->rows->pdata[i])->name);
  gtk_drop_down_set_model(self->masks, G_LIST_MODEL(names));
}

static void refresh(RbpView *view) {
  RbpCurvesPage *self = RBP_CURVES_PAGE(view);
  list_masks(self);
  gboolean is_study = shows_study(self), is_outdated = !is_study && rbp_study_runner_is_outdated(self->sweep);
  RbpStudyTable *table = rbp_study_runner_table(is_study ? study_runner(self) : self->sweep);
  g_autofree char *status = is_study ? rbp_folder_study_describe(self->study) : g_strdup("");
  rbp_set_text(self->status, status);
  rbp_show_solve_button(self->run, rbp_activity_is_busy(rbp_view_workspace(self)->activity), _("Solve All"),
                        _("Stop"));
  gtk_widget_set_visible(GTK_WIDGET(self->masks), self->listed != NULL);
  gtk_widget_set_visible(self->sweep_controls, !is_study);
  gtk_widget_set_visible(self->sweep_charts, !is_study);
  gtk_widget_set_visible(GTK_WIDGET(self->panel), !is_study);
  gtk_widget_set_visible(self->study_charts, is_study);
  gtk_widget_set_visible(self->outdated, is_outdated);
  rbp_style_set_class(GTK_WIDGET(self), "outdated", is_outdated);
  if (!table || table == self->drawn)
    return;
  RbpTheme theme = rbp_style_theme(GTK_WIDGET(self));
  g_clear_pointer(&self->drawn, rbp_study_table_unref);
  self->drawn = rbp_study_table_ref(table);
  (is_study ? draw_study : draw_sweep)(self, table, &theme);
}

static void redraw(RbpCurvesPage *self) {
  g_clear_pointer(&self->drawn, rbp_study_table_unref);
  if (self->is_shown)
    refresh(RBP_VIEW(self));
}

/* The chart shows the LP bound, so an exact method must solve the root's LP to optimality. */
static RbpOptions with_full_lp(RbpOptions options) {
  options.full_lp = rbp_options_have(&options, rbp_option_find("full-lp"));
  return options;
}

static void add_method(GArray *methods, RbpOptions options) {
  for (guint i = 0; i < methods->len; i++) {
    options.k = g_array_index(methods, RbpOptions, i).k;
    if (rbp_options_equal(&options, &g_array_index(methods, RbpOptions, i)))
      return;
  }
  g_array_append_val(methods, options);
}

/* Runs what the sweep of the open mask lacks. It ends early at error 0, and under "fewest" it is empty. */
static void start_sweep(RbpCurvesPage *self) {
  if (!self->is_shown || shows_study(self))
    return;
  const GArray *compared = rbp_comparison_methods(rbp_view_workspace(self)->comparison);
  g_autoptr(GArray) ks = g_array_new(FALSE, FALSE, sizeof(int)),
                    methods = g_array_new(FALSE, FALSE, sizeof(RbpOptions));
  add_method(methods, with_full_lp(*rbp_method_picker_options(self->picker)));
  rbp_method_picker_set_options(self->picker, &g_array_index(methods, RbpOptions, 0));
  for (guint i = 0; gtk_check_button_get_active(self->with_others) && i < compared->len; i++)
    add_method(methods, with_full_lp(g_array_index(compared, RbpOptions, i)));
  gtk_spin_button_update(self->last_k);
  gboolean has_no_k = rbp_document_problem(rbp_view_workspace(self)->document)->rules.fewest;
  for (int k = 1; !has_no_k && k <= gtk_spin_button_get_value_as_int(self->last_k); k++)
    g_array_append_val(ks, k);
  if (!rbp_study_runner_study(self->sweep) || rbp_study_runner_is_outdated(self->sweep)) {
    rbp_study_runner_take_problem(self->sweep);
    rbp_choose_k_panel_start(self->panel);
  }
  rbp_study_resume(rbp_study_runner_study(self->sweep));
  rbp_study_runner_run(self->sweep, (RbpPlan){ks, methods, .is_sweep = TRUE, .has_target = TRUE});
}

static const RbpOptions *options_in_use(RbpView *view) {
  RbpCurvesPage *self = RBP_CURVES_PAGE(view);
  return rbp_study_runner_study(self->sweep) ? rbp_method_picker_options(self->picker)
                                             : rbp_explorer_options(rbp_view_workspace(self)->explorer);
}

/* Only what is on show works. */
static void follow_choice(RbpCurvesPage *self) {
  gboolean shows_sweep = self->is_shown && !shows_study(self);
  rbp_study_runner_set_paused(self->sweep, !shows_sweep);
  rbp_study_runner_set_paused(study_runner(self), !self->is_shown || shows_sweep);
  if (shows_sweep && !rbp_study_runner_study(self->sweep) &&
      rbp_document_mask(rbp_view_workspace(self)->document)) {
    rbp_method_picker_set_options(self->picker, options_in_use(RBP_VIEW(self)));
    start_sweep(self);
  }
  redraw(self);
}

static void on_masks(RbpCurvesPage *self) {
  if (!self->is_shown)
    return;
  follow_choice(self);
  rbp_observable_emit(rbp_view_workspace(self));
}

static void on_picked(RbpCurvesPage *self, double k) {
  if (self->is_shown)
    gtk_widget_activate_action(GTK_WIDGET(self), "win.explore-k", "i", (int)lround(k));
}

static void on_watch_k(RBP_ACTION) {
  RbpExplorer *explorer = rbp_view_workspace(data)->explorer;
  RbpOptions options = *options_in_use(data);
  options.k = CLAMP(g_variant_get_int32(parameter), 1, RBP_MAX_K);
  /* This page always turns it on, so the explorer keeps it only if it had it too. */
  options.full_lp &= rbp_explorer_options(explorer)->full_lp;
  rbp_explorer_set_options(explorer, &options);
  gtk_widget_activate_action(data, "win.watch-run", NULL);
}

static void bind(RbpView *view, RbpShell *shell) {
  RbpCurvesPage *self = RBP_CURVES_PAGE(view);
  self->sweep = rbp_view_workspace(self)->choose_k;
  self->study = rbp_view_workspace(self)->folder_study;
  rbp_choose_k_panel_bind(self->panel, rbp_view_workspace(self));
  rbp_style_watch(G_CALLBACK(redraw), self);
  rbp_shell_add_group(shell, &(GActionEntry){.name = "explore-k", on_watch_k, "i"}, 1, self, NULL, NULL);
}

static void set_shown(RbpView *view, gboolean is_shown) {
  RBP_CURVES_PAGE(view)->is_shown = is_shown;
  follow_choice(RBP_CURVES_PAGE(view));
}

static void solve(RbpView *view) {
  RbpCurvesPage *self = RBP_CURVES_PAGE(view);
  if (shows_study(self))
    rbp_folder_study_solve(self->study);
  else
    start_sweep(self);
}

/* While it is hidden it offers the sweep, which has an action of its own. */
static RbpSubject subjects(RbpView *view) {
  RbpCurvesPage *self = RBP_CURVES_PAGE(view);
  const RbpStudyTable *table = rbp_study_runner_table(self->sweep);
  if (self->is_shown && shows_study(self))
    return rbp_folder_study_subjects(self->study);
  return table && table->ks->len > 0 ? RBP_SUBJECT_SWEEP : 0;
}

static RbpExport *export_subject(RbpView *view, RbpSubject subject) {
  RbpCurvesPage *self = RBP_CURVES_PAGE(view);
  return subject == RBP_SUBJECT_SWEEP
             ? rbp_export_new_for_study(subject, rbp_document_name(rbp_view_workspace(self)->document),
                                        rbp_study_runner_table(self->sweep))
             : rbp_folder_study_export(self->study, subject);
}

static void focus(RbpView *self) {
  gtk_widget_grab_focus(GTK_WIDGET(RBP_CURVES_PAGE(self)->run));
}

static const char *study_name(RbpView *view) {
  RbpCurvesPage *self = RBP_CURVES_PAGE(view);
  return shows_study(self) ? rbp_folder_study_name(self->study) : NULL;
}

static void dispose(GObject *object) {
  RbpCurvesPage *self = RBP_CURVES_PAGE(object);
  g_clear_pointer(&self->drawn, rbp_study_table_unref);
  g_clear_pointer(&self->listed, rbp_study_unref);
  G_OBJECT_CLASS(rbp_curves_page_parent_class)->dispose(object);
}

static void bind_template(GtkWidgetClass *widget_class) {
  g_type_ensure(RBP_TYPE_CHART_VIEW);
  g_type_ensure(RBP_TYPE_METHOD_PICKER);
  g_type_ensure(RBP_TYPE_CHOOSE_K_PANEL);
  gtk_widget_class_set_template_from_resource(widget_class, RBP_RESOURCES "/curves-page.ui");
  gtk_widget_class_bind_template_child(widget_class, RbpCurvesPage, masks);
  gtk_widget_class_bind_template_child(widget_class, RbpCurvesPage, sweep_controls);
  gtk_widget_class_bind_template_child(widget_class, RbpCurvesPage, outdated);
  gtk_widget_class_bind_template_child(widget_class, RbpCurvesPage, sweep_charts);
  gtk_widget_class_bind_template_child(widget_class, RbpCurvesPage, study_charts);
  gtk_widget_class_bind_template_child(widget_class, RbpCurvesPage, last_k);
  gtk_widget_class_bind_template_child(widget_class, RbpCurvesPage, picker);
  gtk_widget_class_bind_template_child(widget_class, RbpCurvesPage, with_others);
  gtk_widget_class_bind_template_child(widget_class, RbpCurvesPage, status);
  gtk_widget_class_bind_template_child(widget_class, RbpCurvesPage, run);
  gtk_widget_class_bind_template_child(widget_class, RbpCurvesPage, errors);
  gtk_widget_class_bind_template_child(widget_class, RbpCurvesPage, times);
  gtk_widget_class_bind_template_child(widget_class, RbpCurvesPage, changes);
  gtk_widget_class_bind_template_child(widget_class, RbpCurvesPage, study_errors);
  gtk_widget_class_bind_template_child(widget_class, RbpCurvesPage, seconds);
  gtk_widget_class_bind_template_child(widget_class, RbpCurvesPage, near_best);
  gtk_widget_class_bind_template_child(widget_class, RbpCurvesPage, proved);
  gtk_widget_class_bind_template_child(widget_class, RbpCurvesPage, panel);
  gtk_widget_class_bind_template_callback(widget_class, start_sweep);
  gtk_widget_class_bind_template_callback(widget_class, on_masks);
  gtk_widget_class_bind_template_callback(widget_class, on_picked);
  gtk_widget_class_bind_template_callback(widget_class, redraw);
}

static void rbp_curves_page_class_init(RbpCurvesPageClass *class) {
  RbpViewClass *view_class = RBP_VIEW_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  view_class->bind = bind;
  view_class->set_shown = set_shown;
  view_class->refresh = refresh;
  view_class->solve = solve;
  view_class->subjects = subjects;
  view_class->export = export_subject;
  view_class->focus = focus;
  view_class->slowest = options_in_use;
  view_class->study_name = study_name;
  bind_template(GTK_WIDGET_CLASS(class));
}

static void rbp_curves_page_init(RbpCurvesPage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  g_autoptr(GtkStringList) none = gtk_string_list_new(NULL);
  g_autoptr(GtkExpression) name = gtk_property_expression_new(GTK_TYPE_STRING_OBJECT, NULL, "string");
  gtk_drop_down_set_expression(self->masks, name);
  rbp_drop_down_ellipsize(self->masks);
  gtk_drop_down_set_model(self->masks, G_LIST_MODEL(none));
}
