#include "render/tree.h"

#include "explain/column-table.h"
#include "explain/words.h"

#include <glib/gi18n-lib.h>

#define NODE_WIDTH 78
#define NODE_HEIGHT 46
#define SLOT_WIDTH 84
#define LEVEL_HEIGHT 60
#define LEGIBLE_SCALE 0.45

static const RbpNode *node_at(const RbpTree *tree, int index) {
  return &g_array_index(tree->nodes, RbpNode, index);
}

/* How far a subtree reaches to the left and right on one level, in slots from its root. */
typedef struct {
  double left, right;
} Extent;

/* The contour of a subtree is an Extent for each level, the deepest first. */
static Extent *extent_at(const GArray *contour, guint level) {
  return &g_array_index(contour, Extent, contour->len - 1 - level);
}

static void shift(GArray *contour, double slots) {
  for (guint level = 0; level < contour->len; level++)
    *extent_at(contour, level) =
        (Extent){extent_at(contour, level)->left + slots, extent_at(contour, level)->right + slots};
}

/* Places the subtree @left as close to the left of @right as it can be without touching. Takes ownership of
 * both contours and returns their joint one. @offset gets the new position of @left's root. */
static GArray *join(GArray *left, GArray *right, double *offset) {
  guint shared = MIN(left->len, right->len);
  *offset = 0;
  for (guint level = 0; level < shared; level++)
    *offset = MIN(*offset, extent_at(right, level)->left - extent_at(left, level)->right - 1);
  shift(left, *offset);
  GArray *joint = left->len > right->len ? left : right;
  for (guint level = 0; level < shared; level++)
    *extent_at(joint, level) = (Extent){extent_at(left, level)->left, extent_at(right, level)->right};
  g_array_unref(joint == left ? right : left);
  return joint;
}

/* Gives each node its place in slots from its parent. Parents come before their children, so loops over the
 * indices do the work of recursion at any depth. */
static void find_offsets(const RbpTree *tree, double *offsets) {
  int count = (int)tree->nodes->len;
  g_autofree GArray **children =
      g_new0(GArray *, count); /* their joint contour, relative to the last child */
  g_autofree double *middles = g_new0(double, count);
  for (int i = count - 1; i >= 0; i--) {
    GArray *contour = children[i] ? children[i] : g_array_new(FALSE, FALSE, sizeof(Extent));
    middles[i] = contour->len > 0 ? (extent_at(contour, 0)->left + extent_at(contour, 0)->right) / 2 : 0;
    shift(contour, -middles[i]);
    g_array_append_val(contour, ((Extent){0, 0}));
    int parent = node_at(tree, i)->parent;
    if (i == 0)
      g_array_unref(contour);
    else
      children[parent] = children[parent] ? join(contour, children[parent], &offsets[i]) : contour;
  }
  for (int i = 1; i < count; i++)
    offsets[i] -= middles[node_at(tree, i)->parent];
}

static void lay_out(RbpTree *tree) {
  int count = (int)tree->nodes->len;
  g_autofree double *offsets = g_new0(double, count);
  double leftmost = 0;
  find_offsets(tree, offsets);
  for (int i = 0; i < count; i++) {
    RbpBox parent = i > 0 ? tree->boxes[node_at(tree, i)->parent] : (RbpBox){.y = -LEVEL_HEIGHT};
    tree->boxes[i] =
        (RbpBox){parent.x + offsets[i] * SLOT_WIDTH, parent.y + LEVEL_HEIGHT, NODE_WIDTH, NODE_HEIGHT};
    leftmost = MIN(leftmost, tree->boxes[i].x);
  }
  for (int i = 0; i < count; i++) {
    tree->boxes[i].x -= leftmost;
    tree->width = MAX(tree->width, tree->boxes[i].x + NODE_WIDTH);
    tree->height = MAX(tree->height, tree->boxes[i].y + NODE_HEIGHT);
  }
}

