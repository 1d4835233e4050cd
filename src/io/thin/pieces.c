#include "io/thin/pieces.h"

#include "io/thin/sets.h"

#define MAX_PIECES 2000000
#define TOUCH 1e-9     /* in pixels */
#define SEAM_SHARE 0.6 /* a trapezoid with more may be where two fills meet, so its gap gets no area */
#define NONE G_MAXUINT

/* Where a piece reaches the bottom of a slice. */
typedef struct {
  double left, right;
  guint piece;
} Contact;

/* Cuts either the shape or the background. */
typedef struct {
  RbpPieces *result;
  GArray *merges;        /* RbpPiecePair: pieces of one pixel that turned out to be one */
  GArray *above, *below; /* Contact, from the left: of the last slice, and of this one */
  guint next_above;      /* the first that may still be reached */
  guint last;            /* the piece to the left if it touches the next, or NONE */
  double last_right;     /* where the last trapezoid ended */
  double least_overlap;
  double top, bottom; /* of the slice, which lies within the row */
  int y;
} Cutter;

typedef struct {
  Cutter cutters[2];
  RbpAffine to_mask;
  const RbpMask *mask;
} Slicer;

static RbpPiece *piece_at(const Cutter *self, guint index) {
  return &g_array_index(self->result->pieces, RbpPiece, index);
}

static double clamp_to_pixel(double at, int x) {
  return CLAMP(at, x, x + 1);
}

/* The mean, over the slice, of how much of pixel @x lies left of an edge. */
static double mean_left_of(const double edge[2], int x) {
  double low = MIN(edge[0], edge[1]) - x, high = MAX(edge[0], edge[1]) - x;
  if (high <= 0 || low >= 1)
    return low >= 1;
  if (low >= 0 && high <= 1)
    return (low + high) / 2;
  double from = MAX(low, 0), to = MIN(high, 1);
  return ((to - from) * (from + to) / 2 + high - to) / (high - low);
}

static void add_pair(GArray *pairs, guint a, guint b) {
  for (guint i = pairs->len; i > 0 && i + 4 > pairs->len; i--)
    if (g_array_index(pairs, RbpPiecePair, i - 1).a == a && g_array_index(pairs, RbpPiecePair, i - 1).b == b)
      return;
  g_array_append_val(pairs, ((RbpPiecePair){a, b}));
}

static gboolean is_in_pixel(const Cutter *self, guint piece, int x) {
  return piece != NONE && piece_at(self, piece)->x == x && piece_at(self, piece)->y == self->y;
}

static void connect(Cutter *self, guint piece, guint other) {
  if (other != NONE && other != piece)
    add_pair(is_in_pixel(self, other, piece_at(self, piece)->x) ? self->merges : self->result->pairs, other,
             piece);
}

/* The piece in pixel @x that meets the top of the slice from @left to @right. It is new unless it continues
 * one. */
static guint continue_piece(Cutter *self, int x, double left, double right) {
  const Contact *above = (const Contact *)(void *)self->above->data;
  gboolean reaches_top = right - left > self->least_overlap;
  while (reaches_top && self->next_above < self->above->len &&
         above[self->next_above].right - left <= self->least_overlap)
    self->next_above++;
  guint end = self->next_above, piece = is_in_pixel(self, self->last, x) ? self->last : NONE;
  for (; reaches_top && end < self->above->len && right - above[end].left > self->least_overlap; end++)
    piece = is_in_pixel(self, above[end].piece, x) ? above[end].piece : piece;
  if (piece == NONE) {
    piece = self->result->pieces->len;
    g_array_append_val(self->result->pieces,
                       ((RbpPiece){x, self->y, .box = {INFINITY, INFINITY, -INFINITY, -INFINITY}}));
  }
  for (guint i = self->next_above; i < end; i++)
    connect(self, piece, above[i].piece);
  connect(self, piece, self->last);
  return piece;
}

