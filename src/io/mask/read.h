/* From a file's bytes to a mask. Formats are recognised by content, never by name. */
#pragma once

#include "io/mask/preview.h"
#include "io/shape/shape.h"

typedef struct {
  RbpMask *mask;
  RbpMask *degrees;   /* from 0 to 255; NULL unless the mask is soft */
  char *note;         /* what follows RBP_NOTE_MARK on its line, if the file has that */
  const char *format; /* such as "PNG" */
  RbpShapeReport shape;
  GPtrArray *warnings; /* strings */
  GPtrArray *layers;   /* strings: the layers of a drawing that have outlines, or the names of regions */
  RbpPreview *preview; /* NULL unless the options ask for it */
  int pages;
  int full_width, full_height;
  gboolean is_scalable; /* as in RbpDecoder */
  int orientation;      /* as in RbpRaster */
  gboolean is_whole;    /* the mask is all that the file holds, so saving over it loses nothing */
} RbpReading;

RbpReading *rbp_reading_new(void);

/* @file is not empty. A message gives the cause and what to do; the caller adds the file's name. */
RbpReading *rbp_read_mask(GBytes *file, const RbpReadOptions *options, GError **error);
void rbp_reading_free(RbpReading *reading);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpReading, rbp_reading_free)
