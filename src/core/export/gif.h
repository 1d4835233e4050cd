/* A run as an animated GIF. */
#pragma once

#include "render/scene.h"

#include <gio/gio.h>

/* Shows every round of a short run, and a selection of a long one's. The run must have ended. */
GBytes *rbp_gif_encode(RbpRun *run, RbpLayers layers, GCancellable *cancellable, GError **error);
