/* TIFF through libtiff. Samples are read as stored, so labels of any width stay intact. Only colour spaces
 * that need converting go through libtiff's 8-bit path. */
#include "formats/decoder.h"
#include "formats/sample.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>
#include <tiffio.h>

#define MAX_ALLOCATION ((tmsize_t)512 << 20)
#define MAX_CHANNELS 4

typedef struct {
  const RbpSource *source;
  toff_t position;
  char *complaint; /* libtiff's first error */
  TIFF *tiff;
  guint16 bits, channels, photometric, planar, orientation;
  int colours; /* how many channels are not alpha or other extras */
  gboolean has_alpha;
  RbpSampleType type;
  guint32 width, height;
  RbpRaster *raster;
} Reader;

gboolean rbp_tiff_matches(const RbpSource *source) {
  return rbp_source_starts_with(source, "II*\0", 4) || rbp_source_starts_with(source, "MM\0*", 4) ||
         rbp_source_starts_with(source, "II+\0", 4) || rbp_source_starts_with(source, "MM\0+", 4);
}

static tmsize_t read_bytes(thandle_t handle, void *bytes, tmsize_t wanted) {
  Reader *reader = handle;
  gsize start = MIN(reader->position, reader->source->size),
        count = MIN((gsize)wanted, reader->source->size - start);
  memcpy(bytes, reader->source->data + start, count);
  reader->position += count;
  return (tmsize_t)count;
}

static tmsize_t refuse_writing(thandle_t handle, void *bytes, tmsize_t count) {
  return -1;
}

static toff_t size_of(thandle_t handle) {
  return ((Reader *)handle)->source->size;
}

static toff_t seek(thandle_t handle, toff_t offset, int whence) {
  Reader *reader = handle;
  reader->position =
      offset + (whence == SEEK_CUR ? reader->position : 0) + (whence == SEEK_END ? size_of(handle) : 0);
  return reader->position;
}

static int close_nothing(thandle_t handle) {
  return 0;
}

G_GNUC_PRINTF(4, 0)
static int on_error(TIFF *tiff, void *data, const char *module, const char *format, va_list arguments) {
  Reader *reader = data;
  if (reader && !reader->complaint)
    reader->complaint = g_strdup_vprintf(format, arguments);
  return TRUE;
}

static gboolean fail(const Reader *reader, GError **error) {
  return rbp_fail(
      error, RBP_ERROR_INPUT, _("the TIFF file is truncated or damaged (%s). Export or copy it again"),
      reader->complaint && g_utf8_validate(reader->complaint, -1, NULL) ? reader->complaint : "?");
}

/* Where the stored pixel (x, y) is seen. Orientations 5 to 8 swap the axes. */
static gsize place_of(const Reader *reader, guint32 x, guint32 y) {
  int turn = (reader->orientation - 1) % 4;
  guint32 width = reader->raster->width, height = reader->raster->height;
  guint32 across = reader->orientation > 4 ? y : x, down = reader->orientation > 4 ? x : y;
  return (gsize)(turn >= 2 ? height - 1 - down : down) * width +
         (turn == 1 || turn == 2 ? width - 1 - across : across);
}

static double sample_at(const Reader *reader, const guint8 *row, gsize index) {
  if (reader->bits >= 8)
    return rbp_sample_read(reader->type, row + index * reader->type.bytes);
  gsize bit = index * reader->bits;
  return row[bit / 8] >> (8 - reader->bits - bit % 8) & ((1U << reader->bits) - 1);
}

static void store(const Reader *reader, gsize place, const double *samples) {
  RbpRaster *raster = reader->raster;
  double full = reader->type.kind == RBP_SAMPLE_FLOAT ? 1 : exp2(reader->bits) - 1;
  if (reader->photometric == PHOTOMETRIC_PALETTE && reader->bits <= 8)
    rbp_raster_set_index(raster, place, (guint8)samples[0]);
  else if (reader->colours == 3)
    rbp_raster_set_colour(raster, place, samples[0], samples[1], samples[2]);
  else
    rbp_raster_set(raster, place, samples[0]);
  if (reader->has_alpha)
    rbp_raster_set_alpha(raster, place, (guint8)fmin(fmax(255 * samples[reader->colours] / full, 0), 255));
}

/* A strip, or a tile, with a buffer for each plane. */
typedef struct {
  guint32 width, height;
  tmsize_t row_size, size;
  int planes;
  guint8 *data;
} Block;

