/* One decoder for each file format. Its messages give the cause and the way out; the caller adds the name. */
#pragma once

#include "io/raster/raster.h"

/* What this program writes into its masks, so that they open exactly as saved. */
#define RBP_MASK_SIGNATURE "Blanket Explorer mask 1"

/* Begins the one line of text, the note, in which a saved mask carries its rules. */
#define RBP_NOTE_MARK "Blanket Explorer rules: "

typedef struct {
  const guint8 *data;
  gsize size; /* at least 1 */
  const RbpReadOptions *options;
  GPtrArray *warnings; /* the decoder may add strings to these two */
  GPtrArray *layers;
  int *pages;
} RbpSource;

/* "matches" looks at the first bytes, and "decode" is called only if it said yes. */
gboolean rbp_png_matches(const RbpSource *source);
RbpRaster *rbp_png_decode(const RbpSource *source, GError **error);
gboolean rbp_pnm_matches(const RbpSource *source);
RbpRaster *rbp_pnm_decode(const RbpSource *source, GError **error);
gboolean rbp_gif_matches(const RbpSource *source);
RbpRaster *rbp_gif_decode(const RbpSource *source, GError **error);
gboolean rbp_bmp_matches(const RbpSource *source);
RbpRaster *rbp_bmp_decode(const RbpSource *source, GError **error);
gboolean rbp_jpeg_matches(const RbpSource *source);
RbpRaster *rbp_jpeg_decode(const RbpSource *source, GError **error);
gboolean rbp_svg_matches(const RbpSource *source);
RbpRaster *rbp_svg_decode(const RbpSource *source, GError **error);
gboolean rbp_tiff_matches(const RbpSource *source);
RbpRaster *rbp_tiff_decode(const RbpSource *source, GError **error);
gboolean rbp_npy_matches(const RbpSource *source);
RbpRaster *rbp_npy_decode(const RbpSource *source, GError **error);
gboolean rbp_npz_matches(const RbpSource *source);
RbpRaster *rbp_npz_decode(const RbpSource *source, GError **error);
gboolean rbp_webp_matches(const RbpSource *source);
RbpRaster *rbp_webp_decode(const RbpSource *source, GError **error);
gboolean rbp_annotations_matches(const RbpSource *source);
RbpRaster *rbp_annotations_decode(const RbpSource *source, GError **error);
gboolean rbp_lists_matches(const RbpSource *source);
RbpRaster *rbp_lists_decode(const RbpSource *source, GError **error);
gboolean rbp_symbols_matches(const RbpSource *source);
RbpRaster *rbp_symbols_decode(const RbpSource *source, GError **error);
gboolean rbp_dxf_matches(const RbpSource *source);
RbpRaster *rbp_dxf_decode(const RbpSource *source, GError **error);
gboolean rbp_matrix_matches(const RbpSource *source);
RbpRaster *rbp_matrix_decode(const RbpSource *source, GError **error);

/* For the decoders. The first three return FALSE. */
gboolean rbp_fail_truncated(const char *format, GError **error);
gboolean rbp_fail_damaged(const char *format, const char *cause, GError **error);
gboolean rbp_fail_unpacked_size(GError **error);
void rbp_source_warn(const RbpSource *source, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Records that the file has @count pages, arrays or images, and returns the index from 0 of the one to read.
 * Fails with -1 if that is not among them, and warns if there are several and none was chosen. */
int rbp_source_choose_page(const RbpSource *source, int count, GError **error);

gboolean rbp_source_starts_with(const RbpSource *source, const char *bytes, gsize count);

/* The first @count bytes of a source as text, without blanks before them; NULL if it is no text. The caller
 * frees it. */
char *rbp_source_opening(const RbpSource *source, gsize count);
