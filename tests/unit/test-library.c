/* librbp through its header alone, as a host uses it. */
#include "rbp.h"

#include <glib.h>
#include <glpk.h>
#include <math.h>
#include <pthread.h>
#include <string.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpQuestion, rbp_question_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpAnswer, rbp_answer_free)

static const guint8 cross[] = {0, 9, 0, 1, 200, 1, 0, 1, 0};

static RbpQuestion *ask(const guint8 *pixels, int side, const char *k) {
  RbpQuestion *question = rbp_question_new();
  g_assert_cmpint(rbp_question_set_mask(question, pixels, side, side, side), ==, RBP_OK);
  g_assert_cmpint(rbp_question_set_option(question, "k", k), ==, RBP_OK);
  return question;
}

static RbpQuestion *ask_disc(int side, const char *k) {
  g_autofree guint8 *pixels = g_malloc((gsize)side * side);
  for (int y = 0; y < side; y++)
    for (int x = 0; x < side; x++)
      pixels[y * side + x] = hypot(x - 0.48 * side, y - 0.51 * side) < 0.45 * side;
  return ask(pixels, side, k);
}

static RbpAnswer *answer_of(RbpQuestion *question, const RbpAnswer *earlier) {
  RbpAnswer *answer = NULL;
  g_assert_cmpint(rbp_question_solve(question, earlier, &answer), ==, RBP_OK);
  g_assert_cmpstr(rbp_question_message(question), ==, "");
  return answer;
}

static double optimum_of(RbpQuestion *question, const RbpAnswer *earlier) {
  g_autoptr(RbpAnswer) answer = answer_of(question, earlier);
  g_assert_cmpstr(rbp_answer_text(answer, "status"), ==, "optimal");
  return rbp_answer_number(answer, "error");
}

static void test_one_call(void) {
  g_autoptr(RbpAnswer) answer = NULL;
  int count = 0;
  g_assert_cmpint(rbp_find_blanket(cross, 3, 3, 2, &answer), ==, RBP_OK);
  const int *boxes = rbp_answer_rectangles(answer, &count);
  g_assert_cmpint(count, ==, 2);
  g_assert_cmpint(boxes[2] * boxes[3] + boxes[6] * boxes[7], ==, 4);
  g_assert_cmpfloat(rbp_answer_number(answer, "error"), ==, 1);
  g_assert_true(isnan(rbp_answer_number(answer, "nonsense")));
  double best[2] = {-1, -1};
  g_assert_cmpint(rbp_answer_series(answer, "best_error", best, 1), ==,
                  (int)rbp_answer_number(answer, "rounds"));
  g_assert_true(best[0] >= 1 && best[1] == -1);
  g_assert_cmpint(rbp_answer_series(answer, "nonsense", best, 1), ==, -1);
}

static void test_rows_may_run_backwards(void) {
  static const guint8 padded[] = {1, 1, 7, 0, 0, 7};
  g_autoptr(RbpQuestion) question = rbp_question_new();
  g_autoptr(RbpAnswer) answer = NULL;
  int count = 0;
  g_assert_cmpint(rbp_question_set_mask(question, padded + 3, 2, 2, -3), ==, RBP_OK);
  g_assert_cmpint(rbp_question_tile(question, &answer), ==, RBP_OK);
  const int *boxes = rbp_answer_rectangles(answer, &count), expected[] = {0, 1, 2, 1};
  g_assert_cmpmem(boxes, sizeof(int) * 4 * count, expected, sizeof expected);
}

static void refused(RbpCode code, const RbpQuestion *question, const char *words) {
  g_assert_cmpint(code, ==, RBP_BAD_ARGUMENT);
  g_assert_nonnull(strstr(rbp_question_message(question), words));
}

