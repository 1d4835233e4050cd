/* A leaf's bound. Give each open cell a price, and call a cell's gain less its price its worth. If no allowed
 * rectangle is worth more than the fee, then the spare rectangles gain at most
 *
 *   Σ prices + spare × fee.
 *
 * Where rectangles may overlap, that needs each price to be at most what its cell adds if bare.
 *
 * Nothing overflows. With M for PROOF_MAX_NUMBER, the absolute values of all scaled gains sum to at most M,
 * and so do those of all prices. So a sum of worths over any cells is within ±2M, and a difference of two
 * within ±4M.
 *
 * Rectangles are not tried one by one. A band is the rows from a top edge to a bottom edge, and whole sets
 * of bands are screened by an upper bound on each column's sum (see Bands). If no run of open columns adds
 * up to more than the fee, none of their rectangles does. Otherwise the longer range of edges is halved,
 * down to a single band. Its rectangles are listed only where a decision rules the best one out. Listed
 * sizes are tried at every place. That takes at worst rows² × columns steps for a leaf, but far more for a
 * proof that is built to be slow. */
#include "leaf.h"

#include <limits.h>
#include <stdlib.h>

#define SETS_BETWEEN_STOPS 256

static bool is_too_narrow(const Proof *proof, long long width, long long height) {
  return width < proof->min_width || width * proof->min_aspect[1] < height * proof->min_aspect[0];
}

static bool is_too_wide(const Proof *proof, long long width, long long height) {
  return width > proof->max_width || width * proof->max_aspect[1] > height * proof->max_aspect[0];
}

bool proof_limits_size(const Proof *proof) {
  return proof->min_width > 1 || proof->min_height > 1 || proof->max_width < INT_MAX ||
         proof->max_height < INT_MAX || proof->min_aspect[0] != 0 || proof->max_aspect[1] != 0 ||
         proof->size_count > 0;
}

bool proof_allows_size(const Proof *proof, long long width, long long height) {
  bool is_listed = proof->size_count == 0;
  for (int i = 0; i < proof->size_count; i++)
    is_listed = is_listed || (proof->sizes[i][0] == width && proof->sizes[i][1] == height);
  return is_listed && proof->min_height <= height && height <= proof->max_height &&
         !is_too_narrow(proof, width, height) && !is_too_wide(proof, width, height);
}

static bool holds(ProofRect outer, ProofRect inner) {
  return outer.left <= inner.left && inner.right <= outer.right && outer.top <= inner.top &&
         inner.bottom <= outer.bottom;
}

static bool obeys(const Decision *decision, ProofRect rect) {
  const ProofNode *node = decision->node;
  if (node->kind == PROOF_PAIR && decision->is_yes) /* together */
    return holds(rect, node->first) == holds(rect, node->second);
  if (node->kind == PROOF_PAIR) /* apart */
    return !(holds(rect, node->first) && holds(rect, node->second));
  if (node->kind == PROOF_TAKE) /* taken, or its parts are forbidden */
    return decision->is_yes || !holds(node->first, rect) ||
           (decision->core.right > 0 && !holds(rect, decision->core));
  return !(holds(rect, node->first) && holds(node->first, rect)); /* forbidden, or fixed already */
}

bool proof_allows(const Proof *proof, const Decision *decisions, ProofRect rect) {
  for (const Decision *decision = decisions; decision; decision = decision->above)
    if (!obeys(decision, rect))
      return false;
  return proof_allows_size(proof, proof->xs[rect.right] - proof->xs[rect.left],
                           proof->ys[rect.bottom] - proof->ys[rect.top]);
}

/* Step 6: the rectangles.
 *
 * A band is the rows from a top edge to a bottom edge. A set of bands is screened at once: the rows that all
 * of them share count in full, and in their other rows only positive worths count. sums[x] adds that up as
 * far as edge x. So none of their rectangles from left to right is worth more than sums[right] - sums[left],
 * and for a single band that is exact. A closed cell in a shared row closes its column. */

/* The rectangles between two vertical edges, whose tops and bottoms are in these ranges, ends included. */
typedef struct {
  int first_top, last_top, first_bottom, last_bottom;
  int left, right;
} Bands;

/* Moves the left edge past closed columns, and the right edge back to the next closed one. Fills in the sums
 * between them. Returns the most that a rectangle there can be worth, whatever its size and the decisions. */
