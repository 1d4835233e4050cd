/* Small masks to be played by hand, from easy to hard. */
#pragma once

typedef struct {
  const char *title, *point; /* untranslated; the point is what the puzzle teaches */
  const char *rows;          /* as for rbp_mask_new_from_rows() */
  int k;
} RbpPuzzle;

#define RBP_PUZZLES 6

extern const RbpPuzzle rbp_puzzles[RBP_PUZZLES];
