#include "support.h"

#include "io/mask/read.h"
#include "proof/proof.h"

#include <math.h>

RbpRect test_random_rect(GRand *random, RbpRect frame) {
  int left = g_rand_int_range(random, 0, frame.right), top = g_rand_int_range(random, 0, frame.bottom);
  int right = g_rand_int_range(random, left + 1, frame.right + 1);
  return (RbpRect){left, top, right, g_rand_int_range(random, top + 1, frame.bottom + 1)};
}

RbpMask *test_random_mask(GRand *random, int side) {
  int sides[2];
  for (int i = 0; i < 2; i++)
    sides[i] = g_rand_int_range(random, g_rand_int_range(random, 0, 4) ? (side + 1) / 2 : 1, side + 1);
  RbpMask *mask = rbp_mask_new(sides[0], sides[1]);
  double density = g_rand_double_range(random, 0.4, 0.9);
  gboolean is_noise = g_rand_int_range(random, 0, 3) > 0;
  for (gsize i = 0; is_noise && i < rbp_mask_size(mask); i++)
    mask->pixels[i] = g_rand_double(random) < density;
  for (int i = 0; !is_noise && i < 7; i++)
    rbp_mask_fill(mask, test_random_rect(random, rbp_mask_frame(mask)), i % 3 != 2);
  return mask;
}

RbpMask *test_round_mask(int side) {
  RbpMask *mask = rbp_mask_new(side, side);
  for (int y = 0; y < side; y++)
    for (int x = 0; x < side; x++)
      mask->pixels[y * side + x] = hypot(x - 0.5 * side, y - 0.48 * side) < 0.45 * side &&
                                   hypot(x - 0.8 * side, y - 0.3 * side) > 0.22 * side;
  return mask;
}

GBytes *test_read_file(const char *folder, const char *name) {
  g_autofree char *path = g_test_build_filename(G_TEST_DIST, folder, name, NULL);
  char *contents = NULL;
  gsize size = 0;
  g_assert_true(g_file_get_contents(path, &contents, &size, NULL));
  return g_bytes_new_take(contents, size);
}

RbpMask *test_example(const char *name) {
  g_autofree char *file = g_strconcat(name, ".png", NULL);
  g_autoptr(GBytes) contents = test_read_file("../data/examples", file);
  g_autoptr(RbpReading) reading = rbp_read_mask(contents, &(RbpReadOptions){0}, NULL);
  return rbp_mask_ref(reading->mask);
}

GArray *test_random_columns(GRand *random, const RbpGrid *grid, int most) {
  GArray *columns = rbp_rects_new();
  for (int attempt = 0; attempt < 20 * most && (int)columns->len < most; attempt++) {
    RbpRect rect = test_random_rect(random, rbp_grid_frame(grid));
    rect.right = MIN(rect.right, rect.left + MAX(10, grid->width / 3));
    rect.bottom = MIN(rect.bottom, rect.top + MAX(10, grid->height / 3));
    gboolean is_wanted = rbp_grid_gain(grid, rect) > 0;
    for (guint i = 0; i < columns->len; i++)
      is_wanted &= !rbp_rect_equal(rbp_rects(columns)[i], rect);
    if (is_wanted)
      g_array_append_val(columns, rect);
  }
  return columns;
}

GArray *test_random_decisions(GRand *random, RbpRect frame, int most, int k) {
  GArray *decisions = g_array_new(FALSE, FALSE, sizeof(RbpDecision));
  for (int i = g_rand_int_range(random, 0, most + 1); i > 0; i--) {
    RbpDecision decision = {.kind = g_rand_int_range(random, RBP_DECISION_APART, RBP_DECISION_FIX + 1)};
    RbpRect rect = test_random_rect(random, frame);
    decision.first =
        decision.kind <= RBP_DECISION_TOGETHER ? rbp_rect_of_pixel(rect.left, rect.bottom - 1) : rect;
    if (decision.kind <= RBP_DECISION_TOGETHER)
      decision.second = rbp_rect_of_pixel(rect.right - 1, rect.top);
    if (decision.kind != RBP_DECISION_FIX || (test_allows(rbp_decisions_in(decisions), rect) && --k > 0))
      g_array_append_val(decisions, decision);
  }
  return decisions;
}

gboolean test_allows(RbpDecisions decisions, RbpRect rect) {
  for (const RbpDecision *d = decisions.items; decisions.count-- > 0; d++) {
    int held = rbp_rect_holds(rect, d->first.left, d->first.top) +
               rbp_rect_holds(rect, d->second.left, d->second.top);
    if ((d->kind == RBP_DECISION_APART && held == 2) || (d->kind == RBP_DECISION_TOGETHER && held == 1) ||
        (d->kind == RBP_DECISION_FORBID && rbp_rect_equal(rect, d->first)) ||
        ((d->kind == RBP_DECISION_FIX || d->kind == RBP_DECISION_BARE) &&
         rbp_rect_overlaps(rect, d->first)) ||
        (d->kind == RBP_DECISION_FORBID_PARTS && rbp_rect_contains(d->first, rect) &&
         rbp_rect_equal(rbp_rect_hull(rect, d->second), rect)))
      return FALSE;
  }
  return TRUE;
}

GArray *test_all_rects(RbpRect frame) {
  GArray *rects = rbp_rects_new();
  for (int top = 0; top < frame.bottom; top++)
    for (int bottom = top + 1; bottom <= frame.bottom; bottom++)
      for (int left = 0; left < frame.right; left++)
        for (int right = left + 1; right <= frame.right; right++)
          g_array_append_val(rects, ((RbpRect){left, top, right, bottom}));
  return rects;
}

