/* The paper's master: GLPK's simplex method, warm-started from round to round and node to node.
 *
 * Row 1 counts the rectangles. A cell gets its row only once a solution covers it more than once: the LP is
 * the same, since the missing rows hold and their prices are 0. A column that stays out of the basis for its
 * lifespan is dropped, and gets twice the lifespan if pricing finds it again. */
#include "exact/master/glpk-guard.h"
#include "exact/master/master.h"
#include "exact/numeric/kernels.h"
#include "exact/numeric/lattice.h"

#include <glib/gi18n-lib.h>

#define VIOLATION 1e-6 /* well above GLPK's own tolerance, so a cell with a row is never found again */

typedef struct {
  RbpRect rect;
  int idle, lifespan; /* in rounds */
  gboolean allowed;
} Column;

typedef struct {
  RbpMaster master;
  RbpControl *control;
  const RbpGrid *grid;
  const RbpSubproblem *subproblem;
  int lifespan;         /* of a new column; 0 for ever */
  glp_prob *lp;         /* freed with the thread's GLPK state */
  GArray *columns;      /* Column, in GLPK's order */
  GArray *rows;         /* RbpRect: the cell of each row after the first */
  GHashTable *dropped;  /* a rectangle's key → the lifespan that it had */
  guint loaded_columns; /* how many of each GLPK has */
  guint loaded_rows;
  gboolean has_new_node;
  GArray *indices, *ones; /* scratch for GLPK's arrays, which count from 1 */

  GArray *rects, *weights; /* of the allowed columns */
  double *prices;
  double rectangle_price, gain;
} Simplex;

static Column *column_at(const Simplex *self, guint index) {
  return &g_array_index(self->columns, Column, index);
}

static void add_column(Simplex *self, RbpRect rect) {
  for (guint i = 0; i < self->columns->len; i++)
    if (rbp_rect_equal(column_at(self, i)->rect, rect))
      return;
  gint64 key = rbp_rect_key(rect);
  int earlier = GPOINTER_TO_INT(g_hash_table_lookup(self->dropped, &key));
  Column column = {rect, 0, earlier ? 2 * MIN(earlier, G_MAXINT / 2) : self->lifespan, TRUE};
  g_array_append_val(self->columns, column);
}

static void begin_indices(Simplex *self) {
  g_array_set_size(self->indices, 1);
}

static void add_index(Simplex *self, int index) {
  double one = 1;
  g_array_append_val(self->indices, index);
  while (self->ones->len < self->indices->len)
    g_array_append_val(self->ones, one);
}

/* The arguments that GLPK takes for a row or column of ones. */
#define INDICES(self) (int)(self)->indices->len - 1, (int *)(void *)(self)->indices->data
#define ONES(self) (double *)(void *)(self)->ones->data

static void load_columns(Simplex *self) {
  for (; self->loaded_columns < self->columns->len; self->loaded_columns++) {
    RbpRect rect = column_at(self, self->loaded_columns)->rect;
    int index = glp_add_cols(self->lp, 1);
    begin_indices(self);
    add_index(self, 1);
    for (guint row = 0; row < self->loaded_rows; row++)
      if (rbp_rect_contains(rect, rbp_rects(self->rows)[row]))
        add_index(self, (int)row + 2);
    glp_set_mat_col(self->lp, index, INDICES(self), ONES(self));
    glp_set_col_bnds(self->lp, index, GLP_LO, 0, 0);
    glp_set_obj_coef(self->lp, index, (double)rbp_grid_net_gain(self->grid, rect));
  }
}

static void load_rows(Simplex *self) {
  for (; self->loaded_rows < self->rows->len; self->loaded_rows++) {
    int index = glp_add_rows(self->lp, 1);
    begin_indices(self);
    for (guint i = 0; i < self->columns->len; i++)
      if (rbp_rect_contains(column_at(self, i)->rect, rbp_rects(self->rows)[self->loaded_rows]))
        add_index(self, (int)i + 1);
    glp_set_mat_row(self->lp, index, INDICES(self), ONES(self));
    glp_set_row_bnds(self->lp, index, GLP_UP, 0, 1);
  }
}

/* Columns that the node rules out are fixed to 0, not deleted, which keeps the basis valid. The gains change
 * with the bonus. */
