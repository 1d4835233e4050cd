#include "views/watch/run-panes.h"

#include "io/formats/images/photo.h"
#include "widgets/style.h"

#include <glib/gi18n.h>

#define TRANSITION_SHARE 0.85   /* of a step of the playback */
#define NEW_COLUMNS_SECONDS 0.9 /* for new columns to reach the master, when the user steps */

/* What the master, prices and tree panes last showed. */
typedef struct {
  RbpRun *run;
  RbpPlaybackPosition position;
  int rounds;
  gboolean is_finished, is_valid;
} Shown;

struct _RbpRunPanes {
  GtkBox parent_instance;
  RbpPaneGrid *grid;
  GtkWidget *bar, *opacity_scale;
  GtkAdjustment *opacity;
  GtkLabel *zoom;

  RbpExplorer *explorer;
  RbpTools *tools;
  RbpInspector *inspector;
  RbpLayers layers;
  RbpPhotoLayer *photo;
  RbpTool tool;
  gboolean may_expand, has_watched;
  Shown shown;
};

G_DEFINE_FINAL_TYPE(RbpRunPanes, rbp_run_panes, GTK_TYPE_BOX)

static guint refreshed_signal;

static RbpDocument *document_of(RbpRunPanes *self) {
  return rbp_explorer_document(self->explorer);
}

static double transition_seconds(RbpRunPanes *self) {
  RbpPlayback *playback = rbp_explorer_playback(self->explorer);
  if (rbp_tools_is_pressed(self->tools))
    return 0;
  return rbp_playback_is_playing(playback) ? TRANSITION_SHARE * rbp_playback_step_seconds(playback)
                                           : RBP_TRANSITION_SECONDS;
}

static RbpScene *own_blanket_scene_new(RbpRunPanes *self) {
  const GArray *rects = rbp_tools_rect_editor(self->tools)->rects;
  const RbpResult *result = rbp_explorer_result(self->explorer);
  RbpScene *scene = rbp_scene_new(rbp_document_problem(document_of(self)));
  rbp_scene_set_blanket(scene, rbp_rects(rects), (int)rects->len);
  if (result && result->status == RBP_STATUS_OPTIMAL && !rbp_explorer_tiling(self->explorer) &&
      self->layers & RBP_LAYER_GHOST) {
    rbp_scene_set_other(scene, result->blanket->rects, result->blanket->count, RBP_LAYER_GHOST);
    scene->other_label = _("Optimal blanket");
  }
  return scene;
}

/* Tells the editor which rectangles can be selected, and the scene which one gets handles. */
static void sync_rect_editor(RbpRunPanes *self, RbpScene *scene) {
  g_autoptr(GArray) rects = rbp_rects_new();
  for (guint i = 0; i < scene->tiles->len; i++)
    g_array_append_val(rects, g_array_index(scene->tiles, RbpSceneRect, i).rect);
  rbp_rect_editor_offer(rbp_tools_rect_editor(self->tools), rbp_rects(rects), (int)rects->len);
  scene->selected = rbp_rect_editor_selected(rbp_tools_rect_editor(self->tools));
}

static void show_blanket(RbpRunPanes *self, RbpRun *run, RbpPlaybackPosition position) {
  RbpScene *scene = self->tool == RBP_TOOL_BLANKET ? own_blanket_scene_new(self)
                                                   : rbp_explorer_scene(self->explorer, self->layers);
  sync_rect_editor(self, scene);
  rbp_photo_layer_set_opacity(self->photo, gtk_adjustment_get_value(self->opacity) / 100);
  rbp_scene_set_underlay(scene, rbp_photo_layer_underlay(self->photo));
  gtk_widget_set_visible(self->opacity_scale, scene->underlay.photo != NULL);
  const char *title = rbp_pane_title(RBP_PANE_BLANKET, scene);
  rbp_canvas_show(rbp_pane_grid_canvas(self->grid, RBP_PANE_BLANKET), scene, transition_seconds(self));
  g_autofree char *caption = run && run == rbp_explorer_run(self->explorer)
                                 ? rbp_pane_caption(run, position, RBP_PANE_BLANKET)
                                 : NULL;
  rbp_pane_view_set_header(rbp_pane_grid_pane(self->grid, RBP_PANE_BLANKET),
                           rbp_pane_grid_is_collapsed(self->grid) ? NULL : title, caption);
}

