#include "run/options.h"

#include "model/blanket.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define INTEGER(field, low, high)                                                                            \
  RBP_OPTION_INTEGER, offsetof(RbpOptions, field), (low), (high), .choices = {0}
#define REAL(field, low, high) RBP_OPTION_REAL, offsetof(RbpOptions, field), (low), (high), .choices = {0}
#define CHOICE(field, ...) RBP_OPTION_CHOICE, offsetof(RbpOptions, field), 0, 1, .choices = {__VA_ARGS__}
#define FLAG(field) CHOICE(field, "no", "yes"), .is_flag = TRUE

const RbpOption rbp_option_table[] = {
    {"k", N_("Rectangles"), N_("The most rectangles in the blanket"), RBP_GROUP_COMMON,
     INTEGER(k, 1, RBP_MAX_K)},
    {"time-limit", N_("Time limit"), N_("Seconds until the best blanket so far is returned; 0 for no limit"),
     RBP_GROUP_COMMON, REAL(time_limit, 0, 1e9)},
    {"seed", N_("Seed"), N_("The same seed gives the same blanket"), RBP_GROUP_COMMON,
     INTEGER(seed, 0, G_MAXINT)},
    {"threads", N_("Threads"), N_("The most threads to use; 0 for one to each core, up to 8"),
     RBP_GROUP_COMMON, INTEGER(threads, 0, 256)},
    {"gap", N_("Gap"), N_("Stop once the bound is within this percentage of the error"), RBP_GROUP_EXACT,
     REAL(gap, 0, 100)},
    {"full-lp", N_("Full LP"), N_("Solve the root LP to within 0.01, even if the proof needs less"),
     RBP_GROUP_EXACT, FLAG(full_lp)},
    {"master", N_("Master"), N_("How the master LP is solved"), RBP_GROUP_EXACT,
     CHOICE(master, "barrier", "simplex")},
    {"pricing", N_("Pricing"), N_("How new columns are found"), RBP_GROUP_EXACT,
     CHOICE(pricing, "sweep", "bisection")},
    {"branching", N_("Branching"), N_("On a pair of pixels (RULE 2) or on one rectangle (RULE 1)"),
     RBP_GROUP_EXACT, CHOICE(branching, "pair", "variable")},
    {"start", N_("Start"), N_("Whether carve supplies and polishes blankets"), RBP_GROUP_EXACT,
     CHOICE(start, "carve", "none")},
    {"grid", N_("Grid"), N_("Crop and merge identical rows and columns, or keep every pixel"),
     RBP_GROUP_EXACT, CHOICE(grid, "reduced", "pixels")},
    {"columns", N_("Columns a round"),
     N_("The most columns that one round adds; 0 for 150, or 3K if that is more"), RBP_GROUP_EXACT,
     INTEGER(columns, 0, 1000)},
    {"smoothing", N_("Smoothing"), N_("Weight α of the best prices so far; 0 turns smoothing off"),
     RBP_GROUP_SIMPLEX, REAL(smoothing, 0, 0.99)},
    {"lifespan", N_("Lifespan"), N_("Rounds that an unused column is kept; 0 keeps all"), RBP_GROUP_SIMPLEX,
     INTEGER(lifespan, 0, 1000000)},
    {"enumeration", N_("Enumeration threshold"), N_("Sets of at most this many rectangles are listed whole"),
     RBP_GROUP_BISECTION, INTEGER(enumeration, 1, 1000000)},
    {"rho", N_("Split ratios ρ"), N_("Rectangles split at multiples of 1/ρ of a side"), RBP_GROUP_SF,
     INTEGER(rho, 2, 100)},
    {"tau", N_("Penalty τ"), N_("The share of shape pixels that a row needs for a rectangle to grow over it"),
     RBP_GROUP_FAST, REAL(tau, 0, 1)},
    {0},
};

const RbpOption *rbp_option_find(const char *name) {
  for (const RbpOption *option = rbp_option_table; option->name; option++)
    if (g_str_equal(option->name, name))
      return option;
  return NULL;
}

double rbp_option_get(const RbpOption *option, const RbpOptions *options) {
  if (option->type == RBP_OPTION_REAL)
    return G_STRUCT_MEMBER(double, options, option->offset);
  return G_STRUCT_MEMBER(int, options, option->offset);
}

void rbp_option_set(const RbpOption *option, RbpOptions *options, double value) {
  if (option->type == RBP_OPTION_REAL)
    G_STRUCT_MEMBER(double, options, option->offset) = value;
  else
    G_STRUCT_MEMBER(int, options, option->offset) = (int)value;
}

static char *format_number(double value) {
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  return g_strdup(g_ascii_formatd(text, sizeof text, "%.12g", value));
}

char *rbp_option_format(const RbpOption *option, const RbpOptions *options) {
  double value = rbp_option_get(option, options);
  return option->type == RBP_OPTION_CHOICE ? g_strdup(option->choices[(int)value]) : format_number(value);
}

static gboolean parse_choice(const RbpOption *option, RbpOptions *options, const char *text, GError **error) {
  for (int i = 0; option->choices[i]; i++)
    if (g_ascii_strcasecmp(text, option->choices[i]) == 0) {
      rbp_option_set(option, options, i);
      return TRUE;
    }
  return rbp_fail(error, RBP_ERROR_USAGE, _("%s must be %s or %s, not “%s”"), rbp_option_word(option->name),
                  option->choices[0], option->choices[1], text);
}

gboolean rbp_option_parse(const RbpOption *option, RbpOptions *options, const char *text, GError **error) {
  if (option->type == RBP_OPTION_CHOICE)
    return parse_choice(option, options, text, error);
  char *end = NULL;
  gboolean whole = option->type == RBP_OPTION_INTEGER;
  double value = whole ? (double)g_ascii_strtoll(text, &end, 10) : g_ascii_strtod(text, &end);
  if (end != text && !*end && value >= option->minimum && value <= option->maximum) {
    rbp_option_set(option, options, value);
    return TRUE;
  }
  const char *flag = g_str_equal(option->name, "k") ? "K" : rbp_option_word(option->name);
  g_autofree char *low = format_number(option->minimum), *high = format_number(option->maximum);
  return rbp_fail(error, RBP_ERROR_USAGE,
                  whole ? _("%s must be a whole number from %s to %s, not “%s”")
                        : _("%s must be a number from %s to %s, not “%s”"),
                  flag, low, high, text);
}

gboolean rbp_options_equal(const RbpOptions *a, const RbpOptions *b) {
  for (const RbpOption *option = rbp_option_table; option->name; option++)
    if (rbp_option_get(option, a) != rbp_option_get(option, b))
      return FALSE;
  return g_str_equal(a->method, b->method);
}
