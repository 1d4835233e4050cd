#include "widgets/pricing-picture.h"

#include "render/pricing-step.h"
#include "teach/pricing/words.h"
#include "widgets/style.h"

#include <glib/gi18n.h>

struct _RbpPricingPicture {
  GtkDrawingArea parent_instance;
  RbpPricingPlayer *player;
  int anchor;      /* the row where the drag began */
  RbpRect dragged; /* in pixels; empty unless rows are being chosen */
};

G_DEFINE_FINAL_TYPE(RbpPricingPicture, rbp_pricing_picture, GTK_TYPE_DRAWING_AREA)

/* NULL unless a sweep is shown. */
static const RbpPricingSteps *sweep_of(RbpPricingPicture *self) {
  const RbpPricingSteps *steps = rbp_pricing_player_steps(self->player);
  return steps && steps->kind == RBP_PRICING_SWEEP ? steps : NULL;
}

static RbpViewport view_of(RbpPricingPicture *self) {
  RbpTheme theme = rbp_style_theme(GTK_WIDGET(self));
  return rbp_pricing_step_view(rbp_pricing_player_steps(self->player), rbp_widget_box(self), &theme);
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer unused) {
  RbpPricingPicture *self = RBP_PRICING_PICTURE(area);
  const RbpPricingSteps *steps = rbp_pricing_player_steps(self->player);
  RbpTheme theme = rbp_style_theme(GTK_WIDGET(self));
  rbp_draw_fill(cr, rbp_widget_box(self), theme.paper, 1);
  if (!steps)
    return;
  rbp_pricing_step_paint(cr, steps, rbp_pricing_player_index(self->player), rbp_widget_box(self), &theme);
  if (!rbp_rect_is_empty(self->dragged))
    rbp_draw_outline(cr, rbp_viewport_box(view_of(self), self->dragged), theme.bound, 3 * theme.zoom, 0);
}

static void drag_to(RbpPricingPicture *self, double y) {
  const RbpGrid *grid = sweep_of(self)->grid;
  RbpRect all = rbp_grid_to_pixels(grid, rbp_grid_frame(grid));
  int row = CLAMP(rbp_pixel_at(view_of(self), 0, y).y, all.top, all.bottom - 1);
  self->dragged = (RbpRect){all.left, MIN(row, self->anchor), all.right, MAX(row, self->anchor) + 1};
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_drag_begin(RbpPricingPicture *self, double x, double y) {
  gtk_widget_grab_focus(GTK_WIDGET(self));
  if (!sweep_of(self))
    return;
  const RbpGrid *grid = sweep_of(self)->grid;
  RbpPixel at = rbp_pixel_at(view_of(self), x, y);
  self->anchor = at.y;
  if (rbp_rect_holds(rbp_grid_to_pixels(grid, rbp_grid_frame(grid)), at.x, at.y))
    drag_to(self, y);
}

static void on_drag_update(GtkGestureDrag *gesture, double dx, double dy, RbpPricingPicture *self) {
  double y = 0;
  gtk_gesture_drag_get_start_point(gesture, NULL, &y);
  if (sweep_of(self) && !rbp_rect_is_empty(self->dragged))
    drag_to(self, y + dy);
}

static void on_drag_end(RbpPricingPicture *self) {
  if (!rbp_rect_is_empty(self->dragged))
    rbp_pricing_player_choose_band(self->player, self->dragged);
  self->dragged = (RbpRect){0};
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static gboolean on_key(RbpPricingPicture *self, guint key, guint code, GdkModifierType state) {
  int dx = (key == GDK_KEY_Right) - (key == GDK_KEY_Left), dy = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);
  RbpPlayback *playback = rbp_pricing_player_playback(self->player);
  if (state & (GDK_CONTROL_MASK | GDK_ALT_MASK) || !(dx || (dy && sweep_of(self))))
    return FALSE;
  if (dx) {
    rbp_playback_seek(playback, rbp_playback_round(playback) + dx);
    return TRUE;
  }
  const RbpPricingSteps *steps = sweep_of(self);
  RbpRect band = state & GDK_SHIFT_MASK ? rbp_rect_grown(steps->band, RBP_BOTTOM, dy)
                                        : rbp_rect_moved(steps->band, 0, dy);
  if (!rbp_rect_is_empty(band) && rbp_rect_contains(rbp_grid_frame(steps->grid), band))
    rbp_pricing_player_choose_band(self->player, rbp_grid_to_pixels(steps->grid, band));
  return TRUE;
}

static void on_player_changed(RbpPricingPicture *self) {
  const RbpPricingSteps *steps = rbp_pricing_player_steps(self->player);
  g_autofree char *tally =
      steps ? rbp_pricing_tally(steps, rbp_pricing_player_index(self->player)) : g_strdup("");
  rbp_describe_widget(self, tally);
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void finalize(GObject *object) {
  g_clear_object(&RBP_PRICING_PICTURE(object)->player);
  G_OBJECT_CLASS(rbp_pricing_picture_parent_class)->finalize(object);
}

static void rbp_pricing_picture_class_init(RbpPricingPictureClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
  gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "board");
  gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
}

static void rbp_pricing_picture_init(RbpPricingPicture *self) {
  GtkGesture *drag =
      rbp_add_controller(self, gtk_gesture_drag_new(), "drag-begin", G_CALLBACK(on_drag_begin), self);
  g_signal_connect(drag, "drag-update", G_CALLBACK(on_drag_update), self);
  g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_drag_end), self);
  rbp_add_controller(self, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(on_key), self);
  g_object_set(self, "focusable", TRUE, "hexpand", TRUE, "vexpand", TRUE, NULL);
  rbp_style_watch(G_CALLBACK(gtk_widget_queue_draw), self);
  rbp_name_widget(self, _("The search"));
}

void rbp_pricing_picture_bind(RbpPricingPicture *self, RbpPricingPlayer *player) {
  self->player = g_object_ref(player);
  rbp_observable_watch(player, G_CALLBACK(on_player_changed), self);
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL, NULL);
}
