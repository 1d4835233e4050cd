#include "study/journal.h"

#include "io/files/file.h"
#include "model/error.h"
#include "study/json.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

struct RbpJournal {
  GMutex lock;
  int file;
  off_t end; /* of the last case, where RBP_STUDY_ENDING begins */
  gboolean has_cases;
  const char *failure;
};

gboolean rbp_journal_is_in_use(const char *path) {
  int file = open(path, O_RDONLY | O_CLOEXEC);
  gboolean is_held = file >= 0 && flock(file, LOCK_SH | LOCK_NB) != 0 && errno == EWOULDBLOCK;
  if (file >= 0)
    close(file);
  return is_held;
}

gboolean rbp_journal_read(const char *path, RbpStudyData *data, GError **error) {
  struct stat info;
  if (stat(path, &info) != 0 || !S_ISREG(info.st_mode) || info.st_size == 0)
    return TRUE;
  if (rbp_journal_is_in_use(path))
    return rbp_fail(error, RBP_ERROR_INPUT,
                    _("this study is running already. Wait for it, or choose another name"));
  g_autoptr(GBytes) contents = rbp_file_read_path(path, error);
  return contents && (!rbp_is_study_json(contents) || rbp_study_json_read(contents, data, error));
}

RbpJournal *rbp_journal_open(const char *path, const RbpStudyData *data, GError **error) {
  g_autoptr(GBytes) contents = rbp_study_json_write(data);
  if (!rbp_file_write(path, contents, error))
    return NULL;
  RbpJournal *journal = g_new0(RbpJournal, 1);
  g_mutex_init(&journal->lock);
  journal->file = open(path, O_WRONLY | O_CLOEXEC);
  journal->failure = journal->file < 0 ? g_strerror(errno) : NULL;
  journal->end = (off_t)(g_bytes_get_size(contents) - strlen(RBP_STUDY_ENDING));
  journal->has_cases = data->cases->len > 0;
  if (journal->file >= 0)
    flock(journal->file, LOCK_EX | LOCK_NB); /* a file system without locks does without */
  return journal;
}

void rbp_journal_close(RbpJournal *journal) {
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&journal->lock);
  if (journal->file >= 0)
    close(journal->file);
  journal->file = -1;
}

void rbp_journal_free(RbpJournal *journal) {
  rbp_journal_close(journal);
  g_mutex_clear(&journal->lock);
  g_free(journal);
}

static gboolean write_at_end(const RbpJournal *journal, const char *text) {
  errno = ENOSPC; /* a short write sets none */
  return pwrite(journal->file, text, strlen(text), journal->end) == (ssize_t)strlen(text);
}

/* The case and the ending go in one write. If that is cut short all the same, the reader drops just this
 * case. */
void rbp_journal_add(RbpJournal *journal, const RbpCase *item) {
  g_autofree char *line = rbp_case_to_json(item);
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&journal->lock);
  g_autofree char *text = g_strconcat(journal->has_cases ? ",\n" : "\n", line, RBP_STUDY_ENDING, NULL);
  if (journal->failure || journal->file < 0)
    return;
  if (!write_at_end(journal, text)) {
    journal->failure = g_strerror(errno);
    if (ftruncate(journal->file, journal->end) == 0)
      write_at_end(journal, RBP_STUDY_ENDING);
    return;
  }
  journal->end += (off_t)(strlen(text) - strlen(RBP_STUDY_ENDING));
  journal->has_cases = TRUE;
}

const char *rbp_journal_failure(RbpJournal *journal) {
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&journal->lock);
  return journal->failure;
}
