/* Column generation solves the LP, whose optimum may be fractional. Then a decision splits the blankets in
 * two, and each half is a node with an LP of its own. The open node with the least bound goes first, and that
 * bound is the whole search's. The best blanket is proved optimal when no node is left below its error.
 *
 * If rounding errors leave a node neither closed nor with anything to split on, the run ends as feasible
 * and says so. Under "together" and "apart", both children have the blankets that cover neither pixel.
 *
 * Each required pixel has a bonus (see model/grid.h). The bound holds for any bonus. A candidate that
 * leaves out a required pixel is rejected. If it still scores better than the best blanket, the bonus is
 * too small, so it is multiplied by 16, up to twice the best error. A bound above every possible error proves
 * that no blanket obeys the rules. */
#include "exact/search.h"

#include "exact/branching/overlapping.h"
#include "exact/branching/strong.h"
#include "exact/coarse-master.h"
#include "exact/generation.h"
#include "exact/master/glpk-guard.h"
#include "exact/primal/packing.h"
#include "exact/primal/rounding.h"
#include "exact/single-rectangle.h"
#include "exact/snapshot.h"
#include "exact/start.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* A node branches once objective and bound are this close. Errors are whole, so more digits seldom help. */
#define TOLERANCE 0.3
#define TIGHT_TOLERANCE 1e-4

/* The prices that open nodes keep for their warm starts may cover this many cells in all (64 MiB). */
#define WARM_CELLS (1 << 24)

/* A child's master starts with a target gap of one pixel plus this share of the bound, so its prices can
 * move. */
#define CHILD_GAP 0.02

typedef struct {
  RbpNodeState state;
  RbpNode record;
  GArray *decisions;
  RbpScore bonus; /* of the grid, when its subproblem and its warm start were made */
} Node;

typedef struct {
  RbpJob *job;
  RbpGrid *grid;
  RbpGenerator generator;
  RbpBranchingRule rule;
  GSequence *open; /* Node, in the order in which they will be solved */
  int count;
  double unresolved; /* the least bound of the nodes that were solved but stayed open */
} Search;

static void node_free(gpointer data) {
  Node *node = data;
  g_clear_pointer(&node->state.warm, rbp_warm_start_unref);
  g_array_unref(node->decisions);
  g_free(node);
}

/* Bounds that round up alike are tied. Then the deeper node goes first, being nearer to a whole blanket. */
static int compare_priority(gconstpointer a, gconstpointer b, gpointer unused) {
  const Node *first = a, *second = b;
  RbpScore first_bound = rbp_bound_round_up(first->state.bound),
           second_bound = rbp_bound_round_up(second->state.bound);
  int order = (first_bound > second_bound) - (first_bound < second_bound);
  order = order ? order : (int)second->decisions->len - (int)first->decisions->len;
  return order ? order : first->state.index - second->state.index;
}

static void publish(Search *search, Node *node, RbpNodeStatus status) {
  node->record.status = status;
  node->record.bound = node->state.bound;
  rbp_run_set_node(search->job->run, node->state.index, node->record);
}

/* Takes @decisions. */
static Node *node_new(Search *search, GArray *decisions) {
  Node *node = g_new0(Node, 1);
  node->decisions = decisions;
  node->record.parent = -1;
  node->state.index = search->count++;
  node->state.subproblem = rbp_subproblem_of(search->grid, rbp_decisions_in(decisions), search->job->k);
  node->bonus = search->grid->bonus;
  return node;
}

static void enqueue(Search *search, Node *node) {
  publish(search, node, RBP_NODE_OPEN);
  g_sequence_insert_sorted(search->open, node, compare_priority, NULL);
}

static RbpWarmStart *warm_start_of(const RbpGenerator *generator, gboolean with_prices) {
  return rbp_snapshot_warm_start(generator->grid, &generator->solution,
                                 with_prices ? generator->priced.prices : NULL);
}

