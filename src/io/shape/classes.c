#include "io/shape/classes.h"

#include "io/shape/histogram.h"

#include <math.h>
#include <stdlib.h>

#define MAX_CLASSES 200000
#define FEW_CLASSES 8

/* Distances between classes, on a scale from 0 to 255. */
#define IMPERCEPTIBLE 8 /* classes this close look the same */
#define NOISE 24        /* JPEG moves a flat colour by up to this much */

static double distance(const RbpClasses *classes, double a, double b) {
  if (!classes->is_colour)
    return fabs(a - b) * classes->scale;
  int most = 0;
  for (int shift = 0; shift < 24; shift += 8)
    most = MAX(most, abs((int)((guint32)a >> shift & 0xFF) - (int)((guint32)b >> shift & 0xFF)));
  return most;
}

/* Whether @key is a mixture of @a and @b, allowing for noise. */
static gboolean is_mixture(const RbpClasses *classes, double key, double a, double b) {
  if (!classes->is_colour)
    return MIN(a, b) <= key && key <= MAX(a, b);
  double share = MIN(1, distance(classes, key, a) / MAX(distance(classes, b, a), 1));
  for (int shift = 0; shift < 24; shift += 8) {
    double from = (guint32)a >> shift & 0xFF, to = (guint32)b >> shift & 0xFF;
    if (fabs(from + share * (to - from) - ((guint32)key >> shift & 0xFF)) > NOISE)
      return FALSE;
  }
  return TRUE;
}

static int nearest_centre(const RbpClasses *classes, double key) {
  int nearest = 0;
  for (int i = 1; i < classes->count; i++)
    if (distance(classes, key, classes->centres[i]) < distance(classes, key, classes->centres[nearest]))
      nearest = i;
  return nearest;
}

static gboolean is_blend(const RbpClass *class) {
  return 5 * class->blocks <= class->pixels && 4 * class->between > class->pixels;
}

/* The background is a class that has two thirds of the border. Failing that it is black, the usual colour of
 * unlabelled pixels, or else a class that has half of the border. NULL if there is none. */
static const RbpClass *find_background(const GArray *histogram, gboolean *fills_border) {
  const RbpClass *most = NULL, *black = NULL;
  gsize border = 0;
  for (guint i = 0; i < histogram->len; i++) {
    const RbpClass *class = rbp_histogram_class(histogram, i);
    border += class->on_border;
    most = !most || class->on_border > most->on_border ? class : most;
    black = class->key == 0 && class->on_border > 0 ? class : black;
  }
  *fills_border = most && 3 * most->on_border >= 2 * border;
  if (*fills_border)
    return most;
  *fills_border = black && 3 * black->on_border >= border;
  if (black && (*fills_border || histogram->len <= FEW_CLASSES))
    return black;
  return most && 2 * most->on_border >= border ? most : NULL;
}

/* A new centre is a class that forms solid areas and is far from the centres so far. A mixture of those may
 * be just one step of a wide, soft edge, so it must also be large and outnumber the shades near it. */
static gboolean is_centre(const RbpClasses *classes, const GArray *histogram, const RbpClass *class,
                          gsize objects) {
  if (2 * class->blocks <= class->pixels ||
      distance(classes, class->key, classes->centres[nearest_centre(classes, class->key)]) <= NOISE)
    return FALSE;
  gboolean is_new = TRUE;
  for (int i = 1; i < classes->count; i++)
    is_new &= !is_mixture(classes, class->key, classes->centres[0], classes->centres[i]);
  if (is_new || 50 * class->pixels < objects)
    return is_new;
  gsize around = 0;
  for (guint i = 0; i < histogram->len; i++)
    if (distance(classes, rbp_histogram_class(histogram, i)->key, class->key) <= NOISE)
      around += rbp_histogram_class(histogram, i)->pixels;
  return 3 * class->pixels > around;
}

/* Makes the large flat classes centres. Returns whether nearly every pixel belongs to a centre, or is noise
 * or a blend near one. */
static gboolean find_centres(RbpClasses *classes, const GArray *histogram) {
  gsize objects = 0, flat = 0, other = 0;
  classes->count = 1;
  for (guint i = 0; i < histogram->len; i++)
    if (distance(classes, rbp_histogram_class(histogram, i)->key, classes->centres[0]) > NOISE)
      objects += rbp_histogram_class(histogram, i)->pixels;
  for (guint i = 0; i < histogram->len && classes->count < RBP_MAX_CENTRES; i++)
    if (is_centre(classes, histogram, rbp_histogram_class(histogram, i), objects))
      classes->centres[classes->count++] = rbp_histogram_class(histogram, i)->key;
  for (guint i = 0; i < histogram->len; i++) {
    const RbpClass *class = rbp_histogram_class(histogram, i);
    int centre = nearest_centre(classes, class->key);
    double offset = distance(classes, class->key, classes->centres[centre]);
    flat += centre > 0 && offset <= IMPERCEPTIBLE ? class->pixels : 0;
    other += offset > NOISE && !is_blend(class) ? class->pixels : 0;
  }
  return classes->count > 1 && 2 * flat >= objects && 20 * other <= objects;
}

