/* Proofs: that true ones are written and hold, and that no change to one gets a false claim past the checker.
 */
#include "checker/proof.h"
#include "oracle.h"
#include "proof/proof.h"
#include "support.h"

#include <string.h>

static char *proof_of(RbpRun *run) {
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) text = rbp_proof_write(run, &error);
  g_assert_no_error(error);
  return g_strndup(g_bytes_get_data(text, NULL), g_bytes_get_size(text));
}

static RbpRun *solve(const RbpProblem *problem, RbpOptions options) {
  RbpRun *run = rbp_run_new(problem, &options, 0);
  rbp_solve(run, (RbpSolveContext){0});
  return run;
}

/* The checker alone has the word. Returns its reason, or NULL if it accepts. */
static char *refusal_of(const char *text) {
  ProofReport report = {0};
  Proof *proof = proof_read(text, strlen(text), &report);
  gboolean holds = proof && proof_check(proof, &report);
  if (proof)
    proof_free(proof);
  return holds ? NULL : g_strdup(report.reason);
}

static void assert_refused(const char *text, const char *words) {
  g_autofree char *reason = refusal_of(text);
  g_assert_nonnull(reason);
  if (!strstr(reason, words))
    g_error("“%s” lacks “%s”", reason, words);
}

static RbpRun *open_text(const char *text) {
  g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
  return rbp_proof_open(bytes, RBP_FRAME_BUDGET, NULL);
}

/* Changes. */

typedef struct {
  const char *name;
  const char *pattern;     /* one of its matches is changed */
  const char *replacement; /* NULL moves the number in the first group up or down */
  int falsehoods;          /* how often that has made the claim false, and was left to the tree to find */
} Change;

/* NULL if the pattern is not there. */
static char *changed(GRand *random, const char *text, const Change *change) {
  g_autoptr(GRegex) regex = g_regex_new(change->pattern, G_REGEX_MULTILINE, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;
  int start = 0, end = 0, count = 0;
  for (g_regex_match(regex, text, 0, &match); g_match_info_matches(match); g_match_info_next(match, NULL))
    if (g_rand_int_range(random, 0, ++count) == 0)
      g_match_info_fetch_pos(match, 1, &start, &end);
  if (count == 0)
    return NULL;
  if (change->replacement)
    return g_strdup_printf("%.*s%s%s", start, text, change->replacement, text + end);
  gint64 value = g_ascii_strtoll(text + start, NULL, 10);
  value += value == 0 || g_rand_int_range(random, 0, 3) > 0 ? 1 : -1;
  return g_strdup_printf("%.*s%" G_GINT64_FORMAT "%s", start, text, value, text + end);
}

static char *replaced(const char *text, const char *pattern, const char *replacement) {
  g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_MULTILINE, 0, NULL);
  return g_regex_replace_literal(regex, text, -1, 0, replacement, 0, NULL);
}

/* Otherwise the recount alone would refuse most changes. */
static char *without_blanket(const char *text) {
  g_autofree char *bare = replaced(text, "^rectangle .*\n", "");
  return replaced(bare, "\"error\": \\d+", "\"error\": null");
}

/* Returns whether the claim is false by its bound. */
static gboolean judge(const char *text) {
  g_autofree char *reason = refusal_of(text);
  g_autoptr(RbpRun) run = open_text(text);
  if (!run) { /* malformed, or its blanket is not what it says, its limits leave no size, or a pin is repeated
               */
    g_assert_true(reason || strstr(text, "\nmax-") || strstr(text, "\nsize") || strstr(text, "\noverlap"));
    return FALSE;
  }
  const RbpResult *result = rbp_run_result(run);
  const RbpProblem *problem = rbp_run_problem(run);
  int k = rbp_run_options(run)->k;
  if (result->blanket->obeys)
    g_assert_cmpint(oracle_recount(problem, result->blanket, k), ==, result->blanket->objective);
  RbpScore claim = result->status == RBP_STATUS_INFEASIBLE ? NO_BLANKET : rbp_result_bound(result);
  gboolean is_false = oracle_optimum(problem, k) < claim;
  if (is_false && !reason)
    g_error("this false proof was accepted:\n%s", text);
  return is_false;
}

