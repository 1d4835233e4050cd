/* Branching decisions. Each rules out some rectangles, and a node obeys all those on its path from the
 * root. */
#pragma once

#include "model/rect.h"

typedef enum {
  RBP_DECISION_NONE,     /* the root */
  RBP_DECISION_APART,    /* no rectangle holds both cells */
  RBP_DECISION_TOGETHER, /* no rectangle holds just one of the cells */
  RBP_DECISION_FORBID,   /* the rectangle is not in the blanket */
  RBP_DECISION_FIX,      /* the rectangle is in the blanket, so no column may overlap it */
} RbpDecisionKind;

typedef struct {
  RbpDecisionKind kind;
  RbpRect first;  /* a cell, or the rectangle */
  RbpRect second; /* the other cell of a pair */
} RbpDecision;

typedef struct {
  const RbpDecision *items;
  int count;
} RbpDecisions;

/* @array holds RbpDecision, and must last. */
static inline RbpDecisions rbp_decisions_in(const GArray *array) {
  return (RbpDecisions){(const RbpDecision *)(void *)array->data, (int)array->len};
}

/* The decision of the other child. */
RbpDecision rbp_decision_opposite(RbpDecision decision);

/* Whether @rect may be a column. */
gboolean rbp_decisions_allow(RbpDecisions decisions, RbpRect rect);

/* Whether a rectangle that they fix overlaps @rect. */
gboolean rbp_decisions_cover(RbpDecisions decisions, RbpRect rect);

/* FALSE only if no rectangle that contains @inner and lies in @outer is allowed. @inner may be empty. */
gboolean rbp_decisions_may_allow(RbpDecisions decisions, RbpRect inner, RbpRect outer);
