/* Zones from files of their own. */
#pragma once

#include "formats/read.h"
#include "model/problem.h"

/* The scaling by which a rule on the scaled zone still holds in the source. */
static inline RbpScaling rbp_zone_scaling(RbpZone zone) {
  return zone == RBP_ZONE_IGNORE ? RBP_SCALING_ALL : RBP_SCALING_ANY;
}

/* The same for the mask. With both "inside" and "cover" there is none. */
static inline RbpScaling rbp_rules_scaling(const RbpRules *rules) {
  return rules->inside == rules->cover ? RBP_SCALING_HALF : rules->inside ? RBP_SCALING_ALL : RBP_SCALING_ANY;
}

/* The pixels of @file that are not 0, turned and scaled like the mask of @shape, which was read at @max_size.
 * Fails unless the two files have one size. */
RbpReading *rbp_read_zone(GBytes *file, RbpZone zone, const RbpReading *shape, int max_size, GError **error);
