/* What the files that paint the lines of a scene share. */
#pragma once

#include "render/scene.h"
#include "render/viewport.h"

/* From this many screen pixels to a mask pixel, there is room for numbers. */
#define RBP_NUMBER_SCALE 26

typedef struct {
  cairo_t *cr;
  const RbpScene *scene;
  RbpViewport viewport;
  RbpRect visible; /* of the mask */
  RbpBox box;      /* of the screen */
  const RbpTheme *theme;
} RbpPainter;

/* Outlines rectangles of the mask on whole screen pixels. @width and @dash are as for rbp_draw_stroke(), at
 * zoom 1. */
void rbp_painter_outline(const RbpPainter *painter, const RbpRect *rects, int count, RbpColour colour,
                         double alpha, double width, double dash);

/* Outlines a box of the screen over a wider line in the background colour, so that it shows on any price. */
void rbp_painter_contrast_outline(const RbpPainter *painter, RbpBox box, RbpColour colour, double width,
                                  double dash);

/* Text in a small filled box at a corner of @around: 0 is the top left, and 1 to 3 follow in reading
 * order. */
void rbp_painter_tag(const RbpPainter *painter, const char *text, RbpBox around, guint corner,
                     RbpColour colour);