static void load_node(Simplex *self) {
  glp_set_row_bnds(self->lp, 1, GLP_UP, 0, self->subproblem->k);
  for (guint i = 0; i < self->columns->len; i++) {
    glp_set_col_bnds(self->lp, (int)i + 1, column_at(self, i)->allowed ? GLP_LO : GLP_FX, 0, 0);
    glp_set_obj_coef(self->lp, (int)i + 1, (double)rbp_grid_net_gain(self->grid, column_at(self, i)->rect));
  }
}

static gboolean run_simplex(Simplex *self, int method) {
  glp_smcp settings = rbp_glpk_settings();
  settings.meth = method;
  return glp_simplex(self->lp, &settings) == 0 && glp_get_status(self->lp) == GLP_OPT;
}

static void read_solution(Simplex *self) {
  g_array_set_size(self->rects, 0);
  g_array_set_size(self->weights, 0);
  self->gain = 0;
  for (guint i = 0; i < self->columns->len; i++)
    if (column_at(self, i)->allowed) {
      double weight = glp_get_col_prim(self->lp, (int)i + 1);
      self->gain += weight * (double)rbp_grid_net_gain(self->grid, column_at(self, i)->rect);
      g_array_append_val(self->rects, column_at(self, i)->rect);
      g_array_append_val(self->weights, weight);
    }
  for (guint row = 0; row < self->rows->len; row++) {
    RbpRect cell = rbp_rects(self->rows)[row];
    double price = glp_get_row_dual(self->lp, (int)row + 2) / rbp_grid_area(self->grid, cell);
    self->prices[(gsize)cell.top * self->grid->width + cell.left] = MAX(price, 0);
  }
  self->rectangle_price = MAX(glp_get_row_dual(self->lp, 1), 0) + self->grid->fee;
}

/* New columns leave the old basis feasible, and new rows leave it dual feasible. */
static void optimise(gpointer data) {
  Simplex *self = data;
  if (!self->lp) {
    self->lp = glp_create_prob();
    glp_set_obj_dir(self->lp, GLP_MAX);
    glp_add_rows(self->lp, 1);
  }
  int method = self->loaded_rows < self->rows->len ? GLP_DUALP : GLP_PRIMAL;
  load_columns(self);
  load_rows(self);
  if (self->has_new_node)
    load_node(self);
  self->has_new_node = FALSE;
  if (!run_simplex(self, method)) {
    glp_std_basis(self->lp);
    if (!run_simplex(self, GLP_PRIMAL))
      rbp_control_fail(self->control,
                       _("GLPK could not solve the master, so this is the best blanket so far."));
  }
  read_solution(self);
}

static gboolean is_local_maximum(const RbpSummedArea *coverage, int x, int y) {
  const double *row = rbp_summed_area_row(coverage, y);
  double above = row[x] - VIOLATION, below = row[x] + VIOLATION;
  /* Strict toward the top and left, so that a plateau counts once. */
  return (x == 0 || row[x - 1] < above) && (y == 0 || rbp_summed_area_row(coverage, y - 1)[x] < above) &&
         (x + 1 == coverage->width || row[x + 1] < below) &&
         (y + 1 == coverage->height || rbp_summed_area_row(coverage, y + 1)[x] < below);
}

/* Adds a row at each local maximum of the coverage that is above 1. FALSE if the solution breaks no row. */
static gboolean add_violated_rows(Simplex *self) {
  g_autoptr(GArray) used = rbp_rects_new();
  g_autofree double *weights = g_new(double, self->rects->len + 1);
  for (guint i = 0; i < self->rects->len; i++)
    if (g_array_index(self->weights, double, i) > 0) {
      weights[used->len] = g_array_index(self->weights, double, i);
      g_array_append_val(used, rbp_rects(self->rects)[i]);
    }
  g_autoptr(RbpLattice) lattice =
      rbp_lattice_new(rbp_grid_frame(self->grid), rbp_rects(used), (int)used->len, G_MAXINT);
  g_autofree double *sums = g_new(double, rbp_summed_area_size(lattice->width, lattice->height));
  RbpSummedArea coverage = {lattice->width, lattice->height, sums};
  double most = 0;
  rbp_lattice_cover(lattice, weights, &coverage);
  for (int y = 0; y < lattice->height; y++)
    most = rbp_kernels()->highest(rbp_summed_area_row(&coverage, y), lattice->width, most);
  if (most <= 1 + VIOLATION)
    return FALSE;
  gboolean has_highest = FALSE;
  for (int y = 0; y < lattice->height; y++)
    for (int x = 0; x < lattice->width; x++) {
      double covered = rbp_summed_area_row(&coverage, y)[x];
      if (covered > 1 + VIOLATION &&
          (is_local_maximum(&coverage, x, y) || (covered == most && !has_highest))) {
        RbpRect cell = rbp_rect_centre(rbp_lattice_patch(lattice, x, y));
        g_array_append_val(self->rows, cell);
        has_highest |= covered == most;
      }
    }
  return TRUE;
}

