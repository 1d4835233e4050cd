/* Reading and writing files off the main thread. */
#pragma once

#include "export/formats.h"
#include "io/problem/input.h"

/* A file's bytes, kept so that they can be read again by another rule, and what they hold. */
typedef struct {
  GFile *file; /* NULL for standard input and the clipboard */
  GBytes *contents;
  char *digest; /* of the contents */
  RbpReadOptions options;
  RbpInput *input;
} RbpSourceFile;

void rbp_source_file_free(RbpSourceFile *source);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpSourceFile, rbp_source_file_free)

/* The name to show for @file, which is NULL for standard input. The caller frees it. */
char *rbp_file_display_name(GFile *file);

/* Reads @contents; if that is NULL, @file; if that is NULL too, standard input. */
void rbp_load_async(gpointer owner, GFile *file, GBytes *contents, const RbpReadOptions *options,
                    GCancellable *cancellable, GAsyncReadyCallback callback, gpointer data);
RbpSourceFile *rbp_load_finish(GAsyncResult *result, GError **error);

/* A mask that is to be saved. */
typedef struct {
  const RbpProblem *problem;
  const RbpPhotoLink *photo; /* may be NULL */
  const char *path;
  const char *digest; /* unless it is NULL, a file that holds something else is left as it is */
} RbpSaving;

/* It copies @saving. A file that was left as it is gives the error G_IO_ERROR_WRONG_ETAG. */
void rbp_save_async(gpointer owner, RbpSaving saving, GAsyncReadyCallback callback, gpointer data);

/* Takes @export. */
void rbp_export_async(gpointer owner, RbpExport *export, const char *path, GCancellable *cancellable,
                      GAsyncReadyCallback callback, gpointer data);

/* Returns the path, which lasts during the callback, whether or not @error is set. */
const char *rbp_write_finish(GAsyncResult *result, GError **error);

/* The digest of what a save has written. It lasts as long. */
const char *rbp_saved_digest(GAsyncResult *result);
