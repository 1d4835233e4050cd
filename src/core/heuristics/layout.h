/* Disjoint rectangles in numbered slots, for heuristics that change a few of them at a time and often take
 * the change back. An empty rectangle is an unused slot. */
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
} RbpLayout;

/* The first @count of its @slots hold @rects. */
RbpLayout *rbp_layout_new(const RbpGrid *grid, int slots, const RbpRect *rects, int count);
void rbp_layout_free(RbpLayout *layout);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpLayout, rbp_layout_free)

/* The caller must remove any overlap that this makes. */
void rbp_layout_set(RbpLayout *layout, int slot, RbpRect rect);

/* Undo takes back every change since the last keep. */
void rbp_layout_keep(RbpLayout *layout);
void rbp_layout_undo(RbpLayout *layout);

/* Writes to @slots those that overlap @area, and returns their count. It needs room for one more. */
int rbp_layout_find(const RbpLayout *layout, RbpRect area, int *slots);

/* How far an edge of @rect can move outward before it meets a rectangle or the border. */
int rbp_layout_room(const RbpLayout *layout, RbpRect rect, RbpSide side);
