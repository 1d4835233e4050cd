/* The simplex master where rectangles may overlap. It is the same LP, written for covering:
 *
 *   maximise   Σ bare(p)·y_p - Σ overflow(R)·x_R
 *   such that  Σ x_R ≤ K,  y_p ≤ Σ_{R∋p} x_R,  0 ≤ y ≤ 1,  x ≥ 0
 *
 * A cell's price is what it adds if bare, less the dual value of its row.
 *
 * Cells share a row in rectangular regions, at first just one. That lets the surplus on some cells of a
 * region make up for others. Wherever a solution relies on this, the region is split and the LP solved again.
 */
#include "exact/master/glpk-guard.h"
#include "exact/master/master.h"

#include <glib/gi18n-lib.h>

#define VIOLATION 1e-7 /* of a coverage */
#define PIVOTS_PER_VARIABLE 20

typedef struct {
  RbpRect rect;
  int variable; /* its column in GLPK, or 0 until it is loaded */
} Entry;

typedef struct {
  RbpMaster master;
  RbpControl *control;
  const RbpGrid *grid;
  const RbpSubproblem *subproblem;
  glp_prob *lp;             /* freed with the thread's GLPK state */
  GArray *columns;          /* Entry */
  GArray *regions;          /* Entry; region i has row i + 2 */
  GArray *changed;          /* the indexes of the regions whose rows are out of date */
  GArray *fixed;            /* RbpRect */
  GArray *indices, *values; /* scratch for GLPK's arrays, which count from 1 */

  GArray *rects, *weights; /* of the allowed columns */
  double *prices;
  double rectangle_price, gain;
} Simplex;

static Entry *entry_at(const GArray *entries, guint index) {
  return &g_array_index(entries, Entry, index);
}

static void add_column(Simplex *self, RbpRect rect) {
  for (guint i = 0; i < self->columns->len; i++)
    if (rbp_rect_equal(entry_at(self->columns, i)->rect, rect))
      return;
  g_array_append_val(self->columns, ((Entry){rect, 0}));
}

/* Of what the cells of @region add if bare, the share that lies in @rect. */
static double share_of(const RbpGrid *grid, RbpRect region, RbpRect rect) {
  RbpRect common = rbp_rect_intersect(region, rect);
  return rbp_rect_is_empty(common) || rbp_grid_bare(grid, common) == 0
             ? 0
             : (double)rbp_grid_bare(grid, common) / (double)rbp_grid_bare(grid, region);
}

static void begin_terms(Simplex *self) {
  g_array_set_size(self->indices, 1);
  g_array_set_size(self->values, 1);
}

static void add_term(Simplex *self, int index, double value) {
  if (value != 0) {
    g_array_append_val(self->indices, index);
    g_array_append_val(self->values, value);
  }
}

#define TERMS(self)                                                                                          \
  (int)(self)->indices->len - 1, (int *)(void *)(self)->indices->data, (double *)(void *)(self)->values->data

static void load_region(Simplex *self, int index) {
  Entry *region = entry_at(self->regions, index);
  if (!region->variable) {
    region->variable = glp_add_cols(self->lp, 1);
    glp_set_col_bnds(self->lp, region->variable, GLP_DB, 0, 1);
    glp_add_rows(self->lp, 1);
  }
  glp_set_obj_coef(self->lp, region->variable, (double)rbp_grid_bare(self->grid, region->rect));
  begin_terms(self);
  add_term(self, region->variable, 1);
  for (guint i = 0; i < self->columns->len && entry_at(self->columns, i)->variable; i++)
    add_term(self, entry_at(self->columns, i)->variable,
             -share_of(self->grid, region->rect, entry_at(self->columns, i)->rect));
  glp_set_mat_row(self->lp, index + 2, TERMS(self));
}

