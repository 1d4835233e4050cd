/* The simplex master has its optimum at once. For the barrier master it is found only when Watch, a figure
 * or a trace asks, and after the run. Watch makes one exception: once a run has lasted a second, it solves
 * the rounds that it plays. A round has no optimum if its master is too large, or its columns were thinned
 * away.
 *
 * Within a node the optimum never rises, unless the master starts again with fewer columns. The best
 * blanket may lag behind an optimum that is itself a blanket, since bp never sees that optimum. */
#include "exact/master-optimum.h"

#include "exact/master/coverage.h"
#include "exact/master/glpk-guard.h"
#include "exact/master/master.h"

#include <string.h>

/* A master that takes longer than this is too large. Once all of them have taken that long, so are the rest.
 * Both count the time for which the thread runs. */
#define MAX_ROUND_SECONDS 3
#define MAX_TOTAL_SECONDS 30

/* With less of the required pixels left uncovered than this, a round's objective does not tell its bonus. */
#define MIN_MISSED 1e-4

#define WHOLE_TOLERANCE 1e-7

struct RbpMasterOptima {
  RbpRun *run;
  GCancellable *cancellable;
  RbpControl control;
  RbpCostFactor costs;
  RbpGrid *grid; /* of the unscaled problem's pixels; NULL until a round needs it */
  double seconds;

  /* The master of the latest round, or NULL. */
  RbpMaster *master;
  RbpSubproblem subproblem;
  GArray *loaded;    /* RbpRect: its columns */
  GArray *decisions; /* RbpDecision: those of its node that change the LP, if rectangles may overlap */
  int node;
  gboolean is_too_large; /* so is any master with more columns */
};

/* The columns of one round's master, within a picture. */
typedef struct {
  RbpPicture *picture;
  gboolean is_own; /* the picture is that round's, and not a later one's */
  int fixed;       /* the rectangles before them, which the node fixes */
  int count;
} Columns;

static RbpColumn *column_at(const GArray *columns, int index) {
  return &g_array_index(columns, RbpColumn, index);
}

RbpMasterOptima *rbp_master_optima_new(RbpRun *run, GCancellable *cancellable) {
  RbpMasterOptima *self = g_new0(RbpMasterOptima, 1);
  self->run = rbp_run_ref(run);
  self->cancellable = cancellable;
  self->costs = rbp_cost_factor_of(rbp_run_problem(run));
  self->costs.unscaled.rules.snap = 0; /* the columns are given, in pixels */
  self->loaded = rbp_rects_new();
  self->decisions = g_array_new(FALSE, FALSE, sizeof(RbpDecision));
  return self;
}

static void drop_master(RbpMasterOptima *self) {
  if (self->master) {
    self->master->free(self->master);
    self->master = NULL;
    rbp_glpk_release();
  }
}

void rbp_master_optima_free(RbpMasterOptima *optima) {
  drop_master(optima);
  g_clear_pointer(&optima->grid, rbp_grid_free);
  g_array_unref(optima->loaded);
  g_array_unref(optima->decisions);
  rbp_run_unref(optima->run);
  g_free(optima);
}

/* Whether the master of the round after @frame has the same columns first, and then the new ones. */
static gboolean is_extended(RbpRun *run, const RbpFrame *frame) {
  if (frame->round == rbp_run_rounds(run))
    return FALSE;
  RbpFrame next = rbp_run_frame(run, frame->round + 1);
  return next.node == frame->node && next.step == frame->step &&
         next.columns == (gint64)frame->columns + frame->added;
}

/* If the round's own picture was thinned away, a later one may still have its columns. NULL if none has. */
static RbpPicture *find_picture(RbpRun *run, RbpFrame frame, int *shown) {
  for (;; frame = rbp_run_frame(run, frame.round + 1)) {
    g_autoptr(RbpPicture) picture = rbp_run_solver_picture(run, frame.round, shown);
    if (picture && *shown == frame.round)
      return g_steal_pointer(&picture);
    if (!picture || !is_extended(run, &frame))
      return NULL;
  }
}

static int count_fixed(RbpRun *run, int node) {
  g_autoptr(GArray) decisions = rbp_run_decisions(run, node);
  int count = 0;
  for (guint i = 0; i < decisions->len; i++)
    count += rbp_decision_fixes(g_array_index(decisions, RbpDecision, i));
  return count;
}

