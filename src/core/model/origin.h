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

/* The units of an image. A drawing's are the numbers of DXF's $INSUNITS, where 0 is none. */
#define RBP_UNITS_PIXELS (-1)

typedef struct {
  RbpAffine to_source;               /* from a corner of the mask's grid */
  double min_x, min_y, max_x, max_y; /* the source's own extents */
  int units;
} RbpOrigin;

/* The origin of an image that was not scaled, flipped or cropped. */
static inline RbpOrigin rbp_origin_of_image(double width, double height) {
  return (RbpOrigin){{1, 0, 0, 0, 1, 0}, 0, 0, width, height, RBP_UNITS_PIXELS};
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

/* "pixels", and then the names of a drawing's units by their numbers. Ends with NULL. */
extern const char *const rbp_unit_names[];

/* The units that DXF means by @number, or 0 if it is unknown. */
int rbp_units_of_drawing(int number);

static inline const char *rbp_units_name(int units) {
  return rbp_unit_names[units - RBP_UNITS_PIXELS];
}
