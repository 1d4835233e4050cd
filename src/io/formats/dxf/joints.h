/* Finds which ends of open chains meet.
 *
 * Ends meet within 0.01% of the drawing's size, and those that meet nothing else within 0.1%. */
#pragma once

#include "io/formats/dxf/drawing.h"

/* For each of the @ends, which are RbpXY inside @extent, the index of the end that represents all those that
 * meet there. A chain has the ends 2i and 2i + 1. The caller frees the list. */
guint *rbp_joints_find(const GArray *ends, RbpExtent extent);
