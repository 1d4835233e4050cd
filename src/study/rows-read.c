#include "study/rows-read.h"

#include "io/files/plain-text.h"
#include "model/error.h"
#include "study/case-fields.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

enum { FILE_NAME, K, METHOD, STATUS, ERROR };

#define ABSENT G_MAXUINT
#define SNIFFED_BYTES 2048

/* More than any study compares; it keeps the table's size in proportion to the file's. */
#define MAX_METHODS 100
#define SEPARATORS ",;\t|"
#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

typedef struct {
  const char *next;
  int line;
  char separator;
} Cursor;

typedef struct {
  RbpStudyData *data;
  Cursor cursor;
  guint columns[RBP_CASE_FIELDS], width; /* of the latest header; the width is 0 before the first */
  guint padded_width;                    /* with the empty fields at its end */
  gboolean is_ours;                      /* its columns are the first of rbp_case_fields, in their order */
  GHashTable *methods;
  int unreadable_line[RBP_CASE_FIELDS]; /* the first in which a field's number could not be read, or 0 */
} Reader;

/* Blanks around a field are dropped, unless they are inside its quotes. */
static char *read_field(Cursor *cursor) {
  const char *c = cursor->next + (g_str_has_prefix(cursor->next, BYTE_ORDER_MARK) ? 3 : 0);
  GString *field = g_string_new(NULL);
  gsize kept = 0;
  c += strspn(c, " ");
  gboolean is_quoted = *c == '"';
  for (c += is_quoted; *c && (is_quoted || (*c != cursor->separator && *c != '\n')); c++) {
    cursor->line += *c == '\n';
    if (is_quoted && *c == '"' && c[1] != '"') {
      is_quoted = FALSE;
      continue;
    }
    c += is_quoted && *c == '"';
    g_string_append_c(field, *c);
    kept = is_quoted || !g_ascii_isspace(*c) ? field->len : kept;
  }
  cursor->next = c;
  g_string_truncate(field, kept);
  gboolean is_escaped = field->len > 1 && field->str[0] == '\'' && strchr("=+-@\t\r", field->str[1]);
  return g_string_free(g_string_erase(field, 0, is_escaped), FALSE);
}

/* One record of RFC 4180. */
static GPtrArray *read_record(Cursor *cursor) {
  GPtrArray *fields = g_ptr_array_new_with_free_func(g_free);
  for (char end = cursor->separator; end == cursor->separator; cursor->next += end != '\0') {
    g_ptr_array_add(fields, read_field(cursor));
    end = *cursor->next;
  }
  cursor->line++;
  return fields;
}

/* Without the empty ones at the end, which a spreadsheet adds or drops as it likes. */
static guint used_width(const GPtrArray *fields) {
  guint width = fields->len;
  while (width > 0 && !*(const char *)fields->pdata[width - 1])
    width--;
  return width;
}

static gboolean equal_in_any_case(gconstpointer a, gconstpointer b) {
  return g_ascii_strcasecmp(a, b) == 0;
}

static gboolean find_columns(GPtrArray *fields, guint *columns) {
  for (int i = 0; i < RBP_CASE_FIELDS; i++)
    if (!g_ptr_array_find_with_equal_func(fields, rbp_case_fields[i].name, equal_in_any_case, &columns[i])) {
      if (i < RBP_NEEDED_CASE_FIELDS)
        return FALSE;
      columns[i] = ABSENT;
    }
  return TRUE;
}

/* Reads the columns from the next line if it is a header, with any separator. @widest gets the most fields
 * that a separator gives. */
static gboolean read_header(Reader *reader, guint *widest) {
  gsize length = strcspn(reader->cursor.next, "\n");
  g_autofree char *line = g_strndup(reader->cursor.next, length);
  for (const char *separator = SEPARATORS; *separator; separator++) {
    g_autoptr(GPtrArray) fields = read_record(&(Cursor){line, 0, *separator});
    guint columns[RBP_CASE_FIELDS];
    *widest = MAX(*widest, used_width(fields));
    if (!find_columns(fields, columns))
      continue;
    memcpy(reader->columns, columns, sizeof columns);
    reader->width = used_width(fields);
    reader->padded_width = fields->len;
    reader->is_ours = reader->width >= RBP_CASE_FIELD_RULES && reader->width <= RBP_CASE_FIELDS;
    for (guint i = 0; reader->is_ours && i < reader->width; i++)
      reader->is_ours = columns[i] == i;
    reader->cursor.separator = *separator;
    return TRUE;
  }
  return FALSE;
}

static void skip_line(Cursor *cursor) {
  cursor->next += strcspn(cursor->next, "\n");
  cursor->next += *cursor->next != '\0';
  cursor->line++;
}

/* A whole number, such as 167, 167.0, 167,00, 1.67E+02, 1 234 or 1,234.0; or else NAN. "1.000" is 1 to some
 * and 1000 to others, so it is not read. */
