/* All the layers are composed into one image with a sample for each mask pixel, or for every few when zoomed
 * out, and that is scaled once. A thousand translucent columns cost four corner updates each. */
#include "render/pixels.h"

#include <math.h>

#define OPAQUE 0xFF000000U
#define CLEAR 0U /* overflow, where the hatching underneath shows */

/* An image for a vector file is enlarged to about this size, since viewers blur what they scale. */
#define EMBEDDED_SIDE 1600

typedef struct {
  const RbpScene *scene;
  const RbpTheme *theme;
  RbpRect region; /* of the mask */
  int step, width, height;
  guint32 *colours;
} Samples;

RbpColour rbp_pixels_price_colour(const RbpTheme *theme, gboolean is_shape, double price) {
  if (is_shape)
    return rbp_theme_worth(theme, 1 - price);
  return rbp_colour_mix(theme->paper, rbp_theme_worth(theme, -1), CLAMP(price, 0, 2) / 2);
}

double rbp_pixels_opacity(double coverage) {
  return 0.5 * CLAMP(coverage, 0, 1.5);
}

RbpColour rbp_pixels_difference_colour(const RbpTheme *theme, gboolean is_here, gboolean is_there) {
  if (is_here == is_there)
    return theme->shape;
  return is_here ? theme->column : rbp_theme_method(theme, 3);
}

/* The samples whose pixels lie in @rect. */
static RbpRect samples_in(const Samples *samples, RbpRect rect) {
  rect = rbp_rect_intersect(rect, samples->region);
  if (rbp_rect_is_empty(rect))
    return (RbpRect){0};
  int step = samples->step;
  rect = rbp_rect_moved(rect, step - 1 - samples->region.left, step - 1 - samples->region.top);
  return (RbpRect){rect.left / step, rect.top / step, rect.right / step, rect.bottom / step};
}

static const guint8 *shape_row(const Samples *samples, int y) {
  return rbp_mask_row(samples->scene->mask, samples->region.top + y * samples->step) + samples->region.left;
}

static guint32 *colour_row(const Samples *samples, int y) {
  return samples->colours + (gsize)y * samples->width;
}

static void fill(const Samples *samples, RbpRect rect, guint32 on_shape, guint32 off_shape) {
  RbpRect part = samples_in(samples, rect);
  for (int y = part.top; y < part.bottom; y++) {
    const guint8 *shape = shape_row(samples, y);
    guint32 *colours = colour_row(samples, y);
    for (int x = part.left; x < part.right; x++)
      colours[x] = shape[(gsize)x * samples->step] ? on_shape : off_shape;
  }
}

static void compose_prices(const Samples *samples) {
  const RbpPrices *prices = &samples->scene->picture->prices;
  g_autofree int *cells = g_new(int, samples->width);
  for (int x = 0; x < samples->width; x++)
    cells[x] = rbp_edges_locate(prices->xs, prices->width, samples->region.left + x * samples->step);
  for (int y = 0; y < samples->height; y++) {
    int row = rbp_edges_locate(prices->ys, prices->height, samples->region.top + y * samples->step);
    for (int x = 0; x < samples->width; x++) {
      gboolean known = rbp_rect_holds((RbpRect){0, 0, prices->width, prices->height}, cells[x], row);
      double price = known ? prices->values[(gsize)row * prices->width + cells[x]] : 0;
      colour_row(samples, y)[x] =
          OPAQUE |
          rbp_pixels_price_colour(samples->theme, shape_row(samples, y)[(gsize)x * samples->step], price);
    }
  }
}

static void compose_blanket(const Samples *samples) {
  const RbpScene *scene = samples->scene;
  fill(samples, samples->region, OPAQUE | samples->theme->uncovered, OPAQUE | samples->theme->paper);
  for (guint i = 0; i < scene->tiles->len; i++)
    fill(samples, rbp_scene_tile_rect(scene, i),
         OPAQUE | rbp_theme_tile(samples->theme, g_array_index(scene->tiles, RbpTile, i).colour), CLEAR);
}

