/* From a file's bytes to a mask. Formats are recognised by content, never by name. */
#pragma once

#include "io/mask/label-image.h"
#include "io/mask/other-readings.h"
#include "io/mask/preview.h"
#include "io/shape/shape.h"

typedef struct {
  RbpMask *mask;
  RbpMask *degrees;               /* from 0 to 255; NULL unless the mask is soft */
  RbpMask *zones[RBP_ZONE_KINDS]; /* from layers; or NULL */
  char *note;                     /* what follows RBP_NOTE_MARK on its line, if the file has that */
  const char *format;             /* such as "PNG" */
  RbpShapeReport shape;
  GPtrArray *others;     /* RbpOtherReading, the likeliest first; empty unless the shape is a guess */
  GPtrArray *warnings;   /* strings */
  char *thin_parts;      /* the one among them on what is too thin to appear at this size; or NULL */
  GPtrArray *layers;     /* strings: the layers of a drawing that have outlines, or the names of regions */
  RbpPreview *preview;   /* NULL unless the options ask for it */
  RbpLabelImage *labels; /* likewise */
  int pages;
  int full_width, full_height;
  gboolean is_scalable, has_outlines, has_zones; /* as in RbpDecoder */
  int orientation;                               /* as in RbpRaster */
  gboolean is_whole; /* the mask is all that the file holds, so saving over it loses nothing */
  gboolean is_table; /* text with headings and more than two values, which is more often data than a mask */
} RbpReading;

RbpReading *rbp_reading_new(void);

/* Translated: that the shape is a guess, why, and the option that gives the next best reading. NULL if it is
 * no guess. The caller frees it. */
char *rbp_reading_describe_guess(const RbpReading *reading);

/* All that a user should know before any result: the warnings and the guess. Interned; NULL if there is
 * nothing. */
const char *rbp_reading_warning(const RbpReading *reading);

/* Any format may be compressed with gzip, as an .svgz is. Other contents come back as they are, with a new
 * reference. */
GBytes *rbp_gunzip(GBytes *contents, GError **error);

/* @file is not empty. A message gives the cause and what to do; the caller adds the file's name. */
RbpReading *rbp_read_mask(GBytes *file, const RbpReadOptions *options, GError **error);
void rbp_reading_free(RbpReading *reading);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpReading, rbp_reading_free)
