/* A front fills in its entries of the matrix, subtracts what each front below it contributes, and is then
 * factored as a dense matrix. It writes only its own entries. So the fronts of one height in the tree can be
 * shared between threads, and so can the rows of one front, with the same result to the last bit. */
#include "exact/master/barrier/cholesky.h"

#include "exact/master/barrier/dense.h"
#include "exact/master/barrier/dissection.h"
#include "model/grid.h"

#include <stdatomic.h>
#include <string.h>

/* A smaller factor takes less time than waking the threads. */
#define MIN_ENTRIES_FOR_THREADS 30000

/* The fewest panels that are worth a task of their own. */
#define PANELS_PER_TASK 8

G_STATIC_ASSERT(RBP_FRONT_WIDTH <= G_MAXUINT8); /* a byte counts the columns of a front */

/* A lower front that updates this one: its links from first to before end are this front's own ranks. */
typedef struct {
  int front, first, end;
} Source;

typedef struct {
  const RbpFront *front;
  RbpDense dense;
  int own_panels;
  int height; /* in the tree, where a leaf has 0 */
  GArray *sources;
} Part;

/* The panels of one part from first to before end. */
typedef struct {
  const Part *part;
  int first, end;
} Task;

struct RbpCholesky {
  RbpControl *control;
  RbpThreadPool *pool;
  int count; /* of columns */
  RbpDissection *dissection;
  Part *parts;
  double *by_rank, *by_row; /* vectors for solving */
  int *offsets;             /* for each worker, the offset of each rank's row in the part that it works on */

  /* While factoring. */
  const RbpSummedArea *weights;
  const double *diagonal;
  GArray *tasks;
  atomic_bool has_failed;
};

static void list_sources(RbpCholesky *self, int index) {
  const RbpFront *fronts = self->dissection->fronts, *front = &fronts[index];
  Source source = {index, 0, 0};
  for (int above = front->parent; above >= 0; above = fronts[above].parent) {
    source.first = source.end;
    while (source.end < front->later && front->links[source.end] < fronts[above].first + fronts[above].own)
      source.end++;
    if (source.end > source.first)
      g_array_append_val(self->parts[above].sources, source);
  }
}

static gsize size_of(const Part *part) {
  return (gsize)part->dense.panels * RBP_LANES * part->dense.width;
}

RbpCholesky *rbp_cholesky_new(RbpControl *control, const RbpLattice *lattice, RbpScratch *memory) {
  g_autoptr(RbpCholesky) self = g_new0(RbpCholesky, 1);
  self->control = control;
  self->count = lattice->count;
  self->dissection = rbp_dissection_new(lattice);
  self->parts = g_new0(Part, self->dissection->count);
  self->tasks = g_array_new(FALSE, FALSE, sizeof(Task));
  gsize size = 0;
  for (int i = 0; i < self->dissection->count; i++) {
    Part *part = &self->parts[i];
    const RbpFront *front = part->front = &self->dissection->fronts[i];
    part->own_panels = rbp_panels_for(front->own);
    part->dense = (RbpDense){NULL, front->own, part->own_panels + rbp_panels_for(front->later)};
    part->sources = g_array_new(FALSE, FALSE, sizeof(Source));
    if (front->parent >= 0)
      self->parts[front->parent].height = MAX(self->parts[front->parent].height, part->height + 1);
    size += size_of(part);
  }
  double *entries = rbp_scratch_reserve(memory, control, size);
  if (!entries)
    return NULL;
  for (int i = 0; i < self->dissection->count; entries += size_of(&self->parts[i++])) {
    self->parts[i].dense.entries = entries;
    list_sources(self, i);
  }
  self->pool = size >= MIN_ENTRIES_FOR_THREADS ? control->pool : NULL;
  self->by_rank = g_new(double, self->count);
  self->by_row = g_new(double, self->count + 2 * RBP_LANES);
  self->offsets = g_new(int, (gsize)self->count *rbp_thread_pool_size(self->pool));
  return g_steal_pointer(&self);
}

void rbp_cholesky_free(RbpCholesky *cholesky) {
  for (int i = 0; i < cholesky->dissection->count; i++)
    g_array_unref(cholesky->parts[i].sources);
  rbp_dissection_free(cholesky->dissection);
  g_array_unref(cholesky->tasks);
  g_free(cholesky->parts);
  g_free(cholesky->by_rank);
  g_free(cholesky->by_row);
  g_free(cholesky->offsets);
  g_free(cholesky);
}

/* -1 for a row that only fills up a panel. */
static int rank_of_row(const Part *part, int row) {
  int link = row - part->own_panels * RBP_LANES;
  if (link < 0)
    return row < part->front->own ? part->front->first + row : -1;
  return link < part->front->later ? part->front->links[link] : -1;
}

static void fill_row(const RbpCholesky *self, const Part *part, int row, int rank, double *entries) {
  const RbpRect *own = self->dissection->rects + part->front->first, rect = self->dissection->rects[rank];
  guint8 overlapping[RBP_FRONT_WIDTH] = {0};
  int count = 0;
  /* Without a branch, which the processor could not predict. */
  for (int j = 0; j < MIN(row + 1, part->front->own); j++) {
    overlapping[count] = j;
    count += (own[j].left < rect.right) & (rect.left < own[j].right) & (own[j].top < rect.bottom) &
             (rect.top < own[j].bottom);
  }
  for (int i = 0; i < count; i++)
    entries[(gsize)overlapping[i] * RBP_LANES] =
        rbp_summed_area_sum(self->weights, rbp_rect_intersect(rect, own[overlapping[i]]));
  if (row < part->front->own)
    entries[(gsize)row * RBP_LANES] += self->diagonal[self->dissection->order[rank]];
}

