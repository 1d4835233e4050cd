/* From a file's bytes to a mask. Formats are recognised by content, never by name. */
#pragma once

#include "formats/shape/shape.h"

typedef struct {
  RbpMask *mask;
  const char *format; /* such as "PNG" */
  RbpShapeReport shape;
  GPtrArray *warnings; /* strings */
  GPtrArray *layers;   /* strings: the layers of a drawing that have outlines */
  int pages;
  int full_width, full_height;
  gboolean is_whole; /* the mask is all that the file holds, so saving over it loses nothing */
} RbpReading;

/* With no mask yet. */
RbpReading *rbp_reading_new(void);

/* @contents is not empty. Messages give the cause and the way out; the caller adds the file's name. */
RbpReading *rbp_read_mask(GBytes *contents, const RbpReadOptions *options, GError **error);
void rbp_reading_free(RbpReading *reading);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpReading, rbp_reading_free)