static void load_column(Simplex *self, Entry *column) {
  column->variable = glp_add_cols(self->lp, 1);
  glp_set_obj_coef(self->lp, column->variable,
                   -(double)(rbp_grid_overflow(self->grid, column->rect) + self->grid->fee));
  begin_terms(self);
  add_term(self, 1, 1);
  for (guint i = 0; i < self->regions->len; i++)
    add_term(self, (int)i + 2, -share_of(self->grid, entry_at(self->regions, i)->rect, column->rect));
  glp_set_mat_col(self->lp, column->variable, TERMS(self));
}

static void load(Simplex *self) {
  if (!self->lp) {
    self->lp = glp_create_prob();
    glp_set_obj_dir(self->lp, GLP_MAX);
    glp_add_rows(self->lp, 1);
  }
  for (guint i = 0; i < self->changed->len; i++)
    load_region(self, g_array_index(self->changed, int, i));
  g_array_set_size(self->changed, 0);
  glp_set_row_bnds(self->lp, 1, GLP_UP, 0, self->subproblem->k);
  for (guint i = 0; i < self->columns->len; i++) {
    Entry *column = entry_at(self->columns, i);
    if (!column->variable)
      load_column(self, column);
    glp_set_col_bnds(self->lp, column->variable,
                     rbp_subproblem_allows(self->subproblem, column->rect) ? GLP_LO : GLP_FX, 0, 0);
  }
  for (guint i = 0; i < self->regions->len; i++) {
    double fixed = 0;
    for (guint j = 0; j < self->fixed->len; j++)
      fixed += share_of(self->grid, entry_at(self->regions, i)->rect, rbp_rects(self->fixed)[j]);
    glp_set_row_bnds(self->lp, (int)i + 2, GLP_UP, 0, fixed);
  }
}

static void read_weights(Simplex *self) {
  g_array_set_size(self->rects, 0);
  g_array_set_size(self->weights, 0);
  for (guint i = 0; i < self->columns->len; i++) {
    Entry column = *entry_at(self->columns, i);
    double weight = glp_get_col_prim(self->lp, column.variable);
    if (glp_get_col_type(self->lp, column.variable) == GLP_LO) {
      g_array_append_val(self->rects, column.rect);
      g_array_append_val(self->weights, weight);
    }
  }
  self->gain = glp_get_obj_val(self->lp);
  self->rectangle_price = MAX(glp_get_row_dual(self->lp, 1), 0) + self->grid->fee;
}

/* Large bonuses can make a method cycle, so each gets a limited number of pivots. GLPK 5's dual method
 * sometimes calls a vertex optimal that is not, so the primal method has the last word. */
static gboolean run_simplex(Simplex *self, int method, gboolean starts_afresh) {
  glp_smcp settings = rbp_glpk_settings();
  settings.meth = method;
  settings.it_lim = PIVOTS_PER_VARIABLE * (glp_get_num_rows(self->lp) + glp_get_num_cols(self->lp));
  if (starts_afresh)
    glp_std_basis(self->lp);
  if (glp_simplex(self->lp, &settings) != 0 || glp_get_status(self->lp) != GLP_OPT)
    return FALSE;
  return method == GLP_PRIMAL || run_simplex(self, GLP_PRIMAL, FALSE);
}

/* Rows that are split often leave the old basis dual feasible. */
static void optimise(gpointer data) {
  Simplex *self = data;
  int method = self->changed->len > 0 ? GLP_DUALP : GLP_PRIMAL;
  load(self);
  if (!run_simplex(self, method, FALSE) && !run_simplex(self, GLP_DUALP, TRUE) &&
      !run_simplex(self, GLP_PRIMAL, TRUE))
    rbp_control_fail(self->control,
                     _("GLPK could not solve the master, so this is the best blanket so far."));
  read_weights(self);
}

