/* Drawing on a mask that nobody else holds yet. Points may lie outside it. Each function sets pixels to
 * @shape, and those that return a rectangle return one around all that they may have changed. */
#pragma once

#include "model/mask.h"

typedef struct {
  int x, y;
} RbpPixel;

/* The square that a round brush of @size fills at @centre. */
RbpRect rbp_brush_box(RbpPixel centre, int size);

/* The smallest rectangle that holds both pixels. */
RbpRect rbp_rect_between(RbpPixel a, RbpPixel b);

/* A round brush dragged from one pixel to the other, with no gaps. */
RbpRect rbp_paint_line(RbpMask *mask, RbpPixel from, RbpPixel to, int size, gboolean shape);

RbpRect rbp_paint_ellipse(RbpMask *mask, RbpRect box, gboolean shape);

/* Filled by the even-odd rule, outline included. */
RbpRect rbp_paint_polygon(RbpMask *mask, const RbpPixel *corners, int count, gboolean shape);

/* Flips the region of like pixels around @start, unless they are @shape already, and returns its size.
 * Pixels that touch only at a corner are not joined. */
int rbp_paint_fill(RbpMask *mask, RbpPixel start, gboolean shape);

/* Adds the shape of @piece, with its top left corner at @at. */
void rbp_paint_piece(RbpMask *mask, const RbpMask *piece, RbpPixel at);

/* Copies @region from a mask of the same size. */
void rbp_paint_restore(RbpMask *mask, const RbpMask *from, RbpRect region);

/* Within @region, gives the pixels @value where @stencil is 1, and elsewhere that of @beneath, or 0 if that
 * is NULL. All three have one size. */
void rbp_paint_stencil(RbpMask *mask, const RbpMask *beneath, const RbpMask *stencil, RbpRect region,
                       guint8 value);

/* A new stencil of the joined pixels that are like @start, both in @mask and in @zone, which may be NULL. */
RbpMask *rbp_stencil_around(const RbpMask *mask, const RbpMask *zone, RbpPixel start);
