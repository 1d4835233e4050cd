#include "state/history.h"

#include <string.h>

typedef struct {
  int width, height; /* of the other version; if they differ from the current one, the region is all of it */
  RbpRect region;    /* empty for a step of the blanket */
  gboolean has_origin; /* the other version's differs, and comes after the bits */
  guint revision;
  guint size;    /* of what follows */
  guint8 data[]; /* rows of bits, or the blanket's rectangles */
} Step;

struct RbpHistory {
  GQueue undo, redo; /* the nearest step is at the head */
  gsize size, budget;
  guint revision, last_revision;
};

static Step *push_step(RbpHistory *history, GQueue *queue, gsize size) {
  Step *step = g_malloc0(sizeof(Step) + size);
  step->revision = history->revision;
  step->size = (guint)size;
  history->size += sizeof(Step) + size;
  g_queue_push_head(queue, step);
  return step;
}

static void push_own(RbpHistory *history, GQueue *queue, const GArray *own) {
  Step *step = push_step(history, queue, own->len * sizeof(RbpRect));
  if (own->len > 0)
    memcpy(step->data, own->data, step->size);
}

static void push_region(RbpHistory *history, GQueue *queue, const RbpMask *mask, RbpRect region,
                        gboolean with_origin) {
  int width = rbp_rect_width(region);
  Step *step =
      push_step(history, queue,
                (gsize)(width + 7) / 8 * rbp_rect_height(region) + (with_origin ? sizeof(RbpOrigin) : 0));
  step->width = mask->width;
  step->height = mask->height;
  step->region = region;
  step->has_origin = with_origin;
  guint8 *bits = step->data;
  for (int y = region.top; y < region.bottom; y++, bits += (width + 7) / 8) {
    const guint8 *row = rbp_mask_row(mask, y) + region.left;
    for (int x = 0; x < width; x++)
      bits[x / 8] |= row[x] << x % 8;
  }
  if (with_origin)
    memcpy(bits, &mask->origin, sizeof(RbpOrigin));
}

static void drop_step(RbpHistory *history, Step *step) {
  history->size -= sizeof(Step) + step->size;
  g_free(step);
}

RbpHistory *rbp_history_new(gsize budget) {
  RbpHistory *history = g_new0(RbpHistory, 1);
  history->budget = budget;
  return history;
}

void rbp_history_free(RbpHistory *history) {
  g_queue_clear_full(&history->undo, g_free);
  g_queue_clear_full(&history->redo, g_free);
  g_free(history);
}

static RbpRect changed_region(const RbpMask *before, const RbpMask *after) {
  if (before->width != after->width || before->height != after->height)
    return rbp_mask_frame(before);
  RbpRect region = {0};
  for (int y = 0; y < before->height; y++) {
    const guint8 *a = rbp_mask_row(before, y), *b = rbp_mask_row(after, y);
    if (memcmp(a, b, before->width) == 0)
      continue;
    RbpRect span = {0, y, before->width, y + 1};
    while (a[span.left] == b[span.left])
      span.left++;
    while (a[span.right - 1] == b[span.right - 1])
      span.right--;
    region = rbp_rect_hull(region, span);
  }
  return region;
}

/* After a new step, what could be redone is forgotten, and so are the oldest steps beyond the budget. */
static void trim(RbpHistory *history) {
  while (rbp_history_can_redo(history))
    drop_step(history, g_queue_pop_head(&history->redo));
  while (history->size > history->budget && history->undo.length > 1)
    drop_step(history, g_queue_pop_tail(&history->undo));
}

gboolean rbp_history_record(RbpHistory *history, const RbpMask *before, const RbpMask *after) {
  RbpRect region = changed_region(before, after);
  if (rbp_rect_is_empty(region))
    return FALSE;
  push_region(history, &history->undo, before, region, !rbp_origin_equal(&before->origin, &after->origin));
  history->revision = ++history->last_revision;
  trim(history);
  return TRUE;
}

void rbp_history_record_own(RbpHistory *history, const GArray *before) {
  push_own(history, &history->undo, before);
  trim(history);
}

gboolean rbp_history_can_undo(const RbpHistory *history) {
  return history->undo.length > 0;
}

gboolean rbp_history_can_redo(const RbpHistory *history) {
  return history->redo.length > 0;
}

static RbpMask *travel(RbpHistory *history, GQueue *from, GQueue *to, const RbpMask *mask, GArray *own) {
  Step *step = g_queue_pop_head(from);
  if (rbp_rect_is_empty(step->region)) {
    push_own(history, to, own);
    g_array_append_vals(g_array_set_size(own, 0), step->data, step->size / sizeof(RbpRect));
    drop_step(history, step);
    return NULL;
  }
  gboolean is_same_size = step->width == mask->width && step->height == mask->height;
  push_region(history, to, mask, is_same_size ? step->region : rbp_mask_frame(mask), step->has_origin);
  RbpMask *other = is_same_size ? rbp_mask_copy(mask) : rbp_mask_new(step->width, step->height);
  int width = rbp_rect_width(step->region);
  const guint8 *bits = step->data;
  for (int y = step->region.top; y < step->region.bottom; y++, bits += (width + 7) / 8) {
    guint8 *row = other->pixels + (gsize)y * other->width + step->region.left;
    for (int x = 0; x < width; x++)
      row[x] = bits[x / 8] >> x % 8 & 1;
  }
  other->origin = mask->origin;
  if (step->has_origin)
    memcpy(&other->origin, bits, sizeof(RbpOrigin));
  history->revision = step->revision;
  drop_step(history, step);
  return other;
}

RbpMask *rbp_history_undo(RbpHistory *history, const RbpMask *mask, GArray *own) {
  return travel(history, &history->undo, &history->redo, mask, own);
}

RbpMask *rbp_history_redo(RbpHistory *history, const RbpMask *mask, GArray *own) {
  return travel(history, &history->redo, &history->undo, mask, own);
}

guint rbp_history_revision(const RbpHistory *history) {
  return history->revision;
}

gsize rbp_history_size(const RbpHistory *history) {
  return history->size;
}
