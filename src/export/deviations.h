/* The paper's table: each method's percent deviation from the best error, by file and K. */
#pragma once

#include "export/text-table.h"
#include "model/problem.h"

typedef struct RbpDeviations RbpDeviations;

RbpDeviations *rbp_deviations_new(void);
void rbp_deviations_free(RbpDeviations *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpDeviations, rbp_deviations_free)

/* A later result for the same file, rules, K and method replaces the earlier one. @rules are their words, and
 * @error may be RBP_NO_ERROR. */
void rbp_deviations_add(RbpDeviations *self, const char *file, const char *rules, int k, const char *method,
                        RbpScore error, gboolean is_proved);

/* Adds the rows that rbp compare or rbp sweep wrote as CSV. The header may repeat. Names the faulty line. */
gboolean rbp_deviations_add_csv(RbpDeviations *self, GBytes *csv, GError **error);

/* For each K: a row for each file, then the mean and the sample standard deviation. A proved best has a star.
 * Where the best is 0, the error itself is shown in parentheses, and "none" means no blanket. These two are
 * left out of the mean and the standard deviation. */
RbpTextTable *rbp_deviations_to_table(const RbpDeviations *self);
