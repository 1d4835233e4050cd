/* The pointer that the stage's canvases share. It marks its pixel and the rectangle there on all of them, and
 * has the stage write out their numbers. It emits "changed" when it comes to another rectangle. */
#pragma once

#include "state/tools.h"
#include "widgets/pane-grid.h"

#define RBP_TYPE_PROBE (rbp_probe_get_type())
G_DECLARE_FINAL_TYPE(RbpProbe, rbp_probe, RBP, PROBE, RbpChanging)

/* Gives each canvas a pen, and the blanket's the @tools. The stage must outlive its use. */
RbpProbe *rbp_probe_new(RbpStage *stage, RbpTools *tools);

/* Call it when the canvases show other scenes. */
void rbp_probe_refresh(RbpProbe *self);

/* The rectangle that is pointed at; empty if there is none. */
RbpRect rbp_probe_rect(RbpProbe *self);

/* The rectangle to mark while none is pointed at. It may be empty. */
void rbp_probe_select(RbpProbe *self, RbpRect rect);
