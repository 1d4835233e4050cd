/* The sizes that rectangles may have, and their text, such as "16x16,8x32". */
#pragma once

#include <glib.h>

#define RBP_MAX_LISTED_SIZES 32

typedef struct {
  int width, height;
} RbpSize;

/* Distinct sizes in ascending order of width, and then height. The rest is zeros. */
typedef struct {
  int count;
  RbpSize items[RBP_MAX_LISTED_SIZES];
} RbpSizeList;

/* An empty list allows any size. */
static inline gboolean rbp_size_list_allows(const RbpSizeList *list, gint64 width, gint64 height) {
  for (int i = 0; i < list->count; i++)
    if (list->items[i].width == width && list->items[i].height == height)
      return TRUE;
  return list->count == 0;
}

/* Commas, semicolons or spaces part the sizes, and the sign may be x, X or ×. On failure it leaves @list
 * alone. */
gboolean rbp_size_list_parse(RbpSizeList *list, const char *text, GError **error);

/* The caller frees it. */
char *rbp_size_list_format(const RbpSizeList *list);

/* Keeps the list in order, and free of repeats. FALSE if it is full. */
gboolean rbp_size_list_add(RbpSizeList *list, RbpSize size);
