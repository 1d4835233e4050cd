#include "model/origin.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define SURVEY_FOOT (1200000.0 / 3937) /* in millimetres */
#define MAX_MAP_NUMBER 1e100           /* so that its product with any coordinate of a source is finite */
#define NEGLIGIBLE 1e-13               /* beside 1, as the cosine of a right angle is when it is computed */

/* From RBP_UNITS_PIXELS on. */
static const struct {
  const char *name, *symbol;
  double millimetres;
} unit_table[] = {
    {"pixels", NULL, 0},
    {"unitless", NULL, 0},
    {"inches", "in", 25.4},
    {"feet", "ft", 304.8},
    {"miles", "mi", 1609344},
    {"millimetres", "mm", 1},
    {"centimetres", "cm", 10},
    {"metres", "m", 1e3},
    {"kilometres", "km", 1e6},
    {"microinches", "µin", 25.4e-6},
    {"mils", "mil", 25.4e-3},
    {"yards", "yd", 914.4},
    {"angstroms", "Å", 1e-7},
    {"nanometres", "nm", 1e-6},
    {"micrometres", "µm", 1e-3},
    {"decimetres", "dm", 100},
    {"decametres", "dam", 1e4},
    {"hectometres", "hm", 1e5},
    {"gigametres", "Gm", 1e12},
    {"astronomical units", "au", 1.495978707e14},
    {"light years", "ly", 9.4607304725808e18},
    {"parsecs", "pc", 3.08567758149137e19},
    {"US survey feet", "US ft", SURVEY_FOOT},
    {"US survey inches", "US in", SURVEY_FOOT / 12},
    {"US survey yards", "US yd", SURVEY_FOOT * 3},
    {"US survey miles", "US mi", SURVEY_FOOT * 5280},
    {"degrees", NULL, 0},
};

G_STATIC_ASSERT(G_N_ELEMENTS(unit_table) == RBP_UNITS_DEGREES - RBP_UNITS_PIXELS + 1);

int rbp_units_of_drawing(int number) {
  return number > 0 && number < RBP_UNITS_DEGREES ? number : RBP_UNITS_NONE;
}

const char *rbp_units_name(int units) {
  return unit_table[units - RBP_UNITS_PIXELS].name;
}

const char *rbp_units_symbol(int units) {
  return unit_table[units - RBP_UNITS_PIXELS].symbol;
}

double rbp_units_millimetres(int units) {
  return unit_table[units - RBP_UNITS_PIXELS].millimetres;
}

static double unless_negligible(double value, double beside) {
  return fabs(value) <= NEGLIGIBLE * fabs(beside) ? 0 : value;
}

RbpMap rbp_map_of(RbpAffine from_source) {
  RbpAffine m = from_source;
  double total = fabs(m.a) + fabs(m.b) + fabs(m.c) + fabs(m.d) + fabs(m.e) + fabs(m.f);
  if (!(total <= MAX_MAP_NUMBER) || unless_negligible(m.a * m.e - m.b * m.d, m.a * m.e) == 0)
    return (RbpMap){.state = RBP_MAP_DEGENERATE};
  return (RbpMap){RBP_MAP_PLACED,
                  .from_source = {unless_negligible(m.a, m.d), unless_negligible(m.b, m.e), m.c,
                                  unless_negligible(m.d, m.a), unless_negligible(m.e, m.b), m.f}};
}

const char *rbp_map_state_describe(RbpMapState state) {
  switch (state) {
  case RBP_MAP_DAMAGED:
    return _("its georeference is incomplete or damaged");
  case RBP_MAP_CONTROL_POINTS:
    return _("its georeference has only tie points, and no pixel scale. Warp it first, as gdalwarp does");
  case RBP_MAP_CONTRADICTORY:
    return _("the tie points, scale and matrix of its georeference contradict each other");
  case RBP_MAP_DEGENERATE:
    return _("its georeference gives the pixels no area, or no finite coordinates");
  default:
    return _("it has no georeference. Only a GeoTIFF or an Esri ASCII grid can have one");
  }
}

static gboolean affine_equal(RbpAffine m, RbpAffine n) {
  return m.a == n.a && m.b == n.b && m.c == n.c && m.d == n.d && m.e == n.e && m.f == n.f;
}

gboolean rbp_origin_equal(const RbpOrigin *a, const RbpOrigin *b) {
  return affine_equal(a->to_source, b->to_source) && a->min_x == b->min_x && a->min_y == b->min_y &&
         a->max_x == b->max_x && a->max_y == b->max_y && a->units == b->units &&
         a->map.state == b->map.state && affine_equal(a->map.from_source, b->map.from_source) &&
         a->map.epsg == b->map.epsg && a->map.units == b->map.units;
}

/* The transform keeps the axes or swaps them, so two opposite corners stay opposite. */
RbpSourceBox rbp_origin_box(const RbpOrigin *origin, RbpRect rect) {
  RbpAffine m = origin->to_source;
  double x0 = m.a * rect.left + m.b * rect.top + m.c, x1 = m.a * rect.right + m.b * rect.bottom + m.c;
  double y0 = m.d * rect.left + m.e * rect.top + m.f, y1 = m.d * rect.right + m.e * rect.bottom + m.f;
  int width = rbp_rect_width(rect), height = rbp_rect_height(rect);
  return (RbpSourceBox){MIN(x0, x1),
                        MIN(y0, y1),
                        MAX(x0, x1),
                        MAX(y0, y1),
                        fabs(m.a * width + m.b * height),
                        fabs(m.d * width + m.e * height)};
}