/* Subtracts the products of the source's rows from the part's rows of ranks @lowest to @highest. */
static void subtract_source(const RbpCholesky *self, const Part *part, Source source, int lowest, int highest,
                            const int *offsets) {
  const RbpKernels *kernels = rbp_kernels();
  const Part *from = &self->parts[source.front];
  const int *links = from->front->links;
  int last_link = from->front->later - 1;
  int first = MAX(source.first, rbp_edges_locate(links, last_link, lowest - 1) + 1);
  int end = rbp_edges_locate(links, last_link, highest) + 1;
  for (int row = first, next_row; row < end; row = next_row) {
    next_row = MIN(end, (row / RBP_LANES + 1) * RBP_LANES);
    const double *rows = rbp_dense_panel(&from->dense, from->own_panels + row / RBP_LANES);
    for (int column = source.first; column < MIN(source.end, next_row);) {
      int next_column = MIN(source.end, (column / RBP_LANES + 1) * RBP_LANES);
      double products[RBP_LANES][RBP_LANES];
      kernels->multiply(rows, rbp_dense_panel(&from->dense, from->own_panels + column / RBP_LANES),
                        from->dense.width, products);
      for (; column < next_column; column++) {
        double *entries = part->dense.entries + (gsize)(links[column] - part->front->first) * RBP_LANES;
        const double *product = products[(guint)column % RBP_LANES];
        for (int i = row; i < next_row; i++)
          entries[offsets[links[i]]] -= product[(guint)i % RBP_LANES];
      }
    }
  }
}

static void assemble(gpointer data, int index, int worker) {
  RbpCholesky *self = data;
  Task task = g_array_index(self->tasks, Task, index);
  const Part *part = task.part;
  int *offsets = self->offsets + (gsize)worker * self->count, highest = 0;
  double *start = rbp_dense_panel(&part->dense, task.first);
  memset(start, 0, (rbp_dense_panel(&part->dense, task.end) - start) * sizeof(double));
  for (int row = task.first * RBP_LANES; row < task.end * RBP_LANES && rank_of_row(part, row) >= 0; row++) {
    highest = rank_of_row(part, row);
    offsets[highest] = row / RBP_LANES * RBP_LANES * part->dense.width + row % RBP_LANES;
    fill_row(self, part, row, highest, part->dense.entries + offsets[highest]);
  }
  for (guint i = 0; i < part->sources->len; i++)
    subtract_source(self, part, g_array_index(part->sources, Source, i),
                    rank_of_row(part, task.first * RBP_LANES), highest, offsets);
  if (task.first == 0 && !rbp_dense_factor(&part->dense, 0, task.end))
    self->has_failed = TRUE;
}

static void factor_linked_rows(gpointer data, int index, int worker) {
  Task task = g_array_index(((RbpCholesky *)data)->tasks, Task, index);
  if (task.first > 0)
    rbp_dense_factor(&task.part->dense, task.first, task.end);
}

/* A part's own rows are one task. Its linked rows are one more, or several if there are workers to share
 * them. */
static void list_tasks(RbpCholesky *self, int height) {
  g_array_set_size(self->tasks, 0);
  for (const Part *part = self->parts; part < self->parts + self->dissection->count; part++) {
    if (part->height != height)
      continue;
    int linked = part->dense.panels - part->own_panels;
    int shares =
        MIN(2 * rbp_thread_pool_size(self->pool) - 1, (linked + PANELS_PER_TASK - 1) / PANELS_PER_TASK);
    g_array_append_val(self->tasks, ((Task){part, 0, part->own_panels}));
    for (int i = 0; i < shares; i++) {
      Task task = {part, part->own_panels + linked * i / shares,
                   part->own_panels + linked * (i + 1) / shares};
      g_array_append_val(self->tasks, task);
    }
  }
}

gboolean rbp_cholesky_factor(RbpCholesky *cholesky, const RbpSummedArea *weights, const double *diagonal) {
  cholesky->weights = weights;
  cholesky->diagonal = diagonal;
  cholesky->has_failed = FALSE;
  for (int height = 0;; height++) {
    list_tasks(cholesky, height);
    if (cholesky->tasks->len == 0)
      return TRUE;
    rbp_thread_pool_run(cholesky->pool, (int)cholesky->tasks->len, assemble, cholesky);
    if (cholesky->has_failed || rbp_control_should_stop(cholesky->control))
      return FALSE;
    rbp_thread_pool_run(cholesky->pool, (int)cholesky->tasks->len, factor_linked_rows, cholesky);
  }
}

static void substitute(const RbpCholesky *self, const Part *part, gboolean is_backward) {
  int rows = part->dense.panels * RBP_LANES;
  for (int row = 0; row < rows; row++)
    self->by_row[row] = rank_of_row(part, row) >= 0 ? self->by_rank[rank_of_row(part, row)] : 0;
  (is_backward ? rbp_dense_backward : rbp_dense_forward)(&part->dense, self->by_row);
  for (int row = 0; row < (is_backward ? part->front->own : rows); row++)
    if (rank_of_row(part, row) >= 0)
      self->by_rank[rank_of_row(part, row)] = self->by_row[row];
}

void rbp_cholesky_solve(const RbpCholesky *cholesky, double *vector) {
  const RbpDissection *dissection = cholesky->dissection;
  for (int rank = 0; rank < cholesky->count; rank++)
    cholesky->by_rank[rank] = vector[dissection->order[rank]];
  for (int i = 0; i < dissection->count; i++)
    substitute(cholesky, &cholesky->parts[i], FALSE);
  for (int i = dissection->count - 1; i >= 0; i--)
    substitute(cholesky, &cholesky->parts[i], TRUE);
  for (int rank = 0; rank < cholesky->count; rank++)
    vector[dissection->order[rank]] = cholesky->by_rank[rank];
}
