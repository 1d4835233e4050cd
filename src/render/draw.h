/* Small helpers over Cairo and Pango. Text is always plain, never markup. */
#pragma once

#include "render/theme.h"

#include <pango/pangocairo.h>

typedef struct {
  double x, y, width, height;
} RbpBox;

static inline gboolean rbp_box_holds(RbpBox box, double x, double y) {
  return x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height;
}

/* The part of @box that is @margin from its edges. */
static inline RbpBox rbp_box_inset(RbpBox box, double margin) {
  return (RbpBox){box.x + margin, box.y + margin, box.width - 2 * margin, box.height - 2 * margin};
}

void rbp_draw_colour(cairo_t *cr, RbpColour colour, double alpha);
void rbp_draw_box(cairo_t *cr, RbpBox box);
void rbp_draw_rounded_box(cairo_t *cr, RbpBox box, double radius);
void rbp_draw_fill(cairo_t *cr, RbpBox box, RbpColour colour, double alpha);
void rbp_draw_line(cairo_t *cr, double x0, double y0, double x1, double y1);

/* Strokes the path. @dash is the length of a dash, or 0 for a solid line. */
void rbp_draw_stroke(cairo_t *cr, double width, double dash);

/* Strokes the edges of @box likewise. */
void rbp_draw_outline(cairo_t *cr, RbpBox box, RbpColour colour, double width, double dash);

/* Fills @box with the pattern of overflow. */
void rbp_draw_hatch(cairo_t *cr, const RbpTheme *theme, RbpBox box);

/* A layout for text that is @size pixels high. */
PangoLayout *rbp_text_new(cairo_t *cr, double size, gboolean bold);

double rbp_text_width(PangoLayout *layout, const char *text);

/* Puts the point of the text that is @across its width and @down its height, both from 0 to 1, at (x, y). */
void rbp_text_show(cairo_t *cr, PangoLayout *layout, const char *text, double x, double y, double across,
                   double down);
