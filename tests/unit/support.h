/* What the tests share: seeded masks, and answers by brute force that owe nothing to the solvers. */
#pragma once

#include "methods/registry.h"
#include "methods/solve.h"

/* Between 1 and @side pixels a side: noise, or a few overlapping boxes. */
RbpMask *test_random_mask(GRand *random, int side);

/* A disc with a bite out of it, which no few rectangles match. */
RbpMask *test_round_mask(int side);

/* A file of the source tree. @folder is relative to tests. */
GBytes *test_read_file(const char *folder, const char *name);

/* One of data/examples. */
RbpMask *test_example(const char *name);

RbpRect test_random_rect(GRand *random, RbpRect frame);

/* Up to @most distinct rectangles that gain something, each at most a third as wide or high as a large grid.
 */
GArray *test_random_columns(GRand *random, const RbpGrid *grid, int most);

/* Up to @most decisions on @frame, fixing no two overlapping rectangles and at most @k - 1. */
GArray *test_random_decisions(GRand *random, RbpRect frame, int most, int k);

/* Whether the decisions allow @rect, from their definitions. */
gboolean test_allows(RbpDecisions decisions, RbpRect rect);

/* Every rectangle in @frame. */
GArray *test_all_rects(RbpRect frame);

/* The least error of at most @k rectangles that obey the decisions. */
int test_brute_force(const RbpMask *mask, int k, RbpDecisions decisions);

/* @method is as for rbp_options_parse(). There is no time limit, and certificates are kept. */
RbpOptions test_options(const char *method, int k);
RbpRun *test_solve(const RbpMask *mask, const char *method, int k);

/* Writes and verifies the proof of a finished run, if its options allow one. */
void test_check_proof(RbpRun *run);

/* Checks its proof, its blanket pixel by pixel, and that its frames agree with it. */
void test_check_run(RbpRun *run);

/* Runs the main loop until @condition holds. */
#define TEST_AWAIT(condition)                                                                                \
  while (!(condition))                                                                                       \
  g_main_context_iteration(NULL, TRUE)
