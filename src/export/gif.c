/* A run as an animated GIF, with every round of a short run and a selection of a long one's.
 *
 * A GIF has at most 256 colours, so the frames are painted twice: once to count their colours and choose a
 * palette, and once to be stored. Each frame stores only what differs from the one before. */
#include "export/slides.h"
#include "model/error.h"

#include <gif_lib.h>
#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

RbpEncoder rbp_encode_gif;

#define MAX_FRAMES 60
#define FRAME_CENTISECONDS 100
#define SHORTEST_CENTISECONDS 20
#define PLAYING_CENTISECONDS 1200 /* frames shorten so that a long run plays in about this time */
#define END_CENTISECONDS 400

#define BINS (1 << 18) /* six bits of each channel */
#define MAX_COLOURS 255
#define UNCHANGED MAX_COLOURS /* the transparent index, through which the previous frame shows */

typedef struct {
  guint32 count;
  RbpColour colour;
  int index; /* 1 + its palette entry, once known */
} Bin;

typedef struct {
  Bin *bins;
  RbpColour palette[MAX_COLOURS];
  GifFileType *gif;
  guint8 *shown; /* the palette index of each pixel after the frames so far */
} Encoder;

static Bin *bin_of(const Encoder *encoder, guint32 pixel) {
  return &encoder->bins[(pixel >> 6 & 0x3F000) | (pixel >> 4 & 0xFC0) | (pixel >> 2 & 0x3F)];
}

static int squared_distance(RbpColour a, RbpColour b) {
  int sum = 0;
  for (int shift = 0; shift <= 16; shift += 8) {
    int difference = (int)(a >> shift & 0xFF) - (int)(b >> shift & 0xFF);
    sum += difference * difference;
  }
  return sum;
}

static int nearest_entry(const Encoder *encoder, RbpColour colour) {
  int nearest = 0;
  for (int i = 1; i < MAX_COLOURS; i++)
    if (squared_distance(colour, encoder->palette[i]) < squared_distance(colour, encoder->palette[nearest]))
      nearest = i;
  return nearest;
}

/* Starts with white, and then keeps adding the colour with the largest error: its number of pixels times its
 * squared distance from the palette so far. */
static void choose_palette(Encoder *encoder) {
  g_autoptr(GPtrArray) used = g_ptr_array_new();
  for (int i = 0; i < BINS; i++)
    if (encoder->bins[i].count > 0)
      g_ptr_array_add(used, &encoder->bins[i]);
  g_autofree double *errors = g_new(double, used->len);
  for (guint i = 0; i < used->len; i++)
    errors[i] = INFINITY;
  RbpColour next = 0xFFFFFF;
  for (int entry = 0; entry < MAX_COLOURS; entry++) {
    encoder->palette[entry] = next;
    double largest = 0;
    for (guint i = 0; i < used->len; i++) {
      const Bin *bin = used->pdata[i];
      errors[i] = MIN(errors[i], (double)bin->count * squared_distance(bin->colour, encoder->palette[entry]));
      next = errors[i] > largest ? bin->colour : next;
      largest = MAX(largest, errors[i]);
    }
  }
}

static int append_bytes(GifFileType *gif, const GifByteType *data, int length) {
  g_byte_array_append(gif->UserData, data, length);
  return length;
}

static gboolean write_header(const Encoder *encoder, int width, int height) {
  static const guint8 loop_forever[] = {1, 0, 0};
  GifColorType colours[MAX_COLOURS + 1] = {0};
  for (int i = 0; i < MAX_COLOURS; i++)
    colours[i] = (GifColorType){encoder->palette[i] >> 16, encoder->palette[i] >> 8, encoder->palette[i]};
  ColorMapObject palette = {.ColorCount = G_N_ELEMENTS(colours), .BitsPerPixel = 8, .Colors = colours};
  GifFileType *gif = encoder->gif;
  EGifSetGifVersion(gif, true);
  return EGifPutScreenDesc(gif, width, height, 8, 0, &palette) &&
         EGifPutExtensionLeader(gif, APPLICATION_EXT_FUNC_CODE) &&
         EGifPutExtensionBlock(gif, 11, "NETSCAPE2.0") &&
         EGifPutExtensionBlock(gif, sizeof loop_forever, loop_forever) && EGifPutExtensionTrailer(gif);
}