static double whole_number(const char *text) {
  static const char *const ambiguous = "^[1-9]\\d{0,2}[.,]000$";
  static const char *const grouped = "^[1-9]\\d{0,2}([.,' \u00A0\u202F’])\\d{3}(\\1\\d{3})*(?!\\1)([.,]0*)?$";
  static const char *const plain = "^\\+?\\d+([.,]\\d*)?([eE][-+]?\\d+)?$";
  if (*text && !text[strspn(text, "0123456789")])
    return g_ascii_strtod(text, NULL);
  if (g_regex_match_simple(ambiguous, text, 0, 0))
    return NAN;
  g_autofree char *copy = g_strdup(text);
  g_autoptr(GRegex) groups = g_regex_new(grouped, 0, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;
  if (g_regex_match(groups, text, 0, &match)) {
    int fraction = -1;
    double value = 0;
    g_match_info_fetch_pos(match, 3, &fraction, NULL);
    for (int i = 0; text[i] && i != fraction; i++)
      value = g_ascii_isdigit(text[i]) ? 10 * value + g_ascii_digit_value(text[i]) : value;
    return value;
  }
  double value =
      g_regex_match_simple(plain, text, 0, 0) ? g_ascii_strtod(g_strdelimit(copy, ",", '.'), NULL) : NAN;
  return value == floor(value) ? value : NAN;
}

/* A number whose decimal mark is @mark. The other of "." and "," may only group thousands. */
static double real_number(const char *text, char mark) {
  g_autoptr(GString) plain = g_string_new(NULL);
  for (const char *c = text; *c; c = g_utf8_next_char(c)) {
    gboolean is_gap = *c != mark && (strchr(".,' ", *c) || (guchar)*c > 0x7F);
    if (is_gap && (strspn(g_utf8_next_char(c), "0123456789") != 3 || strchr(plain->str, '.') ||
                   g_ascii_strtod(plain->str, NULL) < 1))
      return NAN;
    if (!is_gap)
      g_string_append_c(plain, *c == mark ? '.' : *c);
  }
  char *end = NULL;
  double value = g_ascii_strtod(plain->str, &end);
  return end > plain->str && !*end ? value : NAN;
}

static gboolean is_digest(const char *text) {
  return strlen(text) == 16 && !text[strspn(text, "0123456789abcdefABCDEF")];
}

/* Each release has added columns at the end, and its rows may stand under the header of another. Fills
 * @values with the text of each field. */
static gboolean split_row(const Reader *reader, const GPtrArray *fields, const char **values) {
  guint used = used_width(fields);
  gboolean is_newer = reader->is_ours && used > RBP_CASE_FIELD_PROBLEM && used <= RBP_CASE_FIELDS &&
                      is_digest(fields->pdata[RBP_CASE_FIELD_PROBLEM]);
  gboolean is_older =
      reader->is_ours && (fields->len == RBP_CASE_FIELD_RULES || fields->len == RBP_CASE_FIELD_PROBLEM ||
                          fields->len == RBP_CASE_FIELD_COUNT);
  gboolean is_longer = reader->columns[RBP_CASE_FIELD_RULES] == ABSENT && used < fields->len,
           is_shorter = reader->columns[RBP_CASE_FIELD_RULES] == reader->width - 1;
  for (guint i = 0; i < RBP_CASE_FIELDS; i++) {
    guint column = is_newer ? i : reader->columns[i];
    values[i] = column < fields->len ? fields->pdata[column] : "";
  }
  return (is_older || fields->len + is_shorter >= reader->width) &&
         (is_newer || fields->len <= reader->padded_width + is_longer);
}

/* The seconds nearly always have a fraction, so they show the row's decimal mark. */
static char decimal_mark(const char *seconds) {
  const char *comma = strrchr(seconds, ','), *point = strrchr(seconds, '.');
  return comma && (!point || point < comma) ? ',' : '.';
}

static void fill_case(Reader *reader, RbpCase *item, const char *const *values, int line) {
  for (int i = 0; i < RBP_CASE_FIELDS; i++) {
    const RbpCaseField *field = &rbp_case_fields[i];
    if (!*values[i] || (i > METHOD && field->offset == rbp_case_fields[METHOD].offset))
      continue;
    if (rbp_case_field_is_text(field)) {
      rbp_case_set_text(item, field, values[i]);
      continue;
    }
    double value = field->decimals > 0 ? real_number(values[i], decimal_mark(values[RBP_CASE_FIELD_SECONDS]))
                                       : whole_number(values[i]);
    if ((!rbp_case_set_number(item, field, value) || isnan(value)) && !reader->unreadable_line[i])
      reader->unreadable_line[i] = line;
  }
}

static gboolean fail_field(int field, const char *const *values, int line, GError **error) {
  if (!*values[field])
    return rbp_fail(
        error, RBP_ERROR_INPUT,
        _("line %d has no valid %s: it is empty. Fill it in, or remove the line if it holds totals or units"),
        line, rbp_case_fields[field].name);
  g_autofree char *excerpt = rbp_excerpt(values[field], strlen(values[field]));
  return rbp_fail(error, RBP_ERROR_INPUT,
                  _("line %d has no valid %s: it is “%s”. Write a whole number as plain digits"), line,
                  rbp_case_fields[field].name, excerpt);
}

static gboolean read_row(Reader *reader, const GPtrArray *fields, int line, GError **error) {
  const char *values[RBP_CASE_FIELDS];
  if (!split_row(reader, fields, values))
    return rbp_fail(error, RBP_ERROR_INPUT, _("line %d has %u fields, and the header %u. Mend or remove it"),
                    line, fields->len, reader->width);
  g_autoptr(RbpCase) item = rbp_case_new(-1);
  fill_case(reader, item, values, line);
  gboolean may_have_none = item->status == RBP_STATUS_INFEASIBLE || *item->rules;
  if (!*item->method)
    return fail_field(METHOD, values, line, error);
  if (!item->k || reader->unreadable_line[K])
    return fail_field(K, values, line, error);
  if (reader->unreadable_line[ERROR] || (isnan(item->error) && !may_have_none))
    return fail_field(ERROR, values, line, error);
  if (!isnan(item->error) && isnan(rbp_case_objective(item)))
    return fail_field(RBP_CASE_FIELD_COUNT, values, line, error);
  if (g_hash_table_add(reader->methods, (gpointer)item->method) && !rbp_case_options(item, &(RbpOptions){0}))
    g_ptr_array_add(
        reader->data->notes,
        g_strdup_printf(
            _("“%s” in line %d is none of this program’s methods, so it gets a column of its own"),
            item->method, line));
  if (g_hash_table_size(reader->methods) > MAX_METHODS)
    return rbp_fail(error, RBP_ERROR_LIMIT, _("line %d brings more than %d methods. Split the rows"), line,
                    MAX_METHODS);
  g_ptr_array_add(reader->data->cases, g_steal_pointer(&item));
  return TRUE;
}

static gboolean fail_without_header(int line, GError **error) {
  return rbp_fail(
      error, RBP_ERROR_INPUT,
      _("line %d is no header with file, k, method, status and error. Use the CSV of rbp compare"), line);
}

/* Titles may come before the first header. A line that is wide enough to be a row is an error, since skipping
 * it would lose data. */
static gboolean read_lines(Reader *reader, GError **error) {
  int first_title = 0;
  while (*reader->cursor.next) {
    int line = reader->cursor.line;
    guint widest = 0;
    gboolean is_header = read_header(reader, &widest);
    if (!is_header && reader->width > 0) {
      gboolean is_fence =
          g_str_has_prefix(reader->cursor.next, "```"); /* as around rows that were pasted from a page */
      g_autoptr(GPtrArray) fields = read_record(&reader->cursor);
      if (used_width(fields) > (guint)is_fence && !read_row(reader, fields, line, error))
        return FALSE;
      continue;
    }
    if (!is_header && widest >= RBP_NEEDED_CASE_FIELDS)
      return fail_without_header(line, error);
    first_title = first_title == 0 && widest > 0 ? line : first_title;
    skip_line(&reader->cursor);
  }
  return reader->width > 0 || first_title == 0 || fail_without_header(first_title, error);
}

/* Excel's plain CSV is in the system's code page, and most often in this one. */
static char *as_utf8(const char *text) {
  char *converted =
      g_utf8_validate(text, -1, NULL) ? NULL : g_convert(text, -1, "UTF-8", "CP1252", NULL, NULL, NULL);
  return converted ? converted : g_utf8_make_valid(text, -1);
}

gboolean rbp_rows_read(GBytes *csv, RbpStudyData *data, GError **error) {
  g_autofree char *raw = rbp_plain_text(g_bytes_get_data(csv, NULL), g_bytes_get_size(csv), error);
  g_autofree char *utf8 = raw ? as_utf8(raw) : NULL;
  /* macOS writes an accent apart from its letter. */
  g_autofree char *text =
      utf8 && !g_str_is_ascii(utf8) ? g_utf8_normalize(utf8, -1, G_NORMALIZE_NFC) : g_steal_pointer(&utf8);
  g_autoptr(GHashTable) methods = g_hash_table_new(NULL, NULL);
  Reader reader = {data, {text, 1, ','}, .methods = methods};
  if (!text || !read_lines(&reader, error))
    return FALSE;
  if (g_hash_table_size(methods) == 0)
    g_ptr_array_add(data->notes, g_strdup(_("it has no rows")));
  for (int i = 0; i < RBP_CASE_FIELDS; i++)
    if (reader.unreadable_line[i])
      g_ptr_array_add(
          data->notes,
          g_strdup_printf(
              _("the column %s has values that are no clear numbers, first in line %d. They are left out"),
              rbp_case_fields[i].name, reader.unreadable_line[i]));
  return TRUE;
}

gboolean rbp_are_rows(GBytes *contents) {
  g_autofree char *start =
      rbp_plain_text(g_bytes_get_data(contents, NULL), MIN(g_bytes_get_size(contents), SNIFFED_BYTES), NULL);
  Reader reader = {.cursor = {start ? start : "", 1, ','}};
  while (*reader.cursor.next && !read_header(&reader, &(guint){0}))
    skip_line(&reader.cursor);
  return reader.width > 0;
}
