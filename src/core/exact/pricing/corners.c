/* With P(x) a band's sum left of x, a rectangle is worth P(right) - P(left). So the best that ends at x is
 * worth P(x) less the lowest P before it, and one pass from left to right finds it for every x. This is
 * Kadane's scan. A kernel runs it on all the bands between two groups of rows at once. */
#include "exact/pricing/corners.h"

#include "exact/pricing/decision-cuts.h"

#include <float.h>

struct RbpCorners {
  const RbpKernels *kernels;
  double *worth;      /* of the best rectangle at each corner, laid out like a panel */
  double *top_groups; /* the index of the group that holds its top */
  RbpStretch *coarse, *fine;

  /* For up to this many decisions. */
  int room;
  RbpDecision *decisions;
  int *cuts;
  RbpLows *piece_lows;
};

/* The rectangles with a top in one group, a bottom in another, and left and right edges in one stretch. */
typedef struct {
  int top_group;
  const RbpGroup *tops, *bottoms;
  RbpStretch stretch;
} Block;

RbpCorners *rbp_corners_new(int width) {
  RbpCorners *corners = g_new0(RbpCorners, 1);
  corners->kernels = rbp_kernels();
  corners->worth = g_aligned_alloc(width + 1, RBP_LANES * sizeof(double), RBP_ALIGNMENT);
  corners->top_groups = g_aligned_alloc0(width + 1, RBP_LANES * sizeof(double), RBP_ALIGNMENT);
  corners->coarse = g_new(RbpStretch, width + 1);
  corners->fine = g_new(RbpStretch, width + 1);
  return corners;
}

void rbp_corners_free(RbpCorners *corners) {
  g_aligned_free(corners->worth);
  g_aligned_free(corners->top_groups);
  g_free(corners->coarse);
  g_free(corners->fine);
  g_free(corners->decisions);
  g_free(corners->cuts);
  g_free(corners->piece_lows);
  g_free(corners);
}

static void make_room(RbpCorners *corners, int decisions) {
  if (corners->cuts && decisions <= corners->room)
    return;
  corners->room = decisions;
  corners->decisions = g_renew(RbpDecision, corners->decisions, decisions);
  corners->cuts = g_renew(int, corners->cuts, RBP_MAX_CUTS *decisions + 1);
  corners->piece_lows = g_renew(RbpLows, corners->piece_lows, RBP_MAX_CUTS * decisions + 1);
}

static void reset_lows(RbpLows *lows) {
  for (int i = 0; i < RBP_LANES * RBP_LANES; i++)
    lows->of_band[i] = DBL_MAX / 2;
}

static void join_lows(RbpLows *restrict lows, const RbpLows *restrict others) {
  for (int i = 0; i < RBP_LANES * RBP_LANES; i++)
    lows->of_band[i] = MIN(lows->of_band[i], others->of_band[i]);
}

/* The cuts divide the stretch into pieces. Each piece of right edges is scanned with the lows of just those
 * earlier pieces that it may be paired with. Only a fixed rectangle rules out a pair within one piece, and
 * then it rules out every right edge there. */
static void scan_block(RbpCorners *corners, RbpDecisions all, Block block) {
  RbpRect area = {block.stretch.first, block.tops->first, block.stretch.last, block.bottoms->last};
  RbpDecisions decisions = rbp_decisions_within(all, area, corners->decisions);
  int *starts = corners->cuts, cuts = rbp_decisions_cut(decisions, FALSE, starts + 1), pieces = 1;
  starts[0] = area.left;
  for (int i = 1; i <= cuts; i++)
    if (starts[i] > area.left && starts[i] <= area.right)
      starts[pieces++] = starts[i];

  for (int j = 0; j < pieces; j++) {
    RbpBands scan = {block.tops->panel, block.bottoms->panel, starts[j],
                     j + 1 < pieces ? starts[j + 1] : area.right + 1};
    RbpLows lows;
    reset_lows(&lows);
    for (int i = 0; i < j; i++)
      if (rbp_decisions_allow(decisions, (RbpRect){starts[i], area.top, scan.first, area.bottom}))
        join_lows(&lows, &corners->piece_lows[i]);
    if (scan.end == scan.first + 1 ||
        rbp_decisions_allow(decisions, (RbpRect){scan.first, area.top, scan.first + 1, area.bottom}))
      corners->kernels->scan(&scan, &lows, block.top_group, corners->worth, corners->top_groups);
    if (j + 1 < pieces) {
      reset_lows(&corners->piece_lows[j]);
      corners->kernels->lower(&scan, &corners->piece_lows[j]);
    }
  }
}

