/* Paints a master as a table: a column for each of its columns, and a line for each row that binds. */
#pragma once

#include "render/draw.h"
#include "teach/tableau.h"

/* Indices into a tableau's columns and rows. Either may be -1. */
typedef struct {
  int column, row;
} RbpLpPlace;

typedef struct {
  const RbpMask *mask;
  const RbpTableau *tableau;
  gboolean shows_children; /* two lines mark the columns that each child of the decision loses */
  RbpDecision decision;    /* may be of kind NONE */
  RbpLpPlace lit;
} RbpLp;

/* It is painted from (0, 0), at this size. */
RbpBox rbp_lp_extent(const RbpLp *lp, const RbpTheme *theme);
void rbp_lp_paint(cairo_t *cr, const RbpLp *lp, const RbpTheme *theme);

/* The row of pixels at a point, or else the column. */
RbpLpPlace rbp_lp_place_at(const RbpLp *lp, const RbpTheme *theme, double x, double y);

/* The head of the place's column, or else of its row. */
RbpBox rbp_lp_box_of(const RbpLp *lp, const RbpTheme *theme, RbpLpPlace place);
