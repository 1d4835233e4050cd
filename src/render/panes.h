/* The three linked panes that show a run, for the window, the animation and the slides alike.
 *
 * Each pane changes in its own beat of a round. Until then it still shows the round before. */
#pragma once

#include "explain/playback-position.h"
#include "render/draw.h"
#include "render/scene.h"

typedef enum {
  RBP_PANE_BLANKET, /* the best so far */
  RBP_PANE_MASTER,  /* or a heuristic's working rectangles */
  RBP_PANE_PRICES,  /* with the new columns; or a heuristic's latest move */
  RBP_PANES,
} RbpPane;

/* @layers are those asked of the blanket's pane; the others have their own, but heed RBP_LAYER_LOOSE. */
RbpScene *rbp_pane_scene_new(RbpRun *run, RbpPlaybackPosition position, RbpPane pane, RbpLayers layers);

/* Translated. */
const char *rbp_pane_title(RbpPane pane, const RbpScene *scene);

/* The pane's numbers in a few words. Translated; the caller frees it. */
char *rbp_pane_caption(RbpRun *run, RbpPlaybackPosition position, RbpPane pane, RbpLayers layers);

/* The numbers that the panes stand for at one position. */
typedef struct {
  const RbpBlanket *best; /* it may break the rules */
  RbpScore bound;         /* or RBP_NO_BOUND */
  double objective;  /* of the master, or the error of a heuristic's working rectangles; not a number while it
                        is pending */
  gboolean is_loose; /* the master's optimum is missing, so that is the solver's own objective */
  int bound_round;   /* the round of the blanket and the bound */
} RbpPaneNumbers;

RbpPaneNumbers rbp_pane_numbers(RbpRun *run, RbpPlaybackPosition position);

/* Divides @area between a large pane, which goes in @boxes[0], and @small_count others. These lie beside it
 * or below it, whichever shows the @shown part of the mask larger. Each pane needs @reserved of its height
 * for other things than the mask. */
void rbp_panes_arrange(RbpBox area, RbpRect shown, int small_count, double reserved, RbpBox *boxes);
