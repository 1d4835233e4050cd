/* To add a limit on a rectangle's size, such as a greatest area (paths are under src):
 *
 * 1. In rules.h, add a field at the end of RbpRules, test it in the two inline functions, and raise
 *    RBP_RULE_KINDS.
 * 2. Add a row at the end of rbp_rule_table below, and narrow rbp_rules_widths(). rbp, the window, the
 *    library and saved files read that table.
 * 3. Check two things that the solver assumes, or it will call a worse blanket optimal. If shrinking a
 *    rectangle can break the limit, keep the margin that it needs in with_margin() of grid.c. If the
 *    allowed widths can fall as the height grows, make may_have_size() in core/exact/pricing/bisection.c
 *    try every height.
 * 4. Scale the limit in core/edit/rescale.c. If it tells width from height, also swap them in turn_rules()
 *    of core/edit/problem-edit.c.
 * 5. Add its words to explain/words.c, and its keyword to solve() in python/rectblanket/__init__.py.
 * 6. The checker shares no code with the solver, so it needs the limit too. Add a field in
 *    checker/proof.h, and read it last in read_rules() of read.c. Test it in is_too_narrow() or
 *    is_too_wide() of leaf.c. Add it to proof_limits_size(), and to may_cut in check.c if shrinking can
 *    break it. core/proof/verify.c copies it back.
 *
 * The tests against brute force try the limit only once it is in oracle_random_rules() and
 * oracle_allows_size() of tests/unit/oracle.c. */
#include "model/rules.h"

#include "model/error.h"
#include "model/mask.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define MAX_TERM 1e14 /* of a ratio, so that its products with sides fit 64 bits */
#define NOISE 1e-9    /* of a ratio: anything smaller is a rounding error */

#define AT(field) offsetof(RbpRules, field)

const RbpRuleInfo rbp_rule_table[RBP_RULE_KINDS] = {
    {"inside", N_("Inside"), N_("No rectangle covers background"), AT(inside), RBP_RULE_FLAG, 1},
    {"cover", N_("Cover"), N_("Every pixel of the shape is covered"), AT(cover), RBP_RULE_FLAG, 1},
    {"uncovered-cost", N_("Cost of uncovered"), N_("What a pixel of uncovered shape adds to the error"),
     AT(uncovered_cost), RBP_RULE_WHOLE, RBP_MAX_COST},
    {"overflow-cost", N_("Cost of overflow"), N_("What a pixel of covered background adds to the error"),
     AT(overflow_cost), RBP_RULE_WHOLE, RBP_MAX_COST},
    {"min-width", N_("Least width"), N_("The least width of a rectangle, in pixels"), AT(min_width),
     RBP_RULE_WHOLE, G_MAXINT},
    {"max-width", N_("Greatest width"), N_("The greatest width of a rectangle, in pixels"), AT(max_width),
     RBP_RULE_WHOLE, G_MAXINT},
    {"min-height", N_("Least height"), N_("The least height of a rectangle, in pixels"), AT(min_height),
     RBP_RULE_WHOLE, G_MAXINT},
    {"max-height", N_("Greatest height"), N_("The greatest height of a rectangle, in pixels"), AT(max_height),
     RBP_RULE_WHOLE, G_MAXINT},
    {"min-aspect", N_("Least aspect"), N_("The least width ÷ height, such as 1.5 or 16:9"), AT(min_aspect),
     RBP_RULE_RATIO, 0},
    {"max-aspect", N_("Greatest aspect"), N_("The greatest width ÷ height, such as 1.5 or 16:9"),
     AT(max_aspect), RBP_RULE_RATIO, 0},
    {"overlap", N_("Overlap"), N_("Rectangles may overlap"), AT(overlap), RBP_RULE_FLAG, 1},
    {"size", N_("Sizes"), N_("The only sizes that rectangles may have, such as 16x16 or 16x16,8x32"),
     AT(listed), RBP_RULE_SIZES, 0},
    {"snap", N_("Snap"), N_("Every edge lies on a multiple of this many pixels, or on the frame"), AT(snap),
     RBP_RULE_WHOLE, RBP_MAX_SIDE},
    {"pad", N_("Padding"), N_("Pixels of background to add on each side, so that rectangles may overhang"),
     AT(pad), RBP_RULE_WHOLE, RBP_MAX_SIDE / 2},
    {"fewest", N_("As few as possible"), N_("Use the fewest rectangles that obey the rules"), AT(fewest),
     RBP_RULE_FLAG, 1},
};

