#include "teach/pricing/words.h"

#include "explain/words.h"
#include "teach/pricing/bisection-words.h"
#include "teach/pricing/sweep-words.h"

#include <glib/gi18n-lib.h>

#define NUMBER(value) rbp_numeral(value).text
#define COUNT(value) rbp_count_numeral(value).text

static gboolean is_sweep(const RbpPricingSteps *steps) {
  return steps->kind == RBP_PRICING_SWEEP;
}

char *rbp_pricing_title(const RbpPricingInput *input, RbpPricingKind kind) {
  if (input->round == 0)
    return g_strdup(kind == RBP_PRICING_SWEEP ? _("The sweep") : _("Bisection"));
  return g_strdup_printf(kind == RBP_PRICING_SWEEP ? _("The sweep in round %d") : _("Bisection in round %d"),
                         input->round);
}

char *rbp_pricing_tally(const RbpPricingSteps *steps, int index) {
  gint64 count = rbp_pricing_step(steps, index)->count;
  if (is_sweep(steps))
    return g_strdup_printf(_("Bands scanned: %s of %s · rectangles: %s"), COUNT(count),
                           COUNT(rbp_pricing_bands(steps)), COUNT(rbp_pricing_rectangles(steps)));
  return g_strdup_printf(_("Sets opened: %s · rectangles: %s"), COUNT(count),
                         COUNT(rbp_pricing_rectangles(steps)));
}

static void tell_start(GString *text, const RbpPricingSteps *steps) {
  const RbpGrid *grid = steps->grid;
  const GArray *decisions = steps->input->decisions;
  rbp_append_sentence(text, "%s",
                      steps->input->problem->rules.fewest
                          ? _("Each pixel is worth its price, and μ is the cost of a rectangle.")
                      : steps->input->is_stabilised
                          ? _("Each pixel is worth its gain less its stabilised price.")
                          : _("Each pixel is worth its gain less its price."));
  rbp_append_sentence(text, _("Pricing seeks the rectangle with the greatest sum, among %s."),
                      COUNT(rbp_pricing_rectangles(steps)));
  if (rbp_grid_area(grid, rbp_grid_frame(grid)) > (int)rbp_grid_size(grid))
    rbp_append_sentence(text, "%s",
                        steps->input->problem->rules.snap
                            ? _("Edges snap, so it works on whole blocks of pixels.")
                            : _("As in the solver, merged rows and columns count once."));
  rbp_append_sentence(text, "%s",
                      is_sweep(steps)
                          ? _("The sweep takes one band of rows at a time, and finds the best "
                              "rectangle that spans those rows in a single pass.")
                          : _("Bisection starts with the set of them all. Each set has a bound, which no "
                              "member’s worth exceeds, and the set with the highest is halved."));
  if (decisions->len == 0)
    return;
  RbpDecision decision = g_array_index(decisions, RbpDecision, decisions->len - 1);
  g_autofree char *demand = rbp_decision_describe(decision);
  g_string_append(text, "\n\n");
  g_string_append_printf(text, _("In this node %s."), demand);
  rbp_append_sentence(text, "%s", (is_sweep(steps) ? rbp_sweep_effect : rbp_bisection_effect)(decision.kind));
}

static gboolean is_profitable(const RbpPricingSteps *steps, RbpOffer offer) {
  return offer.worth > steps->input->rectangle_price + RBP_SAME_WORTH;
}

static gboolean is_in_master(const RbpPicture *picture, RbpRect rect) {
  for (guint i = 0; i < picture->columns->len; i++)
    if (rbp_rect_equal(g_array_index(picture->columns, RbpColumn, i).rect, rect))
      return TRUE;
  return FALSE;
}

static void tell_end(GString *text, const RbpPricingSteps *steps, RbpOffer best) {
  const RbpPicture *picture = steps->input->picture;
  double price = steps->input->rectangle_price;
  RbpRect rect = rbp_grid_to_pixels(steps->grid, best.rect);
  g_autofree char *where = rbp_rect_describe(rect);
  if (!steps->is_complete) {
    rbp_append_sentence(text, "%s",
                        _("The search was given up here, since it takes too long on a mask this large. Scale "
                          "the mask down to see it to its end."));
    return;
  }
  if (rbp_rect_is_empty(rect))
    rbp_append_sentence(text, "%s",
                        _("No rectangle is worth more than 0, so pricing has no column to offer."));
  else if (is_profitable(steps, best))
    rbp_append_sentence(text, _("The best rectangle is %s, worth %s. Less μ = %s, that is a profit of %s."),
                        where, NUMBER(best.worth), NUMBER(price), NUMBER(best.worth - price));
  else
    rbp_append_sentence(text, _("The best rectangle is %s, worth %s. Less μ = %s, that leaves no profit."),
                        where, NUMBER(best.worth), NUMBER(price));
  if (is_profitable(steps, best) && is_in_master(picture, rect))
    rbp_append_sentence(
        text, "%s",
        _("The master has it already. It makes a profit because these are not the master’s own prices."));
  RbpRect found = picture->added->len > 0 ? rbp_grid_from_pixels(steps->grid, rbp_rects(picture->added)[0])
                                          : (RbpRect){0};
  if (!rbp_rect_is_empty(found))
    rbp_append_sentence(text, _("The best new column of this round is worth %s."),
                        NUMBER(rbp_summed_area_sum(&steps->worth, found)));
}

char *rbp_pricing_describe(const RbpPricingSteps *steps, int index) {
  const RbpPricingStep *step = rbp_pricing_step(steps, index);
  GString *text = g_string_new(NULL);
  if (step->kind == RBP_PRICING_START)
    tell_start(text, steps);
  else if (step->kind == RBP_PRICING_END)
    tell_end(text, steps, step->best);
  else
    (is_sweep(steps) ? rbp_sweep_tell : rbp_bisection_tell)(text, steps, index);
  return g_string_free(text, FALSE);
}

static RbpPrompt ask_for_profit(const RbpPricingSteps *steps, RbpOffer best) {
  char *question =
      g_strdup_printf(_("That was the last band. With μ = %s, does the best rectangle make a profit?"),
                      NUMBER(steps->input->rectangle_price));
  g_autofree char *reason =
      g_strdup_printf(_("A profit takes a worth above μ, and this one is worth %s."), NUMBER(best.worth));
  return rbp_prompt_yes_or_no(question, is_profitable(steps, best), reason);
}

static RbpPrompt question_of(const RbpPricingSteps *steps, int index) {
  const RbpPricingStep *step = rbp_pricing_step(steps, index);
  if (step->kind == RBP_PRICING_START || step->kind == RBP_PRICING_END)
    return (RbpPrompt){0};
  if (step->kind == RBP_PRICING_BAND && step->count == rbp_pricing_bands(steps))
    return ask_for_profit(steps, step->best);
  return (is_sweep(steps) ? rbp_sweep_ask : rbp_bisection_ask)(steps, index);
}

RbpPrompt rbp_pricing_prompt(const RbpPricingSteps *steps, int index) {
  RbpPrompt prompt = question_of(steps, index);
  g_autofree char *description = rbp_pricing_describe(steps, index), *question = prompt.text;
  prompt.text = g_strjoin("\n\n", description, question, NULL);
  return prompt;
}
