/* Paints a scene, for the window and for export alike. */
#pragma once

#include "render/scene.h"
#include "render/viewport.h"

/* Paints the part of the scene that @viewport puts in @box, and nothing outside the box. */
void rbp_scene_paint(cairo_t *cr, const RbpScene *scene, RbpViewport viewport, RbpBox box,
                     const RbpTheme *theme);

/* The mark of a branching pixel, centred on (x, y). */
void rbp_paint_branching_mark(cairo_t *cr, const RbpTheme *theme, double x, double y);
