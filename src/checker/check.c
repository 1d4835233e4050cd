/* Steps 1 to 4: recounts the blanket, groups the pixels into cells, and visits each node of the tree. */
#include "leaf.h"

#include <stdlib.h>

typedef enum { BARE, UNDER_PIN, UNDER_RECTANGLE } Layer;

typedef struct {
  long long if_bare, if_covered; /* what it adds to the error: together at most 255 × 1000 */
  bool is_forbidden, is_required;
} Pixel;

static int value_in(const Proof *proof, ProofPlane plane, int at) {
  return proof->planes[plane] ? proof->planes[plane][at] : 0;
}

static inline Pixel pixel_at(const Proof *proof, int at) {
  bool is_shape = value_in(proof, PROOF_SHAPE, at), counts = !value_in(proof, PROOF_IGNORE, at);
  long long full = proof->planes[PROOF_SOFT] ? 255 : 1;
  long long degree = proof->planes[PROOF_SOFT] ? value_in(proof, PROOF_SOFT, at) : is_shape;
  return (Pixel){
      .if_bare = counts ? proof->uncovered_cost * degree : 0,
      .if_covered = counts ? proof->overflow_cost * (full - degree) : 0,
      .is_forbidden = value_in(proof, PROOF_KEEP_OUT, at) || (proof->inside && counts && !is_shape),
      .is_required = value_in(proof, PROOF_MUST_COVER, at) || (proof->cover && counts && is_shape),
  };
}

/* Step 1: the blanket. */

static bool is_snapped(const Proof *proof, int edge, int frame) {
  return edge % proof->snap == 0 || edge == frame;
}

static bool check_place(const Proof *proof, ProofRect rect, ProofReport *report) {
  if (!proof_allows_size(proof, rect.right - rect.left, rect.bottom - rect.top))
    return proof_refuse(report, "the blanket’s rectangle at (%d, %d) has a size that the rules forbid",
                        rect.left, rect.top);
  return (is_snapped(proof, rect.left, 0) && is_snapped(proof, rect.right, proof->width) &&
          is_snapped(proof, rect.top, 0) && is_snapped(proof, rect.bottom, proof->height)) ||
         proof_refuse(report, "the blanket’s rectangle at (%d, %d) has an edge that does not snap", rect.left,
                      rect.top);
}

typedef struct {
  long long error, error_of_pins, magnitude;
  long long worst;   /* the sum of all that pixels may add to a blanket's error */
  long long step;    /* its greatest common divisor */
  int violation;     /* a pixel at which the blanket breaks a rule, or -1 */
  bool is_ruled_out; /* some pixel is forbidden, and yet required or under a pin */
} Count;

/* Marks in @layers what lies lowest on each pixel, and counts the overflow of whatever lies above that. */
static bool lay_blanket(const Proof *proof, unsigned char *layers, Count *count, ProofReport *report) {
  for (int i = 0; i < proof->rect_count; i++) {
    ProofRect rect = proof->rects[i];
    bool is_pin = i < proof->pin_count;
    if (!is_pin && !check_place(proof, rect, report))
      return false;
    for (int y = rect.top; y < rect.bottom; y++)
      for (int x = rect.left, at = y * proof->width + x; x < rect.right; x++, at++)
        if (layers[at] == BARE)
          layers[at] = is_pin ? UNDER_PIN : UNDER_RECTANGLE;
        else if (proof->overlap)
          count->error += pixel_at(proof, at).if_covered;
        else
          return proof_refuse(report, "two rectangles overlap at pixel (%d, %d)", x, y);
    count->error_of_pins = is_pin ? count->error : count->error_of_pins;
  }
  return true;
}

static inline void count_possible(Count *count, long long amount, int times) {
  count->worst += times * amount;
  while (amount != 0 && amount != count->step && count->step != 1) { /* Euclid's algorithm */
    long long rest = count->step % amount;
    count->step = amount;
    amount = rest;
  }
}

static Count count_pixels(const Proof *proof, const unsigned char *layers, Count count) {
  int times = proof->overlap ? proof->k : 1; /* that a pixel may be covered */
  for (int at = 0; at < proof->width * proof->height; at++) {
    Pixel pixel = pixel_at(proof, at);
    count.error += layers[at] == BARE ? pixel.if_bare : pixel.if_covered;
    count.error_of_pins += layers[at] == UNDER_PIN ? pixel.if_covered : pixel.if_bare;
    count.magnitude += pixel.if_bare + times * pixel.if_covered;
    count_possible(&count, pixel.is_required ? 0 : pixel.if_bare, 1);
    count_possible(&count, pixel.is_forbidden ? 0 : pixel.if_covered, times);
    if (layers[at] == BARE ? pixel.is_required : pixel.is_forbidden)
      count.violation = at;
    if (pixel.is_forbidden && (pixel.is_required || layers[at] == UNDER_PIN))
      count.is_ruled_out = true;
  }
  return count;
}

