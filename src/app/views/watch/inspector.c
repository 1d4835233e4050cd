#include "views/watch/inspector.h"

#include "render/inspect.h"
#include "widgets/drawing-input.h"
#include "widgets/style.h"

#include <glib/gi18n.h>

#define NOWHERE RBP_PANES
#define CROSS 7 /* the length of each arm of the pixel's mark */

struct _RbpInspector {
  RbpObservable parent_instance;
  RbpPaneGrid *grid;
  GtkLabel *readout;
  GtkWidget *idle;
  RbpDrawingInput *inputs[RBP_PANES];
  RbpPane latest; /* whose cursor moved last */
  RbpPane pane;   /* the same, or NOWHERE if that cursor is off the mask */
  RbpPixel at;
  RbpRect rect, selected;
};

G_DEFINE_FINAL_TYPE(RbpInspector, rbp_inspector, RBP_TYPE_OBSERVABLE)

static void finalize(GObject *object) {
  RbpInspector *self = RBP_INSPECTOR(object);
  for (RbpPane pane = 0; pane < RBP_PANES; pane++)
    g_clear_object(&self->inputs[pane]);
  G_OBJECT_CLASS(rbp_inspector_parent_class)->finalize(object);
}

static void rbp_inspector_class_init(RbpInspectorClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
}

static void rbp_inspector_init(RbpInspector *self) {
  self->pane = NOWHERE;
}

static void redraw(RbpInspector *self) {
  for (RbpPane pane = 0; pane < RBP_PANES; pane++)
    gtk_widget_queue_draw(GTK_WIDGET(rbp_pane_grid_canvas(self->grid, pane)));
}

/* Outlined in the background colour, so that it shows on any picture. */
static void stroke_mark(cairo_t *cr, const RbpTheme *theme, double width) {
  rbp_draw_colour(cr, theme->paper, 0.9);
  cairo_set_line_width(cr, (width + 2) * theme->zoom);
  cairo_stroke_preserve(cr);
  rbp_draw_colour(cr, theme->ink, 1);
  rbp_draw_stroke(cr, width * theme->zoom, 0);
}

static void on_overlay(RbpInspector *self, cairo_t *cr, RbpCanvas *canvas) {
  RbpTheme theme = rbp_style_theme(GTK_WIDGET(canvas));
  RbpViewport view = rbp_canvas_view(canvas);
  RbpRect rect = rbp_rect_is_empty(self->rect) ? self->selected : self->rect;
  if (!rbp_rect_is_empty(rect)) {
    rbp_draw_box(cr, rbp_viewport_box(view, rect));
    stroke_mark(cr, &theme, 2);
  }
  if (self->pane == NOWHERE || canvas == rbp_pane_grid_canvas(self->grid, self->pane))
    return;
  RbpBox pixel = rbp_viewport_box(view, rbp_rect_of_pixel(self->at.x, self->at.y));
  double x = pixel.x + pixel.width / 2, y = pixel.y + pixel.height / 2, arm = CROSS * theme.zoom;
  if (pixel.width > arm) {
    rbp_draw_box(cr, pixel);
  } else {
    rbp_draw_line(cr, x - arm, y, x + arm, y);
    rbp_draw_line(cr, x, y - arm, x, y + arm);
  }
  stroke_mark(cr, &theme, 1.5);
}

void rbp_inspector_refresh(RbpInspector *self) {
  RbpCanvas *canvas = rbp_pane_grid_canvas(self->grid, self->latest);
  const RbpScene *scene = rbp_canvas_scene(canvas);
  RbpRect before = self->rect;
  gboolean was_shown = self->pane != NOWHERE;
  gboolean is_shown = rbp_drawing_input_position(self->inputs[self->latest], &self->at) && scene &&
                      gtk_widget_get_mapped(GTK_WIDGET(canvas)) &&
                      rbp_rect_holds(rbp_mask_frame(scene->mask), self->at.x, self->at.y);
  self->pane = is_shown ? self->latest : NOWHERE;
  self->rect = (RbpRect){0};
  g_autofree char *text = is_shown ? rbp_scene_inspect(scene, self->at.x, self->at.y, &self->rect) : NULL;
  rbp_set_text(self->readout, text ? text : _("Point at a pixel or a rectangle to see its numbers."));
  rbp_style_set_class(GTK_WIDGET(self->readout), "dim-label", !text);
  gtk_widget_set_visible(self->idle, rbp_rect_is_empty(self->rect));
  if (is_shown || was_shown)
    redraw(self);
  if (!rbp_rect_equal(before, self->rect))
    rbp_observable_emit(self);
}

static void on_input_changed(RbpInspector *self, RbpDrawingInput *input) {
  for (RbpPane pane = 0; pane < RBP_PANES; pane++)
    if (self->inputs[pane] == input && rbp_drawing_input_position(input, &(RbpPixel){0}))
      self->latest = pane;
  rbp_inspector_refresh(self);
}

RbpInspector *rbp_inspector_new(RbpPaneGrid *grid, GtkLabel *readout, GtkWidget *idle) {
  RbpInspector *self = g_object_new(RBP_TYPE_INSPECTOR, NULL);
  self->grid = grid;
  self->readout = readout;
  self->idle = idle;
  for (RbpPane pane = 0; pane < RBP_PANES; pane++) {
    RbpCanvas *canvas = rbp_pane_grid_canvas(grid, pane);
    g_signal_connect_object(canvas, "overlay", G_CALLBACK(on_overlay), self, G_CONNECT_SWAPPED);
    self->inputs[pane] = rbp_drawing_input_new(canvas, rbp_pane_grid_camera(grid), NULL);
    rbp_observable_watch(self->inputs[pane], G_CALLBACK(on_input_changed), self);
  }
  return self;
}

RbpRect rbp_inspector_rect(RbpInspector *self) {
  return self->rect;
}

void rbp_inspector_select(RbpInspector *self, RbpRect rect) {
  if (!rbp_rect_equal(rect, self->selected))
    redraw(self);
  self->selected = rect;
}
