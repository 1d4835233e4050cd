#include "dialogs/export-dialog.h"

#include "export/coco.h"
#include "export/geojson.h"
#include "export/labels.h"
#include "export/preview.h"
#include "state/export-subjects.h"
#include "widgets/style.h"

#include <glib/gi18n.h>

G_DECLARE_FINAL_TYPE(RbpExportDialog, rbp_export_dialog, RBP, EXPORT_DIALOG, AdwWindow)

struct _RbpExportDialog {
  AdwWindow parent_instance;
  GtkListBox *subjects;
  GtkDropDown *formats;
  GtkWidget *accept;
  GtkLabel *description, *text;
  GtkStack *preview;
  GtkPicture *picture;

  GPtrArray *exports;
  RbpExport *export;      /* the chosen one of them */
  GPtrArray *its_formats; /* RbpFormat, in the order of the drop-down */
  GCancellable *previewing;
  RbpExportChosen callback;
  gpointer data;
};

G_DEFINE_FINAL_TYPE(RbpExportDialog, rbp_export_dialog, ADW_TYPE_WINDOW)

typedef struct {
  RbpExport *export;
  const RbpFormat *format;
} Request;

static void request_free(gpointer data) {
  rbp_export_unref(((Request *)data)->export);
  g_free(data);
}

/* NULL while the drop-down is being refilled. */
static const RbpFormat *chosen_format(RbpExportDialog *self) {
  guint index = gtk_drop_down_get_selected(self->formats);
  return index < self->its_formats->len ? self->its_formats->pdata[index] : NULL;
}

static void preview_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
  const Request *request = data;
  GError *error = NULL;
  if (g_task_return_error_if_cancelled(task))
    return;
  RbpExportPreview *preview = rbp_export_preview_new(request->export, request->format, cancellable, &error);
  if (preview)
    g_task_return_pointer(task, preview, (GDestroyNotify)rbp_export_preview_free);
  else
    g_task_return_error(task, error);
}

static void show_image(RbpExportDialog *self, cairo_surface_t *image) {
  int height = cairo_image_surface_get_height(image), stride = cairo_image_surface_get_stride(image);
  g_autoptr(GBytes) pixels = g_bytes_new(cairo_image_surface_get_data(image), (gsize)height * stride);
  g_autoptr(GdkTexture) texture = gdk_memory_texture_new(cairo_image_surface_get_width(image), height,
                                                         GDK_MEMORY_DEFAULT, pixels, stride);
  gtk_picture_set_paintable(self->picture, GDK_PAINTABLE(texture));
}

/* A task that was cancelled may outlive the dialog. */
static void on_previewed(GObject *source, GAsyncResult *result, gpointer data) {
  RbpExportDialog *self = data;
  g_autoptr(GError) error = NULL;
  g_autoptr(RbpExportPreview) preview = g_task_propagate_pointer(G_TASK(result), &error);
  g_application_release(g_application_get_default());
  if (g_cancellable_is_cancelled(g_task_get_cancellable(G_TASK(result))))
    return;
  g_autofree char *failure = preview ? NULL : g_strdup_printf("%s: %s.", self->export->name, error->message);
  if (preview && preview->image)
    show_image(self, preview->image);
  else
    gtk_label_set_text(self->text, preview ? preview->text : failure);
  gtk_stack_set_visible_child_name(self->preview, preview && preview->image ? "picture" : "text");
}

static void stop_previewing(RbpExportDialog *self) {
  g_cancellable_cancel(self->previewing);
  g_clear_object(&self->previewing);
}

/* What the file will lack, or NULL. */
static const char *advice_for(const RbpExport *export, const RbpFormat *format) {
  if (g_str_equal(format->extension, "geojson"))
    return rbp_geojson_advice(&export->result->problem->mask->origin, export->coordinates);
  if (export->subject == RBP_SUBJECT_COCO)
    return rbp_coco_advice(export->result);
  return export->subject == RBP_SUBJECT_LABELS ? rbp_labels_advice(export->result) : NULL;
}

static void describe(RbpExportDialog *self) {
  const RbpExport *export = self->export;
  const char *description = _(rbp_subject_info(export->subject)->description);
  g_autofree char *text = g_strjoin(" ", description, advice_for(export, chosen_format(self)), NULL);
  gtk_label_set_text(self->description, text);
}

/* A format that cannot hold the rectangles stays on offer, so that its preview can say why. */
static void on_format(RbpExportDialog *self) {
  if (!self->export || !chosen_format(self))
    return;
  describe(self);
  gtk_widget_set_sensitive(self->accept, rbp_export_check(self->export, chosen_format(self), NULL));
  stop_previewing(self);
  self->previewing = g_cancellable_new();
  gtk_stack_set_visible_child_name(self->preview, "waiting");
  Request request = {rbp_export_ref(self->export), chosen_format(self)};
  g_autoptr(GTask) task = g_task_new(NULL, self->previewing, on_previewed, self);
  g_task_set_task_data(task, g_memdup2(&request, sizeof request), request_free);
  g_application_hold(g_application_get_default());
  g_task_run_in_thread(task, preview_in_thread);
}

