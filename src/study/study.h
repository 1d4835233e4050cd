/* A study: masks × K × methods. It runs the cases that it lacks, on as many threads as work on it, and keeps
 * those that have finished. The window and rbp run every comparison through it. Any thread may use it.
 * Reference-counted.
 *
 * A case of a sweep starts from the K before, so a comparison does not reuse it. If it finds nothing
 * better, it answers with that K's blanket. In a study of several K, a mask that stores the rule "fewest"
 * is run once, with the greatest K that there can be. */
#pragma once

#include "study/journal.h"
#include "study/plan.h"
#include "study/progress.h"

typedef struct RbpStudy RbpStudy;

/* @masks are RbpStudyMask. The cases of @earlier, which may be NULL, need not be run again. It has no plan
 * yet. */
RbpStudy *rbp_study_new(const GPtrArray *masks, const RbpStudyData *earlier);
RbpStudy *rbp_study_ref(RbpStudy *study);
void rbp_study_unref(RbpStudy *study);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpStudy, rbp_study_unref)

const GPtrArray *rbp_study_masks(const RbpStudy *study);

/* A case that is in both plans stays as it is, even while it runs. Other running cases are cancelled. */
void rbp_study_set_plan(RbpStudy *study, const RbpPlan *plan);

/* Lets the cases that were cancelled be run again. */
void rbp_study_resume(RbpStudy *study);

/* Takes @journal, to which each case is added as it finishes. Call it before any work. */
void rbp_study_set_journal(RbpStudy *study, RbpJournal *journal);

/* NULL if it has none. */
RbpJournal *rbp_study_journal(RbpStudy *study);

/* Runs one case after another, until there is none that it could begin, or the study is paused, or
 * @cancellable is cancelled. Call it on one thread for each case that is to run at once. */
void rbp_study_work(RbpStudy *study, GCancellable *cancellable);

/* While it is paused no further case begins. */
void rbp_study_set_paused(RbpStudy *study, gboolean is_paused);

typedef enum {
  RBP_CASE_WAITING,
  RBP_CASE_RUNNING,
  RBP_CASE_ENDED,
  RBP_CASE_LEFT_OUT, /* its method cannot obey the rules, its sweep has reached the target, or its K means
                        nothing under "fewest" */
} RbpCaseState;

/* One case of the plan, as it is now. */
typedef struct {
  RbpStudyMask *mask; /* lives as long as the study */
  RbpOptions options;
  RbpCaseState state;
  RbpCase *item; /* once it has ended; else NULL */
  RbpRun *run;   /* while it runs, and afterwards if the plan keeps runs; else NULL */
} RbpPlannedCase;

/* The cases are in order of mask, K, method and seed. */
guint rbp_study_size(RbpStudy *study);
RbpPlannedCase rbp_study_case(RbpStudy *study, guint index);
void rbp_planned_case_clear(RbpPlannedCase *planned);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RbpPlannedCase, rbp_planned_case_clear)

/* That case ends soon, or as soon as it begins, with its best blanket. */
void rbp_study_cancel_case(RbpStudy *study, guint index);

RbpStudyProgress rbp_study_progress(RbpStudy *study);

typedef enum {
  RBP_CASES_FINISHED, /* of the plan */
  RBP_CASES_ENDED,    /* also those that were cancelled */
  RBP_CASES_STORED,   /* every finished case that it knows, also of earlier plans and other masks */
} RbpCaseChoice;

/* New data with those cases, their masks and their provenance. */
RbpStudyData *rbp_study_data(RbpStudy *study, RbpCaseChoice choice);

/* Records what is about to solve its cases, and a note for its report. */
void rbp_study_add_provenance(RbpStudy *study, RbpProvenance provenance);
void rbp_study_add_note(RbpStudy *study, const char *note);
