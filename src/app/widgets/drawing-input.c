#include "widgets/drawing-input.h"

#include "widgets/style.h"

#define REACH 6      /* screen pixels within which the pointer is on an edge or a corner */
#define LONG_STEP 10 /* of Shift with an arrow */

struct _RbpDrawingInput {
  RbpObservable parent_instance;
  RbpCanvas *canvas;
  RbpTools *tools; /* may be NULL */
  GtkGesture *left_pan;
  RbpPixel at;
  double pointer_x, pointer_y;
  gboolean is_present, is_keyboard;
};

G_DEFINE_FINAL_TYPE(RbpDrawingInput, rbp_drawing_input, RBP_TYPE_OBSERVABLE)

static void finalize(GObject *object) {
  g_clear_object(&RBP_DRAWING_INPUT(object)->tools);
  G_OBJECT_CLASS(rbp_drawing_input_parent_class)->finalize(object);
}

static void rbp_drawing_input_class_init(RbpDrawingInputClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
}

static void rbp_drawing_input_init(RbpDrawingInput *self) {}

static RbpTool tool_of(const RbpDrawingInput *self) {
  return self->tools ? rbp_tools_tool(self->tools) : RBP_TOOL_PAN;
}

static int reach_of(const RbpDrawingInput *self) {
  return (int)(REACH / rbp_canvas_view(self->canvas).scale);
}

/* On a rectangle that can be moved, the pointer shows what a drag would do. */
static const char *cursor_name(const RbpDrawingInput *self) {
  static const char *const names[RBP_ALL_SIDES + 1] = {
      [1] = "w-resize", [2] = "n-resize",  [3] = "nw-resize",  [4] = "e-resize",        [6] = "ne-resize",
      [8] = "s-resize", [9] = "sw-resize", [12] = "se-resize", [RBP_ALL_SIDES] = "move"};
  if (tool_of(self) == RBP_TOOL_PAN)
    return "default";
  guint sides = rbp_tools_edit_rectangles(self->tools)
                    ? rbp_rect_editor_sides_at(rbp_tools_rect_editor(self->tools), self->at, reach_of(self))
                    : 0;
  return names[sides] ? names[sides] : "crosshair";
}

static void point_at(RbpDrawingInput *self, RbpPixel pixel, gboolean is_keyboard) {
  if (self->is_present && pixel.x == self->at.x && pixel.y == self->at.y && is_keyboard == self->is_keyboard)
    return;
  self->at = pixel;
  self->is_present = TRUE;
  self->is_keyboard = is_keyboard;
  if (self->tools)
    rbp_tools_move(self->tools, pixel);
  if (self->tools && rbp_tools_edit_rectangles(self->tools))
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self->canvas), cursor_name(self));
  gtk_widget_queue_draw(GTK_WIDGET(self->canvas));
  rbp_observable_emit(self);
}

static void point_to(RbpDrawingInput *self, double x, double y) {
  point_at(self, rbp_pixel_at(rbp_canvas_view(self->canvas), x, y), FALSE);
}

/* GTK repeats the last motion after each relayout, which must not pull the keyboard's cursor back. */
static void on_motion(RbpDrawingInput *self, double x, double y) {
  if (!self->is_keyboard || x != self->pointer_x || y != self->pointer_y)
    point_to(self, x, y);
  self->pointer_x = x;
  self->pointer_y = y;
}

static void on_leave(RbpDrawingInput *self) {
  self->is_present = self->is_keyboard;
  gtk_widget_queue_draw(GTK_WIDGET(self->canvas));
  rbp_observable_emit(self);
}

/* With Ctrl, any tool gives way to the one that selects rectangles. */
static void on_press(RbpDrawingInput *self, double x, double y, GtkGestureSingle *gesture) {
  gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
  point_to(self, x, y);
  if (gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(gesture)) & GDK_CONTROL_MASK)
    rbp_tools_set_tool(self->tools, RBP_TOOL_PIN);
  rbp_tools_press(self->tools, self->at,
                  gtk_gesture_single_get_current_button(gesture) == GDK_BUTTON_SECONDARY, reach_of(self));
}

static void on_drag(RbpDrawingInput *self, double dx, double dy, GtkGestureDrag *gesture) {
  double x = 0, y = 0;
  gtk_gesture_drag_get_start_point(gesture, &x, &y);
  point_to(self, x + dx, y + dy);
}

static void on_release(RbpDrawingInput *self, double dx, double dy, GtkGestureDrag *gesture) {
  on_drag(self, dx, dy, gesture);
  rbp_tools_release(self->tools);
}

static void step(RbpDrawingInput *self, const RbpMask *mask, int dx, int dy) {
  RbpPixel to = {CLAMP(self->at.x + dx, 0, mask->width - 1), CLAMP(self->at.y + dy, 0, mask->height - 1)};
  point_at(self, self->is_present ? to : (RbpPixel){mask->width / 2, mask->height / 2}, TRUE);
  rbp_camera_reveal(rbp_canvas_camera(self->canvas), GTK_WIDGET(self->canvas),
                    (RbpBox){self->at.x, self->at.y, 1, 1});
}

