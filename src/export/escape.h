/* Formats numbers and escapes text for CSV and LaTeX files.
 *
 * Text that a spreadsheet would run as a formula gets a leading apostrophe. */
#pragma once

#include <glib.h>

/* Appends @value with a decimal point in any locale, and at most @decimals digits after it. */
void rbp_append_number(GString *text, double value, int decimals);

/* A coordinate to 15 digits, which hides the noise of binary fractions: 0.1 + 0.2 gives "0.3". The caller
 * frees it. */
char *rbp_format_coordinate(double value);

/* Appends one CSV field. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
void rbp_append_csv(GString *text, const char *field);

/* Appends text that LaTeX prints as it is, on one line. */
void rbp_append_latex(GString *text, const char *plain);