static bool check_blanket(const Proof *proof, Count count, ProofReport *report) {
  if (proof->rect_count > proof->k)
    return proof_refuse(report, "the blanket has %d rectangles, and K is %d", proof->rect_count, proof->k);
  if (count.violation >= 0)
    return proof_refuse(report, "the blanket breaks a rule at pixel (%d, %d)", count.violation % proof->width,
                        count.violation / proof->width);
  if (count.error != proof->error)
    return proof_refuse(report, "the blanket’s error is %lld, not %lld", count.error, proof->error);
  if (proof->lower_bound == PROOF_NULL ||
      proof->lower_bound > (proof->fewest ? proof->rect_count : count.error))
    return proof_refuse(report, "the claim rules out the proof’s own blanket, whose error is %lld",
                        count.error);
  return true;
}

/* Step 3: the grid. */

static inline Cell cell_of_pixel(const Proof *proof, const unsigned char *layers, int x, int y) {
  Pixel pixel = pixel_at(proof, y * proof->width + x);
  bool is_pinned = layers[y * proof->width + x] == UNDER_PIN;
  if (pixel.is_forbidden || (is_pinned && !proof->overlap))
    return (Cell){.is_closed = true};
  long long bare = is_pinned || proof->fewest ? 0 : pixel.if_bare;
  return (Cell){.gain = bare - (proof->fewest ? 0 : pixel.if_covered),
                .bare = proof->overlap ? bare : 0,
                .is_required = pixel.is_required && !is_pinned};
}

/* It is closed if any of its pixels is, and required if any is. */
static Cell cell_of_box(const Proof *proof, const unsigned char *layers, ProofRect box) {
  Cell sum = {0};
  for (int y = box.top; y < box.bottom && y < proof->height; y++)
    for (int x = box.left; x < box.right && x < proof->width; x++) {
      Cell cell = cell_of_pixel(proof, layers, x, y);
      sum = (Cell){sum.gain + cell.gain, sum.bare + cell.bare, sum.is_closed || cell.is_closed,
                   .is_required = sum.is_required || cell.is_required};
    }
  return sum;
}

/* Whether a required pixel lies in a block that no snapped rectangle may cover. */
static bool has_closed_block(const Proof *proof, const unsigned char *layers) {
  for (int y = 0; proof->snap > 1 && y < proof->height; y += proof->snap)
    for (int x = 0; x < proof->width; x += proof->snap) {
      Cell block = cell_of_box(proof, layers, (ProofRect){x, y, x + proof->snap, y + proof->snap});
      if (block.is_closed && block.is_required)
        return true;
    }
  return false;
}

/* Whether the edges are just those that snap, from the first to the last. */
static bool has_blocks(const Proof *proof, const int *edges, int count, int frame) {
  for (int i = 0; i < count; i++)
    if (!is_snapped(proof, edges[i], 0) || !is_snapped(proof, edges[i + 1], frame) ||
        edges[i + 1] - edges[i] > proof->snap)
      return false;
  return true;
}

static bool refuse_grid(ProofReport *report) {
  return proof_refuse(report, "the grid merges or leaves out pixels, which the limits on size do not allow");
}

/* Cutting a rectangle back to the box changes its aspect, and merging changes its size either way. */
static bool check_size_limits(const Proof *proof, ProofReport *report) {
  bool may_cut = proof->min_aspect[0] == 0 && proof->max_aspect[1] == 0;
  int width = proof->xs[proof->columns] - proof->xs[0], height = proof->ys[proof->rows] - proof->ys[0];
  bool is_cut = width < proof->width || height < proof->height;
  bool is_merged = proof->snap == 1 && (proof->columns < width || proof->rows < height);
  if (proof->snap > 1 && !(has_blocks(proof, proof->xs, proof->columns, proof->width) &&
                           has_blocks(proof, proof->ys, proof->rows, proof->height)))
    return proof_refuse(report, "the grid’s cells are not the blocks that edges snap to");
  if (width > 0 && height > 0 && ((is_cut && !may_cut) || (is_merged && proof_limits_size(proof))))
    return refuse_grid(report);
  return true;
}

