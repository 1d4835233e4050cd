/* Learn's board: a position's prices and columns, with rulers that number the pixels. */
#pragma once

#include "render/scene.h"
#include "render/viewport.h"
#include "teach/position.h"

/* What is drawn over the board. Any rectangle may be empty. */
typedef struct {
  RbpRect dashed; /* what the lesson asks about */
  RbpRect hinted;
  RbpRect dragged;
  RbpDecision decision; /* that is being chosen, or of kind NONE */
  const GArray *lit;    /* RbpRect: what the pointer is on in another widget; may be NULL */
  RbpRect cursor;
} RbpBoardMarks;

/* Where the mask lies in @box. */
RbpViewport rbp_board_view(const RbpMask *mask, RbpBox box, const RbpTheme *theme);

void rbp_board_paint(cairo_t *cr, const RbpPosition *position, const RbpBoardMarks *marks, RbpBox box,
                     const RbpTheme *theme);
