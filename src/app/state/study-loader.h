/* Makes a study of folders, masks, saved studies and rows of CSV. It reads files, so it is not for the main
 * thread. */
#pragma once

#include "study/study.h"

typedef struct {
  char **paths;
  gboolean starts_afresh; /* the cases that the window has kept for these paths are dropped */
  int read;               /* atomic: the files so far */

  /* Once it is loaded. */
  RbpStudy *study;
  RbpStudyData *saved; /* what the saved studies and rows among the paths hold */
  GError *error;
} RbpStudyLoad;

/* The study's journal is in the user's cache, so that the same paths go on where they stopped. A file that
 * cannot be read becomes a note. */
void rbp_study_load(RbpStudyLoad *load, GCancellable *cancellable);
void rbp_study_load_clear(RbpStudyLoad *load);
