/* The Compare view. It starts by itself the first time that it is shown for a mask. */
#pragma once

#include "state/comparison.h"
#include "widgets/canvas.h"

#define RBP_TYPE_COMPARE_VIEW (rbp_compare_view_get_type())
G_DECLARE_FINAL_TYPE(RbpCompareView, rbp_compare_view, RBP, COMPARE_VIEW, GtkBox)

/* Call it once. @k is the adjustment of K that the views share. */
void rbp_compare_view_bind(RbpCompareView *self, RbpComparison *comparison, RbpDocument *document,
                           GtkAdjustment *k);

/* The first card's canvas, whose camera all cards share; or NULL if there is no card. */
RbpCanvas *rbp_compare_view_canvas(RbpCompareView *self);
