#include "arguments.h"

#include "methods/registry.h"
#include "model/error.h"

#include <glib/gi18n.h>
#include <math.h>

/* Text arguments are taken as file names so that they pass unconverted, even in the C locale. */
#define TEXT G_OPTION_ARG_FILENAME

static const char *const output_names[] = {"text", "json", "csv", "latex", "coco"};
static const char *const each_names[] = {"page", "label"};

static char *join_names(const char *const *names, int count) {
  GString *text = g_string_new(NULL);
  for (int i = 0; i < count; i++)
    g_string_append_printf(text, i > 0 ? "|%s" : "%s", names[i]);
  return g_string_free(text, FALSE);
}

gboolean rbp_parse_name(const char *flag, const char *text, const char *const *names, int count, int *index,
                        GError **error) {
  for (*index = 0; *index < count; (*index)++)
    if (!text || g_ascii_strcasecmp(text, names[*index]) == 0)
      return TRUE;
  g_autofree char *list = join_names(names, count);
  return rbp_fail(error, RBP_ERROR_USAGE, _("%s must be one of %s, not “%s”"), rbp_option_word(flag), list,
                  text);
}

static gboolean parse_threshold(const char *text, RbpReadOptions *reading, GError **error) {
  char *end = NULL;
  reading->has_threshold = TRUE;
  reading->threshold = g_ascii_strtod(text, &end);
  return (end != text && !*end && isfinite(reading->threshold)) ||
         rbp_fail(error, RBP_ERROR_USAGE, _("--%s must be a number, not “%s”"), "threshold", text);
}

static gboolean parse_reading(RbpArguments *arguments, GError **error) {
  RbpReadOptions *reading = &arguments->reading;
  int shape = 0;
  gint64 max_size = 0, page = 0;
  if (!rbp_parse_name("shape", arguments->shape, rbp_shape_names, RBP_SHAPE_CHOICES, &shape, error) ||
      (arguments->threshold && !parse_threshold(arguments->threshold, reading, error)))
    return FALSE;
  if (arguments->max_size &&
      !g_ascii_string_to_signed(arguments->max_size, 10, 1, RBP_MAX_SIDE, &max_size, NULL))
    return rbp_fail(error, RBP_ERROR_USAGE, _("--max-size must be a whole number from 1 to %d, not “%s”"),
                    RBP_MAX_SIDE, arguments->max_size);
  if (arguments->page && !g_ascii_string_to_signed(arguments->page, 10, 1, G_MAXINT, &page, NULL))
    return rbp_fail(error, RBP_ERROR_USAGE, _("--page must be a whole number from 1 on, not “%s”"),
                    arguments->page);
  g_autoptr(GArray) labels = reading->labels ? rbp_labels_parse(reading->labels, error) : NULL;
  if (reading->labels && !labels)
    return FALSE;
  if (labels && (shape != RBP_SHAPE_AUTO || reading->has_threshold))
    return rbp_fail(error, RBP_ERROR_USAGE,
                    _("--label chooses the shape alone. Leave out --shape and --threshold"));
  if (reading->has_threshold && shape == RBP_SHAPE_NONZERO)
    return rbp_fail(error, RBP_ERROR_USAGE, _("--shape nonzero has no threshold. Use --shape light"));
  reading->shape = shape;
  reading->max_size = (int)max_size;
  reading->page = (int)page;
  return TRUE;
}

static gboolean parse_each(RbpArguments *arguments, GError **error) {
  int each = 0;
  if (!rbp_parse_name("each", arguments->each_text, each_names, G_N_ELEMENTS(each_names), &each, error))
    return FALSE;
  arguments->each = arguments->each_text ? RBP_EACH_PAGE + each : RBP_EACH_FILE;
  return arguments->each != RBP_EACH_PAGE || !arguments->page ||
         rbp_fail(error, RBP_ERROR_USAGE, _("--each page reads every page. Leave out --page"));
}

static void add_entry(GOptionContext *context, GOptionEntry entry) {
  g_option_context_add_main_entries(context, (GOptionEntry[]){entry, {0}}, NULL);
}

/* @strings keeps alive the help that is made here. */
static void add_solver_entries(GOptionContext *context, RbpArguments *arguments, GPtrArray *strings) {
  for (const RbpOption *option = rbp_option_table + 1; option->name; option++) { /* the first is K */
    if (option->is_flag) {
      add_entry(context, (GOptionEntry){option->name, 0, 0, G_OPTION_ARG_NONE,
                                        &arguments->flags[option - rbp_option_table], _(option->help), NULL});
      continue;
    }
    char *values = option->type == RBP_OPTION_CHOICE ? join_names(option->choices, 2) : g_strdup("N");
    g_ptr_array_add(strings, values);
    add_entry(context, (GOptionEntry){option->name, 0, 0, TEXT, &arguments->solver[option - rbp_option_table],
                                      _(option->help), values});
  }
}

