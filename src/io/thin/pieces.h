/* What a source has of its shape, or of its background, outside the mask's solid components of the same. That
 * is cut at the pixels' edges into connected pieces. Most lie along the edges of the components. */
#pragma once

#include "io/raster/geometry.h"
#include "io/thin/components.h"

enum { RBP_PIECE_LEFT, RBP_PIECE_RIGHT, RBP_PIECE_TOP, RBP_PIECE_BOTTOM, RBP_PIECE_SIDES };

typedef struct {
  double left, top, right, bottom;
} RbpPieceBox;

static inline RbpPieceBox rbp_piece_box_hull(RbpPieceBox a, RbpPieceBox b) {
  return (RbpPieceBox){MIN(a.left, b.left), MIN(a.top, b.top), MAX(a.right, b.right),
                       MAX(a.bottom, b.bottom)};
}

typedef struct {
  int x, y;    /* its pixel */
  guint sides; /* a bit for each side of the pixel that it touches */
  double area;
  RbpPieceBox box;
} RbpPiece;

/* Two pieces that touch. */
typedef struct {
  guint a, b;
} RbpPiecePair;

typedef struct {
  RbpComponents components;
  GArray *pieces, *pairs;
} RbpPieces;

/* Fills @pieces, first for the background and then for the shape. @to_mask leads from the coordinates of
 * @geometry to the mask's, and neither flips nor turns. FALSE if the source is too intricate. Both must be
 * cleared in any case. */
gboolean rbp_pieces_cut(RbpPieces pieces[2], const RbpGeometry *geometry, RbpAffine to_mask,
                        const RbpMask *mask);
void rbp_pieces_clear(RbpPieces *pieces);
