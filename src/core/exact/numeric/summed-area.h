/* Summed-area tables of real numbers: any rectangle's sum in four look-ups. */
#pragma once

#include "model/rect.h"

/* (height + 1) rows of (width + 1) sums, each of the cells above and left of a corner. */
typedef struct {
  int width, height;
  double *sums;
} RbpSummedArea;

static inline gsize rbp_summed_area_size(int width, int height) {
  return (gsize)(width + 1) * (height + 1);
}

static inline double *rbp_summed_area_row(const RbpSummedArea *table, int y) {
  return table->sums + (gsize)y * (table->width + 1);
}

static inline double rbp_summed_area_sum(const RbpSummedArea *table, RbpRect rect) {
  const double *top = rbp_summed_area_row(table, rect.top), *bottom = rbp_summed_area_row(table, rect.bottom);
  return (bottom[rect.right] - top[rect.right]) - (bottom[rect.left] - top[rect.left]);
}

/* Sums @cells, each first clamped to the range from @low to @high. */
static inline void rbp_summed_area_fill(RbpSummedArea *table, const double *cells, double low, double high) {
  for (int x = 0; x <= table->width; x++)
    table->sums[x] = 0;
  for (int y = 0; y < table->height; y++) {
    const double *above = rbp_summed_area_row(table, y), *row = cells + (gsize)y * table->width;
    double *below = rbp_summed_area_row(table, y + 1), in_row = 0;
    below[0] = 0;
    for (int x = 0; x < table->width; x++) {
      double value = row[x] < low ? low : row[x];
      in_row += value > high ? high : value;
      below[x + 1] = above[x + 1] + in_row;
    }
  }
}
