/* Three tags place the stored grid on the map: a matrix, or else a tie point with a scale. A fourth holds
 * numbered keys, which name the coordinate system and say whether a raster point is a pixel's corner or its
 * centre. They are read with libtiff alone, since libgeotiff would load PROJ at every start.
 *
 * Each page is placed by its own tags. A negative scale reverses its axis, as the standard asks; for y,
 * GDAL does so only with GTIFF_HONOUR_NEGATIVE_SCALEY=YES. The map cannot be used if there are tie points
 * and no scale, or if the tags disagree by over half a pixel, give a pixel no area, or are damaged. A
 * result's "map_fault" is then control-points, contradictory, degenerate or damaged. The mask can still be
 * solved in its pixels. */
#include "io/formats/tiff/geotiff.h"

#include <math.h>

enum { TAG_SCALE = 33550, TAG_TIE_POINTS = 33922, TAG_MATRIX = 34264, TAG_KEYS = 34735 };

enum {
  KEY_MODEL_TYPE = 1024,
  KEY_RASTER_TYPE = 1025,
  KEY_GEOGRAPHIC_CRS = 2048,
  KEY_ANGULAR_UNITS = 2054,
  KEY_PROJECTED_CRS = 3072,
  KEY_LINEAR_UNITS = 3076,
};

/* Values of keys. */
enum { MODEL_PROJECTED = 1, MODEL_GEOGRAPHIC = 2, PIXEL_IS_POINT = 2, USER_DEFINED = 32767 };
enum { METRE = 9001, FOOT = 9002, SURVEY_FOOT = 9003, KILOMETRE = 9036, DEGREE = 9102, OTHER_DEGREE = 9122 };

#define TIE_POINT_SIZE 6 /* I, J and K in the raster, and X, Y and Z on the map */
#define MATRIX_SIZE 16

/* A key has its number, the tag that has its value, a count, and the value. The header is as long. */
#define KEY_SIZE 4

#define TOLERANCE 0.5 /* in pixels, between two statements about one point */

typedef struct {
  gboolean is_present;
  TIFFDataType type;
  guint32 count; /* 0 if it cannot be read */
  const void *values;
} Tag;

/* libtiff gives a tag that it does not know with a count of 32 bits, and the type that the file states. */
static Tag read_tag(TIFF *tiff, guint32 number) {
  const TIFFField *field = TIFFFindField(tiff, number, TIFF_ANY);
  if (!field || !TIFFFieldPassCount(field))
    return (Tag){0};
  Tag tag = {.is_present = TIFFFieldIsAnonymous(field), .type = TIFFFieldDataType(field)};
  guint16 short_count = 0;
  if (TIFFFieldReadCount(field) == TIFF_VARIABLE2)
    TIFFGetField(tiff, number, &tag.count, &tag.values);
  else if (TIFFGetField(tiff, number, &short_count, &tag.values))
    tag.count = short_count;
  tag.is_present |= tag.values != NULL;
  if (!tag.values ||
      (tag.type != TIFF_DOUBLE && tag.type != TIFF_FLOAT && tag.type != TIFF_SHORT && tag.type != TIFF_LONG))
    tag.count = 0;
  return tag;
}

/* NAN past the end. */
static double number_at(Tag tag, gsize index) {
  if (index >= tag.count)
    return NAN;
  switch (tag.type) {
  case TIFF_DOUBLE:
    return ((const double *)tag.values)[index];
  case TIFF_FLOAT:
    return ((const float *)tag.values)[index];
  case TIFF_LONG:
    return ((const guint32 *)tag.values)[index];
  default:
    return ((const guint16 *)tag.values)[index];
  }
}

static gboolean are_keys_complete(Tag keys) {
  return keys.count >= KEY_SIZE * (1 + number_at(keys, 3));
}

/* 0, which the standard calls undefined, if there is no such key. */
static int key_value(Tag keys, int number) {
  for (guint32 i = 1; i <= number_at(keys, 3); i++) {
    gsize at = (gsize)i * KEY_SIZE;
    double value = number_at(keys, at + 3);
    if (number_at(keys, at) == number && number_at(keys, at + 1) == 0)
      return value >= 0 && value < USER_DEFINED ? (int)value : USER_DEFINED;
  }
  return 0;
}

static int linear_units(int code) {
  switch (code) {
  case METRE:
    return RBP_UNITS_METRES;
  case FOOT:
    return RBP_UNITS_FEET;
  case SURVEY_FOOT:
    return RBP_UNITS_SURVEY_FEET;
  case KILOMETRE:
    return RBP_UNITS_KILOMETRES;
  default:
    return RBP_UNITS_NONE;
  }
}

/* A file may leave the units to its EPSG code. These are Web Mercator, and UTM on ETRS89, NAD83 and WGS 84.
 */
static gboolean is_known_in_metres(int epsg) {
  static const int ranges[][2] = {
      {3857, 3857}, {25828, 25838}, {26901, 26923}, {32601, 32661}, {32701, 32761}};
  for (gsize i = 0; i < G_N_ELEMENTS(ranges); i++)
    if (epsg >= ranges[i][0] && epsg <= ranges[i][1])
      return TRUE;
  return FALSE;
}

