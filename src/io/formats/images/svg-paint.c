#include "io/formats/images/svg-paint.h"

#include <glib/gi18n-lib.h>

#define WHITE 240 /* a colour is white if no channel is lower */
#define HALF 128
#define HAIRLINE 24 /* the sum of the alpha across a line that is about a tenth of a pixel wide */
#define ROUNDING 4  /* a channel may be off by this in a translucent pixel */

/* Shares of the ink, which is all paint but white, that its main colour has. */
#define ONE_COLOUR 0.995
#define MAINLY_ONE_COLOUR 0.9

typedef struct {
  guint32 colour; /* the main one */
  double share;
} Ink;

/* The lowest channel: 255 for white, and 0 for black or a pure colour. */
static int whiteness(guint32 colour) {
  return (int)MIN(MIN(colour >> 16 & 0xFF, colour >> 8 & 0xFF), colour & 0xFF);
}

static int whiteness_at(const RbpRaster *raster, gsize index) {
  return whiteness(rbp_raster_colour(raster, index));
}

gboolean rbp_svg_has_white_parts(const RbpRaster *raster, const guint32 *pixels) {
  gsize size = rbp_raster_size(raster), transparent = 0, opaque = 0, white = 0;
  for (gsize i = 0; raster->alpha && i < size; i++) {
    transparent += pixels[i] >> 24 < HALF;
    opaque += pixels[i] >> 24 == 255;
    white += whiteness(pixels[i]) >= WHITE && pixels[i] >> 24 == 255;
  }
  return white > 0 && white < opaque && 100 * transparent >= size;
}

/* The smoothed edges between two colours are left out: a pixel must equal its left and upper neighbours. */
static gboolean is_flat_ink(const RbpRaster *raster, gsize index) {
  guint32 colour = rbp_raster_colour(raster, index);
  return raster->alpha[index] >= HALF && whiteness(colour) < WHITE &&
         colour == rbp_raster_colour(raster, index - 1) &&
         colour == rbp_raster_colour(raster, index - raster->width);
}

/* By Boyer and Moore's majority vote, so the colour is the main one only if its share is over a half. */
static Ink find_ink(const RbpRaster *raster) {
  gsize lead = 0, all = 0, same = 0;
  guint32 colour = 0;
  for (gsize i = raster->width; i < rbp_raster_size(raster); i++)
    if (is_flat_ink(raster, i)) {
      colour = lead == 0 ? rbp_raster_colour(raster, i) : colour;
      lead = rbp_raster_colour(raster, i) == colour ? lead + 1 : lead - 1;
      all++;
    }
  for (gsize i = raster->width; i < rbp_raster_size(raster); i++)
    same += rbp_raster_colour(raster, i) == colour && is_flat_ink(raster, i);
  return (Ink){colour, all > 0 ? (double)same / (double)all : 0};
}

/* Whether all that is painted is a box with a white border. */
static gboolean is_on_white_page(const RbpRaster *raster) {
  int left = raster->width, top = raster->height, right = -1, bottom = -1;
  gsize painted = 0, border = 0, white = 0, width = raster->width;
  for (int y = 0; y < raster->height; y++)
    for (int x = 0; x < raster->width; x++)
      if (raster->alpha[y * width + x] == 255) {
        left = MIN(left, x);
        right = MAX(right, x);
        top = MIN(top, y);
        bottom = y;
        painted++;
      }
  for (int y = top; y <= bottom; y++)
    for (int x = left; x <= right; x += y == top || y == bottom ? 1 : MAX(right - left, 1), border++)
      white += whiteness_at(raster, y * width + x) >= WHITE;
  return 100 * painted >= 99 * (gsize)(right - left + 1) * (bottom - top + 1) && 3 * white >= 2 * border;
}

/* Whether a light fill lies over a darker one here. A light stroke does not count. */
static gboolean is_hole(const RbpRaster *raster, gsize index, guint32 translucent, int ink) {
  int alpha = (int)(translucent >> 24), mixed = alpha > 0 ? 255 * whiteness(translucent) / alpha : 0;
  return mixed > ink + ROUNDING && mixed < whiteness_at(raster, index) - ROUNDING;
}

void rbp_svg_clear_white(RbpRaster *raster, const guint32 *translucent) {
  Ink ink = find_ink(raster);
  gboolean is_page = ink.share > 0 && is_on_white_page(raster), is_plain = ink.share >= MAINLY_ONE_COLOUR;
  int level = is_plain ? whiteness(ink.colour) : 0;
  gsize painted = 0, white = 0;
  for (gsize i = 0; i < rbp_raster_size(raster); i++) {
    painted += raster->alpha[i] >= HALF;
    if (raster->alpha[i] == 0 || !(is_page || is_hole(raster, i, translucent[i], level)))
      continue;
    int here = whiteness_at(raster, i);
    white += here >= WHITE;
    if (is_page || is_plain) /* a pixel on an edge keeps its share of ink */
      raster->alpha[i] = here >= WHITE ? 0 : raster->alpha[i] * (255 - MAX(here, level)) / (255 - level);
  }
  gboolean is_dark = rbp_luminance(ink.colour >> 16, ink.colour >> 8 & 0xFF, ink.colour & 0xFF) < HALF;
  if (1000 * white <= painted || (!is_page && is_dark && ink.share >= ONE_COLOUR))
    return;
  raster->doubt = g_strdup(
      is_page || is_plain
          ? _("white parts are left out, and --shape alpha takes them too")
          : _("white parts amid several colours are taken too. If they are holes, make the rest black"));
}

/* Whether a row or a column, as @step says, crosses a hairline here. */
static gboolean crosses_hairline(const RbpRaster *raster, gsize index, gsize step) {
  if (index < 2 * step || index + 2 * step >= rbp_raster_size(raster))
    return FALSE;
  const guint8 *alpha = raster->alpha + index - 2 * step;
  return alpha[0] == 0 && alpha[step] + alpha[2 * step] + alpha[3 * step] < HAIRLINE && alpha[4 * step] == 0;
}

static gboolean is_blank_page(const RbpRaster *raster) {
  for (gsize i = 0; i < rbp_raster_size(raster); i++)
    if (whiteness_at(raster, i) < WHITE)
      return FALSE;
  return TRUE;
}

gboolean rbp_svg_is_hairlines(const RbpRaster *raster) {
  if (!raster->alpha)
    return raster->has_strokes && is_blank_page(raster);
  gsize painted = 0, thin = 0;
  for (gsize i = 0; i < rbp_raster_size(raster); i++) {
    guint8 alpha = raster->alpha[i];
    painted += alpha > 0;
    thin += alpha > 0 && alpha < HAIRLINE &&
            (crosses_hairline(raster, i, 1) || crosses_hairline(raster, i, raster->width));
  }
  return 2 * thin >= painted;
}
