/* Shows the rows and columns of a study. It has widgets only for the cells in sight, so thousands of masks
 * cost no more than ten. It emits "picked" with the RbpStudyCell that was clicked, and "sort" with the column
 * whose header was. */
#pragma once

#include "state/table-layout.h"

#include <gtk/gtk.h>

#define RBP_TYPE_STUDY_GRID (rbp_study_grid_get_type())
G_DECLARE_FINAL_TYPE(RbpStudyGrid, rbp_study_grid, RBP, STUDY_GRID, GtkBox)

/* Takes @layout, which may be NULL. */
void rbp_study_grid_show(RbpStudyGrid *self, RbpTableLayout *layout);

void rbp_study_grid_scroll_to_top(RbpStudyGrid *self);
