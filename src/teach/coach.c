#include "teach/coach.h"

#include "explain/words.h"

#include <glib/gi18n-lib.h>

#define NUMBER(value) rbp_numeral(value).text
#define SIGNED(value) rbp_signed_numeral(value).text

#define MAX_NAMED 8 /* columns in one list */

char *rbp_coach_headline(const RbpPosition *position) {
  static const char *const headlines[] = {N_("Find a column"), N_("Branch"), N_("Choose the next node")};
  return position->phase == RBP_PHASE_PROVED ? g_strdup_printf(_("Proved: error %lld"), position->best->error)
                                             : g_strdup(_(headlines[position->phase]));
}

char *rbp_coach_task(const RbpPosition *position, gboolean by_variable) {
  RbpScore error = position->best->error;
  if (position->phase == RBP_PHASE_PRICING)
    return g_strdup_printf(
        _("Drag a rectangle whose numbers sum to more than μ = %s. By keyboard, press Return at two "
          "opposite corners."),
        NUMBER(position->round.rectangle_price));
  if (position->phase == RBP_PHASE_CHOOSING)
    return g_strdup_printf(_("An open node may still hold a blanket with an error below %lld."), error);
  if (position->phase == RBP_PHASE_PROVED)
    return g_strdup_printf(_("No blanket has an error below %lld, and the best has just that."), error);
  g_autofree char *state = g_strdup_printf(
      _("The LP is solved at %s, but its solution is fractional and the best blanket has error %lld."),
      NUMBER(position->round.objective), error);
  return g_strconcat(
      state, " ",
      by_variable ? _("Choose a column whose weight is a fraction.")
                  : _("Choose two pixels that one column in use holds together, and another separates."),
      NULL);
}

static void tell_losses(GString *text, const RbpPosition *position, RbpDecision decision) {
  const GArray *columns = position->round.picture->columns;
  g_autoptr(GString) names = g_string_new(NULL);
  int count = 0;
  for (guint i = 0; i < columns->len; i++) {
    RbpRect rect = g_array_index(columns, RbpColumn, i).rect;
    gboolean is_fixed = decision.kind == RBP_DECISION_FIX && rbp_rect_equal(rect, decision.first);
    if (!is_fixed && !rbp_decisions_allow((RbpDecisions){&decision, 1}, rect) && count++ < MAX_NAMED)
      g_string_append_printf(names, "%sx%d", count > 1 ? ", " : "", rbp_position_number(position, rect));
  }
  g_autofree char *list = count > MAX_NAMED
                              ? g_strdup_printf(_("%s and %d more"), names->str, count - MAX_NAMED)
                              : g_strdup(names->str);
  if (count == 0)
    rbp_append_sentence(text, _("The child “%s” loses no column."), rbp_decision_word(decision.kind));
  else
    rbp_append_sentence(text, _("The child “%s” loses %s."), rbp_decision_word(decision.kind), list);
}

char *rbp_coach_losses(const RbpPosition *position, RbpDecision decision) {
  GString *text = g_string_new(NULL);
  tell_losses(text, position, decision);
  tell_losses(text, position, rbp_decision_opposite(decision));
  return g_string_free(text, FALSE);
}

static void tell_column(GString *text, const RbpPosition *position) {
  const RbpPosition *before = position->before;
  int number = (int)position->columns->len;
  if (before->round.objective - position->round.objective > RBP_MIN_PROFIT)
    rbp_append_sentence(text, _("With x%d, the objective falls from %s to %s."), number,
                        NUMBER(before->round.objective), NUMBER(position->round.objective));
  else
    rbp_append_sentence(
        text, _("With x%d, the objective stays at %s: the master is degenerate, and only the prices move."),
        number, NUMBER(position->round.objective));
}

