#include "io/formats/dxf/binary.h"

#include "io/raster/sample.h"

#include <string.h>

#define SENTINEL "AutoCAD Binary DXF\r\n\x1A" /* with its final zero */
#define LONG_CODE 255                         /* up to R12 a code is one byte, or this and then two */

static const RbpSampleType long_code = {RBP_SAMPLE_SIGNED, 2, FALSE};

gboolean rbp_dxf_is_binary(const RbpSource *source) {
  return rbp_source_starts_with(source, SENTINEL, sizeof SENTINEL);
}

/* The size is 0 if the code's value is not a number. */
static RbpSampleType type_of(int code) {
  static const struct {
    int first, last;
    RbpSampleKind kind;
    int bytes;
  } ranges[] = {
      {10, 59, RBP_SAMPLE_FLOAT, 8},      {60, 79, RBP_SAMPLE_SIGNED, 2},
      {90, 99, RBP_SAMPLE_SIGNED, 4},     {110, 149, RBP_SAMPLE_FLOAT, 8},
      {160, 169, RBP_SAMPLE_SIGNED, 8},   {170, 179, RBP_SAMPLE_SIGNED, 2},
      {210, 239, RBP_SAMPLE_FLOAT, 8},    {270, 289, RBP_SAMPLE_SIGNED, 2},
      {290, 299, RBP_SAMPLE_SIGNED, 1},   {370, 389, RBP_SAMPLE_SIGNED, 2},
      {400, 409, RBP_SAMPLE_SIGNED, 2},   {420, 429, RBP_SAMPLE_SIGNED, 4},
      {440, 459, RBP_SAMPLE_SIGNED, 4},   {460, 469, RBP_SAMPLE_FLOAT, 8},
      {1010, 1059, RBP_SAMPLE_FLOAT, 8},  {1060, 1070, RBP_SAMPLE_SIGNED, 2},
      {1071, 1071, RBP_SAMPLE_SIGNED, 4},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(ranges); i++)
    if (code >= ranges[i].first && code <= ranges[i].last)
      return (RbpSampleType){ranges[i].kind, ranges[i].bytes, FALSE};
  return (RbpSampleType){0};
}

/* Returns where the next pair starts, or NULL if the value is cut short. */
static const guint8 *append_value(GString *text, int code, const guint8 *at, const guint8 *end) {
  RbpSampleType type = type_of(code);
  char digits[G_ASCII_DTOSTR_BUF_SIZE];
  if (type.bytes > end - at || at == end)
    return NULL;
  if (type.bytes > 0) {
    g_string_append(text, g_ascii_dtostr(digits, sizeof digits, rbp_sample_read(type, at)));
    return at + type.bytes;
  }
  if ((code >= 310 && code <= 319) || code == 1004) /* a length, and bytes that no outline needs */
    return *at < end - at ? at + 1 + *at : NULL;
  const guint8 *zero = memchr(at, 0, end - at);
  for (; zero && at < zero; at++)
    g_string_append_c(text, *at == '\n' ? ' ' : (char)*at);
  return zero ? zero + 1 : NULL;
}

char *rbp_dxf_binary_to_text(const RbpSource *source) {
  const guint8 *at = source->data + sizeof SENTINEL, *end = source->data + source->size;
  /* The first pair is 0 and SECTION, or else a comment, whose code 999 is long in either form. */
  gboolean has_short_codes = end - at >= 2 && (at[0] == LONG_CODE || (at[0] == 0 && at[1] != 0));
  GString *text = g_string_new(NULL);
  while (at && end - at > 2) {
    gboolean is_short = has_short_codes && *at != LONG_CODE;
    at += has_short_codes && !is_short;
    int code = is_short ? *at : (int)rbp_sample_read(long_code, at);
    g_string_append_printf(text, "%d\n", code);
    at = append_value(text, code, at + (is_short ? 1 : 2), end);
    g_string_append_c(text, '\n');
  }
  return g_string_free(text, FALSE);
}
