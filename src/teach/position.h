/* A state of an attempt by hand, in which a learner does the pricing, the branching and the choice of the
 * next node. A position is the state after a move. It is immutable and reference-counted, and keeps the one
 * before it. */
#pragma once

#include "run/frame.h"
#include "run/picture.h"

/* The largest mask and K that can be played. */
#define RBP_BY_HAND_MAX_SIDE 16
#define RBP_BY_HAND_MAX_K 99

/* A larger mask is scaled down to this. */
#define RBP_BY_HAND_SCALED_SIDE 10

/* A smaller profit would not show in two decimals, and counts as none. */
#define RBP_MIN_PROFIT 0.005

typedef enum {
  RBP_MOVE_START,
  RBP_MOVE_ADD,    /* a column */
  RBP_MOVE_SWITCH, /* between vertex and interior prices */
  RBP_MOVE_BRANCH,
  RBP_MOVE_ENTER, /* an open node */
} RbpMoveKind;

typedef struct {
  RbpMoveKind kind;
  RbpRect rect;
  RbpDecision decision; /* of the first child: together, or fixed */
  int node;
} RbpMove;

typedef enum {
  RBP_PHASE_PRICING,   /* some rectangle makes a profit */
  RBP_PHASE_BRANCHING, /* the node's LP is solved, and its solution is fractional */
  RBP_PHASE_CHOOSING,  /* the node is closed or branched, and others are open */
  RBP_PHASE_PROVED,
} RbpPhase;

/* One solve of a node's master, and the pricing at its prices. */
typedef struct {
  RbpPicture *picture; /* the columns that the node allows, with a vertex's weights; and the prices */
  int k, base_error;   /* K and the shape's pixels, less the rectangles that the node fixes and their gain */
  double objective;
  double price_total, rectangle_price;
  RbpRect best_rect; /* of the greatest worth; empty if none is worth anything */
  double best_worth;
  double bound; /* base_error − price_total − k × best_worth, less an allowance for rounding */
  double seconds;
} RbpRound;

typedef struct RbpPosition RbpPosition;
struct RbpPosition {
  RbpPosition *before; /* NULL at the start */
  RbpMove move;
  RbpMask *mask;
  int k;
  gboolean is_interior;
  RbpPhase phase;
  GArray *columns;   /* RbpRect: all so far. The first is called x1. */
  GArray *nodes;     /* RbpNode, without their rounds */
  int node;          /* the latest that was entered */
  GArray *decisions; /* RbpDecision: those on the path to it */
  RbpRound round;
  RbpBlanket *best;
  int lower_bound; /* of the whole search */
};

gboolean rbp_by_hand_suits(const RbpMask *mask);

RbpPosition *rbp_position_ref(const RbpPosition *position);
void rbp_position_unref(RbpPosition *position);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpPosition, rbp_position_unref)

static inline const RbpNode *rbp_position_node(const RbpPosition *position, int index) {
  return &g_array_index(position->nodes, RbpNode, index);
}

static inline RbpDecisions rbp_position_decisions(const RbpPosition *position) {
  return rbp_decisions_in(position->decisions);
}

/* The number of the column that @rect is, from 1; or 0. */
int rbp_position_number(const RbpPosition *position, RbpRect rect);

/* The nodes that were entered. */
int rbp_position_nodes_solved(const RbpPosition *position);

/* Once the LP is solved its prices are of no more use, and would hide its columns. */
static inline gboolean rbp_position_shows_prices(const RbpPosition *position) {
  return position->phase != RBP_PHASE_BRANCHING && position->move.kind != RBP_MOVE_BRANCH;
}
