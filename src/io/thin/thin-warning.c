#include "io/thin/thin-warning.h"

#include "model/error.h"

#include <glib/gi18n-lib.h>

#define GROWTH 1.2          /* the least factor from the size that was read to the first that is tried */
#define GROWTH_STEP 0.1     /* by which that factor rises for each further size */
#define WIDTH_ERROR 0.1     /* of an estimated width */
#define MAX_ROUNDING 2.0    /* a size may be this many times as large, so that its pixels are round */
#define HOPELESS_FACTOR 1.5 /* the largest size is not tried if this many times as much seems needed */

static double source_length(const RbpMask *mask) {
  return MAX(mask->origin.max_x - mask->origin.min_x, mask->origin.max_y - mask->origin.min_y);
}

static int largest_size(const RbpMask *mask, int full_size) {
  const RbpOrigin *origin = &mask->origin;
  double ratio = MIN(origin->max_x - origin->min_x, origin->max_y - origin->min_y) / source_length(mask);
  int size = full_size > 0 ? MIN(full_size, RBP_MAX_SIDE) : RBP_MAX_SIDE;
  while (size * ceil(size * ratio) > RBP_MAX_PIXELS)
    size--;
  return size;
}

/* The least size from @wanted to @most at which a pixel of a drawing of this @length measures 1, 2, 2.5 or 5
 * times a power of ten; or 0. */
static int size_with_round_pixels(double length, double wanted, double most) {
  static const double steps[] = {10, 5, 2.5, 2, 1, 0.5};
  double power = pow(10, floor(log10(length / wanted)));
  for (gsize i = 0; i < G_N_ELEMENTS(steps); i++) {
    double size = length / (steps[i] * power);
    if (fabs(size - round(size)) < 1e-4 && round(size) >= wanted && round(size) <= most)
      return (int)round(size);
  }
  return 0;
}

static int size_to_try(const RbpMask *mask, const RbpThinSource *source, double wanted, int largest) {
  int size = source->full_size > 0
                 ? 0
                 : size_with_round_pixels(source_length(mask), wanted, MIN(MAX_ROUNDING * wanted, largest));
  double step = pow(10, MAX(floor(log10(wanted)) - 1, 0)); /* for two digits */
  return size > 0 ? size : (int)MIN(step * ceil(wanted / step), largest);
}

/* A size, and how many are still too thin at it. */
typedef struct {
  int size, count;
} Advice;

/* The first size to be tried gives the thinnest part one pixel. If no allowed size does, it is the last, and
 * is chosen for the widest. */
static Advice find_size(RbpThinParts found, const RbpMask *mask, const RbpThinSource *source) {
  int size = MAX(mask->width, mask->height), largest = largest_size(mask, source->full_size);
  double hopeless = largest == source->full_size ? INFINITY : HOPELESS_FACTOR * largest;
  Advice best = {0, found.count};
  for (int tries = 0, is_last = FALSE; !is_last && best.count > 0 && size < largest; tries++) {
    is_last = size / found.least_width > hopeless;
    double width = is_last ? found.most_width : found.least_width;
    if (is_last && (best.size > 0 || size / width > hopeless))
      break;
    size = size_to_try(mask, source, size * MAX((1 - WIDTH_ERROR) / width, GROWTH + GROWTH_STEP * tries),
                       largest);
    if (!source->probe(source->source, size, &found))
      break;
    best = found.count < best.count ? (Advice){size, found.count} : best;
  }
  return best;
}

/* To about a pixel's precision, and with a decimal point, since a comma separates the two. */
static char *describe_place(const RbpThinParts *found, const RbpMask *mask) {
  double step = pow(10, floor(log10(source_length(mask) / MAX(mask->width, mask->height))));
  char x[G_ASCII_DTOSTR_BUF_SIZE], y[G_ASCII_DTOSTR_BUF_SIZE];
  return g_strdup_printf("(%s, %s)",
                         g_ascii_formatd(x, sizeof x, "%.12g", step * floor(found->x / step + 0.499)),
                         g_ascii_formatd(y, sizeof y, "%.12g", step * floor(found->y / step + 0.499)));
}

static char *describe_loss(const RbpThinParts *found, const RbpMask *mask) {
  g_autofree char *place = describe_place(found, mask);
  if (found->count > 1)
    return g_strdup_printf(
        _("%d parts, holes or gaps are too thin to appear at this size, the largest near %s"), found->count,
        place);
  return g_strdup_printf(found->kind == RBP_THIN_PART ? _("a part near %s is too thin to appear at this size")
                         : found->kind == RBP_THIN_HOLE
                             ? _("a hole near %s is too thin to appear at this size")
                             : _("a gap near %s is too thin to appear at this size"),
                         place);
}

char *rbp_thin_warning(const RbpThinParts *found, const RbpMask *mask, const RbpThinSource *source) {
  if (found->count == 0)
    return NULL;
  g_autofree char *cause = describe_loss(found, mask);
  g_autofree char *loss =
      g_strdup_printf(rbp_mask_shape_pixels(mask) > 0 ? "%s" : _("the shape is empty, since %s"), cause);
  Advice advice = find_size(*found, mask, source);
  if (advice.count == 0)
    return g_strdup_printf(found->count > 1 ? _("%s. %s %d shows them") : _("%s. %s %d shows it"), loss,
                           rbp_option_word("max-size"), advice.size);
  g_autofree char *text =
      advice.size > 0 ? g_strdup_printf(_("%s. %s %d leaves %d, and no allowed size is fine enough for all"),
                                        loss, rbp_option_word("max-size"), advice.size, advice.count)
                      : g_strdup_printf(_("%s. No allowed size is fine enough"), loss);
  return source->tiles ? g_strdup_printf(_("%s. For right angles, “rbp tile” needs no grid"), text)
                       : g_steal_pointer(&text);
}

typedef struct {
  RbpPixelBuffer pixels;
  RbpScaling scaling;
  RbpFitting fitting;
} Scaled;

static gboolean probe_scaled(gconstpointer source, int max_size, RbpThinParts *found) {
  const Scaled *self = source;
  RbpRegrid scale = rbp_regrid_fit(self->pixels.width, self->pixels.height, max_size, self->fitting);
  g_autoptr(RbpMask) mask = rbp_pixel_buffer_scale(self->pixels, scale, self->scaling);
  RbpGeometry geometry = rbp_geometry_of_pixels(&self->pixels, FALSE);
  *found = rbp_thin_parts_find(&geometry, mask, scale.to_old);
  return TRUE;
}

char *rbp_thin_warning_of_scaled(const RbpMask *old, const RbpMask *scaled, RbpScaling scaling,
                                 RbpFitting fitting) {
  if (scaled->width >= old->width && scaled->height >= old->height)
    return NULL;
  Scaled source = {rbp_mask_buffer(old), scaling, fitting};
  RbpGeometry geometry = rbp_geometry_of_pixels(&source.pixels, FALSE);
  RbpThinParts found = rbp_thin_parts_find(
      &geometry, scaled,
      rbp_affine_after(rbp_affine_inverse(old->origin.to_source), scaled->origin.to_source));
  return rbp_thin_warning(&found, scaled,
                          &(RbpThinSource){probe_scaled, &source, MAX(old->width, old->height), FALSE});
}