static int created_in(const RbpTree *tree, int index) {
  return index > 0 && !tree->is_proof ? node_at(tree, node_at(tree, index)->parent)->last_round : 0;
}

/* A pruned node has no round of its own. It is settled once the best objective has come down to its bound. */
static int find_settling_round(const RbpTree *tree, int index, RbpRun *run) {
  const RbpNode *node = node_at(tree, index);
  if (tree->is_proof)
    return 0;
  if (node->status != RBP_NODE_PRUNED)
    return node->last_round ? node->last_round : node->first_round ? G_MAXINT : created_in(tree, index);
  int low = MAX(created_in(tree, index), 1), high = rbp_run_rounds(run);
  while (low < high) {
    int middle = (low + high) / 2;
    if (rbp_blanket_objective(rbp_blanket_after(run, middle)) > rbp_bound_round_up(node->bound))
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

RbpTree *rbp_tree_new(RbpRun *run) {
  RbpTree *tree = g_new0(RbpTree, 1);
  tree->nodes = rbp_run_nodes(run);
  tree->is_proof = rbp_run_has_leaves(run);
  tree->boxes = g_new0(RbpBox, tree->nodes->len);
  tree->trust = rbp_run_trust(run);
  tree->settled_in = g_new(int, tree->nodes->len);
  for (int i = 0; i < (int)tree->nodes->len; i++)
    tree->settled_in[i] = find_settling_round(tree, i, run);
  tree->width = NODE_WIDTH;
  tree->height = NODE_HEIGHT;
  lay_out(tree);
  return tree;
}

void rbp_tree_free(RbpTree *tree) {
  g_array_unref(tree->nodes);
  g_free(tree->boxes);
  g_free(tree->settled_in);
  g_free(tree);
}

int rbp_tree_node_at(const RbpTree *tree, double x, double y) {
  for (guint i = 0; i < tree->nodes->len; i++)
    if (rbp_box_holds(tree->boxes[i], x, y))
      return (int)i;
  return -1;
}

int rbp_tree_round_of(const RbpTree *tree, int index) {
  while (tree->is_proof && node_at(tree, index)->first_round == 0 && index + 1 < (int)tree->nodes->len)
    index++;
  int first = node_at(tree, index)->first_round;
  return MAX(1, first > 0 ? first : created_in(tree, index));
}

gboolean rbp_tree_has_node(const RbpTree *tree, int index, int round) {
  return round == 0 || round >= created_in(tree, index);
}

static gboolean is_settled(const RbpTree *tree, int index, int round) {
  return round == 0 || round >= tree->settled_in[index];
}

/* Whether only the word of a proof that is unchecked, or of a file that was refused, closes the node. */
static gboolean is_in_doubt(const RbpTree *tree, int index) {
  RbpNodeStatus status = node_at(tree, index)->status;
  return (status == RBP_NODE_CLOSED || status == RBP_NODE_PRUNED) &&
         (tree->trust == RBP_TRUST_REFUSED || (tree->is_proof && tree->trust != RBP_TRUST_CHECKED));
}

static RbpNodeStatus status_in(const RbpTree *tree, int index, int round) {
  return is_settled(tree, index, round) && !is_in_doubt(tree, index) ? node_at(tree, index)->status
                                                                     : RBP_NODE_OPEN;
}

static const char *status_word(const RbpTree *tree, int index, int round) {
  if (is_settled(tree, index, round) && is_in_doubt(tree, index))
    return tree->trust == RBP_TRUST_REFUSED ? _("unproved") : _("claimed");
  return rbp_node_status_word(status_in(tree, index, round));
}

char *rbp_tree_describe(const RbpTree *tree, int index, int round) {
  if (is_settled(tree, index, round))
    return rbp_node_describe(node_at(tree, index), index, status_word(tree, index, round));
  g_autofree char *decision = rbp_decision_describe(node_at(tree, index)->decision);
  return g_strdup_printf(_("Node %d: %s"), index, decision);
}

static void paint_labels(cairo_t *cr, PangoLayout *layout, const RbpTree *tree, int index, int round) {
  const RbpNode *node = node_at(tree, index);
  RbpBox box = tree->boxes[index];
  g_autofree char *bound = g_strdup_printf("≥ %.1f", rbp_bound_for_display(node->bound));
  const char *lines[] = {rbp_decision_word(node->decision.kind), is_settled(tree, index, round) ? bound : "…",
                         status_word(tree, index, round)};
  for (gsize i = 0; i < G_N_ELEMENTS(lines); i++)
    rbp_text_show(cr, layout, lines[i], box.x + box.width / 2, box.y + box.height / 2 + 14 * ((double)i - 1),
                  0.5, 0.5);
}

static void paint_node(cairo_t *cr, PangoLayout *layout, const RbpTree *tree, int index, int round,
                       double scale, const RbpTheme *theme) {
  const RbpNode *node = node_at(tree, index);
  gboolean is_current =
      node->first_round > 0 && round >= node->first_round && (round <= node->last_round || !node->last_round);
  RbpNodeStatus status = status_in(tree, index, round);
  const RbpColour colours[] = {theme->faint_ink, theme->objective, theme->best, theme->faint_ink};

  rbp_draw_rounded_box(cr, tree->boxes[index], status == RBP_NODE_BRANCHED ? 4 : 14);
  rbp_draw_colour(cr, rbp_colour_mix(theme->paper, colours[status], status == RBP_NODE_OPEN ? 0 : 0.2), 1);
  cairo_fill_preserve(cr);
  rbp_draw_colour(cr, is_current ? theme->added : colours[status], 1);
  rbp_draw_stroke(cr, MAX(is_current ? 3 : 1.2, (is_current ? 3 : 0.7) / scale),
                  status == RBP_NODE_OPEN && !is_current ? 4 : 0);
  rbp_draw_colour(cr, theme->ink, 1);
  if (scale >= LEGIBLE_SCALE)
    paint_labels(cr, layout, tree, index, round);
}

void rbp_tree_paint(cairo_t *cr, const RbpTree *tree, int round, RbpViewport viewport, RbpBox box,
                    const RbpTheme *theme) {
  RbpRect visible = rbp_viewport_visible(viewport, box);
  cairo_save(cr);
  rbp_draw_box(cr, box);
  cairo_clip(cr);
  cairo_translate(cr, viewport.x, viewport.y);
  cairo_scale(cr, viewport.scale, viewport.scale);
  for (int i = 1; i < (int)tree->nodes->len; i++) {
    if (!rbp_tree_has_node(tree, i, round))
      continue;
    RbpBox child = tree->boxes[i], parent = tree->boxes[node_at(tree, i)->parent];
    double middle = child.y - (LEVEL_HEIGHT - NODE_HEIGHT) / 2.0;
    rbp_draw_line(cr, parent.x + NODE_WIDTH / 2.0, parent.y + NODE_HEIGHT, parent.x + NODE_WIDTH / 2.0,
                  middle);
    cairo_line_to(cr, child.x + NODE_WIDTH / 2.0, middle);
    cairo_line_to(cr, child.x + NODE_WIDTH / 2.0, child.y);
  }
  rbp_draw_colour(cr, theme->faint_ink, 0.6);
  rbp_draw_stroke(cr, MAX(1.2, 0.7 / viewport.scale), 0);
  g_autoptr(PangoLayout) layout = rbp_text_new(cr, 12.5, FALSE);
  for (int i = 0; i < (int)tree->nodes->len; i++) {
    int x = (int)tree->boxes[i].x, y = (int)tree->boxes[i].y;
    if (rbp_tree_has_node(tree, i, round) &&
        rbp_rect_overlaps(visible, (RbpRect){x - 4, y - 4, x + NODE_WIDTH + 4, y + NODE_HEIGHT + 4}))
      paint_node(cr, layout, tree, i, round, viewport.scale, theme);
  }
  cairo_restore(cr);
}
