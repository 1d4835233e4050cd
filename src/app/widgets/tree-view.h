/* Shows a run's search tree. Its "picked" signal passes the round and the index of the node that was
 * chosen, by a click or by the arrow keys. */
#pragma once

#include "run/run.h"
#include "widgets/camera.h"

#define RBP_TYPE_TREE_VIEW (rbp_tree_view_get_type())
G_DECLARE_FINAL_TYPE(RbpTreeView, rbp_tree_view, RBP, TREE_VIEW, GtkDrawingArea)

/* Takes a snapshot of the tree. @run may be NULL. */
void rbp_tree_view_show(RbpTreeView *self, RbpRun *run);

/* Shows the tree as it was at @round, marks @node, and keeps it in view. */
void rbp_tree_view_set_round(RbpTreeView *self, int round, int node);

RbpCamera *rbp_tree_view_camera(RbpTreeView *self);
