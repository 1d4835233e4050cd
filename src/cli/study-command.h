/* What compare and sweep share: their options, and running a study in a terminal. */
#pragma once

#include "study-files.h"
#include "study/plan.h"

typedef struct {
  RbpArguments arguments;
  RbpStudyFiles files;
  GArray *ks;

  /* private */
  char *command, *jobs, *seeds;
  gboolean with_header;
} RbpStudyCommand;

/* @own are the command's own options. */
gboolean rbp_study_command_parse(RbpStudyCommand *self, const RbpSyntax *syntax, const GOptionEntry *own,
                                 int argc, char **argv, GError **error);

/* Applies the options that were given to @methods, which are RbpOptions, and runs them. @plan needs only to
 * say whether it is a sweep, and its target. With @are_usual the user did not name the methods. */
RbpExit rbp_study_command_run(RbpStudyCommand *self, RbpPlan plan, GArray *methods, gboolean are_usual);

void rbp_study_command_clear(RbpStudyCommand *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RbpStudyCommand, rbp_study_command_clear)
