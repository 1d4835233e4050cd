#include "state/file-watch.h"

#include "io/files/file.h"

/* Another program may write in many pieces. */
#define DELAY_MILLISECONDS 300

struct _RbpFileWatch {
  RbpObservable parent_instance;
  GFile *file;
  char *digest;
  GFileMonitor *monitor;
  guint timer;
  GCancellable *checking;
  gboolean has_changed;
};

G_DEFINE_FINAL_TYPE(RbpFileWatch, rbp_file_watch, RBP_TYPE_OBSERVABLE)

typedef struct {
  GFile *file;
  char *digest;
} Check;

char *rbp_digest_of(GBytes *contents) {
  return g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, contents);
}

gboolean rbp_file_differs(GFile *file, const char *digest) {
  if (g_file_query_file_type(file, G_FILE_QUERY_INFO_NONE, NULL) != G_FILE_TYPE_REGULAR)
    return FALSE;
  g_autoptr(GBytes) contents = rbp_file_read(file, NULL, NULL);
  g_autofree char *found = contents ? rbp_digest_of(contents) : NULL;
  return g_strcmp0(found, digest) != 0;
}

static void stop_checking(RbpFileWatch *self) {
  g_clear_handle_id(&self->timer, g_source_remove);
  g_cancellable_cancel(self->checking);
  g_clear_object(&self->checking);
}

static void forget(RbpFileWatch *self) {
  stop_checking(self);
  if (self->monitor)
    g_file_monitor_cancel(self->monitor);
  g_clear_object(&self->monitor);
  g_clear_object(&self->file);
  g_clear_pointer(&self->digest, g_free);
  self->has_changed = FALSE;
}

static void finalize(GObject *object) {
  forget(RBP_FILE_WATCH(object));
  G_OBJECT_CLASS(rbp_file_watch_parent_class)->finalize(object);
}

static void rbp_file_watch_class_init(RbpFileWatchClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
}

static void rbp_file_watch_init(RbpFileWatch *self) {}

RbpFileWatch *rbp_file_watch_new(void) {
  return g_object_new(RBP_TYPE_FILE_WATCH, NULL);
}

static void check_free(gpointer data) {
  Check *check = data;
  g_object_unref(check->file);
  g_free(check->digest);
  g_free(check);
}

static void check_in_thread(GTask *task, gpointer self, gpointer data, GCancellable *cancellable) {
  const Check *check = data;
  g_task_return_boolean(task, rbp_file_differs(check->file, check->digest));
}

static void on_checked(GObject *object, GAsyncResult *result, gpointer unused) {
  gboolean differs = g_task_propagate_boolean(G_TASK(result), NULL);
  if (g_task_had_error(G_TASK(result)))
    return;
  RBP_FILE_WATCH(object)->has_changed = differs;
  rbp_observable_emit(object);
}

static void start_check(gpointer data) {
  RbpFileWatch *self = data;
  Check check = {g_object_ref(self->file), g_strdup(self->digest)};
  self->timer = 0;
  self->checking = g_cancellable_new();
  g_autoptr(GTask) task = g_task_new(self, self->checking, on_checked, NULL);
  g_task_set_task_data(task, g_memdup2(&check, sizeof check), check_free);
  g_task_run_in_thread(task, check_in_thread);
}

static void on_event(RbpFileWatch *self) {
  stop_checking(self);
  self->timer = g_timeout_add_once(DELAY_MILLISECONDS, start_check, self);
}

void rbp_file_watch_set(RbpFileWatch *self, GFile *file, const char *digest) {
  forget(self);
  self->file = file ? g_object_ref(file) : NULL;
  self->digest = g_strdup(digest);
  self->monitor =
      file && g_file_is_native(file) ? g_file_monitor_file(file, G_FILE_MONITOR_NONE, NULL, NULL) : NULL;
  if (self->monitor)
    g_signal_connect_object(self->monitor, "changed", G_CALLBACK(on_event), self, G_CONNECT_SWAPPED);
  rbp_observable_emit(self);
}

GFile *rbp_file_watch_file(RbpFileWatch *self) {
  return self->file;
}

const char *rbp_file_watch_digest(RbpFileWatch *self) {
  return self->digest;
}

gboolean rbp_file_watch_has_changed(RbpFileWatch *self) {
  return self->has_changed;
}
