#include "io/formats/tiff/file.h"

#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define MAX_ALLOCATION ((tmsize_t)512 << 20)

static tmsize_t read_bytes(thandle_t handle, void *bytes, tmsize_t wanted) {
  RbpTiff *file = handle;
  gsize start = MIN(file->position, file->source->size),
        count = MIN((gsize)wanted, file->source->size - start);
  memcpy(bytes, file->source->data + start, count);
  file->position += count;
  return (tmsize_t)count;
}

static tmsize_t refuse_writing(thandle_t handle, void *bytes, tmsize_t count) {
  return -1;
}

static toff_t size_of(thandle_t handle) {
  return ((RbpTiff *)handle)->source->size;
}

static toff_t seek(thandle_t handle, toff_t offset, int whence) {
  RbpTiff *file = handle;
  file->position =
      offset + (whence == SEEK_CUR ? file->position : 0) + (whence == SEEK_END ? size_of(handle) : 0);
  return file->position;
}

static int close_nothing(thandle_t handle) {
  return 0;
}

G_GNUC_PRINTF(4, 0)
static int on_error(TIFF *tiff, void *data, const char *module, const char *format, va_list arguments) {
  RbpTiff *file = data;
  if (!file->first_error)
    file->first_error = g_strdup_vprintf(format, arguments);
  return TRUE;
}

G_GNUC_PRINTF(4, 0)
static int on_warning(TIFF *tiff, void *data, const char *module, const char *format, va_list arguments) {
  ((RbpTiff *)data)->has_short_list |= g_strcmp0(module, "TIFFFetchStripThing") == 0;
  return TRUE;
}

/* Lets libtiff read a large strip in place. It never writes to it. */
static int map(thandle_t handle, void **data, toff_t *size) {
  *data = (void *)((RbpTiff *)handle)->source->data;
  *size = size_of(handle);
  return TRUE;
}

static void unmap_nothing(thandle_t handle, void *data, toff_t size) {}

RbpTiff *rbp_tiff_open(const RbpSource *source, GError **error) {
  g_autoptr(RbpTiff) file = g_new0(RbpTiff, 1);
  file->source = source;
  TIFFOpenOptions *options = TIFFOpenOptionsAlloc();
  TIFFOpenOptionsSetMaxSingleMemAlloc(options, MAX_ALLOCATION);
  TIFFOpenOptionsSetErrorHandlerExtR(options, on_error, file);
  TIFFOpenOptionsSetWarningHandlerExtR(options, on_warning, file);
  /* "D" defers the lists of strips, so that passing over a page is quick. */
  file->tiff = TIFFClientOpenExt("TIFF", "rD", file, read_bytes, refuse_writing, seek, close_nothing, size_of,
                                 map, unmap_nothing, options);
  TIFFOpenOptionsFree(options);
  return file->tiff || rbp_tiff_fail(file, error) ? g_steal_pointer(&file) : NULL;
}

void rbp_tiff_close(RbpTiff *file) {
  g_clear_pointer(&file->tiff, TIFFClose);
  g_free(file->first_error);
  g_free(file);
}

gboolean rbp_tiff_fail_unsupported(const char *feature, GError **error) {
  return rbp_fail(error, RBP_ERROR_INPUT,
                  _("this kind of TIFF is not read (%s). Save it as PNG, or as a grey or RGB TIFF with LZW"),
                  feature);
}

gboolean rbp_tiff_fail(const RbpTiff *file, GError **error) {
  g_autofree char *cause = g_utf8_make_valid(file->first_error ? file->first_error : "?", -1);
  if (g_regex_match_simple("can ?not handle|not (supported|implemented|configured)|unsupported|^sorry", cause,
                           G_REGEX_CASELESS, 0))
    return rbp_tiff_fail_unsupported(cause, error);
  return rbp_fail(error, RBP_ERROR_INPUT,
                  _("the TIFF file is truncated or damaged (%s). Export or copy it again"), cause);
}