static gboolean read_block(const Reader *reader, const Block *block, guint32 left, guint32 top) {
  TIFF *tiff = reader->tiff;
  guint32 rows = MIN(block->height, reader->height - top), columns = MIN(block->width, reader->width - left);
  for (int plane = 0; plane < block->planes; plane++) {
    guint8 *data = block->data + plane * block->size;
    tmsize_t count =
        TIFFIsTiled(tiff)
            ? TIFFReadEncodedTile(tiff, TIFFComputeTile(tiff, left, top, 0, plane), data, block->size)
            : TIFFReadEncodedStrip(tiff, TIFFComputeStrip(tiff, top, plane), data, block->size);
    if (count < block->row_size * rows || reader->complaint)
      return FALSE;
  }
  for (guint32 y = 0; y < rows; y++)
    for (guint32 x = 0; x < columns; x++) {
      double samples[MAX_CHANNELS] = {0};
      const guint8 *row = block->data + y * block->row_size;
      for (int channel = 0; channel < reader->colours + reader->has_alpha; channel++)
        samples[channel] = reader->planar == PLANARCONFIG_SEPARATE
                               ? sample_at(reader, row + channel * block->size, x)
                               : sample_at(reader, row, (gsize)x * reader->channels + channel);
      store(reader, place_of(reader, left + x, top + y), samples);
    }
  return TRUE;
}

static gboolean read_samples(const Reader *reader) {
  TIFF *tiff = reader->tiff;
  Block block = {reader->width, reader->height, TIFFScanlineSize(tiff), .planes = 1};
  if (TIFFIsTiled(tiff)) {
    TIFFGetField(tiff, TIFFTAG_TILEWIDTH, &block.width);
    TIFFGetField(tiff, TIFFTAG_TILELENGTH, &block.height);
    block.row_size = TIFFTileRowSize(tiff);
  } else {
    TIFFGetFieldDefaulted(tiff, TIFFTAG_ROWSPERSTRIP, &block.height);
  }
  block.size = TIFFIsTiled(tiff) ? TIFFTileSize(tiff) : TIFFStripSize(tiff);
  block.planes = reader->planar == PLANARCONFIG_SEPARATE ? reader->colours + reader->has_alpha : 1;
  gboolean is_sound =
      block.width > 0 && block.height > 0 && block.size > 0 && block.size <= MAX_ALLOCATION / block.planes;
  g_autofree guint8 *data = is_sound ? g_try_malloc0_n(block.planes, block.size) : NULL;
  block.data = data;
  for (guint64 top = 0; data && top < reader->height; top += block.height)
    for (guint64 left = 0; left < reader->width; left += block.width)
      if (!read_block(reader, &block, left, top))
        return FALSE;
  return data != NULL;
}

static gboolean read_converted(Reader *reader) {
  g_autofree guint32 *pixels = g_try_new(guint32, rbp_raster_size(reader->raster));
  if (!pixels || !TIFFReadRGBAImageOriented(reader->tiff, reader->width, reader->height, pixels,
                                            reader->orientation, TRUE))
    return FALSE;
  reader->raster->kind = RBP_RASTER_GREY;
  reader->raster->maximum = 255;
  for (guint32 y = 0; y < reader->height; y++)
    for (guint32 x = 0; x < reader->width; x++) {
      guint32 pixel = pixels[(gsize)y * reader->width + x];
      rbp_raster_set_colour(reader->raster, place_of(reader, x, y), TIFFGetR(pixel), TIFFGetG(pixel),
                            TIFFGetB(pixel));
      rbp_raster_set_alpha(reader->raster, place_of(reader, x, y), TIFFGetA(pixel));
    }
  return !reader->complaint;
}