/* A projected system also names the geographic one that it is based on, which is not that of the map. */
static void read_crs(Tag keys, RbpMap *map) {
  int model = key_value(keys, KEY_MODEL_TYPE), projected = key_value(keys, KEY_PROJECTED_CRS),
      geographic = key_value(keys, KEY_GEOGRAPHIC_CRS), linear = key_value(keys, KEY_LINEAR_UNITS),
      angular = key_value(keys, KEY_ANGULAR_UNITS);
  if (model == MODEL_GEOGRAPHIC || (model == 0 && projected == 0 && geographic != 0)) {
    map->epsg = geographic;
    map->units =
        angular == 0 || angular == DEGREE || angular == OTHER_DEGREE ? RBP_UNITS_DEGREES : RBP_UNITS_NONE;
  } else {
    map->epsg = model == MODEL_PROJECTED || model == 0 ? projected : 0;
    map->units = linear == 0 && is_known_in_metres(map->epsg) ? RBP_UNITS_METRES : linear_units(linear);
  }
  /* Other units than those of the code make it another system. */
  if (map->epsg == USER_DEFINED || (is_known_in_metres(map->epsg) && map->units != RBP_UNITS_METRES))
    map->epsg = 0;
}

/* Whether @to_map takes the raster point (i, j) to (x, y). */
static gboolean agrees(RbpAffine to_map, double i, double j, double x, double y) {
  RbpAffine back = rbp_affine_inverse(to_map);
  return hypot(back.a * x + back.b * y + back.c - i, back.d * x + back.e * y + back.f - j) <= TOLERANCE;
}

/* A positive scale in y means that the map's y falls from row to row. */
static RbpMap from_tie_points(Tag ties, Tag scale) {
  double across = number_at(scale, 0), down = -number_at(scale, 1);
  RbpMap map = rbp_map_of((RbpAffine){across, 0, number_at(ties, 3) - across * number_at(ties, 0), 0, down,
                                      number_at(ties, 4) - down * number_at(ties, 1)});
  for (gsize at = TIE_POINT_SIZE; map.state == RBP_MAP_PLACED && at < ties.count; at += TIE_POINT_SIZE)
    if (!agrees(map.from_source, number_at(ties, at), number_at(ties, at + 1), number_at(ties, at + 3),
                number_at(ties, at + 4)))
      return (RbpMap){.state = RBP_MAP_CONTRADICTORY};
  return map;
}

/* It has 4 × 4 numbers, row by row, for x, y, z and 1. */
static RbpMap from_matrix(Tag matrix) {
  if (matrix.count != MATRIX_SIZE || number_at(matrix, 12) != 0 || number_at(matrix, 13) != 0)
    return (RbpMap){.state = RBP_MAP_DAMAGED};
  return rbp_map_of((RbpAffine){number_at(matrix, 0), number_at(matrix, 1), number_at(matrix, 3),
                                number_at(matrix, 4), number_at(matrix, 5), number_at(matrix, 7)});
}

static gboolean agree_at_corners(TIFF *tiff, RbpAffine m, RbpAffine other) {
  guint32 width = 0, height = 0;
  TIFFGetField(tiff, TIFFTAG_IMAGEWIDTH, &width);
  TIFFGetField(tiff, TIFFTAG_IMAGELENGTH, &height);
  return agrees(other, 0, 0, m.c, m.f) && agrees(other, width, 0, m.a * width + m.c, m.d * width + m.f) &&
         agrees(other, 0, height, m.b * height + m.c, m.e * height + m.f);
}

/* From raster points to the map. The standard forbids a matrix beside a scale, but some programs write both.
 */
static RbpMap read_placement(TIFF *tiff) {
  Tag ties = read_tag(tiff, TAG_TIE_POINTS), scale = read_tag(tiff, TAG_SCALE),
      matrix = read_tag(tiff, TAG_MATRIX);
  RbpMap tied = {.state = ties.is_present || scale.is_present ? RBP_MAP_DAMAGED : RBP_MAP_NONE};
  if (ties.count > 0 && ties.count % TIE_POINT_SIZE == 0)
    tied = scale.is_present ? from_tie_points(ties, scale) : (RbpMap){.state = RBP_MAP_CONTROL_POINTS};
  if (!matrix.is_present)
    return tied;
  RbpMap map = from_matrix(matrix);
  if (map.state == RBP_MAP_PLACED && tied.state == RBP_MAP_PLACED &&
      !agree_at_corners(tiff, map.from_source, tied.from_source))
    return (RbpMap){.state = RBP_MAP_CONTRADICTORY};
  return map;
}

RbpMap rbp_geotiff_read(TIFF *tiff) {
  RbpMap map = read_placement(tiff);
  Tag keys = read_tag(tiff, TAG_KEYS);
  if (map.state != RBP_MAP_PLACED || !keys.is_present)
    return map;
  if (!are_keys_complete(keys))
    return (RbpMap){.state = RBP_MAP_DAMAGED};
  if (key_value(keys, KEY_RASTER_TYPE) == PIXEL_IS_POINT) /* so raster point (0, 0) is a pixel's centre */
    map = rbp_map_of(rbp_affine_after(map.from_source, (RbpAffine){1, 0, -0.5, 0, 1, -0.5}));
  if (map.state == RBP_MAP_PLACED)
    read_crs(keys, &map);
  return map;
}
