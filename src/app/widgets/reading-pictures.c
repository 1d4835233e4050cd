#include "widgets/reading-pictures.h"

#include "io/mask/other-readings.h"
#include "render/thumbnail.h"
#include "widgets/style.h"

#include <glib/gi18n.h>

#define WIDTH 58
#define HEIGHT 50

struct _RbpReadingPictures {
  GtkBox parent_instance;
  GPtrArray *shown;
};

G_DEFINE_FINAL_TYPE(RbpReadingPictures, rbp_reading_pictures, GTK_TYPE_BOX)

static void finalize(GObject *object) {
  g_clear_pointer(&RBP_READING_PICTURES(object)->shown, g_ptr_array_unref);
  G_OBJECT_CLASS(rbp_reading_pictures_parent_class)->finalize(object);
}

static void rbp_reading_pictures_class_init(RbpReadingPicturesClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
}

static void rbp_reading_pictures_init(RbpReadingPictures *self) {
  g_object_set(self, "spacing", 4, "visible", FALSE, "valign", GTK_ALIGN_CENTER, NULL);
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer picture) {
  RbpTheme theme = rbp_style_theme(GTK_WIDGET(area));
  theme.shape = theme.ink;
  rbp_thumbnail_paint_shades(cr, picture, (RbpBox){0, 0, width, height}, &theme);
}

static GtkWidget *button_for(const RbpOtherReading *reading, guint index) {
  GtkWidget *area =
      g_object_new(GTK_TYPE_DRAWING_AREA, "content-width", WIDTH, "content-height", HEIGHT, NULL);
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw, reading->picture, NULL);
  rbp_style_watch(G_CALLBACK(gtk_widget_queue_draw), area);
  g_autofree char *name = g_strdup_printf(_("Take %s"), reading->description);
  GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", area, "tooltip-text", name, NULL);
  gtk_widget_add_css_class(button, "reading-picture");
  gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "u", index);
  gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "win.other-reading");
  rbp_name_widget(button, name);
  return button;
}

void rbp_reading_pictures_show(RbpReadingPictures *self, GPtrArray *others) {
  if (others == self->shown)
    return;
  while (gtk_widget_get_first_child(GTK_WIDGET(self)))
    gtk_box_remove(GTK_BOX(self), gtk_widget_get_first_child(GTK_WIDGET(self)));
  g_clear_pointer(&self->shown, g_ptr_array_unref);
  self->shown = others ? g_ptr_array_ref(others) : NULL;
  for (guint i = 0; others && i < others->len; i++)
    gtk_box_append(GTK_BOX(self), button_for(others->pdata[i], i));
  gtk_widget_set_visible(GTK_WIDGET(self), others && others->len > 0);
}