static void test_bad_arguments(void) {
  g_autoptr(RbpQuestion) question = rbp_question_new();
  RbpAnswer *answer = NULL;
  refused(rbp_question_solve(question, NULL, &answer), question, "no mask");
  refused(rbp_question_set_mask(question, NULL, 3, 3, 3), question, "missing");
  refused(rbp_question_set_mask(question, cross, 3, 3, 2), question, "stride");
  refused(rbp_question_set_mask(question, cross, -3, 3, 3), question, "at least one pixel");
  refused(rbp_question_set_mask(question, cross, G_MAXINT, G_MAXINT, 0), question, "8192");
  g_assert_cmpint(rbp_question_set_mask(question, cross, 3, 3, 3), ==, RBP_OK);
  refused(rbp_question_solve(question, NULL, &answer), question, "K is missing");
  g_assert_cmpint(rbp_question_set_option(question, "k", "2"), ==, RBP_OK);
  refused(rbp_question_set_option(question, "k", "0"), question, "from 1 to 1000");
  refused(rbp_question_set_option(question, NULL, "1"), question, "UTF-8");
  refused(rbp_question_set_option(question, "method", "\xff"), question, "UTF-8");
  refused(rbp_question_set_option(question, "method", "tile"), question, "no method");
  refused(rbp_question_set_option(question, "soft", "1"), question, "no|yes");
  refused(rbp_question_set_zone(question, NULL, cross, 3, 3, 3), question, "keep-out");
  refused(rbp_question_set_pins(question, NULL, 1), question, "boxes");
  refused(rbp_question_set_pins(question, (int[]){G_MAXINT, 0, G_MAXINT, 1}, 1), question, "far outside");
  refused(rbp_question_solve(question, NULL, NULL), question, "no place");
  g_assert_cmpfloat(optimum_of(question, NULL), ==, 1);

  g_assert_cmpint(rbp_question_set_zone(question, "ignore", cross, 3, 2, 3), ==, RBP_OK);
  refused(rbp_question_solve(question, NULL, &answer), question, "3 × 2");
  g_assert_cmpint(rbp_question_set_zone(question, "ignore", NULL, 0, 0, 0), ==, RBP_OK);
  g_assert_cmpint(rbp_question_set_start(question, (int[]){0, 0, 2, 2, 1, 1, 9, 9}, 2), ==, RBP_OK);
  refused(rbp_question_solve(question, NULL, &answer), question, "overlap");
  g_assert_cmpint(rbp_question_set_option(question, "inside", "yes"), ==, RBP_OK);
  refused(rbp_question_tile(question, &answer), question, "no rules");
  g_assert_null(answer);
}

static void test_null_handles(void) {
  RbpAnswer *answer = NULL;
  int count = 7;
  const RbpCode codes[] = {
      rbp_find_blanket(cross, 3, 3, 1, NULL),      rbp_find_blanket(NULL, 3, 3, 1, &answer),
      rbp_question_set_mask(NULL, cross, 3, 3, 3), rbp_question_set_zone(NULL, "ignore", cross, 3, 3, 3),
      rbp_question_set_pins(NULL, NULL, 0),        rbp_question_set_start(NULL, NULL, 0),
      rbp_question_set_option(NULL, "k", "1"),     rbp_question_set_callback(NULL, NULL, NULL),
      rbp_question_solve(NULL, NULL, &answer),     rbp_question_tile(NULL, &answer),
      rbp_question_verify(NULL, "", 0, &answer)};
  for (gsize i = 0; i < G_N_ELEMENTS(codes); i++)
    g_assert_cmpint(codes[i], ==, RBP_BAD_ARGUMENT);
  g_assert_true(!rbp_answer_rectangles(NULL, &count) && count == 0 && !rbp_answer_text(NULL, "status"));
  g_assert_true(isnan(rbp_answer_number(NULL, "k")) && rbp_answer_series(NULL, "round", NULL, 0) == -1);
  rbp_question_free(NULL);
  rbp_answer_free(NULL);
}

static void test_proofs(void) {
  g_autoptr(RbpQuestion) question = ask(cross, 3, "2"), blank = rbp_question_new(), other = ask_disc(3, "2");
  g_autoptr(RbpAnswer) unasked = answer_of(question, NULL);
  g_assert_null(rbp_answer_text(unasked, "proof"));
  g_assert_cmpint(rbp_question_set_option(question, "proof", "yes"), ==, RBP_OK);
  g_autoptr(RbpAnswer) answer = answer_of(question, NULL), proved = NULL, again = NULL, none = NULL;
  g_autofree char *proof = g_strdup(rbp_answer_text(answer, "proof"));
  size_t size = strlen(proof);
  g_assert_cmpint(rbp_question_verify(blank, proof, size, &proved), ==, RBP_OK);
  g_assert_cmpint(rbp_question_verify(question, proof, size, &again), ==, RBP_OK);
  g_assert_cmpint(rbp_question_verify(other, proof, size, &none), ==, RBP_REFUSED);
  g_assert_cmpint(rbp_question_verify(blank, NULL, size, &none), ==, RBP_BAD_ARGUMENT);
  g_assert_cmpint(rbp_question_verify(blank, proof, size - 3, &none), ==, RBP_REFUSED);
  g_assert_nonnull(strstr(rbp_question_message(blank), "cut short"));
  g_assert_null(none);
  g_clear_pointer(&proof, g_free);
  g_assert_cmpstr(rbp_answer_text(proved, "status"), ==, "optimal");
  g_assert_cmpfloat(rbp_answer_number(proved, "lower_bound"), ==, 1);
  g_assert_cmpmem(rbp_answer_mask(proved), 9, "\0\1\0\1\1\1\0\1\0", 9);
}