static void compose_difference(const Samples *samples) {
  const RbpScene *scene = samples->scene;
  const RbpTheme *theme = samples->theme;
  guint32 here = OPAQUE | rbp_pixels_difference_colour(theme, TRUE, FALSE);
  guint32 there = OPAQUE | rbp_pixels_difference_colour(theme, FALSE, TRUE);
  for (guint i = 0; i < scene->tiles->len; i++)
    fill(samples, rbp_scene_tile_rect(scene, i), here, here);
  for (int j = 0; j < scene->other->count; j++) {
    fill(samples, scene->other->rects[j], there, there);
    for (guint i = 0; i < scene->tiles->len; i++)
      fill(samples, rbp_rect_intersect(rbp_scene_tile_rect(scene, i), scene->other->rects[j]),
           OPAQUE | theme->shape, OPAQUE | theme->paper);
  }
}

static void add_corners(const Samples *samples, const RbpPicture *picture, double share, float *corners) {
  gsize stride = samples->width + 1;
  for (guint i = 0; picture && i < picture->columns->len; i++) {
    RbpColumn column = g_array_index(picture->columns, RbpColumn, i);
    RbpRect part = samples_in(samples, column.rect);
    float weight = (float)(share * column.weight);
    corners[part.top * stride + part.left] += weight;
    corners[part.top * stride + part.right] -= weight;
    corners[part.bottom * stride + part.left] -= weight;
    corners[part.bottom * stride + part.right] += weight;
  }
}

static void compose_coverage(const Samples *samples) {
  const RbpScene *scene = samples->scene;
  gsize stride = samples->width + 1;
  g_autofree float *corners = g_new0(float, stride *(samples->height + 1)), *above = g_new0(float, stride);
  add_corners(samples, scene->picture, scene->fading ? scene->progress : 1, corners);
  add_corners(samples, scene->fading, 1 - scene->progress, corners);
  for (int y = 0; y < samples->height; y++) {
    guint32 *colours = colour_row(samples, y);
    float in_row = 0;
    for (int x = 0; x < samples->width; x++) {
      in_row += corners[y * stride + x];
      above[x] += in_row;
      colours[x] =
          OPAQUE | rbp_colour_mix(colours[x], samples->theme->column, rbp_pixels_opacity(above[x] + 1e-3));
    }
  }
}

/* Returns whether the clear samples are overflow. */
static gboolean compose(const Samples *samples) {
  RbpLayers layers = samples->scene->layers;
  if (samples->scene->is_poster) {
    fill(samples, samples->region, OPAQUE | samples->theme->column, CLEAR);
    return FALSE;
  }
  if (layers & RBP_LAYER_PRICES) {
    compose_prices(samples);
    return FALSE;
  }
  if (layers & RBP_LAYER_BLANKET && !(layers & RBP_LAYER_DIFFERENCE)) {
    compose_blanket(samples);
    return TRUE;
  }
  fill(samples, samples->region, OPAQUE | samples->theme->shape, OPAQUE | samples->theme->paper);
  if (layers & RBP_LAYER_DIFFERENCE)
    compose_difference(samples);
  else if (layers & RBP_LAYER_FRACTIONAL)
    compose_coverage(samples);
  return FALSE;
}

static void paint_surface(cairo_t *cr, cairo_surface_t *surface, double scale) {
  cairo_scale(cr, scale, scale);
  cairo_set_source_surface(cr, surface, 0, 0);
  cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_NEAREST);
  cairo_pattern_set_extend(cairo_get_source(cr), CAIRO_EXTEND_PAD);
  cairo_paint(cr);
}

static void paint_enlarged(cairo_t *cr, const Samples *samples, cairo_surface_t *surface) {
  int factor = MAX(1, EMBEDDED_SIDE / MAX(samples->width, samples->height));
  cairo_surface_t *large =
      cairo_image_surface_create(CAIRO_FORMAT_ARGB32, factor * samples->width, factor * samples->height);
  cairo_t *on_large = cairo_create(large);
  paint_surface(on_large, surface, factor);
  cairo_destroy(on_large);
  cairo_scale(cr, 1.0 / factor, 1.0 / factor);
  cairo_set_source_surface(cr, large, 0, 0);
  cairo_paint(cr);
  cairo_surface_destroy(large);
}

static int compare_colours(gconstpointer a, gconstpointer b) {
  guint32 first = ((const RbpPatch *)a)->colour, second = ((const RbpPatch *)b)->colour;
  return (first > second) - (first < second);
}

