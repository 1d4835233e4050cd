/* A k-d tree in an array: the middle of each part is its root, and each level sorts by the next side. */
#include "tiling/overlaps.h"

static int compare_sides(gconstpointer a, gconstpointer b, gpointer side) {
  return rbp_rect_edge(((const RbpOwnedRect *)a)->rect, GPOINTER_TO_INT(side)) -
         rbp_rect_edge(((const RbpOwnedRect *)b)->rect, GPOINTER_TO_INT(side));
}

/* Returns the hull. */
static RbpRect arrange(RbpOwnedRect *list, guint count, int level) {
  if (count == 0)
    return (RbpRect){0};
  g_qsort_with_data(list, (int)count, sizeof *list, compare_sides, GINT_TO_POINTER(level % RBP_SIDES));
  RbpOwnedRect *root = list + count / 2;
  RbpRect before = arrange(list, count / 2, level + 1), after = arrange(root + 1, (count - 1) / 2, level + 1);
  return root->hull = rbp_rect_hull(root->rect, rbp_rect_hull(before, after));
}

void rbp_overlaps_prepare(RbpOwnedRect *list, guint count) {
  arrange(list, count, 0);
}

guint rbp_overlaps_find(const RbpOwnedRect *list, guint count, RbpRect rect, GPtrArray *found) {
  if (count == 0 || !rbp_rect_overlaps(list[count / 2].hull, rect))
    return 0;
  const RbpOwnedRect *root = list + count / 2;
  if (rbp_rect_overlaps(root->rect, rect))
    g_ptr_array_add(found, (gpointer)root);
  return 1 + rbp_overlaps_find(list, count / 2, rect, found) +
         rbp_overlaps_find(root + 1, (count - 1) / 2, rect, found);
}
