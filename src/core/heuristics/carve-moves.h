/* The moves of carve. Each turns the rectangles of a blanket into others, of which there may be more or
 * fewer. */
#pragma once

#include "heuristics/layout.h"

typedef struct {
  RbpLayout *layout; /* on a grid that is not empty */
  GRand *random;
  const GArray *hints; /* RbpRect: rectangles that are worth a try; may be NULL */
} RbpCarver;

/* The most rectangles that a layout may start with. */
#define RBP_CARVE_MAX_RECTS 2500

/* The slots that a layout needs for @k rectangles, and the few more that annealing passes through. */
#define RBP_CARVE_SLOTS(k) ((k) + 6)

/* Makes one random move. The layout must have no changes that are yet to be kept. Returns how many moves it
 * counts as: 1, or the number of rectangles that it pushed. */
int rbp_carver_move(RbpCarver *carver);

/* Inserts rectangles on uncovered shape until there are @count, as far as such cells are quickly found. */
void rbp_carver_fill(RbpCarver *carver, int count);
