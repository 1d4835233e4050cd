/* PNG of 1 to 16 bits, with palette indices, transparency and interlacing. Of an animation, the first
 * frame is read. */
#include "io/formats/images/png.h"

#include "io/raster/orientation.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <png.h>
#include <string.h>

#define TEXT_KEY "Comment"
#define NOTE_KEY "Rules"

typedef struct {
  const RbpSource *source;
  gsize position;
  GError **error;
  png_structp png;
  png_infop info;
  RbpRaster *raster;
  guint8 *samples; /* of one row */
  gboolean has_lost_alpha;
} Reader;

static gboolean matches(const RbpSource *source) {
  return source->size >= 4 && png_sig_cmp(source->data, 0, 4) == 0;
}

static void on_error(png_structp png, png_const_charp message) {
  Reader *reader = png_get_error_ptr(png);
  rbp_fail_damaged("PNG", message, reader->error);
  png_longjmp(png, 1);
}

/* Other warnings concern colour profiles and the like, never the pixels. */
static void on_warning(png_structp png, png_const_charp message) {
  ((Reader *)png_get_error_ptr(png))->has_lost_alpha |= strstr(message, "tRNS") != NULL;
}

static void read_bytes(png_structp png, png_bytep bytes, size_t count) {
  Reader *reader = png_get_io_ptr(png);
  if (count > reader->source->size - reader->position) {
    rbp_fail_truncated("PNG", reader->error);
    png_longjmp(png, 1);
  }
  memcpy(bytes, reader->source->data + reader->position, count);
  reader->position += count;
}

/* Another program may have compressed the note. */
static void read_texts(const Reader *reader) {
  png_textp texts = NULL;
  int count = png_get_text(reader->png, reader->info, &texts, NULL);
  for (int i = 0; i < count; i++) {
    const char *text = texts[i].text ? texts[i].text : "";
    reader->raster->is_ours |= g_str_equal(texts[i].key, TEXT_KEY) && g_str_equal(text, RBP_MASK_SIGNATURE);
    if (!reader->raster->note && g_str_has_prefix(text, RBP_NOTE_MARK))
      reader->raster->note = g_strdup(text + strlen(RBP_NOTE_MARK));
  }
}

/* Where a row's pixels go: @count of them, from @start on, @step apart. */
typedef struct {
  gsize start, step, count;
} Row;

static void store_indices(const Reader *reader, Row row) {
  png_bytep alphas = NULL;
  int alpha_count = 0;
  png_get_tRNS(reader->png, reader->info, &alphas, &alpha_count, NULL);
  for (gsize x = 0, i = row.start; x < row.count; x++, i += row.step) {
    rbp_raster_set_index(reader->raster, i, reader->samples[x]);
    if (reader->samples[x] < alpha_count)
      rbp_raster_set_alpha(reader->raster, i, alphas[reader->samples[x]]);
  }
}

static void store_samples(const Reader *reader, Row row) {
  RbpRaster *raster = reader->raster;
  int channels = png_get_channels(reader->png, reader->info);
  gsize bytes = png_get_bit_depth(reader->png, reader->info) / 8;
  png_color_16p transparent = NULL; /* the one transparent colour of an image without an alpha channel */
  png_get_tRNS(reader->png, reader->info, NULL, NULL, &transparent);
  const guint8 *sample = reader->samples;
  for (gsize x = 0, i = row.start; x < row.count; x++, i += row.step) {
    int v[4] = {0};
    for (int channel = 0; channel < channels; channel++, sample += bytes)
      v[channel] = bytes == 2 ? sample[0] << 8 | sample[1] : sample[0];
    if (channels >= 3)
      rbp_raster_set_colour(raster, i, v[0], v[1], v[2]);
    else
      rbp_raster_set(raster, i, v[0]);
    if (channels % 2 == 0)
      rbp_raster_set_alpha(raster, i, sample[-(gssize)bytes]);
    else if (transparent && (channels == 1 ? v[0] == transparent->gray
                                           : v[0] == transparent->red && v[1] == transparent->green &&
                                                 v[2] == transparent->blue))
      rbp_raster_set_alpha(raster, i, 0);
  }
}

/* An interlaced file holds seven smaller images, each of every so many pixels. */
static void read_rows(const Reader *reader) {
  gsize width = reader->raster->width, height = reader->raster->height;
  gboolean is_interlaced = png_get_interlace_type(reader->png, reader->info) != PNG_INTERLACE_NONE;
  gboolean has_palette = png_get_color_type(reader->png, reader->info) == PNG_COLOR_TYPE_PALETTE;
  for (int pass = 0; pass < (is_interlaced ? PNG_INTERLACE_ADAM7_PASSES : 1); pass++) {
    Row row = {0, 1, width};
    if (is_interlaced)
      row = (Row){PNG_PASS_START_ROW(pass) * width + PNG_PASS_START_COL(pass), PNG_PASS_COL_OFFSET(pass),
                  PNG_PASS_COLS(width, pass)};
    for (; row.count > 0 && row.start < width * height;
         row.start += width * (is_interlaced ? PNG_PASS_ROW_OFFSET(pass) : 1)) {
      png_read_row(reader->png, reader->samples, NULL);
      (has_palette ? store_indices : store_samples)(reader, row);
    }
  }
}