static void cut_pixel(Cutter *self, const RbpTrapezoid *trapezoid, int x) {
  const double *left = trapezoid->left, *right = trapezoid->right;
  double from[2] = {MAX(left[0], x), MAX(left[1], x)}, to[2] = {MIN(right[0], x + 1), MIN(right[1], x + 1)};
  self->last = continue_piece(self, x, from[0], to[0]);
  RbpPiece *piece = piece_at(self, self->last);
  RbpPieceBox box = {clamp_to_pixel(MIN(left[0], left[1]), x), self->top,
                     clamp_to_pixel(MAX(right[0], right[1]), x), self->bottom};
  piece->area +=
      (mean_left_of(right, x) - mean_left_of(left, x)) * (self->bottom - self->top) * trapezoid->share;
  piece->box = rbp_piece_box_hull(piece->box, box);
  piece->sides |= (box.left < x + RBP_GEOMETRY_NOISE) << RBP_PIECE_LEFT |
                  (box.right > x + 1 - RBP_GEOMETRY_NOISE) << RBP_PIECE_RIGHT |
                  (self->top < self->y + 2 * RBP_GEOMETRY_NOISE && to[0] - from[0] > TOUCH) << RBP_PIECE_TOP |
                  (self->bottom > self->y + 1 - 2 * RBP_GEOMETRY_NOISE && to[1] - from[1] > TOUCH)
                      << RBP_PIECE_BOTTOM;
  if (to[1] - from[1] > self->least_overlap)
    g_array_append_val(self->below, ((Contact){from[1], to[1], self->last}));
}

static void cut_trapezoid(Cutter *self, const RbpTrapezoid *trapezoid) {
  const RbpComponents *components = &self->result->components;
  const double *left = trapezoid->left, *right = trapezoid->right;
  if (right[0] - left[0] + right[1] - left[1] <= RBP_GEOMETRY_NOISE)
    return;
  double from = MIN(left[0], left[1]), to = MAX(right[0], right[1]), limit = components->mask->width + 1;
  int x = (int)(CLAMP(from, -1, limit) + 1 + RBP_GEOMETRY_NOISE) - 1;
  self->last = left[0] == self->last_right && left[1] == self->last_right ? self->last : NONE;
  for (to = MIN(to, limit) - RBP_GEOMETRY_NOISE; x < to;) {
    const RbpComponentRun *run = rbp_components_at(components, x, self->y);
    if (run && run->is_solid) {
      self->last = NONE;
      x = run->right;
    } else {
      cut_pixel(self, trapezoid, x++);
    }
  }
  self->last_right = right[0] == right[1] ? right[0] : NAN;
}

static void begin_slice(Cutter *self, double top, double bottom, int y) {
  GArray *last = self->below;
  self->below = g_array_set_size(self->above, 0);
  self->above = last;
  self->next_above = 0;
  self->last = NONE;
  self->top = top;
  self->bottom = bottom;
  self->y = y;
}

/* Cuts the part of @slice from @top to @bottom of the mask, which lies in row @y. */
static void cut_row(Slicer *self, const RbpSlice *slice, double top, double bottom, int y) {
  RbpAffine m = self->to_mask;
  double start = m.e * slice->top + m.f, height = m.e * (slice->bottom - slice->top);
  double shares[2] = {(top - start) / height, (bottom - start) / height}, limit = self->mask->width + 1;
  RbpTrapezoid gap = {{-1, -1}, .share = 1};
  for (int i = 0; i < 2; i++)
    begin_slice(&self->cutters[i], top, bottom, y);
  for (guint index = 0; index < slice->count; index++) {
    const RbpTrapezoid *given = &slice->trapezoids[index];
    RbpTrapezoid part = {.share = given->share};
    for (int i = 0; i < 2; i++) {
      gap.right[i] = part.left[i] =
          m.a * (given->left[0] + (given->left[1] - given->left[0]) * shares[i]) + m.c;
      part.right[i] = m.a * (given->right[0] + (given->right[1] - given->right[0]) * shares[i]) + m.c;
    }
    cut_trapezoid(&self->cutters[0], &gap);
    cut_trapezoid(&self->cutters[1], &part);
    part.share = given->share > SEAM_SHARE ? 0 : 1 - given->share;
    if (given->share < 1)
      cut_trapezoid(&self->cutters[0], &part);
    gap = (RbpTrapezoid){{part.right[0], part.right[1]}, .share = 1};
  }
  gap.right[0] = gap.right[1] = limit;
  cut_trapezoid(&self->cutters[0], &gap);
}

