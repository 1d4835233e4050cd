/* The member "exact" of a saved run: the rectangles of a drawing that was tiled with no grid.
 *
 * It has x_count and y_count doubles in xs and ys, packed like a round's prices, and rectangles whose
 * edges are indices into those. The header's mask and best are then the drawing's pixels and their tiling. */
#pragma once

#include "io/saved/line-reader.h"
#include "model/exact-rects.h"

JsonObject *rbp_exact_rects_to_json(const RbpExactRects *exact);

/* Reads that member of the current line. @origin is the mask's. NULL after a fault. */
RbpExactRects *rbp_exact_rects_read(RbpLineReader *lines, const RbpOrigin *origin);
