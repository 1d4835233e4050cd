/* How far a study has got. */
#pragma once

#include <glib.h>

typedef struct {
  guint finished, waiting, running, total; /* the total has none that are left out */
  guint reused;                            /* of the finished, those that did not have to be run */
  double seconds_of_work; /* that is left, on one thread; not a number until a case has finished */
} RbpStudyProgress;

/* Such as "12 of 130 cases · about 3 min left", translated. The caller frees it. */
char *rbp_study_progress_describe(RbpStudyProgress progress, int jobs);
