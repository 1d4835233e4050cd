#include "explain/narration.h"

#include "explain/advice.h"
#include "explain/count-narration.h"
#include "explain/words.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define PLURAL(one, many, count) g_dngettext(GETTEXT_PACKAGE, one, many, count)

#define MIN_SHOWN 0.05 /* a smaller difference does not show in one decimal */

static gboolean uses_barrier(RbpRun *run) {
  return rbp_run_options(run)->master == RBP_MASTER_BARRIER;
}

static gboolean counts_rectangles(RbpRun *run) {
  return rbp_run_problem(run)->rules.fewest;
}

gboolean rbp_round_is_misprice(RbpRun *run, const RbpFrame *frame) {
  RbpNode node;
  gboolean ends_node = rbp_run_node(run, frame->node, &node) && node.last_round == frame->round &&
                       node.status != RBP_NODE_OPEN;
  return rbp_frame_has_master(frame) && uses_barrier(run) && frame->added == 0 && !ends_node;
}

gboolean rbp_round_restarts_master(RbpRun *run, const RbpFrame *frame) {
  RbpFrame before = rbp_run_frame(run, MAX(frame->round - 1, 1));
  return before.node == frame->node && frame->master_optimum > before.master_optimum + MIN_SHOWN;
}

static gboolean has_required_pixels(RbpRun *run, const RbpFrame *frame) {
  const RbpProblem *problem = rbp_run_problem(run);
  g_autoptr(GArray) decisions = rbp_run_decisions(run, frame->node);
  for (guint i = 0; i < decisions->len; i++)
    if (g_array_index(decisions, RbpDecision, i).kind == RBP_DECISION_COVER)
      return TRUE;
  return problem->rules.cover || problem->zones[RBP_ZONE_MUST_COVER];
}

static void tell_restart(GString *text, RbpRun *run, const RbpFrame *frame) {
  rbp_append_sentence(
      text, "%s",
      _("The master has started again, and has dropped columns. That is why its objective rose."));
  if (has_required_pixels(run, frame))
    rbp_append_sentence(text, "%s", _("The penalty for a required pixel may have been raised too."));
}

static void tell_pricing(GString *text, RbpRun *run, const RbpFrame *frame) {
  int added = frame->added;
  if (frame->round == 1 && frame->columns > 0)
    rbp_append_sentence(
        text,
        PLURAL("The master starts with %d column from a first guess, and pricing looks for better ones.",
               "The master starts with %d columns from a first guess, and pricing looks for better ones.",
               frame->columns),
        frame->columns);
  else if (rbp_round_is_misprice(run, frame))
    rbp_append_sentence(text, _("The stabilised prices bring no column: a misprice. They move nearer to the "
                                "master’s own, and the run goes on."));
  else if (counts_rectangles(run) && (added == 0 || (frame->columns > 0 && frame->misprices == 0)))
    rbp_count_tell_pricing(text, frame);
  else if (added == 0)
    rbp_append_sentence(
        text,
        _("Pricing found no new rectangle worth more than its price, and the master’s objective is %.1f."),
        rbp_frame_objective(frame));
  else if (frame->columns == 0)
    rbp_append_sentence(
        text,
        PLURAL("The master starts with no columns, and pricing finds %d rectangle to begin with.",
               "The master starts with no columns, and pricing finds %d rectangles to begin with.", added),
        added);
  else if (frame->misprices > 0)
    rbp_append_sentence(
        text,
        PLURAL("The smoothed prices found nothing (a misprice), but prices nearer the master’s found %d "
               "rectangle.",
               "The smoothed prices found nothing (a misprice), but prices nearer the master’s found %d "
               "rectangles.",
               added),
        added);
  else
    rbp_append_sentence(
        text,
        PLURAL("With the objective at %.1f, pricing found %d rectangle worth more than its price, by %.2f.",
               "With the objective at %.1f, pricing found %d rectangles worth more than their price, by up "
               "to %.2f.",
               added),
        rbp_frame_objective(frame), added, frame->best_profit);
}

