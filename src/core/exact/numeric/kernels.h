/* The inner loops. kernels.c and capped-kernels.c are compiled once for each instruction set, and one copy is
 * chosen at run time. The copies do the same operations in the same order, so they agree to the last bit. The
 * exception is multiply, which fuses its products and sums where the processor can. */
#pragma once

#include <glib.h>

/* The doubles in the widest vector, and its size in bytes. */
#define RBP_LANES 8
#define RBP_ALIGNMENT 64

/* A panel is RBP_LANES rows of a summed-area table, interleaved, and a band is the cells between two rows.
 * These are the bands from each row of one panel to each of another, from position first to before end. If
 * the panels are the same, only the bands whose top is in an earlier lane count. */
typedef struct {
  const double *tops, *bottoms;
  int first, end;
} RbpBands;

/* The lowest running sum of each of those bands, top by top. */
typedef struct {
  double of_band[RBP_LANES * RBP_LANES];
} RbpLows;

/* Whether a panel's entry is no less than any of its neighbours. Strict toward the top and left, so that a
 * plateau counts once. */
static inline gboolean rbp_panel_is_peak(const double *worth, int width, int rows, int x, int lane) {
  double value = worth[x * RBP_LANES + lane];
  for (int other_x = MAX(x - 1, 0); other_x <= MIN(x + 1, width); other_x++)
    for (int other_lane = MAX(lane - 1, 0); other_lane < MIN(lane + 2, rows); other_lane++) {
      int at = other_x * RBP_LANES + other_lane;
      if (worth[at] > value || (worth[at] == value && at < x * RBP_LANES + lane))
        return FALSE;
    }
  return TRUE;
}

/* RBP_LANES bands, each down to one row of a panel, whose rectangles may be from least to most wide. */
typedef struct {
  const double *tops, *bottoms; /* laid out like panels */
  gboolean has_one_top;         /* all bands start at the first lane of tops, and not each at its own */
  double caps[RBP_LANES];       /* of each band's worths: G_MAXDOUBLE, or 0 if the band does not count */
  int least, most;
  int first_left, last_left, first_right, last_right; /* the positions that the edges may have */
  double *falling;                                    /* a panel to work in, with one more position */
} RbpSlidingWindows;

/* Consecutive cells of the barrier master; newton.c derives the formulas. */
typedef struct {
  double *slack, *price;
  double *base, *slope; /* the price's relative change is base + slope × the change in coverage */
  float *strength;      /* of the proximal term */
  float *wanted;        /* the relative change wanted of slack × price */
  float *change;        /* the relative change of price; that of slack is wanted - change */
  float *centre_price;  /* the centre of the proximal term */

  /* Only where prices have caps: see capped-kernels.c. */
  double *excess, *headroom;
  gsize second; /* wanted[second] on has the relative change wanted of excess × headroom */
} RbpCells;

/* One number for the primal variables and one for the dual. */
typedef struct {
  double primal, dual;
} RbpSteps;

typedef struct {
  /* Sets base, slope and wanted. Adds @height × D to @weights, and @height × the price after a step with
   * unchanged coverage to @prices. */
  void (*linearise)(const RbpCells *cells, int count, const double *coverage, double target,
                    double unit_proximal, double height, double *weights, double *prices);

  /* Sets change, and lowers @lowest to the most negative relative changes of slack and price. */
  void (*direct)(const RbpCells *cells, int count, const double *coverage_change, RbpSteps *lowest);

  /* Writes to @corrected the wanted changes that keep products near @target after the steps @longer, updates
   * base, and adds to @prices like linearise. */
  void (*correct)(const RbpCells *cells, int count, RbpSteps longer, double target, double height,
                  float *corrected, double *prices);

  void (*advance)(const RbpCells *cells, int count, RbpSteps steps);
} RbpCellKernels;

typedef struct {
  /* Kadane's scan, going on from @lows. Wherever a rectangle is worth more than @worth has for its bottom
   * right corner, that is raised and @tags gets @tag. Both are laid out like a panel. */
  void (*scan)(const RbpBands *scan, const RbpLows *lows, double tag, double *worth, double *tags);

  /* The same under limits on width. */
  void (*slide)(const RbpSlidingWindows *windows, double tag, double *worth, double *tags);

  /* Lowers @lows to the running sums that the scan passes. */
  void (*lower)(const RbpBands *scan, RbpLows *lows);

  /* For each of @width steps along a panel, the lowest and the highest rise among its rows. */
  void (*envelop)(const double *panel, int width, double *low, double *high);

  /* For cells whose prices have no caps, and for those of capped-kernels.c. */
  const RbpCellKernels *cells, *capped_cells;

  /* products[j][i] gets the product of row i of the panel @a with row j of @b. Both have @depth columns. */
  void (*multiply)(const double *a, const double *b, int depth, double products[RBP_LANES][RBP_LANES]);

  /* Subtracts from each of @rows the product of that row of @panel with @vector. */
  void (*apply)(const double *panel, int depth, const double *vector, double *rows);

  /* Adds to each of @sums that entry of @panel, times its row's entry of @rows. */
  void (*accumulate)(const double *panel, int depth, const double *rows, double (*sums)[RBP_LANES]);

  double (*dot)(const double *a, const double *b, int count);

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
