/* Which of a drawing's layers are read.
 *
 * Case does not matter. A layer that is frozen or switched off is left out unless it is named. */
#pragma once

#include "io/formats/dxf/drawing.h"
#include "io/raster/decoder.h"

typedef struct {
  const RbpDxfLayer *layer;
  RbpExtent extent; /* of its outlines */
} RbpLayerExtent;

typedef struct {
  GPtrArray *chains;  /* RbpChain pointers */
  char *meaning;      /* what the shape is then, in words */
  char *doubt;        /* why that is a guess, or NULL */
  GArray *candidates; /* RbpLayerExtent: the visible layers with outlines; none if the options name layers */
  GPtrArray *zones[RBP_ZONE_KINDS]; /* for each layer of the zone, an array of its chains */
} RbpLayerChoice;

/* Takes the layers that the options name, or else chooses among those that are no zone. Lists those that have
 * outlines in @source. */
gboolean rbp_layers_choose(const RbpSource *source, const RbpDrawing *drawing, RbpLayerChoice *choice,
                           GError **error);
void rbp_layer_choice_clear(RbpLayerChoice *choice);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RbpLayerChoice, rbp_layer_choice_clear)
