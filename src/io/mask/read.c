/* To add an input format, define an RbpDecoder in a new file under src/io/formats, for which images/jpeg.c
 * is a short model. List the file in src/io/meson.build, and add a row to DECODERS below. The first row
 * that matches a file reads it. */
#include "io/mask/read.h"

#include "io/files/file.h"
#include "io/mask/suspicion.h"
#include "io/mask/thin-check.h"
#include "io/raster/orientation.h"
#include "model/error.h"
#include "model/interned.h"
#include "model/problem.h"
#include "model/scale.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define MAX_WARNINGS_IN_ERROR 3

/* The first that matches is taken. The text matrix is last, since it matches any text. */
// clang-format off
#define DECODERS(ROW) \
  ROW(rbp_unsupported_decoder) \
  ROW(rbp_png_decoder) \
  ROW(rbp_pnm_decoder) \
  ROW(rbp_gif_decoder) \
  ROW(rbp_bmp_decoder) \
  ROW(rbp_jpeg_decoder) \
  ROW(rbp_webp_decoder) \
  ROW(rbp_tiff_decoder) \
  ROW(rbp_npy_decoder) \
  ROW(rbp_npz_decoder) \
  ROW(rbp_annotations_decoder) \
  ROW(rbp_svg_decoder) \
  ROW(rbp_dxf_decoder) \
  ROW(rbp_esri_grid_decoder) \
  ROW(rbp_moving_ai_decoder) \
  ROW(rbp_lists_decoder) \
  ROW(rbp_symbols_decoder) \
  ROW(rbp_unsupported_text_decoder) \
  ROW(rbp_matrix_decoder)
// clang-format on

#define DECLARATION(decoder) extern const RbpDecoder decoder;
#define ADDRESS(decoder) &(decoder),
DECODERS(DECLARATION)
static const RbpDecoder *const decoders[] = {DECODERS(ADDRESS)};

static const RbpDecoder *find_decoder(const RbpSource *source, GError **error) {
  for (gsize i = 0; i < G_N_ELEMENTS(decoders); i++)
    if (decoders[i]->matches(source))
      return decoders[i];
  rbp_fail(error, RBP_ERROR_INPUT,
           _("the format is unknown. Save the mask as PNG, TIFF, SVG, NumPy, COCO, DXF or a text matrix"));
  return NULL;
}

GBytes *rbp_gunzip(GBytes *contents, GError **error) {
  const guint8 *data = g_bytes_get_data(contents, NULL);
  if (g_bytes_get_size(contents) < 2 || data[0] != 0x1F || data[1] != 0x8B)
    return g_bytes_ref(contents);
  g_autoptr(GInputStream) packed = g_memory_input_stream_new_from_bytes(contents);
  g_autoptr(GZlibDecompressor) gzip = g_zlib_decompressor_new(G_ZLIB_COMPRESSOR_FORMAT_GZIP);
  g_autoptr(GInputStream) stream = g_converter_input_stream_new(packed, G_CONVERTER(gzip));
  g_autoptr(GByteArray) whole = g_byte_array_new();
  g_autoptr(GError) cause = NULL;
  guint8 piece[1 << 14];
  for (gssize count = 0; (count = g_input_stream_read(stream, piece, sizeof piece, NULL, &cause)) > 0;) {
    if (whole->len + (gsize)count > RBP_MAX_FILE_SIZE && !rbp_fail_unpacked_size(error))
      return NULL;
    g_byte_array_append(whole, piece, count);
  }
  if (g_error_matches(cause, G_IO_ERROR, G_IO_ERROR_PARTIAL_INPUT))
    rbp_fail_truncated("gzip", error);
  else if (cause || whole->len == 0)
    rbp_fail_damaged("gzip", cause ? cause->message : _("it holds no image"), error);
  return cause || whole->len == 0 ? NULL : g_byte_array_free_to_bytes(g_steal_pointer(&whole));
}

static gboolean holds_only_a_mask(const RbpSurvey *survey) {
  const RbpRaster *raster = survey->raster;
  gboolean is_plain = survey->low == 0 || survey->low == survey->high;
  return raster->kind != RBP_RASTER_COLOUR && !raster->alpha && !raster->has_extras && survey->is_pure &&
         is_plain && (survey->high <= 1 || survey->high == raster->maximum);
}

/* A warning may explain the error, as when a drawing's only outline does not close. */
static void add_warnings_to(GError **error, const GPtrArray *warnings) {
  for (guint i = MIN(warnings->len, MAX_WARNINGS_IN_ERROR); i > 0; i--)
    g_prefix_error(error, "%s; ", (const char *)warnings->pdata[i - 1]);
}

