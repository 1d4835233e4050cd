/* A result's rectangles in the coordinates that the user chose. Every export of coordinates starts here. */
#pragma once

#include "io/mask/part.h"
#include "run/run.h"

typedef enum { RBP_COORDINATES_MASK, RBP_COORDINATES_SOURCE } RbpCoordinates;

/* A new array with an RbpSourceBox for each rectangle, in the blanket's order. Unless @part is NULL, the
 * result is of that part's problem, and the mask's coordinates are those of the whole image. */
GArray *rbp_result_boxes(const RbpResult *result, RbpCoordinates coordinates, const RbpPart *part);