static void read_palette(const Reader *reader) {
  png_colorp colours = NULL;
  int count = 0;
  png_get_PLTE(reader->png, reader->info, &colours, &count);
  for (int i = 0; i < count; i++)
    reader->raster->palette[i] =
        (guint32)colours[i].red << 16 | (guint32)colours[i].green << 8 | colours[i].blue;
  reader->raster->maximum = 255;
}

/* Not every libpng knows the chunk that makes a PNG animated. It comes before the pixels. */
static gboolean is_animated(const RbpSource *source) {
  for (gsize at = 8; at + 8 <= source->size && memcmp(source->data + at + 4, "IDAT", 4) != 0;
       at += 12 + (gsize)png_get_uint_32(source->data + at))
    if (memcmp(source->data + at + 4, "acTL", 4) == 0)
      return TRUE;
  return FALSE;
}

/* libpng may longjmp() out of this, so whatever it allocates is kept in @reader. */
static gboolean read_image(Reader *reader) {
  png_structp png = reader->png;
  png_infop info = reader->info;
  const RbpSource *source = reader->source;
  png_set_read_fn(png, reader, read_bytes);
  png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX); /* ours have the better message */
  png_read_info(png, info);
  if (is_animated(source) && source->options->page > 1)
    return rbp_fail(
        reader->error, RBP_ERROR_INPUT,
        _("only the first frame of an animated PNG can be read. Save the frame as a PNG of its own"));
  RbpRaster *raster =
      rbp_raster_new(source->options, png_get_image_width(png, info), png_get_image_height(png, info),
                     RBP_RASTER_GREY, (1 << png_get_bit_depth(png, info)) - 1, reader->error);
  reader->raster = raster;
  if (!raster)
    return FALSE;

  if (png_get_color_type(png, info) == PNG_COLOR_TYPE_PALETTE)
    read_palette(reader);
  png_set_packing(png); /* a byte for each small sample, its value unchanged */
  png_read_update_info(png, info);
  reader->samples = g_malloc0(png_get_rowbytes(png, info));
  read_rows(reader);
  png_read_end(png, info);

  png_uint_32 exif_size = 0;
  png_bytep exif = NULL;
  if (png_get_eXIf_1(png, info, &exif_size, &exif))
    raster->orientation = rbp_exif_orientation(exif, exif_size);
  read_texts(reader);
  raster->has_extras = is_animated(source) || reader->has_lost_alpha;
  if (is_animated(source))
    rbp_source_warn(source, _("it is animated, and only the first frame is read"));
  if (reader->has_lost_alpha)
    rbp_source_warn(source, _("its transparency (the tRNS chunk) is damaged or misplaced, and is ignored"));
  return TRUE;
}

static gboolean read_guarded(Reader *reader) {
  if (setjmp(png_jmpbuf(reader->png)))
    return FALSE;
  return read_image(reader);
}

static RbpRaster *decode(const RbpSource *source, GError **error) {
  Reader reader = {.source = source, .error = error};
  reader.png = png_create_read_struct(PNG_LIBPNG_VER_STRING, &reader, on_error, on_warning);
  reader.info = png_create_info_struct(reader.png);
  if (!read_guarded(&reader))
    g_clear_pointer(&reader.raster, rbp_raster_free);
  png_destroy_read_struct(&reader.png, &reader.info, NULL);
  g_free(reader.samples);
  return reader.raster;
}

const RbpDecoder rbp_png_decoder = {"PNG", .matches = matches, .decode = decode, .is_writable = TRUE};

static void write_bytes(png_structp png, png_bytep bytes, size_t count) {
  g_byte_array_append(png_get_io_ptr(png), bytes, count);
}

static void flush_bytes(png_structp png) {}

/* Writing to memory cannot fail, so there is no handler for errors. */
static GBytes *encode(const guint8 *samples, int width, int height, int bits, png_text *texts,
                      int text_count) {
  GByteArray *bytes = g_byte_array_new();
  png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
  png_infop info = png_create_info_struct(png);
  png_set_write_fn(png, bytes, write_bytes, flush_bytes);
  png_set_filter(png, 0, PNG_FILTER_UP);
  png_set_IHDR(png, info, width, height, bits, PNG_COLOR_TYPE_GRAY, PNG_INTERLACE_NONE,
               PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
  png_set_text(png, info, texts, text_count);
  png_write_info(png, info);
  png_set_swap(png);
  for (gsize y = 0; y < (gsize)height; y++)
    png_write_row(png, samples + y * width * (bits / 8));
  png_write_end(png, NULL);
  png_destroy_write_struct(&png, &info);
  return g_byte_array_free_to_bytes(bytes);
}

GBytes *rbp_png_encode_grey(const guint8 *samples, int width, int height, int bits) {
  return encode(samples, width, height, bits, NULL, 0);
}

GBytes *rbp_png_encode(const RbpMask *mask, const char *note) {
  g_autofree char *line = g_strconcat(RBP_NOTE_MARK, note, "\n", NULL);
  png_text texts[] = {{.compression = PNG_TEXT_COMPRESSION_NONE, .key = TEXT_KEY, .text = RBP_MASK_SIGNATURE},
                      {.compression = PNG_TEXT_COMPRESSION_NONE, .key = NOTE_KEY, .text = line}};
  g_autofree guint8 *samples = g_malloc(rbp_mask_size(mask));
  for (gsize i = 0; i < rbp_mask_size(mask); i++)
    samples[i] = mask->pixels[i] ? 255 : 0;
  return encode(samples, mask->width, mask->height, 8, texts, note ? 2 : 1);
}
