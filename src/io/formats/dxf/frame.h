/* A box around other outlines may be a plate with holes, or the frame of a sheet with the part inside it.
 *
 * It is taken for a plate, with no guess, if it is filled, or if each of its holes is round or under 2% of
 * its size. Otherwise the guess names a layer that lies inside the box, if there is one. */
#pragma once

#include "io/formats/dxf/layers.h"
#include "io/formats/dxf/outlines.h"

/* Why the shape may be a frame and what to do then, or NULL. @candidates is as in RbpLayerChoice. The caller
 * frees the text. */
char *rbp_frame_doubt(const RbpDrawing *drawing, const RbpOutlines *outlines, const GArray *candidates);
