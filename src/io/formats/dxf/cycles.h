/* Sorts the edges of a graph into biconnected components: the largest parts in which any two edges lie on a
 * common cycle. A closed outline is one, also with a line across it. A line that sticks out is in none. */
#pragma once

#include <glib.h>

#define RBP_NO_COMPONENT (-1)

typedef struct {
  guint nodes[2]; /* given; they may be the same */
  int component;  /* counted from 0, or RBP_NO_COMPONENT if the edge lies on no cycle */
  guint64 key;    /* a point is inside a component if the XOR of the keys to its left is not 0 */
} RbpGraphEdge;

/* Fills in components and keys, and returns the number of components. Nodes are numbered below twice @count.
 * In a component that can be drawn in one closed stroke every key is 1, which gives the even-odd rule. In any
 * other, the inside is whatever some cycle encloses. */
int rbp_cycles_find(RbpGraphEdge *edges, guint count);
