#include "explain/words.h"

#include <glib/gi18n-lib.h>
#include <math.h>

const char *rbp_decision_word(RbpDecisionKind kind) {
  static const char *const words[] = {N_("root"),     N_("apart"),    N_("together"),
                                      N_("left out"), N_("fixed in"), N_("taken"),
                                      N_("left out"), N_("covered"),  N_("uncovered")};
  return _(words[kind]);
}

const char *rbp_node_status_word(RbpNodeStatus status) {
  static const char *const words[] = {N_("open"), N_("branched"), N_("closed"), N_("pruned")};
  return _(words[status]);
}

char *rbp_rect_describe(RbpRect rect) {
  return g_strdup_printf(_("%d × %d at (%d, %d)"), rbp_rect_width(rect), rbp_rect_height(rect), rect.left,
                         rect.top);
}

char *rbp_cell_describe(RbpRect cell) {
  g_autofree char *block = rbp_rect_describe(cell);
  return rbp_rect_area(cell) == 1 ? g_strdup_printf(_("pixel (%d, %d)"), cell.left, cell.top)
                                  : g_strdup_printf(_("the block %s"), block);
}

char *rbp_decision_describe(RbpDecision decision) {
  RbpRect a = decision.first, b = decision.second;
  g_autofree char *rect = rbp_rect_describe(a), *cell = rbp_cell_describe(a);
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
  case RBP_DECISION_TAKE:
    return g_strdup_printf(_("the rectangle %s is taken, and others may overlap it"), rect);
  case RBP_DECISION_FORBID_PARTS:
    return g_strdup_printf(
        rbp_rect_is_empty(b)
            ? _("the rectangle %s is left out, and so is every part of it")
            : _("the rectangle %s is left out, and so is every part of it that overflows as much"),
        rect);
  case RBP_DECISION_COVER:
    return g_strdup_printf(_("%s must be covered"), cell);
  case RBP_DECISION_BARE:
    return g_strdup_printf(_("%s stays uncovered"), cell);
  default:
    return g_strdup(_("every rectangle is allowed"));
  }
}

char *rbp_count_describe(int count) {
  return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%d rectangle", "%d rectangles", count), count);
}

char *rbp_result_describe_count(const RbpResult *result) {
  int least = result->k_lower_bound;
  g_autofree char *count = rbp_count_describe(result->blanket->count);
  if (least >= result->blanket->count)
    return g_strdup_printf(_("%s, the fewest"), count);
  if (least == 0)
    return g_steal_pointer(&count);
  return g_strdup_printf(
      g_dngettext(GETTEXT_PACKAGE, "%s; at least %d is needed", "%s; at least %d are needed", least), count,
      least);
}

