/* The state of the Explore view in words. */
#pragma once

#include "state/explorer.h"

typedef struct {
  char *headline; /* "Error N · Optimal" once there is a result */
  char *share;    /* of the shape that the error is, or NULL */
  char *details;
  char *change; /* of the error since the previous blanket, or NULL */
} RbpSummary;

RbpSummary rbp_summarise(RbpExplorer *explorer);

/* The user's own blanket, compared with the explorer's result. */
RbpSummary rbp_summarise_own_blanket(RbpExplorer *explorer, const RbpBlanket *own);

/* Says so if the run's method cannot obey its rules; otherwise NULL. The caller frees it. */
char *rbp_summarise_refusal(RbpRun *run);

/* What can be done with the @selected rectangle, which may be empty. The caller frees it. */
char *rbp_summarise_pinning(const RbpProblem *problem, RbpRect selected);

void rbp_summary_clear(RbpSummary *summary);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RbpSummary, rbp_summary_clear)
