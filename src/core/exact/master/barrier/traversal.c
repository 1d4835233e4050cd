#include "exact/master/barrier/traversal.h"

#define STRIPE_ROWS 16 /* short enough to share evenly between slices */
#define SPAN_STEP 16   /* spans start and end at multiples of this, which suits the vector kernels */

/* The slices do not depend on the number of threads, so that sums are always added in the same order. */
#define CELLS_PER_SLICE 8000
#define MAX_SLICES 16

static void list_slices(RbpTraversal *traversal, const RbpGrid *grid) {
  const RbpLattice *lattice = traversal->lattice;
  traversal->slice_count = (int)CLAMP(rbp_grid_size(grid) / CELLS_PER_SLICE, 1, MAX_SLICES);
  traversal->slices = g_new(RbpSlice, traversal->slice_count + 1);
  for (int index = 0; index <= traversal->slice_count; index++) {
    int stripe =
        rbp_edges_locate(lattice->ys, lattice->height, grid->height * index / traversal->slice_count);
    traversal->slices[index] = (RbpSlice){stripe, g_array_new(FALSE, FALSE, sizeof(int))};
    for (int i = 0; i < lattice->count; i++)
      if (lattice->columns[i].top < stripe && stripe <= lattice->columns[i].bottom)
        g_array_append_val(traversal->slices[index].entering, i);
  }
}

/* Whether @cells are plain background, or where rectangles are counted, have no required pixel. */
static gboolean needs_no_price(const RbpGrid *grid, RbpRect cells) {
  return grid->fee ? rbp_grid_sum(grid, cells) == 0
                   : rbp_grid_gain(grid, cells) == -rbp_grid_area(grid, cells);
}

static void list_spans(RbpTraversal *traversal, const RbpGrid *grid) {
  const RbpLattice *lattice = traversal->lattice;
  /* How the count of covering columns changes from each step to the next. */
  g_autofree int *rises = g_new0(int, grid->width / SPAN_STEP + 2);
  traversal->spans = g_array_new(FALSE, FALSE, sizeof(RbpCellRange));
  traversal->first_span = g_new0(int, lattice->height + 1);
  for (int stripe = 0; stripe < lattice->height; stripe++) {
    for (int i = lattice->first_event[stripe]; i < lattice->first_event[stripe + 1]; i++) {
      RbpEvent event = lattice->events[i];
      rises[traversal->columns[event.column].left / SPAN_STEP] += event.sign;
      rises[(traversal->columns[event.column].right - 1) / SPAN_STEP + 1] -= event.sign;
    }
    for (int x = 0, columns = 0, last_end = -1; x < grid->width; x += SPAN_STEP) {
      RbpRect cells = {x, lattice->ys[stripe], MIN(x + SPAN_STEP, grid->width), lattice->ys[stripe + 1]};
      columns += rises[x / SPAN_STEP];
      if (grid->bare ? rbp_grid_bare(grid, cells) == 0 : columns == 0 && needs_no_price(grid, cells))
        continue;
      if (x != last_end)
        g_array_append_val(traversal->spans, ((RbpCellRange){x, x}));
      g_array_index(traversal->spans, RbpCellRange, traversal->spans->len - 1).end = last_end = cells.right;
    }
    traversal->first_span[stripe + 1] = (int)traversal->spans->len;
  }
}

RbpTraversal *rbp_traversal_new(const RbpGrid *grid, const RbpRect *columns, int count) {
  RbpTraversal *traversal = g_new0(RbpTraversal, 1);
  traversal->lattice = rbp_lattice_new(rbp_grid_frame(grid), columns, count, STRIPE_ROWS);
  traversal->columns = columns;
  list_slices(traversal, grid);
  list_spans(traversal, grid);
  return traversal;
}

void rbp_traversal_free(RbpTraversal *traversal) {
  for (int i = 0; i <= traversal->slice_count; i++)
    g_array_unref(traversal->slices[i].entering);
  rbp_lattice_free(traversal->lattice);
  g_array_unref(traversal->spans);
  g_free(traversal->slices);
  g_free(traversal->first_span);
  g_free(traversal);
}
