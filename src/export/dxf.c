/* A blanket as a DXF drawing: closed polylines on the layer BLANKET, in the coordinates and units of the
 * source or the map.
 *
 * DXF R2000 is the first version to have units. It wants a handle on everything, and every table, block and
 * dictionary that is written here, even if that is empty. */
#include "export/export.h"

RbpEncoder rbp_encode_dxf;

#define LAYER "BLANKET"

/* Handles. Those of tables, their entries and the entities are counted from FIRST_FREE. */
enum { ROOT = 1, GROUPS, PLOT_STYLES, PLOT_STYLE, MODEL_SPACE, PAPER_SPACE, FIRST_FREE };

typedef struct {
  GString *text;
  guint next_handle;
  RbpCoordinateFormat *format;
} Writer;

/* Appends group codes and their values, which @format separates by '|': "0|SECTION|2|HEADER". */
G_GNUC_PRINTF(2, 3)
static void put(Writer *writer, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *pairs = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  g_auto(GStrv) words = g_strsplit(pairs, "|", -1);
  for (char **word = words; word[0] && word[1]; word += 2)
    g_string_append_printf(writer->text, "%3s\n%s\n", word[0], word[1]);
}

static void put_point(Writer *writer, double x, double y) {
  g_autofree char *across = writer->format(x), *up = writer->format(y);
  put(writer, "10|%s|20|%s", across, up);
}

static guint begin_table(Writer *writer, const char *name, int count) {
  put(writer, "0|TABLE|2|%s|5|%X|330|0|100|AcDbSymbolTable|70|%d", name, writer->next_handle, count);
  return writer->next_handle++;
}

/* A table whose entries have these @names, and all the same @fields. */
static void put_table(Writer *writer, const char *type, const char *class, const char *names,
                      const char *fields) {
  g_auto(GStrv) entries = g_strsplit(names, ",", -1);
  guint table = begin_table(writer, type, (int)g_strv_length(entries));
  gboolean is_dimension_style = g_str_equal(type, "DIMSTYLE"); /* which has its handle under another code */
  if (is_dimension_style)
    put(writer, "100|AcDbDimStyleTable");
  for (char **name = entries; *name; name++)
    put(writer, "0|%s|%d|%X|330|%X|100|AcDbSymbolTableRecord|100|AcDb%sTableRecord|2|%s|70|0|%s", type,
        is_dimension_style ? 105 : 5, writer->next_handle++, table, class, *name, fields);
  put(writer, "0|ENDTAB");
}

static const char *space_name(guint space) {
  return space == MODEL_SPACE ? "*Model_Space" : "*Paper_Space";
}

static void put_tables(Writer *writer) {
  g_autofree char *layer_fields = g_strdup_printf("62|7|6|Continuous|390|%X", PLOT_STYLE);
  put(writer, "0|SECTION|2|TABLES");
  put_table(writer, "VPORT", "Viewport", "", "");
  put_table(writer, "LTYPE", "Linetype", "ByBlock,ByLayer,Continuous", "3||72|65|73|0|40|0");
  put_table(writer, "LAYER", "Layer", "0," LAYER, layer_fields);
  put_table(writer, "STYLE", "TextStyle", "Standard", "40|0|41|1|50|0|71|0|42|2.5|3|txt|4|");
  put_table(writer, "VIEW", "View", "", "");
  put_table(writer, "UCS", "UCS", "", "");
  put_table(writer, "APPID", "RegApp", "ACAD", "");
  put_table(writer, "DIMSTYLE", "DimStyle", "Standard", "");
  guint table = begin_table(writer, "BLOCK_RECORD", 2);
  for (guint space = MODEL_SPACE; space <= PAPER_SPACE; space++)
    put(writer, "0|BLOCK_RECORD|5|%X|330|%X|100|AcDbSymbolTableRecord|100|AcDbBlockTableRecord|2|%s", space,
        table, space_name(space));
  put(writer, "0|ENDTAB|0|ENDSEC");
}

static void begin_entity(Writer *writer, const char *type, guint space, const char *layer) {
  put(writer, "0|%s|5|%X|330|%X|100|AcDbEntity|8|%s", type, writer->next_handle++, space, layer);
}

static void put_blocks(Writer *writer) {
  put(writer, "0|SECTION|2|BLOCKS");
  for (guint space = MODEL_SPACE; space <= PAPER_SPACE; space++) {
    begin_entity(writer, "BLOCK", space, "0");
    put(writer, "100|AcDbBlockBegin|2|%s|70|0|10|0|20|0|30|0|3|%s|1|", space_name(space), space_name(space));
    begin_entity(writer, "ENDBLK", space, "0");
    put(writer, "100|AcDbBlockEnd");
  }
  put(writer, "0|ENDSEC");
}

