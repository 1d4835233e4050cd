/* WebP through libwebp: lossy or lossless, still or animated. */
#include "io/raster/decoder.h"
#include "io/raster/orientation.h"

#include <glib/gi18n-lib.h>
#include <string.h>
#include <webp/demux.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WebPDemuxer, WebPDemuxDelete)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(WebPAnimDecoder, WebPAnimDecoderDelete)

static gboolean matches(const RbpSource *source) {
  return rbp_source_starts_with(source, "RIFF", 4) && source->size >= 12 &&
         memcmp(source->data + 8, "WEBP", 4) == 0;
}

static gboolean copy_pixels(RbpRaster *raster, const guint8 *pixel) {
  for (gsize i = 0; pixel && i < rbp_raster_size(raster); i++) {
    rbp_raster_set_colour(raster, i, pixel[4 * i], pixel[4 * i + 1], pixel[4 * i + 2]);
    rbp_raster_set_alpha(raster, i, pixel[4 * i + 3]);
  }
  return pixel != NULL;
}

static gboolean read_still(RbpRaster *raster, WebPData data) {
  int width = 0, height = 0;
  guint8 *pixels = WebPDecodeRGBA(data.bytes, data.size, &width, &height);
  gboolean is_read = width == raster->width && height == raster->height && copy_pixels(raster, pixels);
  WebPFree(pixels);
  return is_read;
}

/* Each frame is laid on those before it. */
static gboolean read_frame(RbpRaster *raster, WebPData data, int index) {
  g_autoptr(WebPAnimDecoder) decoder = WebPAnimDecoderNew(&data, NULL);
  guint8 *canvas = NULL;
  for (int i = 0; i <= index; i++)
    if (!decoder || !WebPAnimDecoderGetNext(decoder, &canvas, &(int){0}))
      return FALSE;
  return copy_pixels(raster, canvas);
}

static RbpRaster *decode(const RbpSource *source, GError **error) {
  WebPData data = {source->data, source->size};
  WebPDemuxState state = WEBP_DEMUX_PARSE_ERROR;
  g_autoptr(WebPDemuxer) file = WebPDemuxPartial(&data, &state);
  if (state != WEBP_DEMUX_DONE) {
    if (state == WEBP_DEMUX_PARSE_ERROR)
      rbp_fail_damaged("WebP", _("it holds no image"), error);
    else
      rbp_fail_truncated("WebP", error);
    return NULL;
  }
  int frame = rbp_source_choose_page(source, (int)WebPDemuxGetI(file, WEBP_FF_FRAME_COUNT), error);
  g_autoptr(RbpRaster) raster =
      frame < 0 ? NULL
                : rbp_raster_new(source->options, WebPDemuxGetI(file, WEBP_FF_CANVAS_WIDTH),
                                 WebPDemuxGetI(file, WEBP_FF_CANVAS_HEIGHT), RBP_RASTER_GREY, 255, error);
  if (!raster)
    return NULL;
  if (!(WebPDemuxGetI(file, WEBP_FF_FORMAT_FLAGS) & ANIMATION_FLAG ? read_frame(raster, data, frame)
                                                                   : read_still(raster, data))) {
    rbp_fail_damaged("WebP", _("it holds no image"), error);
    return NULL;
  }
  WebPChunkIterator exif;
  if (WebPDemuxGetChunk(file, "EXIF", 1, &exif))
    raster->orientation = rbp_exif_orientation(exif.chunk.bytes, exif.chunk.size);
  return g_steal_pointer(&raster);
}

const RbpDecoder rbp_webp_decoder = {"WebP", .matches = matches, .decode = decode};
