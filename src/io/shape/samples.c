#include "io/shape/samples.h"

#include <string.h>

#define REACH 4        /* how far along an edge the other side of a seam is looked for */
#define ROUNDING 1     /* of paint */
#define SEAM_SHARE 160 /* of 255: about the least that fills paint where they meet */

typedef enum {
  EMPTY,
  FAINT,  /* not chosen, but partly painted */
  PARTLY, /* chosen, but with less paint than its surroundings */
  FULL,
} Kind;

/* Both planes have a margin of REACH empty samples. */
struct RbpSamples {
  int width, height;
  gssize stride, around[8]; /* the steps to the next row, and to each neighbour */
  guint8 *paint;            /* how much a sample differs from the background */
  guint8 *kinds;
};

static gssize index_of(const RbpSamples *self, int x, int y) {
  return (y + REACH) * self->stride + x + REACH;
}

/* As 0xAARRGGBB, with the alpha multiplied in. */
static guint32 colour_at(const RbpRaster *raster, gsize index) {
  guint32 alpha = raster->alpha ? raster->alpha[index] : 255, colour = rbp_raster_colour(raster, index),
          result = alpha << 24;
  for (int shift = 0; shift < 24; shift += 8)
    result |= ((colour >> shift & 0xFF) * alpha + 127) / 255 << shift;
  return result;
}

/* The main colour outside the shape; by Boyer and Moore's majority vote among some of the samples. */
static guint32 find_background(const RbpRaster *raster, const guint8 *chosen) {
  guint32 colour = 0;
  gsize lead = 0;
  for (gsize i = 0; i < rbp_raster_size(raster); i += 7)
    if (!chosen[i]) {
      colour = lead == 0 ? colour_at(raster, i) : colour;
      lead = colour_at(raster, i) == colour ? lead + 1 : lead - 1;
    }
  return colour;
}

static guint8 distance(guint32 a, guint32 b) {
  int most = 0;
  for (int shift = 0; shift < 32; shift += 8)
    most = MAX(most, ABS((int)(a >> shift & 0xFF) - (int)(b >> shift & 0xFF)));
  return most;
}

static void measure_paint(RbpSamples *self, const RbpRaster *raster, const guint8 *chosen,
                          gboolean by_alpha) {
  guint32 background = by_alpha ? 0 : find_background(raster, chosen);
  for (int y = 0; y < self->height; y++) {
    gsize first = (gsize)y * self->width;
    guint8 *paint = self->paint + index_of(self, 0, y), *kinds = self->kinds + index_of(self, 0, y);
    if (by_alpha)
      memcpy(paint, raster->alpha + first, self->width);
    for (gsize x = 0, i = first; !by_alpha && x < (gsize)self->width; x++, i++) {
      gboolean repeats =
          x > 0 && !raster->alpha && rbp_raster_value(raster, i) == rbp_raster_value(raster, i - 1);
      paint[x] = repeats ? paint[x - 1] : distance(colour_at(raster, i), background);
    }
    for (int x = 0; x < self->width; x++)
      kinds[x] = chosen[first + x] ? FULL : paint[x] > 0 ? FAINT : EMPTY;
  }
}

/* How many neighbours are of a kind from @least to @most. */
static int count_around(const RbpSamples *self, gssize index, Kind least, Kind most) {
  int count = 0;
  for (int i = 0; i < 8; i++)
    count += self->kinds[index + self->around[i]] >= least && self->kinds[index + self->around[i]] <= most;
  return count;
}

static guint8 most_paint_around(const RbpSamples *self, gssize index) {
  guint8 most = self->paint[index];
  for (int i = 0; i < 8; i++)
    most = MAX(most, self->paint[index + self->around[i]]);
  return most;
}

/* The next sample of @kind from @from on, or -1. */
static gssize next_of_kind(const RbpSamples *self, Kind kind, gssize from) {
  const guint8 *found = memchr(self->kinds + from, kind, index_of(self, 0, self->height) - from);
  return found ? found - self->kinds : -1;
}

/* If faint paint fills an area, it is something else than the shape, such as a shadow or a second background.
 * Then only the samples count that lie next to the shape and have more paint than a neighbour. */
static void leave_out_faint_areas(RbpSamples *self) {
  gssize index = next_of_kind(self, FAINT, 0);
  while (index >= 0 && count_around(self, index, FAINT, FAINT) < 8)
    index = next_of_kind(self, FAINT, index + 1);
  if (index < 0)
    return;
  for (index = next_of_kind(self, FAINT, 0); index >= 0; index = next_of_kind(self, FAINT, index + 1)) {
    gboolean rises = FALSE;
    for (int i = 0; i < 8; i++)
      rises |= self->kinds[index + self->around[i]] == FULL &&
               self->paint[index] != self->paint[index - self->around[i]] &&
               self->kinds[index - self->around[i]] != FULL;
    self->kinds[index] = rises ? FAINT : EMPTY;
  }
}

