#include "formats/decoder.h"
#include "formats/write.h"

#include <png.h>
#include <string.h>

#define TEXT_KEY "Comment"

typedef struct {
  const RbpSource *source;
  gsize position;
  GError **error;
  png_structp png;
  png_infop info;
  RbpRaster *raster;
  guint8 *samples;
} Reader;

gboolean rbp_png_matches(const RbpSource *source) {
  return source->size >= 4 && png_sig_cmp(source->data, 0, 4) == 0;
}

static void on_error(png_structp png, png_const_charp message) {
  Reader *reader = png_get_error_ptr(png);
  rbp_fail_damaged("PNG", message, reader->error);
  png_longjmp(png, 1);
}

/* Warnings concern colour profiles and the like, never the pixels. */
static void on_warning(png_structp png, png_const_charp message) {}

static void read_bytes(png_structp png, png_bytep bytes, size_t count) {
  Reader *reader = png_get_io_ptr(png);
  if (count > reader->source->size - reader->position) {
    rbp_fail_truncated("PNG", reader->error);
    png_longjmp(png, 1);
  }
  memcpy(bytes, reader->source->data + reader->position, count);
  reader->position += count;
}

static gboolean has_signature(const Reader *reader) {
  png_textp texts = NULL;
  int count = png_get_text(reader->png, reader->info, &texts, NULL);
  for (int i = 0; i < count; i++)
    if (g_str_equal(texts[i].key, TEXT_KEY) && g_strcmp0(texts[i].text, RBP_MASK_SIGNATURE) == 0)
      return TRUE;
  return FALSE;
}

static void store_indices(const Reader *reader) {
  RbpRaster *raster = reader->raster;
  png_colorp colours = NULL;
  png_bytep alphas = NULL;
  int colour_count = 0, alpha_count = 0;
  png_get_PLTE(reader->png, reader->info, &colours, &colour_count);
  png_get_tRNS(reader->png, reader->info, &alphas, &alpha_count, NULL);
  for (int i = 0; i < colour_count; i++)
    raster->palette[i] = (guint32)colours[i].red << 16 | (guint32)colours[i].green << 8 | colours[i].blue;
  raster->maximum = 255;
  for (gsize i = 0; i < rbp_raster_size(raster); i++) {
    rbp_raster_set_index(raster, i, reader->samples[i]);
    if (reader->samples[i] < alpha_count)
      rbp_raster_set_alpha(raster, i, alphas[reader->samples[i]]);
  }
}

static void store_samples(const Reader *reader) {
  RbpRaster *raster = reader->raster;
  int channels = png_get_channels(reader->png, reader->info);
  gsize bytes = png_get_bit_depth(reader->png, reader->info) / 8;
  png_color_16p clear = NULL; /* the one transparent colour of an image without an alpha channel */
  png_get_tRNS(reader->png, reader->info, NULL, NULL, &clear);
  const guint8 *sample = reader->samples;
  for (gsize i = 0; i < rbp_raster_size(raster); i++) {
    int v[4] = {0};
    for (int channel = 0; channel < channels; channel++, sample += bytes)
      v[channel] = bytes == 2 ? sample[0] << 8 | sample[1] : sample[0];
    if (channels >= 3)
      rbp_raster_set_colour(raster, i, v[0], v[1], v[2]);
    else
      rbp_raster_set(raster, i, v[0]);
    if (channels % 2 == 0)
      rbp_raster_set_alpha(raster, i, sample[-(gssize)bytes]);
    else if (clear && (channels == 1 ? v[0] == clear->gray
                                     : v[0] == clear->red && v[1] == clear->green && v[2] == clear->blue))
      rbp_raster_set_alpha(raster, i, 0);
  }
}

/* May be left by a jump, so whatever it allocates goes into @reader. */
static gboolean read_image(Reader *reader) {
  png_structp png = reader->png;
  png_infop info = reader->info;
  png_set_read_fn(png, reader, read_bytes);
  png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX); /* ours have the better message */
  png_read_info(png, info);
  RbpRaster *raster =
      rbp_raster_new(reader->source->options, png_get_image_width(png, info), png_get_image_height(png, info),
                     RBP_RASTER_GREY, (1 << png_get_bit_depth(png, info)) - 1, reader->error);
  reader->raster = raster;
  if (!raster)
    return FALSE;

  png_set_packing(png); /* a byte for each small sample, its value unchanged */
  int passes = png_set_interlace_handling(png);
  png_read_update_info(png, info);
  gsize stride = png_get_rowbytes(png, info);
  reader->samples = g_malloc0_n(raster->height, stride);
  for (int pass = 0; pass < passes; pass++)
    for (int y = 0; y < raster->height; y++)
      png_read_row(png, reader->samples + y * stride, NULL);
  png_read_end(png, info);

  raster->is_ours = has_signature(reader);
  (png_get_color_type(png, info) == PNG_COLOR_TYPE_PALETTE ? store_indices : store_samples)(reader);
  return TRUE;
}

static gboolean read_guarded(Reader *reader) {
  if (setjmp(png_jmpbuf(reader->png)))
    return FALSE;
  return read_image(reader);
}

RbpRaster *rbp_png_decode(const RbpSource *source, GError **error) {
  Reader reader = {.source = source, .error = error};
  reader.png = png_create_read_struct(PNG_LIBPNG_VER_STRING, &reader, on_error, on_warning);
  reader.info = png_create_info_struct(reader.png);
  if (!read_guarded(&reader))
    g_clear_pointer(&reader.raster, rbp_raster_free);
  png_destroy_read_struct(&reader.png, &reader.info, NULL);
  g_free(reader.samples);
  return reader.raster;
}

static void write_bytes(png_structp png, png_bytep bytes, size_t count) {
  g_byte_array_append(png_get_io_ptr(png), bytes, count);
}

static void flush_bytes(png_structp png) {}

/* 8-bit grey with a white shape, which every tool reads alike. Writing to memory cannot fail. */
GBytes *rbp_png_encode(const RbpMask *mask) {
  GByteArray *bytes = g_byte_array_new();
  png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
  png_infop info = png_create_info_struct(png);
  png_text text = {.compression = PNG_TEXT_COMPRESSION_NONE, .key = TEXT_KEY, .text = RBP_MASK_SIGNATURE};
  png_set_write_fn(png, bytes, write_bytes, flush_bytes);
  png_set_filter(png, 0, PNG_FILTER_UP);
  png_set_IHDR(png, info, mask->width, mask->height, 8, PNG_COLOR_TYPE_GRAY, PNG_INTERLACE_NONE,
               PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
  png_set_text(png, info, &text, 1);
  png_write_info(png, info);
  g_autofree guint8 *row = g_malloc(mask->width);
  for (int y = 0; y < mask->height; y++) {
    for (int x = 0; x < mask->width; x++)
      row[x] = rbp_mask_row(mask, y)[x] ? 255 : 0;
    png_write_row(png, row);
  }
  png_write_end(png, NULL);
  png_destroy_write_struct(&png, &info);
  return g_byte_array_free_to_bytes(bytes);
}
