#include "views/watch/pane-grid.h"

#include "render/columns.h"
#include "widgets/style.h"

#include <glib/gi18n.h>
#include <math.h>

#define MIN_WIDTH 320
#define MIN_HEIGHT 240
#define DECORATION_HEIGHT 50 /* about what a pane's header and legend take of its height */
#define TREE_SHARE 0.73      /* of the height, when the tree is large */

struct _RbpPaneGrid {
  GtkWidget parent_instance;
  RbpPaneView *panes[RBP_PANES + 1];
  GtkWidget *pictures[RBP_PANES + 1]; /* what the panes hold: three canvases and the tree */
  RbpRect part;
  RbpCamera *camera;
  RbpPane large;
  gboolean is_collapsed;
  guint idle;
};

G_DEFINE_FINAL_TYPE(RbpPaneGrid, rbp_pane_grid, GTK_TYPE_WIDGET)

static guint changed_signal;

static void measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum, int *natural,
                    int *minimum_baseline, int *natural_baseline) {
  *minimum = *natural = orientation == GTK_ORIENTATION_HORIZONTAL ? MIN_WIDTH : MIN_HEIGHT;
}

/* A tree is wide, so the canvases go in a strip below it. */
static void arrange_around_tree(RbpBox area, RbpBox *boxes) {
  boxes[0] = (RbpBox){0, 0, area.width, round(TREE_SHARE * area.height)};
  for (int i = 0; i < RBP_PANES; i++) {
    double left = round(i * area.width / RBP_PANES), right = round((i + 1) * area.width / RBP_PANES);
    boxes[1 + i] = (RbpBox){left, boxes[0].height, right - left, area.height - boxes[0].height};
  }
}

static void size_allocate(GtkWidget *widget, int width, int height, int baseline) {
  RbpPaneGrid *self = RBP_PANE_GRID(widget);
  RbpBox area = {0, 0, width, height}, boxes[1 + RBP_PANES] = {area};
  if (self->large == RBP_PANE_TREE)
    arrange_around_tree(area, boxes);
  else if (!rbp_rect_is_empty(self->part) && !self->is_collapsed)
    rbp_panes_arrange(area, self->part, RBP_PANES - 1, DECORATION_HEIGHT * rbp_style_theme(widget).zoom,
                      boxes);
  for (RbpPane pane = 0, small = 1; pane <= RBP_PANE_TREE; pane++)
    if (gtk_widget_get_visible(GTK_WIDGET(self->panes[pane]))) {
      RbpBox box = boxes[pane == self->large ? 0 : small++];
      /* A gap of one pixel shows the grid's background as a line between the panes. */
      rbp_place(GTK_WIDGET(self->panes[pane]), (RbpBox){box.x + (box.x > 0), box.y + (box.y > 0),
                                                        box.width - (box.x > 0), box.height - (box.y > 0)});
    }
}

/* A canvas's view and its bounds, both in the grid's coordinates. */
static RbpViewport locate(RbpPaneGrid *self, RbpPane pane, graphene_rect_t *bounds) {
  RbpViewport view = rbp_canvas_view(rbp_pane_grid_canvas(self, pane));
  if (!gtk_widget_compute_bounds(self->pictures[pane], GTK_WIDGET(self), bounds))
    graphene_rect_init(bounds, 0, 0, 0, 0);
  return (RbpViewport){view.scale, view.x + bounds->origin.x, view.y + bounds->origin.y};
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
  RbpPaneGrid *self = RBP_PANE_GRID(widget);
  const RbpScene *prices = rbp_canvas_scene(rbp_pane_grid_canvas(self, RBP_PANE_PRICES));
  GTK_WIDGET_CLASS(rbp_pane_grid_parent_class)->snapshot(widget, snapshot);
  if (self->is_collapsed || !prices || !prices->is_arriving || prices->progress >= 1)
    return;
  graphene_rect_t start, end;
  RbpViewport from = locate(self, RBP_PANE_PRICES, &start), to = locate(self, RBP_PANE_MASTER, &end);
  RbpTheme theme = rbp_style_theme(widget);
  graphene_rect_union(&start, &end, &start);
  cairo_t *cr = gtk_snapshot_append_cairo(snapshot, &start);
  cairo_rectangle(cr, start.origin.x, start.origin.y, start.size.width, start.size.height);
  cairo_clip(cr);
  rbp_columns_paint_flight(cr, prices->picture->added, from, to, prices->progress, &theme);
  cairo_destroy(cr);
}

static gboolean emit_changed(gpointer data) {
  RBP_PANE_GRID(data)->idle = 0;
  g_signal_emit(data, changed_signal, 0);
  return G_SOURCE_REMOVE;
}

/* The zoom also changes during size allocation, when listeners must not change widgets, so the signal
 * waits. */
static void queue_changed(RbpPaneGrid *self) {
  if (!self->idle)
    self->idle = g_idle_add_full(G_PRIORITY_HIGH_IDLE, emit_changed, self, NULL);
}

