#include "exact/coarse-master.h"

#include "exact/generation.h"
#include "exact/numeric/spread.h"

#include <math.h>

/* The first grid keeps every so many edges that about this many cells are left, and the edges of those
 * columns of a warm start that weigh more than this. */
#define FIRST_CELLS 60000
#define WARM_WEIGHT 0.05

/* The first solve ends within this share of the best error. Each later one ends within a share of what the
 * pricing of all rectangles has left open, but one round is enough once that is tiny. */
#define FIRST_TOLERANCE 0.1
#define TOLERANCE_SHARE 0.2
#define MIN_TOLERANCE 0.3

/* As shares of that pricing's shortfall: the target gap on the refined grid, and the leeway of all K
 * rectangles. Leeway brings in the edges that the next rounds would ask for one by one. */
#define REFINED_GAP 0.5
#define LEEWAY 0.5
#define MIN_LEEWAY 1e-9

/* A column whose intersection over union with a better one reaches this gives its edges, and is not added. */
#define ALIKE 0.3

typedef struct {
  RbpMaster master;
  RbpJob *job;
  const RbpGrid *fine;
  const RbpSubproblem *subproblem;
  guint8 *keeps_x, *keeps_y; /* for each edge of the fine grid */

  /* On the coarse grid. */
  RbpGrid *grid;
  RbpGenerator generator;
  RbpNodeState node;
  GArray *decisions;
  double tolerance; /* of the latest solve; 0 before the first */

  /* The solution on the fine grid. */
  GArray *columns;
  double *prices;
} CoarseMaster;

static RbpRect carried(const RbpGrid *from, const RbpGrid *to, RbpRect rect) {
  return rbp_grid_from_pixels(to, rbp_grid_to_pixels(from, rect));
}

/* @rect is on the fine grid. */
static void keep_edges(CoarseMaster *self, RbpRect rect) {
  self->keeps_x[rect.left] = self->keeps_x[rect.right] = TRUE;
  self->keeps_y[rect.top] = self->keeps_y[rect.bottom] = TRUE;
}

/* So the coarse LP is never above the best error. */
static void keep_best_blanket(CoarseMaster *self) {
  g_autoptr(GArray) best = rbp_job_best_cells(self->job, self->fine);
  for (guint i = 0; i < best->len; i++)
    keep_edges(self, rbp_rects(best)[i]);
}

static int list_kept(const guint8 *keeps, int count, int *edges) {
  int kept = 0;
  for (int i = 0; i <= count; i++)
    if (keeps[i])
      edges[kept++] = i;
  return kept - 1;
}

/* A new grid of the kept edges. The decisions are moved onto it. */
static RbpGrid *kept_grid(CoarseMaster *self) {
  const RbpGrid *fine = self->fine;
  g_autofree int *xs = g_new(int, fine->width + 1), *ys = g_new(int, fine->height + 1);
  int width = list_kept(self->keeps_x, fine->width, xs), height = list_kept(self->keeps_y, fine->height, ys);
  RbpGrid *grid = rbp_grid_new_on_edges(fine, width, height, xs, ys);
  RbpDecisions decisions = self->subproblem->decisions;
  g_array_set_size(self->decisions, decisions.count);
  for (int i = 0; i < decisions.count; i++)
    g_array_index(self->decisions, RbpDecision, i) =
        (RbpDecision){decisions.items[i].kind, carried(fine, grid, decisions.items[i].first),
                      carried(fine, grid, decisions.items[i].second)};
  self->node.subproblem = *self->subproblem;
  self->node.subproblem.decisions = rbp_decisions_in(self->decisions);
  return grid;
}

static void keep_regular_edges(CoarseMaster *self) {
  const RbpGrid *fine = self->fine;
  int step = (int)ceil(sqrt((double)rbp_grid_size(fine) / FIRST_CELLS));
  for (int x = 0; x <= fine->width; x++)
    self->keeps_x[x] = x % step == 0 || x == fine->width;
  for (int y = 0; y <= fine->height; y++)
    self->keeps_y[y] = y % step == 0 || y == fine->height;
}

/* The edges of earlier nodes stay, since this one needs most of them again. */
static void keep_first_edges(CoarseMaster *self, const RbpWarmStart *warm) {
  const RbpGrid *fine = self->fine;
  RbpDecisions decisions = self->subproblem->decisions;
  for (int i = 0; i < decisions.count; i++) {
    keep_edges(self, decisions.items[i].first);
    keep_edges(self, decisions.items[i].second);
  }
  for (guint i = 0; warm && i < warm->columns->len; i++) {
    RbpColumn column = g_array_index(warm->columns, RbpColumn, i);
    if (column.weight > WARM_WEIGHT)
      keep_edges(self, rbp_grid_from_pixels(fine, column.rect));
  }
  keep_best_blanket(self);
}

