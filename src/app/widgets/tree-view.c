#include "widgets/tree-view.h"

#include "render/tree.h"
#include "widgets/style.h"

#include <glib/gi18n.h>

/* A tree that fits only below the scale MIN_FIT is shown in part, at READABLE_SCALE. */
#define MIN_FIT 0.66
#define READABLE_SCALE 0.9
#define MAX_FIT 1.5
#define CLICK_SLOP 4

struct _RbpTreeView {
  GtkDrawingArea parent_instance;
  RbpTree *tree;
  RbpCamera *camera;
  int round, node;
  gboolean is_moved_by_user;
};

G_DEFINE_FINAL_TYPE(RbpTreeView, rbp_tree_view, GTK_TYPE_DRAWING_AREA)

static guint picked_signal;

static int count_nodes(const RbpTreeView *self) {
  return self->tree ? (int)self->tree->nodes->len : 0;
}

static const RbpNode *node_at(const RbpTreeView *self, int index) {
  return &g_array_index(self->tree->nodes, RbpNode, index);
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer unused) {
  RbpTreeView *self = RBP_TREE_VIEW(area);
  RbpTheme theme = rbp_style_theme(GTK_WIDGET(self));
  if (count_nodes(self) > 0)
    rbp_tree_paint(cr, self->tree, self->round, rbp_camera_view(self->camera, GTK_WIDGET(self)),
                   (RbpBox){0, 0, width, height}, &theme);
}

static int node_under(RbpTreeView *self, double x, double y) {
  RbpViewport view = rbp_camera_view(self->camera, GTK_WIDGET(self));
  int node =
      self->tree ? rbp_tree_node_at(self->tree, (x - view.x) / view.scale, (y - view.y) / view.scale) : -1;
  return node >= 0 && rbp_tree_has_node(self->tree, node, self->round) ? node : -1;
}

static void pick(RbpTreeView *self, int node) {
  if (node >= 0)
    g_signal_emit(self, picked_signal, 0, rbp_tree_round_of(self->tree, node), node);
}

static void on_drag_end(GtkGestureDrag *gesture, double dx, double dy, RbpTreeView *self) {
  double x = 0, y = 0;
  gtk_gesture_drag_get_start_point(gesture, &x, &y);
  if (dx * dx + dy * dy < CLICK_SLOP * CLICK_SLOP)
    pick(self, node_under(self, x, y));
}

/* The first node after @after that has @parent and rounds of its own, or -1. */
static int child_of(const RbpTreeView *self, int parent, int after) {
  for (int i = after + 1; i < count_nodes(self); i++)
    if (node_at(self, i)->parent == parent && i != self->node && node_at(self, i)->first_round > 0)
      return i;
  return -1;
}

/* The next leaf of a proof in the direction of @step, or -1. */
static int leaf_beside(const RbpTreeView *self, int step) {
  for (int i = self->node + step; i >= 0 && i < count_nodes(self); i += step)
    if (node_at(self, i)->first_round > 0)
      return i;
  return -1;
}

static gboolean on_key(RbpTreeView *self, guint key) {
  if (self->node >= count_nodes(self))
    return FALSE;
  int parent = node_at(self, self->node)->parent;
  if (self->tree->is_proof && (key == GDK_KEY_Left || key == GDK_KEY_Right))
    pick(self, leaf_beside(self, key == GDK_KEY_Left ? -1 : 1));
  else if (key == GDK_KEY_Up)
    pick(self, parent);
  else if (key == GDK_KEY_Down)
    pick(self, child_of(self, self->node, self->node));
  else if (key == GDK_KEY_Left || key == GDK_KEY_Right)
    pick(self, child_of(self, parent, parent));
  else
    return FALSE;
  return TRUE;
}

static gboolean query_tooltip(GtkWidget *widget, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip) {
  RbpTreeView *self = RBP_TREE_VIEW(widget);
  int node = node_under(self, x, y);
  g_autofree char *text = node >= 0 ? rbp_tree_describe(self->tree, node, self->round) : NULL;
  gtk_tooltip_set_text(tooltip, text ? text : _("Drag to pan; Ctrl+wheel zooms"));
  return TRUE;
}

/* Where to centre a view that reaches @half to either side: as near to @wanted as possible without showing
 * space beyond the tree, which spans 0 to @length. */
