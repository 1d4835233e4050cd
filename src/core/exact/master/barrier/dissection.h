/* An order of the columns in which the normal matrix factors cheaply.
 *
 * Columns on the two sides of a straight cut never overlap, so each side can be eliminated alone, and the
 * columns that cross the cut afterwards. Cutting the sides again gives a tree of small dense fronts. */
#pragma once

#include "exact/tools/lattice.h"

typedef struct {
  int own;         /* how many members are eliminated here */
  int size;        /* with those of the fronts above that this one's subtree may overlap */
  int *members;    /* indices of columns, its own first */
  int *places;     /* of the other members, in the parent's list; ascending */
  int children[2]; /* indices of fronts, or -1 */
  gsize offset;    /* of its size × own entries in the factor */
} RbpFront;

typedef struct {
  GArray *fronts; /* children before their parents; the last is the root */
  gsize factor_size;
  gsize stack_size; /* the most room that the updates on one path from the root take */
} RbpDissection;

/* The lattice has at least one column. */
RbpDissection *rbp_dissection_new(const RbpLattice *lattice);
void rbp_dissection_free(RbpDissection *dissection);

static inline const RbpFront *rbp_front_at(const RbpDissection *dissection, int index) {
  return &g_array_index(dissection->fronts, RbpFront, index);
}
