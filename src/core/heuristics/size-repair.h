/* Bringing a rectangle within the size limits. A grid with such limits merges no cells. */
#pragma once

#include "model/grid.h"

static inline gboolean rbp_size_is_fixed(const RbpGrid *grid) {
  const RbpRules *sizes = &grid->sizes;
  if (sizes->listed.count > 0)
    return sizes->listed.count == 1;
  return sizes->max_width == MAX(sizes->min_width, 1) && sizes->max_height == MAX(sizes->min_height, 1);
}

/* The largest part of @rect that has an allowed size and keeps its edge at @side; or an empty one. */
RbpRect rbp_size_shrunk(const RbpGrid *grid, RbpRect rect, RbpSide side);

#define RBP_SIZE_CHOICES 8

/* A rectangle of an allowed size that is much like @rect, or an empty one. It keeps the edges that differ
 * from @before. @choice, a random number, decides which of the others move, and divided by RBP_SIZE_CHOICES
 * picks a listed size. */
RbpRect rbp_size_fitted(const RbpGrid *grid, RbpRect rect, RbpRect before, int choice);

/* An allowed rectangle that holds @rect: a small one, and near its centre. Empty if none is quickly found. */
RbpRect rbp_size_around(const RbpGrid *grid, RbpRect rect);

/* The allowed @rect, grown at each side in turn from @first, as far as it stays allowed and gains no
 * overflow. The grid must let rectangles overlap. */
RbpRect rbp_size_grown(const RbpGrid *grid, RbpRect rect, RbpSide first);