static void test_a_false_claim_is_refused(void) {
  Change changes[] = {
      {"bound", "\"lower_bound\": (\\d+)", NULL, 0},
      {"no blanket", "\"lower_bound\": (\\d+)", "null", 0},
      {"K", "\"k\": (\\d+)", NULL, 0},
      {"pixel", "(?:^shape|^keep-out|^must-cover|\\G(?!^))(?: \\d+\\*\\d+| 0)* (1)(?!\\*)", "0", 0},
      {"limit", "^m(?:in|ax)-\\S+ (\\d+)", NULL, 0},
      {"cost", "^\\S+-cost (\\d+)", NULL, 0},
      {"rule", "^((?:inside|cover|m(?:in|ax)-.*|keep-out.*|must-cover.*)\n)", "", 0},
      {"size", "^size (\\d+)", NULL, 0},
      {"snap", "^(snap .*\n)", "", 0},
      {"overlap", "^()(?:size|snap|fewest|shape)", "overlap\n", 0},
      {"pin", "^pin (?:\\d+ ){0,3}?(\\d+)$", NULL, 0},
  };
  const Change rectangle = {
      "rectangle", "(?<=rectangle |rectangle \\d |rectangle \\d \\d |rectangle \\d \\d \\d )(\\d)", NULL, 0};
  g_autoptr(GRand) random = g_rand_new_with_seed(18);
  for (int trial = 0; trial < (g_test_thorough() ? 12000 : 500); trial++) {
    g_autoptr(RbpProblem) problem =
        (trial % 8 < 4 ? oracle_random_problem : oracle_random_pieces)(random, trial % 2 ? 4 : 5);
    if (!rbp_problem_check_solvable(problem, NULL))
      continue;
    g_autoptr(RbpRun) run = solve(problem, test_options(trial % 3 ? "bp" : "bp-classic", 2 - trial % 4 / 3));
    g_autofree char *whole = proof_of(run), *bare = without_blanket(whole),
                    *moved = changed(random, whole, &rectangle);
    g_assert_null(refusal_of(bare));
    if (moved)
      judge(moved);
    for (gsize i = 0; i < 2 * G_N_ELEMENTS(changes); i++) {
      g_autofree char *text = changed(random, i % 2 ? whole : bare, &changes[i / 2]);
      changes[i / 2].falsehoods += text && judge(text);
    }
  }
  for (gsize i = 0; i < G_N_ELEMENTS(changes); i++) {
    g_test_message("%s: %d false claims", changes[i].name, changes[i].falsehoods);
    g_assert_cmpint(changes[i].falsehoods, >, 0);
  }
}

/* A change to the tree leaves the claim true. So each is also tried with a claim that is false by one. */
static void try_changed_trees(GRand *random, const char *whole, RbpScore optimum) {
  static const Change changes[] = {
      {"decision", "(?:^pair|^fix|\\G(?!^)) (\\d+)", NULL, 0},
      {"decision and a leaf", "^((?:pair|fix) .*\nleaf .*\n)", "", 0},
      {"scale", "^leaf (\\d+)", NULL, 0},
      {"fee", "^leaf \\d+ (\\d+)", "0", 0},
      {"price", " (\\d{2,})", "-1", 0},
      {"edge", "^(?:columns|rows) .* (\\d+)$", NULL, 0},
  };
  static const Change lost_leaf = {"leaf", "^(leaf .*\n)", "", 0};
  g_autofree char *bound = g_strdup_printf("\"lower_bound\": %lld", optimum + 1),
                  *bare = without_blanket(whole);
  g_autofree char *false_claim = replaced(bare, "\"lower_bound\": \\d+", bound),
                  *cut = changed(random, whole, &lost_leaf);
  assert_refused(cut, "a leaf is missing");
  assert_refused(false_claim, "line");
  for (gsize i = 0; i < 4 * G_N_ELEMENTS(changes); i++) {
    g_autofree char *text = changed(random, false_claim, &changes[i / 4]);
    if (text)
      assert_refused(text, "");
  }
}