static void read_prices(gpointer data) {
  Simplex *self = data;
  const RbpGrid *grid = self->grid;
  for (guint i = 0; i < self->regions->len; i++) {
    RbpRect region = entry_at(self->regions, i)->rect;
    double share = 1 - glp_get_row_dual(self->lp, (int)i + 2) / (double)MAX(1, rbp_grid_bare(grid, region));
    for (int y = region.top; y < region.bottom; y++)
      for (int x = region.left; x < region.right; x++) {
        RbpRect cell = rbp_rect_of_pixel(x, y);
        self->prices[(gsize)y * grid->width + x] =
            CLAMP(share, 0, 1) * (double)rbp_grid_bare(grid, cell) / rbp_grid_area(grid, cell);
      }
  }
}

typedef struct {
  double least, most;
} Extremes;

/* Widens @found to the coverage of the cells of @rect that matter: @covered, and the weights of @columns. */
static void find_extremes(const RbpGrid *grid, RbpRect rect, const RbpColumn *columns, int count,
                          double covered, Extremes *found) {
  if (rbp_grid_bare(grid, rect) == 0 || (found->least < 1 - VIOLATION && found->most > 1 + VIOLATION))
    return;
  for (; count > 0; columns++, count--)
    if (rbp_rect_overlaps(rect, columns->rect)) {
      RbpRect parts[RBP_SIDES];
      for (int i = rbp_rect_subtract(rect, columns->rect, parts); i-- > 0;)
        find_extremes(grid, parts[i], columns + 1, count - 1, covered, found);
      rect = rbp_rect_intersect(rect, columns->rect);
      covered += columns->weight;
    }
  if (rbp_grid_bare(grid, rect) > 0)
    *found = (Extremes){MIN(found->least, covered), MAX(found->most, covered)};
}

/* A region that adds nothing needs no row. */
static void add_region(Simplex *self, RbpRect rect) {
  if (rbp_grid_bare(self->grid, rect) > 0) {
    g_array_append_val(self->changed, self->regions->len);
    g_array_append_val(self->regions, ((Entry){rect, 0}));
  }
}

static gboolean has_region_on(const Simplex *self, RbpRect cells) {
  for (guint i = 0; i < self->regions->len; i++)
    if (rbp_rect_overlaps(entry_at(self->regions, i)->rect, cells))
      return TRUE;
  return FALSE;
}

/* Cuts a region along the first of @used that has a part of it. */
static void split_region(Simplex *self, int index, const GArray *used) {
  RbpRect region = entry_at(self->regions, index)->rect, cutter = {0}, parts[RBP_SIDES];
  for (guint i = 0; rbp_rect_is_empty(cutter); i++) {
    double share = share_of(self->grid, region, g_array_index(used, RbpColumn, i).rect);
    cutter = share > 0 && share < 1 ? g_array_index(used, RbpColumn, i).rect : cutter;
  }
  entry_at(self->regions, index)->rect = rbp_rect_intersect(region, cutter);
  g_array_append_val(self->changed, index);
  for (int i = rbp_rect_subtract(region, cutter, parts); i-- > 0;)
    add_region(self, parts[i]);
}

/* Splits each region that has cells with a coverage below 1, and others above. FALSE if there is none. */
static gboolean split_regions(Simplex *self, const RbpSolution *solution) {
  g_autoptr(GArray) used = rbp_solution_by_weight(solution);
  while (used->len > 0 && g_array_index(used, RbpColumn, used->len - 1).weight <= 0)
    g_array_set_size(used, used->len - 1);
  for (guint i = 0; i < self->fixed->len; i++)
    g_array_prepend_val(used, ((RbpColumn){rbp_rects(self->fixed)[i], 1}));
  for (int i = (int)self->regions->len - 1; i >= 0; i--) {
    Extremes found = {G_MAXDOUBLE, 0};
    find_extremes(self->grid, entry_at(self->regions, i)->rect, (RbpColumn *)(void *)used->data,
                  (int)used->len, 0, &found);
    if (found.least < 1 - VIOLATION && found.most > 1 + VIOLATION)
      split_region(self, i, used);
  }
  return self->changed->len > 0;
}

