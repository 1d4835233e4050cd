/* Whole files in and out. Messages give the cause and the way out; the caller adds the file's name. */
#pragma once

#include <gio/gio.h>

#define RBP_MAX_FILE_SIZE ((gsize)256 << 20)

/* Refuses folders, empty files and those past the limit. @file may be NULL for standard input. */
GBytes *rbp_file_read(GFile *file, GCancellable *cancellable, GError **error);

/* The same for the file that the system finds at @path, which is the one that rbp_file_is_same() judges. */
GBytes *rbp_file_read_path(const char *path, GError **error);

/* Replaces the file at @path atomically: after a failure the old file is whole and nothing else is left.
 * Owner, permissions and ACL are kept, a symbolic link is followed even if it dangles, and a read-only file
 * is refused. A file that has hard links, or an owner or attribute that a new one cannot get, is overwritten
 * in place once the contents are known to fit. A stream, such as /dev/stdout, is written to and never
 * replaced. */
gboolean rbp_file_write(const char *path, GBytes *contents, GError **error);

/* Fails as writing would, as far as that shows beforehand: a full disk does not. It changes no file. */
gboolean rbp_file_check_writable(const char *path, GError **error);

/* Whether writing to @path adds to a stream, and replaces nothing. */
gboolean rbp_file_is_stream(const char *path);

/* Whether two paths lead to one regular file, or would once it is written. Links of both kinds count. */
gboolean rbp_file_is_same(const char *path, const char *other);

/* The lower-case extension without its dot, or "". The caller frees it. */
char *rbp_file_extension(const char *path);
