/* Turns the pointer and the keys on a canvas into calls to the tools, and paints the cursor and the
 * selection. It emits "changed" when it points at another pixel. */
#pragma once

#include "state/tools.h"
#include "widgets/canvas.h"

#define RBP_TYPE_PEN (rbp_pen_get_type())
G_DECLARE_FINAL_TYPE(RbpPen, rbp_pen, RBP, PEN, RbpChanging)

/* Also lets the canvas zoom and pan with @camera. The canvas must outlive its use. Without @tools, the pen
 * only points. */
RbpPen *rbp_pen_new(RbpCanvas *canvas, RbpCamera *camera, RbpTools *tools);

/* FALSE if it points at nothing. */
gboolean rbp_pen_position(RbpPen *self, RbpPixel *pixel);
