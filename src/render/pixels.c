/* All the layers are composed into one image with a sample for each mask pixel, or for every few when zoomed
 * out, and that is scaled once. */
#include "render/pixels.h"

#include "explain/worth.h"
#include "render/overlaps.h"

#include <math.h>

#define OPAQUE 0xFF000000U
#define REQUIRED_SHADE 0.1
#define TRANSPARENT 0U /* overflow, where the hatching underneath shows */

/* An image for a vector file has this many pixels to a point, since viewers blur what they enlarge. */
#define EMBEDDED_DENSITY 3

typedef struct {
  const RbpScene *scene;
  const RbpTheme *theme;
  RbpRect region; /* of the mask */
  int step, width, height;
  guint32 *colours;
} Samples;

/* The samples whose pixels lie in @rect. */
static RbpRect samples_in(const Samples *samples, RbpRect rect) {
  rect = rbp_rect_intersect(rect, samples->region);
  if (rbp_rect_is_empty(rect))
    return (RbpRect){0};
  int step = samples->step;
  rect = rbp_rect_moved(rect, step - 1 - samples->region.left, step - 1 - samples->region.top);
  return (RbpRect){rect.left / step, rect.top / step, rect.right / step, rect.bottom / step};
}

static guint32 *colour_row(const Samples *samples, int y) {
  return samples->colours + (gsize)y * samples->width;
}

static gsize index_of(const Samples *samples, int x, int y) {
  return (gsize)(samples->region.top + y * samples->step) * samples->scene->mask->width +
         samples->region.left + (gsize)x * samples->step;
}

/* A soft mask mixes the two colours by its degrees, and an ignored pixel is neither uncovered nor overflow.
 * Cairo's colours are premultiplied, so a share of a colour over TRANSPARENT has that share of opacity
 * too. */
static void fill_by_costs(const Samples *samples, RbpRect part, guint32 on_shape, guint32 off_shape) {
  const RbpProblem *problem = samples->scene->problem;
  for (int y = part.top; y < part.bottom; y++)
    for (int x = part.left; x < part.right; x++) {
      RbpPixelCosts costs = rbp_problem_pixel(problem, index_of(samples, x, y));
      gboolean is_ignored = costs.shape + costs.background == 0;
      double share = is_ignored ? off_shape == TRANSPARENT
                                : (double)costs.shape / (double)(costs.shape + costs.background);
      guint32 alpha = off_shape == TRANSPARENT ? (guint32)ceil(255 * share) << 24 : OPAQUE;
      colour_row(samples, y)[x] = alpha | rbp_colour_mix(off_shape & ~OPAQUE, on_shape & ~OPAQUE, share);
    }
}

static void fill_samples(const Samples *samples, RbpRect part, guint32 on_shape, guint32 off_shape) {
  const RbpProblem *problem = samples->scene->problem;
  if (problem->degrees || (problem->zones[RBP_ZONE_IGNORE] && samples->scene->layers & RBP_LAYER_BLANKET)) {
    fill_by_costs(samples, part, on_shape, off_shape);
    return;
  }
  for (int y = part.top; y < part.bottom; y++) {
    const guint8 *shape = samples->scene->mask->pixels + index_of(samples, 0, y);
    guint32 *colours = colour_row(samples, y);
    for (int x = part.left; x < part.right; x++)
      colours[x] = shape[(gsize)x * samples->step] ? on_shape : off_shape;
  }
}

static void fill(const Samples *samples, RbpRect rect, guint32 on_shape, guint32 off_shape) {
  fill_samples(samples, samples_in(samples, rect), on_shape, off_shape);
}

/* Adds @share of each sample's price in row @y to its worth. @cells is from locate_columns(). */
static void add_prices(const Samples *samples, const RbpPrices *prices, const int *cells, int y, float share,
                       float *worths) {
  int row =
      prices ? rbp_edges_locate(prices->ys, prices->height, samples->region.top + y * samples->step) : -1;
  if (row < 0 || row >= prices->height)
    return;
  const float *values = prices->values + (gsize)row * prices->width;
  for (int x = 0; x < samples->width; x++)
    worths[x] += cells[x] >= 0 && cells[x] < prices->width ? share * values[cells[x]] : 0;
}

static int *locate_columns(const Samples *samples, const RbpPrices *prices) {
  int *cells = g_new0(int, (guint)samples->width);
  for (int x = 0; prices && x < samples->width; x++)
    cells[x] = rbp_edges_locate(prices->xs, prices->width, samples->region.left + x * samples->step);
  return cells;
}

