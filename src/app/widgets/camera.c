#include "widgets/camera.h"

#include "widgets/style.h"

#include <glib/gi18n.h>
#include <math.h>

#define MAX_SCALE 256
#define MIN_SHARE_OF_FIT 0.5
#define MARGIN 10
#define WHEEL_ZOOM 1.25
#define WHEEL_PAN 48

struct _RbpCamera {
  RbpObservable parent_instance;
  double width, height, max_fit;
  RbpRect part;         /* empty for the whole picture */
  GtkWidget *reference; /* a weak pointer */
  gboolean is_fitted;
  double scale, x, y; /* x, y: the picture's point in the middle; unused while fitted */
  double pointer_x, pointer_y;
  RbpViewport gesture_start; /* when the drag or pinch began */
};

G_DEFINE_FINAL_TYPE(RbpCamera, rbp_camera, RBP_TYPE_OBSERVABLE)

static void finalize(GObject *object) {
  g_clear_weak_pointer(&RBP_CAMERA(object)->reference);
  G_OBJECT_CLASS(rbp_camera_parent_class)->finalize(object);
}

static void rbp_camera_class_init(RbpCameraClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
}

static void rbp_camera_init(RbpCamera *self) {
  self->width = self->height = 1;
  self->is_fitted = TRUE;
}

RbpCamera *rbp_camera_new(double max_fit) {
  RbpCamera *self = g_object_new(RBP_TYPE_CAMERA, NULL);
  self->max_fit = max_fit;
  return self;
}

void rbp_camera_set_picture(RbpCamera *self, double width, double height) {
  self->width = width;
  self->height = height;
}

void rbp_camera_set_part(RbpCamera *self, RbpRect part) {
  self->part = part;
  rbp_observable_emit(self);
}

static RbpViewport fitted_view(RbpCamera *self, GtkWidget *widget) {
  RbpBox box = rbp_widget_box(widget);
  gboolean is_whole = rbp_rect_is_empty(self->part);
  RbpViewport view = rbp_viewport_fit(is_whole ? self->width : rbp_rect_width(self->part),
                                      is_whole ? self->height : rbp_rect_height(self->part),
                                      rbp_box_inset(box, MIN(MARGIN, box.height / 30)), self->max_fit);
  return (RbpViewport){view.scale, round(view.x - view.scale * self->part.left),
                       round(view.y - view.scale * self->part.top)};
}

void rbp_camera_set_reference(RbpCamera *self, GtkWidget *reference) {
  g_set_weak_pointer(&self->reference, reference);
}

/* The scale in @widget, as a multiple of that in the reference widget. */
static double proportion(RbpCamera *self, GtkWidget *widget) {
  return self->reference ? fitted_view(self, widget).scale / fitted_view(self, self->reference).scale : 1;
}

RbpViewport rbp_camera_view(RbpCamera *self, GtkWidget *widget) {
  RbpBox box = rbp_widget_box(widget);
  if (self->is_fitted)
    return fitted_view(self, widget);
  double scale = self->scale * proportion(self, widget);
  return (RbpViewport){scale, round(box.width / 2 - scale * self->x),
                       round(box.height / 2 - scale * self->y)};
}

void rbp_camera_show_scale(RbpCamera *self, GtkWidget *widget, GtkLabel *label) {
  g_autofree char *percent = g_strdup_printf(_("%.0f%%"), 100 * rbp_camera_view(self, widget).scale);
  rbp_set_text(label, percent);
}

void rbp_camera_fit(RbpCamera *self) {
  self->is_fitted = TRUE;
  rbp_observable_emit(self);
}

void rbp_camera_centre(RbpCamera *self) {
  self->x = self->width / 2;
  self->y = self->height / 2;
  rbp_observable_emit(self);
}

void rbp_camera_look_at(RbpCamera *self, double scale, double x, double y) {
  self->is_fitted = FALSE;
  self->scale = scale;
  self->x = CLAMP(x, -self->width / 2, 1.5 * self->width);
  self->y = CLAMP(y, -self->height / 2, 1.5 * self->height);
  rbp_observable_emit(self);
}

static void set_view(RbpCamera *self, GtkWidget *widget, RbpViewport view) {
  RbpBox box = rbp_widget_box(widget);
  rbp_camera_look_at(self, view.scale / proportion(self, widget), (box.width / 2 - view.x) / view.scale,
                     (box.height / 2 - view.y) / view.scale);
}

static void zoom_about(RbpCamera *self, GtkWidget *widget, RbpViewport from, double factor, double x,
                       double y) {
  double scale = CLAMP(from.scale * factor, MIN_SHARE_OF_FIT * fitted_view(self, widget).scale, MAX_SCALE);
  set_view(self, widget, rbp_viewport_zoomed(from, scale, x, y));
}

