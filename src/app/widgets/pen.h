/* Turns the pointer and the keys on a canvas into calls to the tools, and paints the cursor and the
 * selection. It emits "changed" when it points at another pixel. */
#pragma once

#include "state/tools.h"
#include "widgets/canvas.h"

#define RBP_TYPE_PEN (rbp_pen_get_type())
G_DECLARE_FINAL_TYPE(RbpPen, rbp_pen, RBP, PEN, RbpChanging)

/* Also gives the canvas zoom and pan. The canvas must outlive its use. */
RbpPen *rbp_pen_new(RbpCanvas *canvas, RbpTools *tools);

/* FALSE if it points at nothing. */
gboolean rbp_pen_position(RbpPen *self, RbpPixel *pixel);

/* Outlines a rectangle, or none if it is empty. */
void rbp_pen_highlight(RbpPen *self, RbpRect rect);
