#include "dialogs/reading-dialog.h"

#include "dialogs/layer-table.h"
#include "widgets/canvas.h"
#include "widgets/source-view.h"
#include "widgets/style.h"

#include <glib/gi18n.h>

#define LABELS RBP_SHAPE_CHOICES /* the list's last item, after those of RbpShapeChoice */
#define MAX_BUTTONS 24           /* with more classes than this, none gets a button */
#define SWATCH 14

struct _RbpReadingDialog {
  AdwWindow parent_instance;
  RbpSourceView *source;
  RbpCanvas *preview;
  GtkFlowBox *classes;
  RbpLayerTable *layers;
  GtkDropDown *rule;
  GtkCheckButton *has_threshold, *has_size, *soft;
  GtkSpinButton *threshold, *size, *page;
  GtkEditable *label;
  GtkLabel *summary;
  GtkWidget *click_hint, *layer_title, *layer_scroller, *page_title, *accept;

  GFile *file;
  GBytes *contents;
  RbpPreview *shown;      /* of the latest reading that succeeded */
  RbpSourceFile *reading; /* by the current choices; NULL while that is pending or has failed */
  RbpReadingChosen callback;
  gpointer data;
  gboolean is_busy, is_stale; /* stale: the choices changed while a reading was in progress */
};

G_DEFINE_FINAL_TYPE(RbpReadingDialog, rbp_reading_dialog, ADW_TYPE_WINDOW)

static void on_changed(RbpReadingDialog *self);

static RbpReadOptions read_controls(RbpReadingDialog *self) {
  guint rule = gtk_drop_down_get_selected(self->rule);
  gboolean may_threshold = rule != LABELS && rule != RBP_SHAPE_NONZERO;
  RbpReadOptions options = {
      .shape = rule == LABELS ? RBP_SHAPE_AUTO : rule,
      .has_threshold = may_threshold && gtk_check_button_get_active(self->has_threshold),
      .threshold = gtk_spin_button_get_value(self->threshold),
      .labels = rule == LABELS ? g_strdup(gtk_editable_get_text(self->label)) : NULL,
      .page =
          gtk_widget_get_visible(GTK_WIDGET(self->page)) ? gtk_spin_button_get_value_as_int(self->page) : 0,
      .max_size =
          gtk_check_button_get_active(self->has_size) ? gtk_spin_button_get_value_as_int(self->size) : 0,
      .soft = gtk_check_button_get_active(self->soft),
      .with_preview = TRUE,
  };
  rbp_layer_table_read(self->layers, &options);
  gtk_widget_set_sensitive(GTK_WIDGET(self->has_threshold), may_threshold);
  gtk_widget_set_sensitive(GTK_WIDGET(self->threshold), options.has_threshold);
  gtk_widget_set_sensitive(GTK_WIDGET(self->label), options.labels != NULL);
  gtk_widget_set_sensitive(GTK_WIDGET(self->size), options.max_size > 0);
  return options;
}

static void tick_classes(RbpReadingDialog *self) {
  GtkFlowBoxChild *child = NULL;
  for (int i = 0; (child = gtk_flow_box_get_child_at_index(self->classes, i)); i++)
    gtk_toggle_button_set_active(
        GTK_TOGGLE_BUTTON(gtk_flow_box_child_get_child(child)),
        rbp_preview_class_is_shape(&g_array_index(self->shown->classes, RbpPreviewClass, i)));
}

static void on_class_picked(RbpReadingDialog *self, int index) {
  g_autofree char *labels = rbp_preview_toggle(self->shown, index);
  tick_classes(self);
  gtk_editable_set_text(self->label, labels);
  gtk_drop_down_set_selected(self->rule, LABELS);
}

static void on_class_clicked(RbpReadingDialog *self, GtkWidget *button) {
  on_class_picked(self, gtk_flow_box_child_get_index(GTK_FLOW_BOX_CHILD(gtk_widget_get_parent(button))));
}

static void draw_swatch(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer colour) {
  rbp_draw_box(cr, (RbpBox){0.5, 0.5, width - 1, height - 1});
  rbp_draw_colour(cr, GPOINTER_TO_UINT(colour) & 0xFFFFFF, 1);
  cairo_fill_preserve(cr);
  rbp_draw_colour(cr, rbp_style_theme(GTK_WIDGET(area)).faint_ink, 1);
  rbp_draw_stroke(cr, 1, 0);
}