typedef struct {
  guint64 pixels;
  int gain;
} Candidate;

static Candidate candidate_of(const RbpMask *mask, RbpRect rect) {
  Candidate candidate = {0};
  for (int y = rect.top; y < rect.bottom; y++)
    for (int x = rect.left; x < rect.right; x++) {
      candidate.pixels |= (guint64)1 << (y * mask->width + x);
      candidate.gain += rbp_mask_get(mask, x, y) ? 1 : -1;
    }
  return candidate;
}

static int compare_gains(gconstpointer a, gconstpointer b) {
  return ((const Candidate *)b)->gain - ((const Candidate *)a)->gain;
}

static int most_gain(const GArray *candidates, guint first, int k, guint64 taken) {
  int best = 0;
  for (guint i = first; i < candidates->len && k * g_array_index(candidates, Candidate, i).gain > best; i++) {
    Candidate candidate = g_array_index(candidates, Candidate, i);
    int gain = candidate.pixels & taken
                   ? 0
                   : candidate.gain + most_gain(candidates, i + 1, k - 1, taken | candidate.pixels);
    best = MAX(best, gain);
  }
  return best;
}

int test_brute_force(const RbpMask *mask, int k, RbpDecisions decisions) {
  g_assert_cmpuint(rbp_mask_size(mask), <=, 64);
  g_autoptr(GArray) rects = test_all_rects(rbp_mask_frame(mask));
  g_autoptr(GArray) candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));
  for (guint i = 0; i < rects->len; i++) {
    Candidate candidate = candidate_of(mask, rbp_rects(rects)[i]);
    if (test_allows(decisions, rbp_rects(rects)[i]))
      g_array_append_val(candidates, candidate);
  }
  int error = rbp_mask_shape_pixels(mask);
  for (int i = 0; i < decisions.count; i++)
    if (decisions.items[i].kind == RBP_DECISION_FIX) {
      error -= candidate_of(mask, decisions.items[i].first).gain;
      k--;
    }
  g_array_sort(candidates, compare_gains);
  return error - most_gain(candidates, 0, k, 0);
}

RbpOptions test_options(const char *method, int k) {
  RbpOptions options;
  g_autoptr(GError) error = NULL;
  rbp_options_parse(&options, method, &error);
  g_assert_no_error(error);
  options.k = k;
  options.time_limit = 0;
  options.threads = 1;
  options.certificate_budget = RBP_PROOF_BUDGET;
  return options;
}

RbpRun *test_solve(const RbpMask *mask, const char *method, int k) {
  RbpOptions options = test_options(method, k);
  RbpRun *run = rbp_run_new(RBP_PLAIN(mask), &options, RBP_FRAME_BUDGET);
  rbp_solve(run, (RbpSolveContext){0});
  test_check_run(run);
  g_assert_null(rbp_run_result(run)->failure);
  return run;
}

static void check_blanket(const RbpMask *mask, const RbpBlanket *blanket) {
  int uncovered = 0, overflow = 0;
  for (int y = 0; y < mask->height; y++)
    for (int x = 0; x < mask->width; x++) {
      int covered = 0;
      for (int i = 0; i < blanket->count; i++)
        covered += rbp_rect_holds(blanket->rects[i], x, y);
      g_assert_cmpint(covered, <=, 1);
      uncovered += !covered && rbp_mask_get(mask, x, y);
      overflow += covered && !rbp_mask_get(mask, x, y);
    }
  g_assert_cmpint(blanket->uncovered, ==, uncovered);
  g_assert_cmpint(blanket->overflow, ==, overflow);
  g_assert_cmpint(blanket->error, ==, uncovered + overflow);
}

void test_check_proof(RbpRun *run) {
  if (rbp_run_options(run)->certificate_budget == 0 || !rbp_options_are_exact(rbp_run_options(run)))
    return;
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) text = rbp_proof_write(run, &error);
  g_autoptr(RbpResult) result = text ? rbp_proof_verify(text, NULL, &error) : NULL;
  g_assert_no_error(error);
  g_assert(result);
  const RbpResult *claimed = rbp_run_result(run);
  g_assert_cmpint(result->options.k, ==, rbp_run_options(run)->k);
  g_assert_true(rbp_problem_equal(result->problem, rbp_run_problem(run)));
  g_assert_cmpint(result->lower_bound, ==, claimed->lower_bound);
  g_assert_cmpint(result->k_lower_bound, ==, claimed->k_lower_bound);
  g_assert_cmpint(rbp_blanket_error(result->blanket), ==, rbp_blanket_error(claimed->blanket));
}

void test_check_run(RbpRun *run) {
  test_check_proof(run);
  const RbpResult *result = rbp_run_result(run);
  check_blanket(rbp_run_mask(run), result->blanket);
  g_assert_cmpint(result->blanket->count, <=, rbp_run_options(run)->k);
  g_assert_cmpint(result->lower_bound, <=, result->blanket->error);
  g_assert_cmpint(result->status == RBP_STATUS_OPTIMAL, ==, result->lower_bound == result->blanket->error);
  g_assert_cmpint(result->rounds, >, 0);
  for (int round = 1; round <= result->rounds; round++) {
    RbpFrame frame = rbp_run_frame(run, round), before = rbp_run_frame(run, MAX(round - 1, 1));
    g_assert_cmpint(frame.best->error, <=, before.best->error);
    g_assert_cmpint(frame.best->error, >=, result->blanket->error);
    g_assert_cmpint(frame.lower_bound, >=, before.lower_bound);
    g_assert_cmpint(frame.lower_bound, <=, result->lower_bound);
  }
}
