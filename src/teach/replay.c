#include "teach/replay.h"

#include "model/error.h"
#include "teach/moves.h"
#include "teach/round.h"

#include <glib/gi18n-lib.h>

/* Far more than anyone plays by hand. */
#define MAX_ROUNDS 2000

static RbpPicture *picture_of(const RbpPosition *position, const RbpMove *next) {
  const RbpPicture *master = position->round.picture;
  RbpDecisions decisions = rbp_position_decisions(position);
  RbpPicture *picture = rbp_picture_new();
  for (int i = 0; i < decisions.count; i++)
    if (decisions.items[i].kind == RBP_DECISION_FIX)
      rbp_picture_add_column(picture, decisions.items[i].first, 1);
  g_array_append_vals(picture->columns, master->columns->data, master->columns->len);
  if (next && next->kind == RBP_MOVE_ADD)
    g_array_append_val(picture->added, next->rect);
  rbp_prices_copy(&picture->prices, &master->prices);
  return picture;
}

static void add_round(RbpRun *run, const RbpPosition *position, const RbpMove *next, double seconds) {
  const RbpRound *round = &position->round;
  gboolean adds = next && next->kind == RBP_MOVE_ADD;
  if (position->best->error < rbp_run_best(run)->error)
    rbp_run_set_best(run, position->best);
  RbpFrame frame = {.step = RBP_STEP_ROUND,
                    .node = position->node,
                    .seconds = seconds,
                    .objective = round->objective,
                    .columns = (int)round->picture->columns->len,
                    .lower_bound = position->lower_bound,
                    .node_bound = rbp_position_node(position, position->node)->bound,
                    .lp_seconds = round->seconds,
                    .rectangle_price = round->rectangle_price,
                    .best_profit = adds ? rbp_position_sum(position, next->rect).profit
                                        : round->best_worth - round->rectangle_price,
                    .added = adds,
                    .base_error = round->base_error,
                    .price_total = round->price_total,
                    .best_worth = round->best_worth,
                    .rectangles_left = round->k};
  rbp_run_add_frame(run, frame, picture_of(position, next));
}

RbpRun *rbp_position_to_run(const RbpPosition *position) {
  RbpOptions options = rbp_by_hand_options(position->k);
  RbpRun *run = rbp_run_new(RBP_PLAIN(position->mask), &options, RBP_FRAME_BUDGET);
  g_autoptr(GArray) nodes = g_array_copy(position->nodes);
  g_autoptr(GPtrArray) path = g_ptr_array_new();
  double seconds = 0;
  for (const RbpPosition *earlier = position; earlier; earlier = earlier->before)
    g_ptr_array_add(path, (gpointer)earlier);
  for (guint i = path->len; i > 0; i--) {
    const RbpPosition *at = path->pdata[i - 1];
    const RbpMove *next = i > 1 ? &((const RbpPosition *)path->pdata[i - 2])->move : NULL;
    /* Branching solves nothing, and of a master that was priced twice only the last prices are kept. */
    if (at->move.kind == RBP_MOVE_BRANCH || (next && next->kind == RBP_MOVE_SWITCH))
      continue;
    seconds += at->round.seconds;
    add_round(run, at, next, seconds);
    RbpNode *node = &g_array_index(nodes, RbpNode, at->node);
    node->last_round = rbp_run_rounds(run);
    node->first_round = node->first_round ? node->first_round : node->last_round;
  }
  for (guint i = 0; i < nodes->len; i++)
    rbp_run_set_node(run, (int)i, g_array_index(nodes, RbpNode, i));
  rbp_run_finish(run, (RbpResult){.status = position->phase == RBP_PHASE_PROVED ? RBP_STATUS_OPTIMAL
                                                                                : RBP_STATUS_CANCELLED,
                                  .lower_bound = position->lower_bound,
                                  .seconds = seconds,
                                  .nodes = rbp_position_nodes_solved(position),
                                  .columns = (int)position->columns->len});
  return run;
}

