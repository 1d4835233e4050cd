/* A leaf's bound. Give each open cell a price, and call a cell's gain less its price its worth. If no allowed
 * rectangle is worth more than the fee, then the spare rectangles gain at most
 *
 *   Σ prices + spare × fee.
 *
 * Nothing overflows. With M for PROOF_MAX_NUMBER, the absolute values of all scaled gains sum to at most M,
 * and so do those of all prices. So a sum of worths over any cells is within ±2M, and a difference of two
 * within ±4M. */
#include "leaf.h"

#include <stdlib.h>
#include <string.h>

static bool is_too_narrow(const Proof *proof, long long width, long long height) {
  return width < proof->min_width || width * proof->min_aspect[1] < height * proof->min_aspect[0];
}

static bool is_too_wide(const Proof *proof, long long width, long long height) {
  return width > proof->max_width || width * proof->max_aspect[1] > height * proof->max_aspect[0];
}

bool proof_allows_size(const Proof *proof, long long width, long long height) {
  return proof->min_height <= height && height <= proof->max_height && !is_too_narrow(proof, width, height) &&
         !is_too_wide(proof, width, height);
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
 * A band is the rows from a top edge to a bottom edge. sums[x] is the worth of its cells left of edge x, so
 * its rectangle from left to right is worth sums[right] - sums[left]. has_closed[x] says that its column x
 * has a closed cell. */

/* Adds a row to the band. Returns the most that a rectangle of the band is worth, whatever its size and the
 * decisions. */
static long long add_row(Checker *checker, int row) {
  int columns = checker->proof->columns;
  const Cell *cells = &checker->cells[(size_t)row * columns];
  const long long *worth = &checker->worth[(size_t)row * columns];
  long long *restrict sums = checker->sums, in_row = 0, least = 0, most = 0;
  unsigned char *restrict has_closed = checker->has_closed;
  for (int x = 0; x < columns; x++) {
    in_row += worth[x];
    long long sum = sums[x + 1] += in_row;
    has_closed[x] |= cells[x].is_closed;
    least = has_closed[x] || sum < least ? sum : least; /* of the sums since the last closed cell */
    most = sum - least > most ? sum - least : most;
  }
  return most;
}

/* Tries the band's rectangles that end at @rect.right, and start at @rect.left or later. */
static bool check_each(const Checker *checker, Branch branch, const ProofNode *leaf, ProofRect rect) {
  const Proof *proof = checker->proof;
  for (; rect.left < rect.right; rect.left++)
    if (checker->sums[rect.right] - checker->sums[rect.left] > leaf->fee &&
        proof_allows(proof, branch.decisions, rect))
      return proof_refuse(
          checker->report, "at the prices of line %d, the rectangle %d,%d,%d,%d is worth more than the fee",
          leaf->line, proof->xs[rect.left], proof->ys[rect.top], proof->xs[rect.right] - proof->xs[rect.left],
          proof->ys[rect.bottom] - proof->ys[rect.top]);
  return true;
}

/* For each right edge, the queue holds the left edges that give an allowed width and include no closed cell,
 * except those with a later one whose sum is no greater. So the first in the queue gives the most worth. */
static bool check_band(Checker *checker, Branch branch, const ProofNode *leaf, int top, int bottom) {
  const Proof *proof = checker->proof;
  const long long *sums = checker->sums;
  int *queue = checker->queue, first = 0, end = 0, after_closed = 0, next = 0;
  int height = proof->ys[bottom] - proof->ys[top];
  for (int right = 1; right <= proof->columns; right++) {
    if (checker->has_closed[right - 1]) {
      first = end;
      next = after_closed = right;
    }
    for (; next < right && !is_too_narrow(proof, proof->xs[right] - proof->xs[next], height); next++) {
      while (first < end && sums[queue[end - 1]] >= sums[next])
        end--;
      queue[end++] = next;
    }
    while (first < end && is_too_wide(proof, proof->xs[right] - proof->xs[queue[first]], height))
      first++;
    if (first < end && sums[right] - sums[queue[first]] > leaf->fee &&
        !check_each(checker, branch, leaf, (ProofRect){after_closed, top, right, bottom}))
      return false;
  }
  return true;
}

static bool check_rectangles(Checker *checker, Branch branch, const ProofNode *leaf) {
  const Proof *proof = checker->proof;
  ProofReport *report = checker->report;
  for (int top = 0; top < proof->rows; top++) {
    if (report->should_stop && report->should_stop(report->data))
      return proof_refuse(report, "the check was stopped");
    memset(checker->sums, 0, (proof->columns + 1) * sizeof(long long));
    memset(checker->has_closed, 0, proof->columns);
    for (int bottom = top + 1; bottom <= proof->rows; bottom++) {
      int height = proof->ys[bottom] - proof->ys[top];
      if (height > proof->max_height)
        break;
      long long most = add_row(checker, bottom - 1);
      if (most > leaf->fee && height >= proof->min_height && !check_band(checker, branch, leaf, top, bottom))
        return false;
    }
  }
  return true;
}

/* Step 5: the prices. */

/* Fills in the worth of each cell, and the sum of the open cells' prices. */
static bool take_prices(Checker *checker, const ProofNode *leaf, long long *total) {
  const Proof *proof = checker->proof;
  long long sizes = 0;
  if (checker->magnitude + 1 > PROOF_MAX_NUMBER >> leaf->scale)
    return proof_refuse(checker->report, "the numbers of line %d are too large", leaf->line);
  proof_read_prices(proof, leaf, checker->worth);
  for (int at = 0; at < proof->columns * proof->rows; at++) {
    Cell cell = checker->cells[at];
    long long price = cell.is_closed ? 0 : checker->worth[at];
    sizes += llabs(price);
    if (sizes > PROOF_MAX_NUMBER)
      return proof_refuse(checker->report, "the numbers of line %d are too large", leaf->line);
    if (price < 0 && !cell.is_required)
      return proof_refuse(checker->report, "line %d gives a negative price to a cell that may stay bare",
                          leaf->line);
    checker->worth[at] = cell.gain * (1LL << leaf->scale) - price;
    *total += price;
  }
  return true;
}

static bool misses_required(const Checker *checker) {
  for (int at = 0; at < checker->proof->columns * checker->proof->rows; at++)
    if (checker->cells[at].is_required && !checker->cells[at].is_closed)
      return true;
  return false;
}

bool proof_check_leaf(Checker *checker, Branch branch, const ProofNode *leaf) {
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
  return check_rectangles(checker, branch, leaf);
}
