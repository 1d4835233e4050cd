#include "io/saved/fields.h"

#include <zlib.h>

#define WHOLE(field)                                                                                         \
  { #field, offsetof(RbpFrame, field), TRUE }
#define REAL(field)                                                                                          \
  { #field, offsetof(RbpFrame, field), FALSE }

const RbpFrameField rbp_frame_fields[] = {
    WHOLE(node),
    REAL(seconds),
    REAL(objective),
    WHOLE(columns),
    REAL(node_bound),
    REAL(lp_seconds),
    REAL(pricing_seconds),
    REAL(rectangle_price),
    REAL(best_profit),
    WHOLE(added),
    WHOLE(dropped),
    WHOLE(misprices),
    REAL(temperature),
    REAL(count_multiplier),
    REAL(overlap_multiplier),
    WHOLE(excess),
    WHOLE(overlap),
    REAL(base_error),
    REAL(price_total),
    REAL(best_worth),
    WHOLE(rectangles_left),
    {0},
};

const char *const rbp_step_names[] = {"answer", "round", "coarse", "enclose", "split", "shrink",
                                      "place",  "grow",  "anneal", "carve",   "leaf",  NULL};
const char *const rbp_node_status_names[] = {"open", "branched", "closed", "pruned", NULL};
const char *const rbp_decision_names[] = {"none", "apart",        "together", "forbid", "fix",
                                          "take", "forbid-parts", "cover",    "bare",   NULL};

G_STATIC_ASSERT(G_N_ELEMENTS(rbp_step_names) == RBP_STEP_KINDS + 1);
G_STATIC_ASSERT(G_N_ELEMENTS(rbp_node_status_names) == RBP_NODE_STATUSES + 1);

static gsize byte_of(gsize plane, gsize item_size) {
  return G_BYTE_ORDER == G_LITTLE_ENDIAN ? plane : item_size - 1 - plane;
}

char *rbp_pack(const void *items, gsize count, gsize item_size) {
  uLongf size = compressBound(count * item_size);
  g_autofree guint8 *planes = g_malloc(count * item_size), *packed = g_malloc(size);
  for (gsize plane = 0; plane < item_size; plane++)
    for (gsize i = 0; i < count; i++)
      planes[plane * count + i] = ((const guint8 *)items)[i * item_size + byte_of(plane, item_size)];
  if (compress2(packed, &size, planes, count * item_size, Z_BEST_SPEED) != Z_OK)
    g_error("zlib is out of memory");
  return g_base64_encode(packed, size);
}

gboolean rbp_unpack(const char *text, void *items, gsize count, gsize item_size) {
  gsize packed_size = 0;
  uLongf size = count * item_size;
  g_autofree guint8 *packed = g_base64_decode(text, &packed_size), *planes = g_malloc(size);
  if (uncompress(planes, &size, packed, packed_size) != Z_OK || size != count * item_size)
    return FALSE;
  for (gsize plane = 0; plane < item_size; plane++)
    for (gsize i = 0; i < count; i++)
      ((guint8 *)items)[i * item_size + byte_of(plane, item_size)] = planes[plane * count + i];
  return TRUE;
}

void rbp_json_set_rects(JsonObject *object, const char *name, const RbpRect *rects, gsize count) {
  JsonArray *array = json_array_sized_new(RBP_SIDES * count);
  for (gsize i = 0; i < count; i++)
    for (RbpSide side = 0; side < RBP_SIDES; side++)
      json_array_add_int_element(array, rbp_rect_edge(rects[i], side));
  json_object_set_array_member(object, name, array);
}

void rbp_json_set_packed(JsonObject *object, const char *name, const void *items, gsize count,
                         gsize item_size) {
  g_autofree char *packed = rbp_pack(items, count, item_size);
  json_object_set_string_member(object, name, packed);
}