static void branch(Search *search, const Node *parent, RbpDecision decision) {
  const RbpGrid *grid = search->grid;
  gboolean with_prices = g_sequence_get_length(search->open) / 2 * rbp_grid_size(grid) < WARM_CELLS;
  g_autoptr(RbpWarmStart) warm = warm_start_of(&search->generator, with_prices);
  warm->gap = grid->unit + CHILD_GAP * parent->state.bound;
  RbpDecision decisions[] = {decision, rbp_decision_opposite(decision)};
  for (int i = 0; i < 2; i++) {
    Node *child = node_new(search, g_array_append_val(g_array_copy(parent->decisions), decisions[i]));
    child->state.bound = parent->state.bound;
    child->state.warm = rbp_warm_start_ref(warm);
    child->record.parent = parent->state.index;
    child->record.decision = (RbpDecision){
        decisions[i].kind, rbp_grid_to_pixels(grid, decision.first),
        rbp_rect_is_empty(decision.second) ? (RbpRect){0} : rbp_grid_to_pixels(grid, decision.second)};
    enqueue(search, child);
  }
}

static double least_open_bound(const Search *search) {
  if (g_sequence_is_empty(search->open))
    return search->unresolved;
  const Node *next = g_sequence_get(g_sequence_get_begin_iter(search->open));
  return MIN(next->state.bound, search->unresolved);
}

/* Cells take the place of pairs. Where rectangles are counted, nearly all that matter are required already.
 */
static RbpDecision decide_with_overlap(Search *search, const Node *node) {
  const RbpGenerator *generator = &search->generator;
  const RbpSubproblem *subproblem = &node->state.subproblem;
  gboolean prefers_cell = search->rule == rbp_branch_on_pair && !search->grid->fee;
  RbpDecision decision = {.kind = RBP_DECISION_NONE};
  if (!generator->master->is_exact && !search->grid->fee) {
    g_autoptr(GArray) vertex =
        rbp_packing_solve(search->job, search->grid, subproblem, &generator->solution, RBP_PACKING_VERTEX);
    decision = rbp_branch_with_overlap(search->grid, subproblem->decisions, vertex, prefers_cell);
  }
  g_autoptr(GArray) columns = rbp_solution_by_weight(&generator->solution);
  return decision.kind != RBP_DECISION_NONE
             ? decision
             : rbp_branch_with_overlap(search->grid, subproblem->decisions, columns, prefers_cell);
}

static RbpDecision choose_decision(Search *search, const Node *node) {
  const RbpGenerator *generator = &search->generator;
  RbpDecision decision = {.kind = RBP_DECISION_NONE};
  if (search->grid->bare)
    return decide_with_overlap(search, node);
  if (!generator->master->is_exact)
    decision = rbp_strong_branching(search->job, generator->grid, &node->state.subproblem,
                                    &generator->solution, search->rule);
  g_autoptr(GArray) columns = rbp_solution_by_weight(&generator->solution);
  return decision.kind != RBP_DECISION_NONE ? decision : search->rule(generator->grid, columns);
}

/* If the bonus has changed since @node was made, its prices are obsolete. It keeps just its heaviest
 * columns. */
static void update_bonus(Search *search, Node *node) {
  if (node->bonus == search->grid->bonus)
    return;
  g_autoptr(RbpWarmStart) before = g_steal_pointer(&node->state.warm);
  node->bonus = search->grid->bonus;
  node->state.subproblem = rbp_subproblem_of(search->grid, node->state.subproblem.decisions, search->job->k);
  node->state.warm = rbp_warm_start_new();
  if (before)
    g_array_append_vals(node->state.warm->columns, before->columns->data,
                        MIN(before->columns->len, (guint)(RBP_KEPT_PER_RECTANGLE * search->job->k)));
}

/* Keeps a dual certificate only if the rounded bound rose. Otherwise the parent's certificate proves as
 * much. */
static RbpNodeOutcome generate_once(Search *search, Node *node, double tolerance) {
  RbpScore before = rbp_bound_round_up(node->state.bound);
  RbpNodeOutcome outcome = rbp_generate_columns(&search->generator, &node->state, tolerance);
  if (rbp_bound_round_up(node->state.bound) > before)
    rbp_duals_offer_certificate(search->generator.duals, &node->state.subproblem, search->job->run,
                                node->state.index);
  return outcome;
}

