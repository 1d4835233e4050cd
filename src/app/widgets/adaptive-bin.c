#include "widgets/adaptive-bin.h"

#include "widgets/style.h"

struct _RbpAdaptiveBin {
  AdwBin parent_instance;
  int width, height;
  guint idle;
};

G_DEFINE_FINAL_TYPE(RbpAdaptiveBin, rbp_adaptive_bin, ADW_TYPE_BIN)

static guint resized_signal;

static void measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum, int *natural,
                    int *minimum_baseline, int *natural_baseline) {
  int width = -1, height = -1;
  gtk_widget_get_size_request(widget, &width, &height);
  gtk_widget_measure(adw_bin_get_child(ADW_BIN(widget)), orientation, -1, minimum, natural, NULL, NULL);
  if ((orientation == GTK_ORIENTATION_HORIZONTAL ? width : height) >= 0)
    *minimum = *natural = 0;
}

/* Widgets must not be rearranged while sizes are being allocated. */
static gboolean emit_resized(gpointer data) {
  RBP_ADAPTIVE_BIN(data)->idle = 0;
  g_signal_emit(data, resized_signal, 0);
  return G_SOURCE_REMOVE;
}

static void size_allocate(GtkWidget *widget, int width, int height, int baseline) {
  RbpAdaptiveBin *self = RBP_ADAPTIVE_BIN(widget);
  rbp_place(adw_bin_get_child(ADW_BIN(widget)), (RbpBox){0, 0, width, height});
  if ((width != self->width || height != self->height) && !self->idle)
    self->idle = g_idle_add_full(G_PRIORITY_HIGH_IDLE, emit_resized, self, NULL);
  self->width = width;
  self->height = height;
}

static void dispose(GObject *object) {
  g_clear_handle_id(&RBP_ADAPTIVE_BIN(object)->idle, g_source_remove);
  G_OBJECT_CLASS(rbp_adaptive_bin_parent_class)->dispose(object);
}

static void rbp_adaptive_bin_class_init(RbpAdaptiveBinClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  widget_class->measure = measure;
  widget_class->size_allocate = size_allocate;
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
  resized_signal =
      g_signal_new("resized", RBP_TYPE_ADAPTIVE_BIN, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void rbp_adaptive_bin_init(RbpAdaptiveBin *self) {
  gtk_widget_set_layout_manager(GTK_WIDGET(self), NULL);
}
