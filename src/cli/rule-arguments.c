#include "rule-arguments.h"

#include "model/error.h"
#include "model/rule-list.h"

#include <glib/gi18n.h>

#define TEXT G_OPTION_ARG_FILENAME

void rbp_zone_layer_entries(RbpReadOptions *reading, GOptionEntry *entries) {
  static const char *const texts[RBP_ZONE_KINDS][2] = {
      {"keep-out-layer", N_("This layer of the drawing stays uncovered; may be repeated, and takes *")},
      {"must-cover-layer", N_("This layer of the drawing is covered; may be repeated, and takes *")},
      {"ignore-layer", N_("This layer of the drawing counts in no error; may be repeated, and takes *")},
  };
  for (RbpZone zone = 0; zone < RBP_ZONE_KINDS; zone++)
    entries[zone] =
        (GOptionEntry){texts[zone][0],    0,     0, G_OPTION_ARG_FILENAME_ARRAY, &reading->zone_layers[zone],
                       _(texts[zone][1]), "NAME"};
}

void rbp_rule_arguments_add_entries(RbpRuleArguments *self, RbpReadOptions *reading,
                                    GOptionContext *context) {
  GOptionEntry entries[RBP_RULE_KINDS + 1] = {0};
  for (int i = 0; i < RBP_RULE_KINDS; i++) {
    const RbpRuleInfo *rule = &rbp_rule_table[i];
    const char *value = rule->type == RBP_RULE_RATIO ? "R" : "N";
    entries[i] = (GOptionEntry){rule->name, 0, 0, G_OPTION_ARG_NONE, &self->flags[i], _(rule->help), NULL};
    if (rule->type == RBP_RULE_SIZES)
      entries[i] = (GOptionEntry){rule->name,
                                  0,
                                  0,
                                  G_OPTION_ARG_FILENAME_ARRAY,
                                  &self->sizes,
                                  _("Allow only this size, such as 16x8; may be repeated"),
                                  "WxH"};
    else if (rule->type != RBP_RULE_FLAG)
      entries[i] = (GOptionEntry){rule->name, 0, 0, TEXT, &self->values[i], _(rule->help), value};
  }
  const GOptionEntry places[] = {
      {"keep-out", 0, 0, TEXT, &self->zones[RBP_ZONE_KEEP_OUT],
       _("This file’s non-zero pixels stay uncovered"), "FILE"},
      {"must-cover", 0, 0, TEXT, &self->zones[RBP_ZONE_MUST_COVER],
       _("This file’s non-zero pixels are covered"), "FILE"},
      {"ignore", 0, 0, TEXT, &self->zones[RBP_ZONE_IGNORE],
       _("This file’s non-zero pixels count in no error"), "FILE"},
      {"pin", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &self->pins,
       _("This rectangle is in the blanket; may be repeated"), "X,Y,W,H"},
      {"soft", 0, 0, G_OPTION_ARG_NONE, &reading->soft, _("Each pixel is shape to a degree from 0 to 255"),
       NULL},
      {"no-stored-rules", 0, 0, G_OPTION_ARG_NONE, &reading->without_rules,
       _("Leave out the rules that the file stores"), NULL},
      {0},
  };
  g_option_context_add_main_entries(context, entries, NULL);
  g_option_context_add_main_entries(context, places, NULL);
  GOptionEntry layers[RBP_ZONE_KINDS + 1] = {0};
  rbp_zone_layer_entries(reading, layers);
  g_option_context_add_main_entries(context, layers, NULL);
}

static gboolean parse_pin(const char *text, RbpRect *pin) {
  g_auto(GStrv) words = g_strsplit(text, ",", -1);
  gint64 terms[RBP_SIDES] = {0};
  gboolean is_valid = g_strv_length(words) == RBP_SIDES;
  for (int i = 0; is_valid && i < RBP_SIDES; i++)
    is_valid =
        g_ascii_string_to_signed(g_strstrip(words[i]), 10, G_MININT / 4, G_MAXINT / 4, &terms[i], NULL);
  *pin = (RbpRect){(int)terms[0], (int)terms[1], (int)(terms[0] + terms[2]), (int)(terms[1] + terms[3])};
  return is_valid;
}

/* Each is read by itself first, so that a message quotes just the faulty one. */
static gboolean parse_sizes(const RbpRuleInfo *rule, char **sizes, RbpRules *rules, GError **error) {
  g_autoptr(GString) all = g_string_new(NULL);
  for (char **text = sizes; *text; text++) {
    if (!rbp_rule_parse(rule, rules, *text, error))
      return FALSE;
    g_string_append(g_string_append(all, all->len > 0 ? "," : ""), *text);
  }
  return rbp_rule_parse(rule, rules, all->str, error);
}

