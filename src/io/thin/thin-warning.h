/* Says what is too thin to appear in a mask, and finds a size that shows it. */
#pragma once

#include "io/thin/thin-parts.h"

/* Reads the source with @max_size, and sets what is too thin then. FALSE if it cannot be read so. */
typedef gboolean RbpThinProbe(gconstpointer source, int max_size, RbpThinParts *found);

typedef struct {
  RbpThinProbe *probe;
  gconstpointer source;
  int full_size;  /* the longest side of a source that cannot be read any larger; 0 for a drawing */
  gboolean tiles; /* "rbp tile" needs no grid for this source if it has only right angles */
} RbpThinSource;

/* A translated sentence on what was @found in @mask, or NULL if that is nothing. The caller frees it. */
char *rbp_thin_warning(const RbpThinParts *found, const RbpMask *mask, const RbpThinSource *source);

/* The same for a mask that was scaled in memory from @old, by @scaling and @fitting. */
char *rbp_thin_warning_of_scaled(const RbpMask *old, const RbpMask *scaled, RbpScaling scaling,
                                 RbpFitting fitting);