/* Computing a colour needs a logarithm, so a table is used. Its steps are even in the worth's square root. */
#define ROOT_STEPS 128
#define ZERO_STEP (8 * ROOT_STEPS) /* the square root of -RBP_MIN_WORTH */

/* The gains of the samples in row @y, as rbp_priced_gain() has them. */
static void find_gains(const Samples *samples, const RbpProblem *problem, int y, float *gains) {
  for (int x = 0; x < samples->width; x++)
    gains[x] = problem->rules.fewest
                   ? 0
                   : (float)rbp_problem_gain(problem, rbp_problem_pixel(problem, index_of(samples, x, y)));
  for (int i = 0; problem->rules.overlap && !problem->rules.fewest && i < problem->pin_count; i++) {
    RbpRect pin = samples_in(samples, problem->pins[i]);
    for (int x = pin.left; y >= pin.top && y < pin.bottom && x < pin.right; x++)
      gains[x] = (float)rbp_problem_error(problem, 0,
                                          -rbp_problem_pixel(problem, index_of(samples, x, y)).background);
  }
}

/* Under "fewest" most prices may be 0, and the pixels to cover must show even so. */
static void darken_required(const Samples *samples, int y) {
  guint32 *colours = colour_row(samples, y);
  for (int x = 0; x < samples->width; x++)
    if (rbp_problem_pixel(samples->scene->problem, index_of(samples, x, y)).required)
      colours[x] = OPAQUE | rbp_colour_mix(colours[x], samples->theme->ink, REQUIRED_SHADE);
}

static void compose_prices(const Samples *samples) {
  const RbpScene *scene = samples->scene;
  const RbpPrices *now = rbp_prices_of(scene->picture),
                  *before = scene->progress < 1 ? rbp_prices_of(scene->fading) : NULL;
  const RbpProblem problem = *scene->problem;
  float scale = 1 / (float)rbp_scene_full_worth(scene), sign = (float)rbp_worth(&problem, 0, 1);
  float share = before ? (float)scene->progress : 1;
  g_autofree int *cells = locate_columns(samples, now), *cells_before = locate_columns(samples, before);
  g_autofree float *worths = g_new(float, samples->width);
  guint32 palette[ZERO_STEP + ROOT_STEPS + 1];
  for (int i = 0; i < (int)G_N_ELEMENTS(palette); i++) {
    double root = (double)(i - ZERO_STEP) / ROOT_STEPS;
    palette[i] = OPAQUE | rbp_theme_worth(samples->theme, root * fabs(root));
  }
  for (int y = 0; y < samples->height; y++) {
    guint32 *colours = colour_row(samples, y);
    find_gains(samples, &problem, y, worths);
    add_prices(samples, now, cells, y, sign * share, worths);
    add_prices(samples, before, cells_before, y, sign * (1 - share), worths);
    for (int x = 0; x < samples->width; x++) {
      float worth = worths[x] * scale > RBP_MIN_WORTH ? MIN(worths[x] * scale, 1) : RBP_MIN_WORTH;
      colours[x] = palette[(int)(ZERO_STEP + 0.5F + ROOT_STEPS * copysignf(sqrtf(fabsf(worth)), worth))];
    }
    if (problem.rules.fewest)
      darken_required(samples, y);
  }
}

/* The rectangles over a sample, and the sums of their colours. */
typedef struct {
  int depth, red, green, blue;
} Stack;

static void stack_add(Stack *stack, RbpColour colour, int times) {
  stack->depth += times;
  stack->red += times * (int)(colour >> 16);
  stack->green += times * (int)(colour >> 8 & 0xFF);
  stack->blue += times * (int)(colour & 0xFF);
}

/* @steps has, for each sample of row @y, how its stack differs from the one to its left. */
static void fill_stacks(const Samples *samples, const Stack *steps, int y) {
  Stack sum = {0};
  for (int left = 0, right = 1; left < samples->width; left = right++) {
    while (right < samples->width && memcmp(&steps[right], &(Stack){0}, sizeof(Stack)) == 0)
      right++;
    sum = (Stack){sum.depth + steps[left].depth, sum.red + steps[left].red, sum.green + steps[left].green,
                  sum.blue + steps[left].blue};
    if (sum.depth == 0)
      continue;
    RbpColour mean = sum.red / sum.depth << 16 | sum.green / sum.depth << 8 | sum.blue / sum.depth;
    fill_samples(samples, (RbpRect){left, y, right, y + 1},
                 OPAQUE | rbp_overlaps_shade(samples->theme, mean, sum.depth), TRANSPARENT);
  }
}

