/* Turns the pointer and the keys on a canvas into calls to the tools, and paints the cursor and the
 * selection. It emits "changed" when it points at another pixel. */
#pragma once

#include "state/tools.h"
#include "widgets/canvas.h"

#define RBP_TYPE_DRAWING_INPUT (rbp_drawing_input_get_type())
G_DECLARE_FINAL_TYPE(RbpDrawingInput, rbp_drawing_input, RBP, DRAWING_INPUT, RbpObservable)

/* Also lets the canvas zoom and pan with @camera. It keeps no reference to the canvas. If @tools is NULL, it
 * only tracks the pixel that is pointed at. */
RbpDrawingInput *rbp_drawing_input_new(RbpCanvas *canvas, RbpCamera *camera, RbpTools *tools);

/* FALSE if it points at nothing. */
gboolean rbp_drawing_input_position(RbpDrawingInput *self, RbpPixel *pixel);