static void test_no_tree_proves_a_false_claim(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(81);
  int pairs = 0, fixes = 0;
  for (int trial = 0; trial < 2000 && (pairs < 6 || fixes < 6); trial++) {
    g_autoptr(RbpMask) mask = test_random_mask(random, 8);
    g_autoptr(RbpRun) run = test_solve(mask, pairs <= fixes ? "bp" : "bp:branching=variable", 3 + trial % 3);
    g_autofree char *text = proof_of(run);
    pairs += strstr(text, "\npair") != NULL;
    fixes += strstr(text, "\nfix") != NULL;
    if (!strstr(text, "\npair") && !strstr(text, "\nfix"))
      continue;
    RbpScore optimum = test_brute_force(mask, rbp_run_options(run)->k, (RbpDecisions){0});
    g_assert_cmpint(rbp_run_best(run)->error, ==, optimum);
    try_changed_trees(random, text, optimum);
  }
  g_assert_true(pairs >= 6 && fixes >= 6);
}

/* Proofs by hand. Each is false, and would pass but for one step of the check. */

#define CLAIM(k, bound, width, height)                                                                       \
  "{\"format\":\"rbp-proof\",\"version\":1,\"k\":" #k ",\"lower_bound\":" #bound                             \
  ",\"error\":null,\"width\":" #width ",\"height\":" #height "}\n"

static void test_each_step_is_needed(void) {
  static const char *const cases[][2] = {
      {CLAIM(1, 1, 2, 1) "shape 1 1 columns 1 0 1 rows 1 0 1 leaf 0 0 1 end", "leaves out pixel (1, 0)"},
      {CLAIM(1, null, 2, 1) "shape 0 0 must-cover 0 1 columns 1 0 1 rows 1 0 1 leaf 0 0 0 end",
       "leaves out pixel"},
      {CLAIM(1, 1, 2, 1) "shape 0 1 columns 1 0 2 rows 1 0 1 leaf 0 0 0 end", "which differ"},
      {CLAIM(2, 1, 4,
             1) "shape 1 1 0 1 columns 4 0 1 2 3 4 rows 1 0 1 pair 0 0 1 0 leaf 0 0 1 1 0 0 leaf 0 1 0*4 end",
       "3,0,1,1"},
      {CLAIM(1, 2, 2, 1) "shape 1 1 keep-out 1 0 columns 1 0 2 rows 1 0 1 leaf 0 0 0 end", "which differ"},
      {CLAIM(1, 2, 2, 1) "max-width 1 shape 1 1 columns 1 0 2 rows 1 0 1 leaf 0 0 0 end", "limits on size"},
      {CLAIM(1, 2, 3, 1) "min-width 3 shape 1 1 0 columns 2 0 1 2 rows 1 0 1 leaf 0 0 0 0 end",
       "limits on size"},
      {CLAIM(1, 2, 3, 1) "min-width 3 shape 0 1 1 columns 2 1 2 3 rows 1 0 1 leaf 0 0 0 0 end",
       "limits on size"},
      {CLAIM(1, 2, 1, 3) "min-height 3 shape 1 1 0 columns 1 0 1 rows 2 0 1 2 leaf 0 0 0 0 end",
       "limits on size"},
      {CLAIM(1, 2, 1, 3) "min-height 3 shape 0 1 1 columns 1 0 1 rows 2 1 2 3 leaf 0 0 0 0 end",
       "limits on size"},
      {CLAIM(1, 2, 3, 1) "min-aspect 3 1 shape 1 1 0 columns 2 0 1 2 rows 1 0 1 leaf 0 0 0 0 end",
       "limits on size"},
      {CLAIM(1, 1, 2, 1) "shape 1 0 columns 2 0 1 2 rows 1 0 1 leaf 0 0 1 -1 end", "negative price"},
      {CLAIM(2, 1, 3, 1) "shape 1 0 1 columns 3 0 1 2 3 rows 1 0 1 leaf 0 1 0*3 end", "below the claim"},
      {CLAIM(1, 1, 1, 1) "shape 1 columns 1 0 1 rows 1 0 1 leaf 0 0 0 end", "worth more than the fee"},
      {CLAIM(1, 1, 1, 1) "shape 1 columns 1 0 1 rows 1 0 1 fix 0 0 1 1 leaf 0 0 0 leaf 0 0 0 end",
       "an error of only 0"},
      {CLAIM(1, 1, 2, 1) "shape 1 1 columns 2 0 1 2 rows 1 0 1 pair 0 0 1 0 leaf 0 1 0 0 leaf 0 1 0 0 end",
       "0,0,2,1"},
      {CLAIM(1, 1, 2, 1) "shape 1 0 columns 2 0 1 2 rows 1 0 1 pair 0 0 1 0 leaf 0 0 0 0 leaf 0 0 0 0 end",
       "0,0,1,1"},
      {CLAIM(1, 2, 2,
             1) "shape 1 1 keep-out 1 0 columns 2 0 1 2 rows 1 0 1 fix 0 0 2 1 leaf 0 0 0 0 leaf 0 0 0 0 end",
       "not allowed there"},
      {CLAIM(1, 2, 3, 1) "overflow-cost 10 shape 1 0 1 columns 3 0 1 2 3 rows 1 0 1 leaf 0 1 0*3 end",
       "below the claim"},
      {CLAIM(1, 20, 3,
             1) "cover overflow-cost 10 shape 1 0 1 columns 3 0 1 2 3 rows 1 0 1 leaf 0 10 -9 0 -9 end",
       "below the claim"},
      {CLAIM(1, null, 3,
             1) "cover overflow-cost 10 shape 1 0 1 columns 3 0 1 2 3 rows 1 0 1 leaf 0 10 -9 0 -9 end",
       "below the claim"},
      {CLAIM(1, 1, 1, 1) "uncovered-cost 64 shape 1 columns 1 0 1 rows 1 0 1 leaf 58 0 0 end", "too large"},
      {CLAIM(1, 1, 19, 1) "shape 1*19 columns 19 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 rows 1 0 "
                          "1 leaf 0 0 970881267037344822*19 end",
       "too large"},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_assert_true(judge(cases[i][0]));
    assert_refused(cases[i][0], cases[i][1]);
  }
}

