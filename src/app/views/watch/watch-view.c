#include "views/watch/watch-view.h"

#include "explain/narration.h"
#include "explain/words.h"
#include "state/summary.h"
#include "views/edit/toolbox.h"
#include "widgets/adaptive-bin.h"
#include "widgets/method-picker.h"
#include "widgets/playbar.h"
#include "widgets/style.h"

#include <glib/gi18n.h>

#define CLOCK_MILLISECONDS 100

struct _RbpWatchView {
  GtkBox parent_instance;
  GtkBox *toolbox, *planes;
  GtkAdjustment *brush;
  RbpRunPanes *panes;
  GtkLabel *headline, *change, *share, *details, *narration, *in_force;
  GtkWidget *tool_scroller, *controls, *watch, *own_blanket_actions, *paint_bar, *check, *stop_check;
  RbpRulesPanel *rules;
  RbpMethodPicker *picker;
  GtkSpinButton *k;
  GtkButton *solve;
  RbpChartsPanel *charts;
  RbpPlaybar *playbar;

  RbpExplorer *explorer;
  RbpTools *tools;
  guint clock; /* a timer that updates the elapsed time during a long round */
};

G_DEFINE_FINAL_TYPE(RbpWatchView, rbp_watch_view, GTK_TYPE_BOX)

static gboolean edits_own_blanket(RbpWatchView *self) {
  return rbp_tools_tool(self->tools) == RBP_TOOL_BLANKET;
}

static RbpSummary summarise(RbpWatchView *self) {
  if (!edits_own_blanket(self))
    return rbp_summarise(self->explorer);
  const GArray *rects = rbp_tools_rect_editor(self->tools)->rects;
  g_autoptr(RbpBlanket) own = rbp_blanket_new(rbp_document_problem(rbp_explorer_document(self->explorer)),
                                              rbp_rects(rects), (int)rects->len);
  return rbp_summarise_own_blanket(self->explorer, own);
}

static gboolean show_summary(gpointer data) {
  RbpWatchView *self = data;
  const RbpMask *mask = rbp_document_mask(rbp_explorer_document(self->explorer));
  g_auto(RbpSummary) summary = summarise(self);
  g_autofree char *description =
      g_strdup_printf("%d × %d. %s. %s", mask->width, mask->height, summary.headline, summary.details);
  rbp_set_text(self->headline, summary.headline);
  rbp_set_text(self->change, summary.change ? summary.change : "");
  rbp_set_text(self->share, summary.share ? summary.share : "");
  rbp_set_text(self->details, summary.details);
  rbp_describe_widget(rbp_pane_grid_canvas(rbp_run_panes_grid(self->panes), RBP_PANE_BLANKET), description);
  return G_SOURCE_CONTINUE;
}

/* Playback is too fast to read a sentence for each beat, so while it plays only whole rounds are narrated. */
static char *narrate(RbpWatchView *self) {
  RbpPlayback *playback = rbp_explorer_playback(self->explorer);
  RbpRun *run = rbp_explorer_run(self->explorer);
  RbpPlaybackPosition position = rbp_playback_position(playback);
  if (edits_own_blanket(self))
    return g_strdup(_("Drag on a free place to lay a rectangle, inside one to move it, and at its edge "
                      "to resize it. The right button removes one."));
  if (rbp_tools_tool(self->tools) == RBP_TOOL_PIN)
    return rbp_summarise_pinning(rbp_document_shown(rbp_explorer_document(self->explorer)),
                                 rbp_rect_editor_selected(rbp_tools_rect_editor(self->tools)));
  if (!run || position.round == 0)
    return g_strdup("");
  return rbp_narrate(run, rbp_playback_is_playing(playback) ? rbp_playback_position_after(position.round)
                                                            : position);
}

/* A tiling has nothing to chart, and nor has a run that ended at once with no blanket. */
static gboolean has_rounds_to_chart(RbpWatchView *self) {
  const RbpResult *result = rbp_explorer_result(self->explorer);
  return !rbp_explorer_tiling(self->explorer) && (!result || result->blanket->obeys || result->rounds > 1);
}

