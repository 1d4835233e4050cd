#include "explain/words.h"

#include <glib/gi18n-lib.h>
#include <math.h>

const char *rbp_decision_word(RbpDecisionKind kind) {
  static const char *const words[] = {N_("root"), N_("apart"), N_("together"), N_("left out"),
                                      N_("fixed in")};
  return _(words[kind]);
}

const char *rbp_fate_word(RbpFate fate) {
  static const char *const words[] = {N_("open"), N_("branched"), N_("closed"), N_("pruned")};
  return _(words[fate]);
}

char *rbp_rect_describe(RbpRect rect) {
  return g_strdup_printf(_("%d × %d at (%d, %d)"), rbp_rect_width(rect), rbp_rect_height(rect), rect.left,
                         rect.top);
}

char *rbp_decision_describe(RbpDecision decision) {
  RbpRect a = decision.first, b = decision.second;
  g_autofree char *rect = rbp_rect_describe(a);
  switch (decision.kind) {
  case RBP_DECISION_APART:
    return g_strdup_printf(_("no rectangle holds both (%d, %d) and (%d, %d)"), a.left, a.top, b.left, b.top);
  case RBP_DECISION_TOGETHER:
    return g_strdup_printf(_("no rectangle holds just one of (%d, %d) and (%d, %d)"), a.left, a.top, b.left,
                           b.top);
  case RBP_DECISION_FORBID:
    return g_strdup_printf(_("the rectangle %s is left out"), rect);
  case RBP_DECISION_FIX:
    return g_strdup_printf(_("the rectangle %s is fixed in"), rect);
  default:
    return g_strdup(_("every rectangle is allowed"));
  }
}

char *rbp_node_describe(const RbpNode *node, int index) {
  g_autofree char *decision = rbp_decision_describe(node->decision);
  GString *text = g_string_new(NULL);
  g_string_append_printf(text, _("Node %d: %s\nBound %.1f · %s"), index, decision,
                         rbp_bound_for_display(node->bound), rbp_fate_word(node->fate));
  if (node->last_round > 0)
    g_string_append_printf(text, _(" · rounds %d to %d"), node->first_round, node->last_round);
  return g_string_free(text, FALSE);
}

double rbp_bound_for_display(double bound) {
  return MAX(round(10 * bound) / 10, MAX(0, ceil(bound) - 0.9));
}

char *rbp_profit_format(double profit) {
  return g_strdup_printf("%+.*f", fabs(profit) < 9.995 ? 2 : 1, rbp_tidy_zero(profit));
}

double rbp_tidy_zero(double value) {
  return fabs(value) < 0.005 ? 0 : value;
}

static RbpNumeral numeral_with(double value, const char *plus) {
  RbpNumeral numeral;
  value = round(100 * value) / 100;
  g_snprintf(numeral.text, sizeof numeral.text, "%s%.10g",
             value < 0   ? "−"
             : value > 0 ? plus
                         : "",
             fabs(value));
  return numeral;
}

RbpNumeral rbp_numeral(double value) {
  return numeral_with(value, "");
}

RbpNumeral rbp_signed_numeral(double value) {
  return numeral_with(value, "+");
}

void rbp_say(GString *text, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  if (text->len > 0)
    g_string_append_c(text, ' ');
  g_string_append_vprintf(text, format, arguments);
  va_end(arguments);
}
