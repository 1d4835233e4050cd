/* The best rectangle that ends at each bottom right corner, for the bottoms of one group of rows. */
#pragma once

#include "exact/pricing/pricer.h"
#include "exact/pricing/size-limits.h"

/* Tops are screened in clusters of this many groups first, and then group by group. */
#define RBP_CLUSTER_GROUPS 8

/* What all the groups of one pricing share. */
typedef struct {
  const RbpSummedArea *table; /* of the worth */
  const RbpGroup *groups;
  const RbpEnvelope *clusters;
  RbpPricing pricing;     /* no cut of its decisions lies inside a group */
  const RbpRange *widths; /* for each height; NULL without limits on size */
  gboolean limits_aspect;
} RbpSweepPricing;

/* The working memory of one thread. */
typedef struct RbpCorners RbpCorners;

RbpCorners *rbp_corners_new(int width);
void rbp_corners_free(RbpCorners *corners);

/* Appends to @candidates the allowed rectangles, with their bottoms in group @index, that are worth more than
 * the threshold and no less than any that ends at a neighbouring corner. If the best of all ends in this
 * group, it is among them. */
void rbp_corners_collect(RbpCorners *corners, const RbpSweepPricing *sweep, int index, GArray *candidates);
