/* From the largest outline down, each is compared with the larger ones that it overlaps, by the area that
 * they share. Its parents are the smallest that contains it, and any others of the same depth that do. */
#include "io/formats/dxf/exact-nesting.h"

#include "tiling/overlaps.h"

/* Shares of an outline's own area. */
#define MAX_OVERHANG 2e-4  /* a hole that touches the outline around it may stick out by so much */
#define MIN_REMAINDER 1e-6 /* an outline that leaves less of the one around it is a rounded copy of that */

#define OVERHANG_FACTOR 10 /* a shifted copy leaves about as much as sticks out; a hole, far more */
#define PARENT_COST 12

typedef struct {
  guint fill_id;
  double area;
  double shared; /* with the outline that is being placed */
} Region;

typedef struct {
  RbpAreas *areas;
  Region *regions;
  GArray *rects; /* RbpOwnedRect */
  RbpNesting *result;
  GPtrArray *found, *around;
} Nester;

static double area_of(const RbpAreas *areas, RbpRect rect) {
  return (g_array_index(areas->xs, double, rect.right) - g_array_index(areas->xs, double, rect.left)) *
         (g_array_index(areas->ys, double, rect.bottom) - g_array_index(areas->ys, double, rect.top));
}

static int smaller_first(gconstpointer a, gconstpointer b) {
  double first = (*(Region *const *)a)->area, second = (*(Region *const *)b)->area;
  return (first > second) - (first < second);
}

/* Lists the larger regions that share some of the area of that with @index. */
static void find_around(Nester *self, guint index) {
  const Region *region = &self->regions[index];
  g_ptr_array_set_size(self->around, 0);
  for (guint i = self->areas->starts[index]; i < self->areas->starts[index + 1]; i++) {
    RbpRect rect = rbp_rects(self->areas->rects)[i];
    g_ptr_array_set_size(self->found, 0);
    if (!rbp_filler_spend(self->areas->filler, rbp_overlaps_find((RbpOwnedRect *)(void *)self->rects->data,
                                                                 self->rects->len, rect, self->found)))
      return;
    for (guint j = 0; j < self->found->len; j++) {
      const RbpOwnedRect *met = self->found->pdata[j];
      Region *other = &self->regions[met->owner];
      if (other->area <= region->area || other->fill_id != region->fill_id)
        continue;
      if (other->shared == 0)
        g_ptr_array_add(self->around, other);
      other->shared += area_of(self->areas, rbp_rect_intersect(rect, met->rect));
    }
  }
}

static gboolean is_hole_in(const Region *inner, const Region *outer) {
  double overhang = inner->area - outer->shared;
  return overhang <= MAX_OVERHANG * inner->area &&
         outer->area - outer->shared > MIN_REMAINDER * outer->area + OVERHANG_FACTOR * overhang;
}

static void place(Nester *self, const Region *region) {
  find_around(self, region - self->regions);
  RbpNest *nests = self->result->nests, *nest = &nests[region - self->regions];
  const Region *smallest = NULL;
  for (guint i = 0; i < self->around->len; i++) {
    const Region *other = self->around->pdata[i];
    if (is_hole_in(region, other) && (!smallest || other->area < smallest->area))
      smallest = other;
  }
  *nest = (RbpNest){smallest ? nests[smallest - self->regions].depth + 1 : 0,
                    .first = self->result->parents->len};
  for (guint i = 0; i < self->around->len; i++) {
    Region *other = self->around->pdata[i];
    guint index = other - self->regions;
    if (nests[index].depth + 1 == nest->depth && is_hole_in(region, other) &&
        rbp_filler_spend(self->areas->filler, PARENT_COST))
      nest->count = g_array_append_val(self->result->parents, index)->len - nest->first;
    other->shared = 0;
  }
}

RbpNesting *rbp_exact_nesting_new(RbpAreas *areas, const RbpOutlines *outlines) {
  g_autofree Region *regions = g_new0(Region, areas->count + 1);
  g_autoptr(GArray) rects = g_array_new(FALSE, FALSE, sizeof(RbpOwnedRect));
  g_autoptr(GPtrArray) order = g_ptr_array_new(), found = g_ptr_array_new(), around = g_ptr_array_new();
  for (guint i = 0; i < areas->count; i++) {
    const RbpOutline *outline = &g_array_index(outlines->outlines, RbpOutline, i);
    regions[i].fill_id = outline->fill_id;
    for (guint j = areas->starts[i]; outline->levels > 1 && j < areas->starts[i + 1]; j++) {
      regions[i].area += area_of(areas, rbp_rects(areas->rects)[j]);
      g_array_append_val(rects, ((RbpOwnedRect){rbp_rects(areas->rects)[j], .owner = i}));
    }
    if (regions[i].area > 0)
      g_ptr_array_add(order, &regions[i]);
  }
  Nester nester = {areas, regions, rects, rbp_nesting_new_flat(areas->count), found, around};
  if (order->len < 2 || !rbp_filler_spend(areas->filler, 0))
    return nester.result;
  rbp_overlaps_prepare((RbpOwnedRect *)(void *)rects->data, rects->len);
  g_ptr_array_sort(order, smaller_first);
  for (guint i = order->len - 1; i > 0 && rbp_filler_spend(areas->filler, 0); i--)
    place(&nester, order->pdata[i - 1]);
  return nester.result;
}
