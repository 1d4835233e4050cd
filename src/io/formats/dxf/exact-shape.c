#include "io/formats/dxf/exact-shape.h"

#include "io/formats/dxf/content.h"
#include "io/formats/dxf/exact-nesting.h"

/* For each outline, NULL or a list of the indices of its holes. */
static GSList **holes_of(const RbpNesting *nesting, const GArray *outlines) {
  GSList **holes = g_new0(GSList *, outlines->len + 1);
  for (guint i = 0; i < outlines->len; i++) {
    RbpNest nest = nesting->nests[i];
    if (nest.depth % 2 == 0 || nest.depth >= g_array_index(outlines, RbpOutline, i).levels)
      continue;
    for (guint j = 0; j < nest.count; j++) {
      guint parent = g_array_index(nesting->parents, guint, nest.first + j);
      holes[parent] = g_slist_prepend(holes[parent], GUINT_TO_POINTER(i));
    }
  }
  return holes;
}

/* The union of the outlines that are no holes, each without its own holes. */
static RbpExactRects *shape_of(RbpAreas *areas, const RbpOutlines *outlines, GError **error) {
  g_autoptr(RbpNesting) nesting = rbp_exact_nesting_new(areas, outlines);
  g_autofree GSList **holes = holes_of(nesting, outlines->outlines);
  g_autoptr(GArray) parts = rbp_rects_new();
  for (guint i = 0; i < areas->count; i++) {
    g_autoptr(GSList) own = holes[i];
    int depth = nesting->nests[i].depth;
    if (depth % 2 == 1 || depth >= g_array_index(outlines->outlines, RbpOutline, i).levels)
      continue;
    rbp_areas_add(areas, i, 1);
    for (const GSList *hole = own; hole; hole = hole->next)
      rbp_areas_add(areas, GPOINTER_TO_UINT(hole->data), -1);
    rbp_filler_fill(areas->filler, RBP_FILL_POSITIVE, parts);
  }
  rbp_filler_add_rects(areas->filler, rbp_rects(parts), parts->len, 1);
  for (guint i = 0; i < areas->ys->len; i++)
    g_array_index(areas->ys, double, i) *= -1;
  return rbp_areas_finish(areas, error);
}

/* Whatever is wrong with the file is left for the reading of its pixels to report. */
RbpExactRects *rbp_dxf_exact_shape(const RbpSource *source, GError **error) {
  g_auto(RbpDxfContent) content = {0};
  if (!rbp_dxf_matches(source) || !rbp_dxf_content_read(&content, source, RBP_MIN_TRACED_SIZE, NULL) ||
      rbp_extent_size(content.outlines->extent) < RBP_SMALLEST_DRAWING)
    return NULL;
  g_autoptr(RbpAreas) areas = rbp_right_angled_areas(content.drawing, content.outlines);
  g_autoptr(RbpExactRects) shape = areas ? shape_of(areas, content.outlines, error) : NULL;
  return shape && shape->rects->len > 0 ? g_steal_pointer(&shape) : NULL;
}
