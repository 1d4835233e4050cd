#include "dialogs/reading-dialog.h"

#include "widgets/canvas.h"
#include "widgets/style.h"

#include <glib/gi18n.h>

#define ONE_LABEL (RBP_SHAPE_ALPHA + 1) /* the rule that follows RbpShapeChoice's in the list */

struct _RbpReadingDialog {
  AdwWindow parent_instance;
  RbpCanvas *preview;
  GtkDropDown *rule, *layer;
  GtkCheckButton *has_threshold, *has_size;
  GtkSpinButton *threshold, *label, *size;
  GtkLabel *verdict;
  GtkWidget *layer_title, *accept;

  GFile *file;
  GBytes *contents;
  RbpSourceFile *reading; /* by the current choices; NULL while that is pending or has failed */
  RbpReadingChosen callback;
  gpointer data;
  gboolean is_busy, is_stale; /* one reading at a time, and then the latest choices */
};

G_DEFINE_FINAL_TYPE(RbpReadingDialog, rbp_reading_dialog, ADW_TYPE_WINDOW)

static RbpReadOptions read_controls(RbpReadingDialog *self) {
  guint rule = gtk_drop_down_get_selected(self->rule), layer = gtk_drop_down_get_selected(self->layer);
  gboolean may_threshold = rule != ONE_LABEL && rule != RBP_SHAPE_NONZERO;
  RbpReadOptions options = {
      .shape = rule == ONE_LABEL ? RBP_SHAPE_AUTO : rule,
      .has_threshold = may_threshold && gtk_check_button_get_active(self->has_threshold),
      .threshold = gtk_spin_button_get_value(self->threshold),
      .labels =
          rule == ONE_LABEL ? g_strdup_printf("%d", gtk_spin_button_get_value_as_int(self->label)) : NULL,
      .max_size =
          gtk_check_button_get_active(self->has_size) ? gtk_spin_button_get_value_as_int(self->size) : 0,
      .layers = layer > 0
                    ? g_strdupv((char *[]){(char *)gtk_string_list_get_string(
                                               GTK_STRING_LIST(gtk_drop_down_get_model(self->layer)), layer),
                                           NULL})
                    : NULL,
  };
  gtk_widget_set_sensitive(GTK_WIDGET(self->has_threshold), may_threshold);
  gtk_widget_set_sensitive(GTK_WIDGET(self->threshold), options.has_threshold);
  gtk_widget_set_sensitive(GTK_WIDGET(self->label), options.labels != NULL);
  gtk_widget_set_sensitive(GTK_WIDGET(self->size), options.max_size > 0);
  return options;
}

static void show_reading(RbpReadingDialog *self, const RbpReading *reading) {
  RbpScene *scene = rbp_scene_new(reading->mask);
  scene->is_poster = TRUE;
  rbp_canvas_show(self->preview, scene, 0);
  g_autoptr(GString) text = g_string_new(NULL);
  g_string_append_printf(text, _("Shape: %s."), reading->shape.description);
  g_string_append_printf(text, _("\nSize: %d × %d. Shape pixels: %d."), reading->mask->width,
                         reading->mask->height, rbp_mask_shape_pixels(reading->mask));
  gtk_label_set_text(self->verdict, text->str);
}

static void on_changed(RbpReadingDialog *self);

static void on_read(GObject *object, GAsyncResult *result, gpointer unused) {
  RbpReadingDialog *self = RBP_READING_DIALOG(object);
  g_autoptr(GError) error = NULL;
  g_autoptr(RbpSourceFile) source = rbp_load_finish(result, &error);
  self->is_busy = FALSE;
  if (!self->contents)
    return;
  if (source)
    show_reading(self, source->input->reading);
  else
    gtk_label_set_text(self->verdict, error->message);
  gtk_widget_set_opacity(GTK_WIDGET(self->preview), source ? 1 : 0.2);
  if (self->is_stale)
    on_changed(self);
  else
    self->reading = g_steal_pointer(&source);
  gtk_widget_set_sensitive(self->accept, self->reading != NULL);
}

static void on_changed(RbpReadingDialog *self) {
  if (!self->contents)
    return;
  g_auto(RbpReadOptions) options = read_controls(self);
  g_clear_pointer(&self->reading, rbp_source_file_free);
  gtk_widget_set_sensitive(self->accept, FALSE);
  self->is_stale = self->is_busy;
  if (self->is_busy)
    return;
  self->is_busy = TRUE;
  rbp_load_async(self, self->file, self->contents, &options, NULL, on_read, NULL);
}