char *rbp_node_describe(const RbpNode *node, int index, const char *status) {
  g_autofree char *decision = rbp_decision_describe(node->decision);
  GString *text = g_string_new(NULL);
  g_string_append_printf(text, _("Node %d: %s\nBound %.1f · %s"), index, decision,
                         rbp_bound_for_display(node->bound), status);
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

RbpNumeral rbp_count_numeral(gint64 count) {
  RbpNumeral numeral;
  g_autoptr(GString) digits = g_string_new(NULL);
  g_string_printf(digits, "%" G_GINT64_FORMAT, count);
  for (gssize at = (gssize)digits->len - 3; count >= 10000 && at > 0; at -= 3)
    g_string_insert(digits, at, "\u202F"); /* a narrow space that does not break */
  g_strlcpy(numeral.text, digits->str, sizeof numeral.text);
  return numeral;
}

void rbp_append_sentence(GString *text, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  if (text->len > 0)
    g_string_append_c(text, ' ');
  g_string_append_vprintf(text, format, arguments);
  va_end(arguments);
}

G_GNUC_PRINTF(2, 3) static void name_rule(GString *text, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_string_append(text, text->len > 0 ? " · " : "");
  g_string_append_vprintf(text, format, arguments);
  va_end(arguments);
}

/* Takes @least and @most, either of which may be NULL. */
static void name_range(GString *text, const char *what, char *least, char *most) {
  if (g_strcmp0(least, most) == 0 && least)
    name_rule(text, "%s %s", what, least);
  else if (least && most)
    name_rule(text, "%s %s–%s", what, least, most);
  else if (least || most)
    name_rule(text, "%s %s %s", what, least ? "≥" : "≤", least ? least : most);
  g_free(least);
  g_free(most);
}

static char *format_rule(const RbpRules *rules, gsize offset) {
  const RbpRuleInfo *rule = rbp_rule_table;
  while (rule->offset != offset)
    rule++;
  return rbp_rule_format(rule, rules);
}

#define RANGE_OF(rules, what)                                                                                \
  format_rule(rules, offsetof(RbpRules, min_##what)), format_rule(rules, offsetof(RbpRules, max_##what))

static void name_sizes(GString *text, const RbpSizeList *list) {
  g_autoptr(GString) sizes = g_string_new(NULL);
  for (int i = 0; i < list->count; i++)
    g_string_append_printf(sizes, "%s%d×%d", i > 0 ? ", " : "", list->items[i].width, list->items[i].height);
  if (list->count > 0)
    name_rule(text, _("only %s"), sizes->str);
}

char *rbp_problem_describe(const RbpProblem *problem) {
  static const char *const zones[RBP_ZONE_KINDS] = {N_("keep out"), N_("must cover"), N_("ignore")};
  const RbpRules *rules = &problem->rules;
  GString *text = g_string_new(NULL);
  if (rules->fewest)
    name_rule(text, "%s", _("as few as possible"));
  if (rules->inside)
    name_rule(text, "%s", _("inside"));
  if (rules->cover)
    name_rule(text, "%s", _("cover"));
  if (rules->overlap)
    name_rule(text, "%s", _("overlap"));
  if (problem->degrees)
    name_rule(text, "%s", _("soft"));
  if (rules->uncovered_cost > 1)
    name_rule(text, _("uncovered × %d"), rules->uncovered_cost);
  if (rules->overflow_cost > 1)
    name_rule(text, _("overflow × %d"), rules->overflow_cost);
  name_range(text, _("width"), RANGE_OF(rules, width));
  name_range(text, _("height"), RANGE_OF(rules, height));
  name_range(text, _("aspect"), RANGE_OF(rules, aspect));
  name_sizes(text, &rules->listed);
  if (rules->snap > 0)
    name_rule(text, _("snap %d"), rules->snap);
  if (rules->pad > 0)
    name_rule(text, _("padding %d"), rules->pad);
  for (RbpZone zone = 0; zone < RBP_ZONE_KINDS; zone++)
    if (problem->zones[zone])
      name_rule(text, "%s", _(zones[zone]));
  if (problem->pin_count > 0)
    name_rule(text, g_dngettext(GETTEXT_PACKAGE, "%d pin", "%d pins", problem->pin_count),
              problem->pin_count);
  return g_string_free(text, FALSE);
}

char *rbp_bound_formula(RbpBoundTerms terms, double best_bound) {
  GString *text = g_string_new(NULL);
  rbp_append_sentence(text,
                      terms.is_unprofitable
                          ? _("Lagrangean bound: %s − prices %s − K %d × μ %s = %s")
                          : _("Lagrangean bound: %s − prices %s − K %d × best worth %s = %s"),
                      terms.base, rbp_numeral(terms.price_total).text, terms.k,
                      rbp_numeral(terms.best_worth).text, rbp_numeral(terms.bound).text);
  if (best_bound > MAX(terms.bound, 0) + 0.005)
    rbp_append_sentence(text, _("(best so far: %s)"), rbp_numeral(best_bound).text);
  return g_string_free(text, FALSE);
}
