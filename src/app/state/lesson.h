/* Leads the user through the lesson's steps. It emits "changed" whenever the step, its prompt or
 * its response may have changed. */
#pragma once

#include "state/by-hand.h"
#include "teach/lesson.h"

#define RBP_TYPE_LESSON (rbp_lesson_get_type())
G_DECLARE_FINAL_TYPE(RbpLesson, rbp_lesson, RBP, LESSON, RbpObservable)

RbpLesson *rbp_lesson_new(RbpByHand *by_hand);

/* From 0; or -1 outside the lesson. */
int rbp_lesson_step(RbpLesson *self);

/* Goes to a step, or ends the lesson if there is no such step. */
void rbp_lesson_go_to(RbpLesson *self, int step);

/* NULL outside the lesson, and until the step's position is ready. */
const RbpPrompt *rbp_lesson_prompt(RbpLesson *self);

void rbp_lesson_answer(RbpLesson *self, int choice);

/* The choice that was made, or -1. */
int rbp_lesson_choice(RbpLesson *self);

/* The feedback on the user's answer or move; NULL until the step is done. */
const char *rbp_lesson_response(RbpLesson *self);
