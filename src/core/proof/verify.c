/* Reads and checks a proof with src/checker, and gives what it claims as a result. */
#include "edit/problem-edit.h"
#include "methods/registry.h"
#include "model/error.h"
#include "model/size-list.h"
#include "proof/leaf-frames.h"
#include "proof/proof.h"
#include "run/fork-guard.h"

#include <glib/gi18n-lib.h>
#include <string.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Proof, proof_free)

static const char *translate(const char *format) {
  return _(format);
}

static bool is_cancelled(void *cancellable) {
  rbp_fork_guard_yield();
  return g_cancellable_is_cancelled(cancellable);
}

/* NULL after setting the report's reason. */
static Proof *read_text(GBytes *text, ProofReport *report) {
  gsize size = 0;
  const char *data = g_bytes_get_data(text, &size);
  return proof_read(size > 0 ? data : "", size, report);
}

static int unless(int value, int usual) {
  return value == usual ? 0 : value;
}

static RbpRatio ratio_of(const int *terms) {
  return terms[0] > 0 && terms[1] > 0 ? (RbpRatio){terms[0], terms[1]} : (RbpRatio){0};
}

static RbpProblem *problem_of(const Proof *proof, const RbpRect *pins) {
  static const ProofPlane order[RBP_PLANES] = {PROOF_SHAPE, PROOF_KEEP_OUT, PROOF_MUST_COVER, PROOF_IGNORE,
                                               PROOF_SOFT};
  RbpMask *planes[RBP_PLANES] = {0};
  for (RbpPlane plane = 0; plane < RBP_PLANES; plane++)
    if (proof->planes[order[plane]]) {
      planes[plane] = rbp_mask_new(proof->width, proof->height);
      memcpy(planes[plane]->pixels, proof->planes[order[plane]], rbp_mask_size(planes[plane]));
      if (proof->pad > 0 && 2 * proof->pad < MIN(proof->width, proof->height))
        planes[plane]->origin = rbp_origin_through(
            rbp_origin_of_image(proof->width - 2 * proof->pad, proof->height - 2 * proof->pad),
            (RbpAffine){1, 0, -proof->pad, 0, 1, -proof->pad});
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
                    .max_aspect = ratio_of(proof->max_aspect),
                    .overlap = proof->overlap,
                    .snap = unless(proof->snap, 1),
                    .pad = proof->pad,
                    .fewest = proof->fewest};
  for (int i = 0; i < proof->size_count; i++)
    rbp_size_list_add(&rules.listed, (RbpSize){proof->sizes[i][0], proof->sizes[i][1]});
  return rbp_problem_take_planes(&(RbpProblem){.rules = rules, .pins = pins, .pin_count = proof->pin_count},
                                 planes);
}

static RbpStatus status_of(const Proof *proof, const RbpBlanket *best) {
  if (proof->lower_bound == PROOF_NULL)
    return RBP_STATUS_INFEASIBLE;
  if (!best->obeys)
    return RBP_STATUS_CANCELLED;
  return best->objective == proof->lower_bound && (!proof->fewest || best->error == 0) ? RBP_STATUS_OPTIMAL
                                                                                       : RBP_STATUS_FEASIBLE;
}

/* Fails if the rectangles are no blanket, or do not agree with the claim. Nothing else is checked. */
static RbpResult *claim_of(const Proof *proof, GBytes *text, GError **error) {
  g_autoptr(GArray) rects = rbp_rects_new();
  for (const ProofRect *rect = proof->rects; (int)rects->len < proof->rect_count; rect++)
    g_array_append_val(rects, ((RbpRect){rect->left, rect->top, rect->right, rect->bottom}));
  g_autoptr(RbpProblem) problem = problem_of(proof, rbp_rects(rects));
  if (!rbp_blanket_is_valid(problem, rbp_rects(rects), proof->rect_count)) {
    rbp_fail(error, RBP_ERROR_INPUT, _("the proof’s rectangles overlap"));
    return NULL;
  }
  g_autoptr(RbpBlanket) blanket = rbp_blanket_new(problem, rbp_rects(rects), proof->rect_count);
  blanket->obeys &= blanket->count <= proof->k;
  gboolean has_bound = proof->lower_bound != PROOF_NULL;
  if ((proof->error != PROOF_NULL && proof->error != rbp_blanket_error(blanket)) ||
      (blanket->obeys && (!has_bound || proof->lower_bound > blanket->objective))) {
    rbp_fail(error, RBP_ERROR_INPUT,
             _("the proof’s blanket breaks a rule, or does not agree with its claim"));
    return NULL;
  }
  RbpResult result = {problem,
                      rbp_options_default(rbp_methods),
                      status_of(proof, blanket),
                      blanket,
                      .lower_bound = has_bound ? proof->lower_bound : RBP_NO_BOUND,
                      .lp_bound = has_bound ? (double)proof->lower_bound : NAN,
                      .nodes = proof->node_count,
                      .proof = text};
  result.options.k = proof->k;
  if (proof->fewest) {
    result.k_lower_bound = (int)(has_bound ? MIN(proof->lower_bound, proof->k + 1) : proof->k + 1);
    result.lower_bound = result.status == RBP_STATUS_OPTIMAL ? 0 : RBP_NO_BOUND;
  }
  return rbp_result_new(&result);
}

