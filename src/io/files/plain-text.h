/* Text files as people save them. */
#pragma once

#include <glib.h>

/* The text as a new string without a byte-order mark, with UTF-16 converted and every line ending in '\n'.
 * Other bytes pass as they are. Fails for data that is not text. */
char *rbp_plain_text(const guint8 *data, gsize size, GError **error);

/* Whether the data begins like text. */
gboolean rbp_looks_like_text(const guint8 *data, gsize size);

/* A short, valid and printable excerpt of a word from a file, for a message. The caller frees it. */
char *rbp_excerpt(const char *word, gsize length);
