/* A step of the lesson: its text, the answers to choose from, and the response. It is hidden outside the
 * lesson. */
#pragma once

#include "state/lesson.h"

#include <gtk/gtk.h>

#define RBP_TYPE_LESSON_PANEL (rbp_lesson_panel_get_type())
G_DECLARE_FINAL_TYPE(RbpLessonPanel, rbp_lesson_panel, RBP, LESSON_PANEL, GtkBox)

/* Call it once. */
void rbp_lesson_panel_bind(RbpLessonPanel *self, RbpLesson *lesson);

/* Focuses the first answer. FALSE if there is none to choose. */
gboolean rbp_lesson_panel_focus(RbpLessonPanel *self);