static void add_class(RbpReadingDialog *self, const RbpPreviewClass *class) {
  g_autofree char *name = rbp_labels_format(&class->label, 1);
  GtkWidget *swatch = g_object_new(GTK_TYPE_DRAWING_AREA, "content-width", SWATCH, "content-height", SWATCH,
                                   "valign", GTK_ALIGN_CENTER, NULL);
  GtkWidget *content = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
  GtkWidget *button = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "child", content, "has-frame", FALSE, NULL);
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(swatch), draw_swatch, GUINT_TO_POINTER(class->colour),
                                 NULL);
  gtk_box_append(GTK_BOX(content), swatch);
  gtk_box_append(GTK_BOX(content), gtk_label_new(name));
  rbp_name_widget(button, name);
  g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_class_clicked), self);
  gtk_flow_box_append(self->classes, button);
  gtk_widget_set_focusable(gtk_widget_get_parent(button), FALSE);
}

static gboolean has_same_classes(const RbpPreview *a, const RbpPreview *b) {
  gboolean is_same = a && a->classes->len == b->classes->len;
  for (guint i = 0; is_same && i < b->classes->len; i++)
    is_same = g_array_index(a->classes, RbpPreviewClass, i).label.value ==
              g_array_index(b->classes, RbpPreviewClass, i).label.value;
  return is_same;
}

/* Takes @preview. The buttons are rebuilt only if the classes changed, so that they keep the focus. */
static void show_source(RbpReadingDialog *self, RbpPreview *preview) {
  if (!has_same_classes(self->shown, preview)) {
    while (gtk_flow_box_get_child_at_index(self->classes, 0))
      gtk_flow_box_remove(self->classes, GTK_WIDGET(gtk_flow_box_get_child_at_index(self->classes, 0)));
    for (guint i = 0; preview->classes->len <= MAX_BUTTONS && i < preview->classes->len; i++)
      add_class(self, &g_array_index(preview->classes, RbpPreviewClass, i));
  }
  rbp_source_view_show(self->source, preview);
  g_clear_pointer(&self->shown, rbp_preview_free);
  self->shown = preview;
  gtk_widget_set_visible(self->click_hint, preview->classes->len > 0);
  tick_classes(self);
}

static void show_reading(RbpReadingDialog *self, const RbpSourceFile *source) {
  const RbpReading *reading = source->input->reading;
  RbpScene *scene = rbp_scene_new(source->input->problem);
  scene->is_poster = rbp_problem_is_plain(source->input->problem);
  rbp_canvas_show(self->preview, scene, 0);
  rbp_layer_table_fill(self->layers, reading, &source->options);
  gtk_widget_set_visible(self->layer_scroller, reading->layers->len > 0);
  gtk_widget_set_visible(self->layer_title, reading->layers->len > 0);
  g_autoptr(GString) text = g_string_new(NULL);
  g_string_append_printf(text, _("Shape: %s."), reading->shape.description);
  g_string_append_printf(text, _("\nSize: %d × %d. Shape pixels: %d."), reading->mask->width,
                         reading->mask->height, rbp_mask_shape_pixels(reading->mask));
  gtk_label_set_text(self->summary, text->str);
}

/* An empty list of labels fails to read. Then every class is shown as off, so that a click turns one on
 * again. */
static void show_failure(RbpReadingDialog *self, const GError *error) {
  gtk_label_set_text(self->summary, error->message);
  if (!self->shown || *gtk_editable_get_text(self->label) || gtk_drop_down_get_selected(self->rule) != LABELS)
    return;
  for (guint i = 0; i < self->shown->classes->len; i++)
    g_array_index(self->shown->classes, RbpPreviewClass, i).shape_pixels = 0;
  tick_classes(self);
}

