/* The rows of a summed-area table in groups of up to RBP_LANES, which the sweep scans side by side.
 *
 * A band is the cells between two rows of the table, its top and its bottom. Each group has an envelope,
 * which bounds all the bands between two groups at once. */
#pragma once

#include "exact/numeric/kernels.h"
#include "exact/numeric/summed-area.h"

/* For each column of cells, the lowest and the highest of its sums down to some rows. No band from one set of
 * rows to another holds more of a column than the second's high less the first's low. */
typedef struct {
  double *low, *high;
} RbpEnvelope;

typedef struct {
  int first, last; /* rows of the table */
  double *panel;   /* the rows interleaved, the last being repeated to make RBP_LANES */
  RbpEnvelope envelope;
} RbpGroup;

/* Positions for the left and right edges of rectangles: from first to last, both included. */
typedef struct {
  int first, last;
} RbpStretch;

/* The numbers that a group's panel and envelope take. */
gsize rbp_group_size(int width);

/* Fills @memory, of that many numbers. */
RbpGroup rbp_group_new(const RbpSummedArea *table, int first, int last, double *memory);

/* The envelope of @count groups together, in 2 × @width numbers of @memory. */
RbpEnvelope rbp_envelope_join(const RbpGroup *groups, int count, int width, double *memory);

/* Kadane's scan between two envelopes. Writes to @found the stretches of @within outside which no rectangle
 * need be looked for, and returns their count: at most one to each two positions.
 *
 * A rectangle is left out if it is worth at most @threshold. If @are_all_allowed, it is also left out if its
 * left part is worth less than nothing, since the rest of it is then better. Both tests allow for rounding
 * errors of @margin. */
int rbp_envelope_screen(RbpEnvelope tops, RbpEnvelope bottoms, RbpStretch within, double threshold,
                        double margin, gboolean are_all_allowed, RbpStretch *found);
