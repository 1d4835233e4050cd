/* A run's proof is its search tree, cut off at the highest nodes whose own prices prove the claim.
 *
 * Each node keeps the prices that gave its best bound, within RBP_PROOF_BUDGET for the run. The window
 * keeps less, and solves a run that needs more again for its proof. So does a saved run, which holds no
 * proof. */
#include "checker/proof.h"
#include "exact/search.h"
#include "methods/registry.h"
#include "model/error.h"
#include "proof/leaf.h"
#include "proof/proof.h"

#include <glib/gi18n-lib.h>

typedef struct {
  RbpRun *run;
  GString *text;
  GArray *nodes; /* RbpNode */
  int *children; /* for each node the first of its two, which are neighbours; or 0 */
  int leaves;
} Writer;

gboolean rbp_proof_check_method(const RbpOptions *options, GError **error) {
  g_autofree char *names = rbp_method_names(RBP_METHOD_EXACT, NULL);
  return rbp_options_are_exact(options) ||
         rbp_fail(error, RBP_ERROR_USAGE, _("%s proves no bound, so it has no proof. Solve with %s"),
                  options->method, names);
}

static void append_field(GString *text, const char *name, gboolean is_given, RbpScore value) {
  if (is_given)
    g_string_append_printf(text, ", \"%s\": %lld", name, value);
  else
    g_string_append_printf(text, ", \"%s\": null", name);
}

static void append_claim(GString *text, const RbpResult *result) {
  g_string_append_printf(text, "{\"format\": \"" RBP_PROOF_FORMAT "\", \"version\": %d",
                         rbp_rules_need_later_format(&result->problem->rules) ? 2 : 1);
  append_field(text, "k", TRUE, result->options.k);
  append_field(text, "lower_bound", result->status != RBP_STATUS_INFEASIBLE,
               MAX(rbp_result_bound(result), 0));
  append_field(text, "error", result->blanket->obeys, result->blanket->error);
  append_field(text, "width", TRUE, result->problem->mask->width);
  append_field(text, "height", TRUE, result->problem->mask->height);
  g_string_append(text, "}\n");
}

static void append_rules(GString *text, const RbpRules *rules) {
  for (const RbpRuleInfo *rule = rbp_rule_table; rule < rbp_rule_table + RBP_RULE_KINDS; rule++) {
    g_autofree char *value = rbp_rule_format(rule, rules);
    if (rule->type == RBP_RULE_SIZES)
      for (int i = 0; i < rules->listed.count; i++)
        g_string_append_printf(text, "size %d %d\n", rules->listed.items[i].width,
                               rules->listed.items[i].height);
    else if (value && rule->type == RBP_RULE_FLAG)
      g_string_append_printf(text, "%s\n", rule->name);
    else if (value)
      g_string_append_printf(text, "%s %s\n", rule->name, g_strdelimit(value, ":", ' '));
  }
}

static void append_plane(GString *text, const char *name, const RbpMask *plane) {
  if (!plane)
    return;
  RbpProofList list = {.text = g_string_append(text, name)};
  for (gsize start = 0, end = 0, size = rbp_mask_size(plane); start < size; start = end) {
    while (end < size && plane->pixels[end] == plane->pixels[start])
      end++;
    rbp_proof_list_add(&list, plane->pixels[start], end - start);
  }
  rbp_proof_list_end(&list);
}

static void append_rect(GString *text, const char *word, RbpRect rect) {
  g_string_append_printf(text, "%s %d %d %d %d\n", word, rect.left, rect.top, rbp_rect_width(rect),
                         rbp_rect_height(rect));
}

static void append_problem(GString *text, const RbpProblem *problem, const RbpBlanket *blanket) {
  append_rules(text, &problem->rules);
  append_plane(text, "shape", problem->mask);
  append_plane(text, "soft", problem->degrees);
  for (RbpZone zone = 0; zone < RBP_ZONE_KINDS; zone++)
    append_plane(text, rbp_zone_names[zone], problem->zones[zone]);
  for (int i = 0; i < problem->pin_count; i++)
    append_rect(text, "pin", problem->pins[i]);
  for (int i = 0; blanket->obeys && i < blanket->count; i++)
    if (rbp_problem_find_pin(problem, blanket->rects[i]) < 0 ||
        (i > 0 && rbp_rect_equal(blanket->rects[i], blanket->rects[i - 1])))
      append_rect(text, "rectangle", blanket->rects[i]);
}

static void append_edges(GString *text, const char *word, const int *edges, int count) {
  g_string_append_printf(text, "%s %d", word, count);
  for (int i = 0; i <= count; i++)
    g_string_append_printf(text, " %d", edges[i]);
  g_string_append_c(text, '\n');
}

static gboolean fail_too_large(GError **error) {
  return rbp_fail(
      error, RBP_ERROR_LIMIT,
      _("the proof would be larger than the checker takes. Solve a smaller mask, or allow a gap"));
}

static gboolean append_leaf(Writer *self, RbpProofBranch branch, const RbpCertificate *certificate,
                            GError **error) {
  if (!rbp_proof_write_leaf(self->text, branch, certificate))
    return fail_too_large(error);
  long long work = (long long)rbp_grid_size(branch.grid) * branch.grid->height;
  return (++self->leaves <= PROOF_MAX_LEAVES && self->leaves * work <= PROOF_MAX_WORK) ||
         fail_too_large(error);
}

static RbpNode *node_at(const Writer *self, int index) {
  return &g_array_index(self->nodes, RbpNode, index);
}

