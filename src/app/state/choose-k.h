/* Solves one problem for every K from 1 up, each run starting from the one before. */
#pragma once

#include "run/run.h"
#include "state/activity.h"
#include "state/document.h"

#define RBP_TYPE_CHOOSE_K (rbp_choose_k_get_type())
G_DECLARE_FINAL_TYPE(RbpChooseK, rbp_choose_k, RBP, CHOOSE_K, RbpObservable)

RbpChooseK *rbp_choose_k_new(RbpDocument *document, RbpActivity *activity);

/* Goes up to @last_k, or to the first K with error 0. */
void rbp_choose_k_start(RbpChooseK *self, const RbpOptions *options, int last_k);

/* While it is paused it begins no further K. */
void rbp_choose_k_set_paused(RbpChooseK *self, gboolean is_paused);

gboolean rbp_choose_k_is_busy(RbpChooseK *self);

/* The problem of the runs; NULL before the first start. */
const RbpProblem *rbp_choose_k_problem(RbpChooseK *self);

/* Whether the problem has been edited since. */
gboolean rbp_choose_k_is_outdated(RbpChooseK *self);

/* Those that it was last started with. */
const RbpOptions *rbp_choose_k_options(RbpChooseK *self);

/* The finished runs, by ascending K. */
const GPtrArray *rbp_choose_k_runs(RbpChooseK *self);

/* The fewest rectangles that tile the shape exactly, or -1 until that is known. */
int rbp_choose_k_tiling(RbpChooseK *self);
