/* Which picture lies under a saved mask, and where. The mask's note holds this as its member "picture". The
 * picture itself stays in its own file. */
#pragma once

#include "io/saved/line-reader.h"

typedef struct {
  char *path;
  RbpAffine placement; /* from the mask to the picture, each taken as a square from 0 to 1 */
  double opacity;      /* from 0 to 1 */
} RbpPhotoLink;

RbpPhotoLink *rbp_photo_link_new(const char *path, RbpAffine placement, double opacity);
void rbp_photo_link_free(RbpPhotoLink *link);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpPhotoLink, rbp_photo_link_free)

/* For a mask that is saved at @mask_path. A picture in or below its folder gets a relative path, so that the
 * folder can be moved. */
JsonObject *rbp_photo_link_to_json(const RbpPhotoLink *link, const char *mask_path);

/* Reads the member "picture" of the current line; NULL if there is none, or after a fault. Its path may be
 * relative to the mask's folder. */
RbpPhotoLink *rbp_photo_link_read(RbpLineReader *lines);
