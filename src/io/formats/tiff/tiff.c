/* The pixels of a TIFF page. Samples are read as stored, so labels of any width stay intact. Only colour
 * spaces that need converting go through libtiff's 8-bit path.
 *
 * - Samples may be integers of 1 to 32 or 64 bits, or floats of 16, 32 or 64. Colour maps may have 8 or 16
 *   bits.
 * - Strips and tiles may be sparse, and must unpack within 1 GiB. The no-data value is background.
 * - Any extra sample may be the alpha. Opaque is the type's largest value (1 for floats), or 255 or 65535
 *   if the band keeps to that.
 * - Complex samples, 24-bit floats and a compression that libtiff lacks are refused by name. */
#include "io/formats/tiff/file.h"
#include "io/formats/tiff/geotiff.h"
#include "io/raster/sample.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#define MAX_CHANNELS 4
#define MAX_PACKED_BITS 32
#define MAX_STRAY_PIXELS 3 /* in an image so small that 0.1% is fewer */
#define GDAL_NO_DATA 42113 /* a tag */
#define MIB ((gint64)1 << 20)
#define LARGE_STRIP (16 * MIB) /* a larger one is read line by line */

/* What is left of this after the file and the raster may go to unpacking one strip or tile. */
#define MEMORY (960 * MIB)
#define RASTER_BYTES_PER_PIXEL 5

/* The values that may mean opaque, besides the largest of the samples' type. GDAL writes 255 at any depth. */
static const double opaque_values[] = {1, 255, 65535};

typedef struct {
  gsize visible;                             /* pixels with an alpha above 0 */
  gsize beyond[G_N_ELEMENTS(opaque_values)]; /* those with more than twice each of these values */
} AlphaCounts;

typedef struct {
  RbpTiff *file;
  TIFF *tiff;
  guint16 bits, channels, format, photometric, planar, compression;
  int colours; /* how many channels are not alpha or other extras; 0 to read only the alpha */
  int alpha_channel;
  AlphaCounts *alpha_counts;
  toff_t pixels; /* as in RbpTiffPage */
  gboolean has_alpha, has_palette, has_no_data;
  double no_data, opaque;
  RbpSampleType type; /* its size is 0 if the samples are not whole bytes */
  guint32 width, height;
  RbpRaster *raster;
} Reader;

/* A strip, a tile or a line, with a buffer for each plane. */
typedef struct {
  guint32 width, height;
  tmsize_t row_size, size;
  int planes;
  gboolean is_line;
  guint8 *data;
} Block;

static double sample_at(const Reader *reader, const guint8 *row, gsize index) {
  if (reader->type.bytes > 0)
    return rbp_sample_read(reader->type, row + index * reader->type.bytes);
  gsize first = index * reader->bits, last = first + reader->bits - 1;
  guint64 bits = 0, values = (guint64)1 << reader->bits;
  for (gsize i = first / 8; i <= last / 8; i++)
    bits = bits << 8 | row[i];
  bits = bits >> (7 - last % 8) & (values - 1);
  return (double)bits - (reader->type.kind == RBP_SAMPLE_SIGNED && bits >= values / 2 ? (double)values : 0);
}

static void store_alpha(const Reader *reader, gsize place, double alpha) {
  if (reader->bits == 8 && reader->type.kind == RBP_SAMPLE_UNSIGNED) { /* the usual case has only one range */
    rbp_raster_set_alpha(reader->raster, place, (guint8)alpha);
    return;
  }
  reader->alpha_counts->visible += alpha > 0;
  for (gsize i = 0; i < G_N_ELEMENTS(opaque_values) && alpha > 2 * opaque_values[i]; i++)
    reader->alpha_counts->beyond[i]++;
  rbp_raster_set_alpha(reader->raster, place, alpha > 0 ? (guint8)MIN(255 * alpha / reader->opaque, 255) : 0);
}

