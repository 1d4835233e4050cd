/* The board on which a learner plays: a position's prices and columns, with numbered rows and columns. */
#pragma once

#include "render/scene.h"
#include "render/viewport.h"
#include "teach/position.h"

/* What lies on top. Any rectangle may be empty. */
typedef struct {
  RbpRect dashed; /* what the lesson asks about */
  RbpRect hinted;
  RbpRect dragged;
  RbpDecision decision; /* that is being chosen, or of kind NONE */
  const GArray *lit;    /* RbpRect: what is pointed at elsewhere; may be NULL */
  RbpRect cursor;
} RbpBoardMarks;

/* Where the mask lies in @box. */
RbpViewport rbp_board_view(const RbpMask *mask, RbpBox box, const RbpTheme *theme);

void rbp_board_paint(cairo_t *cr, const RbpPosition *position, const RbpBoardMarks *marks, RbpBox box,
                     const RbpTheme *theme);
