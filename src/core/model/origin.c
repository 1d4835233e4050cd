#include "model/origin.h"

#include <math.h>

const char *const rbp_unit_names[] = {"pixels",
                                      "unitless",
                                      "inches",
                                      "feet",
                                      "miles",
                                      "millimetres",
                                      "centimetres",
                                      "metres",
                                      "kilometres",
                                      "microinches",
                                      "mils",
                                      "yards",
                                      "angstroms",
                                      "nanometres",
                                      "micrometres",
                                      "decimetres",
                                      "decametres",
                                      "hectometres",
                                      "gigametres",
                                      "astronomical units",
                                      "light years",
                                      "parsecs",
                                      "US survey feet",
                                      "US survey inches",
                                      "US survey yards",
                                      "US survey miles",
                                      NULL};

int rbp_units_of_drawing(int number) {
  return number > 0 && number < (int)G_N_ELEMENTS(rbp_unit_names) - 2 ? number : 0;
}

gboolean rbp_origin_equal(const RbpOrigin *a, const RbpOrigin *b) {
  RbpAffine m = a->to_source, n = b->to_source;
  return m.a == n.a && m.b == n.b && m.c == n.c && m.d == n.d && m.e == n.e && m.f == n.f &&
         a->min_x == b->min_x && a->min_y == b->min_y && a->max_x == b->max_x && a->max_y == b->max_y &&
         a->units == b->units;
}

/* Every map keeps the axes or swaps them, so two opposite corners stay opposite. */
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