static void store(const Reader *reader, gsize place, const double *samples) {
  RbpRaster *raster = reader->raster;
  gboolean is_missing = reader->has_no_data;
  for (int i = 0; is_missing && i < reader->colours; i++)
    is_missing = samples[i] == reader->no_data;
  if (reader->has_palette)
    rbp_raster_set_index(raster, place, (guint8)samples[0]);
  else if (reader->colours == 1)
    rbp_raster_set(raster, place, is_missing ? NAN : samples[0]);
  else if (is_missing) /* a colour cannot be NAN */
    rbp_raster_set_alpha(raster, place, 0);
  else if (reader->colours > 0)
    rbp_raster_set_colour(raster, place, samples[0], samples[1], samples[2]);
  if (reader->has_alpha)
    store_alpha(reader, place, is_missing ? 0 : samples[reader->colours]);
}

/* Where the file stores a channel that is read: the colours come first, and then the alpha. */
static int stored_channel(const Reader *reader, int channel) {
  return channel < reader->colours ? channel : reader->alpha_channel;
}

/* A sparse file leaves out the blocks that hold only zeros, or no data. Sets @is_absent for those. */
static gboolean unpack(const Reader *reader, const Block *block, guint32 left, guint32 top, int plane,
                       gboolean *is_absent) {
  TIFF *tiff = reader->tiff;
  guint8 *data = block->data + plane * block->size;
  if (reader->pixels) {
    memcpy(data, reader->file->source->data + reader->pixels + top * block->row_size,
           block->row_size * MIN(block->height, reader->height - top));
    return TRUE;
  }
  int sample = reader->planar == PLANARCONFIG_SEPARATE ? stored_channel(reader, plane) : 0;
  guint32 index =
      TIFFIsTiled(tiff) ? TIFFComputeTile(tiff, left, top, 0, sample) : TIFFComputeStrip(tiff, top, sample);
  *is_absent = TIFFGetStrileOffset(tiff, index) == 0 && TIFFGetStrileByteCount(tiff, index) == 0;
  if (*is_absent && !reader->file->has_short_list)
    return TRUE;
  if (block->is_line)
    return TIFFReadScanline(tiff, data, top, sample) > 0;
  return (TIFFIsTiled(tiff) ? TIFFReadEncodedTile : TIFFReadEncodedStrip)(tiff, index, data, block->size) >=
         block->row_size * MIN(block->height, reader->height - top);
}

static gboolean read_block(const Reader *reader, const Block *block, guint32 left, guint32 top) {
  guint32 rows = MIN(block->height, reader->height - top), columns = MIN(block->width, reader->width - left);
  gboolean is_absent[MAX_CHANNELS] = {0}, is_planar = reader->planar == PLANARCONFIG_SEPARATE;
  for (int plane = 0; plane < block->planes; plane++)
    if (!unpack(reader, block, left, top, plane, &is_absent[plane]) || reader->file->first_error)
      return FALSE;
  for (guint32 y = 0; y < rows; y++)
    for (guint32 x = 0; x < columns; x++) {
      double samples[MAX_CHANNELS] = {0};
      for (int channel = 0; channel < reader->colours + reader->has_alpha; channel++) {
        int plane = is_planar ? channel : 0;
        const guint8 *row = block->data + plane * block->size + y * block->row_size;
        gsize index = is_planar ? x : (gsize)x * reader->channels + stored_channel(reader, channel);
        samples[channel] = is_absent[plane] ? reader->no_data : sample_at(reader, row, index);
      }
      store(reader, (gsize)(top + y) * reader->width + left + x, samples);
    }
  return TRUE;
}

static Block block_of(const Reader *reader) {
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
  return block;
}

