/* The table of methods. The window, rbp, its completion, the library, Python and the property tests read
 * it.
 *
 * To add a method:
 *
 * 1. Write it, say as heuristics/box.c, and list that in src/core/meson.build. This one offers the shape's
 *    bounding box, which the job keeps if it beats the empty blanket:
 *
 *      #include "run/job.h"
 *
 *      RbpMethodFunction rbp_solve_box;
 *
 *      void rbp_solve_box(RbpJob *job) {
 *        g_autoptr(RbpGrid) grid = rbp_grid_new(job->problem);
 *        RbpRect box = rbp_mask_bounds(job->mask);
 *        rbp_job_offer(job, grid, &box, 1);
 *      }
 *
 * 2. Add rbp_solve_box to the line of RbpMethodFunction below, and this row before the table's closing
 *    {0}:
 *
 *      {"box", N_("Box"), N_("The shape’s bounding box"), rbp_solve_box, 0, 0, ""},
 *
 * A longer method also records frames with rbp_job_record_rects(), and asks rbp_control_should_stop()
 * every few milliseconds, as fast.c does. An option of its own is a field in run/options.h, a row in
 * run/options.c and a keyword of solve() in src/python/rectblanket/__init__.py. */
#include "methods/registry.h"

#include "exact/search.h"
#include "heuristics/carve.h"
#include "heuristics/few-pieces.h"
#include "model/error.h"
#include "model/interned.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define EXACT_GROUPS (RBP_GROUP_EXACT | RBP_GROUP_SIMPLEX | RBP_GROUP_BISECTION)

RbpMethodFunction rbp_solve_sf, rbp_solve_fast, rbp_solve_csa;

static void solve_by_carve(RbpJob *job) {
  g_autoptr(RbpGrid) grid = rbp_grid_new_reduced(job->problem);
  if (grid->fee)
    rbp_few_pieces_solve(job, grid);
  else
    rbp_carve_recorded(job, grid);
}

/* bp-classic is not compared unless it is named: it would spend the whole time limit on most masks. */
const RbpMethod rbp_methods[] = {
    {"bp", N_("Branch and price"), N_("Proves the optimum fast, with a barrier master and sweep pricing"),
     rbp_solve_exact, EXACT_GROUPS, RBP_METHOD_EXACT | RBP_METHOD_OBEYS_RULES | RBP_METHOD_COMPARED, ""},
    {"bp-classic", N_("Classic branch and price"),
     N_("The paper’s exact method, with a simplex master and bisection pricing"), rbp_solve_exact,
     EXACT_GROUPS, RBP_METHOD_EXACT | RBP_METHOD_OBEYS_RULES,
     "master=simplex:pricing=bisection:start=none:grid=pixels:columns=10"},
    {"sf", N_("Split and Fit"), N_("The paper’s heuristic that splits rectangles, then shrinks them"),
     rbp_solve_sf, RBP_GROUP_SF, RBP_METHOD_COMPARED, ""},
    {"fast", N_("FAST"), N_("The paper’s heuristic that places and grows one rectangle at a time"),
     rbp_solve_fast, RBP_GROUP_FAST, RBP_METHOD_COMPARED, ""},
    {"csa", N_("Constrained annealing"), N_("The paper’s simulated annealing with Lagrange multipliers"),
     rbp_solve_csa, 0, RBP_METHOD_COMPARED | RBP_METHOD_SEEDED, ""},
    {"carve", N_("Carve"), N_("Annealing over valid blankets: close to the optimum, without a proof"),
     solve_by_carve, 0, RBP_METHOD_OBEYS_RULES | RBP_METHOD_COMPARED | RBP_METHOD_SEEDED, ""},
    {0},
};

const RbpMethod rbp_tile_method = {RBP_TILE_METHOD, N_("Exact tiling"), .preset = ""};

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

char *rbp_method_names(RbpMethodTraits traits, const char *separator) {
  g_autoptr(GPtrArray) names = g_ptr_array_new_null_terminated(0, NULL, TRUE);
  for (const RbpMethod *method = rbp_methods; method->name; method++)
    if ((method->traits & traits) == traits)
      g_ptr_array_add(names, (gpointer)method->name);
  const char *last = separator || names->len < 2 ? NULL : g_ptr_array_steal_index(names, names->len - 1);
  g_autofree char *others = g_strjoinv(separator ? separator : ", ", (char **)names->pdata);
  return last ? g_strdup_printf(_("%s or %s"), others, last) : g_steal_pointer(&others);
}

const char *rbp_method_help(void) {
  g_autofree char *names = rbp_method_names(RBP_METHOD_ANY, NULL);
  g_autofree char *help = g_strdup_printf(_("%s; the first is the default"), names);
  return rbp_intern(help);
}

const RbpMethod *rbp_method_find(const char *name, GError **error) {
  for (const RbpMethod *method = rbp_methods; method->name; method++)
    if (g_ascii_strcasecmp(method->name, name) == 0)
      return method;
  g_autofree char *names = rbp_method_names(RBP_METHOD_ANY, ", ");
  rbp_fail(error, RBP_ERROR_USAGE, _("there is no method “%s”. The methods are %s"), name, names);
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
  RbpProblem unpadded = *problem; /* padding is in the mask already */
  unpadded.rules.pad = 0;
  if (method->traits & RBP_METHOD_OBEYS_RULES || rbp_problem_is_plain(&unpadded))
    return TRUE;
  g_autofree char *names = rbp_method_names(RBP_METHOD_OBEYS_RULES, NULL);
  return rbp_fail(error, RBP_ERROR_USAGE, _("the method %s cannot obey rules. Use %s"), method->name, names);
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
  return (rbp_method_of(options)->traits & RBP_METHOD_EXACT) != 0;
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

gboolean rbp_options_are_stabilised(const RbpOptions *options) {
  return rbp_options_are_exact(options) && (options->master == RBP_MASTER_BARRIER || options->smoothing > 0);
}

RbpOptions rbp_textbook_options(const RbpOptions *common) {
  RbpOptions options;
  rbp_options_parse(&options, "bp-classic:smoothing=0", NULL);
  rbp_options_copy_common(&options, common);
  return options;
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
    return rbp_fail(error, RBP_ERROR_USAGE, _("the method %s has no option %s"), options->method,
                    rbp_option_word(name));
  gboolean is_of_master = option->group == RBP_GROUP_SIMPLEX;
  if (!rbp_options_have(options, option))
    return rbp_fail(error, RBP_ERROR_USAGE, _("the method %s has the option %s only with %s %s"),
                    options->method, rbp_option_word(name),
                    rbp_option_word(is_of_master ? "master" : "pricing"),
                    is_of_master ? "simplex" : "bisection");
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
