/* The By Hand view: the board, the restricted master, and the coach or the lesson. While there is no attempt,
 * it offers the puzzles. */
#pragma once

#include "state/lesson.h"

#include <gtk/gtk.h>

#define RBP_TYPE_LEARN_VIEW (rbp_learn_view_get_type())
G_DECLARE_FINAL_TYPE(RbpLearnView, rbp_learn_view, RBP, LEARN_VIEW, GtkBox)

/* Call it once. */
void rbp_learn_view_bind(RbpLearnView *self, RbpByHand *by_hand, RbpLesson *lesson);

/* Focuses the control that is needed next: an answer, the Next button or the board. */
void rbp_learn_view_focus(RbpLearnView *self);

/* Cancels a move that is being entered. Returns whether there was one. */
gboolean rbp_learn_view_cancel(RbpLearnView *self);

/* Call it when the window's size or the font size may have changed. */
void rbp_learn_view_refresh(RbpLearnView *self);
