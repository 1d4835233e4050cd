/* Limits on size as the sweep sees them. Each height has an interval of widths. With P(x) a band's sum left
 * of x, the best rectangle that ends at x is worth P(x) less the lowest P in a window: from x - the greatest
 * width to x - the least. */
#pragma once

#include "exact/pricing/row-groups.h"
#include "model/rules.h"

/* The widths of the rectangles of several heights. */
typedef struct {
  int least, most; /* of any of them; most < least if there is none */
  int wide_enough; /* no height that is allowed needs a greater width */
} RbpWidths;

/* @widths has those of each height. */
RbpWidths rbp_widths_of_heights(const RbpRange *widths, int lowest, int highest);

/* Like rbp_envelope_screen(), for rectangles of these widths. @sums has room for two numbers to each
 * position. */
int rbp_envelope_screen_windows(RbpEnvelope tops, RbpEnvelope bottoms, RbpStretch within, RbpWidths widths,
                                double threshold, double margin, gboolean are_all_allowed, double *sums,
                                RbpStretch *found);

/* Runs the kernel slide() on every band from one group to another whose height is allowed. @windows gives the
 * positions and the memory, and the rest of it is filled in. */
void rbp_slide_between(const RbpGroup *tops, const RbpGroup *bottoms, const RbpRange *widths,
                       gboolean limits_aspect, RbpSlidingWindows windows, double tag, double *worth,
                       double *tags);
