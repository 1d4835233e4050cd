/* The search tree as a diagram. Each parent sits between its children, and their subtrees lie as close as
 * they can without overlapping. */
#pragma once

#include "render/viewport.h"
#include "run/run.h"

typedef struct {
  GArray *nodes; /* RbpNode */
  RbpBox *boxes; /* of each node */
  double width, height;
  gboolean is_proof; /* only leaves have rounds, and the nodes are in depth-first order */
  RbpTrust trust;
  int *settled_in; /* for each node, the round from which its bound and status are known */
} RbpTree;

/* A snapshot of the run's tree, which may be empty. */
RbpTree *rbp_tree_new(RbpRun *run);
void rbp_tree_free(RbpTree *tree);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpTree, rbp_tree_free)

/* Paints the tree as it was at @round, each node where it lies at the end. 0 shows the end, with no current
 * node. */
void rbp_tree_paint(cairo_t *cr, const RbpTree *tree, int round, RbpViewport viewport, RbpBox box,
                    const RbpTheme *theme);

/* Whether a node has been made by @round. A proof has all its nodes from the start. */
gboolean rbp_tree_has_node(const RbpTree *tree, int index, int round);

/* A node's decision, bound, status and rounds, as far as they are known at @round. The caller frees it. */
char *rbp_tree_describe(const RbpTree *tree, int index, int round);

/* The node at a point of the diagram, or -1. */
int rbp_tree_node_at(const RbpTree *tree, double x, double y);

/* The round to show for a node: its first, or the one that made it. */
int rbp_tree_round_of(const RbpTree *tree, int index);
