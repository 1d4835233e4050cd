/* A method's view of its run: the question, the clock, the signal to stop, and where answers go.
 * Only the thread that began a job may use it, except that its helpers may ask whether to stop. */
#pragma once

#include "run/run.h"

#include <gio/gio.h>

/* How a run is carried out. Nothing here changes which error is optimal. All fields may be zero. */
typedef struct {
  GCancellable *cancellable;
  RbpRun *earlier;    /* a finished run on a similar mask or K, to start from */
  gboolean own_clock; /* use one thread, and count only the time that it runs */
} RbpSetting;

typedef struct {
  const RbpMask *mask;
  const RbpOptions *options;
  RbpRun *run;
  RbpSetting setting;
  int best_error;
  int lower_bound; /* RBP_NO_BOUND until an exact method raises it */
  int nodes, columns;
  int threads; /* at least 1 */

  /* private */
  double started;
  int stop_status; /* atomic: an RbpStatus, or -1 while the job may go on */
  GError *failure;
} RbpJob;

RbpJob rbp_job_begin(RbpRun *run, RbpSetting setting);

/* Gives the run its result. The status is optimal only if the bound has reached the error. */
void rbp_job_end(RbpJob *job);

double rbp_job_seconds(const RbpJob *job);

/* Whether the job was cancelled, is out of time or has failed. Once TRUE, it stays so. */
gboolean rbp_job_should_stop(RbpJob *job);

/* Stops the job. Its result still has the best blanket, and carries this message. */
void rbp_job_fail(RbpJob *job, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Zeroed memory to g_free(), or NULL after failing the job. For sizes that grow with the mask. */
gpointer rbp_job_alloc(RbpJob *job, gsize count, gsize size);

/* Keeps these cells of @grid as the best blanket if their error is lower; empty rectangles are skipped.
 * They must be a valid blanket of at most K rectangles. */
gboolean rbp_job_offer(RbpJob *job, const RbpGrid *grid, const RbpRect *rects, int count);

/* The best blanket so far as cells of @grid, in a new list. */
GArray *rbp_job_best_cells(RbpJob *job, const RbpGrid *grid);

/* Records that no blanket has an error below @bound. */
void rbp_job_raise_bound(RbpJob *job, int bound);

/* Stamps the frame with time, bound and best blanket, and records it. Takes @picture, which may be NULL. */
void rbp_job_record(RbpJob *job, RbpFrame frame, RbpPicture *picture);

/* Records a heuristic's current rectangles, and the @changed_count of them that it wants noticed. */
void rbp_job_record_rects(RbpJob *job, RbpFrame frame, const RbpGrid *grid, const RbpRect *rects, int count,
                          const RbpRect *changed, int changed_count);