static void show_rules(RbpWatchView *self) {
  g_autofree char *rules = rbp_problem_describe(rbp_document_problem(rbp_explorer_document(self->explorer)));
  rbp_show_text(self->in_force, rbp_explorer_tiling(self->explorer) ? NULL : rules);
  gtk_widget_set_visible(self->paint_bar, rbp_tools_plane(self->tools) != RBP_PLANE_SHAPE &&
                                              rbp_tools_tool(self->tools) < RBP_TOOL_SELECT);
}

/* The button is shown only for an unchecked or refused claim. Otherwise the check is in the main menu. */
static void show_check(RbpWatchView *self) {
  RbpRun *run = rbp_explorer_run(self->explorer);
  RbpTrust trust = run && !edits_own_blanket(self) ? rbp_run_trust(run) : RBP_TRUST_SOLVED;
  gtk_widget_set_visible(self->check, trust == RBP_TRUST_UNCHECKED || trust == RBP_TRUST_REFUSED);
  gtk_widget_set_visible(self->stop_check, trust == RBP_TRUST_CHECKING);
}

static void refresh(RbpWatchView *self) {
  if (!self->explorer || !rbp_document_mask(rbp_explorer_document(self->explorer)))
    return;
  gboolean is_busy = rbp_explorer_is_busy(self->explorer);
  g_autofree char *narration = narrate(self);
  rbp_method_picker_set_options(self->picker, rbp_explorer_options(self->explorer));
  gtk_adjustment_set_value(self->brush, rbp_tools_size(self->tools));
  gtk_button_set_label(self->solve, is_busy ? _("Stop") : _("Solve"));
  rbp_style_set_class(GTK_WIDGET(self->solve), "suggested-action", !is_busy);
  rbp_style_set_class(GTK_WIDGET(self->solve), "destructive-action", is_busy);
  gtk_widget_set_visible(self->own_blanket_actions, edits_own_blanket(self));
  gtk_widget_set_visible(self->watch, !edits_own_blanket(self));
  gtk_widget_set_visible(GTK_WIDGET(self->charts), !edits_own_blanket(self) && has_rounds_to_chart(self));
  rbp_set_text(self->narration, narration);
  show_rules(self);
  show_check(self);
  show_summary(self);
  if (!is_busy)
    g_clear_handle_id(&self->clock, g_source_remove);
  else if (!self->clock)
    self->clock = g_timeout_add(CLOCK_MILLISECONDS, show_summary, self);
}

static void on_options(RbpWatchView *self) {
  RbpOptions options = *rbp_method_picker_options(self->picker);
  rbp_explorer_set_options(self->explorer, &options);
}

static void on_brush(RbpWatchView *self) {
  int size = (int)gtk_adjustment_get_value(self->brush);
  if (self->tools && size != rbp_tools_size(self->tools))
    rbp_tools_set_size(self->tools, size);
}

static void on_start_from_result(RbpWatchView *self) {
  RbpRun *run = rbp_explorer_run(self->explorer);
  rbp_rect_editor_set_own_blanket(rbp_tools_rect_editor(self->tools), run ? rbp_run_best(run) : NULL);
}

static void on_clear_own_blanket(RbpWatchView *self) {
  rbp_rect_editor_set_own_blanket(rbp_tools_rect_editor(self->tools), NULL);
  rbp_run_panes_set_layers(self->panes, RBP_LAYER_AUTOMATIC);
}

static void on_reveal(RbpWatchView *self) {
  rbp_explorer_prove(self->explorer);
  rbp_run_panes_set_layers(self->panes, rbp_run_panes_layers(self->panes) | RBP_LAYER_GHOST);
}

static void dispose(GObject *object) {
  RbpWatchView *self = RBP_WATCH_VIEW(object);
  g_clear_handle_id(&self->clock, g_source_remove);
  g_clear_object(&self->tools);
  g_clear_object(&self->explorer);
  G_OBJECT_CLASS(rbp_watch_view_parent_class)->dispose(object);
}

