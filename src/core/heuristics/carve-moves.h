/* The moves of carve. Each turns a valid blanket into another. */
#pragma once

#include "model/grid.h"

typedef struct {
  const RbpGrid *grid; /* not empty */
  GRand *random;
  int count;      /* K places, of which the empty ones are unused */
  RbpRect *rects; /* the caller's */
} RbpCarver;

/* Makes one random move. */
void rbp_carver_move(RbpCarver *carver);

/* Plants a rectangle on uncovered shape in each unused place, where such a cell is quickly found. */
void rbp_carver_fill(RbpCarver *carver);
