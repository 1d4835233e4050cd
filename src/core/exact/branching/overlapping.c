#include "exact/branching/overlapping.h"

#include "exact/numeric/lattice.h"
#include "heuristics/size-repair.h"

#include <math.h>

/* A lighter column would only cut the patches smaller, and a coverage nearer to 0 or 1 decides too little. */
#define NEGLIGIBLE 0.02

/* As in pair.c, the cell is the centre of a thick patch, so that pricing cannot evade it by a small move. */
static RbpDecision on_cell(const RbpGrid *grid, RbpDecisions decisions, const GArray *solution) {
  g_autoptr(GArray) rects = rbp_decisions_fixed(decisions);
  g_autofree double *weights = g_new(double, rects->len + solution->len + 1);
  for (guint i = 0; i < rects->len; i++)
    weights[i] = 1;
  for (guint i = 0; i < solution->len; i++) {
    RbpColumn column = g_array_index(solution, RbpColumn, i);
    weights[rects->len] = column.weight;
    if (column.weight > NEGLIGIBLE)
      g_array_append_val(rects, column.rect);
  }
  g_autoptr(RbpLattice) lattice =
      rbp_lattice_new(rbp_grid_frame(grid), rbp_rects(rects), (int)rects->len, G_MAXINT);
  g_autofree double *sums = g_new(double, rbp_summed_area_size(lattice->width, lattice->height));
  RbpSummedArea coverage = {lattice->width, lattice->height, sums};
  rbp_lattice_cover(lattice, weights, &coverage);
  RbpDecision decision = {.kind = RBP_DECISION_NONE};
  double best = 0;
  for (int y = 0; y < lattice->height; y++)
    for (int x = 0; x < lattice->width; x++) {
      RbpRect patch = rbp_lattice_patch(lattice, x, y), pixels = rbp_grid_to_pixels(grid, patch);
      double covered = rbp_summed_area_row(&coverage, y)[x], fraction = MIN(covered, 1 - covered);
      double score = fraction * sqrt(MIN(rbp_rect_width(pixels), rbp_rect_height(pixels)));
      if (fraction > 5 * NEGLIGIBLE && score > best && !rbp_grid_required(grid, rbp_rect_centre(patch))) {
        best = score;
        decision = (RbpDecision){RBP_DECISION_COVER, .first = rbp_rect_centre(patch)};
      }
    }
  return decision;
}

static RbpDecision on_rectangle(const RbpGrid *grid, RbpDecisions decisions, const GArray *solution) {
  RbpDecision decision = rbp_branch_on_variable(grid, solution);
  if (decision.kind == RBP_DECISION_NONE)
    return decision;
  RbpRect grown = rbp_size_grown(grid, decision.first, RBP_LEFT),
          rect = rbp_decisions_allow(decisions, grown) ? grown : decision.first;
  return (RbpDecision){RBP_DECISION_TAKE, rect, rbp_grid_core(grid, rect)};
}

RbpDecision rbp_branch_with_overlap(const RbpGrid *grid, RbpDecisions decisions, const GArray *solution,
                                    gboolean prefers_cell) {
  RbpDecision decision =
      prefers_cell ? on_cell(grid, decisions, solution) : (RbpDecision){.kind = RBP_DECISION_NONE};
  return decision.kind != RBP_DECISION_NONE ? decision : on_rectangle(grid, decisions, solution);
}
