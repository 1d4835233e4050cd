/* Where a mask's pixels lie in the file that it came from, after any scaling, flip or rotation. */
#pragma once

#include "model/rect.h"

/* Takes (x, y) to (a·x + b·y + c, d·x + e·y + f). */
typedef struct {
  double a, b, c, d, e, f;
} RbpAffine;

/* First @n, then @m. */
static inline RbpAffine rbp_affine_after(RbpAffine m, RbpAffine n) {
  return (RbpAffine){m.a * n.a + m.b * n.d, m.a * n.b + m.b * n.e, m.a * n.c + m.b * n.f + m.c,
                     m.d * n.a + m.e * n.d, m.d * n.b + m.e * n.e, m.d * n.c + m.e * n.f + m.f};
}

static inline RbpAffine rbp_affine_scaling(double x, double y) {
  return (RbpAffine){x, 0, 0, 0, y, 0};
}

/* Whether it can be inverted, and takes rows and columns to rows or columns. */
static inline gboolean rbp_affine_is_axial(RbpAffine m) {
  return (m.a != 0 && m.e != 0 && m.b == 0 && m.d == 0) || (m.b != 0 && m.d != 0 && m.a == 0 && m.e == 0);
}

static inline RbpAffine rbp_affine_inverse(RbpAffine m) {
  double det = m.a * m.e - m.b * m.d;
  return (RbpAffine){m.e / det,  -m.b / det, (m.b * m.f - m.e * m.c) / det,
                     -m.d / det, m.a / det,  (m.d * m.c - m.a * m.f) / det};
}

/* Units go by the numbers of DXF's $INSUNITS. The pixels of an image and the degrees of a map are added. */
enum {
  RBP_UNITS_PIXELS = -1,
  RBP_UNITS_NONE = 0,
  RBP_UNITS_FEET = 2,
  RBP_UNITS_METRES = 6,
  RBP_UNITS_KILOMETRES = 7,
  RBP_UNITS_SURVEY_FEET = 21,
  RBP_UNITS_DEGREES = 25,
};

/* What a file's georeference gives. All after the first two are reasons why it cannot be used. */
typedef enum {
  RBP_MAP_NONE,
  RBP_MAP_PLACED,
  RBP_MAP_DAMAGED,
  RBP_MAP_CONTROL_POINTS,
  RBP_MAP_CONTRADICTORY,
  RBP_MAP_DEGENERATE,
} RbpMapState;

/* Where an image lies on a map. All but the state is 0 unless it is placed. */
typedef struct {
  RbpMapState state;
  RbpAffine from_source; /* from a corner of the source's pixels; it may rotate and shear */
  int epsg;              /* the code of the coordinate system, or 0 if that is unknown */
  int units;
} RbpMap;

/* Placed, in an unknown system; or degenerate, if @from_source is not finite or cannot be inverted. */
RbpMap rbp_map_of(RbpAffine from_source);

/* Why there is no map, translated, as a clause such as "its georeference is incomplete or damaged". Not for a
 * placed one. */
const char *rbp_map_state_describe(RbpMapState state);

typedef struct {
  RbpAffine to_source;               /* from a corner of the mask's grid */
  double min_x, min_y, max_x, max_y; /* the source's own extents */
  int units;
  RbpMap map;
} RbpOrigin;

/* The origin of an image that was not scaled, flipped or cropped. */
static inline RbpOrigin rbp_origin_of_image(double width, double height) {
  return (RbpOrigin){{1, 0, 0, 0, 1, 0}, 0, 0, width, height, .units = RBP_UNITS_PIXELS};
}

/* The origin of a new grid. @to_old maps its coordinates to those of the grid that has the origin @old. */
static inline RbpOrigin rbp_origin_through(RbpOrigin old, RbpAffine to_old) {
  old.to_source = rbp_affine_after(old.to_source, to_old);
  return old;
}

gboolean rbp_origin_equal(const RbpOrigin *a, const RbpOrigin *b);

/* A rectangle in the source. (x, y) is the corner with the least coordinates: the top left of an image, and
 * the bottom left of a drawing. Rectangles that share an edge in the mask share it here exactly. */
typedef struct {
  double x, y, far_x, far_y;
  double width, height;
} RbpSourceBox;

RbpSourceBox rbp_origin_box(const RbpOrigin *origin, RbpRect rect);

/* The units that DXF means by @number, or 0 if it is unknown. */
int rbp_units_of_drawing(int number);

/* As in files, such as "millimetres". */
const char *rbp_units_name(int units);

/* Such as "mm". NULL for units that are no length. */
const char *rbp_units_symbol(int units);

/* The length of one unit. 0 for units that are no length. */
double rbp_units_millimetres(int units);
