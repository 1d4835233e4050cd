/* What comes before the search: a first blanket, and a state for the root's master to start from.
 *
 * The root's first columns are the rectangles of a short carve, and a large grid gets the whole of carve.
 * A sweep or a live solve starts from the run before, and any other node from its parent. */
#pragma once

#include "run/job.h"

/* A master starts with this many of an earlier one's heaviest columns for each rectangle. More would slow it
 * down by more than they save in rounds. */
#define RBP_KEPT_PER_RECTANGLE 12

/* A grid with more cells than this is large: its master works on a coarser one. */
#define RBP_LARGE_GRID_CELLS 1000000

/* Offers the exact tiling if K allows it. Otherwise a short run of carve improves the earlier run's blanket,
 * or makes one. */
void rbp_start_blanket(RbpJob *job, const RbpGrid *grid);

/* A warm start from the earlier run, unless @grid is large, or else from the best blanket. */
RbpWarmStart *rbp_start_master(RbpJob *job, const RbpGrid *grid);
