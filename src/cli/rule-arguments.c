#include "rule-arguments.h"

#include "io/problem/zone-file.h"
#include "model/error.h"
#include "model/rule-list.h"

#include <glib/gi18n.h>
#include <math.h>

#define TEXT G_OPTION_ARG_FILENAME

void rbp_rule_arguments_add_entries(RbpRuleArguments *self, RbpReadOptions *reading,
                                    GOptionContext *context) {
  GOptionEntry entries[RBP_RULE_KINDS + 1] = {0};
  for (int i = 0; i < RBP_RULE_KINDS; i++) {
    const RbpRuleInfo *rule = &rbp_rule_table[i];
    const char *value = rule->type == RBP_RULE_RATIO ? "R" : "N";
    entries[i] = (GOptionEntry){rule->name, 0, 0, G_OPTION_ARG_NONE, &self->flags[i], _(rule->help), NULL};
    if (rule->type != RBP_RULE_FLAG)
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
}

static gboolean override_rules(const RbpRuleArguments *self, RbpRules *rules, GError **error) {
  for (int i = 0; i < RBP_RULE_KINDS; i++) {
    const char *value = self->flags[i] ? "yes" : self->values[i];
    if (value && !rbp_rule_parse(&rbp_rule_table[i], rules, value, error))
      return FALSE;
  }
  return rbp_rules_check(rules, error);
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

/* Appends those that @stored lacks. */
static gboolean add_pins(const RbpRuleArguments *self, const RbpProblem *stored, GArray *pins,
                         GError **error) {
  for (char **text = self->pins; text && *text; text++) {
    RbpRect pin;
    if (!parse_pin(*text, &pin))
      return rbp_fail(error, RBP_ERROR_USAGE,
                      _("--pin must be four whole numbers X,Y,W,H, such as 4,0,12,8, not “%s”"), *text);
    if (rbp_problem_find_pin(stored, pin) < 0)
      g_array_append_val(pins, pin);
  }
  return pins->len <= RBP_MAX_K ||
         rbp_fail(error, RBP_ERROR_USAGE, _("there may be at most %d pins"), RBP_MAX_K);
}

gboolean rbp_rule_arguments_check(const RbpRuleArguments *self, RbpReadOptions *reading, GError **error) {
  RbpProblem parts = {0};
  g_autoptr(GArray) pins = rbp_rects_new();
  if (!override_rules(self, &parts.rules, error) || !add_pins(self, &parts, pins, error))
    return FALSE;
  reading->scaling = rbp_rules_scaling(&parts.rules);
  return TRUE;
}

/* The zone in the file at @path, joined with the stored one. NULL after saying why it could not be read. */
static RbpMask *read_zone(const char *path, RbpZone zone, const RbpInput *input, int max_size) {
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) contents = rbp_console_load(path);
  g_autoptr(RbpReading) reading =
      contents ? rbp_read_zone(contents, zone, input->reading, max_size, &error) : NULL;
  if (error)
    rbp_console_note(path, error->message);
  if (!reading)
    return NULL;
  for (guint i = 0; i < reading->warnings->len; i++)
    rbp_console_note(path, reading->warnings->pdata[i]);
  for (gsize i = 0; i < rbp_mask_size(reading->mask); i++)
    reading->mask->pixels[i] |= rbp_problem_in_zone(input->problem, zone, i);
  return g_steal_pointer(&reading->mask);
}

static void note_stored_rules(const char *path, const RbpInput *input, const RbpReadOptions *reading) {
  RbpProblem stored = *input->problem;
  stored.degrees = reading->soft ? NULL : stored.degrees;
  g_autofree char *words = rbp_problem_to_words(&stored);
  g_autofree char *note =
      g_strdup_printf(_("its stored rules apply: %s. --no-stored-rules leaves them out"), words);
  if (*words)
    rbp_console_note(path, note);
}

static gboolean has_source_pixels(const RbpOrigin *origin) {
  RbpAffine map = origin->to_source;
  return origin->units == RBP_UNITS_PIXELS && fabs(map.a * map.e - map.b * map.d) == 1;
}

RbpProblem *rbp_pose_problem(const RbpRuleArguments *self, const char *path, const RbpInput *input,
                             const RbpReadOptions *reading, RbpExit *status) {
  RbpExit before = *status;
  *status = MAX(before, RBP_EXIT_FAILURE); /* until the zones are read */
  note_stored_rules(path, input, reading);
  RbpProblem parts = *input->problem;
  g_autoptr(GPtrArray) zones = g_ptr_array_new_with_free_func((GDestroyNotify)rbp_mask_unref);
  for (RbpZone zone = 0; zone < RBP_ZONE_KINDS; zone++) {
    if (!self->zones[zone])
      continue;
    RbpMask *pixels = read_zone(self->zones[zone], zone, input, reading->max_size);
    if (!pixels)
      return NULL;
    g_ptr_array_add(zones, pixels);
    parts.zones[zone] = pixels;
  }
  g_autoptr(GError) error = NULL;
  g_autoptr(GArray) pins = g_array_append_vals(rbp_rects_new(), parts.pins, parts.pin_count);
  gboolean ok = add_pins(self, input->problem, pins, &error) && override_rules(self, &parts.rules, &error);
  parts.pins = rbp_rects(pins);
  parts.pin_count = (int)pins->len;
  *status = ok && rbp_problem_check(&parts, &error) ? before : RBP_EXIT_USAGE;
  if (error) {
    rbp_console_note(path, error->message);
    return NULL;
  }
  if (parts.rules.inside && parts.rules.cover && !has_source_pixels(&parts.mask->origin))
    rbp_console_note(path, _("the mask is scaled, so --inside and --cover hold for its pixels and not for "
                             "the source. Give only one of them to keep it in the source"));
  return rbp_problem_new(&parts);
}

RbpProblem *rbp_read_problem(const RbpRuleArguments *self, const char *path, const RbpReadOptions *reading,
                             const char **warning, RbpExit *status) {
  g_autoptr(RbpInput) input = rbp_console_read(path, reading, TRUE);
  if (input && warning)
    *warning = rbp_reading_warning(input->reading);
  *status = input ? *status : MAX(*status, RBP_EXIT_FAILURE);
  return input ? rbp_pose_problem(self, path, input, reading, status) : NULL;
}

void rbp_rule_arguments_clear(RbpRuleArguments *self) {
  for (int i = 0; i < RBP_RULE_KINDS; i++)
    g_free(self->values[i]);
  for (RbpZone zone = 0; zone < RBP_ZONE_KINDS; zone++)
    g_free(self->zones[zone]);
  g_strfreev(self->pins);
}
