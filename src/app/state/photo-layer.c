#include "state/photo-layer.h"

#include "io/files/file.h"
#include "io/formats/images/photo.h"
#include "model/error.h"
#include "state/files.h"

#include <glib/gi18n.h>

struct _RbpPhotoLayer {
  RbpObservable parent_instance;
  RbpDocument *document;
  GdkPixbuf *photo;
  char *path;
  RbpAffine
      from_source; /* from the coordinates of the mask's source to the photo, taken as a square from 0 to 1 */
  double opacity;
  GCancellable *loading;
};

G_DEFINE_FINAL_TYPE(RbpPhotoLayer, rbp_photo_layer, RBP_TYPE_OBSERVABLE)

typedef struct {
  GFile *file;
  GBytes *contents;
  gboolean is_linked; /* its place is known already */
} Request;

static guint failed_signal;

static void stop_loading(RbpPhotoLayer *self) {
  g_cancellable_cancel(self->loading);
  g_clear_object(&self->loading);
}

static void forget(RbpPhotoLayer *self) {
  stop_loading(self);
  g_clear_object(&self->photo);
  g_clear_pointer(&self->path, g_free);
}

static void finalize(GObject *object) {
  forget(RBP_PHOTO_LAYER(object));
  g_clear_object(&RBP_PHOTO_LAYER(object)->document);
  G_OBJECT_CLASS(rbp_photo_layer_parent_class)->finalize(object);
}

static void rbp_photo_layer_class_init(RbpPhotoLayerClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
  failed_signal = g_signal_new("failed", RBP_TYPE_PHOTO_LAYER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 2, G_TYPE_STRING, G_TYPE_ERROR);
}

static void rbp_photo_layer_init(RbpPhotoLayer *self) {
  self->opacity = 0.5;
}

static void on_document_changed(RbpPhotoLayer *self) {
  if (rbp_document_change(self->document) == RBP_CHANGE_OPENED)
    forget(self);
}

RbpPhotoLayer *rbp_photo_layer_new(RbpDocument *document) {
  RbpPhotoLayer *self = g_object_new(RBP_TYPE_PHOTO_LAYER, NULL);
  self->document = g_object_ref(document);
  rbp_observable_watch(document, G_CALLBACK(on_document_changed), self);
  return self;
}

/* From the mask, taken as a square from 0 to 1. */
static RbpAffine to_source(RbpPhotoLayer *self) {
  const RbpMask *mask = rbp_document_mask(self->document);
  return rbp_affine_after(mask->origin.to_source, rbp_affine_scaling(mask->width, mask->height));
}

static gboolean place(RbpPhotoLayer *self, const GdkPixbuf *photo, GError **error) {
  const RbpMask *mask = rbp_document_mask(self->document);
  const RbpOrigin *origin = &mask->origin;
  double width = origin->max_x - origin->min_x, height = origin->max_y - origin->min_y;
  if (origin->units == RBP_UNITS_PIXELS && rbp_photo_fits(photo, width, height))
    self->from_source = rbp_affine_inverse((RbpAffine){width, 0, origin->min_x, 0, height, origin->min_y});
  else if (rbp_photo_fits(photo, mask->width, mask->height))
    self->from_source = rbp_affine_inverse(to_source(self));
  else
    return rbp_fail(error, RBP_ERROR_INPUT,
                    _("it is %d × %d pixels, which does not match the mask’s %d × %d"),
                    gdk_pixbuf_get_width(photo), gdk_pixbuf_get_height(photo), mask->width, mask->height);
  return TRUE;
}

static void request_free(gpointer data) {
  Request *request = data;
  g_clear_object(&request->file);
  g_clear_pointer(&request->contents, g_bytes_unref);
  g_free(request);
}

/* A link may name anything, such as a pipe that never ends. */
static void load_in_thread(GTask *task, gpointer self, gpointer data, GCancellable *cancellable) {
  Request *request = data;
  GError *error = NULL;
  if (request->is_linked && g_file_query_file_type(request->file, 0, cancellable) == G_FILE_TYPE_SPECIAL)
    rbp_fail(&error, RBP_ERROR_INPUT, _("it is not a picture that can be shown (%s)"),
             _("it holds no image"));
  else if (!request->contents)
    request->contents = rbp_file_read(request->file, cancellable, &error);
  GdkPixbuf *photo = request->contents ? rbp_photo_decode(request->contents, &error) : NULL;
  if (photo)
    g_task_return_pointer(task, photo, g_object_unref);
  else
    g_task_return_error(task, error);
}

static void on_loaded(GObject *object, GAsyncResult *result, gpointer unused) {
  RbpPhotoLayer *self = RBP_PHOTO_LAYER(object);
  const Request *request = g_task_get_task_data(G_TASK(result));
  g_autoptr(GError) error = NULL;
  g_autoptr(GdkPixbuf) photo = g_task_propagate_pointer(G_TASK(result), &error);
  g_autofree char *name = rbp_file_display_name(request->file);
  if (photo && (request->is_linked || place(self, photo, &error))) {
    forget(self);
    self->photo = g_steal_pointer(&photo);
    self->path = request->file ? g_file_get_path(request->file) : NULL;
    rbp_observable_emit(self);
  } else if (!g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED)) {
    g_signal_emit(self, failed_signal, 0, name, error);
  }
}

static void start_loading(RbpPhotoLayer *self, Request request) {
  stop_loading(self);
  self->loading = g_cancellable_new();
  g_autoptr(GTask) task = g_task_new(self, self->loading, on_loaded, NULL);
  g_task_set_task_data(task, g_memdup2(&request, sizeof request), request_free);
  g_task_run_in_thread(task, load_in_thread);
}

void rbp_photo_layer_load(RbpPhotoLayer *self, GFile *file, GBytes *contents) {
  start_loading(self,
                (Request){file ? g_object_ref(file) : NULL, contents ? g_bytes_ref(contents) : NULL, FALSE});
}

void rbp_photo_layer_restore(RbpPhotoLayer *self, const RbpPhotoLink *link, const char *mask_path) {
  g_autofree char *folder = mask_path ? g_path_get_dirname(mask_path) : NULL;
  forget(self);
  self->path = g_canonicalize_filename(link->path, folder);
  self->from_source = rbp_affine_after(link->placement, rbp_affine_inverse(to_source(self)));
  self->opacity = link->opacity;
  start_loading(self, (Request){g_file_new_for_path(self->path), NULL, TRUE});
}

void rbp_photo_layer_clear(RbpPhotoLayer *self) {
  forget(self);
  rbp_observable_emit(self);
}

gboolean rbp_photo_layer_is_set(RbpPhotoLayer *self) {
  return self->photo || self->path;
}

RbpPhotoLink *rbp_photo_layer_link(RbpPhotoLayer *self) {
  return self->path ? rbp_photo_link_new(self->path, rbp_photo_layer_underlay(self).placement, self->opacity)
                    : NULL;
}

RbpUnderlay rbp_photo_layer_underlay(RbpPhotoLayer *self) {
  return (RbpUnderlay){self->photo, self->opacity, rbp_affine_after(self->from_source, to_source(self))};
}

void rbp_photo_layer_set_opacity(RbpPhotoLayer *self, double opacity) {
  if (opacity == self->opacity)
    return;
  self->opacity = opacity;
  rbp_observable_emit(self);
}