/* Makes new threads start with @bytes of stack, where the C library allows it. Returns the size before. */
static size_t set_usual_stack(size_t bytes) {
  pthread_attr_t attributes;
  size_t before = 0;
  pthread_attr_init(&attributes);
  pthread_attr_getstacksize(&attributes, &before);
  pthread_attr_setstacksize(&attributes, bytes);
#if defined(__GLIBC__) && __GLIBC_MINOR__ >= 18
  g_assert_cmpint(pthread_setattr_default_np(&attributes), ==, 0);
#endif
  pthread_attr_destroy(&attributes);
  return before;
}

static void test_deepest_proof_where_stacks_are_small(void) {
  g_autoptr(GString) proof = g_string_new(
      "{\"format\": \"rbp-proof\", \"version\": 1, \"k\": 1, \"lower_bound\": 1, \"error\": 1, "
      "\"width\": 3, \"height\": 1}\nshape 1 0 1 rectangle 0 0 1 1 columns 3 0 1 2 3 rows 1 0 1\n");
  for (int depth = 0; depth < 10000; depth++)
    g_string_append(proof, "pair 0 0 0 0 leaf 0 1 0*3\n");
  g_string_append(proof, "leaf 0 1 0*3 end");
  g_autoptr(RbpQuestion) question = rbp_question_new();
  g_autoptr(RbpAnswer) answer = NULL;
  size_t usual = set_usual_stack(512 << 10); /* as on macOS */
  g_assert_cmpint(rbp_question_verify(question, proof->str, proof->len, &answer), ==, RBP_OK);
  set_usual_stack(usual);
}

static double first_error(const RbpAnswer *answer) {
  double error = NAN;
  rbp_answer_series(answer, "best_error", &error, 1);
  return error;
}

static void test_warm_start(void) {
  g_autoptr(RbpQuestion) question = ask_disc(90, "14"), smaller = ask_disc(41, "3"),
                         larger = ask_disc(100, "5");
  g_autoptr(RbpAnswer) cold = answer_of(question, NULL), warm = answer_of(question, cold);
  double optimum = rbp_answer_number(cold, "error");
  g_assert_cmpfloat(first_error(cold), >, optimum);
  g_assert_cmpfloat(first_error(warm), ==, optimum);
  g_assert_cmpfloat(optimum_of(smaller, cold), ==, optimum_of(smaller, NULL));
  g_assert_cmpfloat(optimum_of(larger, cold), ==, optimum_of(larger, NULL));
  int count = 0;
  const int *boxes = rbp_answer_rectangles(cold, &count);
  g_assert_cmpint(rbp_question_set_start(question, boxes, count), ==, RBP_OK);
  g_autoptr(RbpAnswer) from_boxes = answer_of(question, NULL);
  g_assert_cmpfloat(first_error(from_boxes), ==, optimum);
}

static int stop_after_a_round(const RbpProgress *progress, void *caller) {
  g_assert_true(caller == g_thread_self());
  return progress->rounds > 0;
}

/* This method would take hours over this mask. */
static void test_cancelling(void) {
  g_autoptr(RbpQuestion) question = ask_disc(150, "40");
  g_assert_cmpint(rbp_question_set_option(question, "method", "bp-classic"), ==, RBP_OK);
  g_assert_cmpint(rbp_question_set_callback(question, stop_after_a_round, g_thread_self()), ==, RBP_OK);
  g_autoptr(RbpAnswer) answer = answer_of(question, NULL);
  g_assert_cmpstr(rbp_answer_text(answer, "status"), ==, "cancelled");
  g_assert_cmpint(rbp_question_set_option(question, "max-error", "0"), ==, RBP_OK);
  g_autoptr(RbpAnswer) search = answer_of(question, NULL);
  g_assert_cmpfloat(rbp_answer_number(search, "reached"), ==, 0);
  g_assert_cmpfloat(rbp_answer_number(search, "k_lower_bound"), <, 40);
}