static void show_pane(RbpRunPanes *self, RbpPane pane) {
  RbpRun *run = self->shown.run;
  RbpPlaybackPosition position = self->shown.position;
  RbpScene *scene = run ? rbp_pane_scene_new(run, position, pane, 0)
                        : rbp_scene_new(rbp_document_problem(document_of(self)));
  g_autofree char *caption = run ? rbp_pane_caption(run, position, pane) : g_strdup(_("none yet"));
  const char *title = rbp_pane_title(pane, scene);
  gboolean is_stepped = !rbp_playback_is_playing(rbp_explorer_playback(self->explorer));
  double seconds = transition_seconds(self);
  if (is_stepped && seconds > 0 && scene->layers & (RBP_LAYER_ADDED | RBP_LAYER_ARRIVED))
    seconds = rbp_playback_is_following(rbp_explorer_playback(self->explorer)) ? 0 : NEW_COLUMNS_SECONDS;
  rbp_canvas_show(rbp_pane_grid_canvas(self->grid, pane), scene, seconds);
  rbp_pane_view_set_header(rbp_pane_grid_pane(self->grid, pane), title, caption);
  rbp_describe_widget(rbp_pane_grid_canvas(self->grid, pane), caption);
}

static void show_tree(RbpRunPanes *self, gboolean has_grown) {
  RbpRun *run = self->shown.run;
  int round = self->shown.position.round;
  if (has_grown)
    rbp_tree_view_show(rbp_pane_grid_tree(self->grid), run);
  rbp_tree_view_set_round(rbp_pane_grid_tree(self->grid), round, run ? rbp_run_frame(run, round).node : 0);
  rbp_pane_view_set_header(rbp_pane_grid_pane(self->grid, RBP_PANE_TREE), _("Search tree"),
                           _("drag to pan, click a node to go there"));
}

/* Updates the master, prices and tree panes. During a stroke they keep the outdated run, dimmed. */
static void show_other_panes(RbpRunPanes *self, RbpRun *run, RbpPlaybackPosition position) {
  Shown *shown = &self->shown,
        now = {run, position, run ? rbp_run_rounds(run) : 0, run && rbp_run_result(run), TRUE};
  gboolean has_grown = !shown->is_valid || run != shown->run || now.rounds != shown->rounds ||
                       now.is_finished != shown->is_finished;
  gboolean has_moved = !shown->is_valid || !run || run != shown->run ||
                       position.round != shown->position.round || position.beat != shown->position.beat;
  if (run)
    rbp_run_ref(run);
  g_clear_pointer(&shown->run, rbp_run_unref);
  *shown = now;
  for (RbpPane pane = RBP_PANE_MASTER; pane <= RBP_PANE_TREE; pane++) {
    if (has_moved && pane < RBP_PANES)
      show_pane(self, pane);
    rbp_style_set_class(GTK_WIDGET(rbp_pane_grid_pane(self->grid, pane)), "outdated",
                        run && run != rbp_explorer_run(self->explorer));
  }
  if (rbp_pane_grid_large(self->grid) == RBP_PANE_TREE && (has_grown || has_moved))
    show_tree(self, has_grown);
}

static void refresh(RbpRunPanes *self) {
  if (!self->explorer || !rbp_document_mask(document_of(self)))
    return;
  RbpPlaybackPosition position;
  RbpRun *run = rbp_explorer_charted_run(self->explorer, &position);
  self->has_watched |= rbp_explorer_is_watched(self->explorer);
  rbp_pane_grid_set_collapsed(self->grid, !self->may_expand || !self->has_watched ||
                                              self->tool == RBP_TOOL_BLANKET ||
                                              rbp_explorer_tiling(self->explorer));
  if (rbp_pane_grid_large(self->grid) == RBP_PANE_TREE && run && !rbp_run_node(run, 0, &(RbpNode){0}))
    rbp_pane_grid_set_large(self->grid, RBP_PANE_BLANKET);
  show_blanket(self, run, position);
  if (rbp_pane_grid_is_collapsed(self->grid))
    self->shown.is_valid = FALSE;
  else
    show_other_panes(self, run, position);
  rbp_inspector_refresh(self->inspector);
  g_signal_emit(self, refreshed_signal, 0);
}

static void on_tools_changed(RbpRunPanes *self) {
  RbpTool tool = rbp_tools_tool(self->tools);
  if (tool != self->tool && tool != RBP_TOOL_PAN)
    rbp_pane_grid_set_large(self->grid, RBP_PANE_BLANKET);
  gboolean begins_pinning = tool == RBP_TOOL_PIN && self->tool != tool;
  self->tool = tool;
  if (begins_pinning) /* it is the final blanket that gets pinned */
    rbp_playback_seek(rbp_explorer_playback(self->explorer), G_MAXINT);
  refresh(self);
}

static void on_document_changed(RbpRunPanes *self) {
  if (rbp_document_change(document_of(self)) != RBP_CHANGE_OPENED)
    return;
  self->has_watched = FALSE;
  rbp_camera_fit(rbp_pane_grid_camera(self->grid));
  refresh(self);
}

static void on_grid_changed(RbpRunPanes *self) {
  RbpViewport view =
      rbp_camera_view(rbp_pane_grid_large_camera(self->grid), rbp_pane_grid_large_picture(self->grid));
  g_autofree char *percent = g_strdup_printf(_("%.0f%%"), 100 * view.scale);
  rbp_set_text(self->zoom, percent);
  g_signal_emit(self, refreshed_signal, 0);
}

