/* A spin button for K. All views share the explorer's. */
#pragma once

#include "state/explorer.h"

#include <gtk/gtk.h>

/* Sets @spin up, and keeps it and the explorer's K equal. */
void rbp_k_spin_bind(GtkSpinButton *spin, RbpExplorer *explorer);