static gboolean cut_slice(const RbpSlice *slice, gpointer data) {
  Slicer *self = data;
  double top = MAX(self->to_mask.e * slice->top + self->to_mask.f, -1);
  double bottom = MIN(self->to_mask.e * slice->bottom + self->to_mask.f, self->mask->height + 1);
  while (bottom - top > TOUCH) {
    int y = (int)floor(top + TOUCH);
    cut_row(self, slice, top, MIN(bottom, y + 1), y);
    top = y + 1;
  }
  gsize count = 0;
  for (int i = 0; i < 2; i++)
    count += self->cutters[i].result->pieces->len + self->cutters[i].result->pairs->len / 8;
  return count < MAX_PIECES;
}

/* Makes one piece of those that were merged, and numbers the pieces anew. */
static void apply_merges(Cutter *self) {
  GArray *pieces = self->result->pieces, *pairs = self->result->pairs;
  g_autofree guint *sets = rbp_sets_new(pieces->len), *numbers = g_new0(guint, pieces->len + 1);
  for (guint i = 0; i < self->merges->len; i++)
    rbp_sets_join(sets, g_array_index(self->merges, RbpPiecePair, i).a,
                  g_array_index(self->merges, RbpPiecePair, i).b);
  guint count = 0;
  for (guint i = 0; i < pieces->len; i++) {
    guint first = rbp_sets_find(sets, i);
    numbers[i] = first == i ? count++ : numbers[first];
    RbpPiece piece = *piece_at(self, i), *whole = piece_at(self, numbers[i]);
    *whole = first == i ? piece
                        : (RbpPiece){piece.x, piece.y, piece.sides | whole->sides, piece.area + whole->area,
                                     rbp_piece_box_hull(piece.box, whole->box)};
  }
  g_array_set_size(pieces, count);
  for (guint i = 0; i < pairs->len; i++) {
    RbpPiecePair *pair = &g_array_index(pairs, RbpPiecePair, i);
    *pair = (RbpPiecePair){numbers[pair->a], numbers[pair->b]};
  }
}

gboolean rbp_pieces_cut(RbpPieces pieces[2], const RbpGeometry *geometry, RbpAffine to_mask,
                        const RbpMask *mask) {
  Slicer slicer = {.to_mask = to_mask, .mask = mask};
  for (int i = 0; i < 2; i++) {
    pieces[i] = (RbpPieces){rbp_components_find(mask, i), g_array_new(FALSE, FALSE, sizeof(RbpPiece)),
                            g_array_new(FALSE, FALSE, sizeof(RbpPiecePair))};
    slicer.cutters[i] =
        (Cutter){&pieces[i], g_array_new(FALSE, FALSE, sizeof(RbpPiecePair)),
                 g_array_new(FALSE, FALSE, sizeof(Contact)), g_array_new(FALSE, FALSE, sizeof(Contact)),
                 .least_overlap = geometry->is_pixels ? -TOUCH : TOUCH};
  }
  gboolean is_complete = geometry->visit(geometry->shape, cut_slice, &slicer);
  for (Cutter *cutter = slicer.cutters; cutter < slicer.cutters + 2; cutter++) {
    apply_merges(cutter);
    g_array_unref(cutter->merges);
    g_array_unref(cutter->above);
    g_array_unref(cutter->below);
  }
  return is_complete;
}

void rbp_pieces_clear(RbpPieces *pieces) {
  rbp_components_clear(&pieces->components);
  g_clear_pointer(&pieces->pieces, g_array_unref);
  g_clear_pointer(&pieces->pairs, g_array_unref);
}
