#include "io/shape/survey.h"

#include <math.h>

#define MAX_CLASSES 200000

/* Unlike g_double_hash() of older GLibs, it tells fractions apart. */
static guint hash_key(gconstpointer key) {
  int exponent = 0;
  return (guint)((guint64)(fabs(frexp(*(const double *)key, &exponent)) * 0x1p53) % G_MAXINT) + exponent;
}

static gboolean is_between(const RbpSurvey *self, double key, gsize index, gsize step) {
  double a = rbp_survey_key(self, index - step), b = rbp_survey_key(self, index + step);
  gboolean is_within = key != a && key != b && (self->is_colour || (MIN(a, b) <= key && key <= MAX(a, b)));
  for (guint32 byte = 0xFF; self->is_colour && byte <= 0xFF0000; byte <<= 8)
    is_within &= MIN((guint32)a & byte, (guint32)b & byte) <= ((guint32)key & byte) &&
                 ((guint32)key & byte) <= MAX((guint32)a & byte, (guint32)b & byte);
  return is_within;
}

/* Returns whether the pixel begins a block of its class. */
static gboolean count_pixel(const RbpSurvey *self, RbpClass *class, gsize index, gsize x) {
  gsize width = self->raster->width;
  gboolean has_right = x + 1 < width, has_below = index + width < rbp_raster_size(self->raster);
  int alike = (has_right && rbp_survey_key(self, index + 1) == class->key) +
              (has_below && rbp_survey_key(self, index + width) == class->key) +
              (has_right && has_below && rbp_survey_key(self, index + width + 1) == class->key);
  class->pixels++;
  class->on_border += x == 0 || index < width || !has_right || !has_below;
  class->blocks += alike == 3;
  class->alone +=
      alike == 0 && !(x > 0 && has_below && rbp_survey_key(self, index + width - 1) == class->key);
  class->between +=
      alike < 3 && ((x > 0 && has_right && is_between(self, class->key, index, 1)) ||
                    (index >= width && has_below && is_between(self, class->key, index, width)));
  return alike == 3;
}

/* Counts every @step-th pixel. Returns how many those are, or 0 if they have too many classes. */
static gsize count_classes(RbpSurvey *self, gsize step) {
  g_autoptr(GHashTable) by_key = g_hash_table_new_full(hash_key, g_double_equal, g_free, NULL);
  gsize size = rbp_raster_size(self->raster), width = self->raster->width;
  RbpClass *class = NULL;
  for (gsize i = 0, x = 0; i < size; i += step, x = x + step < width ? x + step : i % width) {
    double key = rbp_survey_key(self, i);
    if (!isfinite(key))
      continue;
    if (!class || class->key != key)
      class = g_hash_table_lookup(by_key, &key); /* a class begins with its key */
    if (!class && g_hash_table_size(by_key) == MAX_CLASSES)
      return 0;
    if (!class) {
      class = g_memdup2(&(RbpClass){key, rbp_raster_value(self->raster, i), .first = i}, sizeof *class);
      g_hash_table_add(by_key, class);
    }
    gsize start = i, end = count_pixel(self, class, i, x) && step == 1 && i >= width ? i - x + width - 2 : 0;
    while (i < end && rbp_survey_key(self, i + 2) == key && rbp_survey_key(self, i + width + 2) == key)
      i++, x++; /* the quick way along a run of blocks */
    class->pixels += i - start;
    class->blocks += i - start;
  }
  g_autoptr(GList) all = g_hash_table_get_keys(by_key);
  for (const GList *each = all; each; each = each->next)
    g_array_append_vals(self->classes, each->data, 1);
  return (size + step - 1) / step;
}

static int compare_values(gconstpointer first, gconstpointer second) {
  const RbpClass *a = first, *b = second;
  return a->value != b->value ? (a->value > b->value ? 1 : -1) : (a->first > b->first ? 1 : -1);
}

static int compare_sizes(gconstpointer first, gconstpointer second) {
  const RbpClass *a = first, *b = second;
  return a->pixels != b->pixels ? (a->pixels < b->pixels ? 1 : -1) : (a->first > b->first ? 1 : -1);
}

/* Moves classes of a few pixels in all from one end of the bulk to @rest. */
static void trim(RbpSurvey *self, gboolean from_start, RbpClass *rest) {
  guint count = 0, length = self->classes->len;
  for (gsize pixels = 0; count + 1 < length; count++) {
    const RbpClass *class = rbp_survey_class(self, from_start ? count : length - 1 - count);
    pixels += class->pixels;
    if (pixels > self->few)
      break;
    rest->pixels += class->pixels;
    rest->blocks += class->blocks;
  }
  g_array_remove_range(self->classes, from_start ? 0 : length - count, count);
}

/* Leaves out the lowest values, the highest and the rarest. A few pixels are 0.2% of all, or three, but
 * never more than a quarter of those outside the largest class. */
