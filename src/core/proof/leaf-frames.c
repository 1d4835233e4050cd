#include "proof/leaf-frames.h"

static RbpRect pixels_of(const Proof *proof, ProofRect cells) {
  return (RbpRect){proof->xs[cells.left], proof->ys[cells.top], proof->xs[cells.right],
                   proof->ys[cells.bottom]};
}

typedef struct {
  const Proof *proof;
  RbpRun *run;
  GArray *nodes;  /* RbpNode, in the proof's order */
  GArray *placed; /* RbpRect: the pins, and the rectangles that are fixed on the way to the node */
  RbpScore empty_error;
  int stride;    /* every so many leaves have a picture */
  RbpGrid *grid; /* NULL until it is needed */
} Builder;

/* Shows the placed rectangles, marks their pixels in @covered, and returns their error. */
static double lay_placed(const Builder *self, RbpPicture *picture, RbpMask *covered) {
  const RbpProblem *problem = rbp_run_problem(self->run);
  const RbpRect *placed = rbp_rects(self->placed);
  RbpScore error = self->empty_error;
  for (int i = 0;
       i < (int)self->placed->len && (problem->rules.overlap || rbp_mask_count(covered, placed[i]) == 0);
       i++) {
    RbpPixelCosts costs = rbp_problem_costs(problem, placed[i]);
    costs.shape =
        problem->rules.overlap ? rbp_problem_costs_outside(problem, placed[i], placed, i).shape : costs.shape;
    rbp_picture_add_column(picture, placed[i], 1);
    rbp_mask_fill(covered, placed[i], TRUE);
    error -= rbp_problem_gain(problem, costs);
  }
  return (double)error;
}

/* Fills in the prices of a leaf's picture, and returns the bound that they would give. */
static double take_prices(const Builder *self, const ProofNode *leaf, RbpPicture *picture) {
  const Proof *proof = self->proof;
  const RbpProblem *problem = rbp_run_problem(self->run);
  g_autofree long long *prices = g_new(long long, (gsize)proof->columns * proof->rows);
  g_autoptr(RbpMask) covered = rbp_mask_new(proof->width, proof->height);
  double error = lay_placed(self, picture, covered), total = 0, fee = ldexp((double)leaf->fee, -leaf->scale);
  proof_read_prices(proof, leaf, prices);
  float *values = rbp_prices_init(&picture->prices, proof->columns, proof->rows, proof->xs, proof->ys);
  for (int y = 0, at = 0; values && y < proof->rows; y++)
    for (int x = 0; x < proof->columns; x++, at++) {
      RbpRect cell = pixels_of(proof, (ProofRect){x, y, x + 1, y + 1});
      RbpPixelCosts costs = rbp_problem_costs(problem, cell);
      gboolean is_closed = costs.forbidden || (!proof->overlap && rbp_mask_count(covered, cell) > 0);
      double price = !is_closed && (prices[at] > 0 || costs.required || proof->overlap)
                         ? ldexp((double)prices[at], -leaf->scale)
                         : 0;
      values[at] = (float)((proof->fewest ? 0 - price : price) / rbp_rect_area(cell));
      total += price;
    }
  int placed = (int)self->placed->len;
  if (!proof->fewest)
    return error - total - MAX(proof->k - placed, 0) * fee;
  return fee > 0 ? placed + MAX(0, -total) / fee
                 : (double)(proof->lower_bound == PROOF_NULL ? proof->k + 1 : proof->lower_bound);
}

static void add_leaf(Builder *self, int index) {
  const Proof *proof = self->proof;
  const RbpBlanket *best = rbp_run_best(self->run);
  RbpNode *node = &g_array_index(self->nodes, RbpNode, index);
  RbpPicture *picture = rbp_run_rounds(self->run) % self->stride == 0 ? rbp_picture_new() : NULL;
  node->bound =
      picture ? take_prices(self, &proof->nodes[index], picture) : (double)MAX(proof->lower_bound, 0);
  node->status = RBP_NODE_CLOSED;
  node->first_round = node->last_round = rbp_run_rounds(self->run) + 1;
  RbpFrame frame = {.step = RBP_STEP_LEAF,
                    .node = index,
                    .objective = best->obeys ? (double)best->objective : node->bound,
                    .columns = (int)self->placed->len,
                    .lower_bound = MAX(proof->lower_bound, 0),
                    .node_bound = node->bound,
                    .rectangle_price = ldexp((double)proof->nodes[index].fee, -proof->nodes[index].scale)};
  rbp_run_add_frame(self->run, frame, picture);
}

static RbpRect core_of(Builder *self, RbpRect pixels) {
  self->grid = self->grid ? self->grid : rbp_grid_new(rbp_run_problem(self->run));
  RbpRect core = rbp_grid_core(self->grid, rbp_grid_from_pixels(self->grid, pixels));
  return rbp_rect_is_empty(core) ? core : rbp_grid_to_pixels(self->grid, core);
}

/* Returns the least bound of the leaves below. */
static double add_node(Builder *self, int index, int parent, RbpDecision decision) {
  const ProofNode *node = &self->proof->nodes[index];
  RbpNode *record = &g_array_index(self->nodes, RbpNode, index);
  *record = (RbpNode){.parent = parent, .decision = decision, .status = RBP_NODE_BRANCHED};
  if (node->kind == PROOF_LEAF) {
    add_leaf(self, index);
    return record->bound;
  }
  static const RbpDecisionKind kinds[] = {[PROOF_PAIR] = RBP_DECISION_TOGETHER,
                                          [PROOF_FIX] = RBP_DECISION_FIX,
                                          [PROOF_TAKE] = RBP_DECISION_TAKE,
                                          [PROOF_CELL] = RBP_DECISION_COVER};
  RbpDecision yes = {.kind = kinds[node->kind], .first = pixels_of(self->proof, node->first)};
  guint before = self->placed->len;
  if (node->kind == PROOF_TAKE)
    yes.second = core_of(self, yes.first);
  if (rbp_decision_fixes(yes))
    g_array_append_val(self->placed, yes.first);
  if (node->kind == PROOF_PAIR)
    yes.second = pixels_of(self->proof, node->second);
  double bound = add_node(self, node->yes, index, yes);
  g_array_set_size(self->placed, before);
  record->bound = fmin(bound, add_node(self, node->no, index, rbp_decision_opposite(yes)));
  return record->bound;
}

/* The budget bounds the time as well: a picture takes a pass over the pixels. */
void rbp_proof_add_leaf_frames(const Proof *proof, RbpRun *run, gsize budget) {
  g_autoptr(GArray) nodes = g_array_new(FALSE, TRUE, sizeof(RbpNode)), placed = rbp_rects_new();
  Builder builder = {proof,
                     run,
                     g_array_set_size(nodes, proof->node_count),
                     placed,
                     rbp_problem_empty_error(rbp_run_problem(run)),
                     .stride = 1};
  g_array_append_vals(placed, rbp_run_problem(run)->pins, proof->pin_count);
  gsize each = MAX((gsize)proof->columns * proof->rows * sizeof(float), rbp_mask_size(rbp_run_mask(run)) / 8);
  while (builder.stride < proof->leaf_count && proof->leaf_count / builder.stride * each > budget)
    builder.stride *= 2;
  add_node(&builder, 0, -1, (RbpDecision){.kind = RBP_DECISION_NONE});
  g_clear_pointer(&builder.grid, rbp_grid_free);
  for (int i = 0; i < proof->node_count; i++)
    rbp_run_set_node(run, i, g_array_index(nodes, RbpNode, i));
}
