#include "views/compare/compare-card.h"

#include "export/result.h"
#include "methods/registry.h"
#include "render/study-charts.h"
#include "state/summary.h"
#include "widgets/method-picker.h"
#include "widgets/style.h"

#include <glib/gi18n.h>

struct _RbpCompareCard {
  GtkBox parent_instance;
  GtkDrawingArea *stripe;
  RbpMethodPicker *picker;
  GtkWidget *stop, *open;
  RbpCanvas *canvas;
  GtkLabel *caption;

  RbpComparison *comparison;
  guint index;
};

G_DEFINE_FINAL_TYPE(RbpCompareCard, rbp_compare_card, GTK_TYPE_BOX)

/* The colour of its line in the chart. */
static void draw_stripe(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data) {
  RbpCompareCard *self = data;
  RbpTheme theme = rbp_style_theme(GTK_WIDGET(area));
  g_autoptr(GPtrArray) runs = rbp_comparison_runs(self->comparison, FALSE);
  g_auto(RbpPlannedCase) entry = rbp_comparison_entry(self->comparison, self->index);
  guint place = 0;
  gboolean has_run = g_ptr_array_find(runs, entry.run, &place);
  rbp_draw_colour(cr, has_run ? rbp_comparison_colour(runs, place, &theme) : theme.rule, 1);
  cairo_paint(cr);
}

static void on_options(RbpCompareCard *self) {
  rbp_comparison_set(self->comparison, self->index, rbp_method_picker_options(self->picker));
}

static void on_stop(RbpCompareCard *self) {
  rbp_comparison_stop_entry(self->comparison, self->index);
}

static void on_remove(RbpCompareCard *self) {
  rbp_comparison_remove(self->comparison, self->index);
}

static void finalize(GObject *object) {
  g_clear_object(&RBP_COMPARE_CARD(object)->comparison);
  G_OBJECT_CLASS(rbp_compare_card_parent_class)->finalize(object);
}

static void rbp_compare_card_class_init(RbpCompareCardClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = finalize;
  g_type_ensure(RBP_TYPE_CANVAS);
  g_type_ensure(RBP_TYPE_METHOD_PICKER);
  gtk_widget_class_set_template_from_resource(widget_class, RBP_RESOURCES "/compare-card.ui");
  gtk_widget_class_bind_template_child(widget_class, RbpCompareCard, stripe);
  gtk_widget_class_bind_template_child(widget_class, RbpCompareCard, picker);
  gtk_widget_class_bind_template_child(widget_class, RbpCompareCard, stop);
  gtk_widget_class_bind_template_child(widget_class, RbpCompareCard, open);
  gtk_widget_class_bind_template_child(widget_class, RbpCompareCard, canvas);
  gtk_widget_class_bind_template_child(widget_class, RbpCompareCard, caption);
  gtk_widget_class_bind_template_callback(widget_class, on_options);
  gtk_widget_class_bind_template_callback(widget_class, on_stop);
  gtk_widget_class_bind_template_callback(widget_class, on_remove);
}

static void rbp_compare_card_init(RbpCompareCard *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_drawing_area_set_draw_func(self->stripe, draw_stripe, self, NULL);
  rbp_name_controls(GTK_WIDGET(self));
}

RbpCompareCard *rbp_compare_card_new(RbpComparison *comparison, guint index, RbpCamera *camera) {
  RbpCompareCard *self = g_object_new(RBP_TYPE_COMPARE_CARD, NULL);
  self->comparison = g_object_ref(comparison);
  self->index = index;
  rbp_canvas_use_camera(self->canvas, camera);
  gtk_actionable_set_action_target(GTK_ACTIONABLE(self->open), "u", index);
  gtk_actionable_set_action_name(GTK_ACTIONABLE(self->open), "win.explore-card");
  return self;
}

RbpCanvas *rbp_compare_card_canvas(RbpCompareCard *self) {
  return self->canvas;
}

static gboolean is_busy(RbpCompareCard *self, const RbpPlannedCase *entry) {
  return entry->state <= RBP_CASE_RUNNING && rbp_comparison_is_busy(self->comparison);
}

static char *caption_of(RbpCompareCard *self, const RbpPlannedCase *entry, int round) {
  RbpRun *run = entry->run;
  if (rbp_comparison_is_outdated(self->comparison))
    return g_strdup(_("Out of date"));
  char *refusal = entry->state == RBP_CASE_LEFT_OUT
                      ? rbp_summarise_refusal(&entry->options, entry->mask->part.problem)
                  : run ? rbp_summarise_refusal(rbp_run_options(run), rbp_run_problem(run))
                        : NULL;
  if (refusal)
    return refusal;
  if (!run)
    return g_strdup(is_busy(self, entry) ? _("Waiting for a core…") : _("Not solved yet"));
  if (entry->item && round == rbp_run_rounds(run))
    return rbp_result_headline(rbp_run_result(run));
  if (round == 0)
    return g_strdup(_("Solving…"));
  RbpFrame frame = rbp_run_frame(run, round);
  if (!frame.best->obeys)
    return g_strdup_printf(_("Round %d · no blanket yet"), round);
  return g_strdup_printf(_("Round %d · best %lld"), round, frame.best->objective);
}

static RbpScene *scene_of(RbpRun *run, int round, RbpRun *best, gboolean shows_difference) {
  RbpScene *scene =
      rbp_scene_new_for_round(run, round, shows_difference ? RBP_LAYER_BLANKET : RBP_LAYER_AUTOMATIC);
  if (!best || !rbp_run_best(best)->obeys)
    return scene;
  g_autoptr(RbpScene) model = rbp_scene_new_for_round(best, 0, RBP_LAYER_BLANKET);
  rbp_scene_colour_like(scene, model);
  if (shows_difference)
    rbp_scene_set_other(scene, rbp_run_best(best)->rects, rbp_run_best(best)->count, RBP_LAYER_DIFFERENCE);
  return scene;
}

void rbp_compare_card_refresh(RbpCompareCard *self, const char *title, const RbpProblem *problem,
                              RbpRun *best, gboolean shows_difference) {
  const RbpOptions *options =
      &g_array_index(rbp_comparison_methods(self->comparison), RbpOptions, self->index);
  g_auto(RbpPlannedCase) entry = rbp_comparison_entry(self->comparison, self->index);
  RbpRun *run = entry.run;
  int round =
      run ? MIN(rbp_playback_round(rbp_comparison_playback(self->comparison)), rbp_run_rounds(run)) : 0;
  rbp_canvas_show(self->canvas, run ? scene_of(run, round, best, shows_difference) : rbp_scene_new(problem),
                  RBP_TRANSITION_SECONDS);

  g_autofree char *caption = caption_of(self, &entry, round), *method = rbp_options_describe(options);
  rbp_set_text(self->caption, caption);
  rbp_name_widget(self->canvas, method);
  rbp_describe_widget(self->canvas, caption);
  rbp_method_picker_set_options(self->picker, options);
  rbp_method_picker_set_title(self->picker, title);
  gtk_widget_set_visible(self->open, !is_busy(self, &entry));
  gtk_widget_set_visible(self->stop, is_busy(self, &entry));
  gtk_widget_queue_draw(GTK_WIDGET(self->stripe));
}
