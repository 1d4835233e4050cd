/* The steps of the lesson. Each sets up a position to be played by hand, and asks a question or sets a task.
 * Every number in its words is taken from that position or from the one that it leads to. */
#pragma once

#include "teach/moves.h"
#include "teach/prompt.h"

#define RBP_LESSON_STEPS 13

typedef enum {
  RBP_ASK_QUESTION,
  RBP_ASK_AND_ADD,   /* once it is answered, the marked rectangle is added */
  RBP_ASK_AND_SOLVE, /* once it is answered, the root's LP is solved */
  RBP_ASK_COLUMN,    /* the rest are tasks: one move of a kind, or as many as a proof takes */
  RBP_ASK_SWITCH,
  RBP_ASK_BRANCH,
  RBP_ASK_PROOF,
} RbpAsk;

typedef struct {
  const char *rows; /* as for rbp_mask_new_from_rows() */
  int k;
  RbpRect columns[3];
} RbpLessonBoard;

typedef struct {
  const char *title; /* untranslated */
  const RbpLessonBoard *board;
  RbpAsk ask;
  int columns; /* how many of the board's the master starts with; RBP_ALL_COLUMNS to solve the root's LP */
  RbpPrompt (*prompt)(const RbpPosition *start);

  /* Appends what there is to say once the question is answered or the task done. */
  void (*respond)(GString *text, const RbpPosition *start, const RbpPosition *now);
} RbpLessonStep;

#define RBP_ALL_COLUMNS (-1)

/* The step that asks for the bound. Before its answer the bound is not shown. */
#define RBP_BOUND_STEP 5

extern const RbpLessonStep rbp_lesson_steps[RBP_LESSON_STEPS];
