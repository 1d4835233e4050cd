/* Leads through the lesson. It opens each step's mask, has the explorer solve it, and goes to the step's
 * round. It emits "changed" when its page changes, and when the lesson ends. */
#pragma once

#include "state/explorer.h"
#include "state/lesson.h"

#include <gtk/gtk.h>

#define RBP_TYPE_LESSON_PANEL (rbp_lesson_panel_get_type())
G_DECLARE_FINAL_TYPE(RbpLessonPanel, rbp_lesson_panel, RBP, LESSON_PANEL, GtkBox)

/* Call it once. */
void rbp_lesson_panel_bind(RbpLessonPanel *self, RbpExplorer *explorer);

/* Replaces the open mask. The lesson ends when another is opened, or this one is edited. */
void rbp_lesson_panel_begin(RbpLessonPanel *self);

/* Goes on, or back if @steps is negative. */
void rbp_lesson_panel_turn(RbpLessonPanel *self, int steps);

/* NULL unless the lesson is under way. */
const RbpLessonPage *rbp_lesson_panel_page(RbpLessonPanel *self);