/* A fixed rectangle's cells must have regions of their own, so that their prices can be at the caps. */
static void separate_fixed(Simplex *self, RbpRect rect) {
  g_autoptr(GArray) used = g_array_new(FALSE, FALSE, sizeof(RbpColumn));
  g_array_append_val(used, ((RbpColumn){rect, 1}));
  for (int i = (int)self->regions->len - 1; i >= 0; i--) {
    double share = share_of(self->grid, entry_at(self->regions, i)->rect, rect);
    if (share > 0 && share < 1)
      split_region(self, i, used);
  }
}

static void simplex_start(RbpMaster *master, const RbpSubproblem *subproblem, const RbpWarmStart *warm) {
  Simplex *self = (Simplex *)master;
  self->subproblem = subproblem;
  if (self->regions->len == 0)
    add_region(self, rbp_grid_frame(self->grid));
  for (int i = 0; i < subproblem->decisions.count; i++) {
    RbpDecision decision = subproblem->decisions.items[i];
    if (decision.kind == RBP_DECISION_COVER && !has_region_on(self, decision.first))
      add_region(self, decision.first);
  }
  g_array_unref(self->fixed);
  self->fixed = rbp_decisions_fixed(subproblem->decisions);
  for (guint i = 0; i < self->fixed->len; i++)
    separate_fixed(self, rbp_rects(self->fixed)[i]);
  g_autoptr(GArray) columns = rbp_warm_start_columns(warm, self->grid, subproblem);
  for (guint i = 0; i < columns->len; i++)
    if (g_array_index(columns, RbpColumn, i).weight > 0)
      add_column(self, g_array_index(columns, RbpColumn, i).rect);
  g_array_set_size(self->changed, 0); /* what cells add may have changed, so every row is loaded again */
  for (guint i = 0; i < self->regions->len; i++)
    g_array_append_val(self->changed, i);
}

static gboolean simplex_solve(RbpMaster *master, const RbpRect *columns, int count, double gap,
                              RbpSolution *solution) {
  Simplex *self = (Simplex *)master;
  for (int i = 0; i < count; i++)
    add_column(self, columns[i]);
  do {
    if (!rbp_glpk_guard(self->control, optimise, self) || rbp_control_should_stop(self->control))
      return FALSE;
    *solution = (RbpSolution){.count = (int)self->rects->len,
                              .columns = rbp_rects(self->rects),
                              .weights = (double *)(void *)self->weights->data,
                              .feasible = (double *)(void *)self->weights->data,
                              .prices = self->prices,
                              .rectangle_price = self->rectangle_price,
                              .gain = self->gain};
  } while (split_regions(self, solution));
  return rbp_glpk_guard(self->control, read_prices, self);
}

static void simplex_free(RbpMaster *master) {
  Simplex *self = (Simplex *)master;
  GArray *arrays[] = {self->columns, self->regions, self->changed, self->fixed,
                      self->indices, self->values,  self->rects,   self->weights};
  for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
    g_array_unref(arrays[i]);
  g_free(self->prices);
  g_free(self);
}

RbpMaster *rbp_overlap_simplex_master_new(RbpControl *control, const RbpGrid *grid) {
  double *prices = rbp_control_alloc(control, rbp_grid_size(grid), sizeof(double));
  if (!prices)
    return NULL;
  Simplex *self = g_new0(Simplex, 1);
  self->master =
      (RbpMaster){.is_exact = TRUE, .start = simplex_start, .solve = simplex_solve, .free = simplex_free};
  self->control = control;
  self->grid = grid;
  self->prices = prices;
  self->columns = g_array_new(FALSE, FALSE, sizeof(Entry));
  self->regions = g_array_new(FALSE, FALSE, sizeof(Entry));
  self->changed = g_array_new(FALSE, FALSE, sizeof(int));
  self->fixed = rbp_rects_new();
  self->rects = rbp_rects_new();
  self->weights = g_array_new(FALSE, FALSE, sizeof(double));
  self->indices = g_array_new(FALSE, TRUE, sizeof(int));
  self->values = g_array_new(FALSE, TRUE, sizeof(double));
  return &self->master;
}
