/* Recent finished runs, kept so that undoing an edit can show its run again without solving. */
#pragma once

#include "run/run.h"

/* All zeros is an empty cache. */
typedef struct {
  GQueue items; /* the latest first */
} RbpRunCache;

/* Stores a finished run under @options. The oldest runs are dropped if there are too many or they are too
 * large. */
void rbp_run_cache_put(RbpRunCache *cache, RbpRun *run, const RbpOptions *options);

/* The latest run for these options on a problem that equals @problem, or NULL. */
RbpRun *rbp_run_cache_find(const RbpRunCache *cache, const RbpProblem *problem, const RbpOptions *options);

void rbp_run_cache_clear(RbpRunCache *cache);
