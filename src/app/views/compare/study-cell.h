/* One case in Compare's Table: a button with a small blanket and its number. */
#pragma once

#include "state/table-layout.h"

#include <gtk/gtk.h>

#define RBP_TYPE_STUDY_CELL (rbp_study_cell_get_type())
G_DECLARE_FINAL_TYPE(RbpStudyCell, rbp_study_cell, RBP, STUDY_CELL, GtkButton)

#define RBP_STUDY_CELL_HEIGHT 84

/* It keeps no pointer into @layout. */
void rbp_study_cell_show(RbpStudyCell *self, const RbpTableLayout *layout, const RbpTableRow *row,
                         guint column);

/* Of its first seed. Each is NULL if there is none. */
const RbpCase *rbp_study_cell_case(RbpStudyCell *self);
RbpStudyMask *rbp_study_cell_mask(RbpStudyCell *self);
