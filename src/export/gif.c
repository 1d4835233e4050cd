/* A GIF has 256 colours. The frames are painted twice: once to count their colours, and once to be stored
 * with the commonest that are not nearly alike. */
#include "export/gif.h"

#include "model/error.h"

#include <cgif.h>
#include <glib/gi18n-lib.h>
#include <math.h>

#define MAX_FRAMES 60
#define FRAME_CENTISECONDS 100
#define SHORTEST_CENTISECONDS 20
#define PLAYING_CENTISECONDS 1200 /* frames shorten so that a long run plays in about this time */
#define END_CENTISECONDS 400

#define BINS (1 << 18)  /* six bits of each channel */
#define MAX_COLOURS 255 /* one index is left for "unchanged since the last frame" */

typedef struct {
  guint32 count;
  RbpColour colour;
  int index; /* 1 + its palette entry, once known */
} Bin;

typedef struct {
  Bin *bins;
  RbpColour palette[MAX_COLOURS];
  int colours;
  CGIF *gif;
  GByteArray *bytes;
} Encoder;

static Bin *bin_of(const Encoder *encoder, guint32 pixel) {
  return &encoder->bins[(pixel >> 6 & 0x3F000) | (pixel >> 4 & 0xFC0) | (pixel >> 2 & 0x3F)];
}

static int nearest_entry(const Encoder *encoder, RbpColour colour, int *least) {
  int nearest = 0;
  *least = G_MAXINT;
  for (int i = 0; i < encoder->colours; i++) {
    int distance = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
      int difference = (int)(colour >> shift & 0xFF) - (int)(encoder->palette[i] >> shift & 0xFF);
      distance += difference * difference;
    }
    nearest = distance < *least ? i : nearest;
    *least = MIN(*least, distance);
  }
  return nearest;
}

/* Each entry goes to the colour whose pixels are, in sum, furthest from the palette so far. */
static void choose_palette(Encoder *encoder) {
  g_autoptr(GPtrArray) used = g_ptr_array_new();
  for (int i = 0; i < BINS; i++)
    if (encoder->bins[i].count > 0)
      g_ptr_array_add(used, &encoder->bins[i]);
  g_autofree double *needs = g_new(double, used->len);
  for (guint i = 0; i < used->len; i++)
    needs[i] = INFINITY;
  for (RbpColour latest = 0xFFFFFF; encoder->colours < MAX_COLOURS;) {
    Encoder only = {.palette = {latest}, .colours = 1};
    encoder->palette[encoder->colours++] = latest;
    double most = 0;
    for (guint i = 0; i < used->len; i++) {
      const Bin *bin = used->pdata[i];
      int distance = 0;
      nearest_entry(&only, bin->colour, &distance);
      needs[i] = MIN(needs[i], (double)bin->count * distance);
      latest = needs[i] > most ? bin->colour : latest;
      most = MAX(most, needs[i]);
    }
  }
}

static int append_bytes(void *array, const uint8_t *data, const size_t length) {
  g_byte_array_append(array, data, length);
  return 0;
}

static CGIF *begin_file(const Encoder *encoder, int width, int height) {
  uint8_t palette[3 * MAX_COLOURS];
  for (int i = 0; i < 3 * MAX_COLOURS; i++)
    palette[i] = encoder->palette[i / 3] >> (16 - 8 * (i % 3));
  return cgif_newgif(&(CGIF_Config){.pGlobalPalette = palette,
                                    .numGlobalPaletteEntries = MAX_COLOURS,
                                    .attrFlags = CGIF_ATTR_IS_ANIMATED,
                                    .width = width,
                                    .height = height,
                                    .pWriteFn = append_bytes,
                                    .pContext = encoder->bytes});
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
  if (!encoder->gif)
    encoder->gif = begin_file(encoder, width, height);
  g_autofree uint8_t *indices = g_malloc((gsize)width * height);
  for (int i = 0, distance = 0; i < width * height; i++) {
    Bin *bin = bin_of(encoder, pixels[i]);
    if (!bin->index)
      bin->index = 1 + nearest_entry(encoder, bin->colour, &distance);
    indices[i] = bin->index - 1;
  }
  CGIF_FrameConfig frame = {.pImageData = indices,
                            .delay = delay,
                            .genFlags = CGIF_FRAME_GEN_USE_TRANSPARENCY | CGIF_FRAME_GEN_USE_DIFF_WINDOW};
  return encoder->gif && cgif_addframe(encoder->gif, &frame) == CGIF_OK;
}

typedef gboolean (*FrameSink)(Encoder *encoder, const guint32 *pixels, int width, int height, int delay);

static gboolean paint_frames(Encoder *encoder, const RbpSlides *slides, FrameSink sink, GError **error) {
  int rounds = rbp_run_rounds(slides->run), frames = MIN(rounds, MAX_FRAMES);
  int delay = CLAMP(PLAYING_CENTISECONDS / frames, SHORTEST_CENTISECONDS, FRAME_CENTISECONDS);
  gboolean ok = TRUE;
  for (int i = 0; ok && i < frames; i++) {
    int round = 1 + (int)((gint64)i * (rounds - 1) / MAX(frames - 1, 1));
    g_autoptr(RbpFigure) figure = rbp_slide_new(slides, round);
    cairo_surface_t *image = rbp_figure_to_image(figure, 1, error);
    if (!image)
      return FALSE;
    const guint32 *pixels = (const guint32 *)(void *)cairo_image_surface_get_data(image);
    ok = !g_cancellable_is_cancelled(slides->cancellable) &&
         sink(encoder, pixels, cairo_image_surface_get_width(image), cairo_image_surface_get_height(image),
              round == rounds ? END_CENTISECONDS : delay);
    cairo_surface_destroy(image);
  }
  return ok;
}

GBytes *rbp_gif_encode(const RbpSlides *slides, GError **error) {
  g_autofree Bin *bins = g_new0(Bin, BINS);
  g_autoptr(GByteArray) bytes = g_byte_array_new();
  Encoder encoder = {.bins = bins, .bytes = bytes};
  GError *fault = NULL;
  gboolean ok = paint_frames(&encoder, slides, count_colours, &fault);
  choose_palette(&encoder);
  ok = ok && paint_frames(&encoder, slides, store_frame, &fault);
  ok = encoder.gif && cgif_close(encoder.gif) == CGIF_OK && ok;
  if (ok)
    return g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
  if (fault)
    g_propagate_error(error, fault);
  else if (!g_cancellable_set_error_if_cancelled(slides->cancellable, error))
    rbp_fail(error, RBP_ERROR_LIMIT, _("there is not enough memory for the animation"));
  return NULL;
}
