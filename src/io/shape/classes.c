#include "io/shape/classes.h"

#include "io/shape/histogram.h"

#include <math.h>
#include <stdlib.h>

#define MAX_CLASSES 200000
#define FEW_CLASSES 8

/* Distances, on the scale of a byte. */
#define UNSEEN 8 /* the eye takes such classes for one */
#define NOISE 24 /* JPEG strays this far from a flat colour */

static double distance(const RbpClasses *classes, double a, double b) {
  if (!classes->is_colour)
    return fabs(a - b) * classes->scale;
  int most = 0;
  for (int shift = 0; shift < 24; shift += 8)
    most = MAX(most, abs((int)((guint32)a >> shift & 0xFF) - (int)((guint32)b >> shift & 0xFF)));
  return most;
}

/* Whether @key is, but for noise, a mixture of @a and @b. */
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

static int nearest_core(const RbpClasses *classes, double key) {
  int nearest = 0;
  for (int i = 1; i < classes->count; i++)
    if (distance(classes, key, classes->cores[i]) < distance(classes, key, classes->cores[nearest]))
      nearest = i;
  return nearest;
}

static gboolean is_blend(const RbpClass *class) {
  return 5 * class->blocks <= class->pixels && 4 * class->between > class->pixels;
}

/* The class that holds most of the border; but black, the usual colour of no label, unless another holds two
 * thirds. NULL if none stands out. */
static const RbpClass *find_background(const GArray *histogram, gboolean *holds_border) {
  const RbpClass *most = NULL, *black = NULL;
  gsize border = 0;
  for (guint i = 0; i < histogram->len; i++) {
    const RbpClass *class = rbp_histogram_class(histogram, i);
    border += class->on_border;
    most = !most || class->on_border > most->on_border ? class : most;
    black = class->key == 0 && class->on_border > 0 ? class : black;
  }
  *holds_border = most && 3 * most->on_border >= 2 * border;
  if (*holds_border)
    return most;
  *holds_border = black && 3 * black->on_border >= border;
  if (black && (*holds_border || histogram->len <= FEW_CLASSES))
    return black;
  return most && 2 * most->on_border >= border ? most : NULL;
}

/* A flat class far from the cores so far. One that is a mixture of them may be a terrace of a wide, soft
 * edge, unless it is large and stands out from the shades around it. */
static gboolean is_core(const RbpClasses *classes, const GArray *histogram, const RbpClass *class,
                        gsize objects) {
  if (2 * class->blocks <= class->pixels ||
      distance(classes, class->key, classes->cores[nearest_core(classes, class->key)]) <= NOISE)
    return FALSE;
  gboolean is_new = TRUE;
  for (int i = 1; i < classes->count; i++)
    is_new &= !is_mixture(classes, class->key, classes->cores[0], classes->cores[i]);
  if (is_new || 50 * class->pixels < objects)
    return is_new;
  gsize around = 0;
  for (guint i = 0; i < histogram->len; i++)
    if (distance(classes, rbp_histogram_class(histogram, i)->key, class->key) <= NOISE)
      around += rbp_histogram_class(histogram, i)->pixels;
  return 3 * class->pixels > around;
}

/* Takes the large flat classes for cores. Returns whether they, with the noise and the blends around them,
 * are nearly all that there is. */
static gboolean find_cores(RbpClasses *classes, const GArray *histogram) {
  gsize objects = 0, flat = 0, other = 0;
  classes->count = 1;
  for (guint i = 0; i < histogram->len; i++)
    if (distance(classes, rbp_histogram_class(histogram, i)->key, classes->cores[0]) > NOISE)
      objects += rbp_histogram_class(histogram, i)->pixels;
  for (guint i = 0; i < histogram->len && classes->count < RBP_MAX_CORES; i++)
    if (is_core(classes, histogram, rbp_histogram_class(histogram, i), objects))
      classes->cores[classes->count++] = rbp_histogram_class(histogram, i)->key;
  for (guint i = 0; i < histogram->len; i++) {
    const RbpClass *class = rbp_histogram_class(histogram, i);
    int core = nearest_core(classes, class->key);
    double off = distance(classes, class->key, classes->cores[core]);
    flat += core > 0 && off <= UNSEEN ? class->pixels : 0;
    other += off > NOISE && !is_blend(class) ? class->pixels : 0;
  }
  return classes->count > 1 && 2 * flat >= objects && 20 * other <= objects;
}

typedef struct {
  gsize steps, gradual;
  double distances;
} Rim;