#define CLAIM_2(k, bound, width)                                                                             \
  "{\"format\":\"rbp-proof\",\"version\":2,\"k\":" #k ",\"lower_bound\":" #bound                             \
  ",\"error\":null,\"width\":" #width ",\"height\":1}\n"
#define THREE " columns 3 0 1 2 3 rows 1 0 1 "

static const char *const misuses[][2] = {
    /* Without overlap these three would hold. */
    {CLAIM_2(2, 1, 3) "overlap size 2 1 shape 1*3" THREE "leaf 0 0 0 2 0 end", "above what it adds if bare"},
    {CLAIM_2(2, 1, 3) "overlap size 2 1 shape 1*3" THREE "pair 0 0 1 0 leaf 0 0 1 1 0 leaf 0 0 0 1 1 end",
     "not valid where"},
    {CLAIM_2(2, 1, 3) "overlap size 2 1 shape 1*3" THREE "fix 0 0 2 1 leaf 0 0 0*3 leaf 0 0 0 1 1 end",
     "not valid where"},

    {CLAIM_2(2, 1, 3) "overlap size 2 1 shape 1*3" THREE "take 0 0 2 1 leaf 0 0 0*3 leaf 0 0 0 1 1 end",
     "1,0,2,1"},
    {CLAIM_2(2, 1, 3) "overlap size 2 1 shape 1*3" THREE "take 0 0 2 1 leaf 0 0 0 1 0 leaf 0 0 0 1 1 end",
     "above what it adds"},
    {CLAIM_2(2, 1, 3) "overlap size 2 1 shape 1*3 pin 0 0 2 1" THREE "leaf 0 0 0 1 0 end",
     "above what it adds"},
    {CLAIM_2(2, null, 3) "cover overlap size 2 1 shape 1*3" THREE
                         "take 0 0 2 1 leaf 0 0 -9 0 1 leaf 0 0 -9 1 1 end",
     "negative price"},

    /* A part with less overflow is not forbidden with the whole, and a whole that is not allowed forbids
       none. */
    {CLAIM_2(1, 1, 3) "overlap shape 1 1 0" THREE "take 0 0 3 1 leaf 0 0 0*3 leaf 0 0 0*3 end",
     "worth more than the fee"},
    {CLAIM_2(2, 1, 3) "max-width 1 overlap shape 1 1 0" THREE "take 0 0 2 1 leaf 0 0 0*3 leaf 0 0 0*3 end",
     "not allowed there"},
    {CLAIM_2(1, 1, 3) "inside overlap shape 1 1 0" THREE "take 0 0 3 1 leaf 0 0 0*3 leaf 0 0 0*3 end",
     "not allowed there"},
    {CLAIM_2(1, 1, 3) "shape 1 1 0" THREE "take 0 0 3 1 leaf 0 0 0*3 leaf 0 0 0*3 end", "valid only where"},

    /* A cell may have a negative price only where it is covered, and is closed only where it is bare. */
    {CLAIM_2(1, 1, 3) "overlap shape 1 0 0" THREE "cell 1 0 leaf 0 0 1 -1 0 leaf 0 0 1 0 -1 end",
     "negative price"},
    {CLAIM_2(1, 1, 3) "overlap shape 1 0 0" THREE "cell 1 0 leaf 0 0 1 -1 0 leaf 0 0 1 -1 0 end",
     "below the claim"},
    {CLAIM_2(1, 1, 3) "overlap shape 1 0 0" THREE "cell 0 0 leaf 0 0 0*3 leaf 0 0 0*3 end",
     "worth more than the fee"},
    {CLAIM_2(1, 1, 3) "shape 1 0 0" THREE "cell 0 0 leaf 0 0 0*3 leaf 0 0 0*3 end", "valid only where"},

    /* Overflow that is paid twice makes an error above the sum over the pixels. */
    {CLAIM_2(2, null, 3) "cover overlap size 2 1 shape 1 0 1" THREE "leaf 0 0 0*3 end", "below the claim"},

    {CLAIM_2(1, 1, 4) "snap 2 shape 1 1 0 0 columns 1 0 4 rows 1 0 1 leaf 0 0 0 end", "not the blocks"},
    {CLAIM_2(1, 1, 4) "snap 2 shape 0 0 1 1 columns 2 1 3 4 rows 1 0 1 leaf 0 0 0 1 end", "not the blocks"},
    {CLAIM_2(1, 2, 3) "size 3 1 shape 1 1 0 columns 2 0 1 2 rows 1 0 1 leaf 0 0 0 0 end", "limits on size"},
    {CLAIM_2(1, 1, 3) "size 1 1 size 3 1 shape 1*3" THREE "leaf 0 1 0*3 end", "0,0,3,1"},

    {CLAIM_2(9, 3, 3) "cover overlap size 2 1 fewest shape 1*3" THREE "leaf 0 1 -1 0 -1 end",
     "below the claim"},
    {CLAIM_2(9, 3, 3) "cover overlap size 2 1 fewest shape 1*3" THREE "leaf 0 0 -1 1 -1 end",
     "above what it adds"},
    {CLAIM_2(9, 2, 3) "cover overlap fewest shape 1*3" THREE "take 0 0 3 1 leaf 0 0 0*3 leaf 0 0 -1*3 end",
     "fewer rectangles"},
};

