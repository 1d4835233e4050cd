#include "io/problem/exact-input.h"

#include "io/formats/dxf/exact-shape.h"
#include "io/formats/svg/exact-shape.h"
#include "io/mask/read.h"
#include "model/error.h"

#define SIZE_OF_LARGE_SVG 1024

static RbpExactRects *read_svg(GBytes *file, const RbpSource *source, RbpReadOptions *options,
                               gboolean *is_guess, GError **error) {
  g_auto(RbpSvgFills) fills = {0};
  if (!rbp_svg_fills_read(&fills, source))
    return NULL;
  g_autoptr(GError) cause = NULL;
  g_autoptr(RbpReading) reading = rbp_read_mask(file, options, &cause);
  if (!reading && (cause->code == RBP_ERROR_OVERSIZE || cause->code == RBP_ERROR_LIMIT)) {
    options->max_size = SIZE_OF_LARGE_SVG;
    reading = rbp_read_mask(file, options, NULL);
  }
  *is_guess = reading && reading->shape.is_guess;
  return reading ? rbp_svg_exact_shape(&fills, reading->mask, error) : NULL;
}

/* A guess from the pixels may be neither of the two colours, as for a black sheet with one tiny hole. */
static RbpExactRects *shape_of_svg(GBytes *file, const RbpSource *source, RbpReadOptions *options,
                                   GError **error) {
  g_autoptr(GError) cause = NULL;
  gboolean is_guess = FALSE;
  RbpExactRects *shape = read_svg(file, source, options, &is_guess, &cause);
  for (int i = 0; i < 2 && !shape && !cause && is_guess; i++) {
    options->shape = i == 0 ? RBP_SHAPE_DARK : RBP_SHAPE_LIGHT;
    shape = read_svg(file, source, options, &(gboolean){0}, &cause);
  }
  if (cause)
    g_propagate_error(error, g_steal_pointer(&cause));
  return shape;
}

RbpExactRects *rbp_exact_shape_read(GBytes *file, RbpReadOptions *options, GError **error) {
  gboolean is_automatic = options->shape == RBP_SHAPE_AUTO;
  gboolean names_colour = options->shape == RBP_SHAPE_DARK || options->shape == RBP_SHAPE_LIGHT;
  if (options->max_size > 0 || !(is_automatic || names_colour) || options->labels || options->has_threshold)
    return NULL;
  g_autoptr(GBytes) contents = rbp_gunzip(file, NULL);
  if (!contents)
    return NULL;
  RbpReadOptions used = *options;
  used.without_thin_parts = used.has_exact_shape = TRUE;
  g_autoptr(RbpReading) notes = rbp_reading_new(); /* the reading of the mask gives them again */
  RbpSource source = {g_bytes_get_data(contents, NULL),
                      g_bytes_get_size(contents),
                      &used,
                      notes->warnings,
                      notes->layers,
                      &notes->pages};
  RbpExactRects *shape = is_automatic ? rbp_dxf_exact_shape(&source, error) : NULL;
  shape = shape ? shape : shape_of_svg(contents, &source, &used, error);
  if (shape)
    *options = used;
  return shape;
}