/* Reads a decimal number as a fraction, and returns where it ends. NULL if it has too many digits. */
static const char *read_decimal(const char *at, gint64 *above, gint64 *below) {
  gboolean is_fraction = FALSE;
  *above = 0;
  *below = 1;
  for (; g_ascii_isdigit(*at) || (*at == '.' && !is_fraction); at++) {
    if (*at == '.') {
      is_fraction = TRUE;
      continue;
    }
    if (10 * (double)MAX(*above, *below) >= MAX_TERM && is_fraction)
      continue; /* too small a digit to matter */
    if ((double)*above >= MAX_TERM)
      return NULL;
    *above = 10 * *above + (*at - '0');
    *below *= is_fraction ? 10 : 1;
  }
  return at;
}

/* No rectangle has a side beyond RBP_MAX_SIDE. So a ratio with long terms admits just the rectangles that the
 * nearest ratio with short ones admits, on its inner side. Mediants find that one without rounding. */
static RbpRatio shorten(gint64 above, gint64 below, gboolean rounds_up) {
  RbpRatio low = {0, 1}, high = {1, 0};
  while (MAX(low.width + high.width, low.height + high.height) <= 2 * RBP_MAX_SIDE) {
    RbpRatio middle = {low.width + high.width, low.height + high.height};
    if (middle.width * below == middle.height * above)
      return middle;
    *(middle.width * below < middle.height * above ? &low : &high) = middle;
  }
  return (rounds_up && high.height > 0) || low.width == 0 ? high : low;
}

RbpRatio rbp_ratio_scaled(RbpRatio ratio, double factor, gboolean rounds_up) {
  if (ratio.width == 0)
    return ratio;
  double value = factor * ratio.width / ratio.height * (rounds_up ? 1 - NOISE : 1 + NOISE);
  return shorten((gint64)(MAX_TERM * MIN(value, 1)), (gint64)(MAX_TERM / MAX(value, 1)), rounds_up);
}

static gboolean parse_ratio(const char *text, gboolean rounds_up, RbpRatio *ratio) {
  gint64 a = 0, b = 1, c = 1, d = 1; /* a/b to c/d */
  const char *at = read_decimal(text, &a, &b);
  if (at && (*at == ':' || *at == '/'))
    at = read_decimal(at + 1, &c, &d);
  if (!at || *at || a == 0 || c == 0 || (double)a * (double)d > MAX_TERM || (double)b * (double)c > MAX_TERM)
    return FALSE;
  *ratio = shorten(a * d, b * c, rounds_up);
  return TRUE;
}

gboolean rbp_rule_parse(const RbpRuleInfo *rule, RbpRules *rules, const char *text, GError **error) {
  gpointer field = G_STRUCT_MEMBER_P(rules, rule->offset);
  gint64 number = 0;
  if (!text || !*text) {
    memset(field, 0, rbp_rule_size(rule));
    return TRUE;
  }
  if (rule->type == RBP_RULE_SIZES)
    return rbp_size_list_parse(field, text, error);
  if (rule->type == RBP_RULE_RATIO)
    return parse_ratio(text, rule->offset == AT(min_aspect), field) ||
           rbp_fail(error, RBP_ERROR_USAGE, _("%s must be a ratio above 0, such as 1.5 or 16:9, not “%s”"),
                    rbp_option_word(rule->name), text);
  if (rule->type == RBP_RULE_FLAG && !g_str_equal(text, "yes") && !g_str_equal(text, "no"))
    return rbp_fail(error, RBP_ERROR_USAGE, _("%s must be one of %s, not “%s”"), rbp_option_word(rule->name),
                    "no|yes", text);
  int least = rule->offset == AT(pad) ? 0 : 1;
  if (rule->type == RBP_RULE_WHOLE &&
      !g_ascii_string_to_signed(text, 10, least, rule->maximum, &number, NULL))
    return rbp_fail(error, RBP_ERROR_USAGE, _("%s must be a whole number from %d to %d, not “%s”"),
                    rbp_option_word(rule->name), least, MIN(rule->maximum, RBP_MAX_SIDE), text);
  gboolean has_no_effect = number == 1 && (rule->maximum == RBP_MAX_COST || rule->offset == AT(snap));
  *(int *)field = rule->type == RBP_RULE_FLAG ? g_str_equal(text, "yes") : (int)number * !has_no_effect;
  return TRUE;
}