RbpReading *rbp_reading_new(void) {
  RbpReading *reading = g_new0(RbpReading, 1);
  reading->others = g_ptr_array_new_with_free_func(rbp_other_reading_free);
  reading->warnings = g_ptr_array_new_with_free_func(g_free);
  reading->layers = g_ptr_array_new_with_free_func(g_free);
  return reading;
}

static RbpMask *oriented(const RbpMask *stored, int orientation) {
  return orientation > 1 ? rbp_mask_oriented(stored, orientation) : rbp_mask_ref(stored);
}

/* @degrees may be NULL. Scaling by "all" or "any" must look at the source's pixels, not at averaged
 * degrees. */
static void set_masks(RbpReading *reading, const RbpDecoder *decoder, const RbpSource *source,
                      const RbpChosenShape *shape, const guint8 *degrees) {
  const RbpRaster *raster = shape->raster;
  const RbpReadOptions *options = source->options;
  RbpPixelBuffer buffer = {raster->width, raster->height, raster->origin, degrees};
  g_autoptr(RbpMask) mask = rbp_chosen_shape_mask(shape, options),
                     mean = degrees ? rbp_pixel_buffer_scale(buffer, rbp_raster_regrid(raster, options),
                                                             RBP_SCALING_MEAN)
                                    : NULL;
  reading->degrees = mean ? oriented(mean, raster->orientation) : NULL;
  reading->mask = mean && options->scaling == RBP_SCALING_HALF
                      ? rbp_mask_above(reading->degrees, RBP_FULL_DEGREE / 2)
                      : oriented(mask, raster->orientation);
  reading->thin_parts =
      options->without_thin_parts ? NULL : rbp_check_thin_parts(decoder, source, shape, mask);
  for (RbpZone zone = 0; zone < RBP_ZONE_KINDS; zone++)
    reading->zones[zone] = raster->zones[zone] ? rbp_mask_ref(raster->zones[zone]) : NULL;
}

/* Searches the raw bytes, so that it also finds a damaged note that a decoder would drop. If the note is a
 * comment on the last line, it is cut from the source. */
static char *extract_note(RbpSource *source) {
  const char *data = (const char *)source->data, *end = data + source->size, *mark = data;
  gsize length = strlen(RBP_NOTE_MARK);
  while ((mark = memchr(mark, *RBP_NOTE_MARK, end - mark)) && (gsize)(end - mark) > length &&
         memcmp(mark, RBP_NOTE_MARK, length) != 0)
    mark++;
  if (!mark || (gsize)(end - mark) <= length)
    return NULL;
  const char *line_end = memchr(mark, '\n', end - mark);
  if (line_end == end - 1 && mark - data > 3 && memcmp(mark - 3, "\n# ", 3) == 0)
    source->size = mark - 2 - data;
  return g_strndup(mark + length, (line_end ? line_end : end) - mark - length);
}

static void warn_if_trivial(const RbpSource *source, const RbpReading *reading, const RbpSurvey *survey,
                            const guint8 *pixels) {
  gsize size = rbp_raster_size(survey->raster);
  gboolean is_empty = !memchr(reading->mask->pixels, 1, rbp_mask_size(reading->mask));
  if (reading->thin_parts)
    rbp_source_warn(source, "%s", reading->thin_parts);
  if (is_empty && !reading->thin_parts) /* then they were not looked for, or there are none */
    rbp_source_warn(source, "%s",
                    memchr(pixels, 1, size)
                        ? _("the shape is empty at this size, since it is too thin. Read it larger")
                        : _("the shape is empty: no pixel belongs to it"));
  else if (!is_empty && !reading->shape.is_guess && survey->low < survey->high && !memchr(pixels, 0, size))
    rbp_source_warn(source, _("the shape is all of the frame"));
}

static gboolean choose_shape(RbpReading *reading, const RbpDecoder *decoder, const RbpSource *source,
                             const RbpSurvey *survey, GError **error) {
  const RbpRaster *raster = survey->raster;
  const RbpReadOptions *options = source->options;
  g_autofree guint8 *degrees = options->soft ? g_malloc(rbp_raster_size(raster)) : NULL;
  g_autofree guint8 *pixels = rbp_shape_choose(survey, options, &reading->shape, degrees, error);
  if (!pixels)
    return FALSE;
  rbp_suspect_shape(survey, options, pixels, &reading->shape);
  for (gsize i = 0; degrees && !reading->shape.has_degrees && i < rbp_raster_size(raster); i++)
    degrees[i] = pixels[i] * RBP_FULL_DEGREE;
  if (degrees && !reading->shape.has_degrees && !survey->is_binary)
    rbp_source_warn(
        source,
        _("the rule that chose the shape knows no degrees. For a soft mask, choose light, dark or alpha"));
  set_masks(reading, decoder, source, &(RbpChosenShape){raster, pixels, &reading->shape}, degrees);
  if (!options->has_exact_shape)
    warn_if_trivial(source, reading, survey, pixels);
  if (reading->shape.is_guess)
    rbp_other_readings_find(reading->others, survey, pixels, &reading->shape);
  reading->preview = options->with_preview ? rbp_preview_new(survey, pixels) : NULL;
  reading->labels =
      options->with_labels ? rbp_label_image_new(survey, pixels, &reading->shape, options, error) : NULL;
  return !options->with_labels || reading->labels;
}

