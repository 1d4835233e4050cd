/* The sentences of narration.c that differ under the rule "fewest", where objectives and bounds count
 * rectangles. A function that takes @text appends to it. */
#pragma once

#include "run/run.h"

/* Whether it is the last step of a run under "fewest", which keeps the count and lowers the error. */
static inline gboolean rbp_round_is_polish(const RbpFrame *frame) {
  return frame->step == RBP_STEP_ANSWER && frame->round > 1;
}

void rbp_count_tell_prices(GString *text, RbpRun *run, const RbpFrame *frame);
void rbp_count_tell_pricing(GString *text, const RbpFrame *frame);
void rbp_count_tell_bound(GString *text, RbpRun *run, const RbpFrame *frame);

/* Why the node must branch, and why it is closed. There must be a blanket. */
void rbp_count_tell_gap(GString *text, const RbpFrame *frame);
void rbp_count_tell_closing(GString *text, const RbpFrame *frame);

void rbp_count_tell_heuristic(GString *text, const RbpFrame *frame);
void rbp_count_tell_leaf(GString *text, const RbpFrame *frame);

/* There must be a blanket. */
void rbp_count_tell_end(GString *text, RbpRun *run, const RbpResult *result);

/* The arithmetic of the round's bound. The caller frees it. */
char *rbp_count_bound_formula(const RbpFrame *frame);
