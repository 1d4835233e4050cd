/* One entry of a comparison: its method, its picture and its result. */
#pragma once

#include "state/comparison.h"
#include "widgets/canvas.h"

#define RBP_TYPE_COMPARE_CARD (rbp_compare_card_get_type())
G_DECLARE_FINAL_TYPE(RbpCompareCard, rbp_compare_card, RBP, COMPARE_CARD, GtkBox)

RbpCompareCard *rbp_compare_card_new(RbpComparison *comparison, guint index, RbpCamera *camera);

RbpCanvas *rbp_compare_card_canvas(RbpCompareCard *self);

/* Shows its run at the playback's round, or @problem if it has no run. Its rectangles take the colours of
 * those of @best, which may be NULL. With @shows_difference, it shows where the two blankets differ. */
void rbp_compare_card_refresh(RbpCompareCard *self, const char *title, const RbpProblem *problem,
                              RbpRun *best, gboolean shows_difference);
