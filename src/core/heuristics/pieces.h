/* Layouts of pieces of one size: a regular grid at each shift, and rows or columns that each shift on their
 * own. The work is proportional to the number of pixels. */
#pragma once

#include "model/grid.h"
#include "run/control.h"

/* The best such layout of at most @most pieces that covers every required pixel, as a new list; NULL if there
 * is none. It gains no less than the grid at any shift. @grid must merge no cells, and allow the
 * size, which counts cells. Where it also allows smaller sizes, a piece may be cut off by the frame, or cut
 * down to its required pixels to avoid a blocked one. If pieces may overlap, one that the frame cuts off is
 * moved inward instead. If @control stops, this gives the best so far. */
GArray *rbp_pieces_lay(RbpControl *control, const RbpGrid *grid, int width, int height, int most);