static void rbp_watch_view_class_init(RbpWatchViewClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  g_type_ensure(RBP_TYPE_ADAPTIVE_BIN);
  g_type_ensure(RBP_TYPE_RUN_PANES);
  g_type_ensure(RBP_TYPE_CHARTS_PANEL);
  g_type_ensure(RBP_TYPE_METHOD_PICKER);
  g_type_ensure(RBP_TYPE_PLAYBAR);
  g_type_ensure(RBP_TYPE_RULES_PANEL);
  gtk_widget_class_set_template_from_resource(widget_class, RBP_RESOURCES "/watch-view.ui");
  gtk_widget_class_bind_template_child(widget_class, RbpWatchView, toolbox);
  gtk_widget_class_bind_template_child(widget_class, RbpWatchView, brush);
  gtk_widget_class_bind_template_child(widget_class, RbpWatchView, panes);
  gtk_widget_class_bind_template_child(widget_class, RbpWatchView, tool_scroller);
  gtk_widget_class_bind_template_child(widget_class, RbpWatchView, share);
  gtk_widget_class_bind_template_child(widget_class, RbpWatchView, headline);
  gtk_widget_class_bind_template_child(widget_class, RbpWatchView, change);
  gtk_widget_class_bind_template_child(widget_class, RbpWatchView, details);
  gtk_widget_class_bind_template_child(widget_class, RbpWatchView, narration);
  gtk_widget_class_bind_template_child(widget_class, RbpWatchView, watch);
  gtk_widget_class_bind_template_child(widget_class, RbpWatchView, controls);
  gtk_widget_class_bind_template_child(widget_class, RbpWatchView, own_blanket_actions);
  gtk_widget_class_bind_template_child(widget_class, RbpWatchView, picker);
  gtk_widget_class_bind_template_child(widget_class, RbpWatchView, k);
  gtk_widget_class_bind_template_child(widget_class, RbpWatchView, solve);
  gtk_widget_class_bind_template_child(widget_class, RbpWatchView, charts);
  gtk_widget_class_bind_template_child(widget_class, RbpWatchView, playbar);
  gtk_widget_class_bind_template_child(widget_class, RbpWatchView, rules);
  gtk_widget_class_bind_template_child(widget_class, RbpWatchView, in_force);
  gtk_widget_class_bind_template_child(widget_class, RbpWatchView, paint_bar);
  gtk_widget_class_bind_template_child(widget_class, RbpWatchView, planes);
  gtk_widget_class_bind_template_child(widget_class, RbpWatchView, check);
  gtk_widget_class_bind_template_child(widget_class, RbpWatchView, stop_check);
  gtk_widget_class_bind_template_callback(widget_class, refresh);
  gtk_widget_class_bind_template_callback(widget_class, on_options);
  gtk_widget_class_bind_template_callback(widget_class, on_brush);
  gtk_widget_class_bind_template_callback(widget_class, on_start_from_result);
  gtk_widget_class_bind_template_callback(widget_class, on_clear_own_blanket);
  gtk_widget_class_bind_template_callback(widget_class, on_reveal);
}

static void rbp_watch_view_init(RbpWatchView *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  rbp_toolbox_fill(self->toolbox);
  rbp_toolbox_fill_planes(self->planes);
}

void rbp_watch_view_bind(RbpWatchView *self, RbpExplorer *explorer, RbpTools *tools, GtkAdjustment *k) {
  self->explorer = g_object_ref(explorer);
  self->tools = g_object_ref(tools);
  gtk_spin_button_set_adjustment(self->k, k);
  rbp_rules_panel_bind(self->rules, rbp_explorer_document(explorer));
  rbp_run_panes_bind(self->panes, explorer, tools);
  rbp_charts_panel_bind(self->charts, explorer, rbp_run_panes_inspector(self->panes));
  rbp_playbar_bind(self->playbar, rbp_explorer_playback(explorer));
}

RbpRunPanes *rbp_watch_view_panes(RbpWatchView *self) {
  return self->panes;
}

RbpRulesPanel *rbp_watch_view_rules(RbpWatchView *self) {
  return self->rules;
}

RbpChartsPanel *rbp_watch_view_charts(RbpWatchView *self) {
  return self->charts;
}

void rbp_watch_view_set_presenting(RbpWatchView *self, gboolean is_presenting) {
  gtk_widget_set_visible(self->controls, !is_presenting);
  gtk_widget_set_visible(self->tool_scroller, !is_presenting);
  rbp_charts_panel_set_presenting(self->charts, is_presenting);
  rbp_run_panes_set_presenting(self->panes, is_presenting);
}
