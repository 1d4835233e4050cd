#include "state/drafts.h"

#include "io/files/file.h"
#include "io/problem/input.h"
#include "io/saved/problem-file.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#define DELAY_MILLISECONDS 700

/* The lock file holds the mask's name. Earlier releases put an OldOrigin after it, from this byte on. */
#define ORIGIN_OFFSET 4096

typedef struct {
  RbpAffine to_source;
  double min_x, min_y, max_x, max_y;
  int units;
} OldOrigin;

struct _RbpDrafts {
  RbpObservable parent_instance;
  RbpDocument *document;
  RbpPhotoLayer *photo;
  char *folder;
  RbpLeftDraft *own; /* only the background thread touches it */
  guint timer;
  char *failure;
};

G_DEFINE_FINAL_TYPE(RbpDrafts, rbp_drafts, RBP_TYPE_OBSERVABLE)

/* A job for the background thread: writes the problem, or removes the draft if that is NULL. */
typedef struct {
  RbpLeftDraft *draft;
  RbpProblem *problem;
  char *name;
  RbpPhotoLink *photo;
  gboolean is_last; /* the draft is freed afterwards */
  GTask *task;      /* may be NULL */
} Job;

static GThreadPool *writer;

static char *path_of(const RbpLeftDraft *draft, const char *extension) {
  return g_strconcat(draft->stem, extension, NULL);
}

static gboolean take_lock(RbpLeftDraft *draft) {
  g_autofree char *path = path_of(draft, ".lock");
  if (draft->lock < 0)
    draft->lock = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
  return draft->lock >= 0 && flock(draft->lock, LOCK_EX | LOCK_NB) == 0;
}

static void release_lock(RbpLeftDraft *draft) {
  if (draft->lock >= 0)
    close(draft->lock);
  draft->lock = -1;
}

void rbp_left_draft_free(RbpLeftDraft *draft) {
  release_lock(draft);
  g_clear_pointer(&draft->problem, rbp_problem_unref);
  g_clear_pointer(&draft->photo, rbp_photo_link_free);
  g_free(draft->name);
  g_free(draft->stem);
  g_free(draft);
}

static void write_draft(const Job *job, GError **error) {
  g_autofree char *path = path_of(job->draft, ".png"), *folder = g_path_get_dirname(path);
  g_mkdir_with_parents(folder, 0700);
  size_t length = strlen(job->name) + 1; /* a recovered draft may have an old origin, which is cut off */
  if (take_lock(job->draft) &&
      (pwrite(job->draft->lock, job->name, length, 0) < 0 || ftruncate(job->draft->lock, (off_t)length) < 0))
    g_debug("the draft keeps no name");
  g_autoptr(GBytes) contents = rbp_problem_encode(job->problem, job->photo, path, NULL);
  rbp_file_write(path, contents, error);
}

static void remove_draft(RbpLeftDraft *draft) {
  g_autofree char *picture = path_of(draft, ".png"), *lock = path_of(draft, ".lock");
  g_unlink(picture);
  g_unlink(lock);
  release_lock(draft);
}

static void run_job(gpointer data, gpointer unused) {
  Job *job = data;
  g_autoptr(GError) error = NULL;
  if (job->problem)
    write_draft(job, &error);
  else
    remove_draft(job->draft);
  if (job->task)
    g_task_return_pointer(job->task, error ? g_strdup(error->message) : NULL, g_free);
  if (job->is_last)
    rbp_left_draft_free(job->draft);
  g_clear_pointer(&job->problem, rbp_problem_unref);
  g_clear_object(&job->task);
  g_clear_pointer(&job->photo, rbp_photo_link_free);
  g_free(job->name);
  g_free(job);
}

static void submit(Job job) {
  if (!writer)
    writer = g_thread_pool_new(run_job, NULL, 1, FALSE, NULL);
  g_thread_pool_push(writer, g_memdup2(&job, sizeof job), NULL);
}

void rbp_drafts_flush(void) {
  if (writer)
    g_thread_pool_free(g_steal_pointer(&writer), FALSE, TRUE);
}

void rbp_drafts_discard(RbpLeftDraft *draft) {
  submit((Job){.draft = draft, .is_last = TRUE});
}

static void on_written(GObject *source, GAsyncResult *result, gpointer unused) {
  RbpDrafts *self = RBP_DRAFTS(source);
  gboolean had_succeeded = !self->failure;
  g_free(self->failure);
  self->failure = g_task_propagate_pointer(G_TASK(result), NULL);
  if (self->failure && had_succeeded)
    rbp_observable_emit(self);
}

static Job job_for(RbpDrafts *self) {
  g_clear_handle_id(&self->timer, g_source_remove);
  if (!rbp_document_is_modified(self->document))
    return (Job){.draft = self->own};
  return (Job){self->own,
               rbp_problem_ref(rbp_document_problem(self->document)),
               g_strdup(rbp_document_name(self->document)),
               rbp_photo_layer_link(self->photo),
               FALSE,
               NULL};
}

static gboolean on_timeout(gpointer data) {
  RbpDrafts *self = data;
  Job job = job_for(self);
  job.task = g_task_new(self, NULL, on_written, NULL);
  submit(job);
  return G_SOURCE_REMOVE;
}

static void on_document_changed(RbpDrafts *self) {
  if (self->own && !self->timer && rbp_document_change(self->document) != RBP_CHANGE_STROKE)
    self->timer = g_timeout_add(DELAY_MILLISECONDS, on_timeout, self);
}

