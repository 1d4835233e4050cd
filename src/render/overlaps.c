#include "render/overlaps.h"

#include <math.h>

#define INSETS 4
#define MAX_DEPTH 4 /* shape under more rectangles gets no darker */
#define SHADE 0.12  /* the share of ink for each rectangle after the first */

static gboolean share_an_edge(RbpRect a, RbpRect b) {
  return a.left == b.left || a.top == b.top || a.right == b.right || a.bottom == b.bottom;
}

/* The first of @count choices with the fewest @uses, going round from @preferred. */
static int least_used(const int *uses, int count, int preferred) {
  int best = preferred;
  for (int i = 1; i < count; i++)
    best = uses[(preferred + i) % count] < uses[best] ? (preferred + i) % count : best;
  return best;
}

void rbp_overlaps_separate(GArray *tiles) {
  for (guint i = 0; i < tiles->len; i++) {
    RbpSceneRect *item = &g_array_index(tiles, RbpSceneRect, i);
    int colours[RBP_TILE_HUES] = {0}, insets[INSETS] = {0}, hue = item->colour % RBP_TILE_HUES;
    for (const RbpSceneRect *other = &g_array_index(tiles, RbpSceneRect, 0); other < item; other++)
      if (rbp_rect_overlaps(item->rect, other->rect)) {
        colours[other->colour % RBP_TILE_HUES]++;
        insets[other->inset] += share_an_edge(item->rect, other->rect);
      }
    item->colour += least_used(colours, RBP_TILE_HUES, hue) - hue;
    item->inset = least_used(insets, INSETS, 0);
  }
}

RbpColour rbp_overlaps_shade(const RbpTheme *theme, RbpColour mean, int depth) {
  return rbp_colour_mix(mean, theme->ink, SHADE * (MIN(depth, MAX_DEPTH) - 1));
}

static double distance_to_centre(RbpRect rect, int x, int y) {
  return hypot(rect.left + rect.right - 2 * x - 1, rect.top + rect.bottom - 2 * y - 1);
}

static gboolean is_meant_rather(RbpRect rect, RbpRect other, int x, int y) {
  if (rbp_rect_area(rect) != rbp_rect_area(other))
    return rbp_rect_area(rect) < rbp_rect_area(other);
  return distance_to_centre(rect, x, y) < distance_to_centre(other, x, y);
}

int rbp_overlaps_pick(const RbpRect *rects, int count, int x, int y) {
  int best = -1;
  for (int i = 0; i < count; i++)
    if (rbp_rect_holds(rects[i], x, y) && (best < 0 || is_meant_rather(rects[i], rects[best], x, y)))
      best = i;
  return best;
}
