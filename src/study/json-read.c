/* JSON-GLib spends a hundred bytes on each value, and refuses a file that a kill has cut short. So this finds
 * the members of the study and the elements of its lists, and parses one at a time. */
#include "study/json.h"

#include "io/files/plain-text.h"
#include "model/error.h"
#include "model/interned.h"
#include "study/case-fields.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define BLANKS " \t\n"
#define SNIFFED_BYTES 200

typedef struct {
  const char *next;
  RbpStudyData *data;
  gboolean has_format;
  int version;
} Reader;

/* A tool that sorts the members puts "cases" first. */
gboolean rbp_is_study_json(GBytes *contents) {
  gsize size = 0;
  const guint8 *data = g_bytes_get_data(contents, &size);
  g_autofree char *start = rbp_plain_text(data, MIN(size, SNIFFED_BYTES), NULL);
  return start &&
         (g_regex_match_simple("^\\s*{\\s*\"format\"\\s*:\\s*\"" RBP_STUDY_FORMAT "\"", start, 0, 0) ||
          (g_regex_match_simple("^\\s*{\\s*\"cases\"", start, 0, 0) &&
           memmem(data, size, "\"" RBP_STUDY_FORMAT "\"", strlen(RBP_STUDY_FORMAT) + 2)));
}

static gboolean skip(Reader *reader, char mark) {
  reader->next += strspn(reader->next, BLANKS);
  gboolean is_there = *reader->next == mark;
  reader->next += is_there;
  return is_there;
}

/* The next value, without the blanks between its tokens. NULL if the text ends inside it. */
static char *take_value(Reader *reader) {
  g_autoptr(GString) value = g_string_new(NULL);
  gboolean is_quoted = FALSE;
  const char *c = reader->next;
  for (int depth = 0; *c && (is_quoted || depth > 0 || !strchr(",:]}", *c)); c++) {
    if (is_quoted && *c == '\\' && c[1])
      g_string_append_c(value, *c++);
    else if (*c == '"')
      is_quoted = !is_quoted;
    else if (!is_quoted)
      depth += (*c == '[' || *c == '{') - (*c == ']' || *c == '}');
    if (is_quoted || !strchr(BLANKS, *c))
      g_string_append_c(value, *c);
    if (!is_quoted && depth == 0 && *c == '}') {
      reader->next = c + 1;
      return g_string_free(g_steal_pointer(&value), FALSE);
    }
  }
  reader->next = c;
  return *c ? g_string_free(g_steal_pointer(&value), FALSE) : NULL;
}

static void read_provenance(RbpLineReader *lines, RbpStudyData *data) {
  RbpProvenance provenance = {rbp_intern(rbp_line_reader_string(lines, "program")),
                              rbp_intern(rbp_line_reader_string(lines, "machine")),
                              rbp_intern(rbp_line_reader_string(lines, "date")),
                              rbp_intern(rbp_line_reader_string(lines, "command"))};
  g_array_append_val(data->provenance, provenance);
}

static void read_mask(RbpLineReader *lines, RbpStudyData *data) {
  RbpStudyMask *mask = rbp_study_mask_read(lines);
  if (mask)
    g_ptr_array_add(data->masks, mask);
}

static gboolean has_value(const RbpLineReader *lines, const char *name) {
  return rbp_line_reader_has(lines, name) && !json_object_get_null_member(lines->object, name);
}

static RbpRect read_rect(RbpLineReader *lines, JsonNode *node) {
  JsonObject *outer = lines->object;
  lines->object = JSON_NODE_HOLDS_OBJECT(node) ? json_node_get_object(node) : NULL;
  int x = rbp_line_reader_integer(lines, "x", 0, RBP_MAX_SIDE),
      y = rbp_line_reader_integer(lines, "y", 0, RBP_MAX_SIDE);
  RbpRect rect = {x, y, x + rbp_line_reader_integer(lines, "width", 1, RBP_MAX_SIDE),
                  y + rbp_line_reader_integer(lines, "height", 1, RBP_MAX_SIDE)};
  lines->object = lines->fault ? NULL : outer;
  return rect;
}

static void read_case(RbpLineReader *lines, RbpStudyData *data) {
  JsonNode *node =
      has_value(lines, "rectangles") ? json_object_get_member(lines->object, "rectangles") : NULL;
  JsonArray *rects = node && JSON_NODE_HOLDS_ARRAY(node) ? json_node_get_array(node) : NULL;
  if (!rbp_line_reader_require(lines, !node || (rects && json_array_get_length(rects) <= RBP_MAX_K),
                               "rectangles"))
    return;
  RbpCase *item = rbp_case_new(rects ? (int)json_array_get_length(rects) : -1);
  g_ptr_array_add(data->cases, item);
  for (int i = 0; i < item->count; i++)
    item->rects[i] = read_rect(lines, json_array_get_element(rects, i));
  for (const RbpCaseField *field = rbp_case_fields; field < rbp_case_fields + RBP_CASE_FIELDS; field++)
    if (rbp_case_field_is_text(field) &&
        (field->offset != offsetof(RbpCase, warning) || has_value(lines, field->name)))
      rbp_case_set_text(item, field, rbp_line_reader_string(lines, field->name));
    else if (field->type == RBP_CASE_K || has_value(lines, field->name))
      rbp_line_reader_require(
          lines, rbp_case_set_number(item, field, rbp_line_reader_real(lines, field->name)), field->name);
}

