/* A sample of the required cells, each with a weight, and the numbered rectangles that cover them. */
#pragma once

#include "model/rect.h"

typedef struct {
  gint16 x, y;
  int weight;
  int covers; /* the number of rectangles on it */
  int owners; /* the sum of their numbers, which names the rectangle if there is just one */
  int place;  /* in the list of bare points, while it is one */
} RbpWeightedPoint;

typedef struct {
  GArray *points; /* RbpWeightedPoint */
  GArray *bare;   /* int: the points that no rectangle covers */
  gint64 *losses; /* for each rectangle, the weight of the points that it alone covers */

  /* private */
  GArray **buckets; /* int: the points in each square of the frame, or NULL */
  int shift, columns, rows;
} RbpWeightedPoints;

/* The rectangles are numbered from 0 to below @most. */
RbpWeightedPoints *rbp_weighted_points_new(RbpRect frame, int most);
void rbp_weighted_points_free(RbpWeightedPoints *self);

static inline RbpWeightedPoint *rbp_weighted_points_bare(const RbpWeightedPoints *self, guint index) {
  return &g_array_index(self->points, RbpWeightedPoint, g_array_index(self->bare, int, index));
}

/* For a cell that no rectangle covers. Its weight starts at 1. */
void rbp_weighted_points_add(RbpWeightedPoints *self, int x, int y);

/* Lets the weights shrink to a third, so that what was hard long ago counts less. */
void rbp_weighted_points_fade(RbpWeightedPoints *self);

/* Lays rectangle @number on the points if @sign is 1, and takes it off if that is -1. */
void rbp_weighted_points_cover(RbpWeightedPoints *self, RbpRect rect, int number, int sign);