static void append_decision(GString *text, const RbpGrid *grid, RbpDecision decision) {
  RbpRect first = rbp_grid_from_pixels(grid, decision.first),
          second = rbp_grid_from_pixels(grid, decision.second);
  if (rbp_decision_fixes(decision))
    append_rect(text, decision.kind == RBP_DECISION_FIX ? "fix" : "take", first);
  else if (decision.kind == RBP_DECISION_COVER)
    g_string_append_printf(text, "cell %d %d\n", first.left, first.top);
  else
    g_string_append_printf(text, "pair %d %d %d %d\n", first.left, first.top, second.left, second.top);
}

static gboolean append_node(Writer *self, RbpProofBranch branch, int index, int depth, GError **error) {
  const RbpCertificate *certificate = rbp_run_certificate(self->run, index);
  if (depth > PROOF_MAX_DEPTH || self->text->len > PROOF_MAX_BYTES)
    return fail_too_large(error);
  if (certificate && rbp_bound_round_up(certificate->bound) >= branch.claim)
    return append_leaf(self, branch, certificate, error);
  if ((branch.spare == 0 || rbp_grid_size(branch.grid) == 0) &&
      (index == 0 || branch.grid->fee || node_at(self, index)->status == RBP_NODE_CLOSED))
    return append_leaf(self, branch, NULL, error);
  if (rbp_run_options(self->run)->certificate_budget == 0)
    return rbp_fail(error, RBP_ERROR_INPUT,
                    _("this run has not kept the prices for a proof. Solve it again"));
  int child = self->children[index];
  if (child == 0)
    return fail_too_large(error);

  /* The format has together before apart, fixed before forbidden, and covered before bare. The search may
   * have either first. */
  RbpDecision first = node_at(self, child)->decision;
  gboolean is_in_order =
      first.kind == RBP_DECISION_TOGETHER || first.kind == RBP_DECISION_COVER || rbp_decision_fixes(first);
  int yes = is_in_order ? child : child + 1, no = is_in_order ? child + 1 : child;
  RbpDecision decision = node_at(self, yes)->decision;
  append_decision(self->text, branch.grid, decision);
  decision.first = rbp_grid_from_pixels(branch.grid, decision.first);
  RbpProofBranch below = branch;
  guint before = branch.fixed->len;
  if (rbp_decision_fixes(decision)) {
    g_array_append_val(below.fixed, decision.first);
    below.spare--;
  }
  rbp_decisions_require((RbpDecisions){&decision, 1}, branch.grid, 1);
  gboolean is_written = append_node(self, below, yes, depth + 1, error);
  rbp_decisions_require((RbpDecisions){&decision, 1}, branch.grid, -1);
  g_array_set_size(branch.fixed, before);
  return is_written && append_node(self, branch, no, depth + 1, error);
}

static gboolean append_tree(GString *text, RbpRun *run, GError **error) {
  const RbpProblem *problem = rbp_run_problem(run);
  const RbpResult *result = rbp_run_result(run);
  RbpRun *solved = rbp_run_unscaled(run);
  RbpCostFactor costs = solved == run ? (RbpCostFactor){*problem, .factor = 1} : rbp_cost_factor_of(problem);
  g_autoptr(RbpGrid) grid = rbp_search_grid_new(&costs.unscaled, rbp_run_options(run));
  append_edges(text, "columns", grid->xs, grid->width);
  append_edges(text, "rows", grid->ys, grid->height);

  g_autoptr(GArray) nodes = rbp_run_nodes(run), fixed = rbp_rects_new();
  g_autofree int *children = g_new0(int, nodes->len + 1);
  Writer writer = {solved, text, nodes, children, 0};
  for (int i = (int)nodes->len - 1; i > 0; i--)
    children[node_at(&writer, i)->parent] = i;
  int k = rbp_run_options(run)->k;
  RbpScore claim = result->status == RBP_STATUS_INFEASIBLE ? rbp_objective_ceiling(&costs.unscaled, k)
                                                           : rbp_result_bound(result) / costs.factor;
  RbpProofBranch root = {&costs, grid->fee ? 0 : rbp_objective_ceiling(problem, k) - 1, grid,
                         fixed,  (grid->fee ? (int)claim - 1 : k) - problem->pin_count, claim};
  return append_node(&writer, root, 0, 0, error);
}

GBytes *rbp_proof_write(RbpRun *run, GError **error) {
  const RbpResult *result = rbp_run_result(run);
  if (result->proof)
    return g_bytes_ref(result->proof);
  if (!rbp_proof_check_method(&result->options, error))
    return NULL;
  g_autoptr(GString) text = g_string_new(NULL);
  append_claim(text, result);
  append_problem(text, rbp_run_problem(run), result->blanket);
  g_autofree char *contradiction = rbp_problem_contradiction(rbp_run_problem(run), rbp_run_options(run)->k);
  int evident =
      result->problem->rules.fewest ? result->problem->pin_count : 0; /* a bound that needs no tree */
  if (contradiction || (result->status != RBP_STATUS_INFEASIBLE && rbp_result_bound(result) <= evident))
    g_string_append(text, "columns 0 0\nrows 0 0\nleaf 0 0\n");
  else if (!append_tree(text, run, error))
    return NULL;
  if (g_string_append(text, "end\n")->len <= PROOF_MAX_BYTES)
    return g_string_free_to_bytes(g_steal_pointer(&text));
  fail_too_large(error);
  return NULL;
}
