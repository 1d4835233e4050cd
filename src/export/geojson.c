/* RFC 7946 allows only longitude and latitude. The member "crs" is from the GeoJSON of 2008, and GDAL still
 * reads it. QuPath takes coordinates as the full image's pixels, and needs the property "objectType". */
#include "export/geojson.h"

#include "export/escape.h"
#include "export/export.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>

RbpEncoder rbp_encode_geojson;

#define WGS_84 4326

/* A map that cannot be used is still chosen, so that it is refused and not passed over. */
static RbpCoordinates resolve(const RbpOrigin *origin, RbpCoordinates coordinates) {
  if (coordinates != RBP_COORDINATES_DEFAULT)
    return coordinates;
  return origin->map.state == RBP_MAP_NONE ? RBP_COORDINATES_SOURCE : RBP_COORDINATES_MAP;
}

static int epsg_of(const RbpOrigin *origin, RbpCoordinates coordinates) {
  return resolve(origin, coordinates) == RBP_COORDINATES_MAP ? origin->map.epsg : 0;
}

gboolean rbp_geojson_check(const RbpOrigin *origin, RbpCoordinates coordinates, GError **error) {
  return rbp_polygons_check(origin, resolve(origin, coordinates), error);
}

gboolean rbp_geojson_check_next(const RbpGeojson *self, const RbpOrigin *origin, RbpCoordinates coordinates,
                                GError **error) {
  return !self->features ||
         (resolve(origin, coordinates) == self->coordinates && epsg_of(origin, coordinates) == self->epsg) ||
         rbp_fail(
             error, RBP_ERROR_INPUT,
             _("its coordinate system is not that of the pages before it, and a GeoJSON file has only one"));
}

const char *rbp_geojson_advice(const RbpOrigin *origin, RbpCoordinates coordinates) {
  if (resolve(origin, coordinates) != RBP_COORDINATES_MAP || origin->map.epsg != 0)
    return NULL;
  return _("The map has no EPSG code, so the GeoJSON names no coordinate system. Give its layer that of the "
           "map when you open it.");
}

/* The property that tells the parts of a file apart, after a comma; or nothing. */
static char *property_of(const RbpPart *part) {
  if (!part || !part->has_label)
    return part && part->page > 0 ? g_strdup_printf(",\"page\":%d", part->page) : g_strdup("");
  g_autofree char *label =
      part->label.is_colour ? rbp_labels_format(&part->label, 1) : rbp_format_coordinate(part->label.value);
  return g_strdup_printf(part->label.is_colour ? ",\"label\":\"%s\"" : ",\"label\":%s", label);
}

static void append_feature(GString *text, const RbpPolygon *polygon, guint number, const char *property,
                           RbpCoordinateFormat *format) {
  g_string_append(text, text->len > 0 ? ",\n" : "\n");
  g_string_append(text, "{\"type\":\"Feature\",\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[[");
  for (int i = 0; i <= RBP_CORNERS; i++) {
    g_autofree char *x = format(polygon->x[i % RBP_CORNERS]), *y = format(polygon->y[i % RBP_CORNERS]);
    g_string_append_printf(text, "%s[%s,%s]", i > 0 ? "," : "", x, y);
  }
  g_string_append_printf(text, "]]},\"properties\":{\"objectType\":\"annotation\",\"rectangle\":%u%s}}",
                         number, property);
}

void rbp_geojson_add(RbpGeojson *self, const RbpResult *result, RbpCoordinates coordinates,
                     const RbpPart *part) {
  const RbpOrigin *origin = &result->problem->mask->origin;
  if (!self->features)
    *self = (RbpGeojson){g_string_new(NULL), resolve(origin, coordinates), epsg_of(origin, coordinates)};
  g_autoptr(GArray) polygons = rbp_result_polygons(result, self->coordinates, part);
  g_autofree char *property = property_of(part);
  for (guint i = 0; i < polygons->len; i++)
    append_feature(self->features, &g_array_index(polygons, RbpPolygon, i), i + 1, property,
                   rbp_result_coordinate_format(result));
}

/* EPSG puts latitude first, so WGS 84 goes by the name that has longitude first, as GeoTIFF does. */
GBytes *rbp_geojson_to_bytes(const RbpGeojson *self) {
  GString *text = g_string_new("{\"type\":\"FeatureCollection\",");
  g_autofree char *crs =
      self->epsg == WGS_84 ? g_strdup("OGC:1.3:CRS84") : g_strdup_printf("EPSG::%d", self->epsg);
  if (self->epsg != 0)
    g_string_append_printf(
        text, "\n\"crs\":{\"type\":\"name\",\"properties\":{\"name\":\"urn:ogc:def:crs:%s\"}},", crs);
  g_string_append_printf(text, "\n\"features\":[%s\n]}\n", self->features ? self->features->str : "");
  return g_string_free_to_bytes(text);
}

void rbp_geojson_clear(RbpGeojson *self) {
  if (self->features)
    g_string_free(g_steal_pointer(&self->features), TRUE);
}

GBytes *rbp_encode_geojson(const RbpEncoding *encoding, GError **error) {
  g_auto(RbpGeojson) collection = {0};
  rbp_geojson_add(&collection, encoding->export->result, encoding->export->coordinates, NULL);
  return rbp_geojson_to_bytes(&collection);
}
