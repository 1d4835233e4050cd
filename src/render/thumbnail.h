/* A small picture of a shape, or of a blanket on a study's mask, in the canvas's colours. */
#pragma once

#include "render/draw.h"
#include "study/case.h"
#include "study/mask.h"

/* With NULL for @item, or if it has no rectangles, it is just the shape. */
void rbp_thumbnail_paint(cairo_t *cr, RbpStudyMask *mask, const RbpCase *item, RbpBox box,
                         const RbpTheme *theme);

/* @shades give the share of each pixel that is shape, from 0 to 255. */
void rbp_thumbnail_paint_shades(cairo_t *cr, const RbpMask *shades, RbpBox box, const RbpTheme *theme);