/* Allocates @size bytes, if they and the @others that libtiff will allocate are within the limit. */
static void *reserve(const Reader *reader, const Block *block, double size, double others, GError **error) {
  gint64 room = MEMORY - (gint64)reader->file->source->size -
                RASTER_BYTES_PER_PIXEL * (gint64)rbp_raster_size(reader->raster);
  if (block->width == 0 || block->height == 0 || block->size <= 0) {
    rbp_tiff_fail(reader->file, error);
    return NULL;
  }
  void *memory = size + others <= (double)room ? g_try_malloc0((gsize)size) : NULL;
  if (!memory)
    rbp_fail(error, RBP_ERROR_LIMIT,
             _("its strips or tiles are too large to unpack within the limit of 1 GiB. Save it with smaller "
               "ones"));
  return memory;
}

static gboolean read_samples(const Reader *reader, GError **error) {
  Block block = block_of(reader);
  block.planes = reader->planar == PLANARCONFIG_SEPARATE ? reader->colours + reader->has_alpha : 1;
  block.is_line = !TIFFIsTiled(reader->tiff) && block.planes == 1 && block.size > LARGE_STRIP;
  if (block.is_line) {
    block.height = 1;
    block.size = block.row_size;
  }
  g_autofree guint8 *data = reserve(reader, &block, (double)block.size * block.planes, 0, error);
  block.data = data;
  for (guint64 top = 0; data && top < reader->height; top += block.height)
    for (guint64 left = 0; left < reader->width; left += block.width)
      if (!read_block(reader, &block, left, top))
        return rbp_tiff_fail(reader->file, error);
  return data != NULL;
}

/* The least of the usual values that all but a few of the pixels keep to. */
static double find_opaque(const Reader *reader) {
  const AlphaCounts *counts = reader->alpha_counts;
  gboolean is_float = reader->type.kind == RBP_SAMPLE_FLOAT;
  gsize few = MAX(rbp_raster_size(reader->raster) / 1000, MAX_STRAY_PIXELS);
  for (gsize i = !is_float; i < G_N_ELEMENTS(opaque_values); i++)
    if (counts->beyond[i] <= few && 2 * counts->beyond[i] < counts->visible)
      return is_float ? opaque_values[i] : MIN(opaque_values[i], reader->opaque);
  return reader->opaque;
}

/* Reads the samples again if the alpha turns out to have another range than its type. */
static gboolean read_plain(Reader reader, GError **error) {
  AlphaCounts counts = {0};
  reader.alpha_counts = &counts;
  if (!read_samples(&reader, error))
    return FALSE;
  double opaque = find_opaque(&reader);
  if (opaque == reader.opaque)
    return TRUE;
  reader.opaque = opaque;
  g_clear_pointer(&reader.raster->alpha, g_free);
  return read_samples(&reader, error);
}

static gboolean read_only_alpha(Reader reader, GError **error) {
  reader.colours = 0;
  reader.has_no_data = reader.has_palette = FALSE;
  reader.no_data = 0;
  return read_plain(reader, error);
}

/* A row of strips or tiles at a time. */
static gboolean read_converted(const Reader *reader, GError **error) {
  Block block = block_of(reader);
  guint32 rows = MIN(block.height, reader->height);
  char reason[1024] = "";
  TIFFRGBAImage image;
  g_autofree guint32 *pixels = reserve(reader, &block, 4.0 * reader->width * rows, (double)block.size, error);
  if (!pixels)
    return FALSE;
  if (!TIFFRGBAImageBegin(&image, reader->tiff, TRUE, reason))
    return rbp_tiff_fail_unsupported(g_utf8_validate(reason, -1, NULL) ? reason : "?", error);
  image.orientation = image.req_orientation = ORIENTATION_TOPLEFT;
  gboolean ok = TRUE;
  for (guint32 top = 0; ok && top < reader->height; top += rows) {
    guint32 count = MIN(rows, reader->height - top);
    image.row_offset = (int)top;
    ok = TIFFRGBAImageGet(&image, pixels, reader->width, count) && !reader->file->first_error;
    for (gsize i = 0, start = (gsize)top * reader->width; i < (gsize)count * reader->width; i++) {
      rbp_raster_set_colour(reader->raster, start + i, TIFFGetR(pixels[i]), TIFFGetG(pixels[i]),
                            TIFFGetB(pixels[i]));
      rbp_raster_set_alpha(reader->raster, start + i, TIFFGetA(pixels[i]));
    }
  }
  TIFFRGBAImageEnd(&image);
  if (!ok)
    return rbp_tiff_fail(reader->file, error);
  /* libtiff drops the alpha of CMYK. */
  return !reader->has_alpha || reader->photometric != PHOTOMETRIC_SEPARATED ||
         read_only_alpha(*reader, error);
}