char *rbp_coach_report(const RbpPosition *position) {
  const RbpPosition *before = position->before;
  const RbpNode *node = rbp_position_node(position, position->node);
  if (position->move.kind == RBP_MOVE_BRANCH)
    return rbp_coach_losses(position, position->move.decision);
  GString *text = g_string_new(NULL);
  g_autofree char *decision = rbp_decision_describe(node->decision);
  if (position->move.kind == RBP_MOVE_ADD)
    tell_column(text, position);
  else if (position->move.kind == RBP_MOVE_ENTER)
    rbp_append_sentence(text, _("In node %d, %s."), position->node, decision);
  else if (position->move.kind == RBP_MOVE_SWITCH && position->round.picture->columns->len == 0)
    rbp_append_sentence(text, _("While the master has no columns, every price is 0."));
  else if (position->move.kind == RBP_MOVE_SWITCH)
    rbp_append_sentence(text,
                        _("The master is the same. These prices give the bound %s, and the others gave %s."),
                        NUMBER(position->round.bound), NUMBER(before->round.bound));
  if (before && position->best->error < before->best->error)
    rbp_append_sentence(text, _("The best blanket now has error %lld."), position->best->error);
  if (position->node > 0 && node->status == RBP_NODE_CLOSED)
    rbp_append_sentence(
        text,
        _("The bound of node %d has reached %.1f, so no blanket in it beats error %lld. The node is closed."),
        position->node, rbp_bound_for_display(node->bound), position->best->error);
  return g_string_free(text, FALSE);
}

char *rbp_coach_key(const RbpPosition *position) {
  if (!rbp_position_shows_prices(position))
    return g_strdup(_("The outlines are the columns in use, with their weights."));
  return g_strdup(position->columns->len == 0
                      ? _("Each number is a pixel’s gain. A pixel is named (x, y): across, then down.")
                      : _("Each number is a pixel’s worth: its gain less its price. The outlines are the "
                          "columns in use."));
}

char *rbp_coach_pixel(const RbpPosition *position, RbpRect pixel) {
  RbpSum sum = rbp_position_sum(position, pixel);
  if (rbp_decisions_cover(rbp_position_decisions(position), pixel))
    return g_strdup_printf(_("Pixel (%d, %d) lies under a fixed rectangle, so no column may hold it."),
                           pixel.left, pixel.top);
  return g_strdup_printf(_("Pixel (%d, %d): gain %s − price %s = worth %s"), pixel.left, pixel.top,
                         SIGNED(sum.gain), NUMBER(sum.prices), SIGNED(sum.gain - sum.prices));
}

char *rbp_coach_sum(const RbpPosition *position, RbpRect rect) {
  RbpSum sum = rbp_position_sum(position, rect);
  g_autofree char *where = rbp_rect_describe(rect);
  return g_strdup_printf(_("%s: gain %s − prices %s − μ %s = profit %s (reduced cost %s)"), where,
                         NUMBER(sum.gain), NUMBER(sum.prices), NUMBER(position->round.rectangle_price),
                         SIGNED(sum.profit), SIGNED(-sum.profit));
}

char *rbp_coach_column(const RbpPosition *position, const RbpTableauColumn *column) {
  g_autofree char *sum = rbp_coach_sum(position, column->column.rect);
  return g_strdup_printf(_("x%d has weight %s. %s"), column->number, NUMBER(column->column.weight), sum);
}

char *rbp_coach_row(const RbpTableauRow *row) {
  RbpRect first = rbp_rects(row->pixels)[0];
  GString *text = g_string_new(NULL);
  rbp_append_sentence(text, _("The weights on pixel (%d, %d) sum to 1, so its row binds."), first.left,
                      first.top);
  if (row->pixels->len > 1)
    rbp_append_sentence(text, _("The %d marked pixels have the same row, and their prices sum to %s."),
                        (int)row->pixels->len, NUMBER(row->price));
  else
    rbp_append_sentence(text, _("Its price is %s."), NUMBER(row->price));
  return g_string_free(text, FALSE);
}

char *rbp_coach_tally(const RbpPosition *position, RbpRun *solver_run) {
  const RbpResult *result = rbp_run_result(solver_run);
  return g_strdup_printf(_("Columns: you %d, the solver %d.\nNodes: you %d, the solver %d."),
                         (int)position->columns->len, result->columns, rbp_position_nodes_solved(position),
                         result->nodes);
}

/* The shape's pixels, and what the node's fixed rectangles gain of them. */
static char *describe_base_error(const RbpPosition *position) {
  int shape = rbp_mask_shape_pixels(position->mask);
  return position->round.k < position->k
             ? g_strdup_printf(_("shape %d − fixed gain %d"), shape, shape - position->round.base_error)
             : g_strdup_printf(_("shape %s"), NUMBER(shape));
}

char *rbp_coach_objective(const RbpPosition *position) {
  const RbpRound *round = &position->round;
  g_autofree char *base = describe_base_error(position);
  return g_strdup_printf(_("Objective: %s − the master’s gain %s = %s"), base,
                         NUMBER(round->base_error - round->objective), NUMBER(round->objective));
}