/* Writes the part @window of @indices, whose rows are @width long. */
static gboolean write_frame(GifFileType *gif, guint8 *indices, int width, RbpRect window, int delay) {
  GifByteType control[4];
  EGifGCBToExtension(&(GraphicsControlBlock){DISPOSE_DO_NOT, false, delay, UNCHANGED}, control);
  int columns = window.right - window.left;
  gboolean ok =
      EGifPutExtension(gif, GRAPHICS_EXT_FUNC_CODE, sizeof control, control) &&
      EGifPutImageDesc(gif, window.left, window.top, columns, window.bottom - window.top, false, NULL);
  for (int y = window.top; ok && y < window.bottom; y++)
    ok = EGifPutLine(gif, indices + (gsize)y * width + window.left, columns);
  return ok;
}

static gboolean count_colours(Encoder *encoder, const guint32 *pixels, int width, int height, int delay) {
  for (int i = 0; i < width * height; i++) {
    Bin *bin = bin_of(encoder, pixels[i]);
    bin->count++;
    bin->colour = pixels[i] & 0xFFFFFF;
  }
  return TRUE;
}

static gboolean store_frame(Encoder *encoder, const guint32 *pixels, int width, int height, int delay) {
  gsize size = (gsize)width * height;
  if (!encoder->shown) {
    encoder->shown = memset(g_malloc(size), UNCHANGED, size);
    if (!write_header(encoder, width, height))
      return FALSE;
  }
  g_autofree guint8 *indices = g_malloc(size);
  RbpRect changed = {width, height, 0, 0};
  for (int y = 0, i = 0; y < height; y++)
    for (int x = 0; x < width; x++, i++) {
      Bin *bin = bin_of(encoder, pixels[i]);
      if (!bin->index)
        bin->index = 1 + nearest_entry(encoder, bin->colour);
      indices[i] = encoder->shown[i] == bin->index - 1 ? UNCHANGED : bin->index - 1;
      encoder->shown[i] = bin->index - 1;
      if (indices[i] != UNCHANGED)
        changed = (RbpRect){MIN(changed.left, x), MIN(changed.top, y), MAX(changed.right, x + 1), y + 1};
    }
  /* A frame needs at least one pixel, even if nothing changed. */
  return write_frame(encoder->gif, indices, width,
                     rbp_rect_is_empty(changed) ? (RbpRect){0, 0, 1, 1} : changed, delay);
}

typedef gboolean (*FrameSink)(Encoder *encoder, const guint32 *pixels, int width, int height, int delay);

static gboolean paint_frames(Encoder *encoder, const RbpEncoding *encoding, FrameSink sink, GError **error) {
  g_autoptr(RbpRun) run = rbp_export_run_with_optima(encoding->export, encoding->cancellable);
  int rounds = rbp_run_rounds(run), frames = MIN(rounds, MAX_FRAMES);
  int delay = CLAMP(PLAYING_CENTISECONDS / frames, SHORTEST_CENTISECONDS, FRAME_CENTISECONDS);
  gboolean ok = TRUE;
  for (int i = 0; ok && i < frames; i++) {
    int round = 1 + (int)((gint64)i * (rounds - 1) / MAX(frames - 1, 1));
    g_autoptr(RbpFigure) figure = rbp_slide_new(encoding->export, run, round);
    cairo_surface_t *image = rbp_figure_to_image(figure, 1, error);
    if (!image)
      return FALSE;
    const guint32 *pixels = (const guint32 *)(void *)cairo_image_surface_get_data(image);
    ok = !g_cancellable_is_cancelled(encoding->cancellable) &&
         sink(encoder, pixels, cairo_image_surface_get_width(image), cairo_image_surface_get_height(image),
              round == rounds ? END_CENTISECONDS : delay);
    cairo_surface_destroy(image);
  }
  return ok;
}

GBytes *rbp_encode_gif(const RbpEncoding *encoding, GError **error) {
  g_autofree Bin *bins = g_new0(Bin, BINS);
  g_autoptr(GByteArray) bytes = g_byte_array_new();
  Encoder encoder = {.bins = bins, .gif = EGifOpen(bytes, append_bytes, NULL)};
  GError *cause = NULL;
  gboolean ok = encoder.gif && paint_frames(&encoder, encoding, count_colours, &cause);
  choose_palette(&encoder);
  ok = ok && paint_frames(&encoder, encoding, store_frame, &cause);
  ok = encoder.gif && EGifCloseFile(encoder.gif, NULL) && ok;
  g_free(encoder.shown);
  if (ok)
    return g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
  if (cause)
    g_propagate_error(error, cause);
  else if (!g_cancellable_set_error_if_cancelled(encoding->cancellable, error))
    rbp_fail(error, RBP_ERROR_LIMIT, _("there is not enough memory for the animation"));
  return NULL;
}
