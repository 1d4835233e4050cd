/* The Compare view. It starts by itself the first time that it is shown for a mask. */
#pragma once

#include "state/comparison.h"
#include "widgets/canvas.h"

#define RBP_TYPE_SIDE_BY_SIDE_PAGE (rbp_side_by_side_page_get_type())
G_DECLARE_FINAL_TYPE(RbpSideBySidePage, rbp_side_by_side_page, RBP, SIDE_BY_SIDE_PAGE, GtkBox)

/* Call it once. @k is the adjustment of K that the views share. */
void rbp_side_by_side_page_bind(RbpSideBySidePage *self, RbpComparison *comparison, RbpDocument *document,
                                GtkAdjustment *k);

/* The first card's canvas, whose camera all cards share; or NULL if there is no card. */
RbpCanvas *rbp_side_by_side_page_canvas(RbpSideBySidePage *self);
