/* A blanket as a COCO data set of one image, with a box for each rectangle in the source's pixels.
 *
 * Under --pad the boxes are cut to the image, and one that lies outside it is left out. A drawing has no
 * pixels, and is refused. */
#pragma once

#include "export/boxes.h"

/* Fails, with the way out, unless the source is an image. */
gboolean rbp_coco_check(const RbpOrigin *origin, GError **error);

/* @name is that of the image's file. The caller frees the text. */
char *rbp_coco_encode(const RbpResult *result, const char *name, GError **error);

/* What COCO loses of @result, translated; or NULL. */
const char *rbp_coco_advice(const RbpResult *result);