void rbp_drafts_leave(RbpDrafts *self) {
  if (!self->own)
    return;
  Job job = job_for(self);
  job.is_last = TRUE;
  self->own = NULL;
  submit(job);
}

static void dispose(GObject *object) {
  RbpDrafts *self = RBP_DRAFTS(object);
  g_clear_handle_id(&self->timer, g_source_remove);
  g_clear_pointer(&self->own, rbp_drafts_discard);
  G_OBJECT_CLASS(rbp_drafts_parent_class)->dispose(object);
}

static void finalize(GObject *object) {
  RbpDrafts *self = RBP_DRAFTS(object);
  g_clear_object(&self->photo);
  g_clear_object(&self->document);
  g_free(self->folder);
  g_free(self->failure);
  G_OBJECT_CLASS(rbp_drafts_parent_class)->finalize(object);
}

static void rbp_drafts_class_init(RbpDraftsClass *class) {
  G_OBJECT_CLASS(class)->dispose = dispose;
  G_OBJECT_CLASS(class)->finalize = finalize;
}

static void rbp_drafts_init(RbpDrafts *self) {}

static RbpLeftDraft *draft_new(const char *folder, const char *name, gsize length) {
  RbpLeftDraft *draft = g_new0(RbpLeftDraft, 1);
  draft->stem = g_strdup_printf("%s/%.*s", folder, (int)length, name);
  draft->lock = -1;
  return draft;
}

RbpDrafts *rbp_drafts_new(RbpDocument *document, RbpPhotoLayer *photo, const char *folder) {
  RbpDrafts *self = g_object_new(RBP_TYPE_DRAFTS, NULL);
  g_autofree char *name = g_strdup_printf("%020" G_GINT64_FORMAT "-%08x", g_get_real_time(), g_random_int());
  self->document = g_object_ref(document);
  self->photo = g_object_ref(photo);
  self->folder = g_strdup(folder);
  self->own = draft_new(folder, name, strlen(name));
  rbp_observable_watch(document, G_CALLBACK(on_document_changed), self);
  return self;
}

const char *rbp_drafts_failure(RbpDrafts *self) {
  return self->failure;
}

static gboolean load_left_draft(RbpLeftDraft *draft) {
  g_autofree char *picture = path_of(draft, ".png");
  g_autoptr(GFile) file = g_file_new_for_path(picture);
  g_autoptr(GBytes) contents = take_lock(draft) ? rbp_file_read(file, NULL, NULL) : NULL;
  g_autoptr(RbpInput) input = contents ? rbp_input_read(contents, &(RbpReadOptions){0}, NULL, NULL) : NULL;
  if (!input)
    return FALSE;
  char name[256] = "";
  draft->name = g_utf8_make_valid(pread(draft->lock, name, sizeof name - 1, 0) > 0 ? name : "?", -1);
  RbpMask *mask = rbp_mask_copy(input->problem->mask);
  OldOrigin origin;
  if (pread(draft->lock, &origin, sizeof origin, ORIGIN_OFFSET) == sizeof origin &&
      (origin.units == RBP_UNITS_PIXELS || origin.units == rbp_units_of_drawing(origin.units)))
    mask->origin = (RbpOrigin){origin.to_source, origin.min_x, origin.min_y,
                               origin.max_x,     origin.max_y, .units = origin.units};
  draft->problem = rbp_problem_take_planes(input->problem, (RbpMask *[RBP_PLANES]){mask});
  draft->photo = g_steal_pointer(&input->photo);
  return TRUE;
}

static void find_in_thread(GTask *task, gpointer source, gpointer folder, GCancellable *cancellable) {
  g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
  RbpLeftDraft *newest = NULL;
  for (const char *name = dir ? g_dir_read_name(dir) : NULL; name; name = g_dir_read_name(dir)) {
    if (!g_str_has_suffix(name, ".png"))
      continue;
    RbpLeftDraft *draft = draft_new(folder, name, strlen(name) - strlen(".png"));
    gboolean is_newer = (!newest || strcmp(draft->stem, newest->stem) > 0) && load_left_draft(draft);
    g_clear_pointer(is_newer ? &newest : &draft, rbp_left_draft_free);
    newest = is_newer ? draft : newest;
  }
  g_task_return_pointer(task, newest, newest ? (GDestroyNotify)rbp_left_draft_free : NULL);
}

void rbp_drafts_find_async(RbpDrafts *self, GAsyncReadyCallback callback, gpointer data) {
  g_autoptr(GTask) task = g_task_new(NULL, NULL, callback, data);
  g_task_set_task_data(task, g_strdup(self->folder), g_free);
  g_task_run_in_thread(task, find_in_thread);
}

RbpLeftDraft *rbp_drafts_find_finish(GAsyncResult *result) {
  return g_task_propagate_pointer(G_TASK(result), NULL);
}

/* The recovered files become this document's draft, so the work is on disk at all times. */
void rbp_drafts_recover(RbpDrafts *self, RbpLeftDraft *draft) {
  g_autoptr(RbpProblem) problem = g_steal_pointer(&draft->problem);
  g_clear_pointer(&self->own, rbp_drafts_discard);
  self->own = draft;
  rbp_document_open(self->document, problem, draft->name, NULL, TRUE);
  if (draft->photo)
    rbp_photo_layer_restore(self->photo, draft->photo, draft->stem);
}
