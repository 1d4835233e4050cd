#include "views/learn/board.h"

#include "render/board.h"
#include "widgets/style.h"

#include <glib/gi18n.h>

struct _RbpBoard {
  GtkDrawingArea parent_instance;
  RbpByHand *by_hand;
  RbpPosition *position; /* that the input belongs to */
  RbpMoveInput input;
  RbpRect dashed;
  GArray *lit;
};

G_DEFINE_FINAL_TYPE(RbpBoard, rbp_board, GTK_TYPE_DRAWING_AREA)

static guint input_changed_signal;

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer unused) {
  RbpBoard *self = RBP_BOARD(area);
  if (!self->position)
    return;
  RbpTheme theme = rbp_style_theme(GTK_WIDGET(self));
  RbpBoardMarks marks = {self->dashed, rbp_by_hand_hinted(self->by_hand), .lit = self->lit};
  RbpMove move = rbp_move_input_move(&self->input, self->position, rbp_by_hand_is_by_variable(self->by_hand));
  if (self->input.is_present)
    marks.cursor = rbp_rect_of_pixel(self->input.at.x, self->input.at.y);
  if (self->input.has_anchor) {
    marks.dragged = move.rect;
    marks.decision = move.decision;
  }
  rbp_board_paint(cr, self->position, &marks, rbp_widget_box(self), &theme);
}

static void emit_input_changed(RbpBoard *self) {
  gtk_widget_queue_draw(GTK_WIDGET(self));
  g_signal_emit(self, input_changed_signal, 0);
}

static void point(RbpBoard *self, double x, double y) {
  if (!self->position)
    return;
  RbpTheme theme = rbp_style_theme(GTK_WIDGET(self));
  RbpViewport view = rbp_board_view(self->position->mask, rbp_widget_box(self), &theme);
  RbpMoveInput before = self->input;
  rbp_move_input_point(&self->input, self->position->mask, rbp_pixel_at(view, x, y));
  if (before.is_present != self->input.is_present || before.at.x != self->input.at.x ||
      before.at.y != self->input.at.y)
    emit_input_changed(self);
}

static void press(RbpBoard *self) {
  rbp_move_input_press(&self->input);
  emit_input_changed(self);
}

static void release(RbpBoard *self) {
  RbpMove move;
  if (self->position &&
      rbp_move_input_release(&self->input, self->position, rbp_by_hand_is_by_variable(self->by_hand), &move))
    rbp_by_hand_play(self->by_hand, move);
  emit_input_changed(self);
}

static void on_leave(RbpBoard *self) {
  self->input.is_present = self->input.has_anchor;
  emit_input_changed(self);
}

static void on_drag_begin(RbpBoard *self, double x, double y) {
  gtk_widget_grab_focus(GTK_WIDGET(self));
  point(self, x, y);
  press(self);
}

static void on_drag_update(GtkGestureDrag *gesture, double dx, double dy, RbpBoard *self) {
  double x = 0, y = 0;
  gtk_gesture_drag_get_start_point(gesture, &x, &y);
  point(self, x + dx, y + dy);
}

/* The first key only brings up the cursor. */
static void move_cursor(RbpBoard *self, int dx, int dy) {
  const RbpMask *mask = self->position->mask;
  RbpPixel at = self->input.at;
  if (self->input.is_present)
    at = (RbpPixel){at.x + dx, at.y + dy};
  rbp_move_input_point(&self->input, mask,
                       (RbpPixel){CLAMP(at.x, 0, mask->width - 1), CLAMP(at.y, 0, mask->height - 1)});
  emit_input_changed(self);
}

static gboolean on_key(RbpBoard *self, guint key, guint code, GdkModifierType state) {
  int dx = (key == GDK_KEY_Right) - (key == GDK_KEY_Left), dy = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);
  gboolean is_return = key == GDK_KEY_Return || key == GDK_KEY_KP_Enter || key == GDK_KEY_space;
  if (!self->position || state & (GDK_CONTROL_MASK | GDK_ALT_MASK) || !(dx || dy || is_return))
    return FALSE;
  move_cursor(self, dx, dy);
  if (is_return)
    (self->input.has_anchor ? release : press)(self);
  return TRUE;
}

static void on_by_hand_changed(RbpBoard *self) {
  const RbpPosition *position = rbp_by_hand_position(self->by_hand);
  if (position && position != self->position) {
    if (!self->position || self->position->mask != position->mask)
      self->input = (RbpMoveInput){0};
    self->input.has_anchor = FALSE;
    g_clear_pointer(&self->position, rbp_position_unref);
    self->position = rbp_position_ref(position);
  }
  emit_input_changed(self);
}

static void finalize(GObject *object) {
  RbpBoard *self = RBP_BOARD(object);
  g_clear_object(&self->by_hand);
  g_clear_pointer(&self->position, rbp_position_unref);
  g_clear_pointer(&self->lit, g_array_unref);
  G_OBJECT_CLASS(rbp_board_parent_class)->finalize(object);
}

static void rbp_board_class_init(RbpBoardClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
  gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "board");
  gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
  input_changed_signal =
      g_signal_new("input-changed", RBP_TYPE_BOARD, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void rbp_board_init(RbpBoard *self) {
  GtkGesture *drag =
      rbp_add_controller(self, gtk_gesture_drag_new(), "drag-begin", G_CALLBACK(on_drag_begin), self);
  g_signal_connect(drag, "drag-update", G_CALLBACK(on_drag_update), self);
  g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(release), self);
  rbp_follow_pointer_and_keys(GTK_WIDGET(self), G_CALLBACK(point), G_CALLBACK(on_leave), G_CALLBACK(on_key));
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL, NULL);
  rbp_name_widget(self, _("Board"));
}

void rbp_board_bind(RbpBoard *self, RbpByHand *by_hand) {
  self->by_hand = g_object_ref(by_hand);
  rbp_observable_watch(by_hand, G_CALLBACK(on_by_hand_changed), self);
}

const RbpMoveInput *rbp_board_move_input(RbpBoard *self) {
  return &self->input;
}

gboolean rbp_board_cancel(RbpBoard *self) {
  gboolean had_anchor = self->input.has_anchor;
  self->input.has_anchor = FALSE;
  emit_input_changed(self);
  return had_anchor;
}

void rbp_board_mark(RbpBoard *self, RbpRect dashed, GArray *lit) {
  self->dashed = dashed;
  g_clear_pointer(&self->lit, g_array_unref);
  self->lit = lit;
  gtk_widget_queue_draw(GTK_WIDGET(self));
}
