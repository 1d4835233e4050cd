#include "model/decision.h"

RbpDecision rbp_decision_opposite(RbpDecision decision) {
  static const RbpDecisionKind opposites[] = {
      [RBP_DECISION_APART] = RBP_DECISION_TOGETHER,    [RBP_DECISION_TOGETHER] = RBP_DECISION_APART,
      [RBP_DECISION_FORBID] = RBP_DECISION_FIX,        [RBP_DECISION_FIX] = RBP_DECISION_FORBID,
      [RBP_DECISION_TAKE] = RBP_DECISION_FORBID_PARTS, [RBP_DECISION_FORBID_PARTS] = RBP_DECISION_TAKE,
      [RBP_DECISION_COVER] = RBP_DECISION_BARE,        [RBP_DECISION_BARE] = RBP_DECISION_COVER,
  };
  decision.kind = opposites[decision.kind];
  return decision;
}

static gboolean rules_out(const RbpDecision *decision, RbpRect inner, RbpRect outer) {
  RbpRect first = decision->first, second = decision->second;
  switch (decision->kind) {
  case RBP_DECISION_APART:
    return rbp_rect_contains(inner, first) && rbp_rect_contains(inner, second);
  case RBP_DECISION_TOGETHER:
    return (rbp_rect_contains(inner, first) && !rbp_rect_contains(outer, second)) ||
           (rbp_rect_contains(inner, second) && !rbp_rect_contains(outer, first));
  case RBP_DECISION_FORBID:
    return rbp_rect_equal(inner, first) && rbp_rect_equal(outer, first);
  case RBP_DECISION_FIX:
  case RBP_DECISION_BARE:
    return rbp_rect_overlaps(inner, first);
  case RBP_DECISION_FORBID_PARTS:
    return rbp_rect_contains(first, outer) && (rbp_rect_is_empty(second) || rbp_rect_contains(inner, second));
  default:
    return FALSE;
  }
}

gboolean rbp_decisions_may_allow(RbpDecisions decisions, RbpRect inner, RbpRect outer) {
  for (int i = 0; i < decisions.count; i++)
    if (rules_out(&decisions.items[i], inner, outer))
      return FALSE;
  return TRUE;
}

gboolean rbp_decisions_allow(RbpDecisions decisions, RbpRect rect) {
  return rbp_decisions_may_allow(decisions, rect, rect);
}

GArray *rbp_decisions_fixed(RbpDecisions decisions) {
  GArray *rects = rbp_rects_new();
  for (int i = 0; i < decisions.count; i++)
    if (rbp_decision_fixes(decisions.items[i]))
      g_array_append_val(rects, decisions.items[i].first);
  return rects;
}

gboolean rbp_decisions_cover(RbpDecisions decisions, RbpRect rect) {
  for (int i = 0; i < decisions.count; i++)
    if (rbp_decision_fixes(decisions.items[i]) && rbp_rect_overlaps(decisions.items[i].first, rect))
      return TRUE;
  return FALSE;
}
