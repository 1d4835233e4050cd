/* The runs that the lesson's last steps show, and their playback. They are solved in the background when they
 * are first asked for. It emits "changed" when they are ready, and as they play. */
#pragma once

#include "model/mask.h"
#include "state/playback.h"

#define RBP_TYPE_LESSON_RUNS (rbp_lesson_runs_get_type())
G_DECLARE_FINAL_TYPE(RbpLessonRuns, rbp_lesson_runs, RBP, LESSON_RUNS, RbpObservable)

/* @example is the mask that RBP_METHOD_RUNS_EXAMPLE names. */
RbpLessonRuns *rbp_lesson_runs_new(const RbpMask *example);

/* Goes to their first round. */
void rbp_lesson_runs_rewind(RbpLessonRuns *self);

/* As from rbp_method_runs_new(); NULL until they are ready. */
const GPtrArray *rbp_lesson_runs_list(RbpLessonRuns *self);

RbpPlayback *rbp_lesson_runs_playback(RbpLessonRuns *self);
