/* The search for the least K whose error is small enough. */
#pragma once

#include "methods/solve.h"

typedef struct {
  RbpRun *run; /* finished: at the least K that was good enough, or else at the greatest that was tried */
  double percent;
  RbpScore max_error;
  int limit;     /* the most K that was allowed */
  int ruled_out; /* it is proved that no K up to this is good enough */
} RbpFewest;

/* Reads the option max-error. */
gboolean rbp_fewest_parse_percent(const char *text, double *percent, GError **error);

/* The greatest error that is at most @percent of @empty_error, the error of covering nothing. */
RbpScore rbp_fewest_max_error(RbpScore empty_error, double percent);

/* Good enough is at most @percent of the error of covering nothing. The K of @options is the most that is
 * tried, and their time limit is the whole search's. @budget is for the pictures of the final run.
 * The first run starts from @earlier, which may be NULL. */
RbpFewest rbp_fewest_search(const RbpProblem *problem, const RbpOptions *options, double percent,
                            gsize budget, RbpRun *earlier, RbpMonitor *monitor);
void rbp_fewest_clear(RbpFewest *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RbpFewest, rbp_fewest_clear)

gboolean rbp_fewest_is_reached(const RbpFewest *self);

/* What the search found and what it proved, translated. The caller frees it. */
char *rbp_fewest_describe(const RbpFewest *self);