void rbp_camera_zoom(RbpCamera *self, GtkWidget *widget, double factor) {
  zoom_about(self, widget, rbp_camera_view(self, widget), factor, gtk_widget_get_width(widget) / 2.0,
             gtk_widget_get_height(widget) / 2.0);
}

static double shift_into(double start, double length, double room) {
  return start < 0 ? MARGIN - start : MIN(0, room - start - length) - (start + length > room) * MARGIN;
}

void rbp_camera_reveal(RbpCamera *self, GtkWidget *widget, RbpBox box) {
  RbpViewport view = rbp_camera_view(self, widget);
  double dx = shift_into(view.x + view.scale * box.x, view.scale * box.width, gtk_widget_get_width(widget));
  double dy = shift_into(view.y + view.scale * box.y, view.scale * box.height, gtk_widget_get_height(widget));
  if (!self->is_fitted && (dx != 0 || dy != 0))
    set_view(self, widget, (RbpViewport){view.scale, view.x + dx, view.y + dy});
}

static void on_motion(GtkEventController *controller, double x, double y, RbpCamera *self) {
  self->pointer_x = x;
  self->pointer_y = y;
}

static gboolean on_scroll(GtkEventController *controller, double dx, double dy, RbpCamera *self) {
  GtkWidget *widget = gtk_event_controller_get_widget(controller);
  GdkModifierType state = gtk_event_controller_get_current_event_state(controller);
  RbpViewport view = rbp_camera_view(self, widget);
  gboolean is_wheel =
      gtk_event_controller_scroll_get_unit(GTK_EVENT_CONTROLLER_SCROLL(controller)) == GDK_SCROLL_UNIT_WHEEL;
  double pixels = is_wheel ? WHEEL_PAN : 1;
  if (state & GDK_CONTROL_MASK)
    zoom_about(self, widget, view, pow(WHEEL_ZOOM, -dy * pixels / WHEEL_PAN), self->pointer_x,
               self->pointer_y);
  else if (!self->is_fitted && state & GDK_SHIFT_MASK)
    set_view(self, widget, (RbpViewport){view.scale, view.x - (dx + dy) * pixels, view.y});
  else if (!self->is_fitted)
    set_view(self, widget, (RbpViewport){view.scale, view.x - dx * pixels, view.y - dy * pixels});
  return TRUE;
}

static void on_begin(GtkEventController *gesture, GdkEventSequence *sequence, RbpCamera *self) {
  self->gesture_start = rbp_camera_view(self, gtk_event_controller_get_widget(gesture));
}

static void on_drag(GtkEventController *gesture, double dx, double dy, RbpCamera *self) {
  if (dx != 0 || dy != 0)
    set_view(
        self, gtk_event_controller_get_widget(gesture),
        (RbpViewport){self->gesture_start.scale, self->gesture_start.x + dx, self->gesture_start.y + dy});
}

static void on_pinch(GtkEventController *gesture, double factor, RbpCamera *self) {
  double x = 0, y = 0;
  gtk_gesture_get_bounding_box_center(GTK_GESTURE(gesture), &x, &y);
  zoom_about(self, gtk_event_controller_get_widget(gesture), self->gesture_start, factor, x, y);
}

static gpointer add_controller(RbpCamera *self, GtkWidget *widget, gpointer controller, const char *signal,
                               GCallback callback) {
  if (GTK_IS_GESTURE(controller))
    g_signal_connect_object(controller, "begin", G_CALLBACK(on_begin), self, 0);
  g_signal_connect_object(controller, signal, callback, self, 0);
  gtk_widget_add_controller(widget, controller);
  return controller;
}

GtkGesture *rbp_camera_attach(RbpCamera *self, GtkWidget *widget) {
  rbp_observable_watch(self, G_CALLBACK(gtk_widget_queue_draw), widget);
  add_controller(self, widget, gtk_event_controller_motion_new(), "motion", G_CALLBACK(on_motion));
  add_controller(self, widget, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES),
                 "scroll", G_CALLBACK(on_scroll));
  add_controller(self, widget, gtk_gesture_zoom_new(), "scale-changed", G_CALLBACK(on_pinch));
  gtk_gesture_single_set_button(
      add_controller(self, widget, gtk_gesture_drag_new(), "drag-update", G_CALLBACK(on_drag)),
      GDK_BUTTON_MIDDLE);
  return add_controller(self, widget, gtk_gesture_drag_new(), "drag-update", G_CALLBACK(on_drag));
}
