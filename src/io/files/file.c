#include "io/files/file.h"

#include "model/error.h"

#include <errno.h>
#include <gio/gunixinputstream.h>
#include <glib/gi18n-lib.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define CHUNK ((gsize)1 << 16)

static gboolean fail_too_large(GError **error) {
  return rbp_fail(error, RBP_ERROR_LIMIT,
                  _("the file is larger than the limit of 256 MiB. Save a smaller mask"));
}

static gboolean fail_to_read(const GError *cause, GError **error) {
  if (g_error_matches(cause, G_IO_ERROR, G_IO_ERROR_NOT_FOUND))
    return rbp_fail(error, RBP_ERROR_INPUT, _("there is no such file. Check the name and the folder"));
  if (g_error_matches(cause, G_IO_ERROR, G_IO_ERROR_IS_DIRECTORY))
    return rbp_fail(error, RBP_ERROR_INPUT, _("this is a folder. Choose a file in it"));
  if (g_error_matches(cause, G_IO_ERROR, G_IO_ERROR_PERMISSION_DENIED))
    return rbp_fail(error, RBP_ERROR_INPUT, _("permission to read it was denied. Check its permissions"));
  return rbp_fail(error, RBP_ERROR_INPUT, _("it could not be read (%s)"), cause->message);
}

static GInputStream *open_stream(GFile *file, GCancellable *cancellable, GError **error) {
  if (!file)
    return g_unix_input_stream_new(STDIN_FILENO, FALSE);
  g_autoptr(GError) cause = NULL;
  g_autoptr(GFileInputStream) stream = g_file_read(file, cancellable, &cause);
  if (!stream) {
    fail_to_read(cause, error);
    return NULL;
  }
  g_autoptr(GFileInfo) info =
      g_file_input_stream_query_info(stream, G_FILE_ATTRIBUTE_STANDARD_SIZE, NULL, NULL);
  if (info && g_file_info_get_attribute_uint64(info, G_FILE_ATTRIBUTE_STANDARD_SIZE) > RBP_MAX_FILE_SIZE) {
    fail_too_large(error);
    return NULL;
  }
  return G_INPUT_STREAM(g_steal_pointer(&stream));
}

static gboolean read_all(GInputStream *stream, GByteArray *bytes, GCancellable *cancellable, GError **error) {
  for (;;) {
    guint size = bytes->len;
    g_autoptr(GError) cause = NULL;
    g_byte_array_set_size(bytes, size + CHUNK);
    gssize count = g_input_stream_read(stream, bytes->data + size, CHUNK, cancellable, &cause);
    if (count < 0)
      return fail_to_read(cause, error);
    g_byte_array_set_size(bytes, size + count);
    if (bytes->len > RBP_MAX_FILE_SIZE)
      return fail_too_large(error);
    if (count == 0)
      return size > 0 || rbp_fail(error, RBP_ERROR_INPUT, _("the file is empty. Export or copy it again"));
  }
}

GBytes *rbp_file_read(GFile *file, GCancellable *cancellable, GError **error) {
  g_autoptr(GInputStream) stream = open_stream(file, cancellable, error);
  g_autoptr(GByteArray) bytes = g_byte_array_new();
  if (!stream || !read_all(stream, bytes, cancellable, error))
    return NULL;
  return g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
}

/* A GFile drops “link/..” from a path as mere text, and so may name another file. A pipe has no real path. */
GBytes *rbp_file_read_path(const char *path, GError **error) {
  g_autofree char *real = realpath(path, NULL);
  if (!real && access(path, F_OK) != 0) {
    int failure = errno;
    g_autoptr(GError) cause =
        g_error_new_literal(G_IO_ERROR, (int)g_io_error_from_errno(failure), g_strerror(failure));
    fail_to_read(cause, error);
    return NULL;
  }
  g_autoptr(GFile) file = g_file_new_for_path(real ? real : path);
  return rbp_file_read(file, NULL, error);
}

char *rbp_file_extension(const char *path) {
  const char *dot = strrchr(path, '.');
  return g_ascii_strdown(dot && !strchr(dot, G_DIR_SEPARATOR) ? dot + 1 : "", -1);
}
