#include "export/boxes.h"

#include "export/escape.h"
#include "model/decimal.h"
#include "model/error.h"
#include "model/step-grid.h"

#include <glib/gi18n-lib.h>
#include <math.h>

gboolean rbp_polygons_check(const RbpOrigin *origin, RbpCoordinates coordinates, GError **error) {
  return coordinates != RBP_COORDINATES_MAP || origin->map.state == RBP_MAP_PLACED ||
         rbp_fail(error, RBP_ERROR_INPUT, _("it has no place on a map, since %s"),
                  rbp_map_state_describe(origin->map.state));
}

gboolean rbp_boxes_check(const RbpOrigin *origin, RbpCoordinates coordinates, GError **error) {
  return rbp_polygons_check(origin, coordinates, error) &&
         (coordinates != RBP_COORDINATES_MAP || rbp_affine_is_axial(origin->map.from_source) ||
          rbp_fail(
              error, RBP_ERROR_INPUT,
              _("it is rotated or sheared on the map, which x, y, width and height cannot express. Export "
                "GeoJSON or DXF")));
}

static GArray *boxes_through(const RbpRect *rects, int count, const RbpOrigin *origin) {
  GArray *boxes = g_array_sized_new(FALSE, FALSE, sizeof(RbpSourceBox), count);
  for (int i = 0; i < count; i++) {
    RbpSourceBox box = rbp_origin_box(origin, rects[i]);
    g_array_append_val(boxes, box);
  }
  return boxes;
}

static GArray *mask_boxes(const RbpResult *result, const RbpPart *part) {
  RbpOrigin whole = {.to_source = {1, 0, part ? part->left : 0, 0, 1, part ? part->top : 0}};
  const RbpBlanket *blanket = rbp_result_blanket(result);
  if (!result->exact)
    return boxes_through(blanket->rects, blanket->count, &whole);
  g_auto(RbpStepGrid) grid = rbp_step_grid_new(result->exact, &result->problem->mask->origin);
  return boxes_through(rbp_rects(grid.rects), (int)grid.rects->len, &whole);
}

/* All coordinates but the mask's are derived from these. */
static GArray *source_boxes(const RbpResult *result) {
  const RbpBlanket *blanket = rbp_result_blanket(result);
  if (!result->exact)
    return boxes_through(blanket->rects, blanket->count, &result->problem->mask->origin);
  GArray *boxes = g_array_new(FALSE, FALSE, sizeof(RbpSourceBox));
  for (guint i = 0; i < result->exact->rects->len; i++)
    g_array_append_vals(boxes, (RbpSourceBox[]){rbp_exact_rects_box(result->exact, i)}, 1);
  return boxes;
}

/* Rounded to the digits that its largest term has, so that 10.1 − 10 gives 0.1 and not 0.0999999999999996. */
static double rounded_sum(double p, double q, double r) {
  return rbp_decimal_round(p + q + r, MAX(fabs(p), MAX(fabs(q), fabs(r))));
}

static RbpPolygon corners_of(RbpSourceBox box) {
  return (RbpPolygon){{box.x, box.far_x, box.far_x, box.x}, {box.y, box.y, box.far_y, box.far_y}};
}

/* A transform that mirrors would reverse the order of the corners, so they are then taken backward. */
static RbpPolygon polygon_through(RbpAffine m, RbpSourceBox box) {
  RbpPolygon from = corners_of(box), to;
  for (int i = 0; i < RBP_CORNERS; i++) {
    int corner = m.a * m.e < m.b * m.d ? RBP_CORNERS - 1 - i : i;
    to.x[i] = rounded_sum(m.a * from.x[corner], m.b * from.y[corner], m.c);
    to.y[i] = rounded_sum(m.d * from.x[corner], m.e * from.y[corner], m.f);
  }
  return to;
}