RbpReading *rbp_read_mask(GBytes *file, const RbpReadOptions *options, GError **error) {
  g_autoptr(GBytes) contents = rbp_gunzip(file, error);
  if (!contents)
    return NULL;
  g_autoptr(RbpReading) reading = rbp_reading_new();
  RbpSource source = {g_bytes_get_data(contents, NULL),
                      g_bytes_get_size(contents),
                      options,
                      reading->warnings,
                      reading->layers,
                      &reading->pages};
  reading->note = extract_note(&source);
  const RbpDecoder *decoder = find_decoder(&source, error);
  g_autoptr(RbpRaster) raster = decoder ? decoder->decode(&source, error) : NULL;
  g_auto(RbpSurvey) survey = raster ? rbp_survey(raster) : (RbpSurvey){0};
  if (!raster || (reading->pages == 0 && rbp_source_choose_page(&source, 1, error) < 0) ||
      !choose_shape(reading, decoder, &source, &survey, error)) {
    add_warnings_to(error, reading->warnings);
    return NULL;
  }
  if (options->layers && reading->layers->len == 0)
    rbp_source_warn(&source, _("it has no layers, so the choice of one is ignored"));
  if (!reading->note)
    reading->note = g_steal_pointer(&raster->note);
  reading->format = decoder->name;
  reading->is_scalable = decoder->is_scalable;
  reading->has_outlines = decoder->has_outlines;
  reading->has_zones = decoder->has_zones;
  reading->orientation = raster->orientation;
  int samples = MAX(raster->samples, 1);
  reading->full_width = (raster->orientation > 4 ? raster->height : raster->width) / samples;
  reading->full_height = (raster->orientation > 4 ? raster->width : raster->height) / samples;
  reading->is_whole = decoder->is_writable && contents == file &&
                      rbp_mask_size(reading->mask) == rbp_raster_size(raster) && reading->pages == 1 &&
                      holds_only_a_mask(&survey);
  reading->is_table = raster->has_headings && !(survey.is_binary && !survey.has_gaps);
  return g_steal_pointer(&reading);
}

char *rbp_reading_describe_guess(const RbpReading *reading) {
  if (!reading->shape.is_guess)
    return NULL;
  if (reading->others->len == 0)
    return g_strdup_printf(
        _("the shape is %s. To choose it yourself, see --shape, --threshold, --label and --layer"),
        reading->shape.description);
  const RbpOtherReading *next = reading->others->pdata[0];
  return g_strdup_printf(_("the shape is %s. The next best reading is %s"), reading->shape.description,
                         next->option);
}

const char *rbp_reading_warning(const RbpReading *reading) {
  g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
  g_autofree char *guess = rbp_reading_describe_guess(reading);
  for (guint i = 0; i < reading->warnings->len; i++)
    g_strv_builder_add(builder, reading->warnings->pdata[i]);
  if (guess)
    g_strv_builder_add(builder, guess);
  g_auto(GStrv) all = g_strv_builder_end(builder);
  g_autofree char *text = g_strjoinv("; ", all);
  return *text ? rbp_intern(text) : NULL;
}

void rbp_reading_free(RbpReading *reading) {
  g_clear_pointer(&reading->mask, rbp_mask_unref);
  g_clear_pointer(&reading->degrees, rbp_mask_unref);
  for (RbpZone zone = 0; zone < RBP_ZONE_KINDS; zone++)
    g_clear_pointer(&reading->zones[zone], rbp_mask_unref);
  g_free(reading->note);
  g_free(reading->thin_parts);
  g_clear_pointer(&reading->preview, rbp_preview_free);
  g_clear_pointer(&reading->labels, rbp_label_image_free);
  rbp_shape_report_clear(&reading->shape);
  g_ptr_array_unref(reading->others);
  g_ptr_array_unref(reading->warnings);
  g_ptr_array_unref(reading->layers);
  g_free(reading);
}
