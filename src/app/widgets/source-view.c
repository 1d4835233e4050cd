#include "widgets/source-view.h"

#include "widgets/style.h"

#define MARGIN 8
#define CHECKER_SIZE 8

struct _RbpSourceView {
  GtkDrawingArea parent_instance;
  const RbpPreview *preview;
  GdkPixbuf *picture;
};

G_DEFINE_FINAL_TYPE(RbpSourceView, rbp_source_view, GTK_TYPE_DRAWING_AREA)

static guint picked_signal;

static RbpViewport view_of(RbpSourceView *self) {
  RbpBox box = rbp_box_inset(rbp_widget_box(self), MARGIN);
  return rbp_viewport_fit(self->preview->width, self->preview->height, box, G_MAXINT);
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer unused) {
  RbpSourceView *self = RBP_SOURCE_VIEW(area);
  if (!self->preview)
    return;
  RbpViewport view = view_of(self);
  rbp_draw_box(cr, rbp_viewport_box(view, (RbpRect){0, 0, self->preview->width, self->preview->height}));
  rbp_draw_colour(cr, rbp_style_theme(GTK_WIDGET(self)).rule, 1);
  cairo_stroke_preserve(cr);
  cairo_clip(cr);
  for (int y = 0; y < height; y += CHECKER_SIZE) /* shows through what is transparent */
    for (int x = y % (2 * CHECKER_SIZE); x < width; x += 2 * CHECKER_SIZE)
      cairo_rectangle(cr, x, y, CHECKER_SIZE, CHECKER_SIZE);
  cairo_fill(cr);
  cairo_translate(cr, view.x, view.y);
  cairo_scale(cr, view.scale, view.scale);
  gdk_cairo_set_source_pixbuf(cr, self->picture, 0, 0);
  cairo_pattern_set_filter(cairo_get_source(cr), view.scale < 1 ? CAIRO_FILTER_GOOD : CAIRO_FILTER_NEAREST);
  cairo_paint(cr);
}

static void on_click(RbpSourceView *self, int presses, double x, double y) {
  const RbpPreview *preview = self->preview;
  if (!preview)
    return;
  RbpPixel at = rbp_pixel_at(view_of(self), x, y);
  if (rbp_rect_holds((RbpRect){0, 0, preview->width, preview->height}, at.x, at.y) &&
      preview->class_of[at.y * preview->width + at.x] >= 0)
    g_signal_emit(self, picked_signal, 0, preview->class_of[at.y * preview->width + at.x]);
}

static void finalize(GObject *object) {
  g_clear_object(&RBP_SOURCE_VIEW(object)->picture);
  G_OBJECT_CLASS(rbp_source_view_parent_class)->finalize(object);
}

static void rbp_source_view_class_init(RbpSourceViewClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
  gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
  picked_signal = g_signal_new("picked", RBP_TYPE_SOURCE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 1, G_TYPE_INT);
}

static void rbp_source_view_init(RbpSourceView *self) {
  rbp_add_controller(self, gtk_gesture_click_new(), "released", G_CALLBACK(on_click), self);
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL, NULL);
}

void rbp_source_view_show(RbpSourceView *self, const RbpPreview *preview) {
  gsize size = (gsize)preview->width * preview->height;
  guint32 *pixels = g_new(guint32, size);
  for (gsize i = 0; i < size; i++)
    pixels[i] = GUINT32_TO_BE(preview->colours[i] << 8 | preview->colours[i] >> 24);
  g_autoptr(GBytes) bytes = g_bytes_new_take(pixels, size * sizeof *pixels);
  g_clear_object(&self->picture);
  self->picture = gdk_pixbuf_new_from_bytes(bytes, GDK_COLORSPACE_RGB, TRUE, 8, preview->width,
                                            preview->height, 4 * preview->width);
  self->preview = preview;
  gtk_widget_set_cursor_from_name(GTK_WIDGET(self), preview->classes->len > 1 ? "pointer" : NULL);
  gtk_widget_queue_draw(GTK_WIDGET(self));
}
