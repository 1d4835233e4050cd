/* The connected components of a mask's shape, or of its background. Pixels that share a corner are connected.
 * The mask is taken with a margin of one pixel of background, so x and y start at −1. */
#pragma once

#include "model/mask.h"

typedef struct {
  int left, right;
  guint component;
  int size;          /* of the component, in pixels */
  gboolean is_solid; /* the component has a block of 2 × 2 pixels, so it is more than a dot or a dash */
} RbpComponentRun;

typedef struct {
  const RbpMask *mask;
  gboolean of_shape;
  GArray *runs; /* RbpComponentRun, row by row */
  guint *rows;  /* at y + 1, the first run of row y */
} RbpComponents;

/* @mask must outlive them. */
RbpComponents rbp_components_find(const RbpMask *mask, gboolean of_shape);
void rbp_components_clear(RbpComponents *self);

/* The first run of row @y that ends after @x, or NULL. */
const RbpComponentRun *rbp_components_next(const RbpComponents *self, int x, int y);

/* The run that holds the pixel, or NULL. */
const RbpComponentRun *rbp_components_at(const RbpComponents *self, int x, int y);

/* Whether two pixels of the components are close, and a path that stays close to them connects them. */
gboolean rbp_components_connect_nearby(const RbpComponents *self, int x0, int y0, int x1, int y1);