static long long sum_open_columns(Checker *checker, Bands *bands) {
  size_t columns = checker->proof->columns;
  size_t top = bands->first_top * columns, bottom = bands->last_bottom * columns,
         shared_top = bands->last_top * columns,
         shared_bottom = bands->last_top < bands->first_bottom ? bands->first_bottom * columns : shared_top;
  const long long *positive = checker->positive, *negative = checker->negative;
  const unsigned short *closed = checker->closed;
  long long *restrict sums = checker->sums, sum = 0, least = 0, most = 0;
  int x = bands->left;
  while (x < bands->right && closed[shared_bottom + x] != closed[shared_top + x])
    x++;
  bands->left = x;
  sums[x] = 0;
  for (; x < bands->right && closed[shared_bottom + x] == closed[shared_top + x]; x++) {
    sum += positive[bottom + x] - positive[top + x] + negative[shared_bottom + x] - negative[shared_top + x];
    sums[x + 1] = sum;
    least = sum < least ? sum : least;
    most = sum - least > most ? sum - least : most;
  }
  bands->right = x;
  return most;
}

/* The sums must be those of its band. */
static bool check_one(const Checker *checker, Branch branch, const ProofNode *leaf, ProofRect rect) {
  const Proof *proof = checker->proof;
  return checker->sums[rect.right] - checker->sums[rect.left] <= leaf->fee ||
         !proof_allows(proof, branch.decisions, rect) ||
         proof_refuse(checker->report,
                      "at the prices of line %d, the rectangle %d,%d,%d,%d is worth more than the fee",
                      leaf->line, proof->xs[rect.left], proof->ys[rect.top],
                      proof->xs[rect.right] - proof->xs[rect.left],
                      proof->ys[rect.bottom] - proof->ys[rect.top]);
}

/* Tries the band's rectangles that end at @rect.right, and start at @rect.left or later. */
static bool check_each(const Checker *checker, Branch branch, const ProofNode *leaf, ProofRect rect) {
  for (; rect.left < rect.right; rect.left++)
    if (!check_one(checker, branch, leaf, rect))
      return false;
  return true;
}

static bool is_stopped(Checker *checker) {
  ProofReport *report = checker->report;
  return checker->sets++ % SETS_BETWEEN_STOPS == 0 && report->should_stop &&
         report->should_stop(report->data) && !proof_refuse(report, "the check was stopped");
}

/* The first of the @count + 1 edges that is at least @length after edge @start, or the last. */
static int edge_after(const int *edges, int count, int start, int length) {
  int low = start + 1, high = count;
  while (low < high) {
    int middle = (low + high) / 2;
    if (edges[middle] - edges[start] >= length)
      high = middle;
    else
      low = middle + 1;
  }
  return low;
}

/* Tries a listed size at every place. */
static bool check_size(Checker *checker, Branch branch, const ProofNode *leaf, const int *size) {
  const Proof *proof = checker->proof;
  for (int top = 0; top < proof->rows; top++) {
    int bottom = edge_after(proof->ys, proof->rows, top, size[1]);
    if (is_stopped(checker))
      return false;
    for (Bands run = {top, top, bottom, bottom, 0, 0}; run.left < proof->columns; run.left = run.right + 1) {
      run.right = proof->columns;
      sum_open_columns(checker, &run);
      for (int left = run.left; left < run.right; left++)
        if (!check_one(checker, branch, leaf,
                       (ProofRect){left, top, edge_after(proof->xs, run.right, left, size[0]), bottom}))
          return false;
    }
  }
  return true;
}

static bool is_single(Bands bands) {
  return bands.first_top == bands.last_top && bands.first_bottom == bands.last_bottom;
}

static int shortest_of(const Proof *proof, Bands bands) {
  return proof->ys[bands.first_bottom] - proof->ys[bands.last_top];
}

static int tallest_of(const Proof *proof, Bands bands) {
  return proof->ys[bands.last_bottom] - proof->ys[bands.first_top];
}

/* Whether the sums show that no allowed rectangle of the bands is worth more than the fee. A single band that
 * fails has set the reason.
 *
 * For each right edge, the queue holds the left edges that may give an allowed width, except those with a
 * later one whose sum is no greater. So the first in the queue gives the most worth. */
static bool check_widths(Checker *checker, Branch branch, const ProofNode *leaf, Bands bands) {
  const Proof *proof = checker->proof;
  const long long *sums = checker->sums;
  int *queue = checker->queue, first = 0, end = 0, next = bands.left;
  int shortest = shortest_of(proof, bands), tallest = tallest_of(proof, bands);
  for (int right = bands.left + 1; right <= bands.right; right++) {
    for (; next < right && !is_too_narrow(proof, proof->xs[right] - proof->xs[next], shortest); next++) {
      while (first < end && sums[queue[end - 1]] >= sums[next])
        end--;
      queue[end++] = next;
    }
    while (first < end && is_too_wide(proof, proof->xs[right] - proof->xs[queue[first]], tallest))
      first++;
    ProofRect rect = {bands.left, bands.first_top, right, bands.first_bottom};
    if (first < end && sums[right] - sums[queue[first]] > leaf->fee &&
        !(is_single(bands) && check_each(checker, branch, leaf, rect)))
      return false;
  }
  return true;
}