static void test_no_decision_or_price_is_misused(void) {
  for (gsize i = 0; i < G_N_ELEMENTS(misuses); i++) {
    g_assert_true(judge(misuses[i][0]) || strstr(misuses[i][1], "valid")); /* those are not even read */
    assert_refused(misuses[i][0], misuses[i][1]);
  }
  for (int i = 0; i < 3; i++) {
    g_autofree char *disjoint = replaced(misuses[i][0], "overlap ", "");
    g_assert_null(refusal_of(disjoint));
  }
  g_assert_null(
      refusal_of(CLAIM_2(9, 2, 3) "cover overlap size 2 1 fewest shape 1*3" THREE "leaf 0 1 -1 0 -1 end"));
}

/* With one rectangle and no prices, the least fee that passes is the greatest gain of an allowed rectangle.
 */
static void test_no_rectangle_is_skipped(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(6);
  for (int trial = 0; trial < 300; trial++) {
    g_autoptr(RbpMask) mask = test_random_mask(random, 24);
    RbpProblem problem = {mask, .rules = oracle_random_rules(random)};
    problem.rules.cover = FALSE;
    g_autoptr(GArray) all = test_all_rects(rbp_mask_frame(mask));
    RbpScore best = 0;
    for (const RbpRect *rect = rbp_rects(all); rect < rbp_rects(all) + all->len; rect++)
      if (oracle_allows_size(&problem.rules, *rect) && !rbp_problem_costs(&problem, *rect).forbidden)
        best = MAX(best, rbp_problem_gain(&problem, rbp_problem_costs(&problem, *rect)));
    if (best == 0 || best == rbp_problem_empty_error(&problem))
      continue;
    g_autoptr(RbpRun) run = solve(&problem, test_options("bp", 1));
    g_autofree char *text = proof_of(run);
    const char *const edges[] = {strstr(text, "\ncolumns "), strstr(text, "\nrows ")};
    gint64 cells = g_ascii_strtoll(edges[0] + strlen("\ncolumns "), NULL, 10) *
                   g_ascii_strtoll(edges[1] + strlen("\nrows "), NULL, 10);
    g_autofree char *enough = g_strdup_printf("leaf 0 %lld 0*%d", best, (int)cells),
                    *too_low = g_strdup_printf("leaf 0 %lld 0*%d", best - 1, (int)cells),
                    *holding = replaced(text, "^leaf .*", enough),
                    *failing = replaced(text, "^leaf .*", too_low);
    g_assert_null(refusal_of(holding));
    assert_refused(failing, "worth more than the fee");
  }
}

