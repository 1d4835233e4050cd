#include "io/formats/text/matrix-line.h"

#include <math.h>
#include <string.h>

#define LONGEST_NUMBER 80
#define NUMBER_CHARACTERS "0123456789+-.,eE"
#define SNIFFED_CELLS 64

static gboolean is_blank(char c) {
  return c == ' ' || c == '\t' || c == '\f' || c == '\v';
}

static RbpSpan trimmed(RbpSpan span) {
  for (; span.length > 0 && is_blank(*span.start); span.length--)
    span.start++;
  while (span.length > 0 && is_blank(span.start[span.length - 1]))
    span.length--;
  return span;
}

/* A spreadsheet's error value (#N/A, #DIV/0! or ####, in any language) starts no comment, so that it is
 * reported. */
static gboolean starts_comment(const char *text) {
  if (*text != '#')
    return FALSE;
  gsize length = strcspn(text, ",; \t\n");
  if (strchr("!?", text[length - 1]) || g_str_has_prefix(text, "#N/A"))
    return FALSE;
  gboolean is_capitals = length > 1 && strspn(text, "#ABCDEFGHIJKLMNOPQRSTUVWXYZ") == length;
  gsize separators = strspn(text + length, ",;\t");
  return !(is_capitals && separators > 0 && g_ascii_isdigit(text[length + separators]));
}

static gboolean is_comment(RbpSpan line) {
  return line.length == 0 || starts_comment(line.start) || *line.start == '%' ||
         strncmp(line.start, "//", 2) == 0 || strncmp(line.start, "```", 3) == 0;
}

static gboolean has_separator(RbpSplit split) {
  return split != RBP_SPLIT_BLANKS && split != RBP_SPLIT_DIGITS;
}

gboolean rbp_next_row(const char **text, int *number, RbpSplit split, RbpSpan *line) {
  while (**text) {
    *line = (RbpSpan){*text, strcspn(*text, "\n")};
    *text += line->length + ((*text)[line->length] == '\n');
    ++*number;
    gboolean is_empty = strspn(line->start, ",; \t") >= line->length;
    if (is_empty && has_separator(split) && memchr(line->start, split, line->length))
      return TRUE;
    if (is_empty || is_comment(trimmed(*line)))
      continue;
    gboolean has_hash = memchr(line->start, '#', line->length) != NULL;
    for (gsize i = 1; has_hash && i < line->length; i++)
      if (is_blank(line->start[i - 1]) && starts_comment(line->start + i))
        line->length = i;
    return TRUE;
  }
  return FALSE;
}

gboolean rbp_next_line(const char **text, int *number, RbpSpan *line) {
  return rbp_next_row(text, number, RBP_SPLIT_BLANKS, line);
}

static RbpSpan unquoted(RbpSpan cell) {
  gboolean is_quoted = cell.length >= 2 && (*cell.start == '"' || *cell.start == '\'') &&
                       cell.start[cell.length - 1] == *cell.start;
  return is_quoted ? trimmed((RbpSpan){cell.start + 1, cell.length - 2}) : cell;
}

static const char *end_of_cell(const char *at, const char *end, RbpSplit split) {
  if (split == RBP_SPLIT_DIGITS)
    return at + 1;
  for (gboolean is_quoted = FALSE; at < end; at++) {
    is_quoted ^= *at == '"';
    if (!is_quoted && (split == RBP_SPLIT_BLANKS ? is_blank(*at) : *at == (char)split))
      break;
  }
  return at;
}

gsize rbp_line_cells(RbpSpan line, RbpSplit split, GArray *cells, guint max_cells) {
  gboolean skips_blanks = !has_separator(split);
  gsize count = 0, used = 0;
  g_array_set_size(cells, 0);
  for (const char *at = line.start, *end = at + line.length; at < end;) {
    if (skips_blanks && is_blank(*at)) {
      at++;
      continue;
    }
    const char *stop = end_of_cell(at, end, split);
    RbpSpan cell = unquoted(trimmed((RbpSpan){at, stop - at}));
    if (count++ < max_cells)
      g_array_append_val(cells, cell);
    used = cell.length > 0 ? count : used;
    at = stop + (!skips_blanks && stop < end);
  }
  g_array_set_size(cells, MIN(used, max_cells));
  return used;
}

RbpSpan rbp_line_after_cells(RbpSpan line, RbpSplit split, gsize count) {
  const char *at = line.start, *end = at + line.length;
  for (gsize i = 0; i < count && at < end; i++) {
    at += i > 0;
    while (split == RBP_SPLIT_BLANKS && at < end && is_blank(*at))
      at++;
    at = end_of_cell(at, end, split);
  }
  return (RbpSpan){at, end - at};
}

