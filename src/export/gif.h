/* A run as an animated GIF. */
#pragma once

#include "export/slides.h"

/* Shows every round of a short run, and a selection of a long one's. */
GBytes *rbp_gif_encode(const RbpSlides *slides, GError **error);