static void on_round_picked(RbpRunPanes *self, int round) {
  rbp_playback_seek(rbp_explorer_playback(self->explorer), round);
}

static void dispose(GObject *object) {
  RbpRunPanes *self = RBP_RUN_PANES(object);
  g_clear_object(&self->inspector);
  g_clear_object(&self->tools);
  g_clear_object(&self->explorer);
  g_clear_object(&self->photo);
  g_clear_pointer(&self->shown.run, rbp_run_unref);
  G_OBJECT_CLASS(rbp_run_panes_parent_class)->dispose(object);
}

static void rbp_run_panes_class_init(RbpRunPanesClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  refreshed_signal =
      g_signal_new("refreshed", RBP_TYPE_RUN_PANES, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_type_ensure(RBP_TYPE_PANE_GRID);
  gtk_widget_class_set_template_from_resource(widget_class, RBP_RESOURCES "/run-panes.ui");
  gtk_widget_class_bind_template_child(widget_class, RbpRunPanes, grid);
  gtk_widget_class_bind_template_child(widget_class, RbpRunPanes, bar);
  gtk_widget_class_bind_template_child(widget_class, RbpRunPanes, opacity_scale);
  gtk_widget_class_bind_template_child(widget_class, RbpRunPanes, opacity);
  gtk_widget_class_bind_template_child(widget_class, RbpRunPanes, zoom);
  gtk_widget_class_bind_template_callback(widget_class, refresh);
  gtk_widget_class_bind_template_callback(widget_class, on_grid_changed);
}

static void rbp_run_panes_init(RbpRunPanes *self) {
  self->layers = RBP_LAYER_AUTOMATIC;
  self->may_expand = TRUE;
  gtk_widget_init_template(GTK_WIDGET(self));
  g_signal_connect_swapped(rbp_pane_grid_tree(self->grid), "picked", G_CALLBACK(on_round_picked), self);
}

void rbp_run_panes_bind(RbpRunPanes *self, RbpExplorer *explorer, RbpTools *tools) {
  self->explorer = g_object_ref(explorer);
  self->tools = g_object_ref(tools);
  self->inspector = rbp_inspector_new(self->grid, tools);
  rbp_observable_watch(explorer, G_CALLBACK(refresh), self);
  rbp_observable_watch(tools, G_CALLBACK(on_tools_changed), self);
  rbp_observable_watch(document_of(self), G_CALLBACK(on_document_changed), self);
}

RbpPaneGrid *rbp_run_panes_grid(RbpRunPanes *self) {
  return self->grid;
}

RbpInspector *rbp_run_panes_inspector(RbpRunPanes *self) {
  return self->inspector;
}

const RbpScene *rbp_run_panes_scene(RbpRunPanes *self) {
  RbpPane large = rbp_pane_grid_large(self->grid);
  return rbp_canvas_scene(
      rbp_pane_grid_canvas(self->grid, large == RBP_PANE_TREE ? RBP_PANE_BLANKET : large));
}

RbpLayers rbp_run_panes_layers(RbpRunPanes *self) {
  return self->layers;
}

void rbp_run_panes_set_layers(RbpRunPanes *self, RbpLayers layers) {
  self->layers = layers;
  rbp_pane_grid_set_large(self->grid, RBP_PANE_BLANKET);
  refresh(self);
}

void rbp_run_panes_toggle_layer(RbpRunPanes *self, RbpLayers layer) {
  const RbpScene *scene = rbp_canvas_scene(rbp_pane_grid_canvas(self->grid, RBP_PANE_BLANKET));
  if (self->layers & RBP_LAYER_AUTOMATIC)
    rbp_run_panes_set_layers(self, ((scene ? scene->layers : 0) ^ layer) & ~RBP_LAYER_AUTOMATIC);
  else
    rbp_run_panes_set_layers(self, layer == RBP_LAYER_AUTOMATIC ? layer : self->layers ^ layer);
}

gboolean rbp_run_panes_may_expand(RbpRunPanes *self) {
  return self->may_expand;
}

void rbp_run_panes_set_may_expand(RbpRunPanes *self, gboolean may_expand) {
  self->may_expand = may_expand;
  refresh(self);
}

void rbp_run_panes_enlarge(RbpRunPanes *self, RbpPane pane) {
  self->has_watched = TRUE;
  rbp_run_panes_set_may_expand(self, TRUE);
  rbp_pane_grid_set_large(self->grid, pane);
  self->shown.is_valid = FALSE;
  refresh(self);
}

void rbp_run_panes_set_photo(RbpRunPanes *self, RbpPhotoLayer *photo) {
  g_set_object(&self->photo, photo);
  rbp_observable_watch(photo, G_CALLBACK(refresh), self);
}

void rbp_run_panes_set_presenting(RbpRunPanes *self, gboolean is_presenting) {
  gtk_widget_set_visible(self->bar, !is_presenting);
  self->shown.is_valid = FALSE;
  refresh(self);
}
