/* The inner loops. kernels.c is compiled once for each instruction set, and one copy is chosen at run time.
 * The copies do the same operations in the same order, so they agree to the last bit. */
#pragma once

#include <glib.h>

/* Bands of rows that one call of sweep scans side by side. */
#define RBP_SWEEP_LANES 32

/* For each band: the lowest and highest running sums in a piece, and its best rectangle's sum, or 0. */
typedef struct {
  double low[RBP_SWEEP_LANES], high[RBP_SWEEP_LANES], best[RBP_SWEEP_LANES];
} RbpPiece;

/* Consecutive cells of the barrier master; newton.c derives the formulas. */
typedef struct {
  double *slack, *price;
  double *base, *slope; /* the price's relative change is base + slope × the change in coverage */
  float *anchor;
  float *wanted; /* the relative change wanted of slack × price */
  float *change; /* the relative change of price; that of slack is wanted - change */
} RbpCells;

/* One number for the primal variables and one for the dual. */
typedef struct {
  double primal, dual;
} RbpSteps;

typedef struct {
  const char *name;

  /* Kadane's scan of RBP_SWEEP_LANES bands with one top. @top is that row of a summed-area table, and
   * @bottoms has the bands' bottom rows interleaved; both have @length entries, the first being 0.
   * best[lane] gets the largest sum of a rectangle in the band, or 0. */
  void (*sweep)(const double *top, const double *bottoms, int length, double *best);

  /* The same scan over just the positions from @first to before @end. */
  void (*sweep_piece)(const double *top, const double *bottoms, int first, int end, RbpPiece *piece);

  /* Sets base, slope and wanted. Adds @height × D to @weights, and @height × the price after a step with
   * unchanged coverage to @prices. */
  void (*linearise)(const RbpCells *cells, int count, const double *coverage, double target, double unit_pull,
                    double height, double *weights, double *prices);

  /* Sets change, and lowers @lowest to the most negative relative changes of slack and price. */
  void (*direct)(const RbpCells *cells, int count, const double *coverage_change, RbpSteps *lowest);

  /* Writes to @corrected the wanted changes that keep products near @target after the steps @bold, updates
   * base, and adds to @prices like linearise. */
  void (*correct)(const RbpCells *cells, int count, RbpSteps bold, double target, double height,
                  float *corrected, double *prices);

  void (*advance)(const RbpCells *cells, int count, RbpSteps steps);

  /* Adds @amount to each value. */
  void (*raise)(double *values, int count, double amount);

  /* The largest of the values and @least. */
  double (*highest)(const double *values, int count, double least);
} RbpKernels;

/* Gondzio's corrector: what to add to a product to bring it within a factor of 10 of its target. */
static inline double rbp_centrality_correction(double product, double target) {
  double low = 0.1 * target, high = 10 * target;
  double clamped = product < low ? low : product;
  double correction = (clamped > high ? high : clamped) - product;
  return correction < -high ? -high : correction;
}

/* The copies that this processor can run, from the portable one to the fastest; NULL past the last. */
const RbpKernels *rbp_kernels_nth(int index);

/* The fastest copy. */
const RbpKernels *rbp_kernels(void);
