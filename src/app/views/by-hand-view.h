/* The By Hand view: the board, the master and the coach of a practice, and the lesson on top of them. While
 * there is no attempt, it offers the puzzles. */
#pragma once

#include "state/lesson.h"

#include <gtk/gtk.h>

#define RBP_TYPE_PRACTICE_VIEW (rbp_practice_view_get_type())
G_DECLARE_FINAL_TYPE(RbpPracticeView, rbp_practice_view, RBP, PRACTICE_VIEW, GtkBox)

/* Call it once. */
void rbp_practice_view_bind(RbpPracticeView *self, RbpPractice *practice, RbpLesson *lesson);

/* Gives the keyboard to whatever is wanted next: an answer, the Next button or the board. */
void rbp_practice_view_focus(RbpPracticeView *self);

/* Lets go of a move that is being chosen. Returns whether there was one. */
gboolean rbp_practice_view_cancel(RbpPracticeView *self);

/* Call it when the size of the window or of its type may have changed. */
void rbp_practice_view_refresh(RbpPracticeView *self);