RbpSpan rbp_next_word(const char **text) {
  const char *start = *text + strspn(*text, " \t\n\f\v");
  *text = start + strcspn(start, " \t\n\f\v");
  return (RbpSpan){start, *text - start};
}

gsize rbp_line_width(RbpSpan line, RbpSplit split) {
  gsize count = 1;
  for (const char *at = line.start, *end = at + line.length;
       has_separator(split) && (at = end_of_cell(at, end, split)) < end; at++)
    count++;
  return count;
}

static gboolean is_named(const char *word, const char *name) {
  return g_ascii_strcasecmp(word, name) == 0;
}

static gboolean read_word(const char *word, double *value) {
  static const char *const missing[] = {"na", "nan", "-nan", "n/a", "null", "none"};
  gboolean is_missing = FALSE;
  for (gsize i = 0; i < G_N_ELEMENTS(missing); i++)
    is_missing |= is_named(word, missing[i]);
  *value = is_missing ? NAN : (double)is_named(word, "true");
  return is_missing || is_named(word, "true") || is_named(word, "false");
}

/* Replaces the full-width characters of East Asian keyboards, and the minus sign of typeset text. */
static void to_ascii(char *word) {
  enum { FULL_WIDTH_OFFSET = 0xFEE0, MINUS_SIGN = 0x2212 };
  if (!g_utf8_validate(word, -1, NULL))
    return;
  char *to = word;
  for (const char *from = word; *from;) {
    gunichar symbol = g_utf8_get_char(from);
    from = g_utf8_next_char(from);
    symbol = symbol == MINUS_SIGN ? '-' : symbol - (symbol > FULL_WIDTH_OFFSET ? FULL_WIDTH_OFFSET : 0);
    *to++ = (char)(symbol < 0x80 ? symbol : '?');
  }
  *to = '\0';
}

gboolean rbp_cell_value(RbpSpan cell, double *value) {
  if (cell.length == 1 && g_ascii_isdigit(*cell.start)) {
    *value = *cell.start - '0';
    return TRUE;
  }
  if (cell.length == 0 || cell.length > LONGEST_NUMBER)
    return FALSE;
  char word[LONGEST_NUMBER + 1], *end = NULL;
  memcpy(word, cell.start, cell.length);
  word[cell.length] = '\0';
  if (word[strspn(word, NUMBER_CHARACTERS)]) {
    to_ascii(word);
    if (word[strspn(word, NUMBER_CHARACTERS)])
      return read_word(word, value);
  }
  *value = g_ascii_strtod(g_strdelimit(word, ",", '.'), &end);
  return !*end && isfinite(*value);
}

/* Whether the line splits into several cells that, apart from a first that may be a name, are all numbers. */
static gboolean splits_into_numbers(RbpSpan line, RbpSplit split) {
  g_autoptr(GArray) cells = g_array_new(FALSE, FALSE, sizeof(RbpSpan));
  gboolean are_numbers = rbp_line_cells(line, split, cells, SNIFFED_CELLS) > 1;
  double value = 0;
  for (guint i = 1; i < cells->len; i++)
    are_numbers &= rbp_cell_at(cells, i).length == 0 || rbp_cell_value(rbp_cell_at(cells, i), &value);
  return are_numbers;
}

/* "1,0 0,0" is two numbers with decimal commas, and "1, 0, 0" is three. */
static gboolean has_comma_beside_blank(RbpSpan line) {
  for (gsize i = 0; i < line.length; i++)
    if (line.start[i] == ',' &&
        (i + 1 == line.length || is_blank(line.start[i + 1]) || (i > 0 && is_blank(line.start[i - 1]))))
      return TRUE;
  return FALSE;
}

RbpSplit rbp_line_split(RbpSpan line) {
  gboolean is_one_of_blank_cells = rbp_line_width(line, RBP_SPLIT_TABS) > 2 && trimmed(line).length == 1;
  if (is_one_of_blank_cells)
    return RBP_SPLIT_TABS;
  line = trimmed(line);
  gboolean has_comma = memchr(line.start, ',', line.length) != NULL,
           has_tab = memchr(line.start, '\t', line.length) != NULL;
  gboolean has_space = memchr(line.start, ' ', line.length) != NULL;
  if (memchr(line.start, ';', line.length))
    return RBP_SPLIT_SEMICOLONS;
  if (has_comma && has_comma_beside_blank(line))
    return RBP_SPLIT_COMMAS;
  if (has_tab && (!has_space || splits_into_numbers(line, RBP_SPLIT_TABS)))
    return RBP_SPLIT_TABS;
  if ((has_space || has_tab) && (!has_comma || splits_into_numbers(line, RBP_SPLIT_BLANKS)))
    return RBP_SPLIT_BLANKS;
  return has_comma ? RBP_SPLIT_COMMAS : RBP_SPLIT_DIGITS;
}
