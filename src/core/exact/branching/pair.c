/* RULE 2 takes two pixels. "Apart" removes the columns that hold both, and "together" those that hold just
 * one, so the best pair has much weight on each side.
 *
 * The edges of the fractional columns cut the mask into patches whose pixels are alike. Pixels come from the
 * centres of large patches: near an edge, pricing would evade the decision by moving that edge a little. */
#include "exact/branching/branching.h"
#include "exact/numeric/lattice.h"

#include <math.h>

#define MAX_COLUMNS 64  /* one bit each */
#define MAX_PATCHES 200 /* pairs of them are compared */
#define NEGLIGIBLE 0.05 /* of the largest fraction: columns below it would only cut the patches smaller */

typedef struct {
  guint64 columns; /* those that cover the patch */
  RbpRect centre;
  int thickness; /* the patch's shorter side, in pixels */
} Patch;

typedef struct {
  int count;
  RbpRect rects[MAX_COLUMNS];
  double weights[MAX_COLUMNS];
} Fractional;

static int compare_more_fractional(gconstpointer a, gconstpointer b) {
  return (rbp_column_fraction(a) < rbp_column_fraction(b)) -
         (rbp_column_fraction(a) > rbp_column_fraction(b));
}

static Fractional most_fractional(const GArray *solution) {
  g_autoptr(GArray) columns = g_array_copy((GArray *)solution);
  g_array_sort(columns, compare_more_fractional);
  Fractional chosen = {0};
  for (guint i = 0; i < MIN(columns->len, MAX_COLUMNS); i++) {
    const RbpColumn *column = &g_array_index(columns, RbpColumn, i);
    if (rbp_column_fraction(column) <
        MAX(RBP_MIN_FRACTION, NEGLIGIBLE * rbp_column_fraction(&g_array_index(columns, RbpColumn, 0))))
      break;
    chosen.rects[chosen.count] = column->rect;
    chosen.weights[chosen.count++] = column->weight;
  }
  return chosen;
}

static int compare_thicker(gconstpointer a, gconstpointer b) {
  return ((const Patch *)b)->thickness - ((const Patch *)a)->thickness;
}

/* The thickest patch for each set of covering columns. */
static GArray *distinct_patches(const RbpGrid *grid, const Fractional *columns) {
  g_autoptr(RbpLattice) lattice =
      rbp_lattice_new(rbp_grid_frame(grid), columns->rects, columns->count, G_MAXINT);
  g_autoptr(GArray) patches = g_array_new(FALSE, FALSE, sizeof(Patch));
  for (int y = 0; y < lattice->height; y++)
    for (int x = 0; x < lattice->width; x++) {
      RbpRect cells = rbp_lattice_patch(lattice, x, y), pixels = rbp_grid_to_pixels(grid, cells);
      Patch patch = {0, rbp_rect_centre(cells), MIN(rbp_rect_width(pixels), rbp_rect_height(pixels))};
      for (int i = 0; i < columns->count; i++)
        patch.columns |= (guint64)rbp_rect_holds(lattice->columns[i], x, y) << i;
      if (patch.columns)
        g_array_append_val(patches, patch);
    }
  g_array_sort(patches, compare_thicker);
  GArray *distinct = g_array_new(FALSE, FALSE, sizeof(Patch));
  g_autoptr(GHashTable) seen = g_hash_table_new(g_int64_hash, g_int64_equal);
  for (guint i = 0; i < patches->len && distinct->len < MAX_PATCHES; i++)
    if (g_hash_table_add(seen, &g_array_index(patches, Patch, i).columns))
      g_array_append_val(distinct, g_array_index(patches, Patch, i));
  return distinct;
}

static double weight_of(const Fractional *columns, guint64 set) {
  double weight = 0;
  for (; set; set &= set - 1)
    weight += columns->weights[__builtin_ctzll(set)];
  return weight;
}

static RbpDecision best_pair(const Fractional *columns, const GArray *patches) {
  RbpDecision decision = {.kind = RBP_DECISION_NONE};
  double best = 0;
  for (guint i = 0; i < patches->len; i++)
    for (guint j = 0; j < i; j++) {
      const Patch *a = &g_array_index(patches, Patch, i), *b = &g_array_index(patches, Patch, j);
      double both = weight_of(columns, a->columns & b->columns);
      if (both == 0)
        continue;
      double one = weight_of(columns, a->columns ^ b->columns);
      double score = MIN(both, one / 2) * sqrt(MIN(a->thickness, b->thickness));
      if (score > best) {
        best = score;
        decision = (RbpDecision){RBP_DECISION_TOGETHER, b->centre, a->centre};
      }
    }
  return decision;
}

/* One cell that two different, overlapping columns share, and one that only one of them holds. */
static RbpDecision pair_between(RbpRect a, RbpRect b) {
  RbpRect common = rbp_rect_intersect(a, b), larger = rbp_rect_equal(common, a) ? b : a;
  RbpSide side = 0;
  while (rbp_rect_edge(larger, side) == rbp_rect_edge(common, side))
    side++;
  RbpRect beyond = rbp_rect_with_edge(larger, rbp_side_opposite(side), rbp_rect_edge(common, side));
  return (RbpDecision){RBP_DECISION_TOGETHER, rbp_rect_centre(common), rbp_rect_centre(beyond)};
}

static RbpDecision heaviest_overlap(const GArray *solution) {
  RbpDecision decision = {.kind = RBP_DECISION_NONE};
  double best = 0;
  const RbpColumn *columns = (const RbpColumn *)(void *)solution->data;
  for (guint i = 0; i < solution->len; i++)
    for (guint j = 0; j < i; j++) {
      double weight = MIN(columns[i].weight, columns[j].weight);
      if (weight > best && rbp_rect_overlaps(columns[i].rect, columns[j].rect)) {
        best = weight;
        decision = pair_between(columns[i].rect, columns[j].rect);
      }
    }
  return decision;
}

RbpDecision rbp_branch_on_pair(const RbpGrid *grid, const GArray *solution) {
  Fractional columns = most_fractional(solution);
  g_autoptr(GArray) patches = distinct_patches(grid, &columns);
  RbpDecision decision = best_pair(&columns, patches);
  return decision.kind != RBP_DECISION_NONE ? decision : heaviest_overlap(solution);
}