/* What the weights of the first @count columns gain, and how many required pixels they cover. */
static RbpCoverage add_up(const RbpGrid *grid, const GArray *columns, int count) {
  g_autoptr(GArray) rects = rbp_rects_new(), none = rbp_rects_new();
  g_autofree double *weights = g_new0(double, count + 1);
  RbpCoverage sum = {0};
  for (int i = 0; i < count; i++) {
    RbpColumn column = *column_at(columns, i);
    g_array_append_val(rects, column.rect);
    weights[i] = column.weight;
    sum.gain += column.weight * (double)(rbp_grid_sum(grid, column.rect) - grid->fee -
                                         (grid->bare ? rbp_grid_bare(grid, column.rect) : 0));
    sum.required += column.weight * rbp_grid_required(grid, column.rect);
  }
  if (!grid->bare)
    return sum;
  g_autoptr(RbpLattice) lattice = rbp_lattice_new(rbp_grid_frame(grid), rbp_rects(rects), count, G_MAXINT);
  g_autofree double *sums = g_new(double, rbp_summed_area_size(lattice->width, lattice->height));
  RbpCoverage once =
      rbp_coverage_of(grid, lattice, weights, none, &(RbpSummedArea){lattice->width, lattice->height, sums});
  return (RbpCoverage){sum.gain + once.gain, once.required};
}

/* The bonus of a required pixel rises during a run, and no frame has it. But the solver's objective is the
 * plain one plus the bonus for the share of those pixels that its weights leave uncovered. */
static RbpScore bonus_of(const RbpGrid *grid, const Columns *columns, double objective) {
  RbpCoverage sum = add_up(grid, columns->picture->columns, columns->fixed + columns->count);
  double missed = rbp_grid_required(grid, rbp_grid_frame(grid)) - sum.required,
         with_ours = (double)grid->base_error - sum.gain;
  double bonus = (double)grid->bonus + (missed > MIN_MISSED ? (objective - with_ours) / missed : 0);
  double most = (double)-RBP_RULED_OUT / MAX(1, rbp_grid_required(grid, rbp_grid_frame(grid)));
  return bonus >= 1 && bonus < most ? llround(bonus) : grid->bonus;
}

static gboolean starts_with_loaded(const RbpMasterOptima *self, const GArray *rects) {
  return self->loaded->len <= rects->len &&
         (self->loaded->len == 0 ||
          memcmp(self->loaded->data, rects->data, self->loaded->len * sizeof(RbpRect)) == 0);
}

static void enter_node(RbpMasterOptima *self, int node) {
  g_autoptr(GArray) all = rbp_run_decisions(self->run, node);
  rbp_decisions_require(rbp_decisions_in(self->decisions), self->grid, -1);
  g_array_set_size(self->decisions, 0);
  for (const RbpDecision *each = rbp_decisions_in(all).items;
       all->len > 0 && each < rbp_decisions_in(all).items + all->len; each++)
    if (each->kind == RBP_DECISION_TAKE || each->kind == RBP_DECISION_COVER)
      g_array_append_val(self->decisions, *each);
  rbp_decisions_require(rbp_decisions_in(self->decisions), self->grid, 1);
  self->subproblem = (RbpSubproblem){.decisions = rbp_decisions_in(self->decisions)};
  self->node = node;
}

/* Starts afresh unless the LP is the latest one with more columns. */
static void prepare(RbpMasterOptima *self, const GArray *rects, int k, RbpScore bonus) {
  if (k == self->subproblem.k && bonus == self->grid->bonus && starts_with_loaded(self, rects))
    return;
  drop_master(self);
  g_array_set_size(self->loaded, 0);
  self->subproblem.k = k;
  self->is_too_large = FALSE;
  if (bonus != self->grid->bonus)
    rbp_grid_set_bonus(self->grid, bonus);
}

