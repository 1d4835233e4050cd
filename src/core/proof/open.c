/* From a proof to the run that it tells of. */
#include "proof/open.h"

#include "methods/registry.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <string.h>

static RbpRect rect_of(ProofRect rect) {
  return (RbpRect){rect.left, rect.top, rect.right, rect.bottom};
}

static RbpRect pixels_of(const Proof *proof, ProofRect cells) {
  return (RbpRect){proof->xs[cells.left], proof->ys[cells.top], proof->xs[cells.right],
                   proof->ys[cells.bottom]};
}

static int unless(int value, int usual) {
  return value == usual ? 0 : value;
}

static RbpRatio ratio_of(const int *terms) {
  return terms[0] > 0 && terms[1] > 0 ? (RbpRatio){terms[0], terms[1]} : (RbpRatio){0};
}

static RbpProblem *problem_of(const Proof *proof, const RbpRect *pins) {
  g_autoptr(GPtrArray) owner = g_ptr_array_new_with_free_func((GDestroyNotify)rbp_mask_unref);
  RbpMask *planes[PROOF_PLANES] = {0};
  for (ProofPlane plane = 0; plane < PROOF_PLANES; plane++)
    if (proof->planes[plane]) {
      g_ptr_array_add(owner, planes[plane] = rbp_mask_new(proof->width, proof->height));
      memcpy(planes[plane]->pixels, proof->planes[plane], rbp_mask_size(planes[plane]));
    }
  RbpRules rules = {.inside = proof->inside,
                    .cover = proof->cover,
                    .uncovered_cost = unless(proof->uncovered_cost, 1),
                    .overflow_cost = unless(proof->overflow_cost, 1),
                    .min_width = unless(proof->min_width, 1),
                    .max_width = unless(proof->max_width, G_MAXINT),
                    .min_height = unless(proof->min_height, 1),
                    .max_height = unless(proof->max_height, G_MAXINT),
                    .min_aspect = ratio_of(proof->min_aspect),
                    .max_aspect = ratio_of(proof->max_aspect)};
  return rbp_problem_new(&(RbpProblem){.mask = planes[PROOF_SHAPE],
                                       .rules = rules,
                                       .zones = {[RBP_ZONE_KEEP_OUT] = planes[PROOF_KEEP_OUT],
                                                 [RBP_ZONE_MUST_COVER] = planes[PROOF_MUST_COVER],
                                                 [RBP_ZONE_IGNORE] = planes[PROOF_IGNORE]},
                                       .degrees = planes[PROOF_SOFT],
                                       .pins = pins,
                                       .pin_count = proof->pin_count});
}

typedef struct {
  const Proof *proof;
  RbpRun *run;
  GArray *nodes; /* RbpNode, in the proof's order */
  GArray *laid;  /* RbpRect: the pins, and the rectangles that are fixed on the way to the node */
  RbpScore bare_error;
  int stride; /* every so many leaves have a picture */
} Opener;

/* Fills in the prices of a leaf's picture, and returns the bound that they would give. */
static double take_prices(const Opener *self, const ProofNode *leaf, RbpPicture *picture) {
  const Proof *proof = self->proof;
  const RbpProblem *problem = rbp_run_problem(self->run);
  g_autofree long long *prices = g_new(long long, (gsize)proof->columns * proof->rows);
  g_autoptr(RbpMask) covered = rbp_mask_new(proof->width, proof->height);
  double bound = (double)self->bare_error;
  proof_read_prices(proof, leaf, prices);
  for (guint i = 0; i < self->laid->len && rbp_mask_count(covered, rbp_rects(self->laid)[i]) == 0; i++) {
    RbpRect rect = rbp_rects(self->laid)[i];
    rbp_picture_add_column(picture, rect, 1);
    rbp_mask_fill(covered, rect, TRUE);
    bound -= (double)rbp_problem_gain(problem, rbp_problem_costs(problem, rect));
  }
  float *values = rbp_picture_add_prices(picture, proof->columns, proof->rows, proof->xs, proof->ys);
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
  return bound - MAX(proof->k - (int)self->laid->len, 0) * ldexp((double)leaf->fee, -leaf->scale);
}

static void add_leaf(Opener *self, int index) {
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
                    .columns = (int)self->laid->len,
                    .lower_bound = MAX(proof->lower_bound, 0),
                    .node_bound = node->bound,
                    .rectangle_price = ldexp((double)proof->nodes[index].fee, -proof->nodes[index].scale)};
  rbp_run_add_frame(self->run, frame, picture);
}