/* Whether it has the paint of an area, and no neighbour has more. Even a corner has three such neighbours. */
static gboolean is_fully_painted(const RbpSamples *self, gssize index) {
  int paint = self->paint[index], alike = 0;
  if (paint >= 255 - ROUNDING)
    return TRUE;
  for (int i = 0; i < 8; i++)
    alike += self->paint[index + self->around[i]] >= paint - ROUNDING;
  return alike >= 3 && paint >= most_paint_around(self, index) - ROUNDING;
}

static void find_partly_painted(RbpSamples *self) {
  for (int y = 0; y < self->height; y++)
    for (gssize i = index_of(self, 0, y), end = i + self->width; i < end; i++)
      if (self->kinds[i] == FULL && !is_fully_painted(self, i))
        self->kinds[i] = PARTLY;
}

RbpSamples *rbp_samples_new(const RbpRaster *raster, const guint8 *chosen, const RbpShapeReport *report) {
  RbpSamples *self = g_new(RbpSamples, 1);
  gssize stride = raster->width + 2 * REACH, size = stride * (raster->height + 2 * REACH);
  *self = (RbpSamples){
      raster->width,   raster->height,
      stride,          {-stride - 1, -stride, -stride + 1, -1, 1, stride - 1, stride, stride + 1},
      g_malloc0(size), g_malloc0(size)};
  measure_paint(self, raster, chosen, raster->alpha && g_str_equal(report->rule, "cut-out"));
  leave_out_faint_areas(self);
  find_partly_painted(self);
  return self;
}

void rbp_samples_free(RbpSamples *self) {
  g_free(self->paint);
  g_free(self->kinds);
  g_free(self);
}

/* Whether an edge along @step runs through the sample: it is empty on one side, and none near it along the
 * edge is full. If one is, the edge lies between samples, and this is where a seam meets it. */
static gboolean is_cut_along(const RbpSamples *self, gssize index, gssize step, gssize across) {
  if (self->kinds[index - across] != EMPTY && self->kinds[index + across] != EMPTY)
    return FALSE;
  for (int i = -REACH; i <= REACH; i++)
    if (self->kinds[index + i * step] == FULL)
      return FALSE;
  return TRUE;
}

static gboolean is_seam(const RbpSamples *self, gssize index) {
  return 255 * self->paint[index] >= SEAM_SHARE * most_paint_around(self, index) ||
                 count_around(self, index, PARTLY, FULL) == 8
             ? count_around(self, index, FAINT, FAINT) == 0 && !is_cut_along(self, index, 1, self->stride) &&
                   !is_cut_along(self, index, self->stride, 1)
             : FALSE;
}

guint8 *rbp_samples_choose(const RbpSamples *self, RbpScaling scaling) {
  guint8 *samples = g_malloc_n(self->width, self->height), *sample = samples;
  for (int y = 0; y < self->height; y++)
    for (gssize i = index_of(self, 0, y), end = i + self->width; i < end; i++)
      *sample++ = scaling == RBP_SCALING_ANY
                      ? self->kinds[i] != EMPTY
                      : self->kinds[i] == FULL || (self->kinds[i] == PARTLY && is_seam(self, i));
  return samples;
}

/* Whether the sample, or a neighbour of its kind, has no neighbour of the kind @opposite. Then it belongs to
 * a line or a gap that is narrower than a sample. */
static gboolean is_narrow(const RbpSamples *self, gssize index, Kind opposite) {
  gboolean is_found = count_around(self, index, opposite, opposite) == 0;
  for (int i = 0; !is_found && i < 8; i++)
    is_found = self->kinds[index + self->around[i]] == self->kinds[index] &&
               count_around(self, index + self->around[i], opposite, opposite) == 0;
  return is_found;
}

static guint8 share_at(const RbpSamples *self, gssize index) {
  if (self->kinds[index] == FAINT)
    return is_narrow(self, index, FULL) ? MIN(self->paint[index], 127) : 0;
  int share = 255 * self->paint[index] / most_paint_around(self, index);
  return is_narrow(self, index, EMPTY) ? MAX(share, SEAM_SHARE) : 255;
}

guint8 *rbp_samples_shares(const RbpSamples *self) {
  guint8 *shares = g_malloc_n(self->width, self->height), *share = shares;
  for (int y = 0; y < self->height; y++)
    for (gssize i = index_of(self, 0, y), end = i + self->width; i < end; i++)
      *share++ = self->kinds[i] == EMPTY ? 0 : self->kinds[i] == FULL ? 255 : share_at(self, i);
  return shares;
}
