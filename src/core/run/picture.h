/* What one frame shows on the canvas, in pixel coordinates. Reference-counted; immutable once recorded. */
#pragma once

#include "model/grid.h"

typedef struct {
  RbpRect rect;
  double weight; /* from 0 to 1 */
} RbpColumn;

/* Pixel prices, constant over each cell of a grid and 0 outside it. Under the rule "fewest" a price is what
 * covering the pixel earns, and a rectangle costs 1. */
typedef struct {
  int width, height; /* in cells; 0 if the frame has no prices */
  int *xs, *ys;
  float *values;
} RbpPrices;

typedef struct RbpPicture RbpPicture;
struct RbpPicture {
  GArray *columns; /* RbpColumn: a feasible solution of the master, or a heuristic's rectangles at weight 1 */
  GArray *added;   /* RbpRect: the new columns, most profitable first, or what a heuristic just changed */
  RbpPrices prices;
  RbpPicture *original; /* that owns the prices, if this is a copy with other weights; else NULL */
};

RbpPicture *rbp_picture_new(void);

/* A copy of @original with @columns, which it takes. It shares everything else. */
RbpPicture *rbp_picture_new_reweighted(const RbpPicture *original, GArray *columns);

RbpPicture *rbp_picture_ref(const RbpPicture *picture);
void rbp_picture_unref(RbpPicture *picture);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpPicture, rbp_picture_unref)

void rbp_picture_add_column(RbpPicture *picture, RbpRect rect, double weight);

/* Copies the cell edges and returns the values for the caller to fill in; NULL if memory is short. */
float *rbp_prices_init(RbpPrices *prices, int width, int height, const int *xs, const int *ys);

/* Leaves @copy alone if there are no prices, or if memory is short. */
void rbp_prices_copy(RbpPrices *copy, const RbpPrices *prices);
void rbp_prices_clear(RbpPrices *prices);

/* The bytes that the picture holds. Those of a copy are its original's. */
gsize rbp_picture_size(const RbpPicture *picture);

/* The sum of the prices of the pixels in @rect. */
double rbp_prices_sum(const RbpPrices *prices, RbpRect rect);