static void put_rectangles(Writer *writer, const GArray *polygons) {
  put(writer, "0|SECTION|2|ENTITIES");
  for (guint i = 0; i < polygons->len; i++) {
    const RbpPolygon *polygon = &g_array_index(polygons, RbpPolygon, i);
    begin_entity(writer, "LWPOLYLINE", MODEL_SPACE, LAYER);
    put(writer, "100|AcDbPolyline|90|4|70|1");
    for (int corner = 0; corner < RBP_CORNERS; corner++)
      put_point(writer, polygon->x[corner], polygon->y[corner]);
  }
  put(writer, "0|ENDSEC");
}

static void put_objects(Writer *writer) {
  put(writer, "0|SECTION|2|OBJECTS");
  put(writer, "0|DICTIONARY|5|%X|330|0|100|AcDbDictionary|3|ACAD_GROUP|350|%X|3|ACAD_PLOTSTYLENAME|350|%X",
      ROOT, GROUPS, PLOT_STYLES);
  put(writer, "0|DICTIONARY|5|%X|330|%X|100|AcDbDictionary", GROUPS, ROOT);
  put(writer, "0|ACDBDICTIONARYWDFLT|5|%X|330|%X|100|AcDbDictionary|3|Normal|350|%X", PLOT_STYLES, ROOT,
      PLOT_STYLE);
  put(writer, "100|AcDbDictionaryWithDefault|340|%X", PLOT_STYLE);
  put(writer, "0|ACDBPLACEHOLDER|5|%X|330|%X|0|ENDSEC", PLOT_STYLE, PLOT_STYLES);
}

/* The y of a drawing or a map counts upward already. */
static RbpCoordinates coordinates_of(const RbpExport *export) {
  if (export->coordinates == RBP_COORDINATES_MAP)
    return RBP_COORDINATES_MAP;
  return export->is_y_up && export->result->problem->mask->origin.units == RBP_UNITS_PIXELS
             ? RBP_COORDINATES_UPRIGHT
             : RBP_COORDINATES_SOURCE;
}

/* @extents, and the rectangles that overhang them. */
static RbpSourceBox with_overhang(RbpSourceBox extents, const GArray *polygons) {
  for (guint i = 0; i < polygons->len; i++)
    for (int corner = 0; corner < RBP_CORNERS; corner++) {
      const RbpPolygon *polygon = &g_array_index(polygons, RbpPolygon, i);
      extents = (RbpSourceBox){MIN(extents.x, polygon->x[corner]), MIN(extents.y, polygon->y[corner]),
                               .far_x = MAX(extents.far_x, polygon->x[corner]),
                               .far_y = MAX(extents.far_y, polygon->y[corner])};
    }
  return extents;
}

GBytes *rbp_encode_dxf(const RbpEncoding *encoding, GError **error) {
  const RbpOrigin *origin = &encoding->export->result->problem->mask->origin;
  RbpCoordinates coordinates = coordinates_of(encoding->export);
  RbpSourceBox extents = rbp_source_extents(origin, coordinates);
  int units = coordinates == RBP_COORDINATES_MAP ? origin->map.units : origin->units;
  g_autoptr(GArray) polygons = rbp_result_polygons(encoding->export->result, coordinates, NULL);
  if (encoding->export->result->problem->rules.pad > 0)
    extents = with_overhang(extents, polygons);
  g_autoptr(GString) rest = g_string_new(NULL);
  Writer body = {rest, FIRST_FREE, rbp_result_coordinate_format(encoding->export->result)};
  Writer file = {g_string_new(NULL), 0, body.format};
  put(&body, "0|SECTION|2|CLASSES|0|ENDSEC");
  put_tables(&body);
  put_blocks(&body);
  put_rectangles(&body, polygons);
  put_objects(&body);
  put(&body, "0|EOF");

  put(&file, "0|SECTION|2|HEADER|9|$ACADVER|1|AC1015|9|$HANDSEED|5|%X", body.next_handle);
  put(&file, "9|$INSUNITS|70|%d|9|$EXTMIN", rbp_units_of_drawing(units));
  put_point(&file, extents.x, extents.y);
  put(&file, "30|0|9|$EXTMAX");
  put_point(&file, extents.far_x, extents.far_y);
  put(&file, "30|0|0|ENDSEC");
  return g_string_free_to_bytes(g_string_append(file.text, rest->str));
}
