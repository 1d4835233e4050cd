#include "io/thin/components.h"

#include "io/thin/sets.h"

#include <string.h>

#define NEARBY 12 /* pixels */
#define DETOUR 3  /* how far a path may leave the box around its ends */
#define WINDOW (NEARBY + 1 + 2 * DETOUR)

static RbpComponentRun *run_at(const RbpComponents *self, guint index) {
  return &g_array_index(self->runs, RbpComponentRun, index);
}

static void add_run(RbpComponents *self, int left, int right) {
  if (left < right)
    g_array_append_val(self->runs, ((RbpComponentRun){left, right, .size = right - left}));
}

static void add_row(RbpComponents *self, int y) {
  int width = self->mask->width, end = -1;
  const guint8 *row = y >= 0 && y < self->mask->height ? rbp_mask_row(self->mask, y) : NULL;
  for (const guint8 *start = row ? memchr(row, 1, width) : NULL; start;) {
    const guint8 *after = memchr(start, 0, row + width - start);
    int left = (int)(start - row), right = after ? (int)(after - row) : width;
    add_run(self, self->of_shape ? left : end, self->of_shape ? right : left);
    end = right;
    start = after ? memchr(after, 1, width - right) : NULL;
  }
  if (!self->of_shape)
    add_run(self, end, width + 1);
}

static void join_to_row_above(const RbpComponents *self, guint *sets, int y) {
  for (guint i = self->rows[y], j = self->rows[y + 1]; i < self->rows[y + 1] && j < self->rows[y + 2];) {
    RbpComponentRun *above = run_at(self, i), *run = run_at(self, j);
    int overlap = MIN(above->right, run->right) - MAX(above->left, run->left);
    if (overlap >= 0)
      rbp_sets_join(sets, i, j);
    run->is_solid |= overlap >= 2;
    *(above->right < run->right ? &i : &j) += 1;
  }
}

RbpComponents rbp_components_find(const RbpMask *mask, gboolean of_shape) {
  RbpComponents self = {mask, of_shape, g_array_new(FALSE, FALSE, sizeof(RbpComponentRun)),
                        g_new0(guint, mask->height + 3)};
  for (int y = -1; y <= mask->height; y++) {
    add_row(&self, y);
    self.rows[y + 2] = self.runs->len;
  }
  g_autofree guint *sets = rbp_sets_new(self.runs->len);
  for (int y = 0; y <= mask->height; y++)
    join_to_row_above(&self, sets, y);
  if (!of_shape)
    run_at(&self, 0)->is_solid = TRUE;
  for (guint i = 0; i < self.runs->len; i++) {
    RbpComponentRun *run = run_at(&self, i), *first = run_at(&self, run->component = rbp_sets_find(sets, i));
    first->size += run == first ? 0 : run->size;
    first->is_solid |= run->is_solid;
  }
  for (guint i = 0; i < self.runs->len; i++) {
    RbpComponentRun *run = run_at(&self, i);
    run->size = run_at(&self, run->component)->size;
    run->is_solid = run_at(&self, run->component)->is_solid;
  }
  return self;
}

void rbp_components_clear(RbpComponents *self) {
  g_clear_pointer(&self->runs, g_array_unref);
  g_clear_pointer(&self->rows, g_free);
}

const RbpComponentRun *rbp_components_next(const RbpComponents *self, int x, int y) {
  if (y < -1 || y > self->mask->height)
    return NULL;
  guint low = self->rows[y + 1], high = self->rows[y + 2];
  while (low < high) {
    guint middle = (low + high) / 2;
    gboolean is_before = run_at(self, middle)->right <= x;
    low = is_before ? middle + 1 : low;
    high = is_before ? high : middle;
  }
  return low < self->rows[y + 2] ? run_at(self, low) : NULL;
}

const RbpComponentRun *rbp_components_at(const RbpComponents *self, int x, int y) {
  const RbpComponentRun *run = rbp_components_next(self, x, y);
  return run && run->left <= x ? run : NULL;
}

/* Whether steps toward (x1, y1), diagonal ones first, get there within the components. */
static gboolean connects_directly(const RbpComponents *self, int x, int y, int x1, int y1) {
  while ((x != x1 || y != y1) && rbp_mask_get(self->mask, x, y) == self->of_shape) {
    x += (x < x1) - (x > x1);
    y += (y < y1) - (y > y1);
  }
  return x == x1 && y == y1;
}

gboolean rbp_components_connect_nearby(const RbpComponents *self, int x0, int y0, int x1, int y1) {
  int distance = MAX(ABS(x1 - x0), ABS(y1 - y0));
  if (distance <= 1 || distance > NEARBY)
    return distance <= 1;
  if (connects_directly(self, x0, y0, x1, y1) || connects_directly(self, x1, y1, x0, y0))
    return TRUE;
  RbpRect window =
      rbp_rect_inset(rbp_rect_hull(rbp_rect_of_pixel(x0, y0), rbp_rect_of_pixel(x1, y1)), -DETOUR);
  guint8 is_seen[WINDOW * WINDOW] = {0};
  guint16 queue[WINDOW * WINDOW + 1] = {(y0 - window.top) * WINDOW + x0 - window.left};
  for (int next = 0, count = 1; next < count; next++)
    for (int i = 0; i < 9; i++) {
      int x = window.left + queue[next] % WINDOW + i % 3 - 1,
          y = window.top + queue[next] / WINDOW + i / 3 - 1,
          index = (y - window.top) * WINDOW + x - window.left;
      if (x == x1 && y == y1)
        return TRUE;
      if (!rbp_rect_holds(window, x, y) || is_seen[index] || rbp_mask_get(self->mask, x, y) != self->of_shape)
        continue;
      is_seen[index] = TRUE;
      queue[count++] = index;
    }
  return FALSE;
}
