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
  int stride; /* every so many leaves have a picture */
} Builder;

/* Fills in the prices of a leaf's picture, and returns the bound that they would give. */
static double take_prices(const Builder *self, const ProofNode *leaf, RbpPicture *picture) {
  const Proof *proof = self->proof;
  const RbpProblem *problem = rbp_run_problem(self->run);
  g_autofree long long *prices = g_new(long long, (gsize)proof->columns * proof->rows);
  g_autoptr(RbpMask) covered = rbp_mask_new(proof->width, proof->height);
  double bound = (double)self->empty_error;
  proof_read_prices(proof, leaf, prices);
  for (guint i = 0; i < self->placed->len && rbp_mask_count(covered, rbp_rects(self->placed)[i]) == 0; i++) {
    RbpRect rect = rbp_rects(self->placed)[i];
    rbp_picture_add_column(picture, rect, 1);
    rbp_mask_fill(covered, rect, TRUE);
    bound -= (double)rbp_problem_gain(problem, rbp_problem_costs(problem, rect));
  }
  float *values = rbp_prices_init(&picture->prices, proof->columns, proof->rows, proof->xs, proof->ys);
  for (int y = 0, at = 0; values && y < proof->rows; y++)
    for (int x = 0; x < proof->columns; x++, at++) {
      RbpRect cell = pixels_of(proof, (ProofRect){x, y, x + 1, y + 1});
      gsize first = (gsize)cell.top * proof->width + cell.left;
      RbpPixelCosts pixel = rbp_problem_pixel(problem, first);
      gboolean counts = !covered->pixels[first] && !pixel.forbidden && (prices[at] > 0 || pixel.required);
      double price = counts ? ldexp((double)prices[at], -leaf->scale) : 0;
      values[at] = (float)(price / rbp_rect_area(cell));
      bound -= price;
    }
  return bound - MAX(proof->k - (int)self->placed->len, 0) * ldexp((double)leaf->fee, -leaf->scale);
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
                    .objective = best->obeys ? (double)best->error : node->bound,
                    .columns = (int)self->placed->len,
                    .lower_bound = MAX(proof->lower_bound, 0),
                    .node_bound = node->bound,
                    .rectangle_price = ldexp((double)proof->nodes[index].fee, -proof->nodes[index].scale)};
  rbp_run_add_frame(self->run, frame, picture);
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
  RbpDecision yes = {.kind = node->kind == PROOF_FIX ? RBP_DECISION_FIX : RBP_DECISION_TOGETHER,
                     .first = pixels_of(self->proof, node->first)};
  guint before = self->placed->len;
  if (node->kind == PROOF_FIX)
    g_array_append_val(self->placed, yes.first);
  else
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
                     1};
  g_array_append_vals(placed, rbp_run_problem(run)->pins, proof->pin_count);
  gsize each = MAX((gsize)proof->columns * proof->rows * sizeof(float), rbp_mask_size(rbp_run_mask(run)) / 8);
  while (builder.stride < proof->leaf_count && proof->leaf_count / builder.stride * each > budget)
    builder.stride *= 2;
  add_node(&builder, 0, -1, (RbpDecision){.kind = RBP_DECISION_NONE});
  for (int i = 0; i < proof->node_count; i++)
    rbp_run_set_node(run, i, g_array_index(nodes, RbpNode, i));
}
