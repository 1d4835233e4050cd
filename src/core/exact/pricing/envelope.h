/* Upper bounds on whole groups of bands, so that the sweep can skip most of them.
 *
 * Take the tops of a few neighbouring rows, and likewise the bottoms. In each column, no band between them
 * holds more than the highest running sum at those bottoms less the lowest at those tops. Kadane's scan of
 * these envelopes bounds all the bands at once. */
#pragma once

#include "exact/tools/table.h"

/* The rows of a group. Wider groups are cheaper to scan, and their bounds looser. It divides RBP_SWEEP_LANES.
 */
#define RBP_ENVELOPE_ROWS 8

/* Row g of each table is the envelope of the g-th group of rows of a table of sums: counted from
 * row 0 for the tops, and from row 1 for the bottoms. */
typedef struct {
  RbpTable tops, bottoms;
} RbpEnvelopes;

/* The numbers that the envelopes of a table of this size take. */
gsize rbp_envelopes_size(int width, int height);

RbpEnvelopes rbp_envelopes_fill(const RbpTable *table, double *memory);