static char *repeated(const char *head, const char *middle, int times, const char *tail) {
  GString *text = g_string_new(head);
  for (int i = 0; i < times; i++)
    g_string_append(text, middle);
  return g_string_free(g_string_append(text, tail), FALSE);
}

static void test_limits_are_named(void) {
  const char *head = CLAIM(1, 0, 1, 1) "shape 1 columns 1 0 1 rows 1 0 1\n";
  g_autofree char *deepest = repeated(head, "pair 0 0 0 0 leaf 0 0 0\n", PROOF_MAX_DEPTH, "leaf 0 0 0 end"),
                  *too_deep = repeated(head, "pair 0 0 0 0\n", 100 * PROOF_MAX_DEPTH, "end"),
                  *pins =
                      repeated(CLAIM(1, 0, 1, 1) "shape 1\n", "pin 0 0 1 1\n", PROOF_MAX_RECTS + 1, "end");
  g_assert_null(refusal_of(deepest));
  assert_refused(too_deep, "too deep");
  assert_refused(pins, "too large");
  assert_refused(CLAIM(1, 0, 8192, 8192) "shape 0*67108864 end", "too large");

  g_autoptr(GString) edges = g_string_new(NULL);
  for (int i = 0; i <= 4000; i++)
    g_string_append_printf(edges, " %d", i);
  g_autofree char *grid = g_strdup_printf(
      CLAIM(1, 1, 4000, 4000) "shape 1*16000000 columns 4000%s rows 4000%s\n", edges->str, edges->str);
  g_autofree char *slow = repeated(grid, "pair 0 0 1 1 leaf 0 0 0*16000000\n", 16, "leaf 0 0 0*16000000 end");
  assert_refused(slow, "too large");

  g_autoptr(RbpMask) mask = test_round_mask(9);
  g_autoptr(RbpRun) run = test_solve(mask, "bp", 2);
  g_autofree char *text = proof_of(run);
  for (gsize length = strlen(text) - 1; length-- > 0;) {
    text[length] = '\0';
    assert_refused(text, "cut short");
  }
}

