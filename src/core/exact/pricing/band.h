/* The best rectangle between one top and one bottom, under branching decisions. */
#pragma once

#include "exact/pricing/pricer.h"
#include "exact/tools/kernels.h"
#include "exact/tools/table.h"

/* The positions of left and right edges, cut into pieces so that, in any band, the rectangles from one piece
 * to another are all allowed or all not. */
typedef struct {
  const RbpTable *table;
  RbpDecisions decisions;
  int count;
  int *starts; /* count + 1 of them */
} RbpBands;

RbpBands rbp_bands_new(const RbpTable *table, RbpDecisions decisions);
void rbp_bands_clear(RbpBands *bands);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RbpBands, rbp_bands_clear)

/* FALSE only if the decisions allow every rectangle of the band. */
gboolean rbp_bands_are_restricted(const RbpBands *bands, int top, int bottom);

/* The worth of the band's best allowed rectangle, or 0, from one lane of the pieces' scans. */
double rbp_bands_worth(const RbpBands *bands, int top, int bottom, const RbpPiece *pieces, int lane);

/* The best allowed rectangle of the band; an empty one of worth 0 if none is worth more. */
RbpOffer rbp_bands_best(const RbpBands *bands, int top, int bottom);
