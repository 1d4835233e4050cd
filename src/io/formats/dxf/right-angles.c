#include "io/formats/dxf/right-angles.h"

#include <string.h>

/* Of the drawing's size or its largest coordinate. It is more than any rounding error that areas.h allows. */
#define CLEAR_SLANT 1e-9

/* Lines may stop short of a joint, or overshoot it. Its corner is where they would cross. */
typedef struct {
  RbpXY joint, corner;
} Corner;

static guint hash_joint(gconstpointer joint) {
  guint64 bits[2];
  memcpy(bits, joint, sizeof bits);
  return (bits[0] * 0x9E3779B97F4A7C15U + bits[1]) * 0x9E3779B97F4A7C15U >> 32;
}

static gboolean is_same_point(gconstpointer a, gconstpointer b) {
  return ((const RbpXY *)a)->x == ((const RbpXY *)b)->x && ((const RbpXY *)a)->y == ((const RbpXY *)b)->y;
}

/* A line comes from @before and has its @end near @joint. */
static void align_corner(GHashTable *corners, RbpXY joint, RbpXY end, RbpXY before) {
  if (is_same_point(&joint, &end))
    return;
  Corner *corner = g_hash_table_lookup(corners, &joint);
  if (!corner) {
    corner = g_memdup2(&(Corner){joint, joint}, sizeof *corner);
    g_hash_table_add(corners, corner);
  }
  if (fabs(end.x - before.x) < fabs(end.y - before.y))
    corner->corner.x = end.x;
  else
    corner->corner.y = end.y;
}

static GHashTable *find_corners(const RbpDrawing *drawing, const GArray *links) {
  GHashTable *corners = g_hash_table_new_full(hash_joint, is_same_point, g_free, NULL);
  for (guint i = 0; i < links->len; i++) {
    const RbpLink *link = &g_array_index(links, RbpLink, i);
    const RbpChain *chain = link->chain;
    if (chain->is_closed)
      continue;
    align_corner(corners, link->from, rbp_chain_point(drawing, chain, 0), rbp_chain_point(drawing, chain, 1));
    align_corner(corners, link->to, rbp_chain_point(drawing, chain, chain->count - 1),
                 rbp_chain_point(drawing, chain, chain->count - 2));
  }
  return corners;
}

static RbpXY point_of(const RbpDrawing *drawing, GHashTable *corners, const RbpLink *link, guint index) {
  const RbpChain *chain = link->chain;
  if (chain->is_closed || (index > 0 && index < chain->count - 1))
    return rbp_chain_point(drawing, chain, index % chain->count);
  RbpXY joint = index == 0 ? link->from : link->to;
  const Corner *corner = g_hash_table_lookup(corners, &joint);
  return corner ? corner->corner : joint;
}

RbpAreas *rbp_right_angled_areas(const RbpDrawing *drawing, const RbpOutlines *outlines) {
  RbpExtent box = outlines->extent;
  double slant = CLEAR_SLANT * MAX(rbp_extent_size(box), MAX(fabs(box.low.x), fabs(box.low.y)));
  g_autoptr(GHashTable) corners = find_corners(drawing, outlines->links);
  g_autoptr(GArray) segments = g_array_new(FALSE, FALSE, sizeof(RbpSegment));
  for (guint i = 0; i < outlines->links->len; i++) {
    const RbpLink *link = &g_array_index(outlines->links, RbpLink, i);
    RbpXY from = point_of(drawing, corners, link, 0);
    for (guint j = 1; j < link->chain->count + link->chain->is_closed; j++) {
      RbpXY to = point_of(drawing, corners, link, j);
      if (MIN(fabs(to.x - from.x), fabs(to.y - from.y)) > slant)
        return NULL;
      if (segments->len < RBP_MAX_SEGMENTS && !is_same_point(&from, &to))
        g_array_append_val(segments, ((RbpSegment){from.x, -from.y, to.x, -to.y, link->key, link->outline}));
      from = to;
    }
  }
  return rbp_areas_new(segments, outlines->outlines->len);
}
