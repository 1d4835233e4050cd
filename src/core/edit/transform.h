/* Operations on a whole mask. Each returns a new one, whose origin still leads to the source. */
#pragma once

#include "model/mask.h"

typedef struct {
  const char *name;
  RbpMask *(*apply)(const RbpMask *mask);
  gboolean moves; /* it flips, turns or crops the grid, and changes no pixel */
  RbpMask *(*apply_to_degrees)(const RbpMask *degrees); /* NULL if a soft mask just follows its shape */
} RbpTransform;

/* invert, clear, flip-horizontal, flip-vertical, rotate-right, rotate-left, crop, grow, shrink, despeckle and
 * fill-holes. Ends with a NULL name. */
extern const RbpTransform rbp_transforms[];

/* NULL if there is none of that name. */
const RbpTransform *rbp_transform_find(const char *name);

/* The pixels in @window, which has an allowed size. Where it reaches past the mask, that pads. */
RbpMask *rbp_mask_window(const RbpMask *mask, RbpRect window);

/* Flipped or turned by right angles. @to_old takes the corners of the new pixels to those of the old. */
RbpMask *rbp_mask_reorient(const RbpMask *mask, RbpAffine to_old);

/* Just the flip or turn in @to_old, which may also scale and shift, in the form that that takes. */
RbpAffine rbp_orientation_of(RbpAffine to_old, const RbpMask *old);
