/* Writing a whole file without losing anything. The static functions return 0 or an errno. */
#include "io/files/file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#ifdef HAVE_XATTR_LIST_MAX
#include <linux/limits.h>
#include <sys/xattr.h>
#endif

#define MAX_LINKS 40 /* as in Linux */
#define NO_STREAM (-1)

static int write_all(int descriptor, const char *data, gsize left) {
  while (left > 0) {
    gssize count = write(descriptor, data, left);
    if (count < 0 && errno == EAGAIN) /* a stream that was handed to us may be non-blocking */
      poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, -1);
    else if (count < 0 && errno != EINTR)
      return errno;
    data += MAX(count, 0);
    left -= MAX(count, 0);
  }
  return 0;
}

static int write_bytes(int descriptor, GBytes *contents) {
  return write_all(descriptor, g_bytes_get_data(contents, NULL), g_bytes_get_size(contents));
}

static int close_after(int descriptor, int failure) {
  return close(descriptor) != 0 && !failure ? errno : failure;
}

/* The part past the old end goes first. If the disk is too full for it, the old contents are still whole. */
static int overwrite(const char *path, GBytes *contents, off_t old_size) {
  gsize size = 0;
  const char *data = g_bytes_get_data(contents, &size);
  gsize head = MIN(size, (gsize)old_size);
  int descriptor = open(path, O_WRONLY | O_CLOEXEC);
  if (descriptor < 0)
    return errno;
  int failure =
      lseek(descriptor, (off_t)head, SEEK_SET) < 0 ? errno : write_all(descriptor, data + head, size - head);
  if (!failure)
    failure = lseek(descriptor, 0, SEEK_SET) < 0 ? errno : write_all(descriptor, data, head);
  if ((ftruncate(descriptor, failure ? old_size : (off_t)size) != 0 || fsync(descriptor) != 0) && !failure)
    failure = errno;
  return close_after(descriptor, failure);
}

/* Linux keeps an ACL among the extended attributes. A new file may have inherited one from its folder. */
static gboolean copy_attributes(const char *path, int temporary) {
#ifdef HAVE_XATTR_LIST_MAX
  g_autofree char *names = g_malloc(XATTR_LIST_MAX), *value = g_malloc(XATTR_SIZE_MAX);
  gssize length = listxattr(path, names, XATTR_LIST_MAX);
  (void)fremovexattr(temporary, "system.posix_acl_access");
  for (const char *name = names; name < names + MAX(length, 0); name += strlen(name) + 1) {
    gssize size = getxattr(path, name, value, XATTR_SIZE_MAX);
    if (size < 0 || fsetxattr(temporary, name, value, size, 0) != 0)
      return FALSE;
  }
#endif
  return TRUE;
}

/* Gives the temporary file the old one's owner, permissions and ACL. FALSE if it cannot replace that file. */
static gboolean take_over(int temporary, const char *path, const GStatBuf *old) {
  GStatBuf status;
  (void)fchmod(temporary, old->st_mode & 0777); /* some file systems have no permissions */
  gboolean has_owner =
      fstat(temporary, &status) == 0 && status.st_uid == old->st_uid && status.st_gid == old->st_gid;
  return old->st_nlink <= 1 && (has_owner || fchown(temporary, old->st_uid, old->st_gid) == 0) &&
         copy_attributes(path, temporary);
}

/* GLib's own replacing functions give up atomicity in a read-only folder, or replace a symbolic link itself.
 * With NULL @contents, this only tries whether the temporary file can be made. */
static int replace(const char *path, GBytes *contents, const GStatBuf *old) {
  g_autofree char *folder = g_path_get_dirname(path);
  g_autofree char *temporary = g_build_filename(folder, ".rbp-XXXXXX", NULL);
  int descriptor = g_mkstemp_full(temporary, O_WRONLY | O_CLOEXEC, 0666);
  if (descriptor < 0)
    return errno;
  if (!contents) {
    g_unlink(temporary);
    return close_after(descriptor, 0);
  }
  gboolean is_in_place = old && !take_over(descriptor, path, old);
  int failure = write_bytes(descriptor, contents);
  failure = close_after(descriptor, !failure && fsync(descriptor) != 0 ? errno : failure);
  if (!failure && !is_in_place && g_rename(temporary, path) != 0)
    failure = errno;
  if (failure || is_in_place)
    g_unlink(temporary);
  return !failure && is_in_place ? overwrite(path, contents, old->st_size) : failure;
}

/* To a device, a pipe, or a stream of another process. */
static int append(const char *path, GBytes *contents) {
  int descriptor = open(path, O_WRONLY | O_APPEND | O_CLOEXEC);
  return descriptor < 0 ? errno : close_after(descriptor, write_bytes(descriptor, contents));
}