/* Enter acts as a press of the left button, and the next Enter as its release. With Shift it is the right
 * button. */
static gboolean on_key(RbpDrawingInput *self, guint key, guint code, GdkModifierType state) {
  const RbpScene *scene = rbp_canvas_scene(self->canvas);
  int dx = (key == GDK_KEY_Right) - (key == GDK_KEY_Left), dy = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);
  int length = state & GDK_SHIFT_MASK ? LONG_STEP : 1;
  gboolean is_enter = self->tools && (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter);
  if (!scene || state & (GDK_CONTROL_MASK | GDK_ALT_MASK) || !(dx || dy || is_enter))
    return FALSE;
  gboolean was_shown = self->is_present;
  step(self, scene->mask, dx * length, dy * length);
  if (is_enter && rbp_tools_is_pressed(self->tools))
    rbp_tools_release(self->tools);
  else if (is_enter && was_shown)
    rbp_tools_press(self->tools, self->at, (state & GDK_SHIFT_MASK) != 0, 0);
  return TRUE;
}

/* A dark line on a wider light one, so that it shows on any background. */
static void stroke_twice(cairo_t *cr, double dash) {
  rbp_draw_colour(cr, 0xFFFFFF, 0.9);
  cairo_set_line_width(cr, 3);
  cairo_stroke_preserve(cr);
  rbp_draw_colour(cr, 0x000000, 0.9);
  rbp_draw_stroke(cr, 1.2, dash);
}

static void paint_cursor(RbpDrawingInput *self, cairo_t *cr, RbpViewport view) {
  RbpTool tool = tool_of(self);
  int size = tool <= RBP_TOOL_LINE ? rbp_tools_size(self->tools) : 1;
  RbpBox box = rbp_viewport_box(view, rbp_brush_box(self->at, size));
  double x = box.x + box.width / 2, y = box.y + box.height / 2;
  if (size > 3)
    cairo_arc(cr, x, y, box.width / 2, 0, 2 * G_PI);
  else if ((tool != RBP_TOOL_PAN && tool != RBP_TOOL_PIN) || self->is_keyboard)
    rbp_draw_box(cr, box);
  if (self->is_keyboard) {
    rbp_draw_line(cr, x - 10, y, x + 10, y);
    rbp_draw_line(cr, x, y - 10, x, y + 10);
  }
  stroke_twice(cr, 0);
}

static void on_overlay(RbpDrawingInput *self, cairo_t *cr) {
  RbpViewport view = rbp_canvas_view(self->canvas);
  RbpRect selected = self->tools ? rbp_tools_selection(self->tools)->rect : (RbpRect){0};
  if (!rbp_rect_is_empty(selected)) {
    rbp_draw_box(cr, rbp_viewport_box(view, selected));
    stroke_twice(cr, 5);
  }
  if (self->is_present)
    paint_cursor(self, cr, view);
}

static void on_tools_changed(RbpDrawingInput *self) {
  gboolean pans = tool_of(self) == RBP_TOOL_PAN;
  gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(self->left_pan),
                                             pans ? GTK_PHASE_BUBBLE : GTK_PHASE_NONE);
  gtk_widget_set_cursor_from_name(GTK_WIDGET(self->canvas), cursor_name(self));
  gtk_widget_queue_draw(GTK_WIDGET(self->canvas));
}

static void connect_to(RbpDrawingInput *self, gpointer source, const char *signal, GCallback callback) {
  g_signal_connect_object(source, signal, callback, self, G_CONNECT_SWAPPED);
}

static void add_button(RbpDrawingInput *self, guint button) {
  GtkGesture *drag = gtk_gesture_drag_new();
  gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(drag), button);
  rbp_add_controller(self->canvas, drag, "drag-begin", G_CALLBACK(on_press), self);
  connect_to(self, drag, "drag-update", G_CALLBACK(on_drag));
  connect_to(self, drag, "drag-end", G_CALLBACK(on_release));
}

RbpDrawingInput *rbp_drawing_input_new(RbpCanvas *canvas, RbpCamera *camera, RbpTools *tools) {
  RbpDrawingInput *self = g_object_new(RBP_TYPE_DRAWING_INPUT, NULL);
  GtkEventController *motion = gtk_event_controller_motion_new();
  self->canvas = canvas;
  self->left_pan = rbp_canvas_use_camera(canvas, camera);
  if (g_set_object(&self->tools, tools)) {
    add_button(self, GDK_BUTTON_PRIMARY);
    add_button(self, GDK_BUTTON_SECONDARY);
    rbp_observable_watch(tools, G_CALLBACK(on_tools_changed), self);
  }
  rbp_add_controller(canvas, motion, "motion", G_CALLBACK(on_motion), self);
  connect_to(self, motion, "leave", G_CALLBACK(on_leave));
  rbp_add_controller(canvas, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(on_key), self);
  connect_to(self, canvas, "overlay", G_CALLBACK(on_overlay));
  on_tools_changed(self);
  return self;
}

gboolean rbp_drawing_input_position(RbpDrawingInput *self, RbpPixel *pixel) {
  *pixel = self->at;
  return self->is_present;
}
