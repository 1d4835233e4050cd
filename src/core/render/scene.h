/* What a canvas shows: a mask, and layers on top of it. A scene owns everything that it points to. */
#pragma once

#include "run/run.h"

typedef enum {
  RBP_LAYER_BLANKET = 1 << 0,
  RBP_LAYER_FRACTIONAL = 1 << 1,
  RBP_LAYER_ADDED = 1 << 2,
  RBP_LAYER_PRICES = 1 << 3,
  RBP_LAYER_BRANCHING = 1 << 4,
  RBP_LAYER_GHOST = 1 << 5,      /* the other blanket, as a dashed outline */
  RBP_LAYER_DIFFERENCE = 1 << 6, /* the pixels under just one of the two blankets */
  RBP_LAYER_AUTOMATIC = 1 << 7,  /* whatever moves during the run, and the blanket at its end */
} RbpLayers;

/* A rectangle of the blanket. */
typedef struct {
  RbpRect rect;
  RbpRect from; /* where it glides from */
  int colour;
} RbpTile;

typedef struct {
  RbpMask *mask;
  RbpLayers layers; /* just those that have something to show */
  GArray *tiles;
  RbpPicture *picture; /* may be NULL, like fading and other */
  RbpPicture *fading;  /* the picture of the scene before */
  RbpBlanket *other;
  const char *other_label; /* static; NULL calls it the previous blanket */
  GArray *decisions;       /* RbpDecision: those on the path to the round's node, and the one taken in it */
  double rectangle_price;  /* μ */
  gboolean is_heuristic;
  gboolean is_poster; /* just the shape, in a strong colour, on no background */
  double progress;    /* of the glide and the fade, from 0 to 1 */
} RbpScene;

/* The bare mask. */
RbpScene *rbp_scene_new(const RbpMask *mask);

/* One round of a run, or its best blanket if it has no round yet. */
RbpScene *rbp_scene_new_for_round(RbpRun *run, int round, RbpLayers layers);

RbpScene *rbp_scene_copy(const RbpScene *scene);
void rbp_scene_free(RbpScene *scene);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpScene, rbp_scene_free)

/* Shows these rectangles as the blanket. */
void rbp_scene_set_blanket(RbpScene *scene, const RbpRect *rects, int count);

/* @layer is RBP_LAYER_GHOST or RBP_LAYER_DIFFERENCE. */
void rbp_scene_set_other(RbpScene *scene, const RbpBlanket *other, RbpLayers layer);

/* Gives each rectangle the colour of the one in @before that it overlaps most, and starts it from there.
 * Returns whether anything would move or fade as the progress goes from 0 to 1. */
gboolean rbp_scene_follow(RbpScene *scene, const RbpScene *before);

/* Where a tile is at the scene's progress. */
RbpRect rbp_scene_tile_rect(const RbpScene *scene, guint index);

/* Reads layer names joined by commas, such as "blanket,prices". */
gboolean rbp_layers_parse(const char *text, RbpLayers *layers, GError **error);
