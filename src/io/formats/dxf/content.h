/* What a DXF file shows: it goes from records to chains of points, and to the outlines of some layers. */
#pragma once

#include "io/formats/dxf/layers.h"
#include "io/formats/dxf/outlines.h"

typedef struct {
  RbpDxf *dxf;
  RbpDrawing *drawing;
  RbpLayerChoice choice;
  RbpOutlines *outlines;            /* of the shape */
  GPtrArray *zones[RBP_ZONE_KINDS]; /* RbpOutlines, one for each layer of the zone */
} RbpDxfContent;

gboolean rbp_dxf_matches(const RbpSource *source);

/* Curves are fine enough for a raster whose longest side is @size. Warns of what it leaves out. */
gboolean rbp_dxf_content_read(RbpDxfContent *content, const RbpSource *source, int size, GError **error);

void rbp_dxf_content_clear(RbpDxfContent *content);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RbpDxfContent, rbp_dxf_content_clear)
