/* Zones from files of their own. */
#pragma once

#include "edit/problem-edit.h"
#include "io/mask/read.h"

/* The pixels of @file that are not 0, turned and scaled like the mask of @shape, which was read at @max_size.
 * Fails unless the two files have one size. */
RbpReading *rbp_read_zone(GBytes *file, RbpZone zone, const RbpReading *shape, int max_size, GError **error);
