/* Runs a study in the background, with a case on each core. It emits "changed" now and then while it works,
 * and when it ends. */
#pragma once

#include "state/activity.h"
#include "state/document.h"
#include "study/study.h"
#include "study/table.h"

#define RBP_TYPE_STUDY_RUNNER (rbp_study_runner_get_type())
G_DECLARE_FINAL_TYPE(RbpStudyRunner, rbp_study_runner, RBP, STUDY_RUNNER, RbpObservable)

/* Unless @document is NULL its studies are of that one's problem: an edit stops it, and opening another mask
 * empties it. */
RbpStudyRunner *rbp_study_runner_new(RbpActivity *activity, RbpDocument *document);

/* Stops the study that it has, and takes on @study, which may be NULL. Until there is a plan, its table has
 * every stored case. */
void rbp_study_runner_set_study(RbpStudyRunner *self, RbpStudy *study);

/* The same for a new study of the document's problem. */
void rbp_study_runner_take_problem(RbpStudyRunner *self);

/* Each is NULL if there is none. */
RbpStudy *rbp_study_runner_study(RbpStudyRunner *self);
const RbpProblem *rbp_study_runner_problem(RbpStudyRunner *self);

/* Whether the document's problem has been edited since. */
gboolean rbp_study_runner_is_outdated(RbpStudyRunner *self);

/* Runs the cases of @plan that the study lacks. */
void rbp_study_runner_run(RbpStudyRunner *self, RbpPlan plan);
void rbp_study_runner_stop(RbpStudyRunner *self);

/* While it is paused it begins no further case. */
void rbp_study_runner_set_paused(RbpStudyRunner *self, gboolean is_paused);

/* Whether any case runs, or the table is behind. */
gboolean rbp_study_runner_is_busy(RbpStudyRunner *self);

/* The finished cases. They are arranged in the background, so it may lag a little, and is NULL at first. */
RbpStudyTable *rbp_study_runner_table(RbpStudyRunner *self);
void rbp_study_runner_set_grouping(RbpStudyRunner *self, RbpGrouping grouping);

/* The cases done and the time left, in words; "" without a plan. The caller frees it. */
char *rbp_study_runner_describe(RbpStudyRunner *self);
