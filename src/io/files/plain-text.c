#include "io/files/plain-text.h"

#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define SNIFFED_BYTES 512
#define EXCERPT_BYTES 24

/* UTF-16 is known by its mark, or by the zero halves of its first two letters. NULL for anything else. */
static const char *wide_encoding(const guint8 *data, gsize size) {
  if (size >= 2 && data[0] + data[1] == 0xFF + 0xFE)
    return data[0] == 0xFF ? "UTF-16LE" : "UTF-16BE";
  if (size >= 4 && data[0] && !data[1] && data[2] && !data[3])
    return "UTF-16LE";
  return size >= 4 && !data[0] && data[1] && !data[2] && data[3] ? "UTF-16BE" : NULL;
}

gboolean rbp_looks_like_text(const guint8 *data, gsize size) {
  if (wide_encoding(data, size))
    return TRUE;
  for (gsize i = 0; i < MIN(size, SNIFFED_BYTES); i++)
    if (data[i] < ' ' && !g_ascii_isspace(data[i]) && data[i] != '\v' && data[i] != 0x1A)
      return FALSE;
  return TRUE;
}

static void unify_line_ends(char *text) {
  char *to = text;
  for (const char *from = g_str_has_prefix(text, "\xEF\xBB\xBF") ? text + 3 : text; *from; from++)
    if ((*from != '\r' || from[1] != '\n') && (*from != 0x1A || from[1])) /* DOS ends a file with Ctrl+Z */
      *to++ = (char)(*from == '\r' ? '\n' : *from);
  *to = '\0';
}

char *rbp_plain_text(const guint8 *data, gsize size, GError **error) {
  const char *encoding = wide_encoding(data, size);
  gsize length = size;
  char *text = encoding ? g_convert((const char *)data, (gssize)size, "UTF-8", encoding, NULL, &length, NULL)
                        : g_strndup((const char *)data, size);
  if (!text || strlen(text) != length) {
    g_free(text);
    rbp_fail(error, RBP_ERROR_INPUT,
             _("the text is damaged, or in an unknown encoding. Save it again as UTF-8"));
    return NULL;
  }
  unify_line_ends(text);
  return text;
}

char *rbp_excerpt(const char *word, gsize length) {
  g_autofree char *valid = g_utf8_make_valid(word, (gssize)MIN(length, EXCERPT_BYTES));
  for (char *c = valid; *c; c++)
    if (g_ascii_iscntrl(*c))
      *c = '?';
  return g_strconcat(valid, length > EXCERPT_BYTES ? "…" : "", NULL);
}
