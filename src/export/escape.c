#include "export/escape.h"

#include <string.h>

void rbp_append_number(GString *text, double value, int decimals) {
  char format[16], digits[G_ASCII_DTOSTR_BUF_SIZE];
  g_snprintf(format, sizeof format, "%%.%df", decimals);
  gsize length = strlen(g_ascii_formatd(digits, sizeof digits, format, value));
  if (strchr(digits, '.')) {
    while (digits[length - 1] == '0')
      length--;
    length -= digits[length - 1] == '.';
  }
  digits[length] = '\0';
  g_string_append(text, g_str_equal(digits, "-0") ? "0" : digits);
}

char *rbp_format_coordinate(double value) {
  char digits[G_ASCII_DTOSTR_BUF_SIZE];
  return g_strdup(value == 0 ? "0" : g_ascii_formatd(digits, sizeof digits, "%.15g", value));
}

void rbp_append_csv(GString *text, const char *field) {
  gboolean is_formula = *field && strchr("=+-@\t\r", *field) && !g_str_equal(field, "-");
  gboolean needs_quotes = is_formula || strpbrk(field, ",;\"\r\n") != NULL;
  g_string_append(text, needs_quotes ? "\"" : "");
  g_string_append(text, is_formula ? "'" : "");
  for (const char *c = field; *c; c++)
    g_string_append_len(text, *c == '"' ? "\"\"" : c, *c == '"' ? 2 : 1);
  g_string_append(text, needs_quotes ? "\"" : "");
}

/* What stands for the symbol at @plain in math mode, where every font has it; or NULL. */
static const char *math_for(const guchar *plain) {
  static const char *const symbols[][2] = {{"†", "$^\\dagger$"}, {"±", "$\\pm$"}, {"×", "$\\times$"}};
  for (gsize i = 0; i < G_N_ELEMENTS(symbols); i++)
    if (g_str_has_prefix((const char *)plain, symbols[i][0]))
      return symbols[i][1];
  return NULL;
}

void rbp_append_latex(GString *text, const char *plain) {
  static const char *const commands[128] = {
      ['\\'] = "\\textbackslash{}",
      ['~'] = "\\textasciitilde{}",
      ['^'] = "\\textasciicircum{}",
      ['<'] = "\\textless{}",
      ['>'] = "\\textgreater{}",
      ['|'] = "\\textbar{}",
      ['['] = "{[}",
      ['*'] = "{*}", /* after a row's \\ these two would be its options */
  };
  for (const guchar *c = (const guchar *)plain; *c; c += math_for(c) ? g_utf8_skip[*c] : 1)
    if (*c < G_N_ELEMENTS(commands) && commands[*c])
      g_string_append(text, commands[*c]);
    else if (math_for(c))
      g_string_append(text, math_for(c));
    else if (*c == '-' && c[1] == '-') /* or they would become a dash */
      g_string_append(text, "-{}");
    else if (strchr("&%$#_{}", *c))
      g_string_append_printf(text, "\\%c", *c);
    else
      g_string_append_c(text, g_ascii_iscntrl(*c) ? ' ' : (char)*c);
}