/* Row by row, so that the time does not grow with how deep the rectangles lie. */
static void compose_overlapping(const Samples *samples) {
  const RbpScene *scene = samples->scene;
  g_autofree Stack *steps = g_new0(Stack, samples->width + 1);
  g_autofree RbpRect *parts = g_new0(RbpRect, scene->tiles->len + 1);
  for (guint i = 0; i < scene->tiles->len; i++)
    parts[i] = samples_in(samples, rbp_scene_tile_rect(scene, i));
  for (int y = 0; y < samples->height; y++) {
    for (guint i = 0; i < scene->tiles->len; i++) {
      int change = (parts[i].top == y) - (parts[i].bottom == y);
      if (change == 0)
        continue;
      RbpColour colour =
          rbp_theme_hue_fill(samples->theme, g_array_index(scene->tiles, RbpSceneRect, i).colour);
      stack_add(&steps[parts[i].left], colour, change);
      stack_add(&steps[parts[i].right], colour, -change);
    }
    fill_stacks(samples, steps, y);
  }
}

static void compose_blanket(const Samples *samples) {
  const RbpScene *scene = samples->scene;
  fill(samples, samples->region, OPAQUE | samples->theme->uncovered, OPAQUE | samples->theme->paper);
  if (scene->problem->rules.overlap) {
    compose_overlapping(samples);
    return;
  }
  for (guint i = 0; i < scene->tiles->len; i++)
    fill(samples, rbp_scene_tile_rect(scene, i),
         OPAQUE | rbp_theme_tile(samples->theme, g_array_index(scene->tiles, RbpSceneRect, i).colour),
         TRANSPARENT);
}

static void compose_difference(const Samples *samples) {
  const RbpScene *scene = samples->scene;
  const RbpTheme *theme = samples->theme;
  guint32 here = OPAQUE | theme->column, there = OPAQUE | theme->other;
  for (guint i = 0; i < scene->tiles->len; i++)
    fill(samples, rbp_scene_tile_rect(scene, i), here, here);
  for (guint j = 0; j < scene->other->len; j++)
    fill(samples, rbp_rects(scene->other)[j], there, there);
  for (guint j = 0; j < scene->other->len; j++) {
    for (guint i = 0; i < scene->tiles->len; i++)
      fill(samples, rbp_rect_intersect(rbp_scene_tile_rect(scene, i), rbp_rects(scene->other)[j]),
           OPAQUE | theme->shape, OPAQUE | theme->paper);
  }
}

#define OFF_THE_PHOTO (-1)

/* For each column of samples, or each row, what it adds to a pixel's offset in the photo. After a quarter
 * turn, a column of the mask is a row of the photo. */
static gssize *photo_offsets(const Samples *samples, gboolean of_rows) {
  const RbpMask *mask = samples->scene->mask;
  const GdkPixbuf *photo = samples->scene->underlay.photo;
  RbpAffine m = samples->scene->underlay.placement;
  gboolean goes_down = of_rows == (m.b == 0);
  double slope = goes_down ? m.d + m.e : m.a + m.b, start = goes_down ? m.f : m.c;
  int length = goes_down ? gdk_pixbuf_get_height(photo) : gdk_pixbuf_get_width(photo);
  gssize stride = goes_down ? gdk_pixbuf_get_rowstride(photo) : gdk_pixbuf_get_n_channels(photo);
  int count = of_rows ? samples->height : samples->width,
      first = of_rows ? samples->region.top : samples->region.left;
  gssize *offsets = g_new(gssize, count);
  for (int i = 0; i < count; i++) {
    double at =
        length * (start + slope * (first + i * samples->step + 0.5) / (of_rows ? mask->height : mask->width));
    offsets[i] = at >= 0 && at < length ? (gssize)at * stride : OFF_THE_PHOTO;
  }
  return offsets;
}

/* Lays the picture over the samples, which looks the same as a translucent mask over the picture. */
static void compose_underlay(const Samples *samples) {
  const RbpScene *scene = samples->scene;
  const guint8 *pixels = gdk_pixbuf_read_pixels(scene->underlay.photo);
  int channels = gdk_pixbuf_get_n_channels(scene->underlay.photo);
  g_autofree gssize *columns = photo_offsets(samples, FALSE), *rows = photo_offsets(samples, TRUE);
  for (int y = 0; y < samples->height; y++) {
    guint32 *colours = colour_row(samples, y);
    for (int x = 0; rows[y] != OFF_THE_PHOTO && x < samples->width; x++) {
      if (columns[x] == OFF_THE_PHOTO)
        continue;
      const guint8 *pixel = pixels + rows[y] + columns[x];
      double share = scene->underlay.opacity * (channels == 4 ? pixel[3] / 255.0 : 1);
      /* Cairo's colours are premultiplied, so a transparent sample gets just that share of opacity. */
      guint32 alpha = colours[x] == TRANSPARENT ? (guint32)ceil(255 * share) << 24 : OPAQUE;
      colours[x] = alpha | rbp_colour_mix(colours[x], pixel[0] << 16 | pixel[1] << 8 | pixel[2], share);
    }
  }
}