/* Looks at the step from the background at @from to its neighbour, and at the pixel beyond that. */
static void note_step(Rim *rim, const RbpClasses *classes, const RbpRaster *raster, gsize from, gssize step) {
  double background = classes->cores[0], key = rbp_class_key(raster, from + step);
  if (key == background || isnan(key))
    return;
  double beyond = rbp_class_key(raster, from + 2 * step);
  double first = distance(classes, key, background), second = distance(classes, beyond, background);
  rim->steps++;
  rim->gradual += (first < 0.75 * second && is_mixture(classes, key, background, beyond)) ||
                  (first <= UNSEEN && key != beyond);
  rim->distances += first;
}

/* The share of the steps out of the background that are gradual. All are, if the rim is far fainter than the
 * objects as a whole. */
static double measure_rim(const RbpClasses *classes, const RbpRaster *raster, const GArray *histogram) {
  Rim rim = {0};
  gsize index = 0, objects = 0;
  for (int y = 0; y < raster->height; y++)
    for (int x = 0; x < raster->width; x++, index++) {
      if (rbp_class_key(raster, index) != classes->cores[0])
        continue;
      if (x >= 2)
        note_step(&rim, classes, raster, index, -1);
      if (x + 2 < raster->width)
        note_step(&rim, classes, raster, index, 1);
      if (y >= 2)
        note_step(&rim, classes, raster, index, -raster->width);
      if (y + 2 < raster->height)
        note_step(&rim, classes, raster, index, raster->width);
    }
  double distances = 0;
  for (guint i = 0; i < histogram->len; i++) {
    const RbpClass *class = rbp_histogram_class(histogram, i);
    objects += class->key != classes->cores[0] ? class->pixels : 0;
    distances += (double)class->pixels * distance(classes, class->key, classes->cores[0]);
  }
  double steps = (double)MAX(rim.steps, 1);
  return rim.distances / steps < 0.2 * distances / (double)MAX(objects, 1) ? 1 : (double)rim.gradual / steps;
}

/* A page that is not quite even: some class looks just like a background that is not 0, and others do not. */
static gboolean has_mottled_background(const RbpClasses *classes, const GArray *histogram) {
  gboolean has_near = FALSE, has_far = FALSE;
  for (guint i = 0; i < histogram->len; i++) {
    double off = distance(classes, rbp_histogram_class(histogram, i)->key, classes->cores[0]);
    has_near |= off > 0 && off <= UNSEEN;
    has_far |= off > 2 * NOISE;
  }
  return classes->cores[0] != 0 && has_near && has_far;
}

RbpClasses rbp_classes_find(const RbpRaster *raster, const RbpStatistics *statistics) {
  RbpClasses classes = {.is_colour = raster->colours != NULL,
                        .scale = 255 / MAX(statistics->high - statistics->low, 1e-30)};
  g_autoptr(GArray) histogram =
      statistics->is_binary && !classes.is_colour ? NULL : rbp_histogram_new(raster, MAX_CLASSES);
  const RbpClass *background = histogram ? find_background(histogram, &classes.holds_border) : NULL;
  if (!background)
    return classes;
  classes.cores[0] = background->key;
  classes.background_pixel = background->first;
  guint blends = 0;
  for (guint i = 0; i < histogram->len; i++)
    blends += rbp_histogram_class(histogram, i) != background && is_blend(rbp_histogram_class(histogram, i));
  gboolean is_mottled = has_mottled_background(&classes, histogram);
  if ((blends > 0 || is_mottled) && find_cores(&classes, histogram)) {
    classes.kind = classes.count > 2 ? RBP_CLASSES_SMOOTHED : RBP_CLASSES_SOFT;
    classes.count = classes.count > 2 ? classes.count : (int)histogram->len;
    return classes;
  }
  double gradual =
      blends == 0 && histogram->len <= FEW_CLASSES ? 0 : measure_rim(&classes, raster, histogram);
  classes.count = (int)histogram->len;
  if (gradual > 0.5)
    classes.kind = RBP_CLASSES_SOFT;
  else if (gradual < 0.15 && !is_mottled)
    classes.kind = RBP_CLASSES_EXACT;
  return classes;
}

gboolean rbp_classes_hold(const RbpClasses *classes, double key) {
  if (classes->kind == RBP_CLASSES_SMOOTHED)
    return !isnan(key) && nearest_core(classes, key) > 0;
  return key < classes->cores[0] || key > classes->cores[0];
}
