#include "model/scale.h"

#include <math.h>
#include <string.h>

#define NOISE 1e-6             /* in pixels: anything smaller is a rounding error */
#define NEW_PIXEL_UNITS 0x1p22 /* at most, so that a column's sum of bytes fits an int */

RbpRegrid rbp_regrid_to(int old_width, int old_height, int width, int height) {
  return (RbpRegrid){width, height,
                     rbp_affine_scaling((double)old_width / width, (double)old_height / height)};
}

/* Gives one axis pixels of the size @wanted. */
static void change_step(int *count, double *step, double *start, double wanted, RbpFitting fitting) {
  double length = *count * *step, exact = length / wanted;
  if (fabs(exact - *count) < NOISE)
    return;
  *count = (int)MAX(1, fitting == RBP_FITTING_PAD ? ceil(exact - NOISE) : floor(exact + NOISE));
  *start += (length - *count * wanted) / 2;
  *step = wanted;
}

RbpRegrid rbp_regrid_squared(RbpRegrid scale, double aspect, RbpFitting fitting) {
  RbpAffine *m = &scale.to_old;
  if (fitting == RBP_FITTING_STRETCH)
    return scale;
  if (scale.width * m->a * aspect >= scale.height * m->e)
    change_step(&scale.height, &m->e, &m->f, m->a * aspect, fitting);
  else
    change_step(&scale.width, &m->a, &m->c, m->e / aspect, fitting);
  return scale;
}

RbpRegrid rbp_regrid_fit(int old_width, int old_height, int max_size, RbpFitting fitting) {
  int width = old_width, height = old_height;
  rbp_size_fit(&width, &height, max_size);
  RbpRegrid plain = rbp_regrid_to(old_width, old_height, width, height),
            square = rbp_regrid_squared(plain, 1, fitting);
  return rbp_mask_check_size(square.width, square.height, NULL) ? square : plain;
}

/* @outward is -1 for a left or top edge, and 1 for the others. */
static int round_edge(double position, int outward, RbpScaling scaling, int count) {
  gboolean goes_up = (scaling == RBP_SCALING_ANY) == (outward > 0);
  double edge = scaling == RBP_SCALING_HALF ? floor(position + 0.5 + NOISE)
                : goes_up                   ? ceil(position - NOISE)
                                            : floor(position + NOISE);
  return (int)CLAMP(edge, 0, count);
}

RbpRect rbp_regrid_rect(RbpRegrid scale, RbpRect rect, RbpScaling scaling) {
  RbpAffine m = scale.to_old;
  return (RbpRect){round_edge((rect.left - m.c) / m.a, -1, scaling, scale.width),
                   round_edge((rect.top - m.f) / m.e, -1, scaling, scale.height),
                   round_edge((rect.right - m.c) / m.a, 1, scaling, scale.width),
                   round_edge((rect.bottom - m.f) / m.e, 1, scaling, scale.height)};
}

/* Lengths along one axis are counted in whole units. If the new grid spans the old one, the edges of both lie
 * on them exactly. */
typedef struct {
  double start, step; /* of the new pixels, in old ones */
  gint64 unit;        /* the length of an old pixel */
  int old_count;
} Axis;

static Axis axis_of(double start, double step, int count, int old_count) {
  double units = NEW_PIXEL_UNITS / step;
  return (Axis){start, step, (gint64)(units >= count ? units - fmod(units, count) : MAX(units, 1)),
                old_count};
}

/* A new pixel along one axis, and the old pixels under it. */
typedef struct {
  gint64 from, to;
  int first, end;
} Span;

static Span span_of(const Axis *axis, int index) {
  gint64 unit = axis->unit, from = llround((axis->start + axis->step * index) * (double)unit),
         to = llround((axis->start + axis->step * (index + 1)) * (double)unit);
  return (Span){from, to, (int)CLAMP(from / unit, 0, axis->old_count),
                (int)CLAMP((to + unit - 1) / unit, 0, axis->old_count)};
}

