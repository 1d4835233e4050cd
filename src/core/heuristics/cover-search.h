/* A local search for the fewest overlapping rectangles that cover the required pixels. It offers each smaller
 * cover to the job. It can be run in many short turns, and goes on where it left off. */
#pragma once

#include "run/job.h"

typedef struct RbpCoverSearch RbpCoverSearch;

/* @grid must count rectangles, and let them overlap. */
RbpCoverSearch *rbp_cover_search_new(RbpJob *job, const RbpGrid *grid);
void rbp_cover_search_free(RbpCoverSearch *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpCoverSearch, rbp_cover_search_free)

/* Goes on from the first of @rects, as many as it has room for. They need not be a cover. */
void rbp_cover_search_restart(RbpCoverSearch *self, const GArray *rects);

/* The rectangles that it has now; at least 1. */
int rbp_cover_search_count(const RbpCoverSearch *self);

/* Ends early if the job's count is proved, or the job stops. */
void rbp_cover_search_run(RbpCoverSearch *self, int steps);
