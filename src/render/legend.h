/* The legend of a scene. */
#pragma once

#include "render/draw.h"
#include "render/scene.h"

/* Paints from the top left of @box, in as many rows as its width demands, and returns their height. If @box
 * has no height, it only measures. */
double rbp_legend_paint(cairo_t *cr, const RbpScene *scene, RbpBox box, const RbpTheme *theme);

double rbp_legend_height(const RbpScene *scene, double width, const RbpTheme *theme);

/* The legend's words, for a screen reader. The caller frees it. */
char *rbp_legend_describe(const RbpScene *scene);
