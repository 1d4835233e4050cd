/* The moves of an attempt by hand: judging, suggesting and making them. */
#pragma once

#include "teach/position.h"

/* A column with less weight than this is not in use. */
#define RBP_MIN_WEIGHT 1e-6

typedef struct {
  int gain;
  double prices, profit; /* profit = gain − prices − μ */
} RbpSum;

RbpSum rbp_position_sum(const RbpPosition *position, RbpRect rect);

typedef enum {
  RBP_VERDICT_ALLOWED,
  RBP_VERDICT_WRONG_PHASE, /* the phase asks for another kind of move */
  RBP_VERDICT_RULED_OUT,   /* by one of the node's decisions */
  RBP_VERDICT_KNOWN,       /* it is a column already */
  RBP_VERDICT_NO_PROFIT,
  RBP_VERDICT_FIRST_KEEPS, /* that child would keep the fractional solution */
  RBP_VERDICT_SECOND_KEEPS,
  RBP_VERDICT_NOT_OPEN,
} RbpVerdict;

/* Its rectangles must lie in the mask. */
RbpVerdict rbp_move_judge(const RbpPosition *position, RbpMove move);

/* The first of the node's decisions that rules out @rect, or NULL. */
const RbpDecision *rbp_position_obstacle(const RbpPosition *position, RbpRect rect);

/* The best column, a branching rule's decision, or the open node with the least bound. The position is not
 * proved. */
RbpMove rbp_move_suggest(const RbpPosition *position, gboolean by_variable);

/* Starts with these columns, which must gain something. Like rbp_position_after(), it solves LPs, so it is
 * not for the main thread; and it fails only if the LP solver does. */
RbpPosition *rbp_position_new(const RbpMask *mask, int k, const RbpRect *columns, int count, GError **error);

/* @move must be one that rbp_move_judge() allows. */
RbpPosition *rbp_position_after(const RbpPosition *position, RbpMove move, GError **error);