static void tell_bound(GString *text, RbpRun *run, const RbpFrame *frame) {
  RbpScore bound = rbp_bound_round_up(frame->node_bound), best = frame->best->error;
  if (frame->step == RBP_STEP_COARSE)
    rbp_append_sentence(text, _("This round looks only at rectangles on a coarser grid, which is quick but "
                                "proves no bound. Rounds on the full grid come in between, and do."));
  else if (counts_rectangles(run))
    rbp_count_tell_bound(text, run, frame);
  else if (frame->is_optimum_a_blanket &&
           frame->master_optimum < (double)rbp_blanket_error(frame->best) - 0.5)
    rbp_append_sentence(text,
                        _("The master’s optimum is a blanket with error %.0f. The solver, which stops short "
                          "of that optimum, has yet to find one as good."),
                        frame->master_optimum);
  else if (frame->round > 1 && frame->best != rbp_run_frame(run, frame->round - 1).best)
    rbp_append_sentence(text,
                        _("Rounding gave a better blanket, with error %lld, and none can be below %lld."),
                        best, frame->lower_bound);
  else if (bound == 0)
    rbp_append_sentence(text, _("The prices are still too rough to give a bound above 0."));
  else if (frame->node > 0)
    rbp_append_sentence(text, _("No blanket in this node can have error below %lld."), bound);
  else
    rbp_append_sentence(text, _("No blanket can have error below %lld."), bound);
}

static void tell_branching(GString *text, RbpRun *run, const RbpFrame *frame, RbpDecision decision) {
  g_autofree char *rect = rbp_rect_describe(decision.first), *cell = rbp_cell_describe(decision.first);
  if (!frame->best->obeys)
    rbp_append_sentence(
        text, _("The LP’s solution is fractional, and no blanket that obeys the rules is known yet."));
  else if (counts_rectangles(run))
    rbp_count_tell_gap(text, frame);
  else if (rbp_frame_objective(frame) - frame->node_bound < MIN_SHOWN)
    rbp_append_sentence(
        text,
        _("The LP is solved at %.1f, but its solution is fractional and the best blanket has error %lld."),
        rbp_frame_objective(frame), frame->best->error);
  else
    rbp_append_sentence(
        text,
        _("The LP’s value lies between %.1f and %.1f, too low to prove the best blanket’s error of %lld."),
        rbp_bound_for_display(frame->node_bound), rbp_frame_objective(frame), frame->best->error);
  if (rbp_decision_is_on_cell(decision))
    rbp_append_sentence(
        text, _("So the search branches: %s, which the LP covers in part, is either covered or not."), cell);
  else if (decision.kind == RBP_DECISION_TAKE || decision.kind == RBP_DECISION_FORBID_PARTS)
    rbp_append_sentence(text,
                        _("So the search branches: the rectangle %s is either taken, or left out along with "
                          "the parts of it that it could replace."),
                        rect);
  else if (!rbp_decision_is_on_pair(decision))
    rbp_append_sentence(text, _("So the search branches: the rectangle %s is either fixed in or left out."),
                        rect);
  else
    rbp_append_sentence(
        text, _("So the search branches: pixels (%d, %d) and (%d, %d) are either together or apart."),
        decision.first.left, decision.first.top, decision.second.left, decision.second.top);
}

static void tell_round(GString *text, RbpRun *run, const RbpFrame *frame) {
  RbpNode node = {0};
  RbpDecision taken = rbp_run_decision_taken(run, frame->round);
  gboolean has_node = rbp_run_node(run, frame->node, &node);
  gboolean closes = has_node && node.last_round == frame->round && node.status == RBP_NODE_CLOSED;
  if (taken.kind != RBP_DECISION_NONE) {
    tell_branching(text, run, frame, taken);
  } else if (closes && !frame->best->obeys) {
    rbp_append_sentence(
        text,
        counts_rectangles(run)
            ? _("The bound of node %d has passed the most rectangles that are allowed, so no blanket in it "
                "obeys the rules.")
            : _("The bound of node %d has passed every possible error, so no blanket in it obeys the rules."),
        frame->node);
  } else if (closes && counts_rectangles(run)) {
    rbp_count_tell_closing(text, frame);
  } else if (closes) {
    rbp_append_sentence(
        text,
        _("The bound of node %d has reached %.1f, so no blanket in it beats error %lld. The node is closed."),
        frame->node, rbp_bound_for_display(frame->node_bound), frame->best->error);
  } else if (has_node && frame->node > 0 && node.first_round == frame->round) {
    g_autofree char *decision = rbp_decision_describe(node.decision);
    rbp_append_sentence(text, _("In node %d, %s."), frame->node, decision);
    tell_bound(text, run, frame);
  } else if (rbp_round_restarts_master(run, frame)) {
    tell_restart(text, run, frame);
  } else {
    tell_pricing(text, run, frame);
    tell_bound(text, run, frame);
  }
}

