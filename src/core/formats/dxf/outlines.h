/* Joins chains end to end into closed outlines. */
#pragma once

#include "formats/dxf/drawing.h"

typedef struct {
  const RbpChain *chain;
  gboolean is_reversed;
  gboolean starts_outline;
} RbpLink;

typedef struct {
  GArray *links;    /* RbpLink, outline after outline */
  GPtrArray *used;  /* the chains of the links */
  GPtrArray *loose; /* the chains that are in no closed outline */
} RbpOutlines;

/* @chains lists RbpChain pointers. A chain that is drawn twice counts once. */
RbpOutlines *rbp_outlines_new(const RbpDrawing *drawing, const GPtrArray *chains);
void rbp_outlines_free(RbpOutlines *outlines);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpOutlines, rbp_outlines_free)