/* GDAL writes it as text. libtiff may or may not know the tag, and gives a length with an unknown one. */
static void read_no_data(Reader *reader) {
  const TIFFField *field = TIFFFindField(reader->tiff, GDAL_NO_DATA, TIFF_ANY);
  guint32 length = G_MAXUINT32;
  char *value = NULL, *end = NULL;
  if (!field || TIFFFieldDataType(field) != TIFF_ASCII)
    return;
  if (TIFFFieldReadCount(field) == TIFF_VARIABLE2)
    TIFFGetField(reader->tiff, GDAL_NO_DATA, &length, &value);
  else if (!TIFFFieldPassCount(field))
    TIFFGetField(reader->tiff, GDAL_NO_DATA, &value);
  g_autofree char *text = g_strndup(value ? value : "", MIN(length, G_ASCII_DTOSTR_BUF_SIZE * 10));
  double number = g_ascii_strtod(g_strdelimit(text, ",", '.'), &end);
  reader->has_no_data = end != text;
  /* The largest float is often written with too few digits, which may even round it out of range. */
  if (reader->type.kind == RBP_SAMPLE_FLOAT && reader->bits == 32 && isfinite(number))
    number = fabs(number) > 0.99999 * G_MAXFLOAT ? copysign(G_MAXFLOAT, number) : (float)number;
  reader->no_data = number;
}

static void read_tags(Reader *reader) {
  TIFF *tiff = reader->tiff;
  guint16 extras = 0, *extra_kinds = NULL;
  reader->photometric = PHOTOMETRIC_MINISBLACK;
  TIFFGetField(tiff, TIFFTAG_IMAGEWIDTH, &reader->width);
  TIFFGetField(tiff, TIFFTAG_IMAGELENGTH, &reader->height);
  TIFFGetField(tiff, TIFFTAG_PHOTOMETRIC, &reader->photometric);
  TIFFGetFieldDefaulted(tiff, TIFFTAG_BITSPERSAMPLE, &reader->bits);
  TIFFGetFieldDefaulted(tiff, TIFFTAG_SAMPLESPERPIXEL, &reader->channels);
  TIFFGetFieldDefaulted(tiff, TIFFTAG_PLANARCONFIG, &reader->planar);
  TIFFGetFieldDefaulted(tiff, TIFFTAG_COMPRESSION, &reader->compression);
  TIFFGetFieldDefaulted(tiff, TIFFTAG_SAMPLEFORMAT, &reader->format);
  TIFFGetFieldDefaulted(tiff, TIFFTAG_EXTRASAMPLES, &extras, &extra_kinds);
  if (reader->photometric == PHOTOMETRIC_YCBCR && reader->compression == COMPRESSION_JPEG &&
      reader->planar == PLANARCONFIG_CONTIG && TIFFSetField(tiff, TIFFTAG_JPEGCOLORMODE, JPEGCOLORMODE_RGB))
    reader->photometric = PHOTOMETRIC_RGB;
  reader->colours = reader->photometric == PHOTOMETRIC_RGB ? 3 : 1;
  for (int i = 0; i < extras && !reader->has_alpha; i++) {
    reader->alpha_channel = reader->channels - extras + i;
    reader->has_alpha = reader->alpha_channel >= reader->colours && extra_kinds[i] != EXTRASAMPLE_UNSPECIFIED;
  }
  /* libtiff puts samples of these sizes into the machine's byte order. Others are one stream of bits. */
  gboolean is_whole_bytes = reader->bits == 64 || (reader->bits % 8 == 0 && reader->bits <= 32);
  reader->type = (RbpSampleType){reader->format == SAMPLEFORMAT_IEEEFP ? RBP_SAMPLE_FLOAT
                                 : reader->format == SAMPLEFORMAT_INT  ? RBP_SAMPLE_SIGNED
                                                                       : RBP_SAMPLE_UNSIGNED,
                                 is_whole_bytes ? reader->bits / 8 : 0,
                                 reader->pixels ? TIFFIsBigEndian(tiff) != 0 : G_BYTE_ORDER == G_BIG_ENDIAN};
  reader->opaque = reader->type.kind == RBP_SAMPLE_FLOAT
                       ? 1
                       : exp2(reader->bits - (reader->type.kind == RBP_SAMPLE_SIGNED)) - 1;
  read_no_data(reader);
  g_clear_pointer(&reader->file->first_error, g_free);
}

