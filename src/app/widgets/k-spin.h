/* A spin button for K. All views share the explorer's. */
#pragma once

#include "state/explorer.h"

#include <gtk/gtk.h>

/* Sets @spin up, and keeps it and the explorer's K equal. Under "fewest" K is not asked for. With
 * @shows_count, the number of rectangles that was found stands in its place. */
void rbp_k_spin_bind(GtkSpinButton *spin, RbpExplorer *explorer, gboolean shows_count);
