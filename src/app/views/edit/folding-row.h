/* A row of a side bar that unfolds to show its child. Beside its title it says what is set. Of the rows that
 * share a parent, at most one is unfolded. */
#pragma once

#include <gtk/gtk.h>

#define RBP_TYPE_FOLDING_ROW (rbp_folding_row_get_type())
G_DECLARE_FINAL_TYPE(RbpFoldingRow, rbp_folding_row, RBP, FOLDING_ROW, GtkBox)

RbpFoldingRow *rbp_folding_row_new(const char *title, GtkWidget *child);

/* With @is_set the summary stands out. */
void rbp_folding_row_set_summary(RbpFoldingRow *self, const char *summary, gboolean is_set);

/* Also focuses the child. */
void rbp_folding_row_unfold(RbpFoldingRow *self);
