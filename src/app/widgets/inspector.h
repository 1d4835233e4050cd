/* The pointer that the stage's canvases share. It marks its pixel and the rectangle there on all of them, and
 * has the stage write out their numbers. It emits "changed" when it comes to another rectangle. */
#pragma once

#include "state/tools.h"
#include "widgets/pane-grid.h"

#define RBP_TYPE_INSPECTOR (rbp_inspector_get_type())
G_DECLARE_FINAL_TYPE(RbpInspector, rbp_inspector, RBP, INSPECTOR, RbpObservable)

/* Gives each canvas a pen, and the blanket's the @tools. The stage must outlive its use. */
RbpInspector *rbp_inspector_new(RbpPaneGrid *grid, RbpTools *tools);

/* Call it when the canvases show other scenes. */
void rbp_inspector_refresh(RbpInspector *self);

/* The rectangle that is pointed at; empty if there is none. */
RbpRect rbp_inspector_rect(RbpInspector *self);

/* The rectangle to mark while none is pointed at. It may be empty. */
void rbp_inspector_select(RbpInspector *self, RbpRect rect);
