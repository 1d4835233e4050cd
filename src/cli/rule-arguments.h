/* The options that set rules, and the problem that they pose with a file. */
#pragma once

#include "console.h"

typedef struct {
  gboolean flags[RBP_RULE_KINDS];
  char *values[RBP_RULE_KINDS]; /* as given, by row of the table of rules */
  char **sizes;                 /* that rule may be repeated */
  char *zones[RBP_ZONE_KINDS];  /* paths */
  char **pins;
} RbpRuleArguments;

void rbp_rule_arguments_add_entries(RbpRuleArguments *self, RbpReadOptions *reading, GOptionContext *context);

/* Writes RBP_ZONE_KINDS options: those that make zones of layers. */
void rbp_zone_layer_entries(RbpReadOptions *reading, GOptionEntry *entries);

/* Finds the bad usage that shows without a mask. */
gboolean rbp_rule_arguments_check(const RbpRuleArguments *self, GError **error);

/* Whether the flag @name, such as "fewest", was given. */
gboolean rbp_rule_arguments_have_flag(const RbpRuleArguments *self, const char *name);

/* rbp_input_read() under these rules. */
RbpInput *rbp_rule_arguments_read(const RbpRuleArguments *self, GBytes *contents,
                                  const RbpReadOptions *reading, GError **error);

/* Prints what that gave: its warnings and stored rules, or else @error, which raises @status. */
void rbp_note_input(const char *path, const RbpInput *input, const GError *error,
                    const RbpReadOptions *reading, RbpExit *status);

/* Both, on the file at @path. Unless @warning is NULL, it is set to rbp_reading_warning(). */
RbpProblem *rbp_read_problem(const RbpRuleArguments *self, const char *path, const RbpReadOptions *reading,
                             const char **warning, RbpExit *status);

void rbp_rule_arguments_clear(RbpRuleArguments *self);