static void rearrange(RbpPaneGrid *self) {
  for (RbpPane pane = 0; pane <= RBP_PANE_TREE; pane++) {
    gtk_widget_set_visible(GTK_WIDGET(self->panes[pane]),
                           pane == self->large || (!self->is_collapsed && pane != RBP_PANE_TREE));
    rbp_pane_view_set_small(self->panes[pane], pane != self->large);
  }
  rbp_camera_set_reference(self->camera,
                           self->pictures[self->large == RBP_PANE_TREE ? RBP_PANE_BLANKET : self->large]);
  gtk_widget_queue_allocate(GTK_WIDGET(self));
  queue_changed(self);
}

static void on_chosen(RbpPaneGrid *self, RbpPaneView *view) {
  for (RbpPane pane = 0; pane < RBP_PANES; pane++)
    if (self->panes[pane] == view)
      rbp_pane_grid_set_large(self, pane);
}

static void dispose(GObject *object) {
  g_clear_handle_id(&RBP_PANE_GRID(object)->idle, g_source_remove);
  g_clear_object(&RBP_PANE_GRID(object)->camera);
  rbp_unparent_children(GTK_WIDGET(object));
  G_OBJECT_CLASS(rbp_pane_grid_parent_class)->dispose(object);
}

static void rbp_pane_grid_class_init(RbpPaneGridClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  widget_class->measure = measure;
  widget_class->size_allocate = size_allocate;
  widget_class->snapshot = snapshot;
  gtk_widget_class_set_css_name(widget_class, "panegrid");
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
  changed_signal =
      g_signal_new("changed", RBP_TYPE_PANE_GRID, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void rbp_pane_grid_init(RbpPaneGrid *self) {
  static const char *const names[] = {N_("Mask canvas"), N_("Master pane"), N_("Prices pane"),
                                      N_("Search tree")};
  self->camera = rbp_camera_new(RBP_CANVAS_MAX_FIT);
  for (RbpPane pane = 0; pane <= RBP_PANE_TREE; pane++) {
    GtkWidget *picture = g_object_new(pane == RBP_PANE_TREE ? RBP_TYPE_TREE_VIEW : RBP_TYPE_CANVAS, NULL);
    self->pictures[pane] = picture;
    self->panes[pane] = rbp_pane_view_new(picture);
    rbp_name_widget(picture, _(names[pane]));
    gtk_widget_set_parent(GTK_WIDGET(self->panes[pane]), GTK_WIDGET(self));
    g_signal_connect_swapped(self->panes[pane], "chosen", G_CALLBACK(on_chosen), self);
    g_signal_connect_swapped(picture, "resize", G_CALLBACK(queue_changed), self);
  }
  rbp_observable_watch(self->camera, G_CALLBACK(queue_changed), self);
  rbp_observable_watch(rbp_tree_view_camera(rbp_pane_grid_tree(self)), G_CALLBACK(queue_changed), self);
  rearrange(self);
}

RbpPaneView *rbp_pane_grid_pane(RbpPaneGrid *self, RbpPane pane) {
  return self->panes[pane];
}

RbpCanvas *rbp_pane_grid_canvas(RbpPaneGrid *self, RbpPane pane) {
  return RBP_CANVAS(self->pictures[pane]);
}

RbpTreeView *rbp_pane_grid_tree(RbpPaneGrid *self) {
  return RBP_TREE_VIEW(self->pictures[RBP_PANE_TREE]);
}

RbpCamera *rbp_pane_grid_camera(RbpPaneGrid *self) {
  return self->camera;
}

RbpPane rbp_pane_grid_large(RbpPaneGrid *self) {
  return self->large;
}

void rbp_pane_grid_set_large(RbpPaneGrid *self, RbpPane pane) {
  if (self->is_collapsed || pane == self->large)
    return;
  self->large = pane;
  rearrange(self);
  gtk_widget_grab_focus(self->pictures[pane]);
}

gboolean rbp_pane_grid_is_collapsed(RbpPaneGrid *self) {
  return self->is_collapsed;
}

void rbp_pane_grid_set_collapsed(RbpPaneGrid *self, gboolean is_collapsed) {
  if (is_collapsed == self->is_collapsed)
    return;
  if (is_collapsed)
    rbp_pane_grid_set_large(self, RBP_PANE_BLANKET);
  self->is_collapsed = is_collapsed;
  rearrange(self);
}

void rbp_pane_grid_set_part(RbpPaneGrid *self, RbpRect part) {
  if (rbp_rect_equal(part, self->part))
    return;
  self->part = part;
  rbp_camera_set_part(self->camera, part);
  gtk_widget_queue_allocate(GTK_WIDGET(self));
}

RbpCamera *rbp_pane_grid_large_camera(RbpPaneGrid *self) {
  return self->large == RBP_PANE_TREE ? rbp_tree_view_camera(rbp_pane_grid_tree(self)) : self->camera;
}

GtkWidget *rbp_pane_grid_large_picture(RbpPaneGrid *self) {
  return self->pictures[self->large];
}
