#include "state/files.h"

#include "io/files/file.h"
#include "io/saved/problem-file.h"
#include "model/error.h"
#include "state/file-watch.h"
#include "study/json.h"
#include "study/rows-read.h"

#include <glib/gi18n.h>

#define SIZE_OF_OVERSIZED 1024

static RbpSourceFile *source_new(GFile *file, GBytes *contents) {
  RbpSourceFile *source = g_new0(RbpSourceFile, 1);
  source->file = file ? g_object_ref(file) : NULL;
  source->contents = contents ? g_bytes_ref(contents) : NULL;
  return source;
}

void rbp_source_file_free(RbpSourceFile *source) {
  g_clear_object(&source->file);
  g_clear_pointer(&source->contents, g_bytes_unref);
  g_clear_pointer(&source->input, rbp_input_free);
  rbp_read_options_clear(&source->options);
  g_free(source->digest);
  g_free(source);
}

char *rbp_file_display_name(GFile *file) {
  g_autofree char *name = file ? g_file_get_basename(file) : NULL;
  return name ? g_filename_display_name(name) : g_strdup(_("standard input"));
}

/* Where rbp would ask for --max-size or --page, the window picks a value and says so. */
static RbpInput *read_with_fallbacks(RbpSourceFile *source, GError **error) {
  g_autoptr(GError) cause = NULL;
  RbpInput *input = rbp_input_read(source->contents, &source->options, NULL, &cause);
  const char *note = NULL;
  if (g_error_matches(cause, RBP_ERROR, RBP_ERROR_OVERSIZE) && source->options.max_size == 0) {
    source->options.max_size = SIZE_OF_OVERSIZED;
    note = _("it is too large for a mask, so it is scaled down");
  } else if (g_error_matches(cause, RBP_ERROR, RBP_ERROR_PAGES) && source->options.page == 0) {
    source->options.page = 1;
    note = _("its slices differ, and the first is read");
  } else if (cause) {
    g_propagate_error(error, g_steal_pointer(&cause));
  }
  input = note ? rbp_input_read(source->contents, &source->options, NULL, error) : input;
  if (input && note)
    g_ptr_array_add(input->reading->warnings, g_strdup(note));
  return input;
}

static void load_in_thread(GTask *task, gpointer owner, gpointer data, GCancellable *cancellable) {
  g_autoptr(RbpSourceFile) source = data;
  GError *error = NULL;
  if (g_task_return_error_if_cancelled(task))
    return;
  gboolean is_folder =
      !source->contents && source->file &&
      g_file_query_file_type(source->file, G_FILE_QUERY_INFO_NONE, cancellable) == G_FILE_TYPE_DIRECTORY;
  if (!source->contents && !is_folder)
    source->contents = rbp_file_read(source->file, cancellable, &error);
  if (is_folder ||
      (source->contents && (rbp_is_study_json(source->contents) || rbp_are_rows(source->contents))))
    rbp_fail(&error, RBP_ERROR_STUDY, _("it holds a study, and not one mask. Open it from a local folder"));
  else if (source->contents)
    source->input = read_with_fallbacks(source, &error);
  source->digest = source->input ? rbp_digest_of(source->contents) : NULL;
  if (source->input)
    g_task_return_pointer(task, g_steal_pointer(&source), (GDestroyNotify)rbp_source_file_free);
  else
    g_task_return_error(task, error);
}

void rbp_load_async(gpointer owner, GFile *file, GBytes *contents, const RbpReadOptions *options,
                    GCancellable *cancellable, GAsyncReadyCallback callback, gpointer data) {
  RbpSourceFile *source = source_new(file, contents);
  source->options = rbp_read_options_copy(options);
  g_autoptr(GTask) task = g_task_new(owner, cancellable, callback, data);
  g_task_set_task_data(task, source, NULL); /* the thread takes it */
  g_task_run_in_thread(task, load_in_thread);
}

RbpSourceFile *rbp_load_finish(GAsyncResult *result, GError **error) {
  return g_task_propagate_pointer(G_TASK(result), error);
}

typedef struct {
  char *path;
  RbpProblem *problem; /* one of these two is set */
  RbpExport *export;
  RbpPhotoLink *photo;
  char *digest; /* of the file: first as it should be found, and then as it was written */
} Writing;

static void writing_free(gpointer data) {
  Writing *writing = data;
  g_free(writing->path);
  g_clear_pointer(&writing->problem, rbp_problem_unref);
  g_clear_pointer(&writing->export, rbp_export_unref);
  g_clear_pointer(&writing->photo, rbp_photo_link_free);
  g_free(writing->digest);
  g_free(writing);
}

/* A picture that is about to be replaced by the mask gets no link. */
static gboolean write_problem(Writing *writing, GError **error) {
  g_autoptr(GFile) file = g_file_new_for_path(writing->path);
  if (writing->digest && rbp_file_differs(file, writing->digest)) {
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG, _("another program has changed it"));
    return FALSE;
  }
  gboolean keeps_link = writing->photo && !rbp_file_is_same(writing->photo->path, writing->path);
  g_autoptr(GBytes) contents =
      rbp_problem_encode(writing->problem, keeps_link ? writing->photo : NULL, writing->path, error);
  g_free(writing->digest);
  writing->digest = contents ? rbp_digest_of(contents) : NULL;
  return contents && rbp_file_write(writing->path, contents, error);
}

static void write_in_thread(GTask *task, gpointer owner, gpointer data, GCancellable *cancellable) {
  Writing *writing = data;
  GError *error = NULL;
  if (writing->problem ? write_problem(writing, &error)
                       : rbp_export_write(writing->export, writing->path, cancellable, &error))
    g_task_return_boolean(task, TRUE);
  else
    g_task_return_error(task, error);
}

static void start_writing(gpointer owner, Writing writing, GCancellable *cancellable,
                          GAsyncReadyCallback callback, gpointer data) {
  g_autoptr(GTask) task = g_task_new(owner, cancellable, callback, data);
  g_task_set_check_cancellable(task, FALSE); /* a file that was written is reported as such */
  g_task_set_task_data(task, g_memdup2(&writing, sizeof writing), writing_free);
  g_task_run_in_thread(task, write_in_thread);
}

void rbp_save_async(gpointer owner, RbpSaving saving, GAsyncReadyCallback callback, gpointer data) {
  const RbpPhotoLink *photo = saving.photo;
  start_writing(owner,
                (Writing){g_strdup(saving.path), rbp_problem_ref(saving.problem), NULL,
                          photo ? rbp_photo_link_new(photo->path, photo->placement, photo->opacity) : NULL,
                          g_strdup(saving.digest)},
                NULL, callback, data);
}

void rbp_export_async(gpointer owner, RbpExport *export, const char *path, GCancellable *cancellable,
                      GAsyncReadyCallback callback, gpointer data) {
  start_writing(owner, (Writing){g_strdup(path), .export = export}, cancellable, callback, data);
}

const char *rbp_write_finish(GAsyncResult *result, GError **error) {
  g_task_propagate_boolean(G_TASK(result), error);
  return ((const Writing *)g_task_get_task_data(G_TASK(result)))->path;
}

const char *rbp_saved_digest(GAsyncResult *result) {
  return ((const Writing *)g_task_get_task_data(G_TASK(result)))->digest;
}
