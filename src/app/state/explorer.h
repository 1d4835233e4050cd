/* What Edit and Watch share: the run on the open mask, its playback, and live solving.
 * Its run is always one of exactly the problem and the options that are shown, but for the start of one
 * that is watched from nothing, for its K under "fewest", and for a textbook run. Undo brings back the run of
 * the problem that it leads to. */
#pragma once

#include "export/export.h"
#include "render/panes.h"
#include "state/activity.h"
#include "state/document.h"
#include "state/playback.h"

#define RBP_TYPE_EXPLORER (rbp_explorer_get_type())
G_DECLARE_FINAL_TYPE(RbpExplorer, rbp_explorer, RBP, EXPLORER, RbpObservable)

/* Live, with the default method, and showing nothing. */
RbpExplorer *rbp_explorer_new(RbpDocument *document, RbpActivity *activity);

/* What the window shows of the run. Live solving waits while that is nothing, and plays the run if it is the
 * rounds. */
typedef enum { RBP_SHOWING_NOTHING, RBP_SHOWING_RESULT, RBP_SHOWING_ROUNDS } RbpShowing;

RbpShowing rbp_explorer_showing(RbpExplorer *self);
void rbp_explorer_set_showing(RbpExplorer *self, RbpShowing showing);

RbpDocument *rbp_explorer_document(RbpExplorer *self);
RbpPlayback *rbp_explorer_playback(RbpExplorer *self);

const RbpOptions *rbp_explorer_options(RbpExplorer *self);

/* Other options end the run, and start a live one. */
void rbp_explorer_set_options(RbpExplorer *self, const RbpOptions *options);

/* The most rectangles that a run may use: the options' K, or under "fewest" the greatest that there is. */
int rbp_explorer_k(RbpExplorer *self);

/* Sets the options' K, within its limits. Under "fewest" it does nothing, and that K is kept for later. */
void rbp_explorer_set_k(RbpExplorer *self, gint64 k);

gboolean rbp_explorer_is_live(RbpExplorer *self);
void rbp_explorer_set_live(RbpExplorer *self, gboolean is_live);

/* Starts a new run. Unless it is to be played, it shows its answer at once, like a live one. */
void rbp_explorer_solve(RbpExplorer *self, gboolean play);

/* Plays the run from its first round. Only if there is none does it solve. */
void rbp_explorer_replay(RbpExplorer *self);

/* Plays a run that starts with no columns, with the default method if the chosen one has no master. */
void rbp_explorer_watch_from_nothing(RbpExplorer *self);

/* Plays the textbook's method on a copy of the problem that is small enough for it. The mask itself stays as
 * it is. That ends, and the method comes back, once the rounds are no longer shown or the document changes.
 */
void rbp_explorer_set_textbook(RbpExplorer *self, gboolean is_textbook);
gboolean rbp_explorer_is_textbook(RbpExplorer *self);

/* What it solves: that copy, or else the document's problem. */
const RbpProblem *rbp_explorer_problem(RbpExplorer *self);

/* Unless the result is proved already, solves with the default method. */
void rbp_explorer_prove(RbpExplorer *self);

gboolean rbp_explorer_is_busy(RbpExplorer *self);

/* The time since the run was started. */
double rbp_explorer_seconds(RbpExplorer *self);

/* Shows a finished run of the document's problem, and takes on its options. */
void rbp_explorer_show_run(RbpExplorer *self, RbpRun *run);

/* Shows an exact tiling of the mask in place of a run. Options and rules stay, for the next run. */
void rbp_explorer_show_tiling(RbpExplorer *self, const RbpResult *tiling);

/* NULL unless one is shown. */
const RbpResult *rbp_explorer_tiling(RbpExplorer *self);

/* NULL if there is none. */
RbpRun *rbp_explorer_run(RbpExplorer *self);

/* That run if it is an attempt by hand; else NULL. */
RbpRun *rbp_explorer_attempt(RbpExplorer *self);

/* That of the run once it has ended, or the tiling; else NULL. */
const RbpResult *rbp_explorer_result(RbpExplorer *self);

/* The blanket before the latest edit or change of options, with the error that it had; or NULL. */
const RbpBlanket *rbp_explorer_previous(RbpExplorer *self);

/* That blanket refitted to the edit, until the new run has ended; or NULL. */
const RbpBlanket *rbp_explorer_refitted(RbpExplorer *self);

/* The best blanket there is for what the document shows: the result, the run's best so far, the refitted or
 * the previous one. NULL if there is none. */
const RbpBlanket *rbp_explorer_blanket(RbpExplorer *self);

/* A new scene of that blanket. After an edit it may have the previous one as an outline. There must be a
 * mask. */
RbpScene *rbp_explorer_scene(RbpExplorer *self, gboolean with_previous);

/* Outlines the previous blanket in @scene, if there is one for a mask of this size. */
void rbp_explorer_outline_previous(RbpExplorer *self, RbpScene *scene);

/* The run, and in @position where its playback is. NULL until it has a round. */
RbpRun *rbp_explorer_played_run(RbpExplorer *self, RbpPlaybackPosition *position);

/* A new export of the result, which must exist. */
RbpExport *rbp_explorer_export(RbpExplorer *self, RbpSubject subject);
