/* A depth-first search finds the components by Hopcroft and Tarjan's low points.
 *
 * Each edge outside the search's tree closes one cycle, and gets an arbitrary 64-bit key. An edge of the tree
 * gets the XOR of the keys of the cycles through it. The XOR of the edges to the left of a point is then the
 * XOR of the cycles around it. That is 0 only if there is no such cycle, except with probability 2^-64. */
#include "io/formats/dxf/cycles.h"

#define NONE G_MAXUINT

/* End 2i is the start of edge i, and end 2i + 1 its finish. */
typedef struct {
  guint next_end;  /* the head of its list of ends still to try */
  guint entry;     /* the end by which the tree reaches it, or NONE for a root */
  guint number;    /* in the order of the search, from 1 */
  guint low;       /* the least number that an edge from its subtree reaches */
  guint64 key;     /* of the cycles that leave its subtree */
  gboolean is_odd; /* in the number of those cycles */
} Node;

typedef struct {
  RbpGraphEdge *edges;
  Node *nodes;
  guint *next_ends;
  GArray *order; /* guint: the nodes by their numbers */
} Search;

static guint node_of(const Search *search, guint end) {
  return search->edges[end / 2].nodes[end % 2];
}

/* The finishing step of SplitMix64. */
static guint64 arbitrary_key(guint edge) {
  guint64 key = (edge + 1) * 0x9E3779B97F4A7C15U;
  key = (key ^ key >> 30) * 0xBF58476D1CE4E5B9U;
  key = (key ^ key >> 27) * 0x94D049BB133111EBU;
  return key ^ key >> 31;
}

static void enter(Search *search, guint node, guint entry) {
  g_array_append_val(search->order, node);
  search->nodes[node].entry = entry;
  search->nodes[node].number = search->nodes[node].low = search->order->len;
}

/* Tries one edge, or goes back up. Returns the node that is next, or NONE after the root. */
static guint step(Search *search, guint at) {
  Node *node = &search->nodes[at];
  guint end = node->next_end;
  if (end == NONE && node->entry == NONE)
    return NONE;
  guint next = node_of(search, (end == NONE ? node->entry : end) ^ 1);
  Node *other = &search->nodes[next];
  if (end == NONE) {
    search->edges[node->entry / 2].key = node->key;
    other->low = MIN(other->low, node->low);
    other->key ^= node->key;
    other->is_odd ^= node->is_odd;
    return next;
  }
  node->next_end = search->next_ends[end];
  if (other->number == 0) {
    enter(search, next, end ^ 1);
    return next;
  }
  if (end != node->entry) { /* met once from each of its ends */
    node->key ^= search->edges[end / 2].key = arbitrary_key(end / 2);
    node->is_odd ^= TRUE;
    node->low = MIN(node->low, other->number);
  }
  return at;
}

/* Gives each edge of the tree its component, parents first. A component can be drawn in one closed stroke if
 * each of these edges lies on an odd number of cycles. @is_divided gets TRUE for each one that cannot. */
static void label_tree(const Search *search, GByteArray *is_divided) {
  for (guint i = 0; i < search->order->len; i++) {
    const Node *node = &search->nodes[g_array_index(search->order, guint, i)];
    if (node->entry == NONE || node->low == node->number)
      continue;
    const Node *parent = &search->nodes[node_of(search, node->entry ^ 1)];
    gboolean starts_component = node->low == parent->number;
    int component = starts_component ? (int)is_divided->len : search->edges[parent->entry / 2].component;
    if (starts_component)
      g_byte_array_append(is_divided, (guint8[]){FALSE}, 1);
    search->edges[node->entry / 2].component = component;
    is_divided->data[component] |= !node->is_odd;
  }
}

static void label_rest(const Search *search, guint count, GByteArray *is_divided) {
  for (guint i = 0; i < count; i++) {
    RbpGraphEdge *edge = &search->edges[i];
    const Node *a = &search->nodes[edge->nodes[0]], *b = &search->nodes[edge->nodes[1]];
    if (a == b) {
      edge->component = (int)is_divided->len;
      g_byte_array_append(is_divided, (guint8[]){FALSE}, 1);
    } else {
      edge->component = search->edges[(a->number > b->number ? a : b)->entry / 2].component;
    }
    if (edge->component != RBP_NO_COMPONENT && !is_divided->data[edge->component])
      edge->key = 1;
  }
}

int rbp_cycles_find(RbpGraphEdge *edges, guint count) {
  g_autofree Node *nodes = g_new0(Node, 2 * (gsize)count);
  g_autofree guint *next_ends = g_new(guint, 2 * (gsize)count);
  g_autoptr(GArray) order = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(GByteArray) is_divided = g_byte_array_new();
  Search search = {edges, nodes, next_ends, order};
  for (guint node = 0; node < 2 * count; node++)
    nodes[node].next_end = NONE;
  for (guint end = 0; end < 2 * count; end++) {
    edges[end / 2].component = RBP_NO_COMPONENT;
    next_ends[end] = nodes[node_of(&search, end)].next_end;
    nodes[node_of(&search, end)].next_end = end;
  }
  for (guint root = 0; root < 2 * count; root++) {
    if (nodes[root].number > 0)
      continue;
    enter(&search, root, NONE);
    for (guint at = root; at != NONE;)
      at = step(&search, at);
  }
  label_tree(&search, is_divided);
  label_rest(&search, count, is_divided);
  return (int)is_divided->len;
}
