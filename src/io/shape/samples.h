/* A drawing that was rendered with smoothed edges, perhaps at several samples to a pixel of the mask. The
 * paint of a sample and of its neighbours tells whether an edge of the shape runs through it. */
#pragma once

#include "io/shape/shape.h"

typedef struct RbpSamples RbpSamples;

/* @chosen and @report are the shape that was chosen for @raster. */
RbpSamples *rbp_samples_new(const RbpRaster *raster, const guint8 *chosen, const RbpShapeReport *report);
void rbp_samples_free(RbpSamples *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpSamples, rbp_samples_free)

/* A new byte for each sample: 1 if all of it is shape, or any, as @scaling says. A seam between two fills is
 * shape. */
guint8 *rbp_samples_choose(const RbpSamples *self, RbpScaling scaling);

/* A new byte for each sample: how much of it is shape, from 0 to 255. Along the edge of a wide part it is
 * rounded to one of those two. */
guint8 *rbp_samples_shares(const RbpSamples *self);
