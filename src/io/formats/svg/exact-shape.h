/* The shape of an SVG of filled right angles, with no pixels.
 *
 * Both fill rules, and all transforms that keep the axes, are read. Its coordinates are the source's
 * pixels, after the view box. "--shape dark" or "--shape light" chooses between its two colours. */
#pragma once

#include "io/formats/svg/fills.h"
#include "model/mask.h"

/* What is white in the end, or else what has the other colour: whichever agrees with @mask, which is the same
 * file as librsvg draws it. It is in the coordinates of the mask's source, to which this moves the @fills.
 * NULL if it fails, and also, with no error, if a segment is slanted or neither agrees. */
RbpExactRects *rbp_svg_exact_shape(RbpSvgFills *fills, const RbpMask *mask, GError **error);