static int shared_length(const Axis *axis, Span span, int old) {
  return (int)(MIN((old + 1) * axis->unit, span.to) - MAX(old * axis->unit, span.from));
}

static guint8 pixel_of(gint64 area, gint64 whole, RbpScaling scaling) {
  if (scaling == RBP_SCALING_MEAN)
    return (guint8)((area + whole / 2) / MAX(whole, 1));
  return area > 0 && (scaling == RBP_SCALING_ANY || (scaling == RBP_SCALING_HALF ? 2 * area : area) >= whole);
}

static void resample(RbpPixelBuffer source, RbpRegrid scale, RbpScaling scaling, RbpRect window,
                     guint8 *pixel) {
  Axis across = axis_of(scale.to_old.c, scale.to_old.a, scale.width, source.width),
       down = axis_of(scale.to_old.f, scale.to_old.e, scale.height, source.height);
  int width = rbp_rect_width(window), first = span_of(&across, window.left).first,
      count = span_of(&across, window.right - 1).end - first;
  g_autofree Span *columns = g_new(Span, width);
  for (int x = 0; x < width; x++)
    columns[x] = span_of(&across, window.left + x);
  g_autofree int *column_sums = g_new(int, count + 1);
  for (int y = window.top; y < window.bottom; y++) {
    Span row = span_of(&down, y);
    memset(column_sums, 0, count * sizeof(int));
    for (int old = row.first; old < row.end; old++) {
      int share = shared_length(&down, row, old);
      for (int x = 0; x < count; x++)
        column_sums[x] += share * source.pixels[(gsize)old * source.width + first + x];
    }
    for (const Span *column = columns; column < columns + width; column++) {
      gint64 area = 0;
      for (int old = column->first; old < column->end; old++)
        area += (gint64)column_sums[old - first] * shared_length(&across, *column, old);
      *pixel++ = pixel_of(area, (column->to - column->from) * (row.to - row.from), scaling);
    }
  }
}

RbpMask *rbp_pixel_buffer_scale_window(RbpPixelBuffer source, RbpRegrid scale, RbpScaling scaling,
                                       RbpRect window) {
  RbpMask *scaled = rbp_mask_new(rbp_rect_width(window), rbp_rect_height(window));
  RbpAffine m = scale.to_old;
  scaled->origin = rbp_origin_through(rbp_origin_through(source.origin, m),
                                      (RbpAffine){1, 0, window.left, 0, 1, window.top});
  gboolean is_same = scale.width == source.width && scale.height == source.height && m.a == 1 && m.e == 1 &&
                     m.c == 0 && m.f == 0;
  for (int y = 0; is_same && y < scaled->height; y++)
    memcpy(scaled->pixels + (gsize)y * scaled->width,
           source.pixels + (gsize)(window.top + y) * source.width + window.left, scaled->width);
  if (!is_same)
    resample(source, scale, scaling, window, scaled->pixels);
  return scaled;
}

RbpMask *rbp_pixel_buffer_scale(RbpPixelBuffer source, RbpRegrid scale, RbpScaling scaling) {
  return rbp_pixel_buffer_scale_window(source, scale, scaling, (RbpRect){0, 0, scale.width, scale.height});
}

RbpMask *rbp_mask_scale(const RbpMask *mask, int width, int height, RbpScaling scaling) {
  return rbp_pixel_buffer_scale(rbp_mask_buffer(mask),
                                rbp_regrid_to(mask->width, mask->height, width, height), scaling);
}

void rbp_size_fit(int *width, int *height, int max_size) {
  int longest = MAX(*width, *height);
  if (max_size == 0 || longest <= max_size)
    return;
  *width = MAX(1, (*width * max_size + longest / 2) / longest);
  *height = MAX(1, (*height * max_size + longest / 2) / longest);
}

RbpMask *rbp_mask_fit(const RbpMask *mask, int max_size) {
  int width = mask->width, height = mask->height;
  rbp_size_fit(&width, &height, max_size);
  return width == mask->width && height == mask->height
             ? rbp_mask_ref(mask)
             : rbp_mask_scale(mask, width, height, RBP_SCALING_HALF);
}