/* If leaving out a required pixel scores better than the best blanket, the bonus is too small for the LP to
 * close the node. Then the bonus is raised, and the node solved again. */
static RbpNodeOutcome generate(Search *search, Node *node, double tolerance) {
  RbpNodeOutcome outcome = generate_once(search, node, tolerance);
  while (outcome == RBP_OUTCOME_FRACTIONAL && rbp_job_raise_bonus(search->job, search->grid)) {
    g_clear_pointer(&node->state.warm, rbp_warm_start_unref);
    node->state.warm = warm_start_of(&search->generator, FALSE);
    update_bonus(search, node);
    outcome = generate_once(search, node, tolerance);
  }
  return outcome;
}

static RbpNodeStatus generate_and_branch(Search *search, Node *node) {
  const double tolerances[] = {TOLERANCE, TIGHT_TOLERANCE};
  for (gsize i = 0; i < G_N_ELEMENTS(tolerances); i++) {
    RbpNodeOutcome outcome = generate(search, node, tolerances[i]);
    if (outcome != RBP_OUTCOME_STOPPED && node->state.index == 0 &&
        rbp_grid_size(search->grid) <= RBP_LARGE_GRID_CELLS)
      rbp_run_set_warm_start(search->job->run, warm_start_of(&search->generator, TRUE));
    if (outcome != RBP_OUTCOME_FRACTIONAL)
      return outcome == RBP_OUTCOME_CLOSED ? RBP_NODE_CLOSED : RBP_NODE_OPEN;
    RbpDecision decision = choose_decision(search, node);
    if (decision.kind != RBP_DECISION_NONE) {
      branch(search, node, decision);
      return RBP_NODE_BRANCHED;
    }
  }
  return RBP_NODE_OPEN;
}

static RbpNodeStatus solve_node(Search *search, Node *node) {
  RbpJob *job = search->job;
  if (rbp_bound_prunes(job, node->state.bound))
    return RBP_NODE_PRUNED;
  update_bonus(search, node);
  if (node->state.subproblem.k == 0) { /* with all K rectangles fixed, the node is a single blanket */
    rbp_rounding_offer_fixed(job, search->grid, &node->state.subproblem);
    g_autoptr(GArray) fixed = rbp_decisions_fixed(node->state.subproblem.decisions);
    node->state.bound = (double)rbp_grid_score(search->grid, rbp_rects(fixed), (int)fixed->len).error;
    return RBP_NODE_CLOSED;
  }

  int first_round = rbp_run_rounds(job->run) + 1;
  node->record.first_round = first_round;
  node->state.other_bound = least_open_bound(search);
  publish(search, node, RBP_NODE_OPEN);
  rbp_decisions_require(node->state.subproblem.decisions, search->grid, 1);
  RbpNodeStatus status = generate_and_branch(search, node);
  rbp_decisions_require(node->state.subproblem.decisions, search->grid, -1);
  gboolean had_rounds = rbp_run_rounds(job->run) >= first_round;
  node->record.first_round = had_rounds ? first_round : 0;
  node->record.last_round = had_rounds ? rbp_run_rounds(job->run) : 0;
  job->nodes += had_rounds;
  return status;
}

static void explore(Search *search) {
  RbpJob *job = search->job;
  while (!g_sequence_is_empty(search->open)) {
    gboolean is_proved = job->lower_bound == job->best_error; /* then the rest are pruned, for the record */
    gboolean needs_lp_value = job->options->full_lp && job->nodes == 0;
    if (!is_proved &&
        ((rbp_job_has_reached_gap(job) && !needs_lp_value) || rbp_control_should_stop(&job->control)))
      return;
    GSequenceIter *first = g_sequence_get_begin_iter(search->open);
    Node *node = g_sequence_get(first);
    g_sequence_remove(first);
    RbpNodeStatus status = solve_node(search, node);
    publish(search, node, status);
    if (status == RBP_NODE_OPEN)
      search->unresolved = MIN(search->unresolved, node->state.bound);
    rbp_job_raise_bound(job, rbp_bound_round_up(least_open_bound(search)));
    node_free(node);
  }
}

