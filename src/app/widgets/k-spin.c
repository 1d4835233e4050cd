#include "widgets/k-spin.h"

#include <glib/gi18n.h>

#define DIGITS 4
#define PAGE 10

static void on_spun(RbpExplorer *explorer, GtkAdjustment *adjustment) {
  rbp_explorer_set_k(explorer, (int)gtk_adjustment_get_value(adjustment));
}

/* Under "fewest" it takes no input, and is empty or shows the count of the best blanket so far. */
static void follow(GtkSpinButton *spin, RbpExplorer *explorer, gboolean shows_count) {
  const RbpProblem *problem = rbp_explorer_problem(explorer);
  gboolean counts = problem && problem->rules.fewest;
  const RbpBlanket *blanket =
      counts && shows_count && !rbp_explorer_tiling(explorer) ? rbp_explorer_blanket(explorer) : NULL;
  int k = counts ? (blanket && blanket->obeys ? blanket->count : 0) : rbp_explorer_options(explorer)->k;
  GtkAdjustment *adjustment = gtk_spin_button_get_adjustment(spin);
  gtk_widget_set_sensitive(GTK_WIDGET(spin), !counts);
  if (gtk_adjustment_get_value(adjustment) != k || gtk_adjustment_get_lower(adjustment) != !counts)
    gtk_adjustment_configure(adjustment, k, !counts, RBP_MAX_K, 1, PAGE, 0);
}

static void show_k(GtkSpinButton *spin, RbpExplorer *explorer) {
  follow(spin, explorer, FALSE);
}

static void show_k_or_count(GtkSpinButton *spin, RbpExplorer *explorer) {
  follow(spin, explorer, TRUE);
}

static gboolean on_output(GtkSpinButton *spin) {
  if (gtk_spin_button_get_value(spin) > 0)
    return FALSE;
  gtk_editable_set_text(GTK_EDITABLE(spin), "");
  return TRUE;
}

void rbp_k_spin_bind(GtkSpinButton *spin, RbpExplorer *explorer, gboolean shows_count) {
  GtkAdjustment *adjustment = gtk_adjustment_new(rbp_explorer_options(explorer)->k, 1, RBP_MAX_K, 1, PAGE, 0);
  g_object_set(spin, "adjustment", adjustment, "numeric", TRUE, "width-chars", DIGITS, "max-width-chars",
               DIGITS, "focus-on-click", FALSE, "tooltip-text", _("Rectangles"), NULL);
  g_signal_connect_object(adjustment, "value-changed", G_CALLBACK(on_spun), explorer, G_CONNECT_SWAPPED);
  g_signal_connect(spin, "output", G_CALLBACK(on_output), NULL);
  rbp_observable_watch(explorer, G_CALLBACK(shows_count ? show_k_or_count : show_k), spin);
}
