#include "io/formats/dxf/frame.h"

#include <glib/gi18n-lib.h>

#define SLACK 1e-3         /* of the drawing's size */
#define SMALLEST_PART 0.02 /* of the drawing's size */
#define ROUNDNESS 0.02     /* of its radius: how far a point of a round hole may lie from the circle */

/* Whether @inner keeps at least @margin from the sides of @outer. A negative margin lets it stick out. */
static gboolean is_within(RbpExtent inner, RbpExtent outer, double margin) {
  return inner.low.x >= outer.low.x + margin && inner.low.y >= outer.low.y + margin &&
         inner.high.x <= outer.high.x - margin && inner.high.y <= outer.high.y - margin;
}

static double area_of(RbpExtent extent) {
  return (extent.high.x - extent.low.x) * (extent.high.y - extent.low.y);
}

static double length_along_sides(const RbpDrawing *drawing, const RbpChain *chain, RbpExtent box) {
  double length = 0, slack = SLACK * rbp_extent_size(box);
  for (guint i = !chain->is_closed; i < chain->count; i++) {
    RbpXY a = rbp_chain_point(drawing, chain, i),
          b = rbp_chain_point(drawing, chain, (i ? i : chain->count) - 1);
    if (MAX(a.x, b.x) < box.low.x + slack || MIN(a.x, b.x) > box.high.x - slack)
      length += fabs(a.y - b.y);
    if (MAX(a.y, b.y) < box.low.y + slack || MIN(a.y, b.y) > box.high.y - slack)
      length += fabs(a.x - b.x);
  }
  return length;
}

/* Whether an outline runs along all four sides of the drawing. A fill of that size states what is inside, so
 * there is no frame then. */
static gboolean has_box(const RbpDrawing *drawing, const RbpOutlines *outlines) {
  RbpExtent box = outlines->extent;
  double perimeter = 2 * (box.high.x - box.low.x + box.high.y - box.low.y),
         slack = SLACK * rbp_extent_size(box);
  g_autofree double *lengths = g_new0(double, outlines->outlines->len);
  gboolean is_found = FALSE;
  for (guint i = 0; i < outlines->links->len; i++) {
    const RbpLink *link = &g_array_index(outlines->links, RbpLink, i);
    if (!is_within(box, g_array_index(outlines->outlines, RbpOutline, link->outline).extent, -slack))
      continue;
    if (link->chain->fill_id != RBP_NOT_A_FILL)
      return FALSE;
    lengths[link->outline] += length_along_sides(drawing, link->chain, box);
    is_found |= lengths[link->outline] > perimeter - 8 * slack;
  }
  return is_found;
}

static gboolean is_on_circle(const RbpDrawing *drawing, const RbpChain *chain, RbpExtent box) {
  RbpXY centre = {(box.low.x + box.high.x) / 2, (box.low.y + box.high.y) / 2};
  double radius = rbp_extent_size(box) / 2;
  for (guint i = 0; i < chain->count; i++)
    if (fabs(rbp_xy_distance(rbp_chain_point(drawing, chain, i), centre) - radius) > ROUNDNESS * radius)
      return FALSE;
  return chain->count > 2;
}

/* Whether the box holds more than a drilled plate does: an outline that is neither round nor tiny, or a ring.
 */
static gboolean holds_a_part(const RbpDrawing *drawing, const RbpOutlines *outlines) {
  const RbpOutline *all = &g_array_index(outlines->outlines, RbpOutline, 0);
  double slack = SLACK * rbp_extent_size(outlines->extent);
  RbpExtent largest = RBP_NO_EXTENT;
  for (guint i = 0; i < outlines->links->len; i++) {
    const RbpLink *link = &g_array_index(outlines->links, RbpLink, i);
    RbpExtent extent = all[link->outline].extent;
    if (is_within(outlines->extent, extent, -slack) ||
        rbp_extent_size(extent) < SMALLEST_PART * rbp_extent_size(outlines->extent))
      continue;
    if (!is_on_circle(drawing, link->chain, extent))
      return TRUE;
    largest = rbp_extent_size(extent) > rbp_extent_size(largest) ? extent : largest;
  }
  for (guint i = 0; i < outlines->outlines->len; i++)
    if (rbp_extent_size(all[i].extent) > 0 && is_within(all[i].extent, largest, slack))
      return TRUE;
  return FALSE;
}

/* The layer whose outlines spread widest inside the box. A title block touches the frame, and is passed over.
 */
static const RbpDxfLayer *layer_inside(RbpExtent box, const GArray *candidates) {
  const RbpLayerExtent *best = NULL;
  for (guint i = 0; i < candidates->len; i++) {
    const RbpLayerExtent *candidate = &g_array_index(candidates, RbpLayerExtent, i);
    if (is_within(candidate->extent, box, SLACK * rbp_extent_size(box)) &&
        (!best || area_of(candidate->extent) > area_of(best->extent)))
      best = candidate;
  }
  return best ? best->layer : NULL;
}

char *rbp_frame_doubt(const RbpDrawing *drawing, const RbpOutlines *outlines, const GArray *candidates) {
  if (!has_box(drawing, outlines))
    return NULL;
  const RbpDxfLayer *layer = layer_inside(outlines->extent, candidates);
  gboolean is_bare = outlines->outlines->len == 1;
  if (is_bare ? !layer : !holds_a_part(drawing, outlines))
    return NULL;
  if (!layer)
    return g_strdup(_("the outer box may be a sheet’s frame. If so, delete it, or move the part to a layer "
                      "of its own and choose that with --layer"));
  g_autofree char *quoted = g_shell_quote(layer->name);
  gboolean is_plain = g_regex_match_simple("^[\\w.-]+$", layer->name, 0, 0);
  return g_strdup_printf(_("the outer box may be a sheet’s frame, and --layer %s reads what lies inside it"),
                         is_plain ? layer->name : quoted);
}
