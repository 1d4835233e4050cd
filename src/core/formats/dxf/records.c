#include "formats/dxf/records.h"

#include "formats/decoder.h"
#include "formats/plain-text.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

/* Far beyond any drawing's coordinates, and small enough that products of a few stay finite. */
#define LARGEST_NUMBER 1e30
#define NO_ENTITIES G_MAXUINT

typedef struct {
  RbpDxf *dxf;
  char *next;
  int line;
  gboolean is_in_section, is_kept, awaits_name;
} Parser;

/* Cuts the next line out of the text; NULL at the end. */
static char *take_line(Parser *parser) {
  char *line = parser->next, *end = line + strcspn(line, "\n");
  if (!*line)
    return NULL;
  parser->next = end + (*end != '\0');
  parser->line++;
  *end = '\0';
  return g_strchomp(line + strspn(line, " \t"));
}

static gboolean fail_at(const Parser *parser, const char *word, GError **error) {
  g_autofree char *excerpt = rbp_excerpt(word, strlen(word));
  g_autofree char *cause = g_strdup_printf(_("line %d: “%s” is not a valid number"), parser->line, excerpt);
  return rbp_fail_damaged("DXF", cause, error);
}

static gboolean is_geometry(int code) {
  return (code >= 10 && code <= 79) || (code >= 210 && code <= 239);
}

static void begin_record(Parser *parser, const char *type) {
  RbpDxfRecord record = {type, "0", "", parser->line, parser->dxf->numbers->len, 0};
  if (parser->is_kept)
    g_array_append_val(parser->dxf->records, record);
  parser->awaits_name = g_str_equal(type, "SECTION") && !parser->is_kept;
  parser->is_in_section = parser->awaits_name || (parser->is_in_section && !g_str_equal(type, "ENDSEC"));
  parser->is_kept &= parser->is_in_section;
}

static void name_section(Parser *parser, const char *name) {
  parser->awaits_name = FALSE;
  parser->is_kept =
      g_str_equal(name, "BLOCKS") || (g_str_equal(name, "ENTITIES") && parser->dxf->entities == NO_ENTITIES);
  if (parser->is_kept && g_str_equal(name, "ENTITIES"))
    parser->dxf->entities = parser->dxf->records->len;
}

static gboolean add_value(Parser *parser, int code, char *value, GError **error) {
  RbpDxf *dxf = parser->dxf;
  RbpDxfRecord *record = &g_array_index(dxf->records, RbpDxfRecord, dxf->records->len - 1);
  if (code == 8 && *value) {
    record->layer = value;
  } else if (code == 2 && !*record->name) {
    record->name = value;
    if (g_str_equal(record->type, "BLOCK"))
      g_hash_table_insert(dxf->blocks, g_ascii_strdown(value, -1), GUINT_TO_POINTER(dxf->records->len));
  } else if (is_geometry(code)) {
    char *end = NULL;
    RbpDxfNumber number = {code, g_ascii_strtod(g_strdelimit(value, ",", '.'), &end)};
    if (end == value || *end || isnan(number.value))
      return fail_at(parser, value, error);
    number.value = CLAMP(number.value, -LARGEST_NUMBER, LARGEST_NUMBER);
    g_array_append_val(dxf->numbers, number);
    record->count++;
  }
  return TRUE;
}

static gboolean parse_pairs(Parser *parser, GError **error) {
  for (char *code_text = take_line(parser); code_text; code_text = take_line(parser)) {
    gint64 code = 0;
    if (!*code_text && (!parser->is_in_section || !*parser->next))
      continue;
    if (!g_ascii_string_to_signed(code_text, 10, -10, 9999, &code, NULL))
      return fail_at(parser, code_text, error);
    char *value = take_line(parser);
    if (!value || (code == 0 ? g_str_equal(value, "EOF") : !*parser->next))
      break;
    if (code == 0)
      begin_record(parser, value);
    else if (code == 2 && parser->awaits_name)
      name_section(parser, value);
    else if (parser->is_kept && parser->dxf->records->len > 0 && !add_value(parser, (int)code, value, error))
      return FALSE;
  }
  return (!parser->is_in_section && parser->dxf->entities != NO_ENTITIES) || rbp_fail_truncated("DXF", error);
}

RbpDxf *rbp_dxf_parse(char *text, GError **error) {
  g_autoptr(RbpDxf) dxf = g_new(RbpDxf, 1);
  *dxf = (RbpDxf){text, g_array_new(FALSE, FALSE, sizeof(RbpDxfRecord)),
                  g_array_new(FALSE, FALSE, sizeof(RbpDxfNumber)),
                  g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL), NO_ENTITIES};
  return parse_pairs(&(Parser){.dxf = dxf, .next = text}, error) ? g_steal_pointer(&dxf) : NULL;
}

void rbp_dxf_free(RbpDxf *dxf) {
  g_free(dxf->text);
  g_array_unref(dxf->records);
  g_array_unref(dxf->numbers);
  g_hash_table_unref(dxf->blocks);
  g_free(dxf);
}

double rbp_dxf_number(const RbpDxf *dxf, const RbpDxfRecord *record, int code, double fallback) {
  for (guint i = 0; i < record->count; i++)
    if (rbp_dxf_number_at(dxf, record, i).code == code)
      return rbp_dxf_number_at(dxf, record, i).value;
  return fallback;
}

int rbp_dxf_integer(const RbpDxf *dxf, const RbpDxfRecord *record, int code, int fallback) {
  double value = rbp_dxf_number(dxf, record, code, fallback);
  return (int)CLAMP(value, 0, G_MAXINT16);
}

const RbpDxfRecord *rbp_dxf_find_block(const RbpDxf *dxf, const char *name) {
  g_autofree char *key = g_ascii_strdown(name, -1);
  guint after = GPOINTER_TO_UINT(g_hash_table_lookup(dxf->blocks, key));
  return after > 0 ? rbp_dxf_record(dxf, after - 1) : NULL;
}
