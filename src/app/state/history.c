#include "state/history.h"

#include "edit/problem-edit.h"

#include <string.h>

/* The bits of a step's contents, after one bit for each plane. Its data follow in the order of the bits. */
enum {
  HAS_ORIGIN = 1 << RBP_PLANES,
  HAS_RULES = HAS_ORIGIN << 1,
  HAS_PINS = HAS_ORIGIN << 2,
  HAS_OWN_BLANKET = HAS_ORIGIN << 3
};

typedef struct {
  guint revision, contents;
  guint size; /* of what follows */
  guint8 data[];
} Step;

/* The header of a plane's changed region. The rows follow, with one bit a pixel, or one byte for degrees. */
typedef struct {
  int width, height; /* 0 if there was no such plane; if its size changed, the region is all of it */
  RbpRect region;
} Patch;

struct RbpHistory {
  GQueue undo, redo; /* the nearest step is at the head */
  gsize size, budget;
  guint revision, last_revision;
};

static void push_step(RbpHistory *history, GQueue *queue, guint contents, gconstpointer data, gsize size) {
  Step *step = g_malloc(sizeof(Step) + size);
  *step = (Step){history->revision, contents, (guint)size};
  if (size > 0)
    memcpy(step->data, data, size);
  history->size += sizeof(Step) + size;
  g_queue_push_head(queue, step);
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
  if (!after || before->width != after->width || before->height != after->height)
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

/* Writes what turns @current into @kept. FALSE, with nothing written, if they are equal. */
static gboolean write_patch(GByteArray *data, RbpPlane plane, const RbpMask *kept, const RbpMask *current) {
  if (kept == current)
    return FALSE;
  Patch patch = kept ? (Patch){kept->width, kept->height, changed_region(kept, current)} : (Patch){0};
  if (kept && rbp_rect_is_empty(patch.region))
    return FALSE;
  g_byte_array_append(data, (const guint8 *)&patch, sizeof patch);
  int width = rbp_rect_width(patch.region);
  for (int y = patch.region.top; kept && y < patch.region.bottom; y++) {
    const guint8 *row = rbp_mask_row(kept, y) + patch.region.left;
    guint8 bits[RBP_MAX_SIDE / 8] = {0};
    for (int x = 0; plane != RBP_PLANE_DEGREES && x < width; x++)
      bits[x / 8] |= row[x] << x % 8;
    if (plane == RBP_PLANE_DEGREES)
      g_byte_array_append(data, row, width);
    else
      g_byte_array_append(data, bits, (width + 7) / 8);
  }
  return TRUE;
}

static void read_bytes(const guint8 **at, gpointer to, gsize size) {
  memcpy(to, *at, size);
  *at += size;
}

/* NULL if there was no such plane. */
static RbpMask *read_patch(const guint8 **at, RbpPlane plane, const RbpMask *current) {
  Patch patch;
  read_bytes(at, &patch, sizeof patch);
  if (patch.width == 0)
    return NULL;
  gboolean is_same_size = current && patch.width == current->width && patch.height == current->height;
  RbpMask *kept = is_same_size ? rbp_mask_copy(current) : rbp_mask_new(patch.width, patch.height);
  int width = rbp_rect_width(patch.region);
  for (int y = patch.region.top; y < patch.region.bottom; y++) {
    guint8 *row = kept->pixels + (gsize)y * kept->width + patch.region.left;
    const guint8 *bits = *at;
    if (plane == RBP_PLANE_DEGREES) {
      read_bytes(at, row, width);
      continue;
    }
    for (int x = 0; x < width; x++)
      row[x] = bits[x / 8] >> x % 8 & 1;
    *at += (width + 7) / 8;
  }
  return kept;
}

/* Pushes the step that leads from @current to @kept. FALSE if they are equal, and then there is none. */
static gboolean push_problem(RbpHistory *history, GQueue *queue, const RbpProblem *kept,
                             const RbpProblem *current) {
  g_autoptr(GByteArray) data = g_byte_array_new();
  gsize pin_bytes = kept->pin_count * sizeof(RbpRect);
  guint contents = 0;
  for (RbpPlane plane = 0; plane < RBP_PLANES; plane++)
    if (write_patch(data, plane, rbp_problem_plane(kept, plane), rbp_problem_plane(current, plane)))
      contents |= 1U << plane;
  if (!rbp_rules_equal(&kept->rules, &current->rules))
    contents |= HAS_RULES;
  if (kept->pin_count != current->pin_count ||
      (pin_bytes > 0 && memcmp(kept->pins, current->pins, pin_bytes) != 0))
    contents |= HAS_PINS;
  if (contents == 0)
    return FALSE;
  if (!rbp_origin_equal(&kept->mask->origin, &current->mask->origin)) {
    contents |= HAS_ORIGIN;
    g_byte_array_append(data, (const guint8 *)&kept->mask->origin, sizeof(RbpOrigin));
  }
  if (contents & HAS_RULES)
    g_byte_array_append(data, (const guint8 *)&kept->rules, sizeof(RbpRules));
  if (contents & HAS_PINS)
    g_byte_array_append(data, (const guint8 *)kept->pins, pin_bytes);
  push_step(history, queue, contents, data->data, data->len);
  return TRUE;
}

static RbpProblem *read_problem(const Step *step, const RbpProblem *current) {
  RbpMask *planes[RBP_PLANES] = {0};
  RbpProblem parts = {.rules = current->rules, .pins = current->pins, .pin_count = current->pin_count};
  g_autoptr(GArray) pins = rbp_rects_new();
  const guint8 *at = step->data;
  for (RbpPlane plane = 0; plane < RBP_PLANES; plane++) {
    const RbpMask *old = rbp_problem_plane(current, plane);
    if (step->contents >> plane & 1)
      planes[plane] = read_patch(&at, plane, old);
    else if (old)
      planes[plane] =
          plane == RBP_PLANE_SHAPE && step->contents & HAS_ORIGIN ? rbp_mask_copy(old) : rbp_mask_ref(old);
  }
  RbpMask *mask = planes[RBP_PLANE_SHAPE];
  if (mask && step->contents & HAS_ORIGIN)
    read_bytes(&at, &mask->origin, sizeof(RbpOrigin));
  else if (mask && mask != current->mask)
    mask->origin = current->mask->origin;
  if (step->contents & HAS_RULES)
    read_bytes(&at, &parts.rules, sizeof(RbpRules));
  if (step->contents & HAS_PINS) {
    g_array_append_vals(pins, at, (step->data + step->size - at) / sizeof(RbpRect));
    parts.pins = rbp_rects(pins);
    parts.pin_count = (int)pins->len;
  }
  return rbp_problem_take_planes(&parts, planes);
}

/* After a new step, what could be redone is forgotten, and so are the oldest steps beyond the budget. */
static void trim(RbpHistory *history) {
  while (rbp_history_can_redo(history))
    drop_step(history, g_queue_pop_head(&history->redo));
  while (history->size > history->budget && history->undo.length > 1)
    drop_step(history, g_queue_pop_tail(&history->undo));
}

gboolean rbp_history_record(RbpHistory *history, const RbpProblem *before, const RbpProblem *after) {
  if (!push_problem(history, &history->undo, before, after))
    return FALSE;
  history->revision = ++history->last_revision;
  trim(history);
  return TRUE;
}

void rbp_history_record_own_blanket(RbpHistory *history, const GArray *before) {
  push_step(history, &history->undo, HAS_OWN_BLANKET, before->data, before->len * sizeof(RbpRect));
  trim(history);
}

gboolean rbp_history_can_undo(const RbpHistory *history) {
  return history->undo.length > 0;
}

gboolean rbp_history_can_redo(const RbpHistory *history) {
  return history->redo.length > 0;
}

static RbpProblem *apply_step(RbpHistory *history, GQueue *from, GQueue *to, const RbpProblem *problem,
                              GArray *own_blanket) {
  Step *step = g_queue_pop_head(from);
  RbpProblem *other = step->contents == HAS_OWN_BLANKET ? NULL : read_problem(step, problem);
  if (other) {
    push_problem(history, to, problem, other);
    history->revision = step->revision;
  } else {
    push_step(history, to, HAS_OWN_BLANKET, own_blanket->data, own_blanket->len * sizeof(RbpRect));
    g_array_append_vals(g_array_set_size(own_blanket, 0), step->data, step->size / sizeof(RbpRect));
  }
  drop_step(history, step);
  return other;
}

RbpProblem *rbp_history_undo(RbpHistory *history, const RbpProblem *problem, GArray *own_blanket) {
  return apply_step(history, &history->undo, &history->redo, problem, own_blanket);
}

RbpProblem *rbp_history_redo(RbpHistory *history, const RbpProblem *problem, GArray *own_blanket) {
  return apply_step(history, &history->redo, &history->undo, problem, own_blanket);
}

guint rbp_history_revision(const RbpHistory *history) {
  return history->revision;
}

gsize rbp_history_size(const RbpHistory *history) {
  return history->size;
}
