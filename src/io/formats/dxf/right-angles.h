/* Outlines whose segments are all horizontal or vertical, as exact areas. */
#pragma once

#include "io/formats/dxf/outlines.h"
#include "tiling/areas.h"

/* An area for each outline; NULL if any segment is slanted or curved. Its y is negated, to count downward. */
RbpAreas *rbp_right_angled_areas(const RbpDrawing *drawing, const RbpOutlines *outlines);
