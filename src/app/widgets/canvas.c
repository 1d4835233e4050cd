#include "widgets/canvas.h"

#include "render/canvas.h"
#include "render/legend.h"
#include "widgets/style.h"

#define MIN_LEGEND_ZOOM 0.7

struct _RbpCanvas {
  GtkDrawingArea parent_instance;
  RbpScene *scene;
  RbpRect frame; /* of its mask */
  RbpCamera *camera;
  AdwAnimation *transition;
  GtkDrawingArea *legend; /* a weak pointer */
};

G_DEFINE_FINAL_TYPE(RbpCanvas, rbp_canvas, GTK_TYPE_DRAWING_AREA)

static guint overlay_signal;

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer unused) {
  RbpCanvas *self = RBP_CANVAS(area);
  if (!self->scene)
    return;
  RbpTheme theme = rbp_style_theme(GTK_WIDGET(self));
  rbp_scene_paint(cr, self->scene, rbp_canvas_view(self), (RbpBox){0, 0, width, height}, &theme);
  g_signal_emit(self, overlay_signal, 0, cr);
}

static void on_transition_step(double progress, gpointer data) {
  RbpCanvas *self = data;
  if (self->scene)
    self->scene->progress = progress;
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void dispose(GObject *object) {
  RbpCanvas *self = RBP_CANVAS(object);
  if (self->transition)
    adw_animation_reset(self->transition);
  g_clear_object(&self->transition);
  g_clear_object(&self->camera);
  g_clear_pointer(&self->scene, rbp_scene_free);
  g_clear_weak_pointer(&self->legend);
  G_OBJECT_CLASS(rbp_canvas_parent_class)->dispose(object);
}

static void rbp_canvas_class_init(RbpCanvasClass *class) {
  G_OBJECT_CLASS(class)->dispose = dispose;
  gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "maskcanvas");
  gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
  overlay_signal = g_signal_new("overlay", RBP_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void rbp_canvas_init(RbpCanvas *self) {
  self->camera = rbp_camera_new(RBP_CANVAS_MAX_FIT);
  self->transition = adw_timed_animation_new(
      GTK_WIDGET(self), 0, 1, 1, adw_callback_animation_target_new(on_transition_step, self, NULL));
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL, NULL);
  rbp_style_watch(G_CALLBACK(gtk_widget_queue_draw), self);
}

RbpCanvas *rbp_canvas_new(void) {
  return g_object_new(RBP_TYPE_CANVAS, NULL);
}

GtkGesture *rbp_canvas_use_camera(RbpCanvas *self, RbpCamera *camera) {
  g_set_object(&self->camera, camera);
  return rbp_camera_attach(camera, GTK_WIDGET(self));
}

RbpCamera *rbp_canvas_camera(RbpCanvas *self) {
  return self->camera;
}

RbpViewport rbp_canvas_view(RbpCanvas *self) {
  return rbp_camera_view(self->camera, GTK_WIDGET(self));
}

static void draw_legend(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data) {
  g_autoptr(RbpCanvas) self = g_weak_ref_get(data);
  RbpTheme theme = rbp_style_theme(GTK_WIDGET(area));
  if (!self || !self->scene)
    return;
  while (theme.zoom > MIN_LEGEND_ZOOM && rbp_legend_height(self->scene, width, &theme) > height)
    theme.zoom *= 0.95;
  rbp_legend_paint(cr, self->scene, (RbpBox){0, 0, width, height}, &theme);
}

static void free_reference(gpointer reference) {
  g_weak_ref_clear(reference);
  g_free(reference);
}

void rbp_canvas_set_legend(RbpCanvas *self, GtkDrawingArea *area) {
  GWeakRef *reference = g_new(GWeakRef, 1);
  g_weak_ref_init(reference, self);
  g_set_weak_pointer(&self->legend, area);
  gtk_drawing_area_set_draw_func(area, draw_legend, reference, free_reference);
}

static gboolean has_same_target(const RbpScene *a, const RbpScene *b) {
  if (a->tiles->len != b->tiles->len || a->layers != b->layers ||
      (a->layers & (RBP_LAYER_FRACTIONAL | RBP_LAYER_PRICES | RBP_LAYER_ADDED) && a->picture != b->picture))
    return FALSE;
  for (guint i = 0; i < a->tiles->len; i++) {
    RbpSceneRect first = g_array_index(a->tiles, RbpSceneRect, i),
                 second = g_array_index(b->tiles, RbpSceneRect, i);
    if (!rbp_rect_equal(first.rect, second.rect) || (a->has_fixed_colours && first.colour != second.colour))
      return FALSE;
  }
  return TRUE;
}

/* If a new scene would end up looking like the previous one, the running transition goes on. */
static void continue_transition(RbpScene *scene, const RbpScene *before) {
  g_array_append_vals(g_array_set_size(scene->tiles, 0), before->tiles->data, before->tiles->len);
  scene->fading = before->fading ? rbp_picture_ref(before->fading) : NULL;
  scene->is_arriving = before->is_arriving;
  scene->progress = before->progress;
}

void rbp_canvas_show(RbpCanvas *self, RbpScene *scene, double seconds) {
  g_autoptr(RbpScene) before = g_steal_pointer(&self->scene);
  gboolean is_repeat = before && has_same_target(scene, before);
  if (is_repeat)
    continue_transition(scene, before);
  else
    adw_animation_reset(self->transition);
  gboolean moves = before && !is_repeat && rbp_scene_follow(scene, before);
  self->scene = scene;
  if (moves && seconds > 0) {
    scene->progress = 0;
    adw_timed_animation_set_duration(ADW_TIMED_ANIMATION(self->transition), (guint)(1000 * seconds));
    adw_timed_animation_set_easing(ADW_TIMED_ANIMATION(self->transition),
                                   scene->is_arriving ? ADW_LINEAR : ADW_EASE_OUT_CUBIC);
    adw_animation_play(self->transition);
  }
  gboolean is_resized = !rbp_rect_equal(self->frame, rbp_mask_frame(scene->mask));
  self->frame = rbp_mask_frame(scene->mask);
  rbp_camera_set_picture(self->camera, scene->mask->width, scene->mask->height);
  if (is_resized)
    rbp_camera_centre(self->camera);
  if (self->legend) {
    g_autofree char *description = rbp_legend_describe(scene);
    rbp_describe_widget(self->legend, description);
    gtk_widget_queue_draw(GTK_WIDGET(self->legend));
  }
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

const RbpScene *rbp_canvas_scene(RbpCanvas *self) {
  return self->scene;
}

RbpScene *rbp_canvas_colour_like(RbpCanvas *self, RbpScene *scene) {
  if (self->scene)
    rbp_scene_colour_like(scene, self->scene);
  return scene;
}