static void keep_bulk(RbpSurvey *self, gsize counted) {
  gsize data = 0, largest = 0, voids = 0, beside_void = 0;
  for (guint i = 0; i < self->classes->len; i++) {
    const RbpClass *class = rbp_survey_class(self, i);
    data += class->pixels;
    largest = MAX(largest, class->pixels);
    voids += class->value == RBP_VOID_LABEL ? class->pixels : 0;
    beside_void += class->value >= RBP_VOID_LABEL - 1 && class->value != RBP_VOID_LABEL ? class->pixels : 0;
  }
  self->few = MIN(MAX(counted / 500, MIN(counted / 64, 3)), MIN(counted - largest, data) / 4);
  self->has_gaps = counted - data > self->few;
  self->has_void = voids > 8 * beside_void;
  self->is_pure = self->classes->len <= 2 && data == counted;
  RbpClass rest = {0};
  g_array_sort(self->classes, compare_values);
  trim(self, TRUE, &rest);
  trim(self, FALSE, &rest);
  self->low = data ? rbp_survey_class(self, 0)->value : 0;
  self->high = self->next_lowest = data ? rbp_survey_class(self, self->classes->len - 1)->value : 0;
  g_array_sort(self->classes, compare_sizes);
  trim(self, FALSE, &rest);
  self->has_small_objects = 5 * rest.blocks > rest.pixels;
}

double rbp_survey_distance(const RbpSurvey *survey, double a, double b) {
  if (!survey->is_colour)
    return fabs(a - b) * 255 / MAX(survey->high - survey->low, 1e-30);
  int most = 0;
  for (int shift = 0; shift < 24; shift += 8)
    most = MAX(most, ABS((int)((guint32)a >> shift & 0xFF) - (int)((guint32)b >> shift & 0xFF)));
  return most;
}

/* Scattered pixels that look like those of a much larger class, as JPEG leaves them. */
static gboolean is_noise(const RbpSurvey *self, const RbpClass *class, guint index) {
  const RbpClass *larger = rbp_survey_class(self, index);
  return 4 * class->alone > class->pixels && 4 * class->pixels < larger->pixels &&
         rbp_survey_distance(self, class->key, larger->key) <= RBP_IMPERCEPTIBLE;
}

static void describe_bulk(RbpSurvey *self) {
  self->is_integer = self->is_binary = TRUE;
  double solidity = 0;
  for (guint i = 0; i < self->classes->len; i++) {
    const RbpClass *class = rbp_survey_class(self, i);
    double value = class->value;
    self->next_lowest = value > self->low ? MIN(self->next_lowest, value) : self->next_lowest;
    self->highest_label = value == RBP_VOID_LABEL ? self->highest_label : MAX(self->highest_label, value);
    self->is_integer &= value == round(value);
    self->is_binary &= i < 2 || is_noise(self, class, 0) || is_noise(self, class, 1);
    solidity += value > 0 ? 20 * (double)class->blocks - (double)class->pixels : 0;
  }
  self->has_regions = solidity >= 0;
  self->has_small_objects &= !self->is_binary || self->classes->len <= 2;
  self->has_void &= self->highest_label > 0 && self->highest_label < RBP_VOID_LABEL - 1 &&
                    !(self->is_binary && self->high == RBP_VOID_LABEL && self->low == 0);
}

static void describe_alpha(RbpSurvey *self) {
  gsize pixels[256] = {0}, size = rbp_raster_size(self->raster);
  for (gsize i = 0; i < size; i++)
    pixels[self->raster->alpha[i]]++;
  int most = 255;
  for (gsize above = pixels[most]; most > 0 && above <= MIN(MAX(size / 500, 3), (size - pixels[0]) / 4);)
    above += pixels[--most];
  self->half_alpha = most / 2.0;
  for (int alpha = 0; alpha <= most / 2; alpha++)
    self->transparent += pixels[alpha];
}

static RbpSurvey survey(const RbpRaster *raster, gboolean is_colour) {
  RbpSurvey self = {raster, g_array_new(FALSE, FALSE, sizeof(RbpClass)), .is_colour = is_colour};
  gsize counted = count_classes(&self, 1);
  self.is_sampled = counted == 0;
  keep_bulk(&self, counted ? counted : count_classes(&self, (4 * rbp_raster_size(raster) / MAX_CLASSES) | 1));
  describe_bulk(&self);
  if (raster->alpha)
    describe_alpha(&self);
  return self;
}

RbpSurvey rbp_survey(const RbpRaster *raster) {
  RbpSurvey self = survey(raster, raster->colours != NULL);
  for (guint i = 0; i < self.classes->len; i++)
    if (!self.is_colour || (guint32)rbp_survey_class(&self, i)->key % 0x010101 != 0)
      return self;
  rbp_survey_clear(&self); /* a few coloured pixels do not make a grey image one of colours */
  return survey(raster, FALSE);
}

void rbp_survey_clear(RbpSurvey *survey) {
  g_clear_pointer(&survey->classes, g_array_unref);
}