static gpointer solve_with_glpk(gpointer error) {
  g_autoptr(RbpQuestion) question = ask_disc(12, "4");
  g_assert_cmpint(rbp_question_set_option(question, "method", "bp-classic"), ==, RBP_OK);
  *(double *)error = optimum_of(question, NULL);
  return NULL;
}

static void test_guest_of_glpk_and_threads(void) {
  glp_prob *own = glp_create_prob();
  glp_add_rows(own, 3);
  int blocks_before = 0, blocks_after = 0;
  glp_mem_usage(&blocks_before, NULL, NULL, NULL);
  double errors[4] = {0}, here = 0;
  GThread *threads[G_N_ELEMENTS(errors)];
  for (gsize i = 0; i < G_N_ELEMENTS(errors); i++)
    threads[i] = g_thread_new("host", solve_with_glpk, &errors[i]);
  solve_with_glpk(&here);
  for (gsize i = 0; i < G_N_ELEMENTS(errors); i++) {
    g_thread_join(threads[i]);
    g_assert_true(here > 0 && errors[i] == here);
  }
  glp_mem_usage(&blocks_after, NULL, NULL, NULL);
  g_assert_cmpint(blocks_after, ==, blocks_before);
  g_assert_cmpint(glp_get_num_rows(own), ==, 3);
  glp_delete_prob(own);
  glp_free_env();
}

static void test_fewest_in_a_padded_mask(void) {
  g_autoptr(RbpQuestion) question = rbp_question_new();
  g_autoptr(RbpAnswer) tiling = NULL, answer = NULL;
  rbp_question_set_mask(question, cross, 3, 3, 3);
  rbp_question_set_option(question, "overlap", "yes");
  g_assert_cmpint(rbp_question_tile(question, &tiling), ==, RBP_OK);
  g_assert_cmpstr(rbp_answer_text(tiling, "note"), ==, "2 rectangles, the fewest");
  rbp_question_set_option(question, "fewest", "yes");
  refused(rbp_question_solve(question, NULL, &answer), question, "something to cover");
  rbp_question_set_option(question, "cover", "yes");
  rbp_question_set_option(question, "size", "4x1,1x4");
  refused(rbp_question_solve(question, NULL, &answer), question, "larger than the mask");
  rbp_question_set_option(question, "pad", "1");
  g_assert_cmpint(rbp_question_solve(question, tiling, &answer), ==, RBP_OK);
  g_assert_cmpfloat(rbp_answer_number(answer, "width"), ==, 5);
  g_assert_cmpfloat(rbp_answer_number(answer, "k"), ==, 2);
  g_assert_cmpfloat(rbp_answer_number(answer, "k_lower_bound"), ==, 2);
  g_assert_true(isnan(rbp_answer_number(answer, "lp_bound")));
  g_assert_cmpstr(rbp_answer_text(answer, "size"), ==, "1x4,4x1");
  g_assert_cmpmem(rbp_answer_mask(answer) + 5, 10, ((guint8[]){0, 0, 1, 0, 0, 0, 1, 1, 1, 0}), 10);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/library/one-call", test_one_call);
  g_test_add_func("/library/rows-may-run-backwards", test_rows_may_run_backwards);
  g_test_add_func("/library/bad-arguments", test_bad_arguments);
  g_test_add_func("/library/null-handles", test_null_handles);
  g_test_add_func("/library/proofs", test_proofs);
  g_test_add_func("/library/deepest-proof-where-stacks-are-small", test_deepest_proof_where_stacks_are_small);
  g_test_add_func("/library/fewest-in-a-padded-mask", test_fewest_in_a_padded_mask);
  g_test_add_func("/library/warm-start", test_warm_start);
  g_test_add_func("/library/cancelling", test_cancelling);
  g_test_add_func("/library/guest-of-glpk-and-threads", test_guest_of_glpk_and_threads);
  return g_test_run();
}
