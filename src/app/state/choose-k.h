/* Solves one problem for every K from 1 up, each run starting from the one before. */
#pragma once

#include "run/run.h"
#include "state/document.h"

#define RBP_TYPE_SWEEPER (rbp_sweeper_get_type())
G_DECLARE_FINAL_TYPE(RbpSweeper, rbp_sweeper, RBP, SWEEPER, RbpChanging)

RbpSweeper *rbp_sweeper_new(RbpDocument *document);

/* Goes up to @last_k, or to the first K with error 0. */
void rbp_sweeper_start(RbpSweeper *self, const RbpOptions *options, int last_k);
void rbp_sweeper_stop(RbpSweeper *self);
gboolean rbp_sweeper_is_busy(RbpSweeper *self);
gboolean rbp_sweeper_has_started(RbpSweeper *self);

/* Whether the problem has been edited since. */
gboolean rbp_sweeper_is_outdated(RbpSweeper *self);

/* Those that it was last started with. */
const RbpOptions *rbp_sweeper_options(RbpSweeper *self);

/* The finished runs, by ascending K. */
const GPtrArray *rbp_sweeper_runs(RbpSweeper *self);

/* The fewest rectangles that tile the shape exactly, or -1 until that is known. */
int rbp_sweeper_tiling(RbpSweeper *self);
