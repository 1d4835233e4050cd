/* Bringing a rectangle within the size limits. A grid with such limits has a cell for each pixel. */
#pragma once

#include "model/grid.h"

static inline gboolean rbp_size_is_fixed(const RbpGrid *grid) {
  const RbpRules *sizes = &grid->sizes;
  return sizes->max_width == MAX(sizes->min_width, 1) && sizes->max_height == MAX(sizes->min_height, 1);
}

/* The largest part of @rect that has an allowed size and keeps its edge at @side; or an empty one. */
RbpRect rbp_size_shrunk(const RbpGrid *grid, RbpRect rect, RbpSide side);

#define RBP_SIZE_CHOICES 8

/* A rectangle of an allowed size that is much like @rect, or an empty one. It keeps the edges that differ
 * from @before. @choice, a random number below RBP_SIZE_CHOICES, decides which of the others move. */
RbpRect rbp_size_fitted(const RbpGrid *grid, RbpRect rect, RbpRect before, int choice);
