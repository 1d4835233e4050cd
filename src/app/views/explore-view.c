#include "views/explore-view.h"

#include "explain/narration.h"
#include "render/inspect.h"
#include "state/summary.h"
#include "widgets/method-picker.h"
#include "widgets/pen.h"
#include "widgets/playbar.h"
#include "widgets/style.h"
#include "widgets/toolbox.h"

#include <glib/gi18n.h>

#define LEGEND_HEIGHT 40 /* two rows */

struct _RbpExploreView {
  GtkBox parent_instance;
  GtkBox *toolbox;
  GtkAdjustment *brush;
  RbpCanvas *canvas;
  GtkDrawingArea *legend;
  GtkLabel *readout, *headline, *change, *details, *narration;
  GtkWidget *zoom, *controls, *summary, *hand_actions;
  RbpMethodPicker *picker;
  GtkSpinButton *k;
  GtkButton *solve;
  RbpLessonPanel *lesson;
  RbpChartsPanel *charts;
  RbpPlaybar *playbar;

  RbpExplorer *explorer;
  RbpTools *tools;
  RbpPen *pen;
  RbpLayers layers;
  gboolean is_presenting;
};

G_DEFINE_FINAL_TYPE(RbpExploreView, rbp_explore_view, GTK_TYPE_BOX)

static guint refreshed_signal;

static void refresh_readout(RbpExploreView *self) {
  const RbpScene *scene = rbp_canvas_scene(self->canvas);
  RbpPixel at;
  RbpRect rect = {0};
  gboolean is_on_mask =
      rbp_pen_position(self->pen, &at) && scene && rbp_rect_holds(rbp_mask_frame(scene->mask), at.x, at.y);
  g_autofree char *text =
      is_on_mask && !rbp_tools_is_pressed(self->tools) ? rbp_scene_inspect(scene, at.x, at.y, &rect) : NULL;
  rbp_set_text(self->readout, text ? text : "");
  gtk_widget_set_opacity(GTK_WIDGET(self->readout), text != NULL);
  if (text) /* away from the pointer */
    gtk_widget_set_valign(GTK_WIDGET(self->readout),
                          4 * at.y < scene->mask->height ? GTK_ALIGN_END : GTK_ALIGN_START);
  rbp_pen_highlight(self->pen, rect);
}

static void show_summary(RbpExploreView *self, RbpSummary summary) {
  const RbpMask *mask = rbp_canvas_scene(self->canvas)->mask;
  g_autofree char *description =
      g_strdup_printf("%d × %d. %s. %s", mask->width, mask->height, summary.headline, summary.details);
  rbp_set_text(self->headline, summary.headline);
  rbp_set_text(self->change, summary.change ? summary.change : "");
  rbp_set_text(self->details, summary.details);
  rbp_describe_widget(self->canvas, description);
  rbp_summary_clear(&summary);
}

static void show_hand(RbpExploreView *self, const RbpMask *mask) {
  const GArray *rects = rbp_tools_hand(self->tools)->rects;
  const RbpResult *result = rbp_explorer_result(self->explorer);
  g_autoptr(RbpBlanket) own = rbp_blanket_new(mask, rbp_rects(rects), (int)rects->len);
  RbpScene *scene = rbp_scene_new(mask);
  rbp_scene_set_blanket(scene, rbp_rects(rects), (int)rects->len);
  if (result && result->status == RBP_STATUS_OPTIMAL && self->layers & RBP_LAYER_GHOST) {
    rbp_scene_set_other(scene, result->blanket, RBP_LAYER_GHOST);
    scene->other_label = _("Optimal blanket");
  }
  rbp_canvas_show(self->canvas, scene, rbp_tools_is_pressed(self->tools) ? 0 : RBP_GLIDE_SECONDS);
  show_summary(self, rbp_summarise_hand(self->explorer, own));
  rbp_set_text(self->narration,
               _("Drag on a free place to lay a rectangle, inside one to move it, and at its edge "
                 "to resize it. The right button removes one."));
}

static void show_run(RbpExploreView *self) {
  RbpPlayback *playback = rbp_explorer_playback(self->explorer);
  RbpRun *run = rbp_explorer_run(self->explorer);
  double seconds =
      rbp_playback_is_playing(playback) ? 0.8 * rbp_playback_round_seconds(playback) : RBP_GLIDE_SECONDS;
  rbp_canvas_show(self->canvas, rbp_explorer_scene(self->explorer, self->layers),
                  rbp_tools_is_pressed(self->tools) ? 0 : seconds);
  show_summary(self, rbp_summarise(self->explorer));
  gboolean is_told =
      !rbp_lesson_panel_page(self->lesson) || self->layers & RBP_LAYER_AUTOMATIC; /* else the lesson tells */
  g_autofree char *narration = is_told && run && rbp_playback_round(playback) > 0
                                   ? rbp_narrate(run, rbp_playback_round(playback))
                                   : NULL;
  rbp_set_text(self->narration, narration ? narration : "");
}

