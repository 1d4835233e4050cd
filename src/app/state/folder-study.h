/* The study of Compare's Table: of a folder or several files, or one that was saved. It leaves the open mask
 * alone. */
#pragma once

#include "export/export.h"
#include "state/study-runner.h"

#define RBP_TYPE_FOLDER_STUDY (rbp_folder_study_get_type())
G_DECLARE_FINAL_TYPE(RbpFolderStudy, rbp_folder_study, RBP, FOLDER_STUDY, RbpObservable)

RbpFolderStudy *rbp_folder_study_new(RbpActivity *activity);
RbpStudyRunner *rbp_folder_study_runner(RbpFolderStudy *self);

/* Reads in the background. Masks are then solved at once. A saved study is only shown, and its K and methods
 * become the set-up. If reading fails, the study that it had stays. */
void rbp_folder_study_open(RbpFolderStudy *self, char *const *paths);

/* Reads the same paths again, and drops the cases that the window has solved for them. */
void rbp_folder_study_start_afresh(RbpFolderStudy *self);

/* Why it could not be opened or solved, once, and in @name its name; else NULL. The caller frees both.
 */
GError *rbp_folder_study_take_error(RbpFolderStudy *self, char **name);

/* Of the study, or of what is being read; NULL if there is neither. */
const char *rbp_folder_study_name(RbpFolderStudy *self);

/* What it is doing, in words. The caller frees it. */
char *rbp_folder_study_describe(RbpFolderStudy *self);

typedef struct {
  const char *ks, *methods; /* as rbp compare takes them */
  int seeds;
  double time_limit;
} RbpStudySetup;

RbpStudySetup rbp_folder_study_setup(RbpFolderStudy *self);

/* Fails, and changes nothing, if a list cannot be read. */
gboolean rbp_folder_study_set_setup(RbpFolderStudy *self, RbpStudySetup setup, GError **error);

/* FALSE if there is no study, or it has rows whose masks were not found. */
gboolean rbp_folder_study_can_solve(RbpFolderStudy *self);

/* Runs the cases of the set-up that it lacks. */
void rbp_folder_study_solve(RbpFolderStudy *self);

/* What it has to export now, and a new export of one of those. */
RbpSubject rbp_folder_study_subjects(RbpFolderStudy *self);
RbpExport *rbp_folder_study_export(RbpFolderStudy *self, RbpSubject subject);