static gboolean check_support(const Reader *reader, GError **error) {
  g_autofree char *feature = NULL;
  if (!TIFFIsCODECConfigured(reader->compression))
    feature = g_strdup_printf(_("compression number %d"), reader->compression);
  else if (reader->format > SAMPLEFORMAT_VOID)
    feature = g_strdup(_("complex numbers"));
  else if (!rbp_sample_type_is_known(reader->type) &&
           (reader->type.kind == RBP_SAMPLE_FLOAT || reader->bits < 1 || reader->bits > MAX_PACKED_BITS))
    feature = g_strdup_printf(_("numbers of %d bits"), reader->bits);
  return !feature || rbp_tiff_fail_unsupported(feature, error);
}

/* Its entries should have 16 bits, but some programs write 8. */
static void read_palette(Reader *reader) {
  guint16 *red = NULL, *green = NULL, *blue = NULL, all = 0;
  reader->has_palette = TIFFGetField(reader->tiff, TIFFTAG_COLORMAP, &red, &green, &blue);
  int count = reader->has_palette ? 1 << reader->bits : 0;
  for (int i = 0; i < count; i++)
    all |= red[i] | green[i] | blue[i];
  int shift = all > 0xFF ? 8 : 0;
  for (int i = 0; i < count; i++)
    reader->raster->palette[i] =
        (guint32)(red[i] >> shift) << 16 | (green[i] >> shift) << 8 | blue[i] >> shift;
}

static gboolean create_raster(Reader *reader, gboolean is_plain, GError **error) {
  gboolean is_indexed = reader->photometric == PHOTOMETRIC_PALETTE;
  gboolean is_numbers = is_plain && (reader->type.kind != RBP_SAMPLE_UNSIGNED || reader->bits > 16 ||
                                     reader->photometric == PHOTOMETRIC_MASK ||
                                     (is_indexed && (reader->bits > 8 || reader->has_no_data)));
  gboolean is_inverted = is_plain && !is_numbers && reader->photometric == PHOTOMETRIC_MINISWHITE;
  RbpRasterKind kind = is_inverted && reader->bits == 1 ? RBP_RASTER_INK : RBP_RASTER_GREY;
  reader->raster = rbp_raster_new(
      reader->file->source->options, reader->width, reader->height, is_numbers ? RBP_RASTER_MATRIX : kind,
      is_numbers || is_indexed || !is_plain ? 255 : exp2(reader->bits) - 1, error);
  if (!reader->raster)
    return FALSE;
  guint16 orientation = ORIENTATION_TOPLEFT;
  TIFFGetField(reader->tiff, TIFFTAG_ORIENTATION, &orientation);
  reader->raster->orientation = orientation;
  reader->raster->origin.map = rbp_geotiff_read(reader->tiff);
  reader->raster->zero_is_white = is_inverted;
  if (is_indexed && !is_numbers)
    read_palette(reader);
  return TRUE;
}

