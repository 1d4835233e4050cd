/* Which outlines are holes. One that lies inside another is a hole in it, and one inside a hole is an island.
 * Outlines that cross or coincide lie side by side, so the shape is their union. */
#pragma once

#include <glib.h>

typedef struct {
  int depth;          /* 0 for an outermost outline, and odd for a hole */
  guint first, count; /* its range of the parents: the outlines directly around it */
} RbpNest;

typedef struct {
  RbpNest *nests;  /* for each outline */
  GArray *parents; /* guint */
} RbpNesting;

/* Of @count outlines, none of which lies in another. */
static inline RbpNesting *rbp_nesting_new_flat(guint count) {
  return g_memdup2(&(RbpNesting){g_new0(RbpNest, count + 1), g_array_new(FALSE, FALSE, sizeof(guint))},
                   sizeof(RbpNesting));
}

static inline void rbp_nesting_free(RbpNesting *nesting) {
  g_free(nesting->nests);
  g_array_unref(nesting->parents);
  g_free(nesting);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpNesting, rbp_nesting_free)
