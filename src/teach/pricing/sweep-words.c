#include "teach/pricing/sweep-words.h"

#include "explain/words.h"
#include "teach/pricing/sweep-steps.h"

#include <glib/gi18n-lib.h>

#define NUMBER(value) rbp_numeral(value).text

const char *rbp_sweep_effect(RbpDecisionKind kind) {
  switch (kind) {
  case RBP_DECISION_APART:
    return _("So in a band with both, a run may not reach from one to the other.");
  case RBP_DECISION_TOGETHER:
    return _("So in a band with both, a run takes both or neither. In a band with just one, it must avoid "
             "that one.");
  case RBP_DECISION_FIX:
    return _("So a run must avoid the grey pixels.");
  case RBP_DECISION_TAKE:
    return _("That rules out no run, but covering its shape again is worth nothing.");
  case RBP_DECISION_COVER:
    return _("That rules out nothing, but its price may fall below 0, until covering it pays.");
  case RBP_DECISION_BARE:
    return _("So a run must avoid it.");
  case RBP_DECISION_FORBID_PARTS:
    return _("So the scan passes over those runs.");
  default:
    return _("So the scan passes over that one run.");
  }
}

static double worth_of(const RbpPricingSteps *steps, RbpRect rect) {
  return rbp_summed_area_sum(&steps->worth, rect);
}

static gboolean is_allowed(const RbpPricingSteps *steps, RbpRect rect) {
  return rbp_grid_gain(steps->grid, rect) != RBP_RULED_OUT &&
         rbp_decisions_allow(rbp_decisions_in(steps->decisions), rect);
}

/* What the running sum at @column would be if every run were allowed. */
static double plain_sum(const RbpPricingSteps *steps, int column) {
  double sum = 0;
  for (int x = 0; x <= column; x++)
    sum = MAX(0, sum + worth_of(steps, rbp_band_column(steps->band, x)));
  return sum;
}

/* Whether the rules and decisions leave the whole scan of the band as it would be without them. */
static gboolean is_plain(const RbpPricingSteps *steps, const RbpOffer *runs) {
  double sum = 0;
  for (int x = 0; x < steps->band.right; x++) {
    sum = MAX(0, sum + worth_of(steps, rbp_band_column(steps->band, x)));
    if (fabs(sum - runs[x].worth) > RBP_SAME_WORTH)
      return FALSE;
  }
  return !rbp_grid_blocks(steps->grid, steps->band);
}

static void tell_limited_sum(GString *text, const RbpPricingSteps *steps, int column, double sum) {
  if (sum > 0)
    rbp_append_sentence(text, _("Not every run is allowed. The best one that ends here is worth %s."),
                        NUMBER(sum));
  else
    rbp_append_sentence(
        text, "%s", _("No run that ends here is both allowed and worth anything, so the running sum is 0."));
  if (plain_sum(steps, column) > sum + RBP_SAME_WORTH)
    rbp_append_sentence(text, _("A plain scan would have %s."), NUMBER(plain_sum(steps, column)));
}

static void tell_scan(GString *text, const RbpPricingSteps *steps, int index) {
  const RbpPricingStep *step = rbp_pricing_step(steps, index);
  g_autofree RbpOffer *runs = rbp_band_scan(steps, step->band);
  double before = step->column > 0 ? runs[step->column - 1].worth : 0, now = runs[step->column].worth;
  double added = worth_of(steps, rbp_band_column(step->band, step->column));
  if (!is_plain(steps, runs))
    tell_limited_sum(text, steps, step->column, now);
  else if (now > 0)
    rbp_append_sentence(text, _("The strip has %s here, which takes the running sum from %s to %s."),
                        NUMBER(added), NUMBER(before), NUMBER(now));
  else
    rbp_append_sentence(text,
                        _("The strip has %s here, which would take the running sum from %s to %s. That "
                          "cannot help a later run, so the scan starts afresh at 0."),
                        NUMBER(added), NUMBER(before), NUMBER(before + added));
  if (now > 0 && rbp_rect_equal(step->best.rect, runs[step->column].rect))
    rbp_append_sentence(text, "%s", _("That is the best so far."));
  if (step->column + 1 == step->band.right)
    rbp_append_sentence(
        text, _("One pass has found the band’s best run, worth %s. Now every band is scanned like this."),
        NUMBER(step->best.worth));
}

static void tell_band(GString *text, const RbpPricingSteps *steps, const RbpPricingStep *step) {
  g_autofree RbpOffer *runs = rbp_band_scan(steps, step->band);
  RbpOffer best = rbp_best_run(runs, step->band.right);
  double unlimited = rbp_band_scan_freely(steps, step->band).worth;
  RbpRect rows = rbp_grid_to_pixels(steps->grid, step->band);
  rbp_append_sentence(text, _("The best run from row %d to row %d is worth %s."), rows.top, rows.bottom - 1,
                      NUMBER(best.worth));
  if (unlimited > best.worth + RBP_SAME_WORTH)
    rbp_append_sentence(text, _("One is worth %s, but it is not allowed."), NUMBER(unlimited));
  if (best.worth > 0 && rbp_rect_equal(best.rect, step->best.rect))
    rbp_append_sentence(text, "%s", _("That is the best so far."));
  else
    rbp_append_sentence(text, _("The best so far stays at %s."), NUMBER(step->best.worth));
}

void rbp_sweep_tell(GString *text, const RbpPricingSteps *steps, int index) {
  const RbpPricingStep *step = rbp_pricing_step(steps, index);
  RbpRect rows = rbp_grid_to_pixels(steps->grid, step->band);
  if (step->kind == RBP_PRICING_FOLD)
    rbp_append_sentence(
        text,
        _("The band from row %d to row %d folds into a strip, which has the sum of each column of pixels. A "
          "run of neighbours in the strip is a rectangle. Drag over other rows to choose another band."),
        rows.top, rows.bottom - 1);
  else if (step->kind == RBP_PRICING_SCAN)
    tell_scan(text, steps, index);
  else
    tell_band(text, steps, step);
}

