/* Axis-aligned rectangles of pixels or cells. */
#pragma once

#include <glib.h>

/* Half-open: holds the pixels with left <= x < right and top <= y < bottom. */
typedef struct {
  int left, top, right, bottom;
} RbpRect;

typedef enum { RBP_LEFT, RBP_TOP, RBP_RIGHT, RBP_BOTTOM, RBP_SIDES } RbpSide;

static inline RbpRect rbp_rect_of_pixel(int x, int y) {
  return (RbpRect){x, y, x + 1, y + 1};
}

static inline int rbp_rect_width(RbpRect rect) {
  return rect.right - rect.left;
}

static inline int rbp_rect_height(RbpRect rect) {
  return rect.bottom - rect.top;
}

static inline gboolean rbp_rect_is_empty(RbpRect rect) {
  return rect.right <= rect.left || rect.bottom <= rect.top;
}

/* 0 for an empty rectangle. */
static inline int rbp_rect_area(RbpRect rect) {
  return rbp_rect_is_empty(rect) ? 0 : rbp_rect_width(rect) * rbp_rect_height(rect);
}

static inline gboolean rbp_rect_equal(RbpRect a, RbpRect b) {
  return a.left == b.left && a.top == b.top && a.right == b.right && a.bottom == b.bottom;
}

static inline gboolean rbp_rect_holds(RbpRect rect, int x, int y) {
  return rect.left <= x && x < rect.right && rect.top <= y && y < rect.bottom;
}

static inline gboolean rbp_rect_contains(RbpRect outer, RbpRect inner) {
  return outer.left <= inner.left && outer.top <= inner.top && inner.right <= outer.right &&
         inner.bottom <= outer.bottom;
}

/* Empty if the two share no pixel. */
static inline RbpRect rbp_rect_intersect(RbpRect a, RbpRect b) {
  return (RbpRect){MAX(a.left, b.left), MAX(a.top, b.top), MIN(a.right, b.right), MIN(a.bottom, b.bottom)};
}

static inline gboolean rbp_rect_overlaps(RbpRect a, RbpRect b) {
  return !rbp_rect_is_empty(rbp_rect_intersect(a, b));
}

/* The smallest rectangle around both; an empty one counts for nothing. */
static inline RbpRect rbp_rect_hull(RbpRect a, RbpRect b) {
  if (rbp_rect_is_empty(a) || rbp_rect_is_empty(b))
    return rbp_rect_is_empty(a) ? b : a;
  return (RbpRect){MIN(a.left, b.left), MIN(a.top, b.top), MAX(a.right, b.right), MAX(a.bottom, b.bottom)};
}

static inline RbpRect rbp_rect_moved(RbpRect rect, int dx, int dy) {
  return (RbpRect){rect.left + dx, rect.top + dy, rect.right + dx, rect.bottom + dy};
}

static inline RbpRect rbp_rect_inset(RbpRect rect, int amount) {
  return (RbpRect){rect.left + amount, rect.top + amount, rect.right - amount, rect.bottom - amount};
}

/* Mirrors across the diagonal, so that code for rows serves columns too. */
static inline RbpRect rbp_rect_transposed(RbpRect rect) {
  return (RbpRect){rect.top, rect.left, rect.bottom, rect.right};
}

static inline RbpSide rbp_side_opposite(RbpSide side) {
  return (RbpSide)((side + 2) % RBP_SIDES);
}

/* The direction in which an edge moves to grow its rectangle: -1 or +1. */
static inline int rbp_side_outward(RbpSide side) {
  return side < RBP_RIGHT ? -1 : 1;
}

static inline int rbp_rect_edge(RbpRect rect, RbpSide side) {
  const int edges[RBP_SIDES] = {rect.left, rect.top, rect.right, rect.bottom};
  return edges[side % RBP_SIDES];
}

static inline RbpRect rbp_rect_with_edge(RbpRect rect, RbpSide side, int position) {
  return (RbpRect){side == RBP_LEFT ? position : rect.left, side == RBP_TOP ? position : rect.top,
                   side == RBP_RIGHT ? position : rect.right, side == RBP_BOTTOM ? position : rect.bottom};
}

/* Moves one edge outward by @amount, or inward if it is negative. */
static inline RbpRect rbp_rect_grown(RbpRect rect, RbpSide side, int amount) {
  return rbp_rect_with_edge(rect, side, rbp_rect_edge(rect, side) + rbp_side_outward(side) * amount);
}

/* The size of @rect from @side to the opposite side. */
static inline int rbp_rect_length(RbpRect rect, RbpSide side) {
  return side == RBP_LEFT || side == RBP_RIGHT ? rbp_rect_width(rect) : rbp_rect_height(rect);
}

/* The row or column of pixels just outside one side. */
static inline RbpRect rbp_rect_beside(RbpRect rect, RbpSide side) {
  return rbp_rect_with_edge(rbp_rect_grown(rect, side, 1), rbp_side_opposite(side),
                            rbp_rect_edge(rect, side));
}

static inline RbpRect rbp_rect_centre(RbpRect rect) {
  return rbp_rect_of_pixel((rect.left + rect.right) / 2, (rect.top + rect.bottom) / 2);
}

static inline gboolean rbp_rect_overlaps_any(RbpRect rect, const RbpRect *others, int count) {
  for (int i = 0; i < count; i++)
    if (rbp_rect_overlaps(rect, others[i]))
      return TRUE;
  return FALSE;
}

/* Writes what is left of @rect without @hole, which overlaps it, as disjoint parts. Returns their number. */
static inline int rbp_rect_subtract(RbpRect rect, RbpRect hole, RbpRect parts[RBP_SIDES]) {
  int count = 0;
  hole = rbp_rect_intersect(rect, hole);
  if (rect.top < hole.top)
    parts[count++] = (RbpRect){rect.left, rect.top, rect.right, hole.top};
  if (rect.left < hole.left)
    parts[count++] = (RbpRect){rect.left, hole.top, hole.left, hole.bottom};
  if (hole.right < rect.right)
    parts[count++] = (RbpRect){hole.right, hole.top, rect.right, hole.bottom};
  if (hole.bottom < rect.bottom)
    parts[count++] = (RbpRect){rect.left, hole.bottom, rect.right, rect.bottom};
  return count;
}

/* Distinct for distinct rectangles inside a mask, and ordered by top, left, bottom, right. */
static inline gint64 rbp_rect_key(RbpRect rect) {
  return (gint64)rect.top << 48 | (gint64)rect.left << 32 | (gint64)rect.bottom << 16 | rect.right;
}

/* For sorting into that order. */
static inline int rbp_rect_compare(const void *a, const void *b) {
  return (int)CLAMP(rbp_rect_key(*(const RbpRect *)a) - rbp_rect_key(*(const RbpRect *)b), -1, 1);
}

/* A growable list of rectangles. */
static inline GArray *rbp_rects_new(void) {
  return g_array_new(FALSE, FALSE, sizeof(RbpRect));
}

static inline RbpRect *rbp_rects(const GArray *rects) {
  return (RbpRect *)(void *)rects->data;
}

/* The index of the first that equals @rect, or -1. */
static inline int rbp_rects_find(const GArray *rects, RbpRect rect) {
  for (guint i = 0; i < rects->len; i++)
    if (rbp_rect_equal(rbp_rects(rects)[i], rect))
      return (int)i;
  return -1;
}
