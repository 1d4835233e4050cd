#include "views/watch/run-panes.h"

#include "explain/column-table.h"
#include "widgets/style.h"

#include <glib/gi18n.h>

#define TRANSITION_SHARE 0.85   /* of a step of the playback */
#define NEW_COLUMNS_SECONDS 0.9 /* for new columns to reach the master, when the user steps */
#define SIDE_PER_MARGIN 40      /* the margin around the shape is its longer side divided by this */

/* What the master, prices and tree panes last showed. */
typedef struct {
  RbpRun *run;
  RbpPlaybackPosition position;
  int rounds, pending;
  RbpTrust trust;
  gboolean is_finished, is_valid;
} Shown;

struct _RbpRunPanes {
  AdwBin parent_instance;
  RbpPaneGrid *grid;
  GtkLabel *zoom;

  RbpWorkspace *workspace;
  RbpExplorer *explorer; /* the workspace's */
  RbpInspector *inspector;
  RbpLayers layers;
  gboolean is_expanded, shows_final, shows_loose;
  RbpProblem *bounded; /* the problem that shape_bounds was found for */
  RbpRect shape_bounds;
  Shown shown;
};

G_DEFINE_FINAL_TYPE(RbpRunPanes, rbp_run_panes, ADW_TYPE_BIN)

static guint refreshed_signal;

static double transition_seconds(RbpRunPanes *self) {
  RbpPlayback *playback = rbp_explorer_playback(self->explorer);
  return rbp_playback_is_playing(playback) ? TRANSITION_SHARE * rbp_playback_step_seconds(playback)
                                           : RBP_TRANSITION_SECONDS;
}

/* The shape with a margin, and whatever the rules put outside it: pins, and rectangles of the result. */
static RbpRect part_to_show(RbpRunPanes *self) {
  const RbpProblem *problem = rbp_explorer_problem(self->explorer);
  const RbpMask *required = problem->zones[RBP_ZONE_MUST_COVER];
  const RbpResult *result = rbp_explorer_result(self->explorer);
  if (problem != self->bounded) {
    if (self->bounded && (self->bounded->mask->width != problem->mask->width ||
                          self->bounded->mask->height != problem->mask->height))
      rbp_camera_fit(rbp_pane_grid_camera(self->grid));
    g_clear_pointer(&self->bounded, rbp_problem_unref);
    self->bounded = rbp_problem_ref(problem);
    self->shape_bounds =
        rbp_rect_hull(rbp_mask_bounds(problem->mask), required ? rbp_mask_bounds(required) : (RbpRect){0});
  }
  RbpRect part = self->shape_bounds;
  if (rbp_rect_is_empty(part))
    return rbp_mask_frame(problem->mask);
  for (int i = 0; i < problem->pin_count; i++)
    part = rbp_rect_hull(part, problem->pins[i]);
  for (int i = 0; result && !rbp_result_is_tiling(result) && i < result->blanket->count; i++)
    part = rbp_rect_hull(part, result->blanket->rects[i]);
  int margin = 1 + MAX(rbp_rect_width(part), rbp_rect_height(part)) / SIDE_PER_MARGIN;
  return rbp_rect_intersect(
      (RbpRect){part.left - margin, part.top - margin, part.right + margin, part.bottom + margin},
      rbp_mask_frame(problem->mask));
}

static void add_to_blanket_scene(RbpRunPanes *self, RbpScene *scene, RbpRun *run,
                                 RbpPlaybackPosition position) {
  const RbpResult *result = run ? rbp_explorer_result(self->explorer) : NULL;
  rbp_scene_set_underlay(scene, rbp_photo_layer_underlay(self->workspace->photo));
  if (self->layers & RBP_LAYER_GHOST) {
    rbp_explorer_outline_previous(self->explorer, scene);
  } else if (self->shows_final && result && result->blanket->obeys &&
             rbp_pane_numbers(run, position).best != result->blanket) {
    rbp_scene_set_other(scene, result->blanket->rects, result->blanket->count, RBP_LAYER_GHOST);
    scene->other_label = _("Final blanket");
  }
}

static RbpScene *scene_new(RbpRunPanes *self, RbpPane pane) {
  RbpPlaybackPosition position;
  RbpRun *run = rbp_explorer_played_run(self->explorer, &position);
  RbpScene *scene = run ? rbp_pane_scene_new(run, position, pane, rbp_run_panes_layers(self))
                    : rbp_explorer_tiling(self->explorer)
                        ? rbp_explorer_scene(self->explorer, FALSE)
                        : rbp_scene_new(rbp_explorer_problem(self->explorer));
  if (pane == RBP_PANE_BLANKET)
    add_to_blanket_scene(self, scene, run, position);
  return scene;
}