/* Runs that look good: all that lies between the first and last gain, the best with no loss in it, and the
 * best single column. */
static void find_decoys(const RbpPricingSteps *steps, RbpRect decoys[3]) {
  RbpRect gains = {0};
  double best_gains = 0, best_single = 0;
  for (int x = 0; x < steps->band.right; x++) {
    RbpRect column = rbp_band_column(steps->band, x);
    double worth = worth_of(steps, column);
    gains = worth > 0 ? rbp_rect_hull(gains, column) : (RbpRect){0};
    if (worth <= 0)
      continue;
    decoys[0] = rbp_rect_hull(decoys[0], column);
    decoys[1] = worth_of(steps, gains) > best_gains ? gains : decoys[1];
    decoys[2] = worth > best_single ? column : decoys[2];
    best_gains = MAX(best_gains, worth_of(steps, gains));
    best_single = MAX(best_single, worth);
  }
}

int rbp_sweep_guesses(const RbpPricingSteps *steps, RbpRect guesses[RBP_MAX_CHOICES]) {
  g_autofree RbpOffer *runs = rbp_band_scan(steps, steps->band);
  RbpOffer best = rbp_best_run(runs, steps->band.right);
  RbpRect others[5] = {rbp_band_scan_freely(steps, steps->band).rect, [4] = steps->band};
  int count = 0;
  if (best.worth < RBP_SAME_WORTH)
    return 0;
  find_decoys(steps, others + 1);
  guesses[count++] = best.rect;
  for (gsize i = 0; i < G_N_ELEMENTS(others) && count < RBP_MAX_CHOICES; i++)
    if (!rbp_rect_is_empty(others[i]) && !rbp_rect_equal(others[i], guesses[count - 1]) &&
        (!is_allowed(steps, others[i]) || worth_of(steps, others[i]) < best.worth - 2 * RBP_SAME_WORTH))
      guesses[count++] = others[i];
  qsort(guesses, count, sizeof(RbpRect), rbp_rect_compare);
  return count > 1 ? count : 0;
}

static RbpPrompt ask_for_run(const RbpPricingSteps *steps) {
  RbpRect guesses[RBP_MAX_CHOICES];
  int count = rbp_sweep_guesses(steps, guesses);
  g_autofree RbpOffer *runs = rbp_band_scan(steps, steps->band);
  RbpOffer best = rbp_best_run(runs, steps->band.right);
  RbpPrompt prompt = {.text = count > 0 ? g_strdup(_("Which run will the scan find?")) : NULL};
  for (int i = 0; i < count; i++) {
    gboolean is_right = rbp_rect_equal(guesses[i], best.rect);
    RbpRect pixels = rbp_grid_to_pixels(steps->grid, guesses[i]);
    char *reason =
        is_right
            ? g_strdup_printf(_("It sums to %s. The next moves find it in one pass."), NUMBER(best.worth))
        : is_allowed(steps, guesses[i])
            ? g_strdup_printf(_("That run sums to %s, and the best to %s. A loss is worth taking in only if "
                                "more gain lies beyond it."),
                              NUMBER(worth_of(steps, guesses[i])), NUMBER(best.worth))
            : g_strdup_printf(_("That run is not allowed here. The best one that is allowed sums to %s."),
                              NUMBER(best.worth));
    rbp_prompt_add_choice(&prompt, is_right,
                          g_strdup_printf(rbp_rect_width(pixels) > 1 ? "%c: %d–%d" : "%c: %d", 'A' + i,
                                          pixels.left, pixels.right - 1),
                          reason);
  }
  return prompt;
}

static RbpPrompt ask_for_sum(const RbpPricingSteps *steps, int next) {
  g_autofree RbpOffer *runs = rbp_band_scan(steps, steps->band);
  double now = runs[next - 1].worth, added = worth_of(steps, rbp_band_column(steps->band, next)),
         sum = now + added;
  if (!is_plain(steps, runs) || MIN(MIN(now, -added), fabs(sum)) < 2 * RBP_SAME_WORTH)
    return (RbpPrompt){0};
  RbpPrompt prompt = {.text = g_strdup_printf(
                          _("The strip’s next number is %s. What will the running sum be?"), NUMBER(added))};
  const char *reason =
      sum > 0
          ? _("A sum above 0 still adds to any run that goes on from here, so the scan keeps it.")
          : _("A sum below 0 would only lower any run that goes on from here, so the scan starts afresh.");
  rbp_prompt_add_choice(&prompt, sum > 0, g_strdup(NUMBER(sum)), g_strdup(reason));
  rbp_prompt_add_choice(&prompt, sum < 0, g_strdup(NUMBER(0)), g_strdup(reason));
  rbp_prompt_add_choice(&prompt, FALSE, g_strdup(NUMBER(now)),
                        g_strdup(_("A rectangle has no gaps, so a run cannot skip a number.")));
  return prompt;
}

RbpPrompt rbp_sweep_ask(const RbpPricingSteps *steps, int index) {
  const RbpPricingStep *step = rbp_pricing_step(steps, index), *next = step + 1;
  if (step->kind == RBP_PRICING_FOLD)
    return ask_for_run(steps);
  gboolean goes_on =
      step->kind == RBP_PRICING_SCAN && next->kind == RBP_PRICING_SCAN && next->column == step->column + 1;
  return goes_on ? ask_for_sum(steps, next->column) : (RbpPrompt){0};
}
