/* What a canvas shows: a mask, and layers on top of it. A scene owns everything that it points to. */
#pragma once

#include "render/scene-rect.h"
#include "run/run.h"

#include <gdk-pixbuf/gdk-pixbuf.h>

typedef enum {
  RBP_LAYER_BLANKET = 1 << 0,
  RBP_LAYER_FRACTIONAL = 1 << 1, /* the master's columns */
  RBP_LAYER_ADDED = 1 << 2,
  RBP_LAYER_PRICES = 1 << 3,
  RBP_LAYER_BRANCHING = 1 << 4,
  RBP_LAYER_GHOST = 1 << 5,      /* the other blanket, as a dashed outline */
  RBP_LAYER_DIFFERENCE = 1 << 6, /* the pixels under just one of the two blankets */
  RBP_LAYER_AUTOMATIC = 1 << 7,  /* whatever changes during the run, and the blanket at its end */
  RBP_LAYER_ARRIVED = 1 << 8,    /* the new columns, faint, once they have moved into the master */
  RBP_LAYER_LOOSE = 1 << 9,      /* the weights are the solver's own, and not the master's optimum */
} RbpLayers;

/* A picture under the mask. */
typedef struct {
  GdkPixbuf *photo; /* may be NULL */
  double opacity;
  RbpAffine placement; /* from the mask to the photo, each taken as a square from 0 to 1 */
} RbpUnderlay;

typedef struct {
  RbpProblem *problem;
  const RbpMask *mask;     /* the problem's */
  RbpRect selected;        /* is drawn with its handles; may be empty */
  RbpLayers layers;        /* just those that have something to show */
  RbpLayers expected;      /* those that a later beat will show; the legend keeps their place */
  GArray *tiles;           /* RbpSceneRect: the blanket */
  RbpExactRects *exact;    /* a tiling that is shown in place of the pixels and the blanket; or NULL */
  RbpPicture *picture;     /* may be NULL, like fading */
  RbpPicture *fading;      /* the picture of the scene before */
  GArray *other;           /* RbpRect: another blanket */
  const char *other_label; /* static; NULL calls it the previous blanket */
  GArray *decisions;       /* RbpDecision: those on the path to the round's node */
  RbpDecision taken;       /* in that node; may be of kind NONE */
  double rectangle_price;  /* μ */
  double best_profit;      /* of the first of the new columns */
  RbpUnderlay underlay;
  gboolean is_heuristic;
  gboolean is_stabilised;     /* the prices are not the master's own */
  gboolean is_loose;          /* the weights do not reach the master's optimum */
  gboolean is_leaf;           /* of a proof: there are prices, but no master */
  gboolean has_fixed_colours; /* following another scene leaves the colours alone */
  gboolean is_arriving;       /* the new columns were not in the scene before, so they are animated */
  gboolean is_poster;         /* just the shape, in a strong colour, on no background */
  double progress;            /* of the animation from the scene before, from 0 to 1 */
} RbpScene;

/* The bare mask, with the zones and shades of its problem. */
RbpScene *rbp_scene_new(const RbpProblem *problem);

/* One round of a run, or its best blanket if it has no round yet. */
RbpScene *rbp_scene_new_for_round(RbpRun *run, int round, RbpLayers layers);

RbpScene *rbp_scene_copy(const RbpScene *scene);
void rbp_scene_free(RbpScene *scene);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpScene, rbp_scene_free)

/* Shows these rectangles as the blanket. */
void rbp_scene_set_blanket(RbpScene *scene, const RbpRect *rects, int count);

/* Shows the exact tiling of @result in place of the blanket, if it has one. @result may be NULL. */
void rbp_scene_set_exact(RbpScene *scene, const RbpResult *result);

/* @layer is RBP_LAYER_GHOST or RBP_LAYER_DIFFERENCE. */
void rbp_scene_set_other(RbpScene *scene, const RbpRect *rects, int count, RbpLayers layer);

void rbp_scene_set_underlay(RbpScene *scene, RbpUnderlay underlay);

/* Gives each rectangle the colour of the one in @model that it overlaps most. rbp_scene_follow() keeps it. */
void rbp_scene_colour_like(RbpScene *scene, const RbpScene *model);

/* Gives each rectangle the colour of the one in @before that it overlaps most, and starts it from there.
 * Returns whether anything would move or fade as the progress goes from 0 to 1. */
gboolean rbp_scene_follow(RbpScene *scene, const RbpScene *before);

/* Where rectangle @index of the blanket is at the scene's progress. */
RbpRect rbp_scene_tile_rect(const RbpScene *scene, guint index);

/* NULL if @picture is NULL or has no prices. */
static inline const RbpPrices *rbp_prices_of(const RbpPicture *picture) {
  return picture && picture->prices.values ? &picture->prices : NULL;
}

/* The worth that gets the strongest colour: a pixel's full gain. Under "fewest" it is the mean of the prices,
 * each weighted by itself, since a few may be far above the rest. */
double rbp_scene_full_worth(const RbpScene *scene);

/* Reads layer names joined by commas, such as "blanket,prices". */
gboolean rbp_layers_parse(const char *text, RbpLayers *layers, GError **error);
