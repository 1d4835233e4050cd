/* Doubles as the decimals that people and files write. */
#pragma once

#include <glib.h>

/* The nearest number with no digits beyond the first 15 of @largest. It is @value if those are out of range.
 */
double rbp_decimal_round(double value, double largest);

/* @a − @b. If neither has more than 15 digits, it is free of the error that their binary forms have. */
double rbp_decimal_difference(double a, double b);

/* A new text, with as many digits as it takes to read back the very same number. */
char *rbp_decimal_format(double value);