static void age_columns(gpointer data) {
  Simplex *self = data;
  guint kept = 0;
  begin_indices(self);
  for (guint i = 0; i < self->columns->len; i++) {
    Column column = *column_at(self, i);
    column.idle = glp_get_col_stat(self->lp, (int)i + 1) == GLP_BS ? 0 : column.idle + 1;
    if (column.lifespan == 0 || column.idle <= column.lifespan) {
      *column_at(self, kept++) = column;
      continue;
    }
    gint64 key = rbp_rect_key(column.rect);
    g_hash_table_insert(self->dropped, g_memdup2(&key, sizeof key), GINT_TO_POINTER(column.lifespan));
    add_index(self, (int)i + 1);
  }
  if (kept < self->columns->len)
    glp_del_cols(self->lp, INDICES(self));
  g_array_set_size(self->columns, kept);
  self->loaded_columns = kept;
}

static void simplex_start(RbpMaster *master, const RbpSubproblem *subproblem, const RbpWarmStart *warm) {
  Simplex *self = (Simplex *)master;
  self->subproblem = subproblem;
  self->has_new_node = TRUE;
  g_autoptr(GArray) columns = rbp_warm_start_columns(warm, self->grid, subproblem);
  for (guint i = 0; i < columns->len; i++)
    if (g_array_index(columns, RbpColumn, i).weight > 0)
      add_column(self, g_array_index(columns, RbpColumn, i).rect);
  for (guint i = 0; i < self->columns->len; i++)
    column_at(self, i)->allowed = rbp_decisions_allow(subproblem->decisions, column_at(self, i)->rect);
}

static gboolean simplex_solve(RbpMaster *master, const RbpRect *columns, int count, double gap,
                              RbpSolution *solution) {
  Simplex *self = (Simplex *)master;
  int dropped = (int)self->columns->len;
  /* Ageing comes first, so that the solution lists just the columns that the master holds. */
  if (self->lp && !self->has_new_node && !rbp_glpk_guard(self->control, age_columns, self))
    return FALSE;
  dropped -= (int)self->columns->len;
  for (int i = 0; i < count; i++)
    add_column(self, columns[i]);
  do {
    if (!rbp_glpk_guard(self->control, optimise, self) || rbp_control_should_stop(self->control))
      return FALSE;
  } while (add_violated_rows(self));
  *solution = (RbpSolution){.count = (int)self->rects->len,
                            .columns = rbp_rects(self->rects),
                            .weights = (double *)(void *)self->weights->data,
                            .feasible = (double *)(void *)self->weights->data,
                            .prices = self->prices,
                            .rectangle_price = self->rectangle_price,
                            .gain = self->gain,
                            .dropped = dropped};
  return TRUE;
}

static void simplex_free(RbpMaster *master) {
  Simplex *self = (Simplex *)master;
  GArray *arrays[] = {self->columns, self->rows, self->indices, self->ones, self->rects, self->weights};
  for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
    g_array_unref(arrays[i]);
  g_hash_table_unref(self->dropped);
  g_free(self->prices);
  g_free(self);
}

RbpMaster *rbp_simplex_master_new(RbpControl *control, const RbpGrid *grid, int lifespan) {
  if (grid->bare)
    return rbp_overlap_simplex_master_new(control, grid);
  double *prices = rbp_control_alloc(control, rbp_grid_size(grid), sizeof(double));
  if (!prices)
    return NULL;
  Simplex *self = g_new0(Simplex, 1);
  self->master =
      (RbpMaster){.is_exact = TRUE, .start = simplex_start, .solve = simplex_solve, .free = simplex_free};
  self->control = control;
  self->grid = grid;
  self->lifespan = lifespan;
  self->prices = prices;
  self->columns = g_array_new(FALSE, FALSE, sizeof(Column));
  self->rows = rbp_rects_new();
  self->rects = rbp_rects_new();
  self->weights = g_array_new(FALSE, FALSE, sizeof(double));
  self->indices = g_array_new(FALSE, TRUE, sizeof(int));
  self->ones = g_array_new(FALSE, FALSE, sizeof(double));
  self->dropped = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
  return &self->master;
}