static void coarse_start(RbpMaster *master, const RbpSubproblem *subproblem, const RbpWarmStart *warm) {
  CoarseMaster *self = (CoarseMaster *)master;
  rbp_generator_clear(&self->generator);
  g_clear_pointer(&self->grid, rbp_grid_free);
  self->subproblem = subproblem;
  self->tolerance = 0;
  self->node = (RbpNodeState){.warm = (RbpWarmStart *)warm, .index = subproblem->node};
  keep_first_edges(self, warm);
  self->grid = kept_grid(self);
  if (!rbp_generator_init(&self->generator, self->job, self->grid,
                          rbp_barrier_master_new(&self->job->control, self->grid)))
    return;
  self->generator.is_coarse = TRUE;
  rbp_generator_start(&self->generator, &self->node);
}

/* Adds the edges of @columns, which are on the fine grid, and appends them to @added on the new grid. */
static gboolean refine(CoarseMaster *self, const RbpRect *columns, int count, GArray *added) {
  for (int i = 0; i < count; i++)
    keep_edges(self, columns[i]);
  keep_best_blanket(self);
  RbpGrid *old = self->grid;
  self->grid = kept_grid(self);
  g_autofree RbpOffer *taken = g_new(RbpOffer, count + 1);
  for (int i = 0; i < count; i++)
    if (!rbp_candidates_resemble(taken, (int)added->len, columns[i], ALIKE)) {
      taken[added->len].rect = columns[i];
      g_array_append_vals(added, (RbpRect[]){carried(self->fine, self->grid, columns[i])}, 1);
    }
  double gap = self->generator.priced.shortfall = REFINED_GAP * self->master.shortfall;
  gboolean has_moved = rbp_barrier_master_refine(self->generator.master, self->grid, gap) &&
                       rbp_generator_set_grid(&self->generator, self->grid);
  rbp_grid_free(old);
  return has_moved;
}

/* Carries the coarse solution over to the fine grid. */
static void report_solution(CoarseMaster *self, RbpSolution *solution) {
  *solution = self->generator.solution;
  g_array_set_size(self->columns, solution->count);
  for (int i = 0; i < solution->count; i++)
    rbp_rects(self->columns)[i] = carried(self->grid, self->fine, solution->columns[i]);
  rbp_prices_spread(self->job->control.pool, self->grid, solution->prices, self->fine, self->prices);
  solution->columns = rbp_rects(self->columns);
  solution->prices = self->prices;
  solution->leeway = MAX(MIN_LEEWAY, LEEWAY * self->master.shortfall / self->subproblem->k);
}

/* Runs rounds on the coarse grid until its LP is within the tolerance. FALSE if the job stopped. */
static gboolean generate(CoarseMaster *self, const GArray *new_columns) {
  RbpGenerator *generator = &self->generator;
  for (int idle = 0; idle < RBP_MAX_IDLE_ROUNDS;) {
    if (!rbp_generator_run_round(generator, &self->node, new_columns))
      return FALSE;
    new_columns = generator->priced.columns;
    if (generator->solution.count == 0
            ? new_columns->len == 0
            : generator->solution.duality_gap + generator->priced.shortfall < self->tolerance)
      break;
    idle = new_columns->len > 0 ? 0 : idle + 1;
  }
  return TRUE;
}

static gboolean coarse_solve(RbpMaster *master, const RbpRect *columns, int count, double gap,
                             RbpSolution *solution) {
  CoarseMaster *self = (CoarseMaster *)master;
  RbpGenerator *generator = &self->generator;
  g_autoptr(GArray) added = rbp_rects_new();
  if (rbp_control_should_stop(&self->job->control) ||
      (self->tolerance > 0 && !refine(self, columns, count, added)))
    return FALSE;
  self->tolerance = self->tolerance == 0
                        ? MAX(self->fine->unit, FIRST_TOLERANCE * (double)self->job->best_error)
                        : MAX(TOLERANCE_SHARE * MIN(gap, master->shortfall + generator->solution.duality_gap),
                              MIN_TOLERANCE);
  self->node.bound = MIN(self->node.objective, (double)self->job->best_error) - gap;
  if (!generate(self, added))
    return FALSE;
  report_solution(self, solution);
  return TRUE;
}

static void coarse_free(RbpMaster *master) {
  CoarseMaster *self = (CoarseMaster *)master;
  rbp_generator_clear(&self->generator);
  g_clear_pointer(&self->grid, rbp_grid_free);
  g_array_unref(self->decisions);
  g_array_unref(self->columns);
  g_free(self->keeps_x);
  g_free(self->keeps_y);
  g_free(self->prices);
  g_free(self);
}

RbpMaster *rbp_coarse_master_new(RbpJob *job, const RbpGrid *grid) {
  double *prices = rbp_control_alloc(&job->control, rbp_grid_size(grid), sizeof(double));
  if (!prices)
    return NULL;
  CoarseMaster *self = g_new(CoarseMaster, 1);
  *self = (CoarseMaster){{.start = coarse_start, .solve = coarse_solve, .free = coarse_free},
                         job,
                         grid,
                         .keeps_x = g_malloc(grid->width + 1),
                         .keeps_y = g_malloc(grid->height + 1),
                         .decisions = g_array_new(FALSE, FALSE, sizeof(RbpDecision)),
                         .columns = rbp_rects_new(),
                         .prices = prices};
  keep_regular_edges(self);
  return &self->master;
}