static void on_read(GObject *object, GAsyncResult *result, gpointer unused) {
  RbpReadingDialog *self = RBP_READING_DIALOG(object);
  g_autoptr(GError) error = NULL;
  g_autoptr(RbpSourceFile) source = rbp_load_finish(result, &error);
  self->is_busy = FALSE;
  if (!self->contents)
    return;
  if (source) {
    show_reading(self, source);
    show_source(self, g_steal_pointer(&source->input->reading->preview));
  } else {
    show_failure(self, error);
  }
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
  g_clear_pointer(&self->shown, rbp_preview_free);
}

static void rbp_reading_dialog_class_init(RbpReadingDialogClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  g_type_ensure(RBP_TYPE_LAYER_TABLE);
  g_type_ensure(RBP_TYPE_SOURCE_VIEW);
  gtk_widget_class_set_template_from_resource(widget_class, RBP_RESOURCES "/reading-dialog.ui");
  gtk_widget_class_bind_template_child(widget_class, RbpReadingDialog, preview);
  gtk_widget_class_bind_template_child(widget_class, RbpReadingDialog, rule);
  gtk_widget_class_bind_template_child(widget_class, RbpReadingDialog, source);
  gtk_widget_class_bind_template_child(widget_class, RbpReadingDialog, classes);
  gtk_widget_class_bind_template_child(widget_class, RbpReadingDialog, click_hint);
  gtk_widget_class_bind_template_child(widget_class, RbpReadingDialog, layers);
  gtk_widget_class_bind_template_child(widget_class, RbpReadingDialog, layer_scroller);
  gtk_widget_class_bind_template_child(widget_class, RbpReadingDialog, page);
  gtk_widget_class_bind_template_child(widget_class, RbpReadingDialog, page_title);
  gtk_widget_class_bind_template_child(widget_class, RbpReadingDialog, has_threshold);
  gtk_widget_class_bind_template_child(widget_class, RbpReadingDialog, has_size);
  gtk_widget_class_bind_template_child(widget_class, RbpReadingDialog, soft);
  gtk_widget_class_bind_template_child(widget_class, RbpReadingDialog, threshold);
  gtk_widget_class_bind_template_child(widget_class, RbpReadingDialog, label);
  gtk_widget_class_bind_template_child(widget_class, RbpReadingDialog, size);
  gtk_widget_class_bind_template_child(widget_class, RbpReadingDialog, summary);
  gtk_widget_class_bind_template_child(widget_class, RbpReadingDialog, layer_title);
  gtk_widget_class_bind_template_child(widget_class, RbpReadingDialog, accept);
  gtk_widget_class_bind_template_callback(widget_class, on_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_accept);
  gtk_widget_class_bind_template_callback(widget_class, on_class_picked);
}

static void rbp_reading_dialog_init(RbpReadingDialog *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  rbp_canvas_use_camera(self->preview, rbp_canvas_camera(self->preview));
  rbp_name_controls(GTK_WIDGET(self));
}

void rbp_reading_dialog_show(GtkWindow *parent, const RbpSourceFile *source, RbpReadingChosen callback,
                             gpointer data) {
  RbpReadingDialog *self = g_object_new(RBP_TYPE_READING_DIALOG, "transient-for", parent, NULL);
  const RbpReadOptions *options = &source->options;
  const RbpReading *reading = source->input->reading;
  gtk_drop_down_set_selected(self->rule, options->labels ? LABELS : options->shape);
  gtk_check_button_set_active(self->has_threshold, options->has_threshold);
  gtk_check_button_set_active(self->soft, options->soft);
  gtk_check_button_set_active(self->has_size, options->max_size > 0);
  gtk_spin_button_set_value(self->threshold,
                            options->has_threshold ? options->threshold : reading->shape.level);
  gtk_editable_set_text(self->label, options->labels ? options->labels : "1");
  gtk_spin_button_set_value(self->size, MAX(reading->mask->width, reading->mask->height));
  gtk_spin_button_set_range(self->page, 1, MAX(reading->pages, 1));
  gtk_spin_button_set_value(self->page, options->page);
  gtk_widget_set_visible(GTK_WIDGET(self->page), reading->pages > 1);
  gtk_widget_set_visible(self->page_title, reading->pages > 1);
  show_reading(self, source);
  g_set_object(&self->file, source->file);
  self->contents = g_bytes_ref(source->contents);
  self->callback = callback;
  self->data = data;
  on_changed(self);
  gtk_window_present(GTK_WINDOW(self));
}
