/* Rectangles in numbered slots, which are disjoint unless the grid lets them overlap. They are for heuristics
 * that change a few of them at a time and often take the change back. An empty rectangle is an unused slot.
 */
#pragma once

#include "model/grid.h"

typedef struct {
  int slot;
  RbpRect before;
} RbpLayoutChange;

typedef struct {
  const RbpGrid *grid;
  int slots;
  RbpRect *rects; /* to read; only rbp_layout_set() changes them */
  int count;      /* of the slots in use */
  RbpScore gain;

  /* private */
  gint16 *edges[RBP_SIDES]; /* the same rectangles, in a form that vector instructions search quickly */
  RbpLayoutChange *changes; /* since the last keep, one for each slot that changed */
  int change_count;
  RbpScore kept_gain;
  int *found;    /* to work in */
  RbpRect *near; /* likewise */
} RbpLayout;

/* The first @count of its @slots hold @rects. */
RbpLayout *rbp_layout_new(const RbpGrid *grid, int slots, const RbpRect *rects, int count);
void rbp_layout_free(RbpLayout *layout);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpLayout, rbp_layout_free)

/* What @rect in @slot would add to the gain of the other slots, if they may overlap. */
RbpScore rbp_layout_overlapping_gain(const RbpLayout *layout, int slot, RbpRect rect);

/* The same for a @strip that need not be an allowed rectangle. */
RbpScore rbp_layout_strip_gain(const RbpLayout *layout, int slot, RbpRect strip);

/* The same in either case. Like rbp_grid_gain(), it may be RBP_RULED_OUT. */
static inline RbpScore rbp_layout_gain_of(const RbpLayout *layout, int slot, RbpRect rect) {
  return G_UNLIKELY(layout->grid->bare) ? rbp_layout_overlapping_gain(layout, slot, rect)
                                        : rbp_grid_gain(layout->grid, rect);
}

/* The caller must remove any overlap that this makes, unless the grid allows it. */
void rbp_layout_set(RbpLayout *layout, int slot, RbpRect rect);

/* Undo takes back every change since the last keep. */
void rbp_layout_keep(RbpLayout *layout);
void rbp_layout_undo(RbpLayout *layout);

/* Writes to @slots those that overlap @area, and returns their count. It needs room for one more. */
int rbp_layout_find(const RbpLayout *layout, RbpRect area, int *slots);

/* How far an edge of @rect can move outward before it meets the border, or a rectangle that it may not
 * overlap. */
int rbp_layout_room(const RbpLayout *layout, RbpRect rect, RbpSide side);
