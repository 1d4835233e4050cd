#include "widgets/k-spin.h"

#include <glib/gi18n.h>

#define DIGITS 4

static void on_spun(RbpExplorer *explorer, GtkAdjustment *adjustment) {
  rbp_explorer_set_k(explorer, (int)gtk_adjustment_get_value(adjustment));
}

static void on_explorer_changed(GtkAdjustment *adjustment, RbpExplorer *explorer) {
  gtk_adjustment_set_value(adjustment, rbp_explorer_options(explorer)->k);
}

void rbp_k_spin_bind(GtkSpinButton *spin, RbpExplorer *explorer) {
  GtkAdjustment *adjustment = gtk_adjustment_new(rbp_explorer_options(explorer)->k, 1, RBP_MAX_K, 1, 10, 0);
  g_object_set(spin, "adjustment", adjustment, "numeric", TRUE, "width-chars", DIGITS, "max-width-chars",
               DIGITS, "focus-on-click", FALSE, "tooltip-text", _("Rectangles"), NULL);
  g_signal_connect_object(adjustment, "value-changed", G_CALLBACK(on_spun), explorer, G_CONNECT_SWAPPED);
  rbp_observable_watch(explorer, G_CALLBACK(on_explorer_changed), adjustment);
}