RbpRun *rbp_proof_open(GBytes *text, gsize budget, GError **error) {
  ProofReport report = {.translate = translate};
  g_autoptr(Proof) proof = read_text(text, &report);
  if (!proof) {
    rbp_fail(error, RBP_ERROR_INPUT, "%s", report.reason);
    return NULL;
  }
  g_autoptr(RbpResult) claim = claim_of(proof, text, error);
  if (!claim || !rbp_problem_check(claim->problem, error))
    return NULL;
  RbpRun *run = rbp_run_new(claim->problem, &claim->options, budget);
  if (claim->blanket->obeys)
    rbp_run_set_best(run, claim->blanket);
  if (proof->columns > 0 && proof->rows > 0)
    rbp_proof_add_leaf_frames(proof, run, budget);
  else
    rbp_run_add_answer(run, rbp_result_bound(claim), 0);
  rbp_run_finish(run, *claim);
  return run;
}

RbpResult *rbp_proof_verify(GBytes *text, GCancellable *cancellable, GError **error) {
  ProofReport report = {.translate = translate, .should_stop = is_cancelled, .data = cancellable};
  g_autoptr(Proof) proof = read_text(text, &report);
  if (proof && proof_check(proof, &report))
    return claim_of(proof, NULL, error);
  if (!g_cancellable_set_error_if_cancelled(cancellable, error))
    rbp_fail(error, RBP_ERROR_INPUT, "%s", report.reason);
  return NULL;
}

static char *describe_count(const RbpResult *result) {
  if (rbp_result_is_proved(result))
    return g_strdup_printf(
        _("This blanket has the fewest rectangles: none that obeys the rules has fewer than %d."),
        result->k_lower_bound);
  if (result->blanket->obeys)
    return g_strdup_printf(
        _("No blanket that obeys the rules has fewer rectangles than %d. This one has %d."),
        result->k_lower_bound, result->blanket->count);
  return g_strdup_printf(_("No blanket that obeys the rules has fewer rectangles than %d."),
                         result->k_lower_bound);
}

char *rbp_proof_describe(const RbpResult *result) {
  int k = result->options.k;
  if (result->status == RBP_STATUS_INFEASIBLE)
    return g_strdup_printf(_("With K = %d, no blanket obeys the rules."), k);
  if (result->problem->rules.fewest)
    return describe_count(result);
  if (result->status == RBP_STATUS_OPTIMAL)
    return g_strdup_printf(_("With K = %d, this blanket is optimal: none has an error below %lld."), k,
                           result->lower_bound);
  if (result->blanket->obeys)
    return g_strdup_printf(_("With K = %d, no blanket has an error below %lld. This one has %lld."), k,
                           result->lower_bound, result->blanket->error);
  return g_strdup_printf(_("With K = %d, no blanket has an error below %lld."), k, result->lower_bound);
}

gboolean rbp_proof_check_mask(const RbpProblem *proved, const RbpMask *mask, const RbpMask *degrees,
                              GError **error) {
  int pad = mask->width == proved->mask->width ? 0 : proved->rules.pad; /* a saved mask has its padding */
  if (mask->width + 2 * pad != proved->mask->width || mask->height + 2 * pad != proved->mask->height)
    return rbp_fail(error, RBP_ERROR_INPUT,
                    _("the proof is about a mask of %d × %d pixels, and this one has %d × %d"),
                    proved->mask->width - 2 * pad, proved->mask->height - 2 * pad, mask->width, mask->height);
  gsize at = 0;
  for (int y = -pad; y < mask->height + pad; y++)
    for (int x = -pad; x < mask->width + pad; x++, at++) {
      int is_shape = rbp_mask_get(mask, x, y);
      int degree = degrees && rbp_rect_holds(rbp_mask_frame(mask), x, y) ? rbp_mask_row(degrees, y)[x]
                                                                         : RBP_FULL_DEGREE * is_shape;
      if (is_shape != proved->mask->pixels[at] || (proved->degrees && degree != proved->degrees->pixels[at]))
        return rbp_fail(error, RBP_ERROR_INPUT,
                        _("the proof is about another mask: the two differ at pixel (%d, %d)"), x, y);
    }
  return TRUE;
}
