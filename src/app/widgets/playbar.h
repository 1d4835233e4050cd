/* The controls of a playback. */
#pragma once

#include "state/playback.h"

#include <gtk/gtk.h>

#define RBP_TYPE_PLAYBAR (rbp_playbar_get_type())
G_DECLARE_FINAL_TYPE(RbpPlaybar, rbp_playbar, RBP, PLAYBAR, GtkBox)

/* Call it once. */
void rbp_playbar_bind(RbpPlaybar *self, RbpPlayback *playback);