static void free_open_node(gpointer node, gpointer unused) {
  node_free(node);
}

static RbpMaster *master_for(RbpJob *job, const RbpGrid *grid) {
  if (job->options->master == RBP_MASTER_SIMPLEX)
    return rbp_simplex_master_new(&job->control, grid, job->options->lifespan);
  gboolean is_large = rbp_grid_size(grid) > RBP_LARGE_GRID_CELLS && !rbp_rules_limit_size(&grid->sizes) &&
                      !grid->bare && !grid->fee;
  return is_large ? rbp_coarse_master_new(job, grid) : rbp_barrier_master_new(&job->control, grid);
}

void rbp_search(RbpJob *job, RbpGrid *grid, RbpBranchingRule rule, RbpDecisions decisions,
                const RbpWarmStart *warm) {
  Search search = {
      .job = job, .grid = grid, .rule = rule, .open = g_sequence_new(NULL), .unresolved = INFINITY};
  rbp_job_raise_bound(job, 0);
  if (rbp_generator_init(&search.generator, job, grid, master_for(job, grid))) {
    GArray *root = g_array_new(FALSE, FALSE, sizeof(RbpDecision));
    Node *node = node_new(&search, g_array_append_vals(root, decisions.items, decisions.count));
    node->state.warm = warm ? rbp_warm_start_ref(warm) : NULL;
    enqueue(&search, node);
    explore(&search);
    /* Rounding errors may leave a node that is neither closed nor has a decision to split it. */
    if (!rbp_job_has_reached_gap(job) && !rbp_control_should_stop(&job->control))
      rbp_control_fail(&job->control,
                       _("A node could be neither closed nor split, so this blanket is not proved optimal. "
                         "The other master or branching rule may get further."));
  }
  g_sequence_foreach(search.open, free_open_node, NULL);
  g_sequence_free(search.open);
  rbp_generator_clear(&search.generator);
  rbp_glpk_release();
}

RbpGrid *rbp_search_grid_new(const RbpProblem *problem, const RbpOptions *options) {
  return options->grid == RBP_GRID_REDUCED ? rbp_grid_new_reduced(problem) : rbp_grid_new(problem);
}

void rbp_solve_exact(RbpJob *job) {
  g_autoptr(RbpGrid) grid = rbp_search_grid_new(job->problem, job->options);
  rbp_job_raise_bound(job, rbp_grid_size(grid) == 0 ? job->best_error
                                                    : (RbpScore)grid->fee * job->problem->pin_count);
  if (job->lower_bound == job->best_error || rbp_prove_unreachable(job, grid) ||
      (job->k == 1 && !grid->fee && job->options->start == RBP_START_CARVE && rbp_solve_single(job, grid)))
    return;
  RbpBranchingRule rule =
      job->options->branching == RBP_BRANCHING_PAIR ? rbp_branch_on_pair : rbp_branch_on_variable;
  g_autoptr(RbpWarmStart) warm = NULL;
  if (job->options->start == RBP_START_CARVE)
    rbp_start_blanket(job, grid);
  if (job->options->start == RBP_START_CARVE && grid->sizes.listed.count > 0 && !grid->required)
    rbp_bound_by_best_rectangle(job, grid); /* small pieces often all fit inside the shape */
  if (grid->fee)                            /* the master needs some room above the best count, and no more */
    job->k = (int)MIN(job->k, 2 * (job->best_error - job->problem->pin_count));
  if (job->options->start == RBP_START_CARVE && job->best_error > job->lower_bound)
    warm = rbp_start_master(job, grid);
  if (job->best_error > job->lower_bound && !rbp_control_should_stop(&job->control))
    rbp_search(job, grid, rule, (RbpDecisions){0}, warm);
}
