#include "teach/replay.h"

#include "teach/moves.h"
#include "teach/round.h"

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
