/* Carve as a tool of the exact search. These offer their blankets to the job. Only the last records frames.
 */
#pragma once

#include "run/job.h"

/* Where rectangles are counted, these look for a blanket with fewer than the best has.
 *
 * Starts from the exact tiling if that has no more than a few times K rectangles, and else from nothing. With
 * one fixed size, or with greatest sizes and required pixels, it also tries a layout of heuristics/pieces.h.
 */
void rbp_carve_from_scratch(RbpJob *job, const RbpGrid *grid, int moves);

/* Starts from the valid blanket @start, in cells, at a temperature low enough to keep its layout. It also
 * tries out the rectangles in @hints. If that is NULL, it tries that layout instead. */
void rbp_carve_improve(RbpJob *job, const RbpGrid *grid, const GArray *start, const GArray *hints, int moves);

/* The same with no hints and no other layout, for just so many moves. */
void rbp_carve_anneal(RbpJob *job, const RbpGrid *grid, const GArray *start, int moves);

/* Offers one rectangle around the required pixels, and where it helps a layout of heuristics/pieces.h. */
void rbp_carve_offer_layouts(RbpJob *job, const RbpGrid *grid);

/* Runs as long as the method carve does. */
void rbp_carve_fully(RbpJob *job, const RbpGrid *grid);

/* The method itself, which records a frame for each stage. */
void rbp_carve_recorded(RbpJob *job, RbpGrid *grid);
