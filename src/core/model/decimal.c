#include "model/decimal.h"

#include <float.h>
#include <math.h>

#define MAX_EXACT_DECIMALS 22 /* a double holds no higher power of ten exactly */

double rbp_decimal_round(double value, double largest) {
  double decimals = DBL_DIG - 1 - floor(log10(largest)), scale = pow(10, decimals);
  return decimals >= 0 && decimals <= MAX_EXACT_DECIMALS ? round(value * scale) / scale : value;
}

double rbp_decimal_difference(double a, double b) {
  double largest = MAX(fabs(a), fabs(b));
  gboolean are_short = rbp_decimal_round(a, largest) == a && rbp_decimal_round(b, largest) == b;
  return are_short ? rbp_decimal_round(a - b, largest) : a - b;
}

char *rbp_decimal_format(double value) {
  static const char *const formats[] = {"%.15g", "%.16g", "%.17g"};
  char digits[G_ASCII_DTOSTR_BUF_SIZE] = "0";
  for (gsize i = 0; i < G_N_ELEMENTS(formats) && g_ascii_strtod(digits, NULL) != value; i++)
    g_ascii_formatd(digits, sizeof digits, formats[i], value);
  return g_strdup(digits);
}
