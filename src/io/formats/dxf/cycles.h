/* Sorts the edges of a graph into rings: the largest parts in which any two edges lie on a common cycle.
 * A plain closed outline is a ring. So is one with a line across it, but not one with a tail. */
#pragma once

#include <glib.h>

#define RBP_NO_RING (-1)

typedef struct {
  guint nodes[2]; /* given; they may be the same */
  int ring;       /* counted from 0, or RBP_NO_RING if the edge lies on no cycle */
  guint64 key;    /* a point is inside a ring if the keys of the edges to its left do not cancel under XOR */
} RbpGraphEdge;

/* Fills in rings and keys, and returns the number of rings. Nodes are numbered below twice @count. A key is 1
 * in a ring that can be drawn in one closed stroke, which makes that the even-odd rule. In any other ring,
 * the inside is whatever some cycle encloses. */
int rbp_cycles_find(RbpGraphEdge *edges, guint count);