static void on_accept(RbpReadingDialog *self) {
  gpointer data = self->data;
  RbpReadingChosen callback = self->callback;
  RbpSourceFile *reading = g_steal_pointer(&self->reading);
  gtk_window_destroy(GTK_WINDOW(self));
  if (reading)
    callback(data, reading);
}

static void dispose(GObject *object) {
  RbpReadingDialog *self = RBP_READING_DIALOG(object);
  g_clear_object(&self->file);
  g_clear_pointer(&self->contents, g_bytes_unref);
  g_clear_pointer(&self->reading, rbp_source_file_free);
  G_OBJECT_CLASS(rbp_reading_dialog_parent_class)->dispose(object);
}

static void rbp_reading_dialog_class_init(RbpReadingDialogClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource(widget_class, RBP_RESOURCES "/reading-dialog.ui");
  gtk_widget_class_bind_template_child(widget_class, RbpReadingDialog, preview);
  gtk_widget_class_bind_template_child(widget_class, RbpReadingDialog, rule);
  gtk_widget_class_bind_template_child(widget_class, RbpReadingDialog, layer);
  gtk_widget_class_bind_template_child(widget_class, RbpReadingDialog, has_threshold);
  gtk_widget_class_bind_template_child(widget_class, RbpReadingDialog, has_size);
  gtk_widget_class_bind_template_child(widget_class, RbpReadingDialog, threshold);
  gtk_widget_class_bind_template_child(widget_class, RbpReadingDialog, label);
  gtk_widget_class_bind_template_child(widget_class, RbpReadingDialog, size);
  gtk_widget_class_bind_template_child(widget_class, RbpReadingDialog, verdict);
  gtk_widget_class_bind_template_child(widget_class, RbpReadingDialog, layer_title);
  gtk_widget_class_bind_template_child(widget_class, RbpReadingDialog, accept);
  gtk_widget_class_bind_template_callback(widget_class, on_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_accept);
}

static void rbp_reading_dialog_init(RbpReadingDialog *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  rbp_canvas_use_camera(self->preview, rbp_canvas_camera(self->preview));
  rbp_name_controls(GTK_WIDGET(self));
}

static void list_layers(RbpReadingDialog *self, const GPtrArray *layers, const char *chosen) {
  g_autoptr(GtkStringList) list = gtk_string_list_new((const char *[]){_("Automatic"), NULL});
  gtk_drop_down_set_model(self->layer, G_LIST_MODEL(list));
  for (guint i = 0; i < layers->len; i++) {
    gtk_string_list_append(list, layers->pdata[i]);
    if (g_strcmp0(chosen, layers->pdata[i]) == 0)
      gtk_drop_down_set_selected(self->layer, i + 1);
  }
  gtk_widget_set_visible(GTK_WIDGET(self->layer), layers->len > 0);
  gtk_widget_set_visible(self->layer_title, layers->len > 0);
}

void rbp_reading_dialog_show(GtkWindow *parent, const RbpSourceFile *source, RbpReadingChosen callback,
                             gpointer data) {
  RbpReadingDialog *self = g_object_new(RBP_TYPE_READING_DIALOG, "transient-for", parent, NULL);
  const RbpReadOptions *options = &source->options;
  const RbpReading *reading = source->input->reading;
  gtk_drop_down_set_selected(self->rule, options->labels ? ONE_LABEL : options->shape);
  gtk_check_button_set_active(self->has_threshold, options->has_threshold);
  gtk_check_button_set_active(self->has_size, options->max_size > 0);
  gtk_spin_button_set_value(self->threshold,
                            options->has_threshold ? options->threshold : reading->shape.level);
  gtk_spin_button_set_value(self->label, options->labels ? g_ascii_strtod(options->labels, NULL) : 1);
  gtk_spin_button_set_value(self->size, MAX(reading->mask->width, reading->mask->height));
  list_layers(self, reading->layers, options->layers ? options->layers[0] : NULL);
  show_reading(self, reading);
  g_set_object(&self->file, source->file);
  self->contents = g_bytes_ref(source->contents);
  self->callback = callback;
  self->data = data;
  on_changed(self);
  gtk_window_present(GTK_WINDOW(self));
}
