/* Ends that nearly meet are one node of a graph whose edges are the chains. A walk through it gives an
 * outline whenever it returns to a node of its path, and a loose chain whenever it has to turn back. */
#include "formats/dxf/outlines.h"

#include <math.h>

/* Ends meet within this share of the drawing's size: under a pixel of the largest mask. */
#define TOLERANCE 1e-4
#define NONE (-1)

typedef struct {
  RbpXY at;
  int first_end; /* the head of its list of unused ends */
  int place;     /* on the walk's path, or NONE */
} Node;

/* End 2i is the start of edge i, and end 2i + 1 its finish. */
typedef struct {
  const RbpChain *chain; /* NULL once it has been walked */
  int node, next;
} End;

typedef struct {
  const RbpDrawing *drawing;
  RbpOutlines *outlines;
  RbpXY origin;
  double tolerance;
  GArray *nodes, *ends;
  GHashTable *squares; /* a square of the tolerance's size → 1 + the node in it */
  GHashTable *seen;    /* fingerprints of chains */
} Joiner;

static Node *node_at(const Joiner *self, int index) {
  return &g_array_index(self->nodes, Node, index);
}

static End *end_at(const Joiner *self, int index) {
  return &g_array_index(self->ends, End, index);
}

static gpointer square_of(const Joiner *self, RbpXY at, int dx, int dy) {
  int x = (int)((at.x - self->origin.x) / self->tolerance) + 1 + dx,
      y = (int)((at.y - self->origin.y) / self->tolerance) + 1 + dy;
  return GINT_TO_POINTER(y << 15 | x);
}

static int node_for(Joiner *self, RbpXY at) {
  int nearest = NONE;
  double least = self->tolerance;
  for (int i = 0; i < 9; i++) {
    int index =
        GPOINTER_TO_INT(g_hash_table_lookup(self->squares, square_of(self, at, i % 3 - 1, i / 3 - 1))) - 1;
    double distance =
        index == NONE ? INFINITY
                      : MAX(fabs(node_at(self, index)->at.x - at.x), fabs(node_at(self, index)->at.y - at.y));
    nearest = distance <= least ? index : nearest;
    least = MIN(least, distance);
  }
  if (nearest != NONE)
    return nearest;
  g_array_append_val(self->nodes, ((Node){at, NONE, NONE}));
  g_hash_table_insert(self->squares, square_of(self, at, 0, 0), GINT_TO_POINTER(self->nodes->len));
  return (int)self->nodes->len - 1;
}

/* The same for a chain and its copy, in either direction and from any start. */
static gboolean is_repeat(Joiner *self, const RbpChain *chain) {
  guint64 print = chain->count;
  for (guint i = chain->is_closed; i < chain->count; i++) {
    RbpXY at = rbp_chain_point(self->drawing, chain, i);
    guint64 mixed = (guint64)llround(64 * (at.x - self->origin.x) / self->tolerance) << 32 |
                    (guint64)llround(64 * (at.y - self->origin.y) / self->tolerance);
    for (int round = 0; round < 2; round++)
      mixed = (mixed ^ mixed >> 31) * 0x9E3779B97F4A7C15U;
    print += mixed;
  }
  return !g_hash_table_add(self->seen, g_memdup2(&print, sizeof print));
}

static void add_link(Joiner *self, const RbpChain *chain, gboolean is_reversed, gboolean starts_outline) {
  g_array_append_val(self->outlines->links, ((RbpLink){chain, is_reversed, starts_outline}));
  g_ptr_array_add(self->outlines->used, (gpointer)chain);
}

static void add_chain(Joiner *self, const RbpChain *chain) {
  if (chain->count == 0 || is_repeat(self, chain))
    return;
  if (chain->is_closed) {
    add_link(self, chain, FALSE, TRUE);
    return;
  }
  int nodes[] = {node_for(self, rbp_chain_point(self->drawing, chain, 0)),
                 node_for(self, rbp_chain_point(self->drawing, chain, chain->count - 1))};
  if (nodes[0] == nodes[1] && chain->count == 2)
    return; /* a line too short to matter */
  for (int i = 0; i < 2; i++) {
    g_array_append_val(self->ends, ((End){chain, nodes[i], node_at(self, nodes[i])->first_end}));
    node_at(self, nodes[i])->first_end = (int)self->ends->len - 1;
  }
}

typedef struct {
  const RbpChain *chain;
  int end; /* by which it was entered */
} Step;

/* FALSE if no unused chain leaves the node. */
static gboolean take_step(Joiner *self, int node, Step *step) {
  int *head = &node_at(self, node)->first_end;
  while (*head != NONE && !end_at(self, *head)->chain)
    *head = end_at(self, *head)->next;
  if (*head == NONE)
    return FALSE;
  *step = (Step){end_at(self, *head)->chain, *head};
  end_at(self, *head)->chain = end_at(self, *head ^ 1)->chain = NULL;
  return TRUE;
}

static void close_outline(Joiner *self, GArray *path, guint first) {
  for (guint i = first; i < path->len; i++) {
    Step step = g_array_index(path, Step, i);
    add_link(self, step.chain, step.end % 2, i == first);
    node_at(self, end_at(self, step.end)->node)->place = NONE;
  }
  g_array_set_size(path, first);
}

static void walk_from(Joiner *self, int node, GArray *path) {
  for (;;) {
    Step step;
    node_at(self, node)->place = (int)path->len;
    if (take_step(self, node, &step)) {
      g_array_append_val(path, step);
      node = end_at(self, step.end ^ 1)->node;
      if (node_at(self, node)->place != NONE)
        close_outline(self, path, node_at(self, node)->place);
      continue;
    }
    node_at(self, node)->place = NONE;
    if (path->len == 0)
      return;
    step = g_array_index(path, Step, path->len - 1);
    g_array_set_size(path, path->len - 1);
    g_ptr_array_add(self->outlines->loose, (gpointer)step.chain);
    node = end_at(self, step.end)->node;
  }
}

RbpOutlines *rbp_outlines_new(const RbpDrawing *drawing, const GPtrArray *chains) {
  RbpOutlines *outlines = g_new(RbpOutlines, 1);
  *outlines = (RbpOutlines){g_array_new(FALSE, FALSE, sizeof(RbpLink)), g_ptr_array_new(), g_ptr_array_new()};
  RbpExtent extent = rbp_drawing_extent(drawing, chains);
  double tolerance = TOLERANCE * MAX(extent.high.x - extent.low.x, extent.high.y - extent.low.y);
  if (!isnormal(tolerance))
    return outlines;
  g_autoptr(GArray) nodes = g_array_new(FALSE, FALSE, sizeof(Node)),
                    ends = g_array_new(FALSE, FALSE, sizeof(End));
  g_autoptr(GArray) path = g_array_new(FALSE, FALSE, sizeof(Step));
  g_autoptr(GHashTable) squares = g_hash_table_new(NULL, NULL);
  g_autoptr(GHashTable) seen = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
  Joiner joiner = {drawing, outlines, extent.low, tolerance, nodes, ends, squares, seen};
  for (guint i = 0; i < chains->len; i++)
    add_chain(&joiner, chains->pdata[i]);
  for (int node = 0; node < (int)nodes->len; node++)
    walk_from(&joiner, node, path);
  return outlines;
}

void rbp_outlines_free(RbpOutlines *outlines) {
  g_array_unref(outlines->links);
  g_ptr_array_unref(outlines->used);
  g_ptr_array_unref(outlines->loose);
  g_free(outlines);
}
