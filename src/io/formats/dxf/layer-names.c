#include "io/formats/dxf/layer-names.h"

#include <string.h>

#define UNICODE_LENGTH 7   /* of \U+XXXX */
#define MULTIBYTE_LENGTH 8 /* of \M+NXXXX */

static char *to_utf8(const char *raw, const char *code_page) {
  if (g_utf8_validate(raw, -1, NULL)) /* many programs write this, whatever their header says */
    return g_strdup(raw);
  const char *number = code_page + strcspn(code_page, "0123456789");
  g_autofree char *known = g_strdup_printf(g_str_has_prefix(number, "8859") ? "ISO-%.*s" : "CP%.*s",
                                           (int)strspn(number, "0123456789-"), number);
  char *name = g_convert(raw, -1, "UTF-8", known, NULL, NULL, NULL);
  name = name ? name : g_convert(raw, -1, "UTF-8", "CP1252", NULL, NULL, NULL);
  return name ? name : g_utf8_make_valid(raw, -1);
}

/* The value of four hexadecimal digits, or 0. */
static guint hexadecimal(const char *digits) {
  guint value = 0;
  for (int i = 0; i < 4; i++) {
    if (!g_ascii_isxdigit(digits[i]))
      return 0;
    value = 16 * value + g_ascii_xdigit_value(digits[i]);
  }
  return value;
}

static gunichar2 unit_at(const char *text) {
  return g_ascii_strncasecmp(text, "\\U+", 3) == 0 ? hexadecimal(text + 3) : 0;
}

/* The letter of the escape at @text, or NULL if there is none. */
static char *unescape(const char *text, int *length) {
  static const char *const pages[] = {"CP932", "CP950", "CP949", "CP1361", "CP936"};
  gunichar2 units[2] = {unit_at(text), 0};
  if (units[0]) {
    units[1] = units[0] >> 10 == 0xD800 >> 10 ? unit_at(text + UNICODE_LENGTH) : 0; /* a surrogate pair */
    *length = UNICODE_LENGTH * (units[1] ? 2 : 1);
    return g_utf16_to_utf8(units, 2, NULL, NULL, NULL);
  }
  if (g_ascii_strncasecmp(text, "\\M+", 3) != 0 || text[3] < '1' || text[3] > '5')
    return NULL;
  guint bytes = hexadecimal(text + 4);
  *length = MULTIBYTE_LENGTH;
  return bytes > 0xFF ? g_convert((char[]){(char)(bytes >> 8), (char)bytes}, 2, "UTF-8", pages[text[3] - '1'],
                                  NULL, NULL, NULL)
                      : NULL;
}

char *rbp_dxf_decode_name(const char *raw, const char *code_page) {
  g_autofree char *escaped = to_utf8(raw, code_page);
  GString *name = g_string_new(NULL);
  for (const char *c = escaped; *c;) {
    int length = 0;
    g_autofree char *letter = *c == '\\' ? unescape(c, &length) : NULL;
    g_string_append_len(name, letter ? letter : c, letter ? -1 : 1);
    c += letter ? length : 1;
  }
  for (gsize i = 0; i < name->len; i++)
    if (g_ascii_iscntrl(name->str[i]))
      name->str[i] = '?';
  return g_string_free(name, FALSE);
}

char *rbp_dxf_name_key(const char *name) {
  g_autofree char *valid = g_utf8_make_valid(name, -1);
  g_autofree char *composed = g_utf8_normalize(valid, -1, G_NORMALIZE_NFC);
  GString *key = g_string_new(NULL);
  for (const char *c = composed; *c; c = g_utf8_next_char(c))
    g_string_append_unichar(key, g_unichar_tolower(g_utf8_get_char(c)));
  return g_string_free(key, FALSE);
}
