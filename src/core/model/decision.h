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

  /* Where rectangles may overlap. A rectangle's core is the smallest one around its overflow. A part that
     holds the core overflows as much and covers no more, so the whole can take its place. */
  RBP_DECISION_TAKE,         /* the rectangle is in the blanket, and columns may overlap it */
  RBP_DECISION_FORBID_PARTS, /* neither it is, nor a part of it that holds its core */
  RBP_DECISION_COVER,        /* a rectangle other than a pin holds the cell */
  RBP_DECISION_BARE,         /* none does */
} RbpDecisionKind;

typedef struct {
  RbpDecisionKind kind;
  RbpRect first;  /* a cell, or the rectangle */
  RbpRect second; /* the other cell of a pair, or the core, which may be empty */
} RbpDecision;

typedef struct {
  const RbpDecision *items;
  int count;
} RbpDecisions;

/* @array holds RbpDecision, and must last. */
static inline RbpDecisions rbp_decisions_in(const GArray *array) {
  return (RbpDecisions){(const RbpDecision *)(void *)array->data, (int)array->len};
}

/* Whether it puts its rectangle in the blanket. */
static inline gboolean rbp_decision_fixes(RbpDecision decision) {
  return decision.kind == RBP_DECISION_FIX || decision.kind == RBP_DECISION_TAKE;
}

/* Whether it is about two cells, and not a rectangle. */
static inline gboolean rbp_decision_is_on_pair(RbpDecision decision) {
  return decision.kind == RBP_DECISION_APART || decision.kind == RBP_DECISION_TOGETHER;
}

/* The decision of the other child. */
RbpDecision rbp_decision_opposite(RbpDecision decision);

/* Whether @rect may be a column. */
gboolean rbp_decisions_allow(RbpDecisions decisions, RbpRect rect);

/* A new list of the rectangles that they fix. */
GArray *rbp_decisions_fixed(RbpDecisions decisions);

/* Whether a rectangle that they fix overlaps @rect. */
gboolean rbp_decisions_cover(RbpDecisions decisions, RbpRect rect);

/* FALSE only if no rectangle that contains @inner and lies in @outer is allowed. @inner may be empty. */
gboolean rbp_decisions_may_allow(RbpDecisions decisions, RbpRect inner, RbpRect outer);
