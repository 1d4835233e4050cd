/* The labels of an image, such as its nuclei, each as a mask of its own.
 *
 * They are the values among the shape's pixels, or those that --label lists. If the values look like
 * shades, all but the border's are taken, as a guess. Each label is solved in its own box, so a zone's
 * count of pixels in its result is the count in that box. */
#pragma once

#include "io/shape/shape.h"

typedef struct RbpLabelImage RbpLabelImage;

/* @pixels and @report are the shape that was chosen for the whole image. Fails if its values are no labels.
 */
RbpLabelImage *rbp_label_image_new(const RbpSurvey *survey, const guint8 *pixels, RbpShapeReport *report,
                                   const RbpReadOptions *options, GError **error);
void rbp_label_image_free(RbpLabelImage *self);

/* @saved is the origin of the image's own grid, which its masks then lead through. */
void rbp_label_image_lead_through(RbpLabelImage *self, RbpOrigin saved);

/* The labels are in ascending order. */
guint rbp_label_image_count(const RbpLabelImage *self);
RbpLabel rbp_label_image_label(const RbpLabelImage *self, guint index);

/* A new mask of just the box around one label, scaled and turned like the whole image. Its origin tells where
 * the box lies. The time that it takes is in proportion to the box. */
RbpMask *rbp_label_image_mask(RbpLabelImage *self, guint index);
