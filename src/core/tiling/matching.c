/* Hopcroft and Karp's maximum matching. By König's theorem, the left vertices that alternating paths reach
 * from unmatched ones, with the right vertices that they do not reach, are a largest independent set. */
#include "tiling/matching.h"

#include "run/fork-guard.h"

#define NONE (-1)

typedef struct {
  const RbpBipartite *graph;
  int *partner_of_left, *partner_of_right;
  int *level; /* of each left vertex in the search from the unmatched ones, or NONE */
  int *next;  /* the edge that each left vertex tries next */
  int *list;  /* the queue, and later the path */
} Matcher;

/* Returns whether an augmenting path exists. */
static gboolean find_levels(Matcher *self) {
  const RbpBipartite *graph = self->graph;
  int count = 0;
  gboolean can_augment = FALSE;
  for (int i = 0; i < graph->left; i++) {
    self->level[i] = self->partner_of_left[i] == NONE ? 0 : NONE;
    self->next[i] = graph->starts[i];
    if (self->level[i] == 0)
      self->list[count++] = i;
  }
  for (int at = 0; at < count; at++)
    for (int edge = graph->starts[self->list[at]]; edge < graph->starts[self->list[at] + 1]; edge++) {
      int partner = self->partner_of_right[graph->targets[edge]];
      can_augment |= partner == NONE;
      if (partner != NONE && self->level[partner] == NONE) {
        self->level[partner] = self->level[self->list[at]] + 1;
        self->list[count++] = partner;
      }
    }
  return can_augment;
}

static void augment_from(Matcher *self, int root) {
  const RbpBipartite *graph = self->graph;
  int depth = 0;
  for (self->list[0] = root; depth >= 0;) {
    int vertex = self->list[depth];
    if (self->next[vertex] == graph->starts[vertex + 1]) {
      depth--;
      continue;
    }
    int partner = self->partner_of_right[graph->targets[self->next[vertex]++]];
    if (partner == NONE)
      break;
    if (self->level[partner] == self->level[vertex] + 1)
      self->list[++depth] = partner;
  }
  for (; depth >= 0; depth--) {
    int vertex = self->list[depth], target = graph->targets[self->next[vertex] - 1];
    self->partner_of_left[vertex] = target;
    self->partner_of_right[target] = vertex;
  }
}

void rbp_independent_set(const RbpBipartite *graph, guint8 *in_left, GCancellable *cancellable) {
  gsize left = graph->left, size = 4 * left + graph->right + 1;
  g_autofree int *memory = g_new(int, size);
  for (gsize i = 0; i < size; i++)
    memory[i] = NONE;
  Matcher self = {graph, memory, memory + 4 * left, memory + left, memory + 2 * left, memory + 3 * left};
  while (find_levels(&self)) {
    rbp_fork_guard_yield();
    if (g_cancellable_is_cancelled(cancellable))
      return;
    for (int i = 0; i < graph->left; i++)
      if (self.partner_of_left[i] == NONE)
        augment_from(&self, i);
  }
  for (int i = 0; i < graph->left; i++)
    in_left[i] = self.level[i] != NONE;
}
