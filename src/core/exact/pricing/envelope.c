#include "exact/pricing/envelope.h"

#include "model/mask.h"

#include <math.h>

static int groups_of(int height) {
  return (height + RBP_ENVELOPE_ROWS - 1) / RBP_ENVELOPE_ROWS;
}

gsize rbp_envelopes_size(int width, int height) {
  return 2 * rbp_table_size(width, groups_of(height));
}

/* The highest of each column, or the lowest if @sign is -1. */
static void envelop(const RbpTable *table, int first, int last, double sign, double *envelope) {
  double most[RBP_MAX_SIDE];
  for (int x = 0; x < table->width; x++)
    most[x] = -INFINITY;
  for (int y = first; y <= last; y++) {
    const double *row = rbp_table_row(table, y);
    for (int x = 0; x < table->width; x++) {
      double value = sign * (row[x + 1] - row[x]);
      most[x] = value > most[x] ? value : most[x];
    }
  }
  double sum = envelope[0] = 0;
  for (int x = 0; x < table->width; x++) {
    sum += most[x];
    envelope[x + 1] = sign * sum;
  }
}

RbpEnvelopes rbp_envelopes_fill(const RbpTable *table, double *memory) {
  int groups = groups_of(table->height);
  RbpEnvelopes envelopes = {{table->width, groups - 1, memory},
                            {table->width, groups - 1, memory + rbp_table_size(table->width, groups)}};
  for (int group = 0; group < groups; group++) {
    int first = group * RBP_ENVELOPE_ROWS, last = MIN(first + RBP_ENVELOPE_ROWS, table->height) - 1;
    envelop(table, first, last, -1, rbp_table_row(&envelopes.tops, group));
    envelop(table, first + 1, last + 1, 1, rbp_table_row(&envelopes.bottoms, group));
  }
  return envelopes;
}