typedef void (*ElementReader)(RbpLineReader *lines, RbpStudyData *data);

static gboolean fail_syntax(GError **error) {
  return rbp_fail(error, RBP_ERROR_INPUT, _("the study is damaged or truncated. Save or copy it again"));
}

/* If the text ends among the cases, it succeeds and leaves the reader at that end. */
static gboolean read_list(Reader *reader, const char *name, ElementReader read, GError **error) {
  if (!skip(reader, '['))
    return fail_syntax(error);
  for (int number = 1; !skip(reader, ']'); number++) {
    g_autofree char *element = number == 1 || skip(reader, ',') ? take_value(reader) : NULL;
    if (!element)
      return (read == read_case && !*reader->next) || fail_syntax(error);
    g_auto(RbpLineReader) lines = rbp_line_reader_begin(element, strlen(element));
    if (!rbp_line_reader_next(&lines))
      return fail_syntax(error);
    read(&lines, reader->data);
    if (lines.fault)
      return rbp_fail(error, RBP_ERROR_INPUT,
                      _("the study is damaged: entry %d of “%s” has no valid “%s”. Mend or remove it"),
                      number, name, lines.faulty_member);
  }
  return TRUE;
}

static gboolean read_member(Reader *reader, GError **error) {
  g_autofree char *name = take_value(reader);
  if (!name || !skip(reader, ':'))
    return fail_syntax(error);
  if (g_str_equal(name, "\"made_by\""))
    return read_list(reader, "made_by", read_provenance, error);
  if (g_str_equal(name, "\"masks\""))
    return read_list(reader, "masks", read_mask, error);
  if (g_str_equal(name, "\"cases\""))
    return read_list(reader, "cases", read_case, error);
  g_autofree char *value = take_value(reader);
  if (!value)
    return fail_syntax(error);
  reader->has_format |= g_str_equal(name, "\"format\"");
  if (!g_str_equal(name, "\"version\""))
    return TRUE;
  reader->version = (int)g_ascii_strtoll(value, NULL, 10);
  return (reader->version >= 1 && reader->version <= RBP_STUDY_VERSION) ||
         rbp_fail(error, RBP_ERROR_INPUT, _("the study has format version %d. Open it with a newer release"),
                  reader->version);
}

static gboolean recount(RbpStudyData *data, GError **error) {
  g_autoptr(GHashTable) masks = g_hash_table_new(NULL, NULL);
  for (guint i = 0; i < data->masks->len; i++)
    g_hash_table_insert(masks, (gpointer)rbp_study_mask_digest(data->masks->pdata[i]), data->masks->pdata[i]);
  const RbpStudyMask *unpacked = NULL;
  g_autoptr(RbpProblem) problem = NULL;
  for (guint i = 0; i < data->cases->len; i++) {
    RbpCase *item = data->cases->pdata[i];
    const RbpStudyMask *mask = g_hash_table_lookup(masks, item->problem);
    if (item->count < 0)
      continue;
    if (mask && mask != unpacked) {
      g_clear_pointer(&problem, rbp_problem_unref);
      problem = rbp_study_mask_problem(unpacked = mask);
    }
    g_autoptr(RbpResult) result =
        mask ? rbp_case_to_result(item, problem, mask->box.left, mask->box.top) : NULL;
    if (!result)
      return rbp_fail(error, RBP_ERROR_INPUT,
                      _("the study is damaged: the rectangles of case %u do not give its error on its mask. "
                        "Remove that case"),
                      i + 1);
    item->used = result->blanket->obeys ? (double)item->count : NAN;
    item->empty_error = (double)result->blanket->empty_error;
  }
  return TRUE;
}

gboolean rbp_study_json_read(GBytes *contents, RbpStudyData *data, GError **error) {
  g_autofree char *text = rbp_plain_text(g_bytes_get_data(contents, NULL), g_bytes_get_size(contents), error);
  g_autoptr(RbpStudyData) own = rbp_study_data_new();
  Reader reader = {text, .data = own};
  if (!text || !(skip(&reader, '{') || fail_syntax(error)))
    return FALSE;
  do {
    if (!read_member(&reader, error))
      return FALSE;
  } while (skip(&reader, ','));
  gboolean is_whole = skip(&reader, '}');
  if (!reader.has_format || !reader.version || reader.next[strspn(reader.next, BLANKS)])
    return fail_syntax(error);
  if (!recount(own, error))
    return FALSE;
  if (!is_whole)
    g_ptr_array_add(own->notes,
                    g_strdup_printf(_("the study’s file is truncated after case %u"), own->cases->len));
  rbp_study_data_merge(data, own);
  return TRUE;
}