static void show_pane(RbpRunPanes *self, RbpPane pane) {
  RbpPlayback *playback = rbp_explorer_playback(self->explorer);
  RbpScene *scene = scene_new(self, pane);
  g_autofree char *caption = self->shown.run ? rbp_pane_caption(self->shown.run, self->shown.position, pane,
                                                                rbp_run_panes_layers(self))
                             : rbp_explorer_tiling(self->explorer) ? NULL
                                                                   : g_strdup(_("none yet"));
  const char *title = rbp_pane_title(pane, scene);
  double seconds = transition_seconds(self);
  if (pane != RBP_PANE_BLANKET && !rbp_playback_is_playing(playback) &&
      scene->layers & (RBP_LAYER_ADDED | RBP_LAYER_ARRIVED))
    seconds = rbp_playback_is_following(playback) ? 0 : NEW_COLUMNS_SECONDS;
  rbp_canvas_show(rbp_pane_grid_canvas(self->grid, pane), scene, seconds);
  rbp_pane_view_set_header(rbp_pane_grid_pane(self->grid, pane), title, caption);
  if (pane != RBP_PANE_BLANKET && caption)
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

static gboolean awaits_weights(RbpRunPanes *self) {
  const RbpScene *scene = rbp_canvas_scene(rbp_pane_grid_canvas(self->grid, RBP_PANE_MASTER));
  return scene && scene->expected & RBP_LAYER_FRACTIONAL;
}

static void show_panes(RbpRunPanes *self, RbpRun *run, RbpPlaybackPosition position) {
  gboolean is_expanded = !rbp_pane_grid_is_collapsed(self->grid);
  Shown *shown = &self->shown, now = {run,
                                      position,
                                      run ? rbp_run_rounds(run) : 0,
                                      run ? rbp_run_pending_optima(run) : 0,
                                      run ? rbp_run_trust(run) : 0,
                                      run && rbp_run_result(run),
                                      is_expanded};
  gboolean is_other = !shown->is_valid || run != shown->run;
  gboolean has_grown = is_other || now.rounds != shown->rounds || now.is_finished != shown->is_finished ||
                       now.trust != shown->trust;
  gboolean has_moved =
      is_other || !run || position.round != shown->position.round || position.beat != shown->position.beat;
  gboolean has_optima = now.pending != shown->pending;
  if (run)
    rbp_run_ref(run);
  g_clear_pointer(&shown->run, rbp_run_unref);
  *shown = now;
  for (RbpPane pane = 0; pane < RBP_PANES; pane++)
    if (pane == RBP_PANE_BLANKET ||
        (is_expanded && (has_moved || (pane == RBP_PANE_MASTER && has_optima && awaits_weights(self)))))
      show_pane(self, pane);
  if (rbp_pane_grid_large(self->grid) == RBP_PANE_TREE && (has_grown || has_moved))
    show_tree(self, has_grown);
}

void rbp_run_panes_refresh(RbpRunPanes *self) {
  if (!self->workspace || rbp_explorer_showing(self->explorer) != RBP_SHOWING_ROUNDS)
    return;
  RbpPlaybackPosition position;
  RbpRun *run = rbp_explorer_played_run(self->explorer, &position);
  rbp_pane_grid_set_collapsed(self->grid, !self->is_expanded || rbp_explorer_tiling(self->explorer));
  if (rbp_pane_grid_large(self->grid) == RBP_PANE_TREE && run && !rbp_run_node(run, 0, &(RbpNode){0}))
    rbp_pane_grid_set_large(self->grid, RBP_PANE_BLANKET);
  rbp_pane_grid_set_part(self->grid, part_to_show(self));
  show_panes(self, run, position);
  rbp_inspector_refresh(self->inspector);
  g_signal_emit(self, refreshed_signal, 0);
}

static void on_document_changed(RbpRunPanes *self) {
  if (self->workspace && rbp_document_change(self->workspace->document) == RBP_CHANGE_OPENED)
    rbp_camera_fit(rbp_pane_grid_camera(self->grid));
}

static void on_grid_changed(RbpRunPanes *self) {
  if (!self->workspace)
    return;
  rbp_camera_show_scale(rbp_pane_grid_large_camera(self->grid), rbp_pane_grid_large_picture(self->grid),
                        self->zoom);
  g_signal_emit(self, refreshed_signal, 0);
}

static void on_round_picked(RbpRunPanes *self, int round) {
  rbp_playback_seek(rbp_explorer_playback(self->explorer), round);
}

static void dispose(GObject *object) {
  RbpRunPanes *self = RBP_RUN_PANES(object);
  g_clear_object(&self->inspector);
  g_clear_object(&self->workspace);
  g_clear_pointer(&self->bounded, rbp_problem_unref);
  g_clear_pointer(&self->shown.run, rbp_run_unref);
  G_OBJECT_CLASS(rbp_run_panes_parent_class)->dispose(object);
}

static void rbp_run_panes_class_init(RbpRunPanesClass *class) {
  G_OBJECT_CLASS(class)->dispose = dispose;
  gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_GROUP);
  refreshed_signal =
      g_signal_new("refreshed", RBP_TYPE_RUN_PANES, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void rbp_run_panes_init(RbpRunPanes *self) {
  self->layers = RBP_LAYER_AUTOMATIC;
  self->is_expanded = TRUE;
  self->grid = g_object_new(RBP_TYPE_PANE_GRID, NULL);
  adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->grid));
  g_signal_connect_swapped(self->grid, "changed", G_CALLBACK(on_grid_changed), self);
  g_signal_connect_swapped(rbp_pane_grid_tree(self->grid), "picked", G_CALLBACK(on_round_picked), self);
}

