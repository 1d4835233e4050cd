/* The options that set rules, and the problem that they pose with a file. */
#pragma once

#include "console.h"

typedef struct {
  gboolean flags[RBP_RULE_KINDS];
  char *values[RBP_RULE_KINDS]; /* as given, by row of the table of rules */
  char *zones[RBP_ZONE_KINDS];  /* paths */
  char **pins;
} RbpRuleArguments;

void rbp_rule_arguments_add_entries(RbpRuleArguments *self, RbpReadOptions *reading, GOptionContext *context);

/* Finds the bad usage that shows without a mask, and sets the scaling that keeps the rules in the source. */
gboolean rbp_rule_arguments_check(const RbpRuleArguments *self, RbpReadOptions *reading, GError **error);

/* Reads the file at @path, and adds these rules to those that it stores. NULL after saying why it could not,
 * and raising @status. Unless @warning is NULL, it is set to rbp_reading_warning(). */
RbpProblem *rbp_read_problem(const RbpRuleArguments *self, const char *path, const RbpReadOptions *reading,
                             const char **warning, RbpExit *status);

/* The same for what has been read from there. */
RbpProblem *rbp_pose_problem(const RbpRuleArguments *self, const char *path, const RbpInput *input,
                             const RbpReadOptions *reading, RbpExit *status);

void rbp_rule_arguments_clear(RbpRuleArguments *self);