char *rbp_coach_bound(const RbpPosition *position) {
  const RbpRound *round = &position->round;
  g_autofree char *base = describe_base_error(position);
  return rbp_bound_formula(
      (RbpBoundTerms){base, round->price_total, round->best_worth, round->bound, .k = round->k},
      rbp_position_node(position, position->node)->bound);
}

static char *object_to_column(const RbpPosition *position, RbpRect rect, RbpVerdict verdict) {
  const RbpDecision *obstacle = rbp_position_obstacle(position, rect);
  RbpSum sum = rbp_position_sum(position, rect);
  g_autofree char *decision = obstacle ? rbp_decision_describe(*obstacle) : NULL;
  if (obstacle && obstacle->kind == RBP_DECISION_FIX)
    return g_strdup_printf(_("In this node %s, so no column may overlap it."), decision);
  if (obstacle)
    return g_strdup_printf(_("This node rules it out: here %s. The other child has such rectangles."),
                           decision);
  if (verdict == RBP_VERDICT_KNOWN)
    return g_strdup_printf(
        _("That is x%d, which the master has already. The prices leave none of its columns a profit."),
        rbp_position_number(position, rect));
  if (sum.gain <= 0)
    return g_strdup_printf(_("It gains %s, since it covers at least as much background as shape."),
                           NUMBER(sum.gain));
  return g_strdup_printf(_("It gains %d, but its pixels cost %s and a rectangle costs μ = %s. That leaves no "
                           "profit, so the master would not improve."),
                         sum.gain, NUMBER(sum.prices), NUMBER(position->round.rectangle_price));
}

static char *object_to_decision(RbpDecision decision, RbpVerdict verdict) {
  if (decision.kind == RBP_DECISION_FIX)
    return g_strdup(verdict == RBP_VERDICT_SECOND_KEEPS
                        ? _("That rectangle has no weight, so leaving it out would keep this solution.")
                        : _("That rectangle has weight 1, so fixing it would keep this solution."));
  return g_strdup(
      verdict == RBP_VERDICT_SECOND_KEEPS
          ? _("No column in use holds both pixels, so “apart” would keep this solution.")
          : _("No column in use holds just one of them, so “together” would keep this solution."));
}

char *rbp_coach_objection(const RbpPosition *position, RbpMove move) {
  RbpVerdict verdict = rbp_move_judge(position, move);
  if (verdict == RBP_VERDICT_ALLOWED)
    return NULL;
  if (verdict == RBP_VERDICT_NOT_OPEN)
    return g_strdup_printf(_("Node %d is not open."), move.node);
  if (verdict == RBP_VERDICT_WRONG_PHASE && position->phase == RBP_PHASE_PROVED)
    return g_strdup(_("The proof is complete."));
  if (verdict == RBP_VERDICT_WRONG_PHASE)
    return g_strdup(position->phase == RBP_PHASE_CHOOSING ? _("This node is done. Choose an open one first.")
                                                          : _("Finish this node first."));
  return move.kind == RBP_MOVE_ADD ? object_to_column(position, move.rect, verdict)
                                   : object_to_decision(move.decision, verdict);
}

char *rbp_coach_hint(const RbpPosition *position, gboolean by_variable, int level, RbpRect *region) {
  *region = (RbpRect){0};
  if (position->phase == RBP_PHASE_PROVED)
    return g_strdup(_("The proof is complete."));
  RbpMove move = rbp_move_suggest(position, by_variable);
  RbpRect first = move.decision.first, second = move.decision.second;
  if (move.kind == RBP_MOVE_ENTER)
    return g_strdup_printf(
        _("Node %d has the least bound. The search’s bound cannot rise until that one does."), move.node);
  *region = move.kind == RBP_MOVE_ADD ? move.rect : rbp_rect_hull(first, second);
  if (level < 2) {
    *region = (RbpRect){0, region->top, position->mask->width, region->bottom};
    return g_strdup(_("Look in the marked rows. Ask again for more."));
  }
  g_autofree char *where = rbp_rect_describe(*region);
  if (move.decision.kind == RBP_DECISION_TOGETHER)
    return g_strdup_printf(_("Try the pixels (%d, %d) and (%d, %d)."), first.left, first.top, second.left,
                           second.top);
  return g_strdup_printf(_("Try the rectangle %s."), where);
}