static void read_tags(Reader *reader) {
  TIFF *tiff = reader->tiff;
  guint16 format = SAMPLEFORMAT_UINT, extras = 0, *extra_kinds = NULL;
  reader->photometric = PHOTOMETRIC_MINISBLACK;
  TIFFGetField(tiff, TIFFTAG_IMAGEWIDTH, &reader->width);
  TIFFGetField(tiff, TIFFTAG_IMAGELENGTH, &reader->height);
  TIFFGetField(tiff, TIFFTAG_PHOTOMETRIC, &reader->photometric);
  TIFFGetFieldDefaulted(tiff, TIFFTAG_BITSPERSAMPLE, &reader->bits);
  TIFFGetFieldDefaulted(tiff, TIFFTAG_SAMPLESPERPIXEL, &reader->channels);
  TIFFGetFieldDefaulted(tiff, TIFFTAG_PLANARCONFIG, &reader->planar);
  TIFFGetFieldDefaulted(tiff, TIFFTAG_ORIENTATION, &reader->orientation);
  TIFFGetFieldDefaulted(tiff, TIFFTAG_SAMPLEFORMAT, &format);
  TIFFGetFieldDefaulted(tiff, TIFFTAG_EXTRASAMPLES, &extras, &extra_kinds);
  reader->colours = reader->photometric == PHOTOMETRIC_RGB ? 3 : 1;
  reader->has_alpha =
      reader->channels > reader->colours && extras > 0 && extra_kinds[0] != EXTRASAMPLE_UNSPECIFIED;
  reader->type = (RbpSampleType){
      format == SAMPLEFORMAT_IEEEFP ? RBP_SAMPLE_FLOAT : (RbpSampleKind)(format == SAMPLEFORMAT_INT),
      reader->bits % 8 || format > SAMPLEFORMAT_VOID ? 0 : reader->bits / 8, G_BYTE_ORDER == G_BIG_ENDIAN};
}

static gboolean create_raster(Reader *reader, GError **error) {
  gboolean is_numbers = reader->type.kind != RBP_SAMPLE_UNSIGNED || reader->bits > 16 ||
                        (reader->photometric == PHOTOMETRIC_PALETTE && reader->bits > 8);
  gboolean is_turned = reader->orientation > 4,
           is_ink = reader->bits == 1 && reader->photometric == PHOTOMETRIC_MINISWHITE;
  RbpRasterKind kind = is_ink ? RBP_RASTER_INK : RBP_RASTER_GREY;
  reader->raster =
      rbp_raster_new(reader->source->options, is_turned ? reader->height : reader->width,
                     is_turned ? reader->width : reader->height, is_numbers ? RBP_RASTER_MATRIX : kind,
                     is_numbers ? 255 : exp2(reader->bits) - 1, error);
  if (!reader->raster)
    return FALSE;
  reader->raster->has_extras = TRUE;
  reader->raster->zero_is_white = reader->photometric == PHOTOMETRIC_MINISWHITE && !is_numbers;
  guint16 *red = NULL, *green = NULL, *blue = NULL;
  if (reader->photometric == PHOTOMETRIC_PALETTE && reader->bits <= 8 &&
      TIFFGetField(reader->tiff, TIFFTAG_COLORMAP, &red, &green, &blue)) {
    reader->raster->maximum = 255;
    for (int i = 0; i < 1 << reader->bits; i++)
      reader->raster->palette[i] = (guint32)(red[i] >> 8) << 16 | (green[i] & 0xFF00) | blue[i] >> 8;
  }
  return TRUE;
}

static gboolean read_image(Reader *reader, GError **error) {
  read_tags(reader);
  g_clear_pointer(&reader->complaint, g_free); /* about tags that do not matter, since the file opened */
  if (!create_raster(reader, error))
    return FALSE;
  gboolean is_packed = reader->bits == 1 || reader->bits == 2 || reader->bits == 4;
  gboolean is_plain = reader->photometric <= PHOTOMETRIC_PALETTE && reader->channels >= reader->colours &&
                      (is_packed || rbp_sample_type_is_known(reader->type));
  if (!(is_plain ? read_samples(reader) : read_converted(reader)))
    return fail(reader, error);
  if (is_plain && reader->channels > reader->colours + reader->has_alpha)
    rbp_source_warn(reader->source, _("it has further channels, which are ignored"));
  if (!TIFFLastDirectory(reader->tiff))
    rbp_source_warn(reader->source, _("it holds several images, and only the first is read"));
  return TRUE;
}

RbpRaster *rbp_tiff_decode(const RbpSource *source, GError **error) {
  Reader reader = {.source = source};
  TIFFOpenOptions *options = TIFFOpenOptionsAlloc();
  TIFFOpenOptionsSetMaxSingleMemAlloc(options, MAX_ALLOCATION);
  TIFFOpenOptionsSetErrorHandlerExtR(options, on_error, &reader);
  TIFFOpenOptionsSetWarningHandlerExtR(options, on_error, NULL);
  reader.tiff = TIFFClientOpenExt("TIFF", "rm", &reader, read_bytes, refuse_writing, seek, close_nothing,
                                  size_of, NULL, NULL, options);
  TIFFOpenOptionsFree(options);
  if (reader.tiff ? !read_image(&reader, error) : !fail(&reader, error))
    g_clear_pointer(&reader.raster, rbp_raster_free);
  g_clear_pointer(&reader.tiff, TIFFClose);
  g_free(reader.complaint);
  return reader.raster;
}
