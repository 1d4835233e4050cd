#include "teach/pricing/bisection-words.h"

#include "explain/words.h"
#include "teach/pricing/bisection-steps.h"

#include <glib/gi18n-lib.h>

#define NUMBER(value) rbp_numeral(value).text
#define COUNT(value) rbp_count_numeral(value).text

static const char *const half_names[] = {"A", "B"};

const char *rbp_bisection_effect(RbpDecisionKind kind) {
  switch (kind) {
  case RBP_DECISION_APART:
    return _("A set is dropped once even its smallest member holds both pixels.");
  case RBP_DECISION_TOGETHER:
    return _("A set is dropped once its smallest member holds one of the pixels, and its largest lacks the "
             "other.");
  case RBP_DECISION_FIX:
    return _("A set is dropped once its smallest member holds a grey pixel.");
  case RBP_DECISION_TAKE:
    return _("That rules out no set, but covering its shape again is worth nothing.");
  case RBP_DECISION_COVER:
    return _("That rules out nothing, but its price may fall below 0, until covering it pays.");
  case RBP_DECISION_BARE:
    return _("A set is dropped once its smallest member holds it.");
  case RBP_DECISION_FORBID_PARTS:
    return _("A set is dropped once all its members are such parts.");
  default:
    return _("A set is dropped once it has just that rectangle.");
  }
}

/* @set must be ruled out. */
static const char *why_ruled_out(const RbpPricingSteps *steps, const RbpRectSet *set) {
  RbpDecisions decisions = rbp_decisions_in(steps->decisions);
  while (rbp_decisions_may_allow((RbpDecisions){decisions.items, 1}, rbp_rect_set_inner(set),
                                 rbp_rect_set_outer(set)))
    decisions.items++;
  return rbp_bisection_effect(decisions.items->kind);
}

static void tell_set(GString *text, const RbpPricingSteps *steps, const RbpRectSet *set) {
  const int *xs = steps->grid->xs, *ys = steps->grid->ys;
  RbpSetSums sums = rbp_set_sums(steps, set);
  rbp_append_sentence(text,
                      _("This set has %s rectangles: left edge %d–%d, top %d–%d, right %d–%d, bottom %d–%d."),
                      COUNT(rbp_set_size(set)), xs[set->low[RBP_LEFT]], xs[set->high[RBP_LEFT]],
                      ys[set->low[RBP_TOP]], ys[set->high[RBP_TOP]], xs[set->low[RBP_RIGHT]],
                      xs[set->high[RBP_RIGHT]], ys[set->low[RBP_BOTTOM]], ys[set->high[RBP_BOTTOM]]);
  if (rbp_rect_is_empty(rbp_rect_set_inner(set)))
    rbp_append_sentence(text,
                        _("All lie in the largest, and no pixel is in all of them. So their bound is the "
                          "positive worth in the largest: %s."),
                        NUMBER(sums.positive));
  else
    rbp_append_sentence(text,
                        _("Each lies in the largest, and holds the smallest. So their bound is the positive "
                          "worth in the largest plus the negative worth in the smallest: %s − %s = %s."),
                        NUMBER(sums.positive), NUMBER(-sums.negative), NUMBER(set->bound));
}

static void tell_half(GString *text, const RbpPricingSteps *steps, const RbpRectSet *half, const char *name,
                      RbpSetVerdict verdict) {
  RbpSetSums sums = rbp_set_sums(steps, half);
  if (verdict == RBP_SET_KEPT)
    rbp_append_sentence(text, _("%s joins the queue, with the bound %s."), name,
                        NUMBER(sums.positive + sums.negative));
  else if (verdict == RBP_SET_WORTHLESS)
    rbp_append_sentence(text, _("%s is dropped, since its bound is %s."), name,
                        NUMBER(sums.positive + sums.negative));
  else
    rbp_append_sentence(text, _("%s is dropped, since it has no rectangle that is allowed."), name);
  if (verdict == RBP_SET_RULED_OUT)
    rbp_append_sentence(text, "%s", why_ruled_out(steps, half));
}

void rbp_bisection_tell(GString *text, const RbpPricingSteps *steps, int index) {
  static const char *const halvings[RBP_SIDES] = {
      N_("The left edge has the longest range, so that is halved."),
      N_("The top edge has the longest range, so that is halved."),
      N_("The right edge has the longest range, so that is halved."),
      N_("The bottom edge has the longest range, so that is halved.")};
  const RbpPricingStep *step = rbp_pricing_step(steps, index), *before = step - 1;
  RbpRectSet halves[2];
  RbpSide side = rbp_rect_set_halve(&step->set, halves);
  if (step->count > before->count + 1)
    rbp_append_sentence(text, _("Sets that are not shown in between: %s."),
                        COUNT(step->count - before->count - 1));
  if (step->kind == RBP_PRICING_SINGLE) {
    rbp_append_sentence(
        text, _("The set with the highest bound is now a single rectangle. So its bound is its worth, %s."),
        NUMBER(step->set.bound));
    return;
  }
  if (step->kind == RBP_PRICING_OPEN)
    tell_set(text, steps, &step->set);
  else if (before->kind != RBP_PRICING_OPEN)
    rbp_append_sentence(text, _("The set with the highest bound, %s, is opened."), NUMBER(step->set.bound));
  if (before->kind != RBP_PRICING_OPEN)
    rbp_append_sentence(text, "%s", _(halvings[side]));
  for (int i = 0; i < 2 && step->kind == RBP_PRICING_HALVE; i++)
    tell_half(text, steps, &halves[i], half_names[i], step->verdicts[i]);
}

