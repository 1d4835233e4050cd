#include "export/deviations.h"

#include "formats/plain-text.h"
#include "model/blanket.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum { FILE_NAME, K, METHOD, STATUS, ERROR, NEEDED };

/* More than any study compares; it keeps the table's size in proportion to the file's. */
#define MAX_METHODS 100

static const char *const needed[NEEDED] = {"file", "k", "method", "status", "error"};

typedef struct {
  RbpDeviations *table;
  const char *next;
  int line;
  guint columns[NEEDED], width; /* of the latest header; the width is 0 before the first */
  GHashTable *methods;
} Reader;

/* One record of RFC 4180. */
static GPtrArray *read_record(Reader *reader) {
  GPtrArray *fields = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GString) field = g_string_new(NULL);
  for (gboolean is_quoted = FALSE;; reader->next++) {
    char c = *reader->next;
    reader->line += c == '\n';
    if (c == '"' && is_quoted && reader->next[1] == '"') {
      g_string_append_c(field, *++reader->next);
    } else if (c == '"') {
      is_quoted = !is_quoted;
    } else if (c && (is_quoted || (c != ',' && c != '\n'))) {
      g_string_append_c(field, c);
    } else {
      gboolean is_guarded = field->len > 1 && field->str[0] == '\'' && strchr("=+-@\t\r", field->str[1]);
      g_ptr_array_add(fields, g_strdup(field->str + is_guarded));
      g_string_truncate(field, 0);
      if (c != ',')
        break;
    }
  }
  reader->next += *reader->next != '\0';
  return fields;
}

static gboolean read_header(Reader *reader, GPtrArray *fields) {
  guint columns[NEEDED];
  for (int i = 0; i < NEEDED; i++)
    if (!g_ptr_array_find_with_equal_func(fields, needed[i], g_str_equal, &columns[i]))
      return FALSE;
  memcpy(reader->columns, columns, sizeof columns);
  reader->width = fields->len;
  return TRUE;
}

static gboolean read_row(Reader *reader, const GPtrArray *fields, int line, GError **error) {
  if (reader->width == 0)
    return rbp_fail(
        error, RBP_ERROR_INPUT,
        _("line %d is no header with file, k, method, status and error. Use the CSV of rbp compare"), line);
  if (fields->len != reader->width)
    return rbp_fail(error, RBP_ERROR_INPUT, _("line %d has %u fields, and the header %u. Mend or remove it"),
                    line, fields->len, reader->width);
  const char *values[NEEDED];
  for (int i = 0; i < NEEDED; i++)
    values[i] = fields->pdata[reader->columns[i]];
  gint64 k = 0, count = 0;
  if (!*values[METHOD] || !g_ascii_string_to_signed(values[K], 10, 1, RBP_MAX_K, &k, NULL) ||
      !g_ascii_string_to_signed(values[ERROR], 10, 0, RBP_MAX_PIXELS, &count, NULL))
    return rbp_fail(error, RBP_ERROR_INPUT, _("line %d has no valid method, K and error. Mend or remove it"),
                    line);
  g_hash_table_add(reader->methods, g_strdup(values[METHOD]));
  if (g_hash_table_size(reader->methods) > MAX_METHODS)
    return rbp_fail(error, RBP_ERROR_LIMIT, _("line %d brings more than %d methods. Split the rows"), line,
                    MAX_METHODS);
  rbp_deviations_add(reader->table, values[FILE_NAME], (int)k, values[METHOD], (int)count,
                     g_str_equal(values[STATUS], "optimal"));
  return TRUE;
}

gboolean rbp_deviations_add_csv(RbpDeviations *table, GBytes *csv, GError **error) {
  g_autofree char *text = rbp_plain_text(g_bytes_get_data(csv, NULL), g_bytes_get_size(csv), error);
  g_autoptr(GHashTable) methods = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  Reader reader = {.table = table, .next = text, .line = 1, .methods = methods};
  while (text && *reader.next) {
    int line = reader.line;
    g_autoptr(GPtrArray) fields = read_record(&reader);
    gboolean is_blank = fields->len == 1 && !*g_strstrip((char *)fields->pdata[0]);
    if (!is_blank && !read_header(&reader, fields) && !read_row(&reader, fields, line, error))
      return FALSE;
  }
  return text != NULL;
}