static gboolean shows_underlay(const RbpScene *scene) {
  return scene->underlay.photo && !(scene->layers & RBP_LAYER_PRICES);
}

/* Returns whether the transparent samples are overflow. */
static gboolean compose(const Samples *samples) {
  RbpLayers layers = samples->scene->layers;
  if (samples->scene->is_poster) {
    fill(samples, samples->region, OPAQUE | samples->theme->column, TRANSPARENT);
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
  gboolean has_outlines = (layers & (RBP_LAYER_FRACTIONAL | RBP_LAYER_ADDED)) != 0;
  fill(samples, samples->region, OPAQUE | (has_outlines ? samples->theme->pale : samples->theme->shape),
       OPAQUE | samples->theme->paper);
  if (layers & RBP_LAYER_DIFFERENCE)
    compose_difference(samples);
  return FALSE;
}

static void paint_surface(cairo_t *cr, cairo_surface_t *surface, double scale) {
  cairo_scale(cr, scale, scale);
  cairo_set_source_surface(cr, surface, 0, 0);
  cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_NEAREST);
  cairo_pattern_set_extend(cairo_get_source(cr), CAIRO_EXTEND_PAD);
  cairo_paint(cr);
}

static void paint_enlarged(cairo_t *cr, const Samples *samples, cairo_surface_t *surface, double scale) {
  int factor = MAX(1, (int)(EMBEDDED_DENSITY * scale * samples->step));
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
      else if (colours[left] >> 24 > 127)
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

static void hatch_under_blanket(cairo_t *cr, const Samples *samples, RbpViewport viewport) {
  const RbpScene *scene = samples->scene;
  cairo_save(cr);
  for (guint i = 0; i < scene->tiles->len; i++) {
    RbpRect rect = rbp_rect_intersect(rbp_scene_tile_rect(scene, i), samples->region);
    if (!rbp_rect_is_empty(rect))
      rbp_draw_box(cr, rbp_viewport_box(viewport, rect));
  }
  cairo_clip(cr);
  rbp_draw_hatch(cr, samples->theme, rbp_viewport_box(viewport, samples->region));
  cairo_restore(cr);
}

void rbp_pixels_paint(cairo_t *cr, const RbpScene *scene, RbpViewport viewport, RbpBox box,
                      const RbpTheme *theme) {
  RbpRect region = rbp_rect_intersect(rbp_viewport_visible(viewport, box), rbp_mask_frame(scene->mask));
  if (rbp_rect_is_empty(region))
    return;
  gboolean is_patches = theme->is_vector && !(scene->layers & RBP_LAYER_PRICES) && !shows_underlay(scene) &&
                        !scene->problem->degrees;
  int step = is_patches ? 1 : MAX(1, (int)(1 / viewport.scale / (theme->is_vector ? EMBEDDED_DENSITY : 1)));
  region.left -= region.left % step; /* so that panning samples the same pixels */
  region.top -= region.top % step;
  int width = (rbp_rect_width(region) + step - 1) / step,
      height = (rbp_rect_height(region) + step - 1) / step;
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
  Samples samples = {
      scene, theme, region, step, width, height, (void *)cairo_image_surface_get_data(surface)};
  if (samples.colours && compose(&samples))
    hatch_under_blanket(cr, &samples, viewport);
  if (samples.colours && shows_underlay(scene))
    compose_underlay(&samples);
  cairo_surface_mark_dirty(surface);

  cairo_save(cr);
  rbp_draw_box(cr, rbp_viewport_box(viewport, region));
  cairo_clip(cr);
  cairo_translate(cr, viewport.x + viewport.scale * region.left, viewport.y + viewport.scale * region.top);
  cairo_scale(cr, viewport.scale * step, viewport.scale * step);
  if (!theme->is_vector)
    paint_surface(cr, surface, 1);
  else if (!is_patches)
    paint_enlarged(cr, &samples, surface, viewport.scale);
  else if (samples.colours)
    paint_patches(cr, &samples);
  cairo_restore(cr);
  cairo_surface_destroy(surface);
}