static RbpPrompt ask_for_bound(const RbpPricingSteps *steps, const RbpRectSet *half, const char *name) {
  RbpSetSums sums = rbp_set_sums(steps, half);
  RbpRect outer = rbp_rect_set_outer(half);
  double all_negative = rbp_summed_area_sum(&steps->negative, outer);
  gboolean has_largest =
      !rbp_grid_blocks(steps->grid, outer) && all_negative < sums.negative - 2 * RBP_SAME_WORTH;
  gboolean has_smallest = sums.negative < -2 * RBP_SAME_WORTH;
  if (!has_largest && !has_smallest)
    return (RbpPrompt){0};
  GString *text = g_string_new(NULL);
  rbp_append_sentence(text, _("In %s, the largest member has %s of positive worth."), name,
                      NUMBER(sums.positive));
  if (has_largest)
    rbp_append_sentence(text, _("It also has %s of negative worth."), NUMBER(all_negative));
  if (!rbp_rect_is_empty(rbp_rect_set_inner(half)))
    rbp_append_sentence(text, _("The smallest has %s of negative worth."), NUMBER(sums.negative));
  rbp_append_sentence(text, _("What is the bound of %s?"), name);
  RbpPrompt prompt = {.text = g_string_free(text, FALSE)};
  if (has_largest)
    rbp_prompt_add_choice(&prompt, FALSE, g_strdup(NUMBER(sums.positive + all_negative)),
                          g_strdup(_("That is the worth of the largest member. Another may leave out some of "
                                     "its losses, and be worth more.")));
  rbp_prompt_add_choice(
      &prompt, TRUE, g_strdup(NUMBER(sums.positive + sums.negative)),
      g_strdup(_(
          "A member can at best take every gain, and avoid every loss that the members do not all share.")));
  if (has_smallest)
    rbp_prompt_add_choice(
        &prompt, FALSE, g_strdup(NUMBER(sums.positive)),
        g_strdup(_("That holds too, but it is weaker. No member can avoid the losses in the smallest.")));
  return prompt;
}

static RbpPrompt ask_about_halves(const RbpPricingSteps *steps, const RbpPricingStep *step) {
  RbpRectSet halves[2];
  rbp_rect_set_halve(&step->set, halves);
  for (int i = 0; i < 2; i++)
    if (step->verdicts[i] == RBP_SET_RULED_OUT)
      return rbp_prompt_yes_or_no(
          g_strdup_printf(_("Look at the marks of the node’s decisions. Will %s join the queue?"),
                          half_names[i]),
          FALSE, why_ruled_out(steps, &halves[i]));
  int chosen = step->verdicts[0] == RBP_SET_EMPTY ||
               (step->verdicts[1] != RBP_SET_EMPTY &&
                rbp_set_sums(steps, &halves[1]).negative < rbp_set_sums(steps, &halves[0]).negative);
  return step->verdicts[chosen] == RBP_SET_EMPTY ? (RbpPrompt){0}
                                                 : ask_for_bound(steps, &halves[chosen], half_names[chosen]);
}

/* It asks only where the highest bound has no tie. */
static RbpPrompt ask_for_next(const RbpPricingSteps *steps, const RbpPricingStep *step) {
  if (step->waiting < 2 || step->queue[0].bound < step->queue[1].bound + 2 * RBP_SAME_WORTH)
    return (RbpPrompt){0};
  RbpRectSet halves[2];
  rbp_rect_set_halve(&step->set, halves);
  RbpPrompt prompt = {.text = g_strdup(_("Which set will be opened next?"))};
  g_autofree char *reason = g_strdup_printf(
      _("The search is best first: it takes the highest bound, %s, whether that set is new or old."),
      NUMBER(step->queue[0].bound));
  int older = step->waiting;
  gboolean is_older = TRUE;
  for (int i = 0; i < 2; i++)
    if (step->verdicts[i] == RBP_SET_KEPT) {
      rbp_prompt_add_choice(&prompt, rbp_set_equal(&halves[i], &step->queue[0]), g_strdup(half_names[i]),
                            g_strdup(reason));
      is_older &= !rbp_set_equal(&halves[i], &step->queue[0]);
      older--;
    }
  if (older > 0)
    rbp_prompt_add_choice(&prompt, is_older, g_strdup(_("An older one")), g_strdup(reason));
  if (!prompt.choices[1])
    rbp_prompt_clear(&prompt);
  return prompt;
}

RbpPrompt rbp_bisection_ask(const RbpPricingSteps *steps, int index) {
  const RbpPricingStep *step = rbp_pricing_step(steps, index), *next = step + 1;
  if (step->kind == RBP_PRICING_OPEN)
    return ask_about_halves(steps, step);
  if (step->kind == RBP_PRICING_HALVE)
    return next->count == step->count + 1 ? ask_for_next(steps, step) : (RbpPrompt){0};
  if (next->kind != RBP_PRICING_END || step->waiting == 0 || !steps->is_complete)
    return (RbpPrompt){0};
  return rbp_prompt_yes_or_no(
      g_strdup(_("The queue is not empty. Can the search stop?")), TRUE,
      _("No set in the queue has a higher bound than this worth, so none holds a better rectangle."));
}
