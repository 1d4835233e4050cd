#include "views/compare/choose-k-panel.h"

#include "state/summary.h"
#include "study/choice-of-k.h"
#include "tiling/tiling.h"
#include "views/compare/side-by-side-page.h"
#include "widgets/canvas.h"
#include "widgets/style.h"

#include <glib/gi18n.h>

#define THUMBNAIL_SIDE 76

struct _RbpChooseKPanel {
  GtkBox parent_instance;
  GtkSpinButton *target;
  GtkLabel *answer, *tiling;
  GtkButton *at_knee;
  GtkBox *thumbnails;

  RbpWorkspace *workspace; /* the page's */
  GCancellable *counting;
  GPtrArray *shown; /* the cases that have a thumbnail */
  int knee;         /* its K */
};

G_DEFINE_FINAL_TYPE(RbpChooseKPanel, rbp_choose_k_panel, GTK_TYPE_BOX)

static guint changed_signal;

static GtkWidget *thumbnail_of(const RbpProblem *problem, const RbpCase *item) {
  gboolean has_blanket = !isnan(item->error);
  RbpScore error = has_blanket ? (RbpScore)item->error : 0;
  g_autofree char *caption =
      has_blanket ? g_strdup_printf("K = %d · %lld", item->k, error) : g_strdup_printf("K = %d · –", item->k);
  g_autofree char *tooltip = has_blanket ? g_strdup_printf(_("Watch K = %d, with error %lld"), item->k, error)
                                         : g_strdup_printf(_("Watch K = %d, with no blanket"), item->k);
  RbpCanvas *canvas = rbp_canvas_new();
  RbpScene *scene = rbp_scene_new(problem);
  rbp_scene_set_blanket(scene, item->rects, item->count);
  rbp_canvas_show(canvas, scene, 0);
  gtk_widget_set_size_request(GTK_WIDGET(canvas), THUMBNAIL_SIDE, THUMBNAIL_SIDE);
  rbp_name_widget(canvas, caption);
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2);
  gtk_box_append(GTK_BOX(box), GTK_WIDGET(canvas));
  gtk_box_append(GTK_BOX(box), g_object_new(GTK_TYPE_LABEL, "label", caption, "css-classes",
                                            (const char *[]){"caption", NULL}, NULL));
  GtkWidget *button =
      g_object_new(GTK_TYPE_BUTTON, "child", box, "has-frame", FALSE, "tooltip-text", tooltip, NULL);
  gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "i", item->k);
  gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "win.explore-k");
  rbp_name_widget(button, tooltip);
  return button;
}

static void show_thumbnails(RbpChooseKPanel *self, const RbpProblem *problem, const GPtrArray *cases) {
  guint same = 0;
  while (same < MIN(self->shown->len, cases->len) && self->shown->pdata[same] == cases->pdata[same])
    same++;
  for (; self->shown->len > same; g_ptr_array_set_size(self->shown, (int)self->shown->len - 1))
    gtk_box_remove(self->thumbnails, gtk_widget_get_last_child(GTK_WIDGET(self->thumbnails)));
  for (; same < cases->len; same++) {
    gtk_box_append(self->thumbnails, thumbnail_of(problem, cases->pdata[same]));
    g_ptr_array_add(self->shown, rbp_case_ref(cases->pdata[same]));
  }
}

static char *refusal_of(const RbpOptions *options, const RbpProblem *problem) {
  if (problem->rules.fewest)
    return g_strdup(_("With “As few as possible” there is no K to choose. Turn that off in Edit to see the "
                      "error at each K."));
  return rbp_summarise_refusal(options, problem);
}