/* Whether the span from @start to @end holds @at and @least - 1 more pixels to each side of it, as far as the
 * mask's @size goes. */
static bool has_room(int start, int end, int size, int at, int least) {
  return (start == 0 || at - start >= least - 1) && (end == size || end - at >= least);
}

static bool check_margin(const Proof *proof, const unsigned char *layers, ProofReport *report) {
  ProofRect box = {proof->xs[0], proof->ys[0], proof->xs[proof->columns], proof->ys[proof->rows]};
  int across = proof->min_width, down = proof->min_height;
  for (int i = 0; i < proof->size_count; i++) {
    across = proof->sizes[i][0] > across ? proof->sizes[i][0] : across;
    down = proof->sizes[i][1] > down ? proof->sizes[i][1] : down;
  }
  for (int y = 0; y < proof->height; y++)
    for (int x = 0; x < proof->width; x++) {
      if (has_room(box.left, box.right, proof->width, x, across) &&
          has_room(box.top, box.bottom, proof->height, y, down))
        continue;
      Cell cell = cell_of_pixel(proof, layers, x, y);
      if (cell.gain <= 0 && !cell.is_required)
        continue;
      if (box.left <= x && x < box.right && box.top <= y && y < box.bottom)
        return refuse_grid(report);
      return proof_refuse(report, "the grid leaves out pixel (%d, %d), which is worth covering", x, y);
    }
  return true;
}

static bool make_cell(Checker *checker, const unsigned char *layers, int column, int row) {
  const Proof *proof = checker->proof;
  ProofRect box = {proof->xs[column], proof->ys[row], proof->xs[column + 1], proof->ys[row + 1]};
  if (proof->snap > 1) {
    checker->cells[row * proof->columns + column] = cell_of_box(proof, layers, box);
    return true;
  }
  Cell first = cell_of_pixel(proof, layers, box.left, box.top);
  for (int y = box.top; y < box.bottom; y++)
    for (int x = box.left; x < box.right; x++) {
      Cell cell = cell_of_pixel(proof, layers, x, y);
      if (cell.gain != first.gain || cell.bare != first.bare || cell.is_closed != first.is_closed ||
          cell.is_required != first.is_required)
        return proof_refuse(checker->report, "the grid merges pixels (%d, %d) and (%d, %d), which differ",
                            box.left, box.top, x, y);
    }
  first.gain *= (long long)(box.right - box.left) * (box.bottom - box.top);
  first.bare *= (long long)(box.right - box.left) * (box.bottom - box.top);
  checker->cells[row * proof->columns + column] = first;
  return true;
}

static bool make_cells(Checker *checker, const unsigned char *layers) {
  const Proof *proof = checker->proof;
  for (int row = 0; row < proof->rows; row++)
    for (int column = 0; column < proof->columns; column++)
      if (!make_cell(checker, layers, column, row))
        return false;
  return true;
}

/* Step 4: the tree. */

static bool is_open(const Checker *checker, ProofRect rect) {
  for (int y = rect.top; y < rect.bottom; y++)
    for (int x = rect.left; x < rect.right; x++)
      if (checker->cells[y * checker->proof->columns + x].is_closed)
        return false;
  return true;
}

/* Lays @rect if @sign is 1, and lifts it again if that is -1. Returns what laying it gains. */
static long long place(Checker *checker, ProofRect rect, int sign) {
  long long gain = 0;
  for (int y = rect.top; y < rect.bottom; y++)
    for (int x = rect.left; x < rect.right; x++) {
      Cell *cell = &checker->cells[y * checker->proof->columns + x];
      gain += proof_cell_left(*cell).gain;
      if (checker->proof->overlap)
        cell->taken += sign;
      else
        cell->is_closed = sign > 0;
    }
  return gain;
}

static ProofRect core_of(const Checker *checker, ProofRect rect) {
  ProofRect core = {rect.right, rect.bottom, 0, 0};
  for (int y = rect.top; y < rect.bottom; y++)
    for (int x = rect.left; x < rect.right; x++) {
      Cell cell = checker->cells[y * checker->proof->columns + x];
      if (cell.gain < cell.bare)
        core = (ProofRect){x < core.left ? x : core.left, y < core.top ? y : core.top,
                           x < core.right ? core.right : x + 1, y + 1};
    }
  return core;
}

static bool check_node(Checker *checker, Branch branch, const ProofNode *node);

