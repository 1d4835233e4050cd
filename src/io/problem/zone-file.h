/* Zones from files of their own.
 *
 * A zone is turned with the mask, unless it has an EXIF or TIFF orientation of its own. */
#pragma once

#include "io/mask/read.h"
#include "io/problem/given-rules.h"

/* The pixels of @file that are not 0, turned and scaled like the mask of @shape, which was read by @options.
 * Fails unless the two files have one size. Its warnings are added to those of @shape. Every message begins
 * with the file's name. */
RbpMask *rbp_read_zone_file(const RbpZoneFile *file, RbpZone zone, const RbpReading *shape,
                            const RbpReadOptions *options, GError **error);
