#include "study/json.h"

#include "io/saved/json-values.h"
#include "study/case-fields.h"

void rbp_case_fill_object(const RbpCase *item, JsonObject *object, int first) {
  for (const RbpCaseField *field = rbp_case_fields + first; field < rbp_case_fields + RBP_CASE_FIELDS;
       field++) {
    double scale = pow(10, field->decimals);
    if (rbp_case_field_is_text(field))
      json_object_set_string_member(object, field->name, rbp_case_text(item, field));
    else if (isnan(rbp_case_number(item, field)))
      json_object_set_null_member(object, field->name);
    else
      json_object_set_member(object, field->name,
                             rbp_json_node_of(round(rbp_case_number(item, field) * scale) / scale));
  }
}

char *rbp_case_to_json(const RbpCase *item) {
  JsonObject *object = json_object_new();
  rbp_case_fill_object(item, object, 0);
  if (item->count >= 0)
    json_object_set_array_member(object, "rectangles", rbp_rects_to_json(item->rects, item->count));
  else
    json_object_set_null_member(object, "rectangles");
  return g_strchomp(rbp_json_finish(object));
}

static char *provenance_to_json(const RbpProvenance *provenance) {
  JsonObject *object = json_object_new();
  json_object_set_string_member(object, "program", provenance->program);
  json_object_set_string_member(object, "machine", provenance->machine);
  json_object_set_string_member(object, "date", provenance->date);
  json_object_set_string_member(object, "command", provenance->command);
  return g_strchomp(rbp_json_finish(object));
}

/* Takes @line. */
static void append_element(GString *text, guint index, char *line) {
  g_string_append(g_string_append(text, index > 0 ? ",\n" : "\n"), line);
  g_free(line);
}

static gboolean need_version_2(const char *rules) {
  static const char *const names[] = {"overlap", "size", "snap", "pad", "fewest"};
  for (gsize i = 0; i < G_N_ELEMENTS(names); i++)
    if (rbp_rule_words_have(rules, names[i]))
      return TRUE;
  return FALSE;
}

/* A case that came from a row has its rules only in words, and no mask. */
static int version_of(const RbpStudyData *data) {
  for (guint i = 0; i < data->masks->len; i++)
    if (need_version_2(((const RbpStudyMask *)data->masks->pdata[i])->rules))
      return 2;
  for (guint i = 0; i < data->cases->len; i++)
    if (need_version_2(((const RbpCase *)data->cases->pdata[i])->rules))
      return 2;
  return 1;
}

GBytes *rbp_study_json_write(const RbpStudyData *data) {
  GString *text = g_string_new(NULL);
  g_string_printf(text, "{\"format\":\"" RBP_STUDY_FORMAT "\",\"version\":%d,\"made_by\":[",
                  version_of(data));
  for (guint i = 0; i < data->provenance->len; i++)
    append_element(text, i, provenance_to_json(&g_array_index(data->provenance, RbpProvenance, i)));
  g_string_append(text, "\n],\"masks\":[");
  for (guint i = 0; i < data->masks->len; i++)
    append_element(text, i, rbp_study_mask_to_json(data->masks->pdata[i]));
  g_string_append(text, "\n],\"cases\":[");
  for (guint i = 0; i < data->cases->len; i++)
    append_element(text, i, rbp_case_to_json(data->cases->pdata[i]));
  return g_string_free_to_bytes(g_string_append(text, RBP_STUDY_ENDING));
}
