#include "widgets/chart-view.h"

#include "widgets/style.h"

#include <math.h>

struct _RbpChartView {
  GtkDrawingArea parent_instance;
  RbpChart *chart;
  RbpBox plot;    /* as last painted */
  double pointer; /* its x in the widget, or NAN */
};

G_DEFINE_FINAL_TYPE(RbpChartView, rbp_chart_view, GTK_TYPE_DRAWING_AREA)

static guint picked_signal;

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer unused) {
  RbpChartView *self = RBP_CHART_VIEW(area);
  RbpTheme theme = rbp_style_theme(GTK_WIDGET(self));
  if (!self->chart)
    return;
  gboolean is_pointed_at = !isnan(self->pointer) && self->plot.width > 0;
  self->chart->pointer =
      is_pointed_at ? rbp_chart_nearest_x(self->chart, rbp_chart_x_at(self->chart, self->plot, self->pointer))
                    : NAN;
  self->plot = rbp_chart_paint(cr, self->chart, (RbpBox){2, 0, width - 2, height}, &theme);
}

static void pick(RbpChartView *self, double x) {
  if (self->chart && self->plot.width > 0)
    g_signal_emit(self, picked_signal, 0, rbp_chart_x_at(self->chart, self->plot, x));
}

static void on_drag(GtkGestureDrag *gesture, double dx, double dy, RbpChartView *self) {
  double x = 0;
  gtk_gesture_drag_get_start_point(gesture, &x, NULL);
  pick(self, x + dx);
}

static void on_motion(RbpChartView *self, double x) {
  self->pointer = x;
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_leave(RbpChartView *self) {
  on_motion(self, NAN);
}

static void finalize(GObject *object) {
  g_clear_pointer(&RBP_CHART_VIEW(object)->chart, rbp_chart_free);
  G_OBJECT_CLASS(rbp_chart_view_parent_class)->finalize(object);
}

static void rbp_chart_view_class_init(RbpChartViewClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
  gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
  picked_signal = g_signal_new("picked", RBP_TYPE_CHART_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 1, G_TYPE_DOUBLE);
}

static void rbp_chart_view_init(RbpChartView *self) {
  GtkGesture *drag = rbp_add_controller(self, gtk_gesture_drag_new(), "drag-begin", G_CALLBACK(pick), self);
  g_signal_connect(drag, "drag-update", G_CALLBACK(on_drag), self);
  GtkEventController *motion =
      rbp_add_controller(self, gtk_event_controller_motion_new(), "motion", G_CALLBACK(on_motion), self);
  g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_leave), self);
  self->pointer = NAN;
  gtk_widget_set_size_request(GTK_WIDGET(self), 220, 96);
  gtk_widget_set_vexpand(GTK_WIDGET(self), TRUE);
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL, NULL);
}

void rbp_chart_view_show(RbpChartView *self, RbpChart *chart) {
  g_clear_pointer(&self->chart, rbp_chart_free);
  self->chart = chart;
  rbp_chart_view_set_cursor(self, chart->cursor);
}

void rbp_chart_view_set_cursor(RbpChartView *self, double x) {
  if (!self->chart)
    return;
  self->chart->cursor = x;
  g_autofree char *description = rbp_chart_describe(self->chart);
  rbp_describe_widget(self, description);
  gtk_widget_queue_draw(GTK_WIDGET(self));
}
