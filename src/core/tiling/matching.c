/* A maximum matching by push and relabel. Each right vertex has a level, which is at most the number of
 * matched pairs on an alternating path from it to an unmatched right vertex. An unmatched left vertex takes
 * its lowest neighbour, whose former partner then looks for another. From time to time a search makes all
 * levels exact. Unlike searches for augmenting paths, this is not slowed by long paths, which pinholes in a
 * mask cause.
 *
 * By König's theorem, the left vertices that alternating paths reach from unmatched ones, with the right
 * vertices that they do not reach, are a largest independent set. Every maximum matching gives the same. */
#include "tiling/matching.h"

#include "run/fork-guard.h"

#define NONE (-1)
#define LOOK_AHEAD 6L
#define UNREACHED (G_MAXINT / 2)

typedef struct {
  const RbpBipartite *graph;
  int *starts, *sources; /* the edges by their right vertices */
  int *partner_of_left, *partner_of_right;
  int *levels;
  int *queue;  /* of a search */
  int *active; /* the unmatched left vertices that may still find a partner */
  int active_count;
  guint8 *is_waiting; /* for each left vertex: it is matched, and the search has not reached it */
} Matcher;

static void list_sources(Matcher *self) {
  const RbpBipartite *graph = self->graph;
  for (int edge = 0; edge < graph->starts[graph->left]; edge++)
    self->starts[graph->targets[edge]]++;
  for (int j = 0; j < graph->right; j++)
    self->starts[j + 1] += self->starts[j];
  for (int i = 0; i < graph->left; i++)
    for (int edge = graph->starts[i]; edge < graph->starts[i + 1]; edge++)
      self->sources[--self->starts[graph->targets[edge]]] = i;
}

/* A large graph does not fit the cache, so this asks for the edges of the vertices that come next in @list.
 */
static inline void prefetch_edges(const int *starts, const int *edges, const int *list, int count) {
  if (count > 2 * LOOK_AHEAD)
    __builtin_prefetch(&starts[list[2 * LOOK_AHEAD]]);
  if (count > LOOK_AHEAD) {
    __builtin_prefetch(&edges[starts[list[LOOK_AHEAD]]]);
    __builtin_prefetch(&edges[starts[list[LOOK_AHEAD] + 1]]);
  }
}

static void find_levels(Matcher *self) {
  int count = 0;
  for (int i = 0; i < self->graph->left; i++)
    self->is_waiting[i] = self->partner_of_left[i] != NONE;
  for (int j = 0; j < self->graph->right; j++) {
    self->levels[j] = self->partner_of_right[j] == NONE ? 0 : UNREACHED;
    if (self->levels[j] == 0)
      self->queue[count++] = j;
  }
  for (int at = 0; at < count; at++) {
    int vertex = self->queue[at], first = count;
    prefetch_edges(self->starts, self->sources, self->queue + at, count - at);
    for (int edge = self->starts[vertex]; edge < self->starts[vertex + 1]; edge++) {
      int source = self->sources[edge]; /* with no branch, which would often be mispredicted */
      self->queue[count] = source;
      count += self->is_waiting[source];
      self->is_waiting[source] = FALSE;
    }
    for (int i = first; i < count; i++) {
      self->queue[i] = self->partner_of_left[self->queue[i]];
      self->levels[self->queue[i]] = self->levels[vertex] + 1;
    }
  }
}

/* Returns the left vertex that loses its partner to @vertex, or NONE. */
static int push(Matcher *self, int vertex) {
  const RbpBipartite *graph = self->graph;
  int lowest = UNREACHED, second = UNREACHED, target = NONE;
  for (int edge = graph->starts[vertex]; edge < graph->starts[vertex + 1]; edge++) {
    int level = self->levels[graph->targets[edge]];
    second = MIN(second, MAX(lowest, level));
    target = level < lowest ? graph->targets[edge] : target;
    lowest = MIN(lowest, level);
  }
  if (target == NONE)
    return NONE;
  int former = self->partner_of_right[target];
  if (former != NONE)
    self->partner_of_left[former] = NONE;
  self->partner_of_left[vertex] = target;
  self->partner_of_right[target] = vertex;
  self->levels[target] = MIN(second + 1, UNREACHED);
  return former;
}

/* Pushes until the levels are worth another search. */
static void push_active(Matcher *self) {
  for (int pushes = self->graph->left / 4 + 1; pushes > 0 && self->active_count > 0;) {
    int kept = 0;
    for (int i = 0; i < self->active_count; i++, pushes--) {
      prefetch_edges(self->graph->starts, self->graph->targets, self->active + i, self->active_count - i);
      int former = push(self, self->active[i]);
      if (former != NONE)
        self->active[kept++] = former;
    }
    self->active_count = kept;
  }
}

static void mark_reached(const Matcher *self, guint8 *in_left) {
  const RbpBipartite *graph = self->graph;
  int count = 0;
  for (int i = 0; i < graph->left; i++) {
    in_left[i] = self->partner_of_left[i] == NONE;
    if (in_left[i])
      self->queue[count++] = i;
  }
  for (int at = 0; at < count; at++)
    for (int edge = graph->starts[self->queue[at]]; edge < graph->starts[self->queue[at] + 1]; edge++) {
      int next = self->partner_of_right[graph->targets[edge]];
      if (!in_left[next]) {
        in_left[next] = TRUE;
        self->queue[count++] = next;
      }
    }
}

void rbp_independent_set(const RbpBipartite *graph, guint8 *in_left, GCancellable *cancellable) {
  gsize most = MAX(graph->left, graph->right) + 1;
  g_autofree int *memory = g_new0(int, 6 * most), *sources = g_new(int, graph->starts[graph->left] + 1);
  g_autofree guint8 *is_waiting = g_malloc(most);
  Matcher self = {graph,
                  memory,
                  sources,
                  memory + most,
                  memory + 2 * most,
                  memory + 3 * most,
                  memory + 4 * most,
                  memory + 5 * most,
                  graph->left,
                  is_waiting};
  for (gsize i = 0; i < most; i++) {
    self.partner_of_left[i] = self.partner_of_right[i] = NONE;
    self.active[i] = (int)i;
  }
  list_sources(&self);
  while (self.active_count > 0) {
    rbp_fork_guard_yield();
    if (g_cancellable_is_cancelled(cancellable))
      return;
    find_levels(&self);
    push_active(&self);
  }
  mark_reached(&self, in_left);
}
