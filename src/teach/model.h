/* The model behind an attempt by hand, in translated words: its two LPs, its loop, and the usual names. */
#pragma once

#include "teach/position.h"

/* Each LP in symbols, and then with the numbers of @position unless that is NULL. The caller frees the text.
 */
char *rbp_model_primal(const RbpPosition *position);
char *rbp_model_dual(const RbpPosition *position);

#define RBP_LOOP_LINES 10

/* Untranslated. They refer to each other by number, from 1. */
extern const char *const rbp_loop_lines[RBP_LOOP_LINES];

/* The index of the line that waits for the learner in @position, which may be NULL. */
int rbp_model_line(const RbpPosition *position);

typedef struct {
  const char *ours, *usual; /* untranslated */
} RbpTerm;

/* Ends with a row of NULL. */
extern const RbpTerm rbp_terms[];
