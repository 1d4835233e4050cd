/* A blanket as a TikZ picture. */
#pragma once

#include "render/scene.h"

/* Shows the scene's blanket and its error, and needs no TikZ library. @name goes into a comment.
 * The caller frees the result. */
char *rbp_tikz_encode(const RbpScene *scene, const char *name);
