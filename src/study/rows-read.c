/* Reads rows of results from CSV, as rbp wrote them or as a spreadsheet saved them again. */
#include "export/deviations.h"

#include "io/files/plain-text.h"
#include "methods/measures.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

enum { FILE_NAME, K, METHOD, STATUS, ERROR, NEEDED };

/* More than any study compares; it keeps the table's size in proportion to the file's. */
#define MAX_METHODS 100
#define MAX_ERROR ((double)RBP_MAX_PIXELS * RBP_FULL_DEGREE * RBP_MAX_COST)
#define SEPARATORS ",;\t|"
#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

static const char *const needed[NEEDED] = {"file", "k", "method", "status", "error"};

typedef struct {
  const char *next;
  int line;
  char separator;
} Cursor;

typedef struct {
  RbpDeviations *table;
  Cursor cursor;
  guint columns[NEEDED], width; /* of the latest header; the width is 0 before the first */
  guint padded_width;           /* with the empty fields at its end */
  guint rules_column;           /* G_MAXUINT if the header has none */
  GHashTable *methods;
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
  for (int i = 0; i < NEEDED; i++)
    if (!g_ptr_array_find_with_equal_func(fields, needed[i], equal_in_any_case, &columns[i]))
      return FALSE;
  return TRUE;
}

/* Reads the columns from the next line if it is a header, with any separator. @widest gets the most fields
 * that a separator gives. */
static gboolean read_header(Reader *reader, guint *widest) {
  gsize length = strcspn(reader->cursor.next, "\n");
  g_autofree char *line = g_strndup(reader->cursor.next, length);
  for (const char *separator = SEPARATORS; *separator; separator++) {
    g_autoptr(GPtrArray) fields = read_record(&(Cursor){line, 0, *separator});
    guint columns[NEEDED];
    *widest = MAX(*widest, used_width(fields));
    if (!find_columns(fields, columns))
      continue;
    memcpy(reader->columns, columns, sizeof columns);
    reader->width = used_width(fields);
    reader->padded_width = fields->len;
    if (!g_ptr_array_find_with_equal_func(fields, "rules", equal_in_any_case, &reader->rules_column))
      reader->rules_column = G_MAXUINT;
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

static gboolean read_row(Reader *reader, const GPtrArray *fields, int line, GError **error) {
  /* Rows from before and after the column of rules was added may share a header, as long as they have no
   * rules. */
  gboolean is_longer = reader->rules_column == G_MAXUINT && used_width(fields) < fields->len,
           is_shorter = reader->rules_column == reader->width - 1;
  if (fields->len + is_shorter < reader->width || fields->len > reader->padded_width + is_longer)
    return rbp_fail(error, RBP_ERROR_INPUT, _("line %d has %u fields, and the header %u. Mend or remove it"),
                    line, fields->len, reader->width);
  const char *values[NEEDED];
  for (int i = 0; i < NEEDED; i++)
    values[i] = fields->pdata[reader->columns[i]];
  const char *rules = reader->rules_column < fields->len ? fields->pdata[reader->rules_column] : "";
  double k = whole_number(values[K]), count = whole_number(values[ERROR]);
  gboolean is_infeasible = equal_in_any_case(values[STATUS], "infeasible");
  gboolean has_none = !*values[ERROR] && (is_infeasible || *rules);
  if (!*values[METHOD] || !(k >= 1 && k <= RBP_MAX_K) || !(has_none || count <= MAX_ERROR))
    return rbp_fail(
        error, RBP_ERROR_INPUT,
        _("line %d has no valid method, K and error. Write the numbers as plain digits, or remove it"), line);
  g_hash_table_add(reader->methods, g_strdup(values[METHOD]));
  if (g_hash_table_size(reader->methods) > MAX_METHODS)
    return rbp_fail(error, RBP_ERROR_LIMIT, _("line %d brings more than %d methods. Split the rows"), line,
                    MAX_METHODS);
  rbp_deviations_add(reader->table, values[FILE_NAME], rules, (int)k, values[METHOD],
                     has_none ? RBP_NO_ERROR : (RbpScore)count,
                     is_infeasible || equal_in_any_case(values[STATUS], "optimal"));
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
      g_autoptr(GPtrArray) fields = read_record(&reader->cursor);
      if (used_width(fields) > 0 && !read_row(reader, fields, line, error))
        return FALSE;
      continue;
    }
    if (!is_header && widest >= NEEDED)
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

gboolean rbp_deviations_add_csv(RbpDeviations *self, GBytes *csv, GError **error) {
  g_autofree char *raw = rbp_plain_text(g_bytes_get_data(csv, NULL), g_bytes_get_size(csv), error);
  g_autofree char *text = raw ? as_utf8(raw) : NULL;
  g_autoptr(GHashTable) methods = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  return text && read_lines(&(Reader){self, {text, 1, ','}, .methods = methods}, error);
}
