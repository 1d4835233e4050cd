/* librbp finds the K non-overlapping rectangles that match a mask best, and proves it.
 *
 * Pose a question, solve it, and read its answer. Build with `pkg-config --cflags --libs rbp`.
 *
 * Any number of threads may solve at once, each with a question of its own. An answer never changes, so any
 * thread may read it. The library prints nothing, and leaves the locale, signal handlers and GLPK problems of
 * its host alone. It copies whatever it is given. A process may fork while other threads solve: fork() waits
 * until they reach a safe point, and the child can use the library too.
 *
 * A box is four ints: x, y, width and height, in pixels from the top left. Under the option "pad" that is the
 * padded mask's, so subtract the padding from x and y for a place in the mask as it was given. */
#ifndef RBP_H
#define RBP_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct RbpQuestion RbpQuestion;
typedef struct RbpAnswer RbpAnswer;

/* A call that fails changes nothing, and rbp_question_message() says why. A run that is infeasible, cancelled
 * or out of time has not failed: that is its answer's status. */
typedef enum {
  RBP_OK = 0,
  RBP_BAD_ARGUMENT = 1,
  RBP_NO_THREAD = 2, /* the system would not start one */
  RBP_CANCELLED = 3, /* a tiling or a check was cancelled, and half of one is no answer */
  RBP_REFUSED = 4    /* a proof does not hold */
} RbpCode;

/* The version of this header. A later library of the same major version runs any program built with it. */
#define RBP_VERSION "1.2.0"
#define RBP_VERSION_MAJOR 1
#define RBP_VERSION_MINOR 2

/* The version of the library that is loaded, in the form of RBP_VERSION. */
const char *rbp_version(void);

/* The one-call form: the best blanket of at most @k rectangles, with every option at its default. @pixels are
 * @height rows of @width bytes, and non-zero is the shape. */
RbpCode rbp_find_blanket(const unsigned char *pixels, int width, int height, int k, RbpAnswer **answer);

/* The question. */

RbpQuestion *rbp_question_new(void);
void rbp_question_free(RbpQuestion *question);

/* Why the latest call on @question failed, or "". It is UTF-8, and lasts until the next call. */
const char *rbp_question_message(const RbpQuestion *question);

/* Row y starts at @pixels + y * @stride, which may be negative. Non-zero is the shape. With the option
 * "soft", a byte is instead the degree to which its pixel is shape, from 0 to 255. */
RbpCode rbp_question_set_mask(RbpQuestion *question, const unsigned char *pixels, int width, int height,
                              ptrdiff_t stride);

/* @zone is "keep-out", "must-cover" or "ignore", and its pixels are the non-zero ones. It needs the mask's
 * size, without padding, by the time of solving. NULL @pixels remove it. */
RbpCode rbp_question_set_zone(RbpQuestion *question, const char *zone, const unsigned char *pixels, int width,
                              int height, ptrdiff_t stride);

/* These @count boxes are in the blanket. They replace any earlier pins. */
RbpCode rbp_question_set_pins(RbpQuestion *question, const int *boxes, int count);

/* The options are those of `rbp solve` without their dashes: "k", "method", "max-error", "soft", each
 * method's own such as "time-limit", and the rules such as "inside" and "max-width". The @value is text as on
 * the command line, in any locale; that of a flag is "yes" or "no", and that of "size" is a list such as
 * "16x16,8x32". NULL brings back the default. The order does not matter, so an option that the method lacks
 * is refused only on solving. The flag "proof" asks bp or bp-classic for one. The flag "master-optimum" has
 * bp fill in the series master_optimum, after its run. */
RbpCode rbp_question_set_option(RbpQuestion *question, const char *name, const char *value);

/* bp starts from these boxes, unless it is given an earlier answer. They may reach outside the mask, but
 * overlap only under that rule. */
RbpCode rbp_question_set_start(RbpQuestion *question, const int *boxes, int count);

/* Later versions may add fields at the end. */
typedef struct {
  double seconds;
  double error, lower_bound; /* not a number while there is none */
  int k, rounds;             /* under "max-error", of the K that is being tried */

  /* Under "fewest", it is proved that no blanket has fewer rectangles. Once there is one, k is its count. */
  int k_lower_bound;
} RbpProgress;

/* Called on the solving thread about 50 times a second, and perhaps never in a quick run. Returning non-zero
 * cancels the run. It must not use the question. */
typedef int (*RbpCallback)(const RbpProgress *progress, void *data);

/* NULL removes it. */
RbpCode rbp_question_set_callback(RbpQuestion *question, RbpCallback callback, void *data);

/* Needs a mask, and the option "k", "max-error" or "fewest". @earlier is NULL, or the answer for a similar
 * mask or K, whose blanket, columns and prices bp then starts from. @answer gets a new answer, or NULL on
 * failure. */
RbpCode rbp_question_solve(RbpQuestion *question, const RbpAnswer *earlier, RbpAnswer **answer);

/* The fewest rectangles that tile the shape exactly. It refuses rules, and passes over other options. Only
 * "overlap" is allowed: it then solves as with "fewest", "inside" and "cover", so a method's options such as
 * "time-limit" count, and there are at most 1000 rectangles. */
RbpCode rbp_question_tile(RbpQuestion *question, RbpAnswer **answer);

/* Checks @size bytes of a proof in whole numbers, with none of the solver's code. If its claim follows,
 * @answer gets that claim, with the proof's own mask, K, rules and blanket. If the question has a mask, the
 * proof must be about that one. Of the rest of the question, only "soft" and the callback count. */
RbpCode rbp_question_verify(RbpQuestion *question, const char *proof, size_t size, RbpAnswer **answer);

/* The answer. It does not need its question, and what it returns lasts as long as it does. */

void rbp_answer_free(RbpAnswer *answer);

/* The blanket as boxes, in reading order. @count gets their number. */
const int *rbp_answer_rectangles(const RbpAnswer *answer, int *count);

/* The mask with any padding, row by row with no gaps: 1 for the shape and 0 for the background. */
const unsigned char *rbp_answer_mask(const RbpAnswer *answer);

/* NULL if the answer has no such text.
 *   "status"   optimal, feasible, time-limit, cancelled or infeasible
 *   "method"
 *   "failure"  why the method gave up early, such as a lack of memory
 *   "note"     which rules contradict each other, or what the search of "max-error" or "fewest" proved
 *   "proof"    the contents of a .rbpproof file, if that was asked for
 *   "no_proof" why there is none all the same: it would be too large
 * The name of a rule that is in force, such as "min-aspect", gives its value. That of a zone is its count of
 * pixels, and that of "pins" is like "4,0,12,8 0,0,2,2". */
const char *rbp_answer_text(const RbpAnswer *answer, const char *name);

/* Not a number if the answer has no such number. Whole numbers are exact. The names are those of the JSON:
 *   width, height, shape_pixels, k, error, uncovered, overflow, lower_bound, lp_bound, seconds,
 *   nodes, rounds, columns, and after a search for K: max_error, reached, k_lower_bound.
 * Under "fewest" there are reached, k_lower_bound, and k_lp_bound for the JSON's search.lp_bound. */
double rbp_answer_number(const RbpAnswer *answer, const char *name);

/* Copies a number of each round, up to @capacity of them. @name is a column of `rbp solve --trace`, such as
 * "objective", "lower_bound" or "best_error". Returns how many rounds there are, or -1 for an unknown name.
 */
int rbp_answer_series(const RbpAnswer *answer, const char *name, double *values, int capacity);

#ifdef __cplusplus
}
#endif

#endif
