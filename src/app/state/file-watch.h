/* Notices when another program changes the file that the open mask was read from or saved to. It goes by the
 * file's contents, and not by its date. */
#pragma once

#include "state/observable.h"

#include <gio/gio.h>

#define RBP_TYPE_FILE_WATCH (rbp_file_watch_get_type())
G_DECLARE_FINAL_TYPE(RbpFileWatch, rbp_file_watch, RBP, FILE_WATCH, RbpObservable)

RbpFileWatch *rbp_file_watch_new(void);

/* @digest is rbp_digest_of() what the file is known to hold. With NULL for both it watches nothing. */
void rbp_file_watch_set(RbpFileWatch *self, GFile *file, const char *digest);

/* Each is NULL while nothing is watched. */
GFile *rbp_file_watch_file(RbpFileWatch *self);
const char *rbp_file_watch_digest(RbpFileWatch *self);

gboolean rbp_file_watch_has_changed(RbpFileWatch *self);

/* Any thread may call these two. The caller frees the digest. */
char *rbp_digest_of(GBytes *contents);

/* Whether @file is a regular file that holds something else, or that cannot be read. One that is gone has
 * nothing to lose. */
gboolean rbp_file_differs(GFile *file, const char *digest);