int rbp_choose_k_panel_show(RbpChooseKPanel *self, const GPtrArray *cases, const RbpOptions *options) {
  const RbpProblem *problem = rbp_study_runner_problem(self->workspace->choose_k);
  double percent = gtk_spin_button_get_value(self->target);
  g_autofree char *refusal = problem ? refusal_of(options, problem) : NULL,
                  *answer = rbp_sweep_advise_fewest(cases, percent);
  rbp_set_text(self->answer, refusal ? refusal : answer);
  int knee = rbp_sweep_knee(cases), fewest = rbp_sweep_fewest(cases, percent);
  self->knee = knee >= 0 ? ((const RbpCase *)cases->pdata[knee])->k : 0;
  g_autofree char *offer = g_strdup_printf(_("Side by Side at K = %d"), self->knee);
  gtk_button_set_label(self->at_knee, offer);
  gtk_widget_set_visible(GTK_WIDGET(self->at_knee), knee >= 0);
  show_thumbnails(self, problem, cases);
  return fewest >= 0 ? ((const RbpCase *)cases->pdata[fewest])->k : 0;
}

static void count_in_thread(GTask *task, gpointer source, gpointer mask, GCancellable *cancellable) {
  g_task_return_int(task, rbp_tiling_count(mask, cancellable));
}

/* A count that was cancelled may outlive the panel. */
static void on_counted(GObject *workspace, GAsyncResult *result, gpointer self) {
  int count = (int)g_task_propagate_int(G_TASK(result), NULL);
  g_autofree char *text = g_strdup_printf(_("Rectangles for an exact tiling: %d"), count);
  if (count >= 0)
    rbp_set_text(((RbpChooseKPanel *)self)->tiling, text);
  rbp_activity_end(RBP_WORKSPACE(workspace)->activity, g_task_get_cancellable(G_TASK(result)));
  rbp_observable_emit(workspace);
}

static void stop_counting(RbpChooseKPanel *self) {
  g_cancellable_cancel(self->counting);
  g_clear_object(&self->counting);
}

void rbp_choose_k_panel_start(RbpChooseKPanel *self) {
  stop_counting(self);
  rbp_set_text(self->tiling, "");
  self->counting = rbp_activity_begin(self->workspace->activity);
  g_autoptr(GTask) task = g_task_new(self->workspace, self->counting, on_counted, self);
  g_task_set_task_data(task, rbp_mask_ref(rbp_study_runner_problem(self->workspace->choose_k)->mask),
                       (GDestroyNotify)rbp_mask_unref);
  g_task_run_in_thread(task, count_in_thread);
}

static void on_target(RbpChooseKPanel *self) {
  g_signal_emit(self, changed_signal, 0);
}

static void on_compare_at_knee(RbpChooseKPanel *self) {
  rbp_explorer_set_k(self->workspace->explorer, self->knee);
  gtk_widget_activate_action(GTK_WIDGET(self), "win.view", "s", RBP_SIDE_BY_SIDE);
  if (rbp_comparison_is_outdated(self->workspace->comparison))
    rbp_comparison_start(self->workspace->comparison);
}

static void dispose(GObject *object) {
  stop_counting(RBP_CHOOSE_K_PANEL(object));
  g_clear_pointer(&RBP_CHOOSE_K_PANEL(object)->shown, g_ptr_array_unref);
  G_OBJECT_CLASS(rbp_choose_k_panel_parent_class)->dispose(object);
}

static void rbp_choose_k_panel_class_init(RbpChooseKPanelClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  changed_signal = g_signal_new("changed", RBP_TYPE_CHOOSE_K_PANEL, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 0);
  gtk_widget_class_set_template_from_resource(widget_class, RBP_RESOURCES "/choose-k-panel.ui");
  gtk_widget_class_bind_template_child(widget_class, RbpChooseKPanel, target);
  gtk_widget_class_bind_template_child(widget_class, RbpChooseKPanel, answer);
  gtk_widget_class_bind_template_child(widget_class, RbpChooseKPanel, tiling);
  gtk_widget_class_bind_template_child(widget_class, RbpChooseKPanel, at_knee);
  gtk_widget_class_bind_template_child(widget_class, RbpChooseKPanel, thumbnails);
  gtk_widget_class_bind_template_callback(widget_class, on_target);
  gtk_widget_class_bind_template_callback(widget_class, on_compare_at_knee);
}

static void rbp_choose_k_panel_init(RbpChooseKPanel *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  self->shown = g_ptr_array_new_with_free_func((GDestroyNotify)rbp_case_unref);
}

void rbp_choose_k_panel_bind(RbpChooseKPanel *self, RbpWorkspace *workspace) {
  self->workspace = workspace;
}
