/* The listed sizes as text, such as "16x16,8x32". */
#pragma once

#include "model/rules.h"

/* Commas, semicolons or spaces part the sizes, and the sign may be x, X or ×. On failure it leaves @list
 * alone. */
gboolean rbp_size_list_parse(RbpSizeList *list, const char *text, GError **error);

/* The caller frees it. */
char *rbp_size_list_format(const RbpSizeList *list);

/* Keeps the list in order, and free of repeats. FALSE if it is full. */
gboolean rbp_size_list_add(RbpSizeList *list, RbpSize size);