void rbp_run_panes_bind(RbpRunPanes *self, RbpWorkspace *workspace, GtkLabel *readout, GtkWidget *idle,
                        GtkLabel *zoom) {
  self->workspace = g_object_ref(workspace);
  self->explorer = workspace->explorer;
  self->zoom = zoom;
  self->inspector = rbp_inspector_new(self->grid, readout, idle);
  rbp_observable_watch(workspace->document, G_CALLBACK(on_document_changed), self);
}

RbpPaneGrid *rbp_run_panes_grid(RbpRunPanes *self) {
  return self->grid;
}

RbpInspector *rbp_run_panes_inspector(RbpRunPanes *self) {
  return self->inspector;
}

RbpScene *rbp_run_panes_scene(RbpRunPanes *self) {
  RbpPane large =
      rbp_pane_grid_large(self->grid) == RBP_PANE_TREE ? RBP_PANE_BLANKET : rbp_pane_grid_large(self->grid);
  return rbp_canvas_colour_like(rbp_pane_grid_canvas(self->grid, large), scene_new(self, large));
}

RbpLayers rbp_run_panes_layers(RbpRunPanes *self) {
  return self->layers | (self->shows_loose ? RBP_LAYER_LOOSE : 0);
}

void rbp_run_panes_toggle_layer(RbpRunPanes *self, RbpLayers layer) {
  const RbpScene *scene = rbp_canvas_scene(rbp_pane_grid_canvas(self->grid, RBP_PANE_BLANKET));
  RbpLayers shown = scene ? scene->layers & ~RBP_LAYER_GHOST : 0;
  if (self->layers & RBP_LAYER_AUTOMATIC)
    self->layers = (shown ^ layer) & ~RBP_LAYER_AUTOMATIC;
  else
    self->layers = layer == RBP_LAYER_AUTOMATIC ? layer : self->layers ^ layer;
  rbp_pane_grid_set_large(self->grid, RBP_PANE_BLANKET);
  rbp_run_panes_refresh(self);
}

void rbp_run_panes_set_shows_final(RbpRunPanes *self, gboolean shows_final) {
  self->shows_final = shows_final;
  rbp_run_panes_refresh(self);
}

void rbp_run_panes_set_shows_loose(RbpRunPanes *self, gboolean shows_loose) {
  self->shows_loose = shows_loose;
  self->shown.is_valid = FALSE;
  rbp_observable_emit(self->workspace);
}

void rbp_run_panes_set_expanded(RbpRunPanes *self, gboolean is_expanded) {
  self->is_expanded = is_expanded;
  rbp_run_panes_refresh(self);
}

void rbp_run_panes_enlarge(RbpRunPanes *self, RbpPane pane) {
  rbp_pane_grid_set_large(self->grid, pane);
  self->shown.is_valid = FALSE;
  rbp_run_panes_refresh(self);
}