static int screen(RbpCorners *corners, const RbpSweepPricing *sweep, RbpEnvelope tops, int first_top,
                  const RbpGroup *bottoms, RbpStretch within, RbpStretch *found) {
  RbpRect area = {within.first, first_top, within.last, bottoms->last};
  gboolean are_all_allowed =
      rbp_decisions_within(sweep->pricing.decisions, area, corners->decisions).count == 0;
  return rbp_envelope_screen(tops, bottoms->envelope, within, sweep->pricing.threshold,
                             sweep->pricing.roundoff, are_all_allowed, found);
}

static void scan_cluster(RbpCorners *corners, const RbpSweepPricing *sweep, int first, int index) {
  const RbpGroup *bottoms = &sweep->groups[index];
  int coarse = screen(corners, sweep, sweep->clusters[first / RBP_CLUSTER_GROUPS], sweep->groups[first].first,
                      bottoms, (RbpStretch){0, sweep->table->width}, corners->coarse);
  for (int top = first; top < first + RBP_CLUSTER_GROUPS && top <= index; top++) {
    const RbpGroup *tops = &sweep->groups[top];
    for (int i = 0; i < coarse && tops->first < bottoms->last; i++) {
      int fine =
          screen(corners, sweep, tops->envelope, tops->first, bottoms, corners->coarse[i], corners->fine);
      for (int j = 0; j < fine; j++)
        scan_block(corners, sweep->pricing.decisions, (Block){top, tops, bottoms, corners->fine[j]});
    }
  }
}

/* The scan keeps only a rectangle's worth and the group of its top. This looks for the rectangle again. */
static RbpOffer recover(const RbpSweepPricing *sweep, const RbpGroup *tops, int right, int bottom,
                        double worth) {
  RbpOffer best = {{0}, 0};
  const double *below = rbp_summed_area_row(sweep->table, bottom);
  double ends[RBP_LANES];
  for (int lane = 0; lane < RBP_LANES; lane++)
    ends[lane] = below[right] - tops->panel[right * RBP_LANES + lane];
  for (int left = right - 1; left >= 0 && best.worth < worth; left--) {
    const double *above = tops->panel + (gsize)left * RBP_LANES;
    for (int lane = 0; lane < RBP_LANES; lane++) {
      double sum = ends[lane] - (below[left] - above[lane]);
      if (sum < worth)
        continue;
      RbpRect rect = {left, MIN(tops->first + lane, tops->last), right, bottom};
      if (sum > best.worth && rect.top < bottom && rbp_decisions_allow(sweep->pricing.decisions, rect))
        best = (RbpOffer){rect, sum};
    }
  }
  return best;
}

/* A peak in a group's first or last row may be no peak at all, since it was not compared with the next
 * group. */
static gboolean improves_by_moving(const RbpSweepPricing *sweep, RbpOffer candidate, int rows) {
  RbpRect moved = rbp_rect_grown(candidate.rect, RBP_BOTTOM, rows);
  return !rbp_rect_is_empty(moved) && moved.bottom <= sweep->table->height &&
         rbp_summed_area_sum(sweep->table, moved) > candidate.worth &&
         rbp_decisions_allow(sweep->pricing.decisions, moved);
}

void rbp_corners_collect(RbpCorners *corners, const RbpSweepPricing *sweep, int index, GArray *candidates) {
  const RbpGroup *bottoms = &sweep->groups[index];
  int width = sweep->table->width, rows = bottoms->last - bottoms->first + 1;
  make_room(corners, sweep->pricing.decisions.count);
  for (int i = 0; i < (width + 1) * RBP_LANES; i++)
    corners->worth[i] = sweep->pricing.threshold;
  for (int first = 0; first <= index; first += RBP_CLUSTER_GROUPS)
    scan_cluster(corners, sweep, first, index);

  for (int x = 1; x <= width; x++)
    for (int lane = 0; lane < rows; lane++) {
      int at = x * RBP_LANES + lane;
      if (corners->worth[at] <= sweep->pricing.threshold ||
          !rbp_panel_is_peak(corners->worth, width, rows, x, lane))
        continue;
      RbpOffer candidate = recover(sweep, &sweep->groups[(int)corners->top_groups[at]], x,
                                   bottoms->first + lane, corners->worth[at]);
      g_assert(candidate.worth == corners->worth[at]);
      if (!improves_by_moving(sweep, candidate, -1) && !improves_by_moving(sweep, candidate, 1))
        g_array_append_val(candidates, candidate);
    }
}