/* Of the longer of the two ranges. */
static Bands half_of(Bands bands, bool is_second) {
  int tops = bands.last_top - bands.first_top, bottoms = bands.last_bottom - bands.first_bottom;
  if (tops >= bottoms && is_second)
    bands.first_top += tops / 2 + 1;
  else if (tops >= bottoms)
    bands.last_top = bands.first_top + tops / 2;
  else if (is_second)
    bands.first_bottom += bottoms / 2 + 1;
  else
    bands.last_bottom = bands.first_bottom + bottoms / 2;
  return bands;
}

/* Takes each run of open columns in turn, and halves its bands until they pass or a single one fails. */
static bool check_bands(Checker *checker, Branch branch, const ProofNode *leaf, Bands bands) {
  const Proof *proof = checker->proof;
  if (tallest_of(proof, bands) < proof->min_height || shortest_of(proof, bands) > proof->max_height)
    return true;
  if (is_stopped(checker))
    return false;
  for (Bands run = bands; run.left < bands.right; run.left = run.right + 1) {
    run.right = bands.right;
    if (sum_open_columns(checker, &run) <= leaf->fee ||
        ((is_single(run) || proof_limits_size(proof)) && check_widths(checker, branch, leaf, run)))
      continue;
    if (is_single(run) || !check_bands(checker, branch, leaf, half_of(run, false)) ||
        !check_bands(checker, branch, leaf, half_of(run, true)))
      return false;
  }
  return true;
}

/* Step 5: the prices. */

/* Fills in the sums down each column, and the sum of the open cells' prices. */
static bool take_prices(Checker *checker, const ProofNode *leaf, long long *total) {
  const Proof *proof = checker->proof;
  long long sizes = 0;
  if (checker->magnitude + 1 > PROOF_MAX_NUMBER >> leaf->scale)
    return proof_refuse(checker->report, "the numbers of line %d are too large", leaf->line);
  proof_read_prices(proof, leaf, checker->positive + proof->columns); /* each is read before it is replaced */
  for (int at = 0, below = proof->columns; at < proof->columns * proof->rows; at++, below++) {
    Cell cell = proof_cell_left(checker->cells[at]);
    long long price = cell.is_closed ? 0 : checker->positive[below];
    sizes += llabs(price);
    if (sizes > PROOF_MAX_NUMBER)
      return proof_refuse(checker->report, "the numbers of line %d are too large", leaf->line);
    if (price < 0 && !cell.is_required)
      return proof_refuse(checker->report, "line %d gives a negative price to a cell that may stay bare",
                          leaf->line);
    if (proof->overlap && price > cell.bare * (1LL << leaf->scale))
      return proof_refuse(checker->report,
                          "line %d prices a cell above what it adds if bare, though rectangles may overlap",
                          leaf->line);
    long long worth = cell.is_closed ? 0 : cell.gain * (1LL << leaf->scale) - price;
    checker->positive[below] = checker->positive[at] + (worth > 0 ? worth : 0);
    checker->negative[below] = checker->negative[at] + (worth < 0 ? worth : 0);
    checker->closed[below] = checker->closed[at] + cell.is_closed;
    *total += price;
  }
  return true;
}

static bool misses_required(const Checker *checker) {
  for (int at = 0; at < checker->proof->columns * checker->proof->rows; at++)
    if (proof_cell_left(checker->cells[at]).is_required && !checker->cells[at].is_closed)
      return true;
  return false;
}

bool proof_check_leaf(Checker *checker, Branch branch, const ProofNode *leaf) {
  if (branch.spare == 0 && checker->proof->fewest)
    return misses_required(checker) ||
           proof_refuse(checker->report, "the leaf of line %d is a blanket with fewer rectangles",
                        leaf->line);
  if (branch.spare == 0)
    return branch.error > checker->excluded || misses_required(checker) ||
           proof_refuse(checker->report, "the leaf of line %d is a blanket with an error of only %lld",
                        leaf->line, branch.error);
  long long total = 0;
  if (!take_prices(checker, leaf, &total))
    return false;

  /* The bound must be above the excluded error. That is: spare × fee < room. */
  long long room = (branch.error - checker->excluded) * (1LL << leaf->scale) - total;
  if (room <= 0 || leaf->fee > (room - 1) / branch.spare)
    return proof_refuse(checker->report, "the prices of line %d give a bound below the claim", leaf->line);
  int rows = checker->proof->rows;
  for (int i = 0; i < checker->proof->size_count; i++)
    if (!check_size(checker, branch, leaf, checker->proof->sizes[i]))
      return false;
  return rows == 0 || checker->proof->size_count > 0 ||
         check_bands(checker, branch, leaf, (Bands){0, rows - 1, 1, rows, 0, checker->proof->columns});
}
