/* The steps of the lesson. Each sets up a position to be played by hand or shows runs, and asks a question or
 * sets a task. Every number in its words is taken from what it shows. */
#pragma once

#include "teach/moves.h"
#include "teach/prompt.h"

#define RBP_LESSON_STEPS 16

typedef enum {
  RBP_ASK_QUESTION,
  RBP_ASK_AND_ADD, /* once it is answered, the marked rectangle is added */
  RBP_ASK_COLUMN,  /* the rest are tasks: one move of a kind, or as many as a proof takes */
  RBP_ASK_SWITCH,
  RBP_ASK_BRANCH,
  RBP_ASK_PROOF,
  RBP_ASK_SWEEP, /* stepping through that search to its end */
  RBP_ASK_BISECTION,
} RbpAsk;

static inline gboolean rbp_ask_is_search(RbpAsk ask) {
  return ask == RBP_ASK_SWEEP || ask == RBP_ASK_BISECTION;
}

typedef struct {
  const char *rows; /* as for rbp_mask_new_from_rows() */
  int k;
  RbpRect columns[3];
} RbpLessonBoard;

typedef struct {
  const char *name;            /* by which the settings remember it */
  const char *title;           /* untranslated */
  const RbpLessonBoard *board; /* NULL if the step shows runs */
  RbpAsk ask;
  int columns; /* how many of the board's the master starts with; RBP_ALL_COLUMNS to solve the root's LP */
  RbpPrompt (*prompt)(const RbpPosition *start);

  /* Appends what there is to say once the question is answered or the task done. */
  void (*respond)(GString *text, const RbpPosition *start, const RbpPosition *now);

  /* For a step that shows runs: its response, as in teach/lesson-on-runs.h, and whether it shows all of them.
   */
  int (*respond_to_runs)(GString *text, const GPtrArray *runs);
  gboolean compares_runs;
} RbpLessonStep;

#define RBP_ALL_COLUMNS (-1)

/* The step that asks for the bound. Before its answer the bound is not shown. */
#define RBP_BOUND_STEP 5

extern const RbpLessonStep rbp_lesson_steps[RBP_LESSON_STEPS];
