/* Edit's canvas, with the bars above and below it: the tool's options, the legend, and what is pointed at.
 * The bars keep their height whatever they show, so the canvas keeps its size and its scale. */
#pragma once

#include "state/workspace.h"
#include "widgets/canvas.h"

#define RBP_TYPE_MASK_EDITOR (rbp_mask_editor_get_type())
G_DECLARE_FINAL_TYPE(RbpMaskEditor, rbp_mask_editor, RBP, MASK_EDITOR, GtkBox)

/* Call it once. */
void rbp_mask_editor_bind(RbpMaskEditor *self, RbpWorkspace *workspace);

/* This and the next need a mask. */
void rbp_mask_editor_refresh(RbpMaskEditor *self);

/* A new scene of what the canvas shows, without the handles of a selection. */
RbpScene *rbp_mask_editor_scene(RbpMaskEditor *self);

RbpCanvas *rbp_mask_editor_canvas(RbpMaskEditor *self);

/* Outlines the proven optimum over the user's own blanket, until another tool is chosen. */
void rbp_mask_editor_set_revealing(RbpMaskEditor *self, gboolean is_revealing);