/* The cell is first required, and then closed. */
static bool check_cell(Checker *checker, Branch branch, const ProofNode *node) {
  const Proof *proof = checker->proof;
  Cell *cell = &checker->cells[node->first.top * proof->columns + node->first.left], before = *cell;
  cell->is_required = true;
  if (!check_node(checker, branch, &proof->nodes[node->yes]))
    return false;
  *cell = before;
  cell->is_closed = true;
  bool holds = check_node(checker, branch, &proof->nodes[node->no]);
  *cell = before;
  return holds;
}

/* Every blanket of @branch, or one that is as good, belongs to the node's yes or to its no. Both are checked.
 */
static bool check_node(Checker *checker, Branch branch, const ProofNode *node) {
  const Proof *proof = checker->proof;
  if (node->kind == PROOF_LEAF)
    return proof_check_leaf(checker, branch, node);
  if (node->kind == PROOF_CELL)
    return check_cell(checker, branch, node);

  ProofRect core = node->kind == PROOF_TAKE ? core_of(checker, node->first) : (ProofRect){0};
  Decision said_yes = {node, true, core, branch.decisions}, said_no = {node, false, core, branch.decisions};
  Branch yes = {&said_yes, branch.spare, branch.error}, no = {&said_no, branch.spare, branch.error};
  if (node->kind != PROOF_PAIR) {
    if (branch.spare == 0 || !is_open(checker, node->first) ||
        !proof_allows(proof, branch.decisions, node->first))
      return proof_refuse(checker->report, "line %d fixes a rectangle that is not allowed there", node->line);
    yes.spare--;
    yes.error -= place(checker, node->first, 1);
  }
  if (!check_node(checker, yes, &proof->nodes[node->yes]))
    return false;
  if (node->kind != PROOF_PAIR)
    place(checker, node->first, -1);
  return check_node(checker, no, &proof->nodes[node->no]);
}

static bool take_steps(Checker *checker, unsigned char *layers) {
  const Proof *proof = checker->proof;
  ProofReport *report = checker->report;
  Count count = {.violation = -1};
  if (!lay_blanket(proof, layers, &count, report))
    return false;
  count = count_pixels(proof, layers, count);
  if (proof->error != PROOF_NULL && !check_blanket(proof, count, report))
    return false;

  /* Step 2: no error is below 0, and where there is no blanket, every bound holds. */
  bool counts = proof->fewest && proof->lower_bound != PROOF_NULL;
  if (counts && proof->lower_bound > proof->k + 1)
    return proof_refuse(report, "the claim goes beyond K, which is %d", proof->k);
  int k = counts ? (int)proof->lower_bound - 1 : proof->k;
  if (proof->lower_bound == 0 || count.is_ruled_out || proof->pin_count > k ||
      has_closed_block(proof, layers))
    return true;
  if (proof->fewest) /* it is to be shown that there is no blanket of k, whatever its error */
    count = (Count){0};
  bool is_infeasible = proof->lower_bound == PROOF_NULL || proof->lower_bound > count.worst;
  long long below = is_infeasible ? count.worst : proof->lower_bound - 1;
  checker->magnitude = count.magnitude;
  checker->excluded = count.step > 0 ? below - below % count.step : 0;

  Branch root = {.spare = k - proof->pin_count, .error = count.error_of_pins};
  return check_size_limits(proof, report) && check_margin(proof, layers, report) &&
         make_cells(checker, layers) && check_node(checker, root, &proof->nodes[0]);
}

bool proof_check(const Proof *proof, ProofReport *report) {
  size_t cells = (size_t)proof->columns * (proof->rows + 1) + 1, edges = proof->columns + 1;
  unsigned char *layers = calloc(proof->width, proof->height);
  Checker checker = {.proof = proof,
                     .report = report,
                     .cells = calloc(cells, sizeof(Cell)),
                     .positive = calloc(cells, sizeof(long long)),
                     .negative = calloc(cells, sizeof(long long)),
                     .closed = calloc(cells, sizeof(unsigned short)),
                     .sums = calloc(edges, sizeof(long long)),
                     .queue = calloc(edges, sizeof(int))};
  bool has_memory = layers && checker.cells && checker.positive && checker.negative && checker.closed &&
                    checker.sums && checker.queue;
  bool holds = has_memory ? take_steps(&checker, layers) : proof_refuse(report, "there is too little memory");
  free(layers);
  free(checker.cells);
  free(checker.positive);
  free(checker.negative);
  free(checker.closed);
  free(checker.sums);
  free(checker.queue);
  return holds;
}
