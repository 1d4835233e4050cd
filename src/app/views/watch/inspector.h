/* Marks the pixel and the rectangle under the pointer in all canvases of a pane grid, and shows their numbers
 * in a label. It emits "changed" when the pointer reaches another rectangle. */
#pragma once

#include "views/watch/pane-grid.h"

#define RBP_TYPE_INSPECTOR (rbp_inspector_get_type())
G_DECLARE_FINAL_TYPE(RbpInspector, rbp_inspector, RBP, INSPECTOR, RbpObservable)

/* Lets each canvas be pointed at, zoomed and panned. @idle gives its room to @readout while a rectangle is
 * pointed at. It keeps no reference to any of the three. */
RbpInspector *rbp_inspector_new(RbpPaneGrid *grid, GtkLabel *readout, GtkWidget *idle);

/* Call it when the canvases show other scenes. */
void rbp_inspector_refresh(RbpInspector *self);

/* The rectangle that is pointed at; empty if there is none. */
RbpRect rbp_inspector_rect(RbpInspector *self);

/* The rectangle to mark while none is pointed at. It may be empty. */
void rbp_inspector_select(RbpInspector *self, RbpRect rect);
