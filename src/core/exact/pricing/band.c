/* With P(x) the band's sum left of x, a rectangle is worth P(right) - P(left). Inside one piece, Kadane's
 * scan finds the best; across two, it is the highest P of the second less the lowest of the first. */
#include "exact/pricing/band.h"

typedef struct {
  double low, high;
  int low_at, high_at;
} Piece;

RbpBands rbp_bands_new(const RbpTable *table, RbpDecisions decisions) {
  int positions = table->width + 1;
  g_autofree guint8 *cut_before = g_malloc0(positions + 1);
  for (int i = 0; i < decisions.count; i++) {
    RbpDecision decision = decisions.items[i];
    if (decision.kind == RBP_DECISION_APART || decision.kind == RBP_DECISION_TOGETHER) {
      cut_before[decision.first.right] = cut_before[decision.second.right] = TRUE;
    } else {
      cut_before[decision.first.left] = cut_before[decision.first.left + 1] = TRUE;
      cut_before[decision.first.right] = cut_before[decision.first.right + 1] = TRUE;
    }
  }
  RbpBands bands = {table, decisions, 0, g_new(int, positions + 1)};
  for (int x = 0; x < positions; x++)
    if (x == 0 || cut_before[x])
      bands.starts[bands.count++] = x;
  bands.starts[bands.count] = positions;
  return bands;
}

void rbp_bands_clear(RbpBands *bands) {
  g_free(bands->starts);
}

/* Whether @decision may rule out some rectangle that has the top and bottom of @band. */
static gboolean restricts(const RbpDecision *decision, RbpRect band) {
  gboolean meets_first = rbp_rect_overlaps(band, decision->first);
  gboolean meets_second = rbp_rect_overlaps(band, decision->second);
  switch (decision->kind) {
  case RBP_DECISION_APART: /* only a rectangle that holds both cells is ruled out */
    return meets_first && meets_second;
  case RBP_DECISION_TOGETHER: /* a rectangle that holds either cell may lack the other */
    return meets_first || meets_second;
  case RBP_DECISION_FORBID: /* just the one rectangle */
    return decision->first.top == band.top && decision->first.bottom == band.bottom;
  case RBP_DECISION_FIX: /* whatever overlaps the fixed rectangle */
    return meets_first;
  default:
    return FALSE;
  }
}

gboolean rbp_bands_are_restricted(const RbpBands *bands, int top, int bottom) {
  for (int i = 0; i < bands->decisions.count; i++)
    if (restricts(&bands->decisions.items[i], (RbpRect){0, top, bands->table->width, bottom}))
      return TRUE;
  return FALSE;
}

static void consider(const RbpBands *bands, RbpOffer *best, RbpRect rect, double worth) {
  if (worth > best->worth && rbp_decisions_allow(bands->decisions, rect))
    *best = (RbpOffer){rect, worth};
}

double rbp_bands_worth(const RbpBands *bands, int top, int bottom, const RbpPiece *pieces, int lane) {
  RbpOffer best = {{0}, 0};
  for (int j = 0; j < bands->count; j++) {
    int start = bands->starts[j];
    consider(bands, &best, (RbpRect){start, top, start + 1, bottom}, pieces[j].best[lane]);
    for (int i = 0; i < j; i++)
      consider(bands, &best, (RbpRect){bands->starts[i], top, start, bottom},
               pieces[j].high[lane] - pieces[i].low[lane]);
  }
  return best.worth;
}

static Piece scan_piece(const RbpBands *bands, int index, int top, int bottom, RbpOffer *best) {
  const double *above = rbp_table_row(bands->table, top), *below = rbp_table_row(bands->table, bottom);
  int first = bands->starts[index], left = first, right = first;
  Piece piece = {below[first] - above[first], below[first] - above[first], first, first};
  double most = 0;
  for (int x = first + 1; x < bands->starts[index + 1]; x++) {
    double prefix = below[x] - above[x];
    if (prefix - piece.low > most) {
      most = prefix - piece.low;
      left = piece.low_at;
      right = x;
    }
    if (prefix <= piece.low) {
      piece.low = prefix;
      piece.low_at = x;
    }
    if (prefix > piece.high) {
      piece.high = prefix;
      piece.high_at = x;
    }
  }
  consider(bands, best, (RbpRect){left, top, right, bottom}, most);
  return piece;
}

RbpOffer rbp_bands_best(const RbpBands *bands, int top, int bottom) {
  Piece pieces[RBP_MAX_SIDE + 1];
  RbpOffer best = {{0}, 0};
  for (int j = 0; j < bands->count; j++) {
    pieces[j] = scan_piece(bands, j, top, bottom, &best);
    for (int i = 0; i < j; i++)
      consider(bands, &best, (RbpRect){pieces[i].low_at, top, pieces[j].high_at, bottom},
               pieces[j].high - pieces[i].low);
  }
  return best;
}
