/* The By Hand view: the board, the restricted master, and the coach or the lesson. While there is no attempt,
 * it offers the puzzles. */
#pragma once

#include "state/lesson.h"

#include <gtk/gtk.h>

#define RBP_TYPE_BY_HAND_VIEW (rbp_by_hand_view_get_type())
G_DECLARE_FINAL_TYPE(RbpByHandView, rbp_by_hand_view, RBP, BY_HAND_VIEW, GtkBox)

/* Call it once. */
void rbp_by_hand_view_bind(RbpByHandView *self, RbpByHand *by_hand, RbpLesson *lesson);

/* Focuses the control that is needed next: an answer, the Next button or the board. */
void rbp_by_hand_view_focus(RbpByHandView *self);

/* Cancels a move that is being entered. Returns whether there was one. */
gboolean rbp_by_hand_view_cancel(RbpByHandView *self);

/* Call it when the window's size or the font size may have changed. */
void rbp_by_hand_view_refresh(RbpByHandView *self);
