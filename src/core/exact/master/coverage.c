#include "exact/master/coverage.h"

RbpCoverage rbp_coverage_of(const RbpGrid *grid, const RbpLattice *lattice, const double *weights,
                            const GArray *fixed, RbpSummedArea *table) {
  RbpRect frame = rbp_grid_frame(grid);
  RbpCoverage coverage = {(double)rbp_grid_bare(grid, frame), rbp_grid_required(grid, frame)};
  g_autoptr(GArray) near = rbp_rects_new();
  rbp_lattice_cover(lattice, weights, table);
  for (int y = 0; y < lattice->height; y++) {
    g_array_set_size(near, 0);
    for (guint i = 0; i < fixed->len; i++)
      if (rbp_rect_overlaps(rbp_rects(fixed)[i],
                            (RbpRect){0, lattice->ys[y], grid->width, lattice->ys[y + 1]}))
        g_array_append_val(near, rbp_rects(fixed)[i]);
    for (int x = 0; x < lattice->width; x++) {
      double missing = 1 - rbp_summed_area_row(table, y)[x];
      RbpRect patch = rbp_lattice_patch(lattice, x, y);
      if (missing <= 0 || rbp_grid_bare(grid, patch) == 0)
        continue;
      coverage.gain -= missing * (double)rbp_grid_bare_outside(grid, patch, rbp_rects(near), (int)near->len);
      if (grid->required)
        coverage.required -=
            missing * rbp_grid_required_outside(grid, patch, rbp_rects(near), (int)near->len);
    }
  }
  return coverage;
}