static void refresh(RbpExploreView *self) {
  const RbpMask *mask = rbp_document_mask(rbp_explorer_document(self->explorer));
  gboolean is_busy = rbp_explorer_is_busy(self->explorer),
           is_by_hand = rbp_tools_tool(self->tools) == RBP_TOOL_BLANKET;
  rbp_method_picker_set_options(self->picker, rbp_explorer_options(self->explorer));
  gtk_adjustment_set_value(self->brush, rbp_tools_size(self->tools));
  gtk_button_set_label(self->solve, is_busy ? _("Stop") : _("Solve"));
  rbp_style_set_class(GTK_WIDGET(self->solve), "suggested-action", !is_busy);
  rbp_style_set_class(GTK_WIDGET(self->solve), "destructive-action", is_busy);
  gtk_widget_set_visible(self->hand_actions, is_by_hand);
  if (mask && is_by_hand)
    show_hand(self, mask);
  else if (mask)
    show_run(self);
  refresh_readout(self);
  g_signal_emit(self, refreshed_signal, 0);
}

static void arrange(RbpExploreView *self) {
  const RbpLessonPage *page = rbp_lesson_panel_page(self->lesson);
  RbpPanelLayout layout = self->is_presenting ? RBP_PANEL_PRESENTING : RBP_PANEL_FULL;
  if (page)
    layout = page->shows_tree ? RBP_PANEL_TREE : RBP_PANEL_OBJECTIVE;
  rbp_charts_panel_set_layout(self->charts, layout);
  gtk_widget_set_visible(GTK_WIDGET(self->lesson), page != NULL);
  gtk_widget_set_visible(self->summary, !page);
  gtk_widget_set_visible(self->controls, !page && !self->is_presenting);
  gtk_widget_set_visible(GTK_WIDGET(self->toolbox), !page && !self->is_presenting);
  gtk_widget_set_visible(self->zoom, !self->is_presenting);
  gtk_drawing_area_set_content_height(self->legend,
                                      (int)(LEGEND_HEIGHT * rbp_style_theme(GTK_WIDGET(self)).zoom));
}

static void on_lesson_changed(RbpExploreView *self) {
  const RbpLessonPage *page = rbp_lesson_panel_page(self->lesson);
  self->layers = page ? page->layers : RBP_LAYER_AUTOMATIC;
  rbp_tools_set_tool(self->tools, page ? RBP_TOOL_PAN : RBP_TOOL_BRUSH);
  arrange(self);
  refresh(self);
  gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
}

static void on_options(RbpExploreView *self) {
  RbpOptions options = *rbp_method_picker_options(self->picker);
  rbp_explorer_set_options(self->explorer, &options);
}

static void on_brush(RbpExploreView *self) {
  int size = (int)gtk_adjustment_get_value(self->brush);
  if (self->tools && size != rbp_tools_size(self->tools))
    rbp_tools_set_size(self->tools, size);
}

static void on_start_from_result(RbpExploreView *self) {
  RbpRun *run = rbp_explorer_run(self->explorer);
  rbp_hand_take(rbp_tools_hand(self->tools), run ? rbp_run_best(run) : NULL);
  rbp_changing_emit(self->tools);
}

static void on_clear_hand(RbpExploreView *self) {
  rbp_hand_take(rbp_tools_hand(self->tools), NULL);
  self->layers = RBP_LAYER_AUTOMATIC;
  rbp_changing_emit(self->tools);
}

static void on_reveal(RbpExploreView *self) {
  self->layers |= RBP_LAYER_GHOST;
  rbp_explorer_prove(self->explorer);
  refresh(self);
}

static void dispose(GObject *object) {
  RbpExploreView *self = RBP_EXPLORE_VIEW(object);
  g_clear_object(&self->pen);
  g_clear_object(&self->tools);
  g_clear_object(&self->explorer);
  G_OBJECT_CLASS(rbp_explore_view_parent_class)->dispose(object);
}

