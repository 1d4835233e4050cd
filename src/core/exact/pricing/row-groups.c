#include "exact/pricing/row-groups.h"

#include <math.h>

gsize rbp_group_size(int width) {
  return (gsize)(RBP_LANES + 2) * (width / RBP_LANES + 1) * RBP_LANES;
}

RbpGroup rbp_group_new(const RbpSummedArea *table, int first, int last, double *memory) {
  int width = table->width;
  double *restrict panel = memory, *low = panel + (gsize)RBP_LANES * (width + 1), *high = low + width;
  const double *rows[RBP_LANES];
  for (int lane = 0; lane < RBP_LANES; lane++)
    rows[lane] = rbp_summed_area_row(table, MIN(first + lane, last));
  for (int x = 0; x <= width; x++)
    for (int lane = 0; lane < RBP_LANES; lane++)
      panel[x * RBP_LANES + lane] = rows[lane][x];
  rbp_kernels()->envelop(panel, width, low, high);
  return (RbpGroup){first, last, panel, {low, high}};
}

RbpEnvelope rbp_envelope_join(const RbpGroup *groups, int count, int width, double *memory) {
  double *restrict low = memory, *restrict high = memory + width;
  for (int x = 0; x < width; x++) {
    low[x] = INFINITY;
    high[x] = -INFINITY;
  }
  for (int i = 0; i < count; i++)
    for (int x = 0; x < width; x++) {
      low[x] = MIN(low[x], groups[i].envelope.low[x]);
      high[x] = MAX(high[x], groups[i].envelope.high[x]);
    }
  return (RbpEnvelope){low, high};
}

static int split_where_negative(const double *low, const double *high, RbpStretch within, double threshold,
                                double margin, RbpStretch *found) {
  int count = 0;
  for (int x = within.first; x < within.last;) {
    while (x < within.last && high[x] - low[x] < -margin)
      x++;
    RbpStretch stretch = {x, x};
    for (double sum = 0; x < within.last && sum >= -margin; x++) {
      sum = MAX(sum, 0) + (high[x] - low[x]);
      stretch.last = sum > threshold - margin ? x + 1 : stretch.last;
    }
    if (stretch.last > stretch.first)
      found[count++] = stretch;
  }
  return count;
}

static int trim_both_ends(const double *low, const double *high, RbpStretch within, double threshold,
                          double margin, RbpStretch *found) {
  *found = (RbpStretch){within.last, within.first};
  double forward = 0, backward = 0;
  for (int x = within.first, mirror = within.last - 1; x < within.last; x++, mirror--) {
    forward = MAX(forward, 0) + (high[x] - low[x]);
    backward = MAX(backward, 0) + (high[mirror] - low[mirror]);
    found->last = forward > threshold - margin ? x + 1 : found->last;
    found->first = backward > threshold - margin ? mirror : found->first;
  }
  return found->last > found->first;
}

int rbp_envelope_screen(RbpEnvelope tops, RbpEnvelope bottoms, RbpStretch within, double threshold,
                        double margin, gboolean are_all_allowed, RbpStretch *found) {
  return (are_all_allowed ? split_where_negative : trim_both_ends)(tops.low, bottoms.high, within, threshold,
                                                                   margin, found);
}
