/* Results as one GeoJSON collection with a polygon for each rectangle, as QGIS and QuPath open it.
 *
 * Its properties are "rectangle", counted from 1, "objectType" for QuPath, and with --each "page" or
 * "label". On a map, the member "crs" names the system. */
#pragma once

#include "export/boxes.h"

/* Starts as all zeros. */
typedef struct {
  GString *features;          /* NULL until a result is added */
  RbpCoordinates coordinates; /* those of the first result, like the code */
  int epsg;
} RbpGeojson;

/* Fails unless the source has these coordinates. By default they are the map's, and without a map the
 * source's. */
RbpCoordinatesCheck rbp_geojson_check;

/* Fails if the polygons would be in another coordinate system than those that the collection has. */
gboolean rbp_geojson_check_next(const RbpGeojson *self, const RbpOrigin *origin, RbpCoordinates coordinates,
                                GError **error);

/* Translated: what a user must know to place the file on a map. NULL if there is nothing. */
const char *rbp_geojson_advice(const RbpOrigin *origin, RbpCoordinates coordinates);

/* Both checks must have passed. Unless @part is NULL, the polygons get its page or label. */
void rbp_geojson_add(RbpGeojson *self, const RbpResult *result, RbpCoordinates coordinates,
                     const RbpPart *part);

GBytes *rbp_geojson_to_bytes(const RbpGeojson *self);

void rbp_geojson_clear(RbpGeojson *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RbpGeojson, rbp_geojson_clear)
