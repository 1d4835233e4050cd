#include "model/size-list.h"

#include "model/error.h"
#include "model/mask.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define SEPARATORS ",; \t"

gboolean rbp_size_list_add(RbpSizeList *list, RbpSize size) {
  if (list->count > 0 && rbp_size_list_allows(list, size.width, size.height))
    return TRUE;
  if (list->count == RBP_MAX_LISTED_SIZES)
    return FALSE;
  RbpSize *at = list->items + list->count++;
  for (; at > list->items &&
         (at[-1].width == size.width ? at[-1].height > size.height : at[-1].width > size.width);
       at--)
    *at = at[-1];
  *at = size;
  return TRUE;
}

/* Returns where the number ends, or NULL unless it is from 1 to RBP_MAX_SIDE. */
static const char *read_side(const char *at, int *side) {
  for (*side = 0; g_ascii_isdigit(*at) && *side <= RBP_MAX_SIDE; at++)
    *side = 10 * *side + (*at - '0');
  return *side >= 1 && *side <= RBP_MAX_SIDE ? at : NULL;
}

/* Likewise for a whole size. */
static const char *read_size(const char *at, RbpSize *size) {
  if (!(at = read_side(at, &size->width)))
    return NULL;
  at += strspn(at, " ");
  gsize sign = g_str_has_prefix(at, "×") ? strlen("×") : g_ascii_tolower(*at) == 'x';
  at = sign > 0 ? read_side(at + sign + strspn(at + sign, " "), &size->height) : NULL;
  return at && (!*at || strchr(SEPARATORS, *at)) ? at : NULL;
}

gboolean rbp_size_list_parse(RbpSizeList *list, const char *text, GError **error) {
  RbpSizeList read = {0};
  const char *at = text + strspn(text, SEPARATORS);
  do {
    RbpSize size;
    if (!(at = read_size(at, &size)))
      return rbp_fail(error, RBP_ERROR_USAGE,
                      _("%s must be a width and a height from 1 to %d, such as 16x8, not “%s”"),
                      rbp_option_word("size"), RBP_MAX_SIDE, text);
    if (!rbp_size_list_add(&read, size))
      return rbp_fail(error, RBP_ERROR_USAGE, _("%s takes at most %d sizes"), rbp_option_word("size"),
                      RBP_MAX_LISTED_SIZES);
    at += strspn(at, SEPARATORS);
  } while (*at);
  *list = read;
  return TRUE;
}

char *rbp_size_list_format(const RbpSizeList *list) {
  GString *text = g_string_new(NULL);
  for (int i = 0; i < list->count; i++)
    g_string_append_printf(text, "%s%dx%d", i > 0 ? "," : "", list->items[i].width, list->items[i].height);
  return g_string_free(text, FALSE);
}
