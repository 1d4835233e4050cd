#include "io/raster/sample.h"

#include <math.h>

gboolean rbp_sample_type_is_known(RbpSampleType type) {
  return type.bytes == 2 || type.bytes == 4 || type.bytes == 8 ||
         (type.bytes == 1 && type.kind != RBP_SAMPLE_FLOAT);
}

static double half_precision(guint bits) {
  int exponent = (int)(bits >> 10 & 0x1F);
  double fraction = bits & 0x3FF, special = fraction == 0 ? INFINITY : NAN;
  double size =
      exponent == 0x1F ? special : ldexp(exponent ? fraction + 1024 : fraction, MAX(exponent, 1) - 25);
  return bits >> 15 ? -size : size;
}

double rbp_sample_read(RbpSampleType type, const guint8 *data) {
  union {
    guint64 bits;
    gint64 whole;
    double real;
  } wide = {type.kind == RBP_SAMPLE_SIGNED && data[type.is_big_endian ? 0 : type.bytes - 1] >= 0x80
                ? G_MAXUINT64
                : 0};
  for (int i = 0; i < type.bytes; i++)
    wide.bits = wide.bits << 8 | data[type.is_big_endian ? i : type.bytes - 1 - i];
  if (type.kind != RBP_SAMPLE_FLOAT)
    return type.kind == RBP_SAMPLE_SIGNED ? (double)wide.whole : (double)wide.bits;
  union {
    guint32 bits;
    float real;
  } narrow = {(guint32)wide.bits};
  if (type.bytes == 2)
    return half_precision(narrow.bits);
  return type.bytes == 4 ? narrow.real : wide.real;
}