static void tell_master(GString *text, RbpRun *run, const RbpFrame *frame) {
  RbpFrame before = rbp_run_frame(run, MAX(frame->round - 1, 1));
  double objective = rbp_frame_objective(frame);
  gboolean has_required = has_required_pixels(run, frame),
           is_above = objective > (double)frame->best->objective + MIN_SHOWN;
  gboolean is_same = frame->round > 1 && before.node == frame->node &&
                     fabs(before.master_optimum - frame->master_optimum) < 1e-6;
  if (frame->columns == 0 && !has_required && rbp_run_problem(run)->pin_count == 0) {
    rbp_append_sentence(
        text,
        _("The master has no columns yet, so its objective is the error of leaving the shape uncovered: "
          "%.0f."),
        objective);
    return;
  }
  rbp_append_sentence(text,
                      PLURAL("The master weighs its %d column, and reaches the objective %.1f.",
                             "The master weighs its %d columns, and reaches the objective %.1f.",
                             frame->columns),
                      frame->columns, objective);
  if (frame->optimum_status == RBP_OPTIMUM_MISSING)
    rbp_append_sentence(text, "%s",
                        _("That is at the solver’s loose point, since this master is too large to "
                          "solve to its optimum here."));
  else if (rbp_round_restarts_master(run, frame))
    tell_restart(text, run, frame);
  else if (counts_rectangles(run) && frame->best->obeys && !is_above)
    rbp_append_sentence(
        text, _("That is the sum of the weights: a count of rectangles, in which fractions are allowed."));
  else if (counts_rectangles(run))
    rbp_append_sentence(text, _("That is the sum of the weights, and a penalty for any required pixel that "
                                "they do not cover in full."));
  else if (has_required && (!frame->best->obeys || is_above))
    rbp_append_sentence(
        text, _("That includes a large penalty for each required pixel that it does not cover in full."));
  else if (is_same && before.added == 0)
    rbp_append_sentence(text, _("It has no new column, so only the prices move."));
  else if (is_same)
    rbp_append_sentence(text,
                        _("The last new columns did not lower the objective, so only the prices move."));
  else if (is_above)
    rbp_append_sentence(text,
                        _("That is above the best blanket, since the master lacks some of its rectangles."));
}

/* How the rules change what is priced. */
static void tell_priced(GString *text, const RbpRules *rules) {
  if (rules->overlap && !rules->fewest)
    rbp_append_sentence(
        text,
        _("Since rectangles may overlap, no price is above what leaving its pixels uncovered would cost."));
  if (rules->snap > 0)
    rbp_append_sentence(text, _("Each block of %d × %d pixels has one price, which its pixels share."),
                        rules->snap, rules->snap);
  if (rules->listed.count > 0)
    rbp_append_sentence(text, _("Pricing tries each listed size in every place."));
}

static void tell_prices(GString *text, RbpRun *run, const RbpFrame *frame) {
  if (frame->columns == 0 && uses_barrier(run))
    rbp_append_sentence(text,
                        _("With no columns there is nothing to set the prices, so these are a first guess."));
  else if (uses_barrier(run))
    rbp_append_sentence(
        text, _("These prices are stabilised: they lie near the master’s own, and are spread out."));
  else if (rbp_run_options(run)->smoothing > 0)
    rbp_append_sentence(text,
                        _("These prices are stabilised: they mix the master’s own with the best so far."));
  else
    rbp_append_sentence(text, _("The master’s dual solution puts a price on each pixel."));
  if (counts_rectangles(run))
    rbp_count_tell_prices(text, run, frame);
  else
    rbp_append_sentence(
        text, _("A new column must gather more than μ = %.1f from what its pixels are still worth."),
        frame->rectangle_price);
  tell_priced(text, &rbp_run_problem(run)->rules);
}

