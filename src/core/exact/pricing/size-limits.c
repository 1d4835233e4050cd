#include "exact/pricing/size-limits.h"

RbpWidths rbp_widths_of_heights(const RbpRange *widths, int lowest, int highest) {
  RbpWidths all = {G_MAXINT, 0, 0};
  for (int height = MAX(lowest, 1); height <= highest; height++)
    if (widths[height].least <= widths[height].most)
      all = (RbpWidths){MIN(all.least, widths[height].least), MAX(all.most, widths[height].most),
                        MAX(all.wide_enough, widths[height].least)};
  return all;
}

/* A fall is a position whose running sum is below all before it, by the margin. A rectangle that starts
 * before a fall is worse than its part from there on, so only the last fall that leaves it wide enough
 * matters. */
typedef struct {
  int next, last;
  double lowest;
} Falls;

static int last_fall(Falls *falls, const double *sums, int limit, double margin) {
  for (; falls->next <= limit; falls->next++) {
    falls->last = sums[falls->next] < falls->lowest - margin ? falls->next : falls->last;
    falls->lowest = MIN(falls->lowest, sums[falls->next]);
  }
  return falls->last;
}

int rbp_envelope_screen_windows(RbpEnvelope tops, RbpEnvelope bottoms, RbpStretch within, RbpWidths widths,
                                double threshold, double margin, gboolean are_all_allowed, double *sums,
                                RbpStretch *found) {
  int last = within.last - widths.least, length = widths.most - widths.least + 1, count = 0;
  if (last < within.first)
    return 0;
  double *falling = sums + within.last + 1, sum = sums[within.first] = 0;
  for (int x = within.first; x < within.last; x++)
    sums[x + 1] = sum += bottoms.high[x] - tops.low[x];
  Falls falls = {within.first, within.first, 0};
  for (int block = within.first; block <= last; block += length) { /* as in the kernel slide() */
    double low = G_MAXDOUBLE;
    for (int left = block - 1; block > within.first && left > block - length; left--)
      falling[left] = low = MIN(low, sums[left]);
    low = falling[block] = G_MAXDOUBLE;
    for (int left = block, end = MIN(block + length, last + 1); left < end; left++) {
      int right = left + widths.least;
      low = MIN(low, sums[left]);
      double lowest = block > within.first ? MIN(low, falling[left - length + 1]) : low;
      if (G_LIKELY(sums[right] - lowest <= threshold - margin))
        continue;
      if (count > 0 && found[count - 1].last == right - 1) {
        found[count - 1].last = right;
        continue;
      }
      int first =
          are_all_allowed ? last_fall(&falls, sums, right - widths.wide_enough, margin) : within.first;
      first = MAX(first, right - widths.most);
      if (count == 0 || first > found[count - 1].last)
        found[count++].first = first;
      found[count - 1].last = right;
    }
  }
  return count;
}

/* Bands that go side by side must have the same widths. Without a limit on aspect, those are the bands from
 * one top. With one, they are the bands of one height. */
void rbp_slide_between(const RbpGroup *tops, const RbpGroup *bottoms, const RbpRange *widths,
                       gboolean limits_aspect, RbpSlidingWindows windows, double tag, double *worth,
                       double *tags) {
  windows.bottoms = bottoms->panel;
  windows.has_one_top = !limits_aspect;
  for (int shift = limits_aspect ? 1 - RBP_LANES : 0; shift <= tops->last - tops->first; shift++) {
    windows.tops = tops->panel + shift;
    windows.most = 0;
    for (int lane = 0; lane < RBP_LANES; lane++) {
      int top = tops->first + shift + (limits_aspect ? lane : 0), bottom = bottoms->first + lane;
      gboolean counts = tops->first <= top && top <= tops->last && top < bottom && bottom <= bottoms->last &&
                        widths[bottom - top].least <= widths[bottom - top].most;
      windows.caps[lane] = counts ? G_MAXDOUBLE : 0;
      windows.least = counts ? widths[bottom - top].least : windows.least;
      windows.most = counts ? widths[bottom - top].most : windows.most;
    }
    if (windows.most > 0)
      rbp_kernels()->slide(&windows, tag, worth, tags);
  }
}
