/* A result's rectangles in the coordinates that the user chose. Every export of coordinates starts here.
 *
 * The source of an image is its pixels, also if it lies on a map. With an EXIF or TIFF orientation, it is
 * the grid as stored. DXF is never in the mask's pixels, and COCO is always in the source's. */
#pragma once

#include "io/mask/part.h"
#include "run/run.h"

typedef enum {
  RBP_COORDINATES_MASK,
  RBP_COORDINATES_SOURCE,
  RBP_COORDINATES_MAP,
  RBP_COORDINATES_DEFAULT, /* the user chose none. Here it means the mask's; DXF and GeoJSON have their own.
                            */
  RBP_COORDINATES_PAGE,    /* the source, turned as the mask is shown, from its top left with y downward */
  RBP_COORDINATES_UPRIGHT, /* the same from its bottom left, with y upward */
} RbpCoordinates;

#define RBP_CORNERS 4

/* The corners go counter-clockwise where y counts upward, as GeoJSON asks. */
typedef struct {
  double x[RBP_CORNERS], y[RBP_CORNERS];
} RbpPolygon;

/* Fails with the cause unless rectangles from @origin can be written in these coordinates. */
typedef gboolean RbpCoordinatesCheck(const RbpOrigin *origin, RbpCoordinates coordinates, GError **error);

/* Both need a map for the map's coordinates. Boxes also need one that is not rotated or sheared. */
RbpCoordinatesCheck rbp_boxes_check, rbp_polygons_check;

/* A new array with an RbpSourceBox for each rectangle, in the blanket's order. Unless @part is NULL, the
 * result is of that part's problem, and the mask's coordinates are those of the whole image. For an exact
 * tiling they are those of its RbpStepGrid. */
GArray *rbp_result_boxes(const RbpResult *result, RbpCoordinates coordinates, const RbpPart *part);

/* The same with an RbpPolygon for each. */
GArray *rbp_result_polygons(const RbpResult *result, RbpCoordinates coordinates, const RbpPart *part);

/* The box around the source's extents, in any coordinates but the mask's. */
RbpSourceBox rbp_source_extents(const RbpOrigin *origin, RbpCoordinates coordinates);

/* Gives a new text. An exact tiling keeps every digit, and any other result drops those that are rounding. */
typedef char *RbpCoordinateFormat(double value);
RbpCoordinateFormat *rbp_result_coordinate_format(const RbpResult *result);
