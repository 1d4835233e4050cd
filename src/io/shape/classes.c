#include "io/shape/classes.h"

#include <math.h>

#define NOISE 24 /* JPEG moves a flat colour by up to this much */

static double distance(const RbpClasses *classes, double a, double b) {
  return rbp_survey_distance(classes->survey, a, b);
}

/* Whether @key is a mixture of @a and @b, allowing for noise. */
static gboolean is_mixture(const RbpClasses *classes, double key, double a, double b) {
  if (!classes->survey->is_colour)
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
static const RbpClass *find_background(const RbpSurvey *survey, gboolean *fills_border) {
  const RbpClass *most = NULL, *black = NULL;
  gsize border = 0;
  for (guint i = 0; i < survey->classes->len; i++) {
    const RbpClass *class = rbp_survey_class(survey, i);
    border += class->on_border;
    most = !most || class->on_border > most->on_border ? class : most;
    black = class->key == 0 && class->on_border > 0 ? class : black;
  }
  *fills_border = most && 3 * most->on_border >= 2 * border;
  if (*fills_border)
    return most;
  *fills_border = black && 3 * black->on_border >= border;
  if (black && (*fills_border || survey->classes->len <= RBP_FEW_CLASSES))
    return black;
  return most && 2 * most->on_border >= border ? most : NULL;
}

/* A new centre is a class that forms solid areas and is far from the centres so far. A mixture of those may
 * be just one step of a wide, soft edge, so it must also be large and outnumber the shades near it. */
static gboolean is_centre(const RbpClasses *classes, const RbpSurvey *survey, const RbpClass *class,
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
  for (guint i = 0; i < survey->classes->len; i++)
    if (distance(classes, rbp_survey_class(survey, i)->key, class->key) <= NOISE)
      around += rbp_survey_class(survey, i)->pixels;
  return 3 * class->pixels > around;
}

/* Makes the large flat classes centres. Returns whether nearly every pixel belongs to a centre, or is noise
 * or a blend near one. */
static gboolean find_centres(RbpClasses *classes, const RbpSurvey *survey) {
  gsize objects = 0, flat = 0, other = 0;
  for (guint i = 0; i < survey->classes->len; i++)
    if (distance(classes, rbp_survey_class(survey, i)->key, classes->centres[0]) > NOISE)
      objects += rbp_survey_class(survey, i)->pixels;
  for (guint i = 0; i < survey->classes->len && classes->count < RBP_MAX_CENTRES; i++)
    if (is_centre(classes, survey, rbp_survey_class(survey, i), objects))
      classes->centres[classes->count++] = rbp_survey_class(survey, i)->key;
  for (guint i = 0; i < survey->classes->len; i++) {
    const RbpClass *class = rbp_survey_class(survey, i);
    int centre = nearest_centre(classes, class->key);
    double offset = distance(classes, class->key, classes->centres[centre]);
    flat += centre > 0 && offset <= RBP_IMPERCEPTIBLE ? class->pixels : 0;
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
static void count_step(Edge *edge, const RbpClasses *classes, gsize from, gssize step) {
  double background = classes->centres[0], key = rbp_survey_key(classes->survey, from + step);
  if (key == background || isnan(key))
    return;
  double beyond = rbp_survey_key(classes->survey, from + 2 * step);
  double first = distance(classes, key, background), second = distance(classes, beyond, background);
  edge->steps++;
  edge->gradual += (first < 0.75 * second && is_mixture(classes, key, background, beyond)) ||
                   (first <= RBP_IMPERCEPTIBLE && key != beyond);
  edge->distances += first;
}

/* The share of the steps out of the background that are gradual. It is 1 if the objects' edges are much
 * fainter than the objects as a whole. */
static double gradual_share(const RbpClasses *classes, const RbpSurvey *survey) {
  const RbpRaster *raster = survey->raster;
  Edge edge = {0};
  gsize index = 0, objects = 0;
  for (int y = 0; y < raster->height; y++)
    for (int x = 0; x < raster->width; x++, index++) {
      if (rbp_survey_key(survey, index) != classes->centres[0])
        continue;
      if (x >= 2)
        count_step(&edge, classes, index, -1);
      if (x + 2 < raster->width)
        count_step(&edge, classes, index, 1);
      if (y >= 2)
        count_step(&edge, classes, index, -raster->width);
      if (y + 2 < raster->height)
        count_step(&edge, classes, index, raster->width);
    }
  double distances = 0;
  for (guint i = 0; i < survey->classes->len; i++) {
    const RbpClass *class = rbp_survey_class(survey, i);
    objects += class->key != classes->centres[0] ? class->pixels : 0;
    distances += (double)class->pixels * distance(classes, class->key, classes->centres[0]);
  }
  double steps = (double)MAX(edge.steps, 1);
  return edge.distances / steps < 0.2 * distances / (double)MAX(objects, 1) ? 1
                                                                            : (double)edge.gradual / steps;
}

/* As in a scan of paper: the background is not 0, some class looks just like it, and another is far from
 * it. */
static gboolean has_uneven_background(const RbpClasses *classes, const RbpSurvey *survey) {
  gboolean has_near = FALSE, has_far = FALSE;
  for (guint i = 0; i < survey->classes->len; i++) {
    double offset = distance(classes, rbp_survey_class(survey, i)->key, classes->centres[0]);
    has_near |= offset > 0 && offset <= RBP_IMPERCEPTIBLE;
    has_far |= offset > 2 * NOISE;
  }
  return classes->centres[0] != 0 && has_near && has_far;
}

RbpClasses rbp_classes_find(const RbpSurvey *survey) {
  RbpClasses classes = {survey, .count = 1};
  classes.background = survey->is_sampled ? NULL : find_background(survey, &classes.fills_border);
  if (!classes.background)
    return classes;
  classes.centres[0] = classes.background->key;
  guint blends = 0;
  for (guint i = 0; i < survey->classes->len; i++)
    blends += rbp_survey_class(survey, i) != classes.background && is_blend(rbp_survey_class(survey, i));
  gboolean is_uneven = has_uneven_background(&classes, survey);
  if ((blends > 0 || is_uneven) && find_centres(&classes, survey)) {
    classes.kind = classes.count > 2 ? RBP_CLASSES_SMOOTHED : RBP_CLASSES_SOFT;
    return classes;
  }
  double gradual =
      blends == 0 && survey->classes->len <= RBP_FEW_CLASSES ? 0 : gradual_share(&classes, survey);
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