static double middle_near(double wanted, double half, double length) {
  return length <= 2 * half ? length / 2 : CLAMP(wanted, half, length - half);
}

static void reveal_node(RbpTreeView *self) {
  if (self->node < count_nodes(self) && gtk_widget_get_width(GTK_WIDGET(self)) > 0)
    rbp_camera_reveal(self->camera, GTK_WIDGET(self), rbp_box_inset(self->tree->boxes[self->node], -4));
}

/* Shows the whole tree if it can be read like that, and else the part around the current node. */
static void frame_tree(RbpTreeView *self) {
  GtkWidget *widget = GTK_WIDGET(self);
  if (self->node >= count_nodes(self) || gtk_widget_get_width(widget) == 0)
    return;
  RbpBox box = self->tree->boxes[self->node];
  double half_width = gtk_widget_get_width(widget) / READABLE_SCALE / 2 - 4,
         half_height = gtk_widget_get_height(widget) / READABLE_SCALE / 2 - 4;
  rbp_camera_fit(self->camera);
  if (rbp_camera_view(self->camera, widget).scale < MIN_FIT)
    rbp_camera_look_at(self->camera, READABLE_SCALE,
                       middle_near(box.x + box.width / 2, half_width, self->tree->width),
                       middle_near(box.y + box.height / 2, half_height, self->tree->height));
  self->is_moved_by_user = FALSE;
}

static void on_camera_changed(RbpTreeView *self) {
  self->is_moved_by_user = TRUE;
}

/* Once the user has zoomed or panned, the view moves only as far as it must. */
static void follow_node(RbpTreeView *self) {
  (self->is_moved_by_user ? reveal_node : frame_tree)(self);
}

static void finalize(GObject *object) {
  g_clear_pointer(&RBP_TREE_VIEW(object)->tree, rbp_tree_free);
  g_clear_object(&RBP_TREE_VIEW(object)->camera);
  G_OBJECT_CLASS(rbp_tree_view_parent_class)->finalize(object);
}

static void rbp_tree_view_class_init(RbpTreeViewClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
  GTK_WIDGET_CLASS(class)->query_tooltip = query_tooltip;
  gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "searchtree");
  gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
  picked_signal = g_signal_new("picked", RBP_TYPE_TREE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 2, G_TYPE_INT, G_TYPE_INT);
}

static void rbp_tree_view_init(RbpTreeView *self) {
  GtkWidget *widget = GTK_WIDGET(self);
  self->camera = rbp_camera_new(MAX_FIT);
  g_signal_connect(rbp_camera_attach(self->camera, widget), "drag-end", G_CALLBACK(on_drag_end), self);
  rbp_add_controller(self, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(on_key), self);
  g_signal_connect(self, "resize", G_CALLBACK(follow_node), NULL);
  rbp_observable_watch(self->camera, G_CALLBACK(on_camera_changed), self);
  gtk_widget_set_has_tooltip(widget, TRUE);
  gtk_widget_set_focusable(widget, TRUE);
  gtk_widget_set_size_request(widget, 120, 80);
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL, NULL);
  rbp_name_widget(self, _("Search tree"));
}

void rbp_tree_view_show(RbpTreeView *self, RbpRun *run) {
  int before = count_nodes(self);
  g_clear_pointer(&self->tree, rbp_tree_free);
  self->tree = run ? rbp_tree_new(run) : NULL;
  if (self->tree)
    rbp_camera_set_picture(self->camera, self->tree->width, self->tree->height);
  if (count_nodes(self) < before || before == 0)
    self->is_moved_by_user = FALSE;
  if (count_nodes(self) != before && !self->is_moved_by_user)
    frame_tree(self);
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

void rbp_tree_view_set_round(RbpTreeView *self, int round, int node) {
  gboolean has_moved = node != self->node;
  self->round = round;
  self->node = node;
  if (has_moved)
    follow_node(self);
  g_autofree char *description =
      node < count_nodes(self) ? rbp_tree_describe(self->tree, node, self->round) : NULL;
  rbp_describe_widget(self, description ? description : "");
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

RbpCamera *rbp_tree_view_camera(RbpTreeView *self) {
  return self->camera;
}