static gboolean solve_lp(RbpMasterOptima *self, const GArray *rects, RbpSolution *solution) {
  if (self->is_too_large || self->seconds >= MAX_TOTAL_SECONDS)
    return FALSE;
  self->control = rbp_control_begin(self->cancellable, MAX_ROUND_SECONDS, 1, TRUE);
  if (!self->master && (self->master = rbp_simplex_master_new(&self->control, self->grid, 0)))
    self->master->start(self->master, &self->subproblem, NULL);
  guint known = self->loaded->len;
  gboolean is_solved =
      self->master && self->master->solve(self->master, rects->len > 0 ? rbp_rects(rects) + known : NULL,
                                          (int)(rects->len - known), 0, solution);
  g_array_append_vals(g_array_set_size(self->loaded, 0), rects->data, rects->len);
  self->seconds += rbp_control_seconds(&self->control);
  self->is_too_large = !is_solved;
  rbp_control_clear(&self->control);
  return is_solved;
}

/* The simplex master lists the same columns in the same order, but a repeated one only once. */
static GArray *reweigh(const Columns *columns, const RbpSolution *solution) {
  GArray *all = g_array_copy(columns->picture->columns);
  for (int i = 0, next = 0; i < columns->count; i++) {
    RbpColumn *column = column_at(all, columns->fixed + i);
    gboolean is_listed = next < solution->count && rbp_rect_equal(solution->columns[next], column->rect);
    double weight = is_listed ? solution->weights[next++] : 0;
    column->weight = CLAMP(weight, 0, 1);
  }
  return all;
}

static RbpMasterOptimum optimum_of(const RbpGrid *grid, const Columns *columns, const RbpSolution *solution) {
  g_autoptr(GArray) all = reweigh(columns, solution);
  RbpCoverage sum = add_up(grid, all, columns->fixed + columns->count);
  gboolean is_blanket = sum.required > rbp_grid_required(grid, rbp_grid_frame(grid)) - 0.5;
  for (int i = 0; i < solution->count; i++)
    is_blanket &= fabs(solution->weights[i] - round(solution->weights[i])) < WHOLE_TOLERANCE;
  return (RbpMasterOptimum){MAX(0, (double)grid->base_error - sum.gain), is_blanket,
                            columns->is_own ? g_steal_pointer(&all) : NULL};
}

static RbpMasterOptimum find_optimum(RbpMasterOptima *self, const RbpFrame *frame) {
  const RbpMasterOptimum missing = {.objective = NAN};
  const RbpProblem *problem = &self->costs.unscaled;
  int shown = 0;
  g_autoptr(RbpPicture) picture = find_picture(self->run, *frame, &shown);
  Columns columns = {picture, shown == frame->round, count_fixed(self->run, frame->node), frame->columns};
  int k = rbp_run_options(self->run)->k - problem->pin_count - columns.fixed;
  if (!picture || k < 1 || columns.count < 0 || (gint64)columns.fixed + columns.count > picture->columns->len)
    return missing;
  self->grid = self->grid ? self->grid : rbp_grid_new(problem);
  if (self->grid->bare && frame->node != self->node)
    enter_node(self, frame->node);
  if (self->grid->required && !columns.is_own)
    return missing;
  g_autoptr(GArray) rects = rbp_rects_new();
  for (int i = 0; i < columns.count; i++)
    g_array_append_val(rects, column_at(picture->columns, columns.fixed + i)->rect);
  double objective = frame->objective / self->costs.factor;
  prepare(self, rects, k,
          self->grid->required ? bonus_of(self->grid, &columns, objective) : self->grid->bonus);
  RbpSolution solution;
  return solve_lp(self, rects, &solution) ? optimum_of(self->grid, &columns, &solution) : missing;
}

void rbp_master_optima_solve(RbpMasterOptima *optima, int round) {
  RbpFrame frame = rbp_run_frame(optima->run, round);
  if (frame.optimum_status != RBP_OPTIMUM_PENDING)
    return;
  RbpMasterOptimum optimum = find_optimum(optima, &frame);
  optimum.objective *= optima->costs.factor;
  if (!isnan(optimum.objective) || !g_cancellable_is_cancelled(optima->cancellable))
    rbp_run_set_master_optimum(optima->run, round, optimum);
}

void rbp_solve_master_optima(RbpRun *run, int first, int last, GCancellable *cancellable) {
  g_autoptr(RbpMasterOptima) optima = rbp_master_optima_new(run, cancellable);
  for (int round = first; round <= last && !g_cancellable_is_cancelled(cancellable); round++)
    rbp_master_optima_solve(optima, round);
}
