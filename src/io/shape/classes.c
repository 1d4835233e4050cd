#include "io/shape/classes.h"

#include <math.h>

#define NOISE 24 /* JPEG moves a flat colour by up to this much */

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

static gboolean is_on_the_way(const RbpSurvey *survey, double key, double from, double to) {
  return rbp_survey_distance(survey, from, key) + rbp_survey_distance(survey, key, to) <=
         rbp_survey_distance(survey, from, to) + NOISE;
}

/* The pixels that look like those of class @index, if it is their largest class and they outnumber the shades
 * near them, unlike one step of a wide, soft edge. Otherwise 0. */
static gsize count_flat(const RbpSurvey *survey, guint index) {
  gsize alike = 0, around = 0;
  for (guint i = 0; i < survey->classes->len; i++) {
    double offset =
        rbp_survey_distance(survey, rbp_survey_class(survey, i)->key, rbp_survey_class(survey, index)->key);
    if (i < index && offset <= RBP_IMPERCEPTIBLE)
      return 0;
    alike += offset <= RBP_IMPERCEPTIBLE ? rbp_survey_class(survey, i)->pixels : 0;
    around += offset <= NOISE ? rbp_survey_class(survey, i)->pixels : 0;
  }
  return 3 * alike > 2 * around ? alike : 0;
}

/* If most of the @objects' pixels lie in a few flat classes, the edge is halfway to the nearest of them. A
 * small one counts only if it is no mixture of the background and the largest. */
static void find_flat_objects(const RbpSurvey *survey, RbpClasses *classes, gsize objects) {
  gsize flat = 0, count = 0;
  double nearest = INFINITY, background = classes->background->key, largest = background;
  for (guint i = 0; i < survey->classes->len && 2000 * rbp_survey_class(survey, i)->pixels > objects; i++) {
    const RbpClass *class = rbp_survey_class(survey, i);
    double offset = rbp_survey_distance(survey, class->key, background);
    gboolean may_be_flat =
        offset > NOISE && 10 * class->blocks > class->pixels &&
        (50 * class->pixels > objects || !is_on_the_way(survey, class->key, background, largest));
    gsize pixels = may_be_flat ? count_flat(survey, i) : 0;
    if (pixels > 0) {
      largest = count++ ? largest : class->key;
      nearest = MIN(nearest, offset);
      flat += pixels;
    }
  }
  if (2 * flat > objects) {
    classes->kind = count > 1 ? RBP_CLASSES_OBJECTS : RBP_CLASSES_SHADES;
    classes->reach = nearest / 2;
  }
}

/* The share of the steps out of the background that are gradual: the first pixel is nearer to the background
 * than the second. It is 1 if the first pixels are much fainter than the objects' @mean distance. */
static double gradual_share(const RbpSurvey *survey, double background, double mean) {
  gssize width = survey->raster->width, size = (gssize)rbp_raster_size(survey->raster);
  double steps = 0, gradual = 0, distances = 0;
  for (gssize i = 0, x = 0; i < size; i++, x = x + 1 < width ? x + 1 : 0) {
    const gssize ways[] = {x >= 2 ? -1 : 0, x + 2 < width, i >= 2 * width ? -width : 0,
                           i + 2 * width < size ? width : 0};
    for (int way = rbp_survey_key(survey, i) == background ? 0 : 4; way < 4; way++) {
      double key = rbp_survey_key(survey, i + ways[way]);
      if (key == background || !isfinite(key))
        continue;
      double beyond = rbp_survey_key(survey, i + 2 * ways[way]),
             first = rbp_survey_distance(survey, key, background);
      double second = rbp_survey_distance(survey, beyond, background);
      steps++;
      gradual += (first < 0.75 * second && is_on_the_way(survey, key, background, beyond)) ||
                 (first <= RBP_IMPERCEPTIBLE && key != beyond);
      distances += MIN(first, G_MAXUINT8);
    }
  }
  return distances < 0.2 * mean * steps ? 1 : gradual / MAX(steps, 1);
}

RbpClasses rbp_classes_find(const RbpSurvey *survey) {
  RbpClasses classes = {0};
  classes.background = survey->is_sampled ? NULL : find_background(survey, &classes.fills_border);
  if (!classes.background)
    return classes;
  double nearest = INFINITY, furthest = 0, distances = 0, others = 0;
  gsize objects = 0, blends = 0;
  for (guint i = 0; i < survey->classes->len; i++) {
    const RbpClass *class = rbp_survey_class(survey, i);
    double offset = rbp_survey_distance(survey, class->key, classes.background->key);
    nearest = offset > 0 ? MIN(nearest, offset) : nearest;
    furthest = MAX(furthest, offset);
    distances += offset * (double)class->pixels;
    others += offset > 0 ? (double)class->pixels : 0;
    objects += offset > NOISE ? class->pixels : 0;
    blends += offset > 0 && is_blend(class);
  }
  /* As in a scan of paper: some class looks just like a background that is not 0. */
  gboolean is_uneven = classes.background->key != 0 && nearest <= RBP_IMPERCEPTIBLE && furthest > 2 * NOISE;
  if (blends > 0 || is_uneven)
    find_flat_objects(survey, &classes, objects);
  if (classes.kind != RBP_CLASSES_NONE)
    return classes;
  gboolean is_hard = survey->classes->len <= RBP_FEW_CLASSES ? blends == 0 : 3 * nearest > furthest;
  double gradual = is_hard ? 0 : gradual_share(survey, classes.background->key, distances / MAX(others, 1));
  if (gradual > 0.5 || (gradual < 0.15 && !is_uneven))
    classes.kind = gradual > 0.5 ? RBP_CLASSES_SHADES : RBP_CLASSES_OBJECTS;
  return classes;
}
