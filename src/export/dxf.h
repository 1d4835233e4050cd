/* A blanket as a DXF drawing, to be laid over the source. */
#pragma once

#include "model/blanket.h"

/* A closed polyline for each rectangle, on the layer BLANKET, in the source's coordinates and units. The
 * caller frees the text. */
char *rbp_dxf_encode(const RbpBlanket *blanket, const RbpOrigin *origin);
