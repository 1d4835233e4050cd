/* The latest finished runs that were outdated, kept in case undo leads back to their problems. */
#pragma once

#include "run/run.h"

/* All zeros is an empty shelf. */
typedef struct {
  GQueue items; /* the latest first */
} RbpRunCache;

/* Keeps a finished run as the answer for @options. Older ones make room, by number and by memory. */
void rbp_run_cache_put(RbpRunCache *cache, RbpRun *run, const RbpOptions *options);

/* The latest run for these options on a problem that equals @problem, or NULL. */
RbpRun *rbp_run_cache_find(const RbpRunCache *cache, const RbpProblem *problem, const RbpOptions *options);

void rbp_run_cache_clear(RbpRunCache *cache);
