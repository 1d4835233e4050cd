/* What comes before the search: a first blanket, and a state for the root's master to start from. */
#pragma once

#include "run/job.h"

/* A grid with more cells than this starts from a coarser one. */
#define RBP_MOST_CELLS_UNAIDED 100000

/* A grid with more cells than this gets the whole of carve first: that costs no more than two or three of its
 * rounds, and its run is often cut short. */
#define RBP_MOST_CELLS_UNCARVED 1000000

/* Offers the exact tiling if K allows it; otherwise the earlier run's blanket, improved by a little carve.
 * On a very large grid, the whole of carve follows. */
void rbp_start_blanket(RbpJob *job, const RbpGrid *grid);

/* From the earlier run, or from coarser grids if @grid is large; or else the best blanket's rectangles. */
RbpWarmStart *rbp_start_master(RbpJob *job, const RbpGrid *grid);
