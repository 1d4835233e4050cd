/* A TIFF file in memory, opened with libtiff. */
#pragma once

#include "io/raster/decoder.h"

#include <tiffio.h>

/* Offsets in the file. */
typedef struct {
  toff_t directory;
  toff_t mask;   /* the directory of its transparency mask, or 0 */
  toff_t pixels; /* of a later image of an ImageJ stack, which shares the first one's directory; else 0 */
} RbpTiffPage;

typedef struct {
  const RbpSource *source;
  TIFF *tiff;
  toff_t position;
  char *first_error;       /* libtiff's first error since this was last cleared */
  gboolean has_short_list; /* too few strips or tiles are listed; libtiff treats the rest as sparse */
} RbpTiff;

RbpTiff *rbp_tiff_open(const RbpSource *source, GError **error);
void rbp_tiff_close(RbpTiff *file);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpTiff, rbp_tiff_close)

/* Goes to the page that the options choose. Thumbnails, overviews and the masks of other images are no pages.
 */
gboolean rbp_tiff_choose_page(RbpTiff *file, RbpTiffPage *page, GError **error);
gboolean rbp_tiff_open_directory(RbpTiff *file, toff_t directory, GError **error);

/* These return FALSE. The first decides from libtiff's error whether the file is damaged or unsupported. */
gboolean rbp_tiff_fail(const RbpTiff *file, GError **error);
gboolean rbp_tiff_fail_unsupported(const char *feature, GError **error);
