#include "explain/count-narration.h"

#include "explain/words.h"

#include <glib/gi18n-lib.h>

#define NUMBER(value) rbp_numeral(value).text

void rbp_count_tell_prices(GString *text, RbpRun *run, const RbpFrame *frame) {
  rbp_append_sentence(
      text,
      _("A rectangle earns the prices of its pixels, and a new column must earn more than its cost of %s."),
      NUMBER(frame->rectangle_price));
  if (!rbp_run_problem(run)->rules.overlap)
    rbp_append_sentence(text, _("A price is negative where columns compete for a pixel."));
}

void rbp_count_tell_pricing(GString *text, const RbpFrame *frame) {
  if (frame->added == 0)
    rbp_append_sentence(text, _("Pricing found no new rectangle that earns more than it costs."));
  else
    rbp_append_sentence(
        text,
        g_dngettext(GETTEXT_PACKAGE, "Pricing found %d rectangle that earns more than it costs, by %.2f.",
                    "Pricing found %d rectangles that earn more than they cost, by up to %.2f.",
                    frame->added),
        frame->added, frame->best_profit);
}

void rbp_count_tell_bound(GString *text, RbpRun *run, const RbpFrame *frame) {
  RbpScore bound = rbp_bound_round_up(frame->node_bound);
  g_autofree char *best = rbp_count_describe(frame->best->count),
                  *least = rbp_count_describe((int)MIN(bound, G_MAXINT));
  if (frame->is_optimum_a_blanket && frame->master_optimum < (double)rbp_blanket_objective(frame->best) - 0.5)
    rbp_append_sentence(text,
                        _("The master’s optimum is a blanket with a count of %.0f. The solver, which stops "
                          "short of that optimum, has yet to find one as good."),
                        frame->master_optimum);
  else if (frame->round > 1 && frame->best->obeys && frame->best != rbp_run_frame(run, frame->round - 1).best)
    rbp_append_sentence(text, _("The best blanket now has %s, and none can have fewer than %lld."), best,
                        frame->lower_bound);
  else if (bound == 0)
    rbp_append_sentence(text, _("The prices are still too rough to give a bound above 0."));
  else if (frame->node > 0)
    rbp_append_sentence(text, _("Any blanket in this node needs at least %s."), least);
  else
    rbp_append_sentence(text, _("Any blanket needs at least %s."), least);
}

void rbp_count_tell_gap(GString *text, const RbpFrame *frame) {
  g_autofree char *best = rbp_count_describe(frame->best->count);
  rbp_append_sentence(
      text,
      _("The LP may take fractions of rectangles. Its bound of %.1f is too low to prove that %s are needed."),
      rbp_bound_for_display(frame->node_bound), best);
}

void rbp_count_tell_closing(GString *text, const RbpFrame *frame) {
  g_autofree char *best = rbp_count_describe(frame->best->count);
  rbp_append_sentence(
      text,
      _("The bound of node %d has reached %.1f, so no blanket in it has fewer than %s. The node is closed."),
      frame->node, rbp_bound_for_display(frame->node_bound), best);
}

void rbp_count_tell_heuristic(GString *text, const RbpFrame *frame) {
  g_autofree char *best = rbp_count_describe(frame->best->count);
  if (frame->best->obeys)
    rbp_append_sentence(
        text,
        _("The best blanket so far has %s. The search moves rectangles, to cover the same with one fewer."),
        best);
  else
    rbp_append_sentence(text, _("No blanket so far covers all that must be covered."));
}

void rbp_count_tell_leaf(GString *text, const RbpFrame *frame) {
  g_autofree char *least = rbp_count_describe((int)MIN(rbp_bound_round_up(frame->node_bound), G_MAXINT));
  rbp_append_sentence(text,
                      _("The proof says that no allowed rectangle earns more than the fee at these prices, "
                        "and a blanket must earn them all. So any blanket here needs at least %s."),
                      least);
}

void rbp_count_tell_end(GString *text, RbpRun *run, const RbpResult *result) {
  RbpFrame last = rbp_run_frame(run, result->rounds);
  RbpFrame frame = rbp_round_is_polish(&last) ? rbp_run_frame(run, last.round - 1) : last;
  int count = result->blanket->count;
  g_autofree char *best = rbp_count_describe(count);
  if (result->k_lower_bound == 0)
    rbp_append_sentence(text, _("The best blanket has %s. Nothing is proved about how few would do."), best);
  else if (!rbp_result_is_proved(result))
    rbp_append_sentence(
        text,
        _("The search stopped before a proof. The best blanket has %s, and none can have fewer than %d."),
        best, result->k_lower_bound);
  else if (!rbp_frame_has_master(&frame))
    rbp_append_sentence(text, _("The blanket has %s, and no LP is needed to see that fewer cannot do."),
                        best);
  else if (frame.node == 0 && rbp_bound_round_up(frame.node_bound) >= count)
    rbp_append_sentence(text,
                        _("The bound has reached %.1f, and rectangles come whole, so no blanket has fewer "
                          "than %d. This one has just that many."),
                        rbp_bound_for_display(frame.node_bound), count);
  else
    rbp_append_sentence(text,
                        _("Every node of the search is closed: none holds a blanket with fewer than %s. This "
                          "one has just that many."),
                        best);
  if (rbp_round_is_polish(&last))
    rbp_append_sentence(text, _("This last step has only moved rectangles, to lower the error."));
  else if (rbp_result_is_proved(result) && result->blanket->error > 0)
    rbp_append_sentence(text, _("Another with as many may have less error."));
}

char *rbp_count_bound_formula(const RbpFrame *frame) {
  if (frame->best_worth <= 0)
    return g_strdup(_("Bound on the count: all prices ÷ the most that one rectangle earns"));
  double bound = frame->base_error + frame->price_total / frame->best_worth;
  g_autofree char *placed =
      frame->base_error > 0 ? g_strdup_printf(_("%s placed + "), NUMBER(frame->base_error)) : g_strdup("");
  GString *text = g_string_new(NULL);
  rbp_append_sentence(text,
                      _("Bound on the count: %sall prices %s ÷ the most that one rectangle earns %.4g = %s"),
                      placed, NUMBER(frame->price_total), frame->best_worth, NUMBER(bound));
  if (frame->node_bound > MAX(bound, 0) + 0.005)
    rbp_append_sentence(text, _("(best so far: %s)"), NUMBER(frame->node_bound));
  return g_string_free(text, FALSE);
}