static void tell_heuristic(GString *text, RbpRun *run, const RbpFrame *frame) {
  double before = frame->round > 1 ? rbp_run_frame(run, frame->round - 1).objective : frame->objective;
  switch (frame->step) {
  case RBP_STEP_ENCLOSE:
    rbp_append_sentence(text, _("One rectangle encloses the whole shape. Its error of %.0f is all overflow."),
                        frame->objective);
    break;
  case RBP_STEP_SPLIT:
    rbp_append_sentence(
        text,
        _("The split that cuts off the most background makes rectangle %d. Fitting both pieces to the "
          "shape takes the error from %.0f to %.0f."),
        frame->columns, before, frame->objective);
    break;
  case RBP_STEP_SHRINK:
    rbp_append_sentence(
        text,
        _("Each rectangle shrinks for as long as that does no harm, which takes the error from %.0f to "
          "%.0f."),
        before, frame->objective);
    break;
  case RBP_STEP_PLACE:
    rbp_append_sentence(
        text,
        _("The window is halved until it fits inside the uncovered shape, as rectangle %d. The error is now "
          "%.0f."),
        frame->columns, frame->objective);
    break;
  case RBP_STEP_GROW:
    rbp_append_sentence(
        text,
        _("Rectangle %d grows while its benefit does not fall, which takes the error from %.0f to %.0f. "
          "It will never move again."),
        frame->columns, before, frame->objective);
    break;
  case RBP_STEP_ANNEAL:
    rbp_append_sentence(
        text, _("At temperature %.2f the error is %.0f (extra rectangles: %d, pixels of overlap: %d)."),
        frame->temperature, frame->objective, frame->excess, frame->overlap);
    rbp_append_sentence(text, _("Their multipliers, %.1f and %.2f, rise whenever a constraint is broken."),
                        frame->count_multiplier, frame->overlap_multiplier);
    break;
  case RBP_STEP_CARVE:
    rbp_append_sentence(
        text,
        _("At temperature %.2f, a move that loses about that many pixels may still be taken. The leading "
          "blanket has error %.0f, and the best so far %lld."),
        frame->temperature, frame->objective, frame->best->error);
    break;
  default:
    break;
  }
}

/* It tells what the proof says, since nothing here has checked that. */
static void tell_leaf(GString *text, RbpRun *run, const RbpFrame *frame) {
  RbpNode node;
  int spare = rbp_run_options(run)->k - frame->columns;
  if (rbp_run_node(run, frame->node, &node) && node.parent >= 0) {
    g_autofree char *decision = rbp_decision_describe(node.decision);
    rbp_append_sentence(text, _("In node %d, %s."), frame->node, decision);
  }
  if (spare <= 0)
    rbp_append_sentence(text, _("No rectangle is left to choose, so this leaf needs no prices."));
  else if (rbp_run_result(run) && rbp_run_result(run)->status == RBP_STATUS_INFEASIBLE)
    rbp_append_sentence(
        text,
        _("The proof says that at these prices no allowed rectangle is worth more than the fee of %.1f, "
          "so that no blanket here obeys the rules."),
        frame->rectangle_price);
  else if (counts_rectangles(run))
    rbp_count_tell_leaf(text, frame);
  else
    rbp_append_sentence(
        text,
        _("The proof says that at these prices no allowed rectangle is worth more than the fee of %.1f. "
          "Then a blanket gains at most all the prices and %d × the fee, so its error here is at least "
          "%lld."),
        frame->rectangle_price, spare, rbp_bound_round_up(frame->node_bound));
}

