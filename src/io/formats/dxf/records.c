#include "io/formats/dxf/records.h"

#include "io/files/plain-text.h"
#include "io/formats/dxf/layer-names.h"
#include "io/raster/decoder.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

/* Far beyond any drawing's coordinates, and small enough that products of a few stay finite. */
#define LARGEST_NUMBER 1e30
#define NO_ENTITIES G_MAXUINT
#define FROZEN 1 /* a flag of a layer */

typedef struct {
  RbpDxf *dxf;
  char *next;
  int line;
  gboolean is_in_section, is_kept, awaits_name;
  const char *type;     /* of the latest record, kept or not */
  const char *variable; /* of the header, whose value comes next */
  const char *code_page;
  GHashTable *spellings; /* a layer's name as the file has it → the layer */
  RbpDxfLayer *entry;    /* of the table of layers, while that is being read */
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

static gboolean is_geometry(const RbpDxfRecord *record, int code) {
  return (code >= 10 && code <= 79) || (code >= 210 && code <= 239) ||
         (code >= 90 && code <= 99 && g_str_equal(record->type, "HATCH"));
}

static void layer_free(gpointer data) {
  g_free(((RbpDxfLayer *)data)->name);
  g_free(((RbpDxfLayer *)data)->key);
  g_free(data);
}

static RbpDxfLayer *layer_named(Parser *parser, const char *spelling) {
  RbpDxfLayer *layer = g_hash_table_lookup(parser->spellings, spelling);
  if (layer)
    return layer;
  g_autofree char *name = rbp_dxf_decode_name(spelling, parser->code_page), *key = rbp_dxf_name_key(name);
  layer = g_hash_table_lookup(parser->dxf->layers, key);
  if (!layer) {
    layer = g_new(RbpDxfLayer, 1);
    *layer = (RbpDxfLayer){g_steal_pointer(&name), g_steal_pointer(&key), FALSE, FALSE};
    g_hash_table_insert(parser->dxf->layers, layer->key, layer);
  }
  g_hash_table_insert(parser->spellings, (gpointer)spelling, layer);
  return layer;
}

/* Outside of blocks and entities, only the layers' states, the units and the code page are read. */
static void add_setting(Parser *parser, int code, const char *value) {
  gint64 number = code == 62 || code == 70 ? g_ascii_strtoll(value, NULL, 10) : 0;
  if (code == 2 && g_str_equal(parser->type, "LAYER"))
    parser->entry = layer_named(parser, value);
  else if (code == 62 && parser->entry)
    parser->entry->is_off = number < 0; /* its colour */
  else if (code == 70 && parser->entry)
    parser->entry->is_frozen = (number & FROZEN) != 0;
  else if (code == 70 && g_str_equal(parser->variable, "$INSUNITS"))
    parser->dxf->units = rbp_units_of_drawing((int)CLAMP(number, 0, G_MAXINT16));
  else if (code == 3 && g_str_equal(parser->variable, "$DWGCODEPAGE"))
    parser->code_page = value;
  parser->variable = code == 9 ? value : "";
}

static void begin_record(Parser *parser, const char *type) {
  RbpDxfRecord record = {
      type, "", layer_named(parser, "0"), parser->line, parser->dxf->numbers, parser->dxf->numbers->len, 0};
  parser->type = type;
  parser->entry = NULL;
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
    record->layer = layer_named(parser, value);
  } else if (code == 2 && !*record->name) {
    record->name = value;
    if (g_str_equal(record->type, "BLOCK"))
      g_hash_table_insert(dxf->blocks, g_ascii_strdown(value, -1), GUINT_TO_POINTER(dxf->records->len));
  } else if (is_geometry(record, code)) {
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
    else if (!parser->is_kept)
      add_setting(parser, (int)code, value);
    else if (parser->dxf->records->len > 0 && !add_value(parser, (int)code, value, error))
      return FALSE;
  }
  return (!parser->is_in_section && parser->dxf->entities != NO_ENTITIES) || rbp_fail_truncated("DXF", error);
}

RbpDxf *rbp_dxf_parse(char *text, GError **error) {
  g_autoptr(RbpDxf) dxf = g_new(RbpDxf, 1);
  *dxf = (RbpDxf){text,
                  g_array_new(FALSE, FALSE, sizeof(RbpDxfRecord)),
                  g_array_new(FALSE, FALSE, sizeof(RbpDxfNumber)),
                  g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                  NO_ENTITIES,
                  g_hash_table_new_full(g_str_hash, g_str_equal, NULL, layer_free),
                  0};
  g_autoptr(GHashTable) spellings = g_hash_table_new(g_str_hash, g_str_equal);
  Parser parser = {dxf, text, .type = "", .variable = "", .code_page = "", .spellings = spellings};
  return parse_pairs(&parser, error) ? g_steal_pointer(&dxf) : NULL;
}

void rbp_dxf_free(RbpDxf *dxf) {
  g_free(dxf->text);
  g_array_unref(dxf->records);
  g_array_unref(dxf->numbers);
  g_hash_table_unref(dxf->blocks);
  g_hash_table_unref(dxf->layers);
  g_free(dxf);
}

double rbp_dxf_number(const RbpDxfRecord *record, int code, double fallback) {
  for (guint i = 0; i < record->count; i++)
    if (rbp_dxf_number_at(record, i).code == code)
      return rbp_dxf_number_at(record, i).value;
  return fallback;
}

int rbp_dxf_integer(const RbpDxfRecord *record, int code, int fallback) {
  double value = rbp_dxf_number(record, code, fallback);
  return (int)CLAMP(value, 0, G_MAXINT16);
}

const RbpDxfRecord *rbp_dxf_find_block(const RbpDxf *dxf, const char *name) {
  g_autofree char *key = g_ascii_strdown(name, -1);
  guint after = GPOINTER_TO_UINT(g_hash_table_lookup(dxf->blocks, key));
  return after > 0 ? rbp_dxf_record(dxf, after - 1) : NULL;
}
