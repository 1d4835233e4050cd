/* The explorer's result, or its progress, in words. */
#pragma once

#include "state/explorer.h"

typedef struct {
  char *headline; /* "Error N · Optimal" once there is a result */
  char *share;    /* of the shape that the error is, or NULL */
  char *details;  /* further numbers, or NULL */
  char *change;   /* of the error since the previous blanket, or NULL */
  char *advice;   /* what to do about it, or what to know; or NULL */
} RbpSummary;

RbpSummary rbp_summarise(RbpExplorer *explorer);

/* The user's own blanket, compared with the explorer's result. */
RbpSummary rbp_summarise_own_blanket(RbpExplorer *explorer, const RbpBlanket *own);

/* Says so if the problem cannot be solved as it stands, or the method cannot obey its rules; otherwise NULL.
 * The caller frees it. */
char *rbp_summarise_refusal(const RbpOptions *options, const RbpProblem *problem);

/* The size and place of @rect and, if it is one of @blanket's, its worth: by how much the error would rise
 * without it. Under "fewest" that is left out. @blanket may be NULL. The caller frees the text. */
char *rbp_summarise_rect(const RbpProblem *problem, const RbpBlanket *blanket, RbpRect rect);

void rbp_summary_clear(RbpSummary *summary);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RbpSummary, rbp_summary_clear)
