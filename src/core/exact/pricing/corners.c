/* With P(x) a band's sum left of x, a rectangle is worth P(right) - P(left). So the best that ends at x is
 * worth P(x) less the lowest P before it, and one pass from left to right finds it for every x. This is
 * Kadane's scan. A kernel runs it on all the bands between two groups of rows at once. */
#include "exact/pricing/corners.h"

#include "exact/pricing/decision-cuts.h"

#include <float.h>

/* Screening allows for rounding errors of this size, or this many times the worst if that is more. */
#define MIN_MARGIN 0.02
#define ROUNDOFF_MARGIN 4

struct RbpCorners {
  const RbpKernels *kernels;
  double *worth;      /* of the best rectangle at each corner, laid out like a panel */
  double *top_groups; /* the index of the group that holds its top */
  RbpStretch *coarse, *fine;
  double *falling; /* a panel to work in */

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
  corners->falling = g_aligned_alloc(width + 2, RBP_LANES * sizeof(double), RBP_ALIGNMENT);
  corners->coarse = g_new(RbpStretch, width + 1);
  corners->fine = g_new(RbpStretch, width + 1);
  return corners;
}

void rbp_corners_free(RbpCorners *corners) {
  g_aligned_free(corners->worth);
  g_aligned_free(corners->top_groups);
  g_aligned_free(corners->falling);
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
  corners->cuts = g_renew(int, corners->cuts, RBP_MAX_CUTS *decisions + 2);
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

/* The cuts of the decisions divide a block's stretch into pieces. */
typedef struct {
  RbpRect area;
  RbpDecisions decisions;
  const int *starts; /* and after them, the end of the last */
  int count;
} Pieces;

static Pieces divide(RbpCorners *corners, RbpDecisions all, Block block) {
  RbpRect area = {block.stretch.first, block.tops->first, block.stretch.last, block.bottoms->last};
  RbpDecisions decisions = rbp_decisions_within(all, area, corners->decisions);
  int *starts = corners->cuts, cuts = rbp_decisions_cut(decisions, FALSE, starts + 1), count = 1;
  starts[0] = area.left;
  for (int i = 1; i <= cuts; i++)
    if (starts[i] > area.left && starts[i] <= area.right)
      starts[count++] = starts[i];
  starts[count] = area.right + 1;
  return (Pieces){area, decisions, starts, count};
}

/* Whether a left edge in one piece may go with a right edge in another. Only a fixed rectangle rules out a
 * pair within one piece, and then it rules out every right edge there. Forbidden parts may too, so the sweep
 * treats those as it does limits on size. */
static gboolean may_pair(const Pieces *pieces, int left, int right) {
  const int *starts = pieces->starts;
  return (left == right && starts[right + 1] == starts[right] + 1) ||
         rbp_decisions_allow(
             pieces->decisions,
             (RbpRect){starts[left], pieces->area.top, starts[right] + (left == right), pieces->area.bottom});
}

/* Each piece of right edges is scanned with the lows of just those earlier pieces that it may be paired
 * with. */
static void scan_block(RbpCorners *corners, const Pieces *pieces, Block block) {
  for (int j = 0; j < pieces->count; j++) {
    RbpBands scan = {block.tops->panel, block.bottoms->panel, pieces->starts[j], pieces->starts[j + 1]};
    RbpLows lows;
    reset_lows(&lows);
    for (int i = 0; i < j; i++)
      if (may_pair(pieces, i, j))
        join_lows(&lows, &corners->piece_lows[i]);
    if (may_pair(pieces, j, j))
      corners->kernels->scan(&scan, &lows, block.top_group, corners->worth, corners->top_groups);
    if (j + 1 < pieces->count) {
      reset_lows(&corners->piece_lows[j]);
      corners->kernels->lower(&scan, &corners->piece_lows[j]);
    }
  }
}

/* The same under limits on size, once for each run of pieces that it may be paired with. */
static void slide_block(RbpCorners *corners, const RbpSweepPricing *sweep, const Pieces *pieces,
                        Block block) {
  const int *starts = pieces->starts;
  for (int j = 0; j < pieces->count; j++)
    for (int first = 0, end = 0; first <= j; first = ++end) {
      while (end <= j && may_pair(pieces, end, j))
        end++;
      RbpSlidingWindows windows = {.first_left = starts[first],
                                   .last_left = starts[end] - 1,
                                   .first_right = starts[j],
                                   .last_right = starts[j + 1] - 1,
                                   .falling = corners->falling};
      if (end > first)
        rbp_slide_between(block.tops, block.bottoms, sweep->widths, sweep->limits_aspect, windows,
                          block.top_group, corners->worth, corners->top_groups);
    }
}

/* The tops are the rows from @first_top to @last_top. */
static int screen(RbpCorners *corners, const RbpSweepPricing *sweep, RbpEnvelope tops, int first_top,
                  int last_top, const RbpGroup *bottoms, RbpStretch within, RbpStretch *found) {
  const RbpPricing *pricing = &sweep->pricing;
  RbpRect area = {within.first, first_top, within.last, bottoms->last};
  gboolean are_all_allowed = rbp_decisions_within(pricing->decisions, area, corners->decisions).count == 0;
  double margin = MAX(MIN_MARGIN, ROUNDOFF_MARGIN * pricing->roundoff);
  if (!sweep->widths)
    return rbp_envelope_screen(tops, bottoms->envelope, within, pricing->threshold, margin, are_all_allowed,
                               found);
  RbpWidths widths =
      rbp_widths_of_heights(sweep->widths, bottoms->first - last_top, bottoms->last - first_top);
  if (widths.most < widths.least ||
      (!are_all_allowed &&
       !rbp_envelope_screen(tops, bottoms->envelope, within, pricing->threshold, margin, FALSE, &within)))
    return 0;
  return rbp_envelope_screen_windows(tops, bottoms->envelope, within, widths, pricing->threshold, margin,
                                     are_all_allowed, corners->falling, found);
}

static void scan_cluster(RbpCorners *corners, const RbpSweepPricing *sweep, int first, int index) {
  const RbpGroup *bottoms = &sweep->groups[index];
  int last = MIN(first + RBP_CLUSTER_GROUPS - 1, index);
  int coarse =
      screen(corners, sweep, sweep->clusters[first / RBP_CLUSTER_GROUPS], sweep->groups[first].first,
             sweep->groups[last].last, bottoms, (RbpStretch){0, sweep->table->width}, corners->coarse);
  for (int top = first; top <= last; top++) {
    const RbpGroup *tops = &sweep->groups[top];
    for (int i = 0; i < coarse && tops->first < bottoms->last; i++) {
      int fine = screen(corners, sweep, tops->envelope, tops->first, tops->last, bottoms, corners->coarse[i],
                        corners->fine);
      for (int j = 0; j < fine; j++) {
        Block block = {top, tops, bottoms, corners->fine[j]};
        Pieces pieces = divide(corners, sweep->pricing.decisions, block);
        if (sweep->widths)
          slide_block(corners, sweep, &pieces, block);
        else
          scan_block(corners, &pieces, block);
      }
    }
  }
}

static gboolean is_allowed(const RbpSweepPricing *sweep, RbpRect rect) {
  if (rbp_rect_is_empty(rect))
    return FALSE;
  RbpRange widths = sweep->widths ? sweep->widths[rbp_rect_height(rect)] : (RbpRange){1, G_MAXINT};
  return widths.least <= rbp_rect_width(rect) && rbp_rect_width(rect) <= widths.most &&
         rbp_decisions_allow(sweep->pricing.decisions, rect);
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
      if (sum > best.worth && is_allowed(sweep, rect))
        best = (RbpOffer){rect, sum};
    }
  }
  return best;
}

/* A peak in a group's first or last row may be no peak at all, since it was not compared with the next
 * group. */
static gboolean improves_by_moving(const RbpSweepPricing *sweep, RbpOffer candidate, int rows) {
  RbpRect moved = rbp_rect_grown(candidate.rect, RBP_BOTTOM, rows);
  return moved.bottom <= sweep->table->height && rbp_summed_area_sum(sweep->table, moved) > candidate.worth &&
         is_allowed(sweep, moved);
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