/* Writing. */

static void test_a_run_that_stops_early_proves_its_bound(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(7);
  g_autoptr(RbpMask) mask = rbp_mask_new(13, 13);
  static const char *const methods[] = {"bp", "bp:branching=variable", "bp-classic"};
  int open = 0, trees = 0;
  for (int trial = 0; trial < 45; trial++) {
    for (gsize i = 0; i < rbp_mask_size(mask); i++)
      mask->pixels[i] = g_rand_double(random) < 0.65;
    RbpOptions options = test_options(methods[trial % 3], 8);
    options.gap = trial % 3 == 2 ? 30 : 1;
    options.start = RBP_START_NONE;
    g_autoptr(RbpRun) run =
        solve(&(RbpProblem){mask, .rules = {.uncovered_cost = 13, .overflow_cost = 11}}, options);
    test_check_proof(run);
    open += rbp_run_result(run)->status == RBP_STATUS_FEASIBLE;
    trees += rbp_run_result(run)->status == RBP_STATUS_FEASIBLE && rbp_run_result(run)->nodes > 1;
  }
  g_assert_cmpint(open, >, 20);
  g_assert_cmpint(trees, >, 0);
}

/* The least scale depends on how far the bound is above a whole number, which may be next to nothing. */
static void test_a_narrow_margin_is_not_lost(void) {
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows("010/111/010");
  RbpOptions options = test_options("bp:grid=pixels", 2);
  for (int bits = 1; bits < 44; bits++) {
    double margin = ldexp(1, -bits), prices[9] = {[4] = 3 - margin};
    RbpCertificate certificate = {.bound = margin, .ceiling = 1, .count = 9};
    g_autoptr(RbpRun) run = rbp_run_new(RBP_PLAIN(mask), &options, 0);
    rbp_run_offer_certificate(run, 0, &certificate, prices);
    rbp_run_finish(run, (RbpResult){.status = RBP_STATUS_FEASIBLE, .lower_bound = 1});
    test_check_proof(run);
  }
}

static void test_asking_changes_nothing(void) {
  g_autoptr(RbpMask) mask = test_round_mask(30);
  RbpOptions options = test_options("bp", 6);
  g_autoptr(RbpRun) asked = solve(RBP_PLAIN(mask), options);
  const gsize budgets[] = {0, 100};
  const char *const reasons[] = {"has not kept", "larger than"};
  for (gsize i = 0; i < G_N_ELEMENTS(budgets); i++) {
    options.certificate_budget = budgets[i];
    g_autoptr(RbpRun) run = solve(RBP_PLAIN(mask), options);
    g_autoptr(GError) error = NULL;
    g_assert_cmpint(rbp_run_rounds(run), ==, rbp_run_rounds(asked));
    g_assert_cmpint(rbp_run_best(run)->error, ==, rbp_run_best(asked)->error);
    g_assert_cmpuint(rbp_run_size(run), <, rbp_run_size(asked));
    g_assert_null(rbp_proof_write(run, &error));
    g_assert_nonnull(strstr(error->message, reasons[i]));
  }
}

static void test_an_opened_proof_has_its_prices(void) {
  g_autoptr(RbpRun) run =
      open_text(CLAIM(2, 1, 4, 3) "shape 0 1 1 0 1*4 0 1 1 0 columns 3 0 1 3 4 rows 3 0 1 2 3 "
                                  "fix 0 1 1 1 leaf 1 3 0*3 99 6 0*4 leaf 0 2 0*4 2 0*4 end");
  g_assert_cmpint(rbp_run_rounds(run), ==, 2);
  g_autoptr(RbpPicture) picture = rbp_run_picture(run, 1, NULL);
  g_assert_cmpfloat(rbp_prices_sum(&picture->prices, rbp_rect_of_pixel(1, 1)), ==, 1.5);
  g_assert_cmpfloat(rbp_prices_sum(&picture->prices, rbp_rect_of_pixel(0, 1)), ==, 0);
  g_assert_cmpfloat(rbp_run_frame(run, 1).node_bound, ==, 8 - 1 - 3 - 1.5);
  g_assert_cmpfloat(rbp_run_frame(run, 2).node_bound, ==, 8 - 2 - 2 * 2);
  RbpNode node;
  g_assert_true(rbp_run_node(run, rbp_run_frame(run, 2).node, &node));
  g_assert_cmpint(node.decision.kind, ==, RBP_DECISION_FORBID);
}

