/* What the writer and the reader of saved runs share. */
#pragma once

#include "run/frame.h"

#include <json-glib/json-glib.h>

/* A number of RbpFrame, other than its bound. One that is 0 is left out of the file. */
typedef struct {
  const char *name;
  gsize offset;
  gboolean is_whole;
} RbpFrameField;

/* Each ends with a NULL name. The names of the enumerations are in the order of their values. */
extern const RbpFrameField rbp_frame_fields[];
extern const char *const rbp_step_names[], *const rbp_node_status_names[], *const rbp_decision_names[];

/* Items of @item_size bytes as text: their bytes sorted into planes, least significant first, which
 * compresses well; then zlib; then Base64. The caller frees it. */
char *rbp_pack(const void *items, gsize count, gsize item_size);

/* FALSE unless @text holds exactly @count items. */
gboolean rbp_unpack(const char *text, void *items, gsize count, gsize item_size);

/* Sets a member to a flat list of the rectangles' edges, or to packed items. */
void rbp_json_set_rects(JsonObject *object, const char *name, const RbpRect *rects, gsize count);
void rbp_json_set_packed(JsonObject *object, const char *name, const void *items, gsize count,
                         gsize item_size);
