/* The search for the least K whose error is small enough. */
#pragma once

#include "run/run.h"

#include <json-glib/json-glib.h>

typedef struct {
  RbpRun *run; /* finished: at the least K that was good enough, or else at the greatest that was tried */
  double percent;
  RbpScore most_error;
  int limit;     /* the most K that was allowed */
  int ruled_out; /* it is proved that no K up to this is good enough */
} RbpFewest;

/* Good enough is at most @percent of the error of covering nothing. The K of @options is the most that is
 * tried, and their time limit is the whole search's. @budget is for the pictures of the final run. */
RbpFewest rbp_fewest_search(const RbpProblem *problem, const RbpOptions *options, double percent,
                            gsize budget);
void rbp_fewest_clear(RbpFewest *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RbpFewest, rbp_fewest_clear)

/* What the search found and what it proved: translated words, which the caller frees, or for programs. */
char *rbp_fewest_describe(const RbpFewest *self);
JsonObject *rbp_fewest_to_object(const RbpFewest *self);