/* All but the zones. The pins of @given are kept in @pins. */
static gboolean parse(const RbpRuleArguments *self, RbpGivenRules *given, GArray *pins, GError **error) {
  for (int i = 0; i < RBP_RULE_KINDS; i++) {
    const RbpRuleInfo *rule = &rbp_rule_table[i];
    const char *value = self->flags[i] ? "yes" : self->values[i];
    char **sizes = rule->type == RBP_RULE_SIZES ? self->sizes : NULL;
    given->is_given[i] = value || sizes;
    if (!(sizes ? parse_sizes(rule, sizes, &given->rules, error)
                : rbp_rule_parse(rule, &given->rules, value, error)))
      return FALSE;
  }
  for (char **text = self->pins; text && *text; text++) {
    RbpRect pin;
    if (!parse_pin(*text, &pin))
      return rbp_fail(error, RBP_ERROR_USAGE,
                      _("--pin must be four whole numbers X,Y,W,H, such as 4,0,12,8, not “%s”"), *text);
    g_array_append_val(pins, pin);
  }
  given->pins = rbp_rects(pins);
  given->pin_count = (int)pins->len;
  return rbp_rules_check(&given->rules, error);
}

gboolean rbp_rule_arguments_check(const RbpRuleArguments *self, GError **error) {
  g_autoptr(GArray) pins = rbp_rects_new();
  return parse(self, &(RbpGivenRules){0}, pins, error);
}

gboolean rbp_rule_arguments_have_flag(const RbpRuleArguments *self, const char *name) {
  for (int i = 0; i < RBP_RULE_KINDS; i++)
    if (g_str_equal(rbp_rule_table[i].name, name))
      return self->flags[i];
  g_assert_not_reached();
}

RbpInput *rbp_rule_arguments_read(const RbpRuleArguments *self, GBytes *contents,
                                  const RbpReadOptions *reading, GError **error) {
  RbpGivenRules given = {0};
  g_autoptr(GArray) pins = rbp_rects_new();
  g_autoptr(GPtrArray) files = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
  for (RbpZone zone = 0; zone < RBP_ZONE_KINDS; zone++) {
    if (!self->zones[zone])
      continue;
    given.zones[zone] = (RbpZoneFile){self->zones[zone], rbp_read_argument(self->zones[zone], error)};
    if (!given.zones[zone].contents) {
      rbp_fail_at(self->zones[zone], error);
      return NULL;
    }
    g_ptr_array_add(files, given.zones[zone].contents);
  }
  return parse(self, &given, pins, error) ? rbp_input_read(contents, reading, &given, error) : NULL;
}

void rbp_note_input(const char *path, const RbpInput *input, const GError *error,
                    const RbpReadOptions *reading, RbpExit *status) {
  if (!input) {
    rbp_console_note(path, error->message);
    *status =
        MAX(*status, g_error_matches(error, RBP_ERROR, RBP_ERROR_USAGE) ? RBP_EXIT_USAGE : RBP_EXIT_FAILURE);
    return;
  }
  rbp_console_note_reading(path, input->reading, TRUE);
  if (!input->stored)
    return;
  RbpProblem stored = *input->stored;
  stored.degrees = reading->soft ? NULL : stored.degrees;
  g_autofree char *words = rbp_problem_to_words(&stored);
  g_autofree char *note =
      g_strdup_printf(_("its stored rules apply: %s. --no-stored-rules leaves them out"), words);
  if (*words)
    rbp_console_note(path, note);
}

RbpProblem *rbp_read_problem(const RbpRuleArguments *self, const char *path, const RbpReadOptions *reading,
                             const char **warning, RbpExit *status) {
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) contents = rbp_read_argument(path, &error);
  g_autoptr(RbpInput) input = contents ? rbp_rule_arguments_read(self, contents, reading, &error) : NULL;
  rbp_note_input(path, input, error, reading, status);
  if (input && warning)
    *warning = rbp_reading_warning(input->reading);
  return input ? rbp_problem_ref(input->problem) : NULL;
}

void rbp_rule_arguments_clear(RbpRuleArguments *self) {
  for (int i = 0; i < RBP_RULE_KINDS; i++)
    g_free(self->values[i]);
  for (RbpZone zone = 0; zone < RBP_ZONE_KINDS; zone++)
    g_free(self->zones[zone]);
  g_strfreev(self->sizes);
  g_strfreev(self->pins);
}