/* Returns the least bound of the leaves below. */
static double add_node(Opener *self, int index, int parent, RbpDecision decision) {
  const ProofNode *node = &self->proof->nodes[index];
  RbpNode *record = &g_array_index(self->nodes, RbpNode, index);
  *record = (RbpNode){.parent = parent, .decision = decision, .status = RBP_NODE_BRANCHED};
  if (node->kind == PROOF_LEAF) {
    add_leaf(self, index);
    return record->bound;
  }
  RbpDecision yes = {.kind = node->kind == PROOF_FIX ? RBP_DECISION_FIX : RBP_DECISION_TOGETHER,
                     .first = pixels_of(self->proof, node->first)};
  guint before = self->laid->len;
  if (node->kind == PROOF_FIX)
    g_array_append_val(self->laid, yes.first);
  else
    yes.second = pixels_of(self->proof, node->second);
  double bound = add_node(self, node->yes, index, yes);
  g_array_set_size(self->laid, before);
  record->bound = fmin(bound, add_node(self, node->no, index, rbp_decision_opposite(yes)));
  return record->bound;
}

/* The budget bounds the time as well: a picture takes a pass over the pixels. */
static void add_tree(const Proof *proof, RbpRun *run, gsize budget) {
  g_autoptr(GArray) nodes = g_array_new(FALSE, TRUE, sizeof(RbpNode)), laid = rbp_rects_new();
  Opener opener = {proof,
                   run,
                   g_array_set_size(nodes, proof->node_count),
                   laid,
                   rbp_problem_bare_error(rbp_run_problem(run)),
                   1};
  g_array_append_vals(laid, rbp_run_problem(run)->pins, proof->pin_count);
  gsize each = MAX((gsize)proof->columns * proof->rows * sizeof(float), rbp_mask_size(rbp_run_mask(run)) / 8);
  while (opener.stride < proof->leaf_count && proof->leaf_count / opener.stride * each > budget)
    opener.stride *= 2;
  add_node(&opener, 0, -1, (RbpDecision){.kind = RBP_DECISION_NONE});
  for (int i = 0; i < proof->node_count; i++)
    rbp_run_set_node(run, i, g_array_index(nodes, RbpNode, i));
}

static RbpStatus status_of(const Proof *proof, const RbpBlanket *best) {
  if (proof->lower_bound == PROOF_NULL)
    return RBP_STATUS_INFEASIBLE;
  if (!best->obeys)
    return RBP_STATUS_CANCELLED;
  return best->error == proof->lower_bound ? RBP_STATUS_OPTIMAL : RBP_STATUS_FEASIBLE;
}

static void finish(const Proof *proof, RbpRun *run) {
  const RbpBlanket *best = rbp_run_best(run);
  RbpResult result = {.status = status_of(proof, best),
                      .lower_bound = proof->lower_bound == PROOF_NULL ? RBP_NO_BOUND : proof->lower_bound,
                      .nodes = proof->node_count};
  if (rbp_run_rounds(run) == 0)
    rbp_run_add_frame(run,
                      (RbpFrame){.step = RBP_STEP_ANSWER,
                                 .objective = (double)best->error,
                                 .columns = best->count,
                                 .lower_bound = result.lower_bound},
                      NULL);
  rbp_run_finish(run, result);
}

RbpRun *rbp_run_of_proof(const Proof *proof, gsize budget, GError **error) {
  g_autoptr(GArray) rects = rbp_rects_new();
  for (int i = 0; i < proof->rect_count; i++)
    g_array_append_vals(rects, (RbpRect[]){rect_of(proof->rects[i])}, 1);
  g_autoptr(RbpProblem) problem = problem_of(proof, rbp_rects(rects));
  if (!rbp_blanket_is_valid(problem->mask, rbp_rects(rects), proof->rect_count)) {
    rbp_fail(error, RBP_ERROR_INPUT, _("the proof’s rectangles overlap"));
    return NULL;
  }
  RbpOptions options = rbp_options_default(rbp_methods);
  options.k = proof->k;
  g_autoptr(RbpRun) run = rbp_run_new(problem, &options, budget);
  g_autoptr(RbpBlanket) blanket = rbp_blanket_new(problem, rbp_rects(rects), proof->rect_count);
  gboolean is_blanket = blanket->obeys && blanket->count <= proof->k;
  if ((proof->error != PROOF_NULL && (!is_blanket || blanket->error != proof->error)) ||
      (is_blanket && (proof->lower_bound == PROOF_NULL || proof->lower_bound > blanket->error))) {
    rbp_fail(error, RBP_ERROR_INPUT,
             _("the proof’s blanket breaks a rule, or does not agree with its claim"));
    return NULL;
  }
  if (is_blanket)
    rbp_run_set_best(run, blanket);
  if (budget > 0 && proof->columns > 0 && proof->rows > 0)
    add_tree(proof, run, budget);
  finish(proof, run);
  return g_steal_pointer(&run);
}
