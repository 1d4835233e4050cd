/* Sweep pricing: Kadane's scan on every band of rows, in O(H²W) at worst.
 *
 * It finds the best rectangle at each bottom right corner, so every place that needs a column gets one.
 * Rectangles near a good one are almost copies of it, and useless as columns. So only peaks among the corners
 * become candidates, and none that is much like a better one. */
#include "exact/numeric/scratch.h"
#include "exact/pricing/corners.h"
#include "exact/pricing/decision-cuts.h"

#include <math.h>

typedef struct {
  RbpPricer pricer;
  RbpControl *control;
  RbpThreadPool *pool;
  RbpSummedArea table;
  RbpScratch memory; /* of the groups and clusters */
  RbpGroup *groups;
  int group_count;
  RbpEnvelope *clusters;
  RbpRange *widths; /* as in RbpSweepPricing */
  gboolean limits_size, limits_aspect;
  RbpSweepPricing sweep;
  RbpCorners **corners;  /* for each worker */
  GPtrArray *candidates; /* likewise */
} Sweeper;

static int clusters_of(int groups) {
  return (groups + RBP_CLUSTER_GROUPS - 1) / RBP_CLUSTER_GROUPS;
}

/* A group ends when it is full, and at each cut. */
static void divide_rows(Sweeper *self, RbpDecisions decisions) {
  g_autofree int *cuts = g_new(int, RBP_MAX_CUTS *decisions.count + 1);
  cuts[rbp_decisions_cut(decisions, TRUE, cuts)] = G_MAXINT;
  self->group_count = 0;
  for (int first = 0, next_cut = 0; first <= self->table.height;) {
    while (cuts[next_cut] <= first)
      next_cut++;
    int end = MIN(MIN(first + RBP_LANES, cuts[next_cut]), self->table.height + 1);
    self->groups[self->group_count++] = (RbpGroup){.first = first, .last = end - 1};
    first = end;
  }
}

/* Room for the groups of one cluster, and for its envelope. */
static gsize cluster_size(int width) {
  return (RBP_CLUSTER_GROUPS + 1) * rbp_group_size(width);
}

static void fill_cluster(gpointer data, int index, int worker) {
  Sweeper *self = data;
  int width = self->table.width, first = index * RBP_CLUSTER_GROUPS;
  int count = MIN(RBP_CLUSTER_GROUPS, self->group_count - first);
  double *memory = self->memory.numbers + RBP_LANES + index * cluster_size(width);
  for (int i = first; i < first + count; i++, memory += rbp_group_size(width))
    self->groups[i] = rbp_group_new(&self->table, self->groups[i].first, self->groups[i].last, memory);
  self->clusters[index] = rbp_envelope_join(self->groups + first, count, width, memory);
}

/* The bottom groups have the most bands and take longest, so they go first. */
static void sweep_group(gpointer data, int index, int worker) {
  Sweeper *self = data;
  if (!rbp_control_should_stop(self->control))
    rbp_corners_collect(self->corners[worker], &self->sweep, self->group_count - 1 - index,
                        self->candidates->pdata[worker]);
}

static gboolean forbids_parts(RbpDecisions decisions) {
  for (int i = 0; i < decisions.count; i++)
    if (decisions.items[i].kind == RBP_DECISION_FORBID_PARTS)
      return TRUE;
  return FALSE;
}

static gboolean sweep_price(RbpPricer *pricer, const RbpPricing *pricing, GArray *candidates,
                            double *ceiling) {
  Sweeper *self = (Sweeper *)pricer;
  divide_rows(self, pricing->decisions);
  int clusters = clusters_of(self->group_count);
  /* Under a limit on aspect, the kernel reads a few numbers before a panel. */
  if (!rbp_scratch_reserve(&self->memory, self->control,
                           RBP_LANES + clusters * cluster_size(self->table.width)))
    return FALSE;
  rbp_summed_area_fill(&self->table, pricing->worth, -INFINITY, INFINITY);
  rbp_thread_pool_run(self->pool, clusters, fill_cluster, self);
  self->sweep =
      (RbpSweepPricing){&self->table,
                        self->groups,
                        self->clusters,
                        *pricing,
                        self->limits_size || forbids_parts(pricing->decisions) ? self->widths : NULL,
                        self->limits_aspect};
  rbp_thread_pool_run(self->pool, self->group_count, sweep_group, self);

  *ceiling = rbp_candidate_lists_merge(self->candidates, pricing, candidates);
  return !rbp_control_should_stop(self->control);
}

static void sweep_free(RbpPricer *pricer) {
  Sweeper *self = (Sweeper *)pricer;
  for (int i = 0; i < rbp_thread_pool_size(self->pool); i++)
    rbp_corners_free(self->corners[i]);
  g_free(self->corners);
  g_ptr_array_unref(self->candidates);
  g_free(self->table.sums);
  rbp_scratch_clear(&self->memory);
  g_free(self->widths);
  g_free(self->groups);
  g_free(self->clusters);
  g_free(self);
}

static RbpRange *list_widths(const RbpGrid *grid) {
  RbpRange *widths = g_new(RbpRange, grid->height + 1);
  for (int height = 0; height <= grid->height; height++) {
    widths[height] = rbp_grid_widths(grid, height);
    widths[height].most = MIN(widths[height].most, grid->width);
  }
  return widths;
}

RbpPricer *rbp_sweep_pricer_new(RbpControl *control, const RbpGrid *grid) {
  if (grid->sizes.listed.count > 0)
    return rbp_listed_size_pricer_new(control, grid);
  if (rbp_rules_limit_size(&grid->sizes) && !rbp_rect_equal(rbp_grid_whole_cells(grid), rbp_grid_frame(grid)))
    return rbp_short_cell_pricer_new(control, grid);
  double *sums = rbp_control_alloc(control, rbp_summed_area_size(grid->width, grid->height), sizeof(double));
  if (!sums)
    return NULL;
  Sweeper *self = g_new0(Sweeper, 1);
  self->pricer = (RbpPricer){sweep_price, sweep_free};
  self->control = control;
  self->pool = rbp_grid_size(grid) >= RBP_MIN_CELLS_FOR_THREADS ? control->pool : NULL;
  self->table = (RbpSummedArea){grid->width, grid->height, sums};
  self->widths = list_widths(grid);
  self->limits_size = rbp_rules_limit_size(&grid->sizes);
  self->limits_aspect = rbp_rules_limit_aspect(&grid->sizes);
  self->groups = g_new(RbpGroup, grid->height + 1);
  self->clusters = g_new(RbpEnvelope, clusters_of(grid->height + 1));
  self->corners = g_new(RbpCorners *, rbp_thread_pool_size(self->pool));
  self->candidates = rbp_candidate_lists_new(self->pool);
  for (int i = 0; i < rbp_thread_pool_size(self->pool); i++)
    self->corners[i] = rbp_corners_new(grid->width);
  return &self->pricer;
}
