/* Leads the user through the lesson's steps. It emits "changed" whenever the step, its prompt or
 * its response may have changed. */
#pragma once

#include "state/by-hand.h"
#include "state/lesson-runs.h"
#include "state/pricing-player.h"
#include "teach/lesson.h"

#define RBP_TYPE_LESSON (rbp_lesson_get_type())
G_DECLARE_FINAL_TYPE(RbpLesson, rbp_lesson, RBP, LESSON, RbpObservable)

RbpLesson *rbp_lesson_new(RbpByHand *by_hand, RbpPricingPlayer *pricing);

/* Call it once, before the lesson reaches a step that shows runs. */
void rbp_lesson_set_runs(RbpLesson *self, RbpLessonRuns *runs);

/* NULL unless the step shows runs. */
RbpLessonRuns *rbp_lesson_shown_runs(RbpLesson *self);

/* The name of the step at which the lesson is, or was left. After its end that is the first. Setting a name
 * that no step has does nothing. */
const char *rbp_lesson_bookmark(RbpLesson *self);
void rbp_lesson_set_bookmark(RbpLesson *self, const char *name);

/* Goes to that step, unless the lesson is under way. */
void rbp_lesson_resume(RbpLesson *self);

/* From 0; or -1 outside the lesson. */
int rbp_lesson_step(RbpLesson *self);

/* Goes to a step. Before the first it leaves the lesson, and after the last it ends it. */
void rbp_lesson_go_to(RbpLesson *self, int step);

/* NULL outside the lesson, and until the step's position is ready. */
const RbpPrompt *rbp_lesson_prompt(RbpLesson *self);

void rbp_lesson_answer(RbpLesson *self, int choice);

/* The choice that was made, or -1. */
int rbp_lesson_choice(RbpLesson *self);

/* The feedback on the user's answer or move; NULL until the step is done. */
const char *rbp_lesson_response(RbpLesson *self);
