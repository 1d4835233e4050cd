/* A prompt, its answers to choose from, and the response. Its "chosen" signal passes the index of an answer.
 */
#pragma once

#include "teach/prompt.h"

#include <gtk/gtk.h>

#define RBP_TYPE_QUESTION_PANEL (rbp_question_panel_get_type())
G_DECLARE_FINAL_TYPE(RbpQuestionPanel, rbp_question_panel, RBP, QUESTION_PANEL, GtkBox)

/* @chosen may be -1, and @response NULL. */
void rbp_question_panel_show(RbpQuestionPanel *self, const RbpPrompt *prompt, int chosen,
                             const char *response);

/* Focuses the first answer. FALSE if there is none to choose. */
gboolean rbp_question_panel_focus(RbpQuestionPanel *self);
