/* What the decoder of a file format is given, and what it must provide. mask/read.c lists the decoders. */
#pragma once

#include "io/raster/raster.h"

/* Marks the masks that this program saved, so that they open exactly as saved. */
#define RBP_MASK_SIGNATURE "Blanket Explorer mask 1"

/* Begins the note: the line of text in which a saved mask stores its rules. */
#define RBP_NOTE_MARK "Blanket Explorer rules: "

typedef struct {
  const guint8 *data;
  gsize size; /* at least 1 */
  const RbpReadOptions *options;
  GPtrArray *warnings; /* the decoder may add strings to these two */
  GPtrArray *layers;
  int *pages;
} RbpSource;

typedef struct {
  const char *name;                             /* as "rbp info" prints it */
  gboolean (*matches)(const RbpSource *source); /* recognises the format by its content */
  /* Called only if it matches. A message gives the cause and what to do; the caller adds the file's name. */
  RbpRaster *(*decode)(const RbpSource *source, GError **error);
  gboolean is_writable;  /* masks are saved in this format too, so a file of it may be overwritten */
  gboolean is_scalable;  /* it is drawn at the size that the options ask for, whatever size the file states */
  gboolean has_outlines; /* its shape has edges that may run through a pixel */
  gboolean has_zones;    /* it can give zones from its layers */
} RbpDecoder;

/* The formats that masks are saved in: PNG with a white shape, PBM and CSV. @note is NULL, or one line of
 * ASCII, which is stored where other programs ignore it. */
typedef GBytes *RbpMaskEncoder(const RbpMask *mask, const char *note);
RbpMaskEncoder rbp_png_encode, rbp_pbm_encode, rbp_csv_encode;

/* The first three set @error and return FALSE. */
gboolean rbp_fail_truncated(const char *format, GError **error);
gboolean rbp_fail_damaged(const char *format, const char *cause, GError **error);
gboolean rbp_fail_unpacked_size(GError **error);
void rbp_source_warn(const RbpSource *source, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Records that the file has @count pages, arrays or images, and returns the index from 0 of the one to read.
 * Fails with -1 if that is not among them, and warns if there are several and none was chosen. */
int rbp_source_choose_page(const RbpSource *source, int count, GError **error);

/* What the decoder kept when it read another page of this file, or NULL. */
gpointer rbp_source_cached(const RbpSource *source);

/* Takes @data, and keeps it for the next page if there is a cache and that is empty. */
void rbp_source_cache(const RbpSource *source, gpointer data, GDestroyNotify free);

gboolean rbp_source_starts_with(const RbpSource *source, const char *bytes, gsize count);

/* The first @count bytes of a source as text, without blanks before them; NULL if it is no text. The caller
 * frees it. */
char *rbp_source_opening(const RbpSource *source, gsize count);
