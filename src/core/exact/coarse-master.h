/* The master of a large grid. It keeps only some of the grid's edges, and generates columns on those, where a
 * round costs a fraction as much. Its prices are then spread over all the cells, so the bound comes from
 * pricing every rectangle as usual. The edges of the columns that this finds are added, until none is
 * missing.
 *
 * Under limits on size, and where rectangles may overlap or are counted, the master keeps every edge instead.
 * So those are slower on a large grid. */
#pragma once

#include "exact/master/master.h"
#include "run/job.h"

/* NULL after failing. The grid must not limit sizes. */
RbpMaster *rbp_coarse_master_new(RbpJob *job, const RbpGrid *grid);
