/* Telling overlapping rectangles apart. Each differs in colour from those that it overlaps, and has an
 * outline of that colour. Where two would share an edge, one outline is drawn further in. Shape under several
 * is darker. */
#pragma once

#include "render/scene-rect.h"
#include "render/theme.h"

/* Changes colours of @tiles, which are RbpSceneRect, only where two that overlap have the same; and sets
 * their insets. */
void rbp_overlaps_separate(GArray *tiles);

/* The colour of shape under @depth rectangles, whose colours have this @mean. */
RbpColour rbp_overlaps_shade(const RbpTheme *theme, RbpColour mean, int depth);

/* The index of the rectangle that the pointer at a pixel means, or -1. Of several that hold the pixel it is
 * the smallest, and of equal ones that with the nearest centre. So each can be reached. */
int rbp_overlaps_pick(const RbpRect *rects, int count, int x, int y);
