#include "exact/pricing/decision-cuts.h"

static int insert(int *cuts, int count, int cut) {
  int place = 0;
  while (place < count && cuts[place] < cut)
    place++;
  if (place < count && cuts[place] == cut)
    return count;
  for (int i = count; i > place; i--)
    cuts[i] = cuts[i - 1];
  cuts[place] = cut;
  return count + 1;
}

int rbp_decisions_cut(RbpDecisions decisions, gboolean is_vertical, int *cuts) {
  int count = 0;
  for (int i = 0; i < decisions.count; i++) {
    const RbpDecision *decision = &decisions.items[i];
    RbpRect first = is_vertical ? rbp_rect_transposed(decision->first) : decision->first;
    RbpRect second = is_vertical ? rbp_rect_transposed(decision->second) : decision->second;
    if (decision->kind == RBP_DECISION_APART || decision->kind == RBP_DECISION_TOGETHER) {
      /* An edge is before a cell or after it. */
      count = insert(cuts, count, first.right);
      count = insert(cuts, count, second.right);
    } else if (decision->kind == RBP_DECISION_FORBID_PARTS) {
      /* An edge is outside the rectangle, between it and its core, or inside the core. */
      const int between[RBP_MAX_CUTS] = {first.left, first.right + 1, second.left + 1, second.right};
      for (int j = 0; j < (rbp_rect_is_empty(second) ? 2 : RBP_MAX_CUTS); j++)
        count = insert(cuts, count, between[j]);
    } else if (decision->kind == RBP_DECISION_BARE) {
      count = insert(cuts, count, first.right);
    } else if (decision->kind == RBP_DECISION_FIX || decision->kind == RBP_DECISION_FORBID) {
      /* An edge is before a side of the rectangle, on it, or after it. */
      const int around[RBP_MAX_CUTS] = {first.left, first.left + 1, first.right, first.right + 1};
      for (int j = 0; j < RBP_MAX_CUTS; j++)
        count = insert(cuts, count, around[j]);
    }
  }
  return count;
}

static gboolean restricts(const RbpDecision *decision, RbpRect area) {
  switch (decision->kind) {
  case RBP_DECISION_APART: /* only a rectangle that holds both cells is ruled out */
    return rbp_rect_contains(area, decision->first) && rbp_rect_contains(area, decision->second);
  case RBP_DECISION_TOGETHER: /* a rectangle that holds either cell may lack the other */
    return rbp_rect_contains(area, decision->first) || rbp_rect_contains(area, decision->second);
  case RBP_DECISION_FORBID: /* just the one rectangle */
  case RBP_DECISION_BARE:
    return rbp_rect_contains(area, decision->first);
  case RBP_DECISION_FIX: /* whatever overlaps the fixed rectangle */
    return rbp_rect_overlaps(area, decision->first);
  case RBP_DECISION_FORBID_PARTS: /* whatever lies in the rectangle and holds its core */
    return rbp_rect_is_empty(decision->second) ? rbp_rect_overlaps(area, decision->first)
                                               : rbp_rect_contains(area, decision->second);
  default:
    return FALSE;
  }
}

RbpDecisions rbp_decisions_within(RbpDecisions decisions, RbpRect area, RbpDecision *kept) {
  int count = 0;
  for (int i = 0; i < decisions.count; i++)
    if (restricts(&decisions.items[i], area))
      kept[count++] = decisions.items[i];
  return (RbpDecisions){kept, count};
}
