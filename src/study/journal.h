/* A study's file while the study runs. Each case is added as it finishes, and the file is valid JSON after
 * each. */
#pragma once

#include "study/data.h"

typedef struct RbpJournal RbpJournal;

/* Adds what the file at @path holds to @data. Succeeds without adding anything if there is no file, or it is
 * no study. Fails if it is a damaged one, or another process is adding to it. */
gboolean rbp_journal_read(const char *path, RbpStudyData *data, GError **error);

/* Whether a journal is open on that file, in any process. */
gboolean rbp_journal_is_in_use(const char *path);

/* Replaces the file by one that holds @data. */
RbpJournal *rbp_journal_open(const char *path, const RbpStudyData *data, GError **error);
void rbp_journal_free(RbpJournal *journal);

/* Any thread may call these. */
void rbp_journal_add(RbpJournal *journal, const RbpCase *item);

/* Later cases are dropped, and another journal may be opened on its file. */
void rbp_journal_close(RbpJournal *journal);

/* Why a case could not be added, or NULL. The text lasts for good. */
const char *rbp_journal_failure(RbpJournal *journal);