/* Whether @path is an entry of a process's folder of descriptors. Sets @own if that process is this one. */
static gboolean names_descriptor(const char *path, int *own) {
  g_autofree char *folder = g_path_get_dirname(path), *name = g_path_get_basename(path);
  g_autofree char *real = realpath(folder, NULL), *self = realpath("/proc/self", NULL);
  gint64 number = 0;
  if (!real || !g_ascii_string_to_signed(name, 10, 0, G_MAXINT, &number, NULL))
    return FALSE;
  g_autofree char *own_prefix = g_strconcat(self ? self : "/proc/self", "/", NULL);
  gboolean is_listed = g_pattern_match_simple("/proc/*/fd", real);
  if (g_str_equal(real, "/dev/fd") || (is_listed && g_str_has_prefix(real, own_prefix)))
    *own = (int)number;
  return is_listed || *own != NO_STREAM;
}

/* Follows symbolic links to a file, to a name that is still free, or to a descriptor. */
static char *follow_links(const char *path, gboolean *is_descriptor, int *own) {
  char *target = g_strdup(path);
  for (int i = 0; i < MAX_LINKS; i++) {
    *is_descriptor = names_descriptor(target, own);
    g_autofree char *next = *is_descriptor ? NULL : g_file_read_link(target, NULL);
    if (!next)
      break;
    g_autofree char *folder = g_path_get_dirname(target);
    g_free(target);
    target = g_path_is_absolute(next) ? g_strdup(next) : g_build_filename(folder, next, NULL);
  }
  return target;
}

/* Standard output or error, if it is being appended to this very file, as in “--trace log >> log”. */
static int stream_into(const GStatBuf *file) {
  for (int stream = STDOUT_FILENO; stream <= STDERR_FILENO; stream++) {
    GStatBuf status;
    if (fstat(stream, &status) == 0 && status.st_dev == file->st_dev && status.st_ino == file->st_ino &&
        fcntl(stream, F_GETFL) & O_APPEND)
      return stream;
  }
  return NO_STREAM;
}

/* Where a path leads. */
typedef struct {
  char *target;
  int absence; /* 0 if it exists, or else the errno */
  GStatBuf status;
  int stream;           /* a descriptor of this process, or NO_STREAM */
  gboolean is_appended; /* it is opened by name, and added to */
} Destination;

static void destination_clear(Destination *self) {
  g_free(self->target);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Destination, destination_clear)

static Destination destination_of(const char *path) {
  Destination self = {.stream = NO_STREAM};
  gboolean is_descriptor = FALSE;
  self.absence = !*path ? EINVAL : g_stat(path, &self.status) == 0 ? 0 : errno;
  self.target = follow_links(path, &is_descriptor, &self.stream);
  if (self.stream == NO_STREAM && !self.absence)
    self.stream = stream_into(&self.status);
  self.is_appended = !self.absence && (is_descriptor || !S_ISREG(self.status.st_mode));
  return self;
}

/* With NULL @contents, this only tries whether it could. */
static int write_to(const char *path, GBytes *contents) {
  g_auto(Destination) to = destination_of(path);
  if (to.stream != NO_STREAM) {
    int flags = fcntl(to.stream, F_GETFL);
    return flags < 0 || (flags & O_ACCMODE) == O_RDONLY ? EBADF
           : contents                                   ? write_bytes(to.stream, contents)
                                                        : 0;
  }
  if (to.absence)
    return to.absence == ENOENT ? replace(to.target, contents, NULL) : to.absence;
  if (S_ISDIR(to.status.st_mode))
    return EISDIR;
  if (access(path, W_OK) != 0)
    return errno;
  if (to.is_appended)
    return contents ? append(path, contents) : 0;
  return replace(to.target, contents, &to.status);
}

static gboolean report(int failure, GError **error) {
  if (failure)
    g_set_error(error, G_IO_ERROR, (int)g_io_error_from_errno(failure),
                _("it could not be written (%s). Choose another place or name"), g_strerror(failure));
  return !failure;
}

gboolean rbp_file_write(const char *path, GBytes *contents, GError **error) {
  return report(write_to(path, contents), error);
}

gboolean rbp_file_check_writable(const char *path, GError **error) {
  return report(write_to(path, NULL), error);
}

gboolean rbp_file_is_stream(const char *path) {
  g_auto(Destination) to = destination_of(path);
  return to.stream != NO_STREAM || to.is_appended;
}

/* A file is known by its device and inode, and one that does not exist yet by its folder's and its name. NULL
 * if it is no regular file. */
static char *identity_of(const char *path) {
  g_auto(Destination) to = destination_of(path);
  g_autofree char *folder = g_path_get_dirname(to.target), *name = g_path_get_basename(to.target);
  if (to.absence ? g_stat(folder, &to.status) != 0 : !S_ISREG(to.status.st_mode))
    return NULL;
  return g_strdup_printf("%llu %llu %s", (unsigned long long)to.status.st_dev,
                         (unsigned long long)to.status.st_ino, to.absence ? name : "");
}

gboolean rbp_file_is_same(const char *path, const char *other) {
  g_autofree char *first = identity_of(path), *second = identity_of(other);
  return first && g_strcmp0(first, second) == 0;
}