static void on_subject(RbpExportDialog *self, GtkListBoxRow *row) {
  if (!row || !self->exports)
    return;
  RbpExport *export = self->exports->pdata[gtk_list_box_row_get_index(row)];
  g_autoptr(GtkStringList) labels = gtk_string_list_new(NULL);
  self->export = NULL;
  g_ptr_array_set_size(self->its_formats, 0);
  for (const RbpFormat *format = rbp_formats; format->extension; format++)
    if (format->subjects & export->subject) {
      g_ptr_array_add(self->its_formats, (gpointer)format);
      gtk_string_list_append(labels, _(format->label));
    }
  gtk_drop_down_set_model(self->formats, G_LIST_MODEL(labels));
  self->export = export;
  on_format(self);
}

/* Tab leaves the list. GTK would go through its rows, and select each on the way. */
static gboolean on_subjects_key(RbpExportDialog *self, guint key, guint code, GdkModifierType modifiers) {
  if (key != GDK_KEY_Tab && key != GDK_KEY_ISO_Left_Tab && key != GDK_KEY_KP_Tab)
    return FALSE;
  return gtk_widget_grab_focus(modifiers & GDK_SHIFT_MASK ? self->accept : GTK_WIDGET(self->formats));
}

static void on_accept(RbpExportDialog *self) {
  if (!gtk_widget_get_sensitive(self->accept))
    return;
  g_autoptr(RbpExport) export = rbp_export_ref(self->export);
  const char *extension = chosen_format(self)->extension;
  RbpExportChosen callback = self->callback;
  gpointer data = self->data;
  gtk_window_destroy(GTK_WINDOW(self));
  callback(data, export, extension);
}

static void dispose(GObject *object) {
  RbpExportDialog *self = RBP_EXPORT_DIALOG(object);
  stop_previewing(self);
  self->export = NULL;
  g_clear_pointer(&self->exports, g_ptr_array_unref);
  g_clear_pointer(&self->its_formats, g_ptr_array_unref);
  G_OBJECT_CLASS(rbp_export_dialog_parent_class)->dispose(object);
}

static void rbp_export_dialog_class_init(RbpExportDialogClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource(widget_class, RBP_RESOURCES "/export-dialog.ui");
  gtk_widget_class_bind_template_child(widget_class, RbpExportDialog, subjects);
  gtk_widget_class_bind_template_child(widget_class, RbpExportDialog, formats);
  gtk_widget_class_bind_template_child(widget_class, RbpExportDialog, accept);
  gtk_widget_class_bind_template_child(widget_class, RbpExportDialog, description);
  gtk_widget_class_bind_template_child(widget_class, RbpExportDialog, text);
  gtk_widget_class_bind_template_child(widget_class, RbpExportDialog, preview);
  gtk_widget_class_bind_template_child(widget_class, RbpExportDialog, picture);
  gtk_widget_class_bind_template_callback(widget_class, on_subject);
  gtk_widget_class_bind_template_callback(widget_class, on_subjects_key);
  gtk_widget_class_bind_template_callback(widget_class, on_format);
  gtk_widget_class_bind_template_callback(widget_class, on_accept);
}

static void rbp_export_dialog_init(RbpExportDialog *self) {
  self->its_formats = g_ptr_array_new();
  gtk_widget_init_template(GTK_WIDGET(self));
}

void rbp_export_dialog_show(GtkWindow *parent, GPtrArray *exports, RbpExportChosen callback, gpointer data) {
  RbpExportDialog *self = g_object_new(rbp_export_dialog_get_type(), "transient-for", parent, NULL);
  self->exports = exports;
  self->callback = callback;
  self->data = data;
  for (guint i = 0; i < exports->len; i++) {
    const char *title = _(rbp_subject_info(((const RbpExport *)exports->pdata[i])->subject)->title);
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", title, "xalign", 0.0, NULL);
    gtk_list_box_append(self->subjects, label);
    rbp_name_widget(gtk_widget_get_parent(label), title);
  }
  GtkListBoxRow *first = gtk_list_box_get_row_at_index(self->subjects, 0);
  gtk_list_box_select_row(self->subjects, first);
  rbp_name_controls(GTK_WIDGET(self));
  gtk_window_set_focus(GTK_WINDOW(self), GTK_WIDGET(first));
  gtk_window_present(GTK_WINDOW(self));
}
