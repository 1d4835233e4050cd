#include "explain/advice.h"

#include "methods/registry.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>

#define QUICK_SIDE 512
#define QUICK_SIMPLEX_SIDE 40

/* A simplex master needs minutes from about this many pixels on. */
#define MAX_SIMPLEX_PIXELS ((gsize)72 * 72)

static gboolean uses_simplex(const RbpOptions *options) {
  return rbp_method_of(options)->groups & RBP_GROUP_SIMPLEX && options->master == RBP_MASTER_SIMPLEX;
}

int rbp_advise_side(const RbpOptions *options) {
  return uses_simplex(options) ? QUICK_SIMPLEX_SIDE : QUICK_SIDE;
}

char *rbp_advise_against_simplex(const RbpOptions *options, const RbpMask *mask) {
  if (!uses_simplex(options) || rbp_mask_size(mask) <= MAX_SIMPLEX_PIXELS)
    return NULL;
  return g_strdup_printf(_("With its simplex master, %s is unlikely to finish on a mask this large. It suits "
                           "about %d pixels a side."),
                         options->method, QUICK_SIMPLEX_SIDE);
}

static gboolean is_no_obstacle(const RbpRuleInfo *rule) {
  return rule->offset == offsetof(RbpRules, cover) || rule->offset == offsetof(RbpRules, overlap) ||
         rule->offset == offsetof(RbpRules, pad) || rule->offset == offsetof(RbpRules, fewest);
}

/* Pieces that may not overlap can fail at the frame, although each pixel can be reached. */
static char *with_remedies(char *advice, const RbpRules *rules) {
  g_autofree char *given = advice;
  if (rules->overlap || rules->listed.count == 0)
    return g_steal_pointer(&given);
  g_autofree char *more =
      rules->inside || rules->pad
          ? g_strdup_printf(_("%s may help."), rbp_option_word("overlap"))
          : g_strdup_printf(_("Pieces that overhang the mask or each other may help: use %s or %s."),
                            rbp_option_word("pad"), rbp_option_word("overlap"));
  return g_strjoin(" ", given, more, NULL);
}

/* The rules that can stand between a required pixel and a rectangle. */
static char *list_obstacles(const RbpProblem *problem) {
  GString *text = g_string_new(NULL);
  for (int i = 0; i < RBP_RULE_KINDS; i++) {
    const RbpRuleInfo *rule = &rbp_rule_table[i];
    g_autofree char *value = rbp_rule_format(rule, &problem->rules);
    if (value && rule->maximum != RBP_MAX_COST && !is_no_obstacle(rule))
      g_string_append_printf(text, "%s, ", rbp_option_word(rule->name));
  }
  if (problem->zones[RBP_ZONE_KEEP_OUT])
    g_string_append_printf(text, "%s, ", rbp_option_word("keep-out"));
  if (problem->pin_count > 0)
    g_string_append_printf(text, "%s, ", rbp_option_word("pin"));
  if (problem->rules.cover && problem->zones[RBP_ZONE_MUST_COVER])
    g_string_append_printf(text, "%s, ", rbp_option_word("must-cover"));
  g_string_append(text, rbp_option_word(problem->rules.cover ? "cover" : "must-cover"));
  return g_string_free(text, FALSE);
}

char *rbp_advise_loosening(const RbpResult *result) {
  const RbpProblem *problem = result->problem;
  int k = result->options.k;
  if (result->contradiction)
    return g_strdup(result->contradiction);
  g_autofree char *rules = list_obstacles(problem);
  if (result->status == RBP_STATUS_INFEASIBLE)
    return with_remedies(
        g_strdup_printf(k < RBP_MAX_K
                            ? _("No blanket with K = %d obeys the rules. Raise K, or loosen one of: %s.")
                            : _("No blanket of up to %d rectangles obeys the rules. Loosen one of: %s."),
                        k, rules),
        &problem->rules);
  return with_remedies(
      g_strdup_printf(_("No blanket that obeys the rules was found, though one may exist. Let bp run "
                        "longer, raise K, or loosen one of: %s."),
                      rules),
      &problem->rules);
}
