/* Largest independent sets of bipartite graphs. */
#pragma once

#include <gio/gio.h>

/* Left vertex i is joined to the right vertices targets[starts[i]] up to targets[starts[i + 1]]. */
typedef struct {
  int left, right;
  const int *starts, *targets;
} RbpBipartite;

/* Marks the left vertices of a largest set of vertices of which no two are joined, unless it is cancelled. */
void rbp_independent_set(const RbpBipartite *graph, guint8 *in_left, GCancellable *cancellable);