static void rbp_explore_view_class_init(RbpExploreViewClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  refreshed_signal = g_signal_new("refreshed", RBP_TYPE_EXPLORE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 0);
  g_type_ensure(RBP_TYPE_CANVAS);
  g_type_ensure(RBP_TYPE_CHARTS_PANEL);
  g_type_ensure(RBP_TYPE_LESSON_PANEL);
  g_type_ensure(RBP_TYPE_METHOD_PICKER);
  g_type_ensure(RBP_TYPE_PLAYBAR);
  gtk_widget_class_set_template_from_resource(widget_class, RBP_RESOURCES "/explore-view.ui");
  gtk_widget_class_bind_template_child(widget_class, RbpExploreView, toolbox);
  gtk_widget_class_bind_template_child(widget_class, RbpExploreView, brush);
  gtk_widget_class_bind_template_child(widget_class, RbpExploreView, canvas);
  gtk_widget_class_bind_template_child(widget_class, RbpExploreView, legend);
  gtk_widget_class_bind_template_child(widget_class, RbpExploreView, readout);
  gtk_widget_class_bind_template_child(widget_class, RbpExploreView, headline);
  gtk_widget_class_bind_template_child(widget_class, RbpExploreView, change);
  gtk_widget_class_bind_template_child(widget_class, RbpExploreView, details);
  gtk_widget_class_bind_template_child(widget_class, RbpExploreView, narration);
  gtk_widget_class_bind_template_child(widget_class, RbpExploreView, zoom);
  gtk_widget_class_bind_template_child(widget_class, RbpExploreView, controls);
  gtk_widget_class_bind_template_child(widget_class, RbpExploreView, summary);
  gtk_widget_class_bind_template_child(widget_class, RbpExploreView, hand_actions);
  gtk_widget_class_bind_template_child(widget_class, RbpExploreView, picker);
  gtk_widget_class_bind_template_child(widget_class, RbpExploreView, k);
  gtk_widget_class_bind_template_child(widget_class, RbpExploreView, solve);
  gtk_widget_class_bind_template_child(widget_class, RbpExploreView, lesson);
  gtk_widget_class_bind_template_child(widget_class, RbpExploreView, charts);
  gtk_widget_class_bind_template_child(widget_class, RbpExploreView, playbar);
  gtk_widget_class_bind_template_callback(widget_class, on_lesson_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_options);
  gtk_widget_class_bind_template_callback(widget_class, on_brush);
  gtk_widget_class_bind_template_callback(widget_class, on_start_from_result);
  gtk_widget_class_bind_template_callback(widget_class, on_clear_hand);
  gtk_widget_class_bind_template_callback(widget_class, on_reveal);
}

static void rbp_explore_view_init(RbpExploreView *self) {
  self->layers = RBP_LAYER_AUTOMATIC;
  gtk_widget_init_template(GTK_WIDGET(self));
  rbp_toolbox_fill(self->toolbox);
  rbp_canvas_set_legend(self->canvas, self->legend);
}

void rbp_explore_view_bind(RbpExploreView *self, RbpExplorer *explorer, RbpTools *tools, GtkAdjustment *k) {
  self->explorer = g_object_ref(explorer);
  self->tools = g_object_ref(tools);
  self->pen = rbp_pen_new(self->canvas, tools);
  gtk_spin_button_set_adjustment(self->k, k);
  rbp_charts_panel_bind(self->charts, explorer);
  rbp_lesson_panel_bind(self->lesson, explorer);
  rbp_playbar_bind(self->playbar, rbp_explorer_playback(explorer));
  rbp_changing_watch(explorer, G_CALLBACK(refresh), self);
  rbp_changing_watch(tools, G_CALLBACK(refresh), self);
  rbp_changing_watch(self->pen, G_CALLBACK(refresh_readout), self);
  arrange(self);
  refresh(self);
}

RbpCanvas *rbp_explore_view_canvas(RbpExploreView *self) {
  return self->canvas;
}

RbpChartsPanel *rbp_explore_view_charts(RbpExploreView *self) {
  return self->charts;
}

RbpLessonPanel *rbp_explore_view_lesson(RbpExploreView *self) {
  return self->lesson;
}

RbpLayers rbp_explore_view_layers(RbpExploreView *self) {
  return self->layers;
}

void rbp_explore_view_toggle_layer(RbpExploreView *self, RbpLayers layer) {
  const RbpScene *scene = rbp_canvas_scene(self->canvas);
  if (self->layers & RBP_LAYER_AUTOMATIC)
    self->layers = ((scene ? scene->layers : 0) ^ layer) & ~RBP_LAYER_AUTOMATIC;
  else
    self->layers = layer == RBP_LAYER_AUTOMATIC ? layer : self->layers ^ layer;
  refresh(self);
}

void rbp_explore_view_set_presenting(RbpExploreView *self, gboolean is_presenting) {
  self->is_presenting = is_presenting;
  arrange(self);
  refresh(self);
}
