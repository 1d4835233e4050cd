/* Finds the nesting of right-angled outlines, however small or thin they are. */
#pragma once

#include "io/formats/dxf/nest.h"
#include "io/formats/dxf/right-angles.h"

/* @areas are those of @outlines. It is incomplete if their filler passes its limit of work. */
RbpNesting *rbp_exact_nesting_new(RbpAreas *areas, const RbpOutlines *outlines);
