/* The picture under the open mask. It is placed by the mask's origin, so it follows every flip, turn, crop
 * and undo. Opening another mask removes it. */
#pragma once

#include "io/saved/photo-link.h"
#include "render/scene.h"
#include "state/document.h"

#include <gio/gio.h>

#define RBP_TYPE_PHOTO_LAYER (rbp_photo_layer_get_type())
G_DECLARE_FINAL_TYPE(RbpPhotoLayer, rbp_photo_layer, RBP, PHOTO_LAYER, RbpObservable)

/* If a picture cannot be shown, its "failed" signal passes the file's name and a GError. */
RbpPhotoLayer *rbp_photo_layer_new(RbpDocument *document);

/* Reads @contents, or else @file, in the background. It must fit the image that the mask came from, or the
 * mask as it is now. */
void rbp_photo_layer_load(RbpPhotoLayer *self, GFile *file, GBytes *contents);

/* The same for the link in the mask's file at @mask_path, which may be NULL. The link is kept even if its
 * picture is missing. */
void rbp_photo_layer_restore(RbpPhotoLayer *self, const RbpPhotoLink *link, const char *mask_path);

void rbp_photo_layer_clear(RbpPhotoLayer *self);

/* Whether there is a picture, or the link to a missing one. */
gboolean rbp_photo_layer_is_set(RbpPhotoLayer *self);

/* A new link to save with the mask. NULL if there is no picture, or if it came from no file. */
RbpPhotoLink *rbp_photo_layer_link(RbpPhotoLayer *self);

/* For a scene of the open mask. Its photo is NULL if there is none. */
RbpUnderlay rbp_photo_layer_underlay(RbpPhotoLayer *self);

void rbp_photo_layer_set_opacity(RbpPhotoLayer *self, double opacity);