/* The box around the polygon. The sizes are not differences of coordinates, which would lose digits. */
static RbpSourceBox box_through(RbpAffine m, RbpSourceBox box) {
  RbpPolygon polygon = polygon_through(m, box);
  RbpSourceBox around = {INFINITY,
                         INFINITY,
                         -INFINITY,
                         -INFINITY,
                         fabs(m.a) * box.width + fabs(m.b) * box.height,
                         fabs(m.d) * box.width + fabs(m.e) * box.height};
  for (int i = 0; i < RBP_CORNERS; i++) {
    around.x = MIN(around.x, polygon.x[i]);
    around.y = MIN(around.y, polygon.y[i]);
    around.far_x = MAX(around.far_x, polygon.x[i]);
    around.far_y = MAX(around.far_y, polygon.y[i]);
  }
  return around;
}

static RbpSourceBox own_extents(const RbpOrigin *origin) {
  return (RbpSourceBox){origin->min_x,
                        origin->min_y,
                        origin->max_x,
                        origin->max_y,
                        origin->max_x - origin->min_x,
                        origin->max_y - origin->min_y};
}

static double sign_of(double value) {
  return (value > 0) - (value < 0);
}

static gboolean is_derived(RbpCoordinates coordinates) {
  return coordinates == RBP_COORDINATES_MAP || coordinates == RBP_COORDINATES_PAGE ||
         coordinates == RBP_COORDINATES_UPRIGHT;
}

/* To coordinates that are derived from the source's. */
static RbpAffine from_source(const RbpOrigin *origin, RbpCoordinates coordinates) {
  if (coordinates == RBP_COORDINATES_MAP)
    return origin->map.from_source;
  RbpAffine m = origin->to_source;
  double down = coordinates == RBP_COORDINATES_UPRIGHT ? -1 : 1;
  RbpAffine turn = {sign_of(m.a), sign_of(m.d), 0, down * sign_of(m.b), down * sign_of(m.e), 0};
  RbpSourceBox turned = box_through(turn, own_extents(origin));
  turn.c = -turned.x;
  turn.f = -turned.y;
  return turn;
}

GArray *rbp_result_boxes(const RbpResult *result, RbpCoordinates coordinates, const RbpPart *part) {
  if (coordinates == RBP_COORDINATES_MASK || coordinates == RBP_COORDINATES_DEFAULT)
    return mask_boxes(result, part);
  GArray *boxes = source_boxes(result);
  RbpAffine m = from_source(&result->problem->mask->origin, coordinates);
  for (guint i = 0; is_derived(coordinates) && i < boxes->len; i++)
    g_array_index(boxes, RbpSourceBox, i) = box_through(m, g_array_index(boxes, RbpSourceBox, i));
  return boxes;
}

GArray *rbp_result_polygons(const RbpResult *result, RbpCoordinates coordinates, const RbpPart *part) {
  gboolean is_on_map = coordinates == RBP_COORDINATES_MAP;
  g_autoptr(GArray) boxes = rbp_result_boxes(result, is_on_map ? RBP_COORDINATES_SOURCE : coordinates, part);
  GArray *polygons = g_array_sized_new(FALSE, FALSE, sizeof(RbpPolygon), boxes->len);
  for (guint i = 0; i < boxes->len; i++) {
    RbpSourceBox box = g_array_index(boxes, RbpSourceBox, i);
    RbpPolygon polygon =
        is_on_map ? polygon_through(result->problem->mask->origin.map.from_source, box) : corners_of(box);
    g_array_append_val(polygons, polygon);
  }
  return polygons;
}

RbpSourceBox rbp_source_extents(const RbpOrigin *origin, RbpCoordinates coordinates) {
  return is_derived(coordinates) ? box_through(from_source(origin, coordinates), own_extents(origin))
                                 : own_extents(origin);
}

RbpCoordinateFormat *rbp_result_coordinate_format(const RbpResult *result) {
  return result->exact ? rbp_decimal_format : rbp_format_coordinate;
}