char *rbp_rule_format(const RbpRuleInfo *rule, const RbpRules *rules) {
  const int *field = G_STRUCT_MEMBER_P(rules, rule->offset);
  if (*field == 0)
    return NULL;
  if (rule->type == RBP_RULE_SIZES)
    return rbp_size_list_format(&rules->listed);
  if (rule->type == RBP_RULE_RATIO)
    return g_strdup_printf("%d:%d", field[0], field[1]);
  return rule->type == RBP_RULE_FLAG ? g_strdup("yes") : g_strdup_printf("%d", *field);
}

RbpRange rbp_rules_widths(const RbpRules *rules, int height) {
  RbpRatio flattest = rules->max_aspect, tallest = rules->min_aspect;
  gint64 least = MAX(rules->min_width, 1), most = rules->max_width ? rules->max_width : G_MAXINT;
  if (tallest.width)
    least = MAX(least, ((gint64)height * tallest.width + tallest.height - 1) / tallest.height);
  if (flattest.width)
    most = MIN(most, (gint64)height * flattest.width / flattest.height);
  if (height < rules->min_height || (rules->max_height && height > rules->max_height))
    most = 0;
  return (RbpRange){(int)MIN(least, G_MAXINT), (int)most};
}

static gboolean fail_order(const char *min, const char *max, GError **error) {
  return rbp_fail(error, RBP_ERROR_USAGE, _("%s is greater than %s, so no rectangle is allowed"),
                  rbp_option_word(min), rbp_option_word(max));
}

static gboolean check_listed(const RbpRules *rules, GError **error) {
  for (int i = 0; i < rules->listed.count; i++)
    if (rbp_rules_allow_size(rules, rules->listed.items[i].width, rules->listed.items[i].height))
      return TRUE;
  return rbp_fail(error, RBP_ERROR_USAGE,
                  _("no size of %s is within the limits on width, height and aspect. Loosen one of them"),
                  rbp_option_word("size"));
}

gboolean rbp_rules_check(const RbpRules *rules, GError **error) {
  if (rules->max_width && rules->min_width > rules->max_width)
    return fail_order("min-width", "max-width", error);
  if (rules->max_height && rules->min_height > rules->max_height)
    return fail_order("min-height", "max-height", error);
  if ((gint64)rules->min_aspect.width * rules->max_aspect.height >
      (gint64)rules->max_aspect.width * rules->min_aspect.height)
    return fail_order("min-aspect", "max-aspect", error);
  if (rules->listed.count > 0)
    return check_listed(rules, error);
  gboolean has_aspect = rbp_rules_limit_aspect(rules);
  for (int i = 0, first = MAX(rules->min_height, 1);
       has_aspect && i < 2 * RBP_MAX_SIDE && first <= G_MAXINT - i; i++)
    if (rbp_rules_widths(rules, first + i).least <= rbp_rules_widths(rules, first + i).most)
      return TRUE;
  return !has_aspect ||
         rbp_fail(
             error, RBP_ERROR_USAGE,
             _("no rectangle of the allowed widths and heights has an allowed aspect. Loosen one of them"));
}

gboolean rbp_rules_equal(const RbpRules *a, const RbpRules *b) {
  return memcmp(a, b, sizeof *a) == 0;
}
