/* Heuristics for the rule "fewest": they cover the required pixels with few rectangles.
 *
 * The first cover is the best layout of pieces.h, or an exact tiling. Without overlap, carve then anneals
 * with one rectangle less. With overlap, cover-search.h does that job. */
#pragma once

#include "run/job.h"

/* A short search, for the exact method to start from. */
void rbp_few_pieces_start(RbpJob *job, const RbpGrid *grid);

/* The method carve under that rule. It records a frame for each stage. */
void rbp_few_pieces_solve(RbpJob *job, const RbpGrid *grid);