typedef struct {
  gsize steps, gradual;
  double distances;
} Edge;

/* Counts the step from the background pixel @from to its neighbour. It is gradual if the neighbour lies
 * between the background and the pixel after it. */
static void count_step(Edge *edge, const RbpClasses *classes, const RbpRaster *raster, gsize from,
                       gssize step) {
  double background = classes->centres[0], key = rbp_class_key(raster, from + step);
  if (key == background || isnan(key))
    return;
  double beyond = rbp_class_key(raster, from + 2 * step);
  double first = distance(classes, key, background), second = distance(classes, beyond, background);
  edge->steps++;
  edge->gradual += (first < 0.75 * second && is_mixture(classes, key, background, beyond)) ||
                   (first <= IMPERCEPTIBLE && key != beyond);
  edge->distances += first;
}

/* The share of the steps out of the background that are gradual. It is 1 if the objects' edges are much
 * fainter than the objects as a whole. */
static double gradual_share(const RbpClasses *classes, const RbpRaster *raster, const GArray *histogram) {
  Edge edge = {0};
  gsize index = 0, objects = 0;
  for (int y = 0; y < raster->height; y++)
    for (int x = 0; x < raster->width; x++, index++) {
      if (rbp_class_key(raster, index) != classes->centres[0])
        continue;
      if (x >= 2)
        count_step(&edge, classes, raster, index, -1);
      if (x + 2 < raster->width)
        count_step(&edge, classes, raster, index, 1);
      if (y >= 2)
        count_step(&edge, classes, raster, index, -raster->width);
      if (y + 2 < raster->height)
        count_step(&edge, classes, raster, index, raster->width);
    }
  double distances = 0;
  for (guint i = 0; i < histogram->len; i++) {
    const RbpClass *class = rbp_histogram_class(histogram, i);
    objects += class->key != classes->centres[0] ? class->pixels : 0;
    distances += (double)class->pixels * distance(classes, class->key, classes->centres[0]);
  }
  double steps = (double)MAX(edge.steps, 1);
  return edge.distances / steps < 0.2 * distances / (double)MAX(objects, 1) ? 1
                                                                            : (double)edge.gradual / steps;
}

/* As in a scan of paper: the background is not 0, some class looks just like it, and another is far from
 * it. */
static gboolean has_uneven_background(const RbpClasses *classes, const GArray *histogram) {
  gboolean has_near = FALSE, has_far = FALSE;
  for (guint i = 0; i < histogram->len; i++) {
    double offset = distance(classes, rbp_histogram_class(histogram, i)->key, classes->centres[0]);
    has_near |= offset > 0 && offset <= IMPERCEPTIBLE;
    has_far |= offset > 2 * NOISE;
  }
  return classes->centres[0] != 0 && has_near && has_far;
}

RbpClasses rbp_classes_find(const RbpRaster *raster, const RbpStatistics *statistics) {
  RbpClasses classes = {.is_colour = raster->colours != NULL,
                        .scale = 255 / MAX(statistics->high - statistics->low, 1e-30)};
  g_autoptr(GArray) histogram =
      statistics->is_binary && !classes.is_colour ? NULL : rbp_histogram_new(raster, MAX_CLASSES);
  const RbpClass *background = histogram ? find_background(histogram, &classes.fills_border) : NULL;
  if (!background)
    return classes;
  classes.centres[0] = background->key;
  classes.background_pixel = background->first;
  guint blends = 0;
  for (guint i = 0; i < histogram->len; i++)
    blends += rbp_histogram_class(histogram, i) != background && is_blend(rbp_histogram_class(histogram, i));
  gboolean is_uneven = has_uneven_background(&classes, histogram);
  if ((blends > 0 || is_uneven) && find_centres(&classes, histogram)) {
    classes.kind = classes.count > 2 ? RBP_CLASSES_SMOOTHED : RBP_CLASSES_SOFT;
    classes.count = classes.count > 2 ? classes.count : (int)histogram->len;
    return classes;
  }
  double gradual =
      blends == 0 && histogram->len <= FEW_CLASSES ? 0 : gradual_share(&classes, raster, histogram);
  classes.count = (int)histogram->len;
  if (gradual > 0.5)
    classes.kind = RBP_CLASSES_SOFT;
  else if (gradual < 0.15 && !is_uneven)
    classes.kind = RBP_CLASSES_EXACT;
  return classes;
}

gboolean rbp_classes_is_object(const RbpClasses *classes, double key) {
  if (classes->kind == RBP_CLASSES_SMOOTHED)
    return !isnan(key) && nearest_centre(classes, key) > 0;
  return key < classes->centres[0] || key > classes->centres[0];
}