gboolean rbp_run_is_attempt(RbpRun *run) {
  const RbpOptions *options = rbp_run_options(run);
  RbpOptions by_hand = rbp_by_hand_options(options->k);
  return rbp_run_result(run) && rbp_options_equal(options, &by_hand) && options->k <= RBP_BY_HAND_MAX_K &&
         rbp_by_hand_suits(rbp_run_mask(run)) && rbp_problem_is_plain(rbp_run_problem(run)) &&
         rbp_run_rounds(run) <= MAX_ROUNDS && rbp_run_frame(run, 1).step == RBP_STEP_ROUND;
}

static gboolean refuse(int round, GError **error) {
  return rbp_fail(error, RBP_ERROR_INPUT,
                  _("The attempt cannot be continued, since its round %d breaks the rules of play."), round);
}

/* Replaces @position by the one after @move. */
static gboolean play(RbpPosition **position, RbpMove move, int round, GError **error) {
  if (rbp_move_judge(*position, move) != RBP_VERDICT_ALLOWED)
    return refuse(round, error);
  g_autoptr(RbpPosition) before = *position;
  *position = rbp_position_after(before, move, error);
  return *position != NULL;
}

static gboolean has_prices_of(const RbpPosition *position, const RbpPicture *picture) {
  for (int y = 0; y < position->mask->height; y++)
    for (int x = 0; x < position->mask->width; x++)
      if (fabs(rbp_position_sum(position, rbp_rect_of_pixel(x, y)).prices -
               rbp_prices_sum(&picture->prices, rbp_rect_of_pixel(x, y))) > RBP_MIN_PROFIT / 10)
        return FALSE;
  return TRUE;
}

/* A run keeps just the last prices of each master, and the best bound of all that were tried. */
static gboolean switch_prices(RbpPosition **position, const RbpFrame *frame, const RbpPicture *picture,
                              GError **error) {
  const RbpMove move = {.kind = RBP_MOVE_SWITCH};
  for (int i = 0; i < 2 && rbp_move_judge(*position, move) == RBP_VERDICT_ALLOWED; i++) {
    double bound = rbp_position_node(*position, (*position)->node)->bound;
    if (has_prices_of(*position, picture) && (i > 0 || bound > frame->node_bound - RBP_MIN_PROFIT))
      break;
    if (!play(position, move, frame->round, error))
      return FALSE;
  }
  return TRUE;
}

static gboolean play_round(RbpPosition **position, RbpRun *run, int round, GError **error) {
  RbpFrame frame = rbp_run_frame(run, round);
  RbpDecision taken = rbp_run_decision_taken(run, round);
  int shown = 0;
  g_autoptr(RbpPicture) picture = rbp_run_picture(run, round, &shown);
  if (shown != round)
    return refuse(round, error);
  if ((frame.node != (*position)->node &&
       !play(position, (RbpMove){RBP_MOVE_ENTER, .node = frame.node}, round, error)) ||
      !switch_prices(position, &frame, picture, error))
    return FALSE;
  if (picture->added->len > 0)
    return play(position, (RbpMove){RBP_MOVE_ADD, .rect = rbp_rects(picture->added)[0]}, round, error);
  return taken.kind == RBP_DECISION_NONE ||
         play(position, (RbpMove){RBP_MOVE_BRANCH, .decision = taken}, round, error);
}

RbpPosition *rbp_position_from_run(RbpRun *run, GError **error) {
  const RbpMask *mask = rbp_run_mask(run);
  g_autoptr(RbpPicture) first = rbp_run_picture(run, 1, NULL);
  g_autoptr(GArray) columns = rbp_rects_new();
  for (guint i = 0; first && i < first->columns->len; i++) {
    RbpRect rect = g_array_index(first->columns, RbpColumn, i).rect;
    if (2 * rbp_mask_count(mask, rect) > rbp_rect_area(rect))
      g_array_append_val(columns, rect);
  }
  g_autoptr(RbpPosition) position =
      rbp_position_new(mask, rbp_run_options(run)->k, rbp_rects(columns), (int)columns->len, error);
  for (int round = 1; position && round <= rbp_run_rounds(run); round++)
    if (!play_round(&position, run, round, error))
      return NULL;
  return g_steal_pointer(&position);
}
