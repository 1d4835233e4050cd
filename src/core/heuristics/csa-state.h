/* The state of constrained simulated annealing and its five moves. Rectangles may overlap and exceed K. */
#pragma once

#include "model/grid.h"

typedef struct {
  const RbpGrid *grid;
  int k;
  GArray *rects;
  double count_multiplier, overlap_multiplier;
  gint64 gain;
  gint64 overlap; /* summed over all pairs of rectangles */
} RbpCsaState;

/* Takes out one rectangle, if @removed is not -1, and puts in up to two. */
typedef struct {
  int removed;
  int count;
  RbpRect added[2];
} RbpCsaMove;

/* Growing is a positive @amount and shrinking a negative one. A rectangle that vanishes is deleted. */
RbpCsaMove rbp_csa_resize(const RbpCsaState *state, int index, RbpSide side, int amount);

/* Cuts @length pixels off that side, which must leave some. */
RbpCsaMove rbp_csa_split(const RbpCsaState *state, int index, RbpSide side, int length);
RbpCsaMove rbp_csa_delete(int index);
RbpCsaMove rbp_csa_create(RbpRect rect);

/* The rectangles beyond K. */
int rbp_csa_excess(const RbpCsaState *state);

/* The change in the Lagrangean: error + count multiplier × excess + overlap multiplier × overlap. */
double rbp_csa_cost(const RbpCsaState *state, const RbpCsaMove *move);

void rbp_csa_apply(RbpCsaState *state, const RbpCsaMove *move);
