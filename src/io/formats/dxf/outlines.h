/* Joins chains end to end into closed outlines. */
#pragma once

#include "io/formats/dxf/drawing.h"

typedef struct {
  const RbpChain *chain;
  RbpXY from, to; /* the joints at its two ends */
  guint outline;
  guint64 key; /* as in cycles.h */
} RbpLink;

typedef struct {
  guint fill_id; /* as in RbpChain; only an outline with the same id can be a hole in it */
  int levels;    /* as in RbpFill */
  RbpExtent extent;
} RbpOutline;

typedef struct {
  GArray *links;             /* RbpLink */
  GArray *outlines;          /* RbpOutline; one that has lost its links has an empty extent */
  RbpExtent extent;          /* of them all */
  GPtrArray *unclosed;       /* the chains that are in no closed outline */
  gboolean is_divided;       /* lines branch, so that there is more than one way to close an outline */
  gboolean has_wide_outline; /* polylines of a visible width close, so they may be an outline or a band */
  gboolean has_thin_band;    /* a very thin one does not close, so it may be an outline with a gap */
} RbpOutlines;

/* @chains lists RbpChain pointers. A chain that is drawn twice counts once. */
RbpOutlines *rbp_outlines_new(const RbpDrawing *drawing, const GPtrArray *chains);
void rbp_outlines_free(RbpOutlines *outlines);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpOutlines, rbp_outlines_free)
