/* Paints the exact tiling of a scene, in place of its pixels. */
#pragma once

#include "render/painter.h"

/* Each rectangle is outlined, so one that is thinner than a pixel of the screen still shows as a line. */
void rbp_exact_rects_paint(const RbpPainter *painter);