static void tell_end(GString *text, RbpRun *run, const RbpFrame *frame, const RbpResult *result) {
  RbpScore error = result->blanket->error;
  if (!result->blanket->obeys) {
    g_autofree char *advice = rbp_advise_loosening(result);
    rbp_append_sentence(text, "%s", advice);
  } else if (counts_rectangles(run)) {
    rbp_count_tell_end(text, run, result);
  } else if (result->status == RBP_STATUS_OPTIMAL && error == 0) {
    rbp_append_sentence(text,
                        _("The blanket matches the shape exactly. No error is below 0, so it is optimal."));
  } else if (result->status == RBP_STATUS_OPTIMAL &&
             rbp_run_options(run)->k - rbp_run_problem(run)->pin_count <= 1 &&
             frame->step == RBP_STEP_ANSWER) {
    rbp_append_sentence(
        text, _("With at most one rectangle to choose, no LP is needed: this is the best of them all."));
  } else if (result->status == RBP_STATUS_OPTIMAL && frame->node == 0 &&
             rbp_bound_round_up(frame->node_bound) >= error) {
    rbp_append_sentence(
        text,
        _("The bound has reached %.1f, and errors are whole numbers, so no blanket can have error below "
          "%lld. "
          "This one has just that error, which proves it optimal."),
        rbp_bound_for_display(frame->node_bound), error);
  } else if (result->status == RBP_STATUS_OPTIMAL) {
    rbp_append_sentence(text,
                        _("Every node of the search is closed: none holds a blanket with error below %lld. "
                          "This one has just that error, which proves it optimal."),
                        error);
  } else if (result->lower_bound != RBP_NO_BOUND) {
    rbp_append_sentence(
        text,
        _("The search stopped before a proof. The best blanket has error %lld, and none can be below %lld."),
        error, result->lower_bound);
  } else {
    if (frame->step == RBP_STEP_SHRINK)
      tell_heuristic(text, run, frame);
    rbp_append_sentence(
        text,
        _("The best blanket has error %lld, but a heuristic cannot tell how far that is from the optimum."),
        error);
  }
  if (rbp_result_is_proved(result) && rbp_frame_has_master(frame) && frame->node == 0 &&
      frame->master_optimum > (double)result->blanket->objective + MIN_SHOWN)
    rbp_append_sentence(text,
                        _("The objective is left at %.1f, since the proof needs no more of the master."),
                        frame->master_optimum);
}

char *rbp_narrate(RbpRun *run, RbpPlaybackPosition position) {
  GString *text = g_string_new(NULL);
  RbpFrame frame = rbp_run_frame(run, position.round);
  const RbpResult *result = rbp_run_result(run);
  gboolean is_end = result && position.round == result->rounds && position.beat == RBP_BEAT_COLUMNS;
  if (frame.step == RBP_STEP_LEAF)
    tell_leaf(text, run, &frame);
  else if (frame.optimum_status == RBP_OPTIMUM_PENDING && !is_end)
    rbp_append_sentence(text, _("The master’s optimum for this round is being worked out."));
  else if (position.beat == RBP_BEAT_MASTER && rbp_frame_has_master(&frame))
    tell_master(text, run, &frame);
  else if (position.beat == RBP_BEAT_PRICES && rbp_frame_has_master(&frame))
    tell_prices(text, run, &frame);
  else if (result && position.round == result->rounds)
    tell_end(text, run, &frame, result);
  else if (rbp_frame_has_master(&frame))
    tell_round(text, run, &frame);
  else if (counts_rectangles(run))
    rbp_count_tell_heuristic(text, &frame);
  else
    tell_heuristic(text, run, &frame);
  return g_string_free(text, FALSE);
}

char *rbp_narrate_bound(RbpRun *run, int round) {
  RbpFrame frame = rbp_run_frame(run, round);
  if (frame.step != RBP_STEP_ROUND)
    return NULL;
  if (counts_rectangles(run))
    return rbp_count_bound_formula(&frame);
  if (frame.rectangles_left == 0)
    return g_strdup(_("Lagrangean bound: shape − all prices − K × best worth"));
  g_autofree char *base = g_strdup_printf(frame.rectangles_left == rbp_run_options(run)->k ? _("shape %s")
                                          : rbp_run_problem(run)->rules.overlap
                                              ? _("%s with the overflow of the placed rectangles")
                                              : _("%s left after the fixed rectangles"),
                                          rbp_numeral(frame.base_error).text);
  double bound = frame.base_error - frame.price_total - frame.rectangles_left * frame.best_worth;
  return rbp_bound_formula(
      (RbpBoundTerms){base, frame.price_total, frame.best_worth, bound, frame.rectangles_left,
                      frame.added == 0 && fabs(frame.best_worth - frame.rectangle_price) < 0.005},
      frame.node_bound);
}
