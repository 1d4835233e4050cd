#include "heuristics/weighted-points.h"

#define BUCKETS_PER_SIDE 32

RbpWeightedPoints *rbp_weighted_points_new(RbpRect frame, int most) {
  RbpWeightedPoints *self = g_new0(RbpWeightedPoints, 1);
  self->points = g_array_new(FALSE, FALSE, sizeof(RbpWeightedPoint));
  self->bare = g_array_new(FALSE, FALSE, sizeof(int));
  self->losses = g_new0(gint64, most);
  while (MAX(frame.right, frame.bottom) >> self->shift > BUCKETS_PER_SIDE)
    self->shift++;
  self->columns = (frame.right >> self->shift) + 1;
  self->rows = (frame.bottom >> self->shift) + 1;
  self->buckets = g_new0(GArray *, (gsize)self->columns * self->rows);
  return self;
}

void rbp_weighted_points_free(RbpWeightedPoints *self) {
  for (int i = 0; i < self->columns * self->rows; i++)
    g_clear_pointer(&self->buckets[i], g_array_unref);
  g_free(self->buckets);
  g_free(self->losses);
  g_array_unref(self->points);
  g_array_unref(self->bare);
  g_free(self);
}

static RbpWeightedPoint *point_at(const RbpWeightedPoints *self, int index) {
  return &g_array_index(self->points, RbpWeightedPoint, index);
}

/* The list has room for every point, so this goes without GArray's checks. */
static void list_as_bare(RbpWeightedPoints *self, int index) {
  point_at(self, index)->place = (int)self->bare->len;
  g_array_index(self->bare, int, self->bare->len++) = index;
}

static void unlist(RbpWeightedPoints *self, const RbpWeightedPoint *point) {
  int last = g_array_index(self->bare, int, --self->bare->len);
  g_array_index(self->bare, int, point->place) = last;
  point_at(self, last)->place = point->place;
}

void rbp_weighted_points_add(RbpWeightedPoints *self, int x, int y) {
  int index = (int)self->points->len;
  GArray **bucket = &self->buckets[(y >> self->shift) * self->columns + (x >> self->shift)];
  *bucket = *bucket ? *bucket : g_array_new(FALSE, FALSE, sizeof(int));
  g_array_append_val(*bucket, index);
  g_array_append_val(self->points, ((RbpWeightedPoint){.x = (gint16)x, .y = (gint16)y, .weight = 1}));
  guint count = self->bare->len;
  g_array_set_size(g_array_set_size(self->bare, self->points->len), count);
  list_as_bare(self, index);
}

static void cover_point(RbpWeightedPoints *self, int index, int number, int sign) {
  RbpWeightedPoint *point = point_at(self, index);
  if (point->covers == 0)
    unlist(self, point);
  if (point->covers == 1)
    self->losses[point->owners] -= point->weight;
  point->covers += sign;
  point->owners += sign * number;
  if (point->covers == 1)
    self->losses[point->owners] += point->weight;
  if (point->covers == 0)
    list_as_bare(self, index);
}

void rbp_weighted_points_cover(RbpWeightedPoints *self, RbpRect rect, int number, int sign) {
  for (int row = rect.top >> self->shift; row <= (rect.bottom - 1) >> self->shift; row++)
    for (int column = rect.left >> self->shift; column <= (rect.right - 1) >> self->shift; column++) {
      const GArray *bucket = self->buckets[row * self->columns + column];
      for (guint i = 0; bucket && i < bucket->len; i++) {
        int index = g_array_index(bucket, int, i);
        if (rbp_rect_holds(rect, point_at(self, index)->x, point_at(self, index)->y))
          cover_point(self, index, number, sign);
      }
    }
}

void rbp_weighted_points_fade(RbpWeightedPoints *self) {
  for (guint i = 0; i < self->points->len; i++) {
    RbpWeightedPoint *point = point_at(self, (int)i);
    int lost = point->weight - (1 + point->weight / 3);
    point->weight -= lost;
    if (point->covers == 1)
      self->losses[point->owners] -= lost;
  }
}
