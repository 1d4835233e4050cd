#include "methods/registry.h"

#include "exact/search.h"
#include "heuristics/heuristics.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define EXACT (RBP_GROUP_EXACT | RBP_GROUP_SIMPLEX | RBP_GROUP_BISECTION)

const RbpMethod rbp_methods[] = {
    {"bp", N_("Branch and price"), N_("Proves the optimum fast, with a barrier master and sweep pricing"),
     rbp_solve_exact, EXACT, TRUE, ""},
    {"bp-classic", N_("Classic branch and price"),
     N_("The paper’s exact method, with a simplex master and bisection pricing"), rbp_solve_exact, EXACT,
     TRUE, "master=simplex:pricing=bisection:start=none:grid=pixels:columns=10"},
    {"sf", N_("Split and Fit"), N_("The paper’s heuristic that splits rectangles, then shrinks them"),
     rbp_solve_sf, RBP_GROUP_SF, FALSE, ""},
    {"fast", N_("FAST"), N_("The paper’s heuristic that places and grows one rectangle at a time"),
     rbp_solve_fast, RBP_GROUP_FAST, FALSE, ""},
    {"csa", N_("Constrained annealing"), N_("The paper’s simulated annealing with Lagrange multipliers"),
     rbp_solve_csa, 0, FALSE, ""},
    {"carve", N_("Carve"), N_("Annealing over valid blankets: close to the optimum, without a proof"),
     rbp_solve_carve, 0, TRUE, ""},
    {0},
};

const RbpMethod rbp_tile_method = {RBP_TILE_METHOD,
                                   N_("Exact tiling"),
                                   N_("Find the fewest rectangles that tile the shape exactly"),
                                   rbp_solve_exact,
                                   0,
                                   FALSE,
                                   ""};

static const RbpOptions defaults = {
    .k = 10,
    .time_limit = 60,
    .seed = 1,
    .smoothing = 0.8,
    .lifespan = 20,
    .enumeration = 256,
    .rho = 3,
    .tau = 0.5,
};

const RbpMethod *rbp_method_find(const char *name, GError **error) {
  g_autoptr(GString) names = g_string_new(NULL);
  for (const RbpMethod *method = rbp_methods; method->name; method++) {
    if (g_ascii_strcasecmp(method->name, name) == 0)
      return method;
    g_string_append_printf(names, names->len ? ", %s" : "%s", method->name);
  }
  rbp_fail(error, RBP_ERROR_USAGE, _("there is no method “%s”. The methods are %s"), name, names->str);
  return NULL;
}

const RbpMethod *rbp_method_of(const RbpOptions *options) {
  const RbpMethod *method = g_str_equal(options->method, RBP_TILE_METHOD)
                                ? &rbp_tile_method
                                : rbp_method_find(options->method, NULL);
  g_assert(method);
  return method;
}

gboolean rbp_method_check_rules(const RbpMethod *method, const RbpProblem *problem, GError **error) {
  return method->obeys_rules || rbp_problem_is_plain(problem) ||
         rbp_fail(error, RBP_ERROR_USAGE, _("the method %s cannot obey rules. Use bp, bp-classic or carve"),
                  method->name);
}

/* In the table's order, so that an option comes after those that decide whether it has an effect. */
static int table_position(const char *assignment) {
  g_autofree char *name = g_strndup(assignment, strcspn(assignment, "="));
  const RbpOption *option = rbp_option_find(name);
  return option ? (int)(option - rbp_option_table) : -1;
}

static int compare_assignments(gconstpointer a, gconstpointer b, gpointer unused) {
  return table_position(*(char *const *)a) - table_position(*(char *const *)b);
}

static gboolean assign_all(RbpOptions *options, const char *text, GError **error) {
  g_auto(GStrv) assignments = g_strsplit(text, ":", -1);
  g_qsort_with_data(assignments, (int)g_strv_length(assignments), sizeof(char *), compare_assignments, NULL);
  for (char **assignment = assignments; *assignment; assignment++) {
    char *sign = strchr(*assignment, '=');
    if (!sign)
      return rbp_fail(error, RBP_ERROR_USAGE, _("“%s” should have the form option=value"), *assignment);
    *sign = '\0';
    if (!rbp_options_set(options, *assignment, sign + 1, error))
      return FALSE;
  }
  return TRUE;
}

gboolean rbp_options_are_exact(const RbpOptions *options) {
  return (rbp_method_of(options)->groups & RBP_GROUP_EXACT) != 0;
}

RbpOptions rbp_options_default(const RbpMethod *method) {
  RbpOptions options = defaults;
  options.method = method->name;
  if (!assign_all(&options, method->preset, NULL))
    g_assert_not_reached();
  return options;
}

static gboolean method_has(const RbpOptions *options, const RbpOption *option) {
  return (option->group & (rbp_method_of(options)->groups | RBP_GROUP_COMMON)) != 0;
}

gboolean rbp_options_have(const RbpOptions *options, const RbpOption *option) {
  return method_has(options, option) &&
         (option->group != RBP_GROUP_SIMPLEX || options->master == RBP_MASTER_SIMPLEX) &&
         (option->group != RBP_GROUP_BISECTION || options->pricing == RBP_PRICING_BISECTION);
}

gboolean rbp_options_set(RbpOptions *options, const char *name, const char *value, GError **error) {
  const RbpOption *option = rbp_option_find(name);
  if (!option)
    return rbp_fail(error, RBP_ERROR_USAGE, _("there is no option “%s”"), name);
  if (!method_has(options, option))
    return rbp_fail(error, RBP_ERROR_USAGE, _("the method %s has no option --%s"), options->method, name);
  if (!rbp_options_have(options, option))
    return rbp_fail(error, RBP_ERROR_USAGE, _("the method %s has the option --%s only with %s"),
                    options->method, name,
                    option->group == RBP_GROUP_SIMPLEX ? "--master simplex" : "--pricing bisection");
  return rbp_option_parse(option, options, value, error);
}

gboolean rbp_options_parse(RbpOptions *options, const char *text, GError **error) {
  gsize length = strcspn(text, ":");
  g_autofree char *name = g_strndup(text, length);
  const RbpMethod *method = rbp_method_find(name, error);
  if (!method)
    return FALSE;
  *options = rbp_options_default(method);
  return !text[length] || assign_all(options, text + length + 1, error);
}

char *rbp_options_describe(const RbpOptions *options) {
  RbpOptions usual = rbp_options_default(rbp_method_of(options));
  GString *text = g_string_new(options->method);
  for (const RbpOption *option = rbp_option_table; option->name; option++)
    if (option->group != RBP_GROUP_COMMON && rbp_options_have(options, option) &&
        rbp_option_get(option, options) != rbp_option_get(option, &usual)) {
      g_autofree char *value = rbp_option_format(option, options);
      g_string_append_printf(text, ":%s=%s", option->name, value);
    }
  return g_string_free(text, FALSE);
}

void rbp_options_copy_common(RbpOptions *to, const RbpOptions *from) {
  for (const RbpOption *option = rbp_option_table; option->name; option++)
    if (option->group == RBP_GROUP_COMMON)
      rbp_option_set(option, to, rbp_option_get(option, from));
}