/* Whether all pixels with data have one value, as in a mask of 0 and 255 whose no-data value is 0. That value
 * is a label and not a tone. */
static gboolean is_one_label(const RbpRaster *raster) {
  double label = NAN;
  gboolean has_gaps = FALSE;
  for (gsize i = 0; i < rbp_raster_size(raster); i++) {
    double value = rbp_raster_value(raster, i);
    if (!isnan(value) && !isnan(label) && value != label)
      return FALSE;
    has_gaps |= isnan(value);
    label = isnan(value) ? label : value;
  }
  return has_gaps && label > 0;
}

/* A transparency mask may have another resolution than its image. Each pixel takes the mask's value at its
 * centre. */
static gboolean apply_mask(RbpTiff *file, toff_t directory, RbpRaster *raster, GError **error) {
  if (!rbp_tiff_open_directory(file, directory, error))
    return FALSE;
  Reader reader = {.file = file, .tiff = file->tiff};
  read_tags(&reader);
  if (!check_support(&reader, error))
    return FALSE;
  g_autoptr(RbpRaster) mask = rbp_raster_new(&(RbpReadOptions){.max_size = 1}, reader.width, reader.height,
                                             RBP_RASTER_GREY, 255, error);
  reader.raster = mask;
  reader.has_alpha = TRUE;
  reader.alpha_channel = 0;
  if (!mask || !read_only_alpha(reader, error))
    return FALSE;
  gsize width = raster->width, height = raster->height;
  for (gsize y = 0; mask->alpha && y < height; y++) {
    const guint8 *row = mask->alpha + (2 * y + 1) * reader.height / (2 * height) * reader.width;
    for (gsize x = 0, i = y * width; x < width; x++, i++) {
      guint8 alpha = row[reader.width == width ? x : (2 * x + 1) * reader.width / (2 * width)];
      rbp_raster_set_alpha(raster, i, raster->alpha ? MIN(raster->alpha[i], alpha) : alpha);
    }
  }
  return TRUE;
}

static gboolean matches(const RbpSource *source) {
  return rbp_source_starts_with(source, "II*\0", 4) || rbp_source_starts_with(source, "MM\0*", 4) ||
         rbp_source_starts_with(source, "II+\0", 4) || rbp_source_starts_with(source, "MM\0+", 4);
}

static RbpRaster *decode(const RbpSource *source, GError **error) {
  g_autoptr(RbpTiff) file = rbp_tiff_open(source, error);
  RbpTiffPage page = {0};
  if (!file || !rbp_tiff_choose_page(file, &page, error))
    return NULL;
  Reader reader = {.file = file, .tiff = file->tiff, .pixels = page.pixels};
  read_tags(&reader);
  gboolean is_plain = reader.photometric <= PHOTOMETRIC_MASK && reader.channels >= reader.colours;
  if (!check_support(&reader, error) || !create_raster(&reader, is_plain, error))
    return NULL;
  g_autoptr(RbpRaster) raster = reader.raster;
  if (!(is_plain ? read_plain(reader, error) : read_converted(&reader, error)))
    return NULL;
  if (reader.has_no_data && raster->kind == RBP_RASTER_GREY && is_one_label(raster)) {
    raster->kind = RBP_RASTER_MATRIX;
    raster->zero_is_white = FALSE;
  }
  guint32 depth = 1;
  if (TIFFGetField(file->tiff, TIFFTAG_IMAGEDEPTH, &depth) && depth > 1)
    rbp_source_warn(source, _("it is a volume, and only the first slice is read"));
  if (is_plain && reader.channels > reader.colours + reader.has_alpha)
    rbp_source_warn(source, _("it has further channels, which are ignored"));
  return !page.mask || apply_mask(file, page.mask, raster, error) ? g_steal_pointer(&raster) : NULL;
}

const RbpDecoder rbp_tiff_decoder = {"TIFF", .matches = matches, .decode = decode};