/* Runs of one colour, each joined to an equal run just above it. */
static GArray *find_patches(const Samples *samples) {
  GArray *patches = g_array_new(FALSE, FALSE, sizeof(RbpPatch));
  g_autofree guint *latest = g_new0(guint, samples->width); /* 1 + the last patch to start at each x */
  for (int y = 0; y < samples->height; y++) {
    const guint32 *colours = colour_row(samples, y);
    for (int left = 0, right = 0; left < samples->width; left = right) {
      while (right < samples->width && colours[right] == colours[left])
        right++;
      RbpPatch *above = latest[left] ? &g_array_index(patches, RbpPatch, latest[left] - 1) : NULL;
      if (above && above->colour == (colours[left] & ~OPAQUE) && above->rect.right == right &&
          above->rect.bottom == y)
        above->rect.bottom++;
      else if (colours[left] != CLEAR)
        latest[left] =
            g_array_append_val(patches, ((RbpPatch){colours[left] & ~OPAQUE, {left, y, right, y + 1}}))->len;
    }
  }
  g_array_sort(patches, compare_colours);
  return patches;
}

GArray *rbp_pixels_patches(const RbpScene *scene, const RbpTheme *theme) {
  const RbpMask *mask = scene->mask;
  g_autofree guint32 *colours = g_new0(guint32, rbp_mask_size(mask));
  Samples samples = {scene, theme, rbp_mask_frame(mask), 1, mask->width, mask->height, colours};
  compose(&samples);
  return find_patches(&samples);
}

/* One path for each colour, so that no seams show inside it. */
static void paint_patches(cairo_t *cr, const Samples *samples) {
  g_autoptr(GArray) patches = find_patches(samples);
  for (guint i = 0; i < patches->len; i++) {
    RbpPatch patch = g_array_index(patches, RbpPatch, i);
    cairo_rectangle(cr, patch.rect.left, patch.rect.top, rbp_rect_width(patch.rect),
                    rbp_rect_height(patch.rect));
    if (i + 1 == patches->len || g_array_index(patches, RbpPatch, i + 1).colour != patch.colour) {
      rbp_draw_colour(cr, patch.colour, 1);
      cairo_fill(cr);
    }
  }
}

static void hatch_under_tiles(cairo_t *cr, const Samples *samples, RbpView view) {
  const RbpScene *scene = samples->scene;
  cairo_save(cr);
  for (guint i = 0; i < scene->tiles->len; i++) {
    RbpRect rect = rbp_rect_intersect(rbp_scene_tile_rect(scene, i), samples->region);
    if (!rbp_rect_is_empty(rect))
      rbp_draw_box(cr, rbp_view_box(view, rect));
  }
  cairo_clip(cr);
  rbp_draw_hatch(cr, samples->theme, rbp_view_box(view, samples->region));
  cairo_restore(cr);
}

void rbp_pixels_paint(cairo_t *cr, const RbpScene *scene, RbpView view, RbpBox box, const RbpTheme *theme) {
  RbpRect region = rbp_rect_intersect(rbp_view_visible(view, box), rbp_mask_frame(scene->mask));
  if (rbp_rect_is_empty(region))
    return;
  int step = theme->is_vector ? 1 : MAX(1, (int)(1 / view.scale));
  region.left -= region.left % step; /* so that panning does not make the samples shimmer */
  region.top -= region.top % step;
  Samples samples = {scene,
                     theme,
                     region,
                     step,
                     (rbp_rect_width(region) + step - 1) / step,
                     (rbp_rect_height(region) + step - 1) / step,
                     NULL};
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, samples.width, samples.height);
  samples.colours = (guint32 *)(void *)cairo_image_surface_get_data(surface);
  if (samples.colours && compose(&samples))
    hatch_under_tiles(cr, &samples, view);
  cairo_surface_mark_dirty(surface);

  cairo_save(cr);
  rbp_draw_box(cr, rbp_view_box(view, region));
  cairo_clip(cr);
  cairo_translate(cr, view.x + view.scale * region.left, view.y + view.scale * region.top);
  cairo_scale(cr, view.scale * step, view.scale * step);
  if (!theme->is_vector)
    paint_surface(cr, surface, 1);
  else if (scene->layers & RBP_LAYER_PRICES)
    paint_enlarged(cr, &samples, surface);
  else if (samples.colours)
    paint_patches(cr, &samples);
  cairo_restore(cr);
  cairo_surface_destroy(surface);
}
