/* What a scene shows at one pixel, in words. */
#pragma once

#include "render/scene.h"

/* The pixel's gain, price, worth and coverage, and on a second line the rectangle that is shown on it, which
 * @rect gets; it is empty if there is none. Translated; the caller frees it. */
char *rbp_scene_inspect(const RbpScene *scene, int x, int y, RbpRect *rect);
