/* A sortable table of one round's rectangles. Pointing at a rectangle selects its row, and selecting a row
 * marks the rectangle. */
#pragma once

#include "views/watch/inspector.h"

#define RBP_TYPE_RECTANGLE_TABLE (rbp_rectangle_table_get_type())
G_DECLARE_FINAL_TYPE(RbpRectangleTable, rbp_rectangle_table, RBP, RECTANGLE_TABLE, GtkBox)

/* Call it once. @sort gets a menu that sorts the table. */
void rbp_rectangle_table_bind(RbpRectangleTable *self, RbpInspector *inspector, GtkMenuButton *sort);

/* The rows are worked out in the background, and only a few times a second. */
void rbp_rectangle_table_show(RbpRectangleTable *self, RbpRun *run, int round);