static void add_reading_entries(GOptionContext *context, RbpArguments *arguments) {
  const GOptionEntry entries[] = {
      {"shape", 0, 0, TEXT, &arguments->shape, _("Which pixels are the shape"),
       "auto|light|dark|nonzero|alpha|inner"},
      {"threshold", 0, 0, TEXT, &arguments->threshold, _("Values above this are light, or opaque"), "N"},
      {"label", 0, 0, TEXT, &arguments->reading.labels,
       _("Take these stored values, or colours such as #ff0000, as the shape"), "LIST"},
      {"max-size", 0, 0, TEXT, &arguments->max_size, _("Scale the longest side down to this"), "N"},
      {"layer", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &arguments->reading.layers,
       _("A layer of a drawing to read; may be repeated"), "NAME"},
      {"page", 0, 0, TEXT, &arguments->page, _("Which of a file’s pages, arrays or images to read, from 1"),
       "N"},
      {0},
  };
  g_option_context_add_main_entries(context, entries, NULL);
}

static gboolean check_counts(const RbpArguments *arguments, const RbpSyntax *syntax, GError **error) {
  int count = arguments->files ? (int)g_strv_length(arguments->files) : 0;
  if (count < syntax->min_files)
    return rbp_fail(error, RBP_ERROR_USAGE, _("a file name is missing"));
  if (arguments->files && count > syntax->max_files)
    return rbp_fail(error, RBP_ERROR_USAGE, _("“%s” is one file too many"),
                    arguments->files[syntax->max_files]);
  return TRUE;
}

/* The names that --format takes. Returns how many there are. */
static int list_outputs(const RbpSyntax *syntax, const char **names) {
  int count = 0;
  for (int output = 0; output <= RBP_PRINT_COCO; output++)
    if (output == RBP_PRINT_COCO ? syntax->prints_coco : output < syntax->outputs)
      names[count++] = output_names[output];
  return count;
}

gboolean rbp_arguments_parse(RbpArguments *arguments, const RbpSyntax *syntax, const GOptionEntry *own,
                             int argc, char **argv, GError **error) {
  g_autoptr(GOptionContext) context = g_option_context_new(syntax->operands);
  g_autoptr(GPtrArray) strings = g_ptr_array_new_with_free_func(g_free);
  const char *offered[G_N_ELEMENTS(output_names)] = {0};
  int output_count = list_outputs(syntax, offered);
  g_autofree char *outputs = join_names(offered, output_count);
  g_autofree char *examples = g_strconcat(_("Examples:"), "\n", syntax->examples, NULL);
  g_option_context_set_summary(context, _(syntax->summary));
  g_option_context_set_description(context, examples);
  if (syntax->k_help)
    add_entry(context, (GOptionEntry){"rectangles", 'k', 0, TEXT, &arguments->k, _(syntax->k_help), "K"});
  if (own)
    g_option_context_add_main_entries(context, own, GETTEXT_PACKAGE);
  if (syntax->outputs > 1)
    add_entry(context, (GOptionEntry){"format", 0, 0, TEXT, &arguments->format, _("What to print"), outputs});
  if (syntax->takes_rules)
    rbp_rule_arguments_add_entries(&arguments->rules, &arguments->reading, context);
  if (syntax->k_help)
    add_solver_entries(context, arguments, strings);
  if (!syntax->reads_no_masks)
    add_reading_entries(context, arguments);
  if (syntax->takes_each)
    add_entry(context,
              (GOptionEntry){"each", 0, 0, TEXT, &arguments->each_text,
                             _("Take every page, or every label, as a mask of its own"), "page|label"});
  add_entry(context, (GOptionEntry){G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &arguments->files,
                                    NULL, NULL});

  int output = 0;
  if (!g_option_context_parse(context, &argc, &argv, error) || !check_counts(arguments, syntax, error) ||
      !rbp_parse_name("format", arguments->format, offered, output_count, &output, error))
    return FALSE;
  arguments->output = output < syntax->outputs ? output : RBP_PRINT_COCO;
  return parse_reading(arguments, error) && parse_each(arguments, error) &&
         rbp_rule_arguments_check(&arguments->rules, error);
}

void rbp_arguments_clear(RbpArguments *arguments) {
  char *strings[] = {arguments->k,    arguments->format,   arguments->shape,    arguments->threshold,
                     arguments->page, arguments->max_size, arguments->each_text};
  for (gsize i = 0; i < G_N_ELEMENTS(strings); i++)
    g_free(strings[i]);
  for (gsize i = 0; i < G_N_ELEMENTS(arguments->solver); i++)
    g_free(arguments->solver[i]);
  g_strfreev(arguments->files);
  rbp_rule_arguments_clear(&arguments->rules);
  rbp_read_options_clear(&arguments->reading);
}

gboolean rbp_arguments_apply(const RbpArguments *arguments, RbpOptions *options, int count, GError **error) {
  for (const RbpOption *option = rbp_option_table; option->name; option++) {
    gssize row = option - rbp_option_table;
    const char *value = arguments->flags[row] ? option->choices[TRUE] : arguments->solver[row];
    gboolean is_used = FALSE;
    for (int i = 0; value && i < count; i++) {
      if (!rbp_options_have(&options[i], option) && (is_used || i + 1 < count))
        continue;
      if (!rbp_options_set(&options[i], option->name, value, error))
        return FALSE;
      is_used = TRUE;
    }
  }
  return TRUE;
}

gboolean rbp_arguments_suit(const RbpOptions *options, const RbpProblem *problem, const char *path,
                            RbpExit *status) {
  g_autoptr(GError) error = NULL;
  return rbp_method_check_rules(rbp_method_of(options), problem, &error) ||
         rbp_console_refuse_problem(path, error, status);
}
