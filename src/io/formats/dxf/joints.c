/* Ends are merged in passes of growing tolerance. So two ends that were meant to be one point are joined
 * first and stay joined, even among lines that are shorter than the final tolerance. A joint is complete
 * once an outline can pass through it. Two complete joints are never merged, so a tiny hole keeps its
 * corners. */
#include "io/formats/dxf/joints.h"

#include <math.h>

#define NONE G_MAXUINT

/* As shares of the drawing's size. 1e-4 is under a pixel of the largest mask. */
static const struct {
  double tolerance;
  gboolean is_for_unjoined_ends; /* only those that no earlier pass has joined */
} passes[] = {{1e-10, FALSE}, {1e-8, FALSE}, {1e-6, FALSE}, {1e-5, FALSE}, {1e-4, FALSE}, {1e-3, TRUE}};

typedef struct {
  const RbpXY *ends;
  RbpXY origin;
  double tolerance;
  GHashTable *squares; /* a square whose side is the tolerance → 1 + the joint in it */
  const gboolean *is_complete;
} Pass;

static guint64 square_of(const Pass *pass, RbpXY at, int dx, int dy) {
  guint64 x = (guint64)((at.x - pass->origin.x) / pass->tolerance) + dx,
          y = (guint64)((at.y - pass->origin.y) / pass->tolerance) + dy;
  return y * 0x9E3779B97F4A7C15U + x;
}

static guint nearest_joint(const Pass *pass, guint end) {
  RbpXY at = pass->ends[end];
  guint nearest = NONE;
  double least = pass->tolerance;
  for (int i = 0; i < 9; i++) {
    guint64 square = square_of(pass, at, i % 3 - 1, i / 3 - 1);
    guint joint = GPOINTER_TO_UINT(g_hash_table_lookup(pass->squares, &square)) - 1;
    if (joint == NONE || (pass->is_complete[joint] && pass->is_complete[end]))
      continue;
    double distance = MAX(fabs(pass->ends[joint].x - at.x), fabs(pass->ends[joint].y - at.y));
    nearest = distance <= least ? joint : nearest;
    least = MIN(least, distance);
  }
  return nearest;
}

/* Marks the joints where chains to different places meet, and returns whether all are such. */
static gboolean find_complete(const guint *joints, guint count, gboolean *is_complete) {
  gboolean are_all = TRUE;
  for (guint end = 0; end < count; end++) {
    guint joint = joints[end], beyond = joints[end ^ 1], first_beyond = joints[joint ^ 1];
    is_complete[joint] |= end != joint && beyond != first_beyond && beyond != joint && first_beyond != joint;
  }
  for (guint end = 0; end < count; end++)
    are_all &= is_complete[joints[end]];
  return are_all;
}

guint *rbp_joints_find(const GArray *ends, RbpExtent extent) {
  guint *joints = g_new0(guint, ends->len);
  g_autofree guint64 *keys = g_new(guint64, ends->len);
  g_autofree gboolean *is_shared = g_new0(gboolean, ends->len), *is_complete = g_new0(gboolean, ends->len);
  for (guint end = 0; end < ends->len; end++)
    joints[end] = end;
  for (gsize i = 0; i < G_N_ELEMENTS(passes) && !find_complete(joints, ends->len, is_complete); i++) {
    g_autoptr(GHashTable) squares = g_hash_table_new(g_int64_hash, g_int64_equal);
    Pass pass = {(const RbpXY *)(void *)ends->data, extent.low, passes[i].tolerance * rbp_extent_size(extent),
                 squares, is_complete};
    for (guint end = 0; end < ends->len; end++) {
      if (joints[end] != end || (passes[i].is_for_unjoined_ends && is_shared[end])) {
        joints[end] = joints[joints[end]]; /* an earlier end, which this pass may have merged */
        continue;
      }
      guint nearest = nearest_joint(&pass, end);
      if (nearest != NONE) {
        joints[end] = nearest;
        is_shared[nearest] = TRUE;
        is_complete[nearest] |= is_complete[end];
      } else {
        keys[end] = square_of(&pass, pass.ends[end], 0, 0);
        g_hash_table_insert(squares, &keys[end], GUINT_TO_POINTER(end + 1));
      }
    }
  }
  return joints;
}