static void test_a_check_can_be_stopped(void) {
  g_autoptr(RbpMask) mask = test_round_mask(12);
  g_autoptr(RbpRun) run = test_solve(mask, "bp", 2);
  g_autoptr(GBytes) text = rbp_proof_write(run, NULL);
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  g_autoptr(GError) error = NULL;
  g_cancellable_cancel(cancellable);
  g_assert_null(rbp_proof_verify(text, cancellable, &error));
  g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

/* A run as a file may tell of it: a blanket of @k_solved rectangles, and a claim about @k. */
static RbpRun *told_run(const RbpMask *mask, int k_solved, int k, RbpStatus status, RbpScore below) {
  g_autoptr(RbpRun) solved = test_solve(mask, "bp", k_solved);
  RbpOptions options = test_options("bp", k);
  options.certificate_budget = 0;
  RbpRun *run = rbp_sweep_step_new(rbp_run_problem(solved), &options, solved);
  rbp_run_finish(run, (RbpResult){.status = status, .lower_bound = rbp_run_best(run)->error - below});
  return run;
}

static void test_a_run_without_prices_is_solved_again(void) {
  g_autoptr(RbpMask) mask = test_round_mask(30);
  g_autoptr(RbpRun) optimal = told_run(mask, 5, 5, RBP_STATUS_OPTIMAL, 0), fewer = test_solve(mask, "bp", 2);
  RbpScore saving = rbp_run_best(fewer)->error - rbp_run_best(optimal)->error;
  g_autoptr(RbpRun) stopped = told_run(mask, 2, 5, RBP_STATUS_CANCELLED, saving),
                    too_high = told_run(mask, 2, 5, RBP_STATUS_CANCELLED, saving - 1),
                    not_optimal = told_run(mask, 4, 5, RBP_STATUS_OPTIMAL, 0);
  g_assert_true(rbp_proof_recheck(optimal, NULL, NULL) && rbp_proof_recheck(stopped, NULL, NULL));
  RbpRun *false_runs[] = {too_high, not_optimal};
  for (gsize i = 0; i < G_N_ELEMENTS(false_runs); i++) {
    g_autoptr(GError) error = NULL;
    g_assert_false(rbp_proof_recheck(false_runs[i], NULL, &error));
    g_assert_nonnull(strstr(error->message, "claim is false"));
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/proofs/a-false-claim-is-refused", test_a_false_claim_is_refused);
  g_test_add_func("/proofs/no-tree-proves-a-false-claim", test_no_tree_proves_a_false_claim);
  g_test_add_func("/proofs/each-step-is-needed", test_each_step_is_needed);
  g_test_add_func("/proofs/no-decision-or-price-is-misused", test_no_decision_or_price_is_misused);
  g_test_add_func("/proofs/no-rectangle-is-skipped", test_no_rectangle_is_skipped);
  g_test_add_func("/proofs/limits-are-named", test_limits_are_named);
  g_test_add_func("/proofs/a-run-that-stops-early-proves-its-bound",
                  test_a_run_that_stops_early_proves_its_bound);
  g_test_add_func("/proofs/a-narrow-margin-is-not-lost", test_a_narrow_margin_is_not_lost);
  g_test_add_func("/proofs/asking-changes-nothing", test_asking_changes_nothing);
  g_test_add_func("/proofs/an-opened-proof-has-its-prices", test_an_opened_proof_has_its_prices);
  g_test_add_func("/proofs/a-check-can-be-stopped", test_a_check_can_be_stopped);
  g_test_add_func("/proofs/a-run-without-prices-is-solved-again", test_a_run_without_prices_is_solved_again);
  return g_test_run();
}
