#include "io/problem/input.h"

#include "io/files/plain-text.h"
#include "io/problem/rule-warnings.h"
#include "io/problem/zone-file.h"
#include "io/saved/problem-file.h"
#include "io/saved/saved-run.h"
#include "io/thin/thin-warning.h"
#include "model/error.h"
#include "proof/proof.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#define SNIFFED_BYTES 200

typedef enum { HOLDS_MASK, HOLDS_RUN, HOLDS_PROOF } Kind;

/* A run comes first, since the name of its mask may be any text. */
static Kind kind_of(GBytes *contents) {
  gsize size = MIN(g_bytes_get_size(contents), SNIFFED_BYTES);
  g_autofree char *start = rbp_plain_text(g_bytes_get_data(contents, NULL), size, NULL);
  if (!start || *g_strchug(start) != '{')
    return HOLDS_MASK;
  if (strstr(start, "\"" RBP_RUN_FORMAT "\""))
    return HOLDS_RUN;
  return strstr(start, "\"" RBP_PROOF_FORMAT "\"") ? HOLDS_PROOF : HOLDS_MASK;
}

static RbpReading *reading_of(RbpRun *run, const RbpReadOptions *options) {
  const RbpMask *mask = rbp_run_mask(run);
  RbpReading *reading = rbp_reading_new();
  reading->format = rbp_run_result(run)->proof ? RBP_PROOF_FORMAT : RBP_RUN_FORMAT;
  reading->shape = (RbpShapeReport){.rule = "saved", g_strdup(_("as saved by this program"))};
  reading->full_width = mask->width;
  reading->full_height = mask->height;
  if (options->shape != RBP_SHAPE_AUTO || options->labels || options->has_threshold || options->layers)
    g_ptr_array_add(reading->warnings,
                    g_strdup(_("a saved run holds a finished mask, so no rule for the shape applies")));
  return reading;
}

static gboolean is_scaled(const RbpReading *reading) {
  return reading->mask->width != reading->full_width || reading->mask->height != reading->full_height;
}

/* The problem in the note of a mask's file, at the file's own size; NULL if there is none that fits. The
 * source in the note applies even where the rules do not. */
static RbpProblem *stored_problem(GBytes *contents, RbpInput *input, const RbpReadOptions *options) {
  RbpReading *reading = input->reading;
  input->has_other_source = rbp_reading_restore_source(reading, reading->warnings);
  if (!reading->note || options->without_rules)
    return NULL;
  RbpReadOptions unscaled = *options;
  unscaled.max_size = 0;
  unscaled.with_preview = unscaled.with_labels = FALSE;
  g_autoptr(RbpReading) again = is_scaled(reading) ? rbp_read_mask(contents, &unscaled, NULL) : NULL;
  if (again && input->has_other_source)
    rbp_reading_restore_source(again, reading->warnings);
  const RbpReading *whole = again ? again : reading;
  g_autoptr(RbpProblem) problem =
      rbp_problem_from_note(reading->note, whole->mask, &input->photo, reading->warnings);
  if (!problem)
    return NULL;
  RbpProblem parts = *problem;
  parts.degrees = parts.degrees ? parts.degrees : whole->degrees;
  return rbp_problem_new(&parts);
}

static RbpProblem *problem_of_run(RbpRun *run, const RbpReadOptions *options) {
  RbpProblem parts = options->without_rules ? (RbpProblem){.mask = rbp_run_mask(run)} : *rbp_run_problem(run);
  g_autoptr(RbpMask) degrees = options->soft && !parts.degrees ? rbp_mask_copy(parts.mask) : NULL;
  for (gsize i = 0; degrees && i < rbp_mask_size(degrees); i++)
    degrees->pixels[i] *= RBP_FULL_DEGREE;
  parts.degrees = degrees ? degrees : parts.degrees;
  return rbp_problem_new(&parts);
}

/* @options, with the pixels that @rules need. */
static RbpReadOptions options_under(RbpReadOptions options, const RbpRules *rules,
                                    gboolean has_required_zone) {
  options.scaling = rbp_rules_scaling(rules);
  options.fitting = MAX(options.fitting, rbp_rules_fitting(rules, has_required_zone));
  return options;
}

static void warn_of_scaling(const RbpProblem *whole, const RbpProblem *scaled, RbpRules unscaled,
                            GPtrArray *warnings) {
  if (scaled->mask == whole->mask)
    return;
  unscaled.pad = 0;
  if (scaled->pin_count > 0 || !rbp_rules_equal(&scaled->rules, &unscaled))
    g_ptr_array_add(warnings, g_strdup(_("its pins and limits on size are scaled with it, to whole pixels")));
  if (whole->rules.pad > 0)
    g_ptr_array_add(warnings, g_strdup(_("its padding is scaled with it, and is then ordinary background")));
}

/* The stored problem at the size that @options ask for. Its pixels are those that all rules need. Sizes and
 * snapping that @given replaces are left out, so that they need not suit the new pixels. */
static RbpProblem *fitted(const RbpProblem *whole, const RbpGivenRules *given, const RbpReadOptions *options,
                          GPtrArray *warnings, GError **error) {
  RbpProblem parts = *whole;
  for (int i = 0; i < RBP_RULE_KINDS; i++)
    if (given->is_given[i] &&
        (rbp_rule_table[i].type == RBP_RULE_SIZES || rbp_rule_table[i].offset == offsetof(RbpRules, snap)))
      rbp_rule_parse(&rbp_rule_table[i], &parts.rules, NULL, NULL);
  RbpRules unscaled = parts.rules, wanted = rbp_given_rules_over(given, whole->rules);
  parts.rules.inside = wanted.inside;
  parts.rules.cover = wanted.cover;
  RbpRegrid grid =
      rbp_regrid_fit(whole->mask->width, whole->mask->height, options->max_size, options->fitting);
  if (!rbp_rules_check_scalable(&parts.rules, grid, error))
    return NULL;
  gboolean is_too_coarse = FALSE;
  g_autoptr(RbpProblem) scaled = rbp_problem_rescale(&parts, grid, &is_too_coarse);
  if (is_too_coarse) {
    rbp_fail(error, RBP_ERROR_INPUT,
             _("its pins or limits on size are too fine for %d × %d pixels. Read it larger"), grid.width,
             grid.height);
    return NULL;
  }
  parts = *scaled;
  parts.rules.inside = whole->rules.inside;
  parts.rules.cover = whole->rules.cover;
  warn_of_scaling(whole, &parts, unscaled, warnings);
  return rbp_problem_new(&parts);
}

static void take_planes(RbpReading *reading, const RbpProblem *problem) {
  g_clear_pointer(&reading->mask, rbp_mask_unref);
  g_clear_pointer(&reading->degrees, rbp_mask_unref);
  reading->mask = rbp_mask_ref(problem->mask);
  reading->degrees = problem->degrees ? rbp_mask_ref(problem->degrees) : NULL;
}

/* The labels were cut out before the stored rules were known, and those may need other pixels. */
static gboolean cut_labels_again(GBytes *contents, RbpReading *reading, const RbpReadOptions *options,
                                 GError **error) {
  g_autoptr(RbpReading) again = rbp_read_mask(contents, options, error);
  if (!again)
    return FALSE;
  rbp_reading_restore_source(again, again->warnings);
  rbp_label_image_free(reading->labels);
  reading->labels = g_steal_pointer(&again->labels);
  return TRUE;
}

/* What is too thin depends on the stored rules, so it is looked for again. */
static void check_thin_parts(RbpReading *reading, const RbpMask *whole, const RbpReadOptions *options) {
  guint index = 0;
  if (reading->thin_parts &&
      g_ptr_array_find_with_equal_func(reading->warnings, reading->thin_parts, g_str_equal, &index))
    g_ptr_array_remove_index(reading->warnings, index);
  g_free(reading->thin_parts);
  reading->thin_parts = rbp_thin_warning_of_scaled(whole, reading->mask, options->scaling, options->fitting);
  if (reading->thin_parts)
    g_ptr_array_add(reading->warnings, g_strdup(reading->thin_parts));
}

/* Scales the problem that the file stores, if it has one, and makes its mask the reading's. */
static gboolean take_stored(RbpInput *input, GBytes *contents, const RbpGivenRules *given,
                            RbpReadOptions *options, GError **error) {
  RbpReading *reading = input->reading;
  g_autoptr(RbpProblem) whole =
      input->run ? problem_of_run(input->run, options) : stored_problem(contents, input, options);
  reading->is_whole &= !reading->note || whole;
  if (!whole)
    return TRUE;
  RbpRules rules = rbp_given_rules_over(given, whole->rules);
  *options = options_under(*options, &rules,
                           whole->zones[RBP_ZONE_MUST_COVER] || given->zones[RBP_ZONE_MUST_COVER].contents);
  input->stored = fitted(whole, given, options, reading->warnings, error);
  if (!input->stored ||
      (reading->labels && is_scaled(reading) && !cut_labels_again(contents, reading, options, error)))
    return FALSE;
  take_planes(reading, input->stored);
  if (is_scaled(reading) && !options->without_thin_parts)
    check_thin_parts(reading, whole->mask, options);
  return TRUE;
}

/* The stored pins, and then those of the given ones that are new. */
static GArray *all_pins(const RbpProblem *stored, const RbpGivenRules *given) {
  GArray *pins = g_array_append_vals(rbp_rects_new(), stored->pins, stored->pin_count);
  for (int i = 0; i < given->pin_count; i++)
    if (rbp_problem_find_pin(stored, given->pins[i]) < 0)
      g_array_append_val(pins, given->pins[i]);
  return pins;
}

/* The stored problem or the plain one, with the zones of layers and of files added. */
static RbpProblem *with_zones(const RbpInput *input, const RbpGivenRules *given,
                              const RbpReadOptions *options, GError **error) {
  const RbpReading *reading = input->reading;
  RbpProblem parts =
      input->stored ? *input->stored : (RbpProblem){reading->mask, .degrees = reading->degrees};
  RbpMask *planes[RBP_PLANES] = {0};
  gboolean ok = TRUE;
  for (RbpZone zone = 0; ok && zone < RBP_ZONE_KINDS; zone++) {
    parts.zones[zone] = reading->zones[zone] ? reading->zones[zone] : parts.zones[zone];
    if (!given->zones[zone].contents)
      continue;
    RbpMask *pixels = planes[RBP_PLANE_KEEP_OUT + zone] =
        rbp_read_zone_file(&given->zones[zone], zone, reading, options, error);
    for (gsize i = 0; pixels && parts.zones[zone] && i < rbp_mask_size(pixels); i++)
      pixels->pixels[i] |= parts.zones[zone]->pixels[i];
    ok = pixels != NULL;
  }
  RbpProblem *problem = ok ? rbp_problem_with_planes(&parts, planes) : NULL;
  rbp_planes_clear(planes);
  return problem;
}

/* Zones and stored pins are in the file's pixels, and move with the padding. Given pins do not. */
static RbpProblem *pose(const RbpInput *input, const RbpGivenRules *given, const RbpReadOptions *options,
                        GError **error) {
  g_autoptr(RbpProblem) zoned = with_zones(input, given, options, error);
  if (!zoned)
    return NULL;
  RbpRules rules = rbp_given_rules_over(given, zoned->rules);
  g_autoptr(RbpProblem) padded = rbp_problem_with_pad(zoned, rules.pad, error);
  if (!padded)
    return NULL;
  g_autoptr(GArray) pins = all_pins(padded, given);
  RbpProblem parts = *padded;
  parts.rules = rules;
  parts.pins = rbp_rects(pins);
  parts.pin_count = (int)pins->len;
  gboolean ok = pins->len <= RBP_MAX_K ||
                rbp_fail(error, RBP_ERROR_USAGE, _("there may be at most %d pins"), RBP_MAX_K);
  return ok && rbp_problem_check(&parts, error) ? rbp_problem_new(&parts) : NULL;
}

static gboolean check_zone_layers(const RbpReading *reading, const RbpReadOptions *options, GError **error) {
  return reading->has_zones || !rbp_read_options_have_zones(options) ||
         rbp_fail(error, RBP_ERROR_INPUT,
                  _("only the layers of a DXF drawing can be zones. Give the zone as a file of its own"));
}

/* Whether the source that the file names has more detail than the file. */
static gboolean has_finer_source(const RbpInput *input) {
  const RbpReading *reading = input->reading;
  const RbpMask *mask = reading->mask;
  RbpAffine m = mask->origin.to_source;
  double length = MAX(mask->width * fabs(m.a + m.d), mask->height * fabs(m.b + m.e));
  return (input->holds_run || input->has_other_source) &&
         (mask->origin.units != RBP_UNITS_PIXELS ||
          length > MAX(reading->full_width, reading->full_height) + 0.5);
}

RbpInput *rbp_input_read(GBytes *contents, const RbpReadOptions *options, const RbpGivenRules *given,
                         GError **error) {
  static const RbpGivenRules none;
  given = given ? given : &none;
  RbpRules rules = rbp_given_rules_over(given, (RbpRules){0});
  RbpReadOptions used = options_under(*options, &rules, given->zones[RBP_ZONE_MUST_COVER].contents != NULL);
  g_autoptr(RbpInput) input = g_new0(RbpInput, 1);
  Kind kind = kind_of(contents);
  input->holds_run = kind != HOLDS_MASK;
  if (input->holds_run) {
    input->run = kind == HOLDS_PROOF ? rbp_proof_open(contents, RBP_FRAME_BUDGET, error)
                                     : rbp_saved_run_decode(contents, &input->run_name, error);
    input->reading = input->run ? reading_of(input->run, options) : NULL;
  } else {
    input->reading = rbp_read_mask(contents, &used, error);
  }
  if (input->run && rbp_result_claims_bound(rbp_run_result(input->run)))
    rbp_run_set_trust(input->run, RBP_TRUST_UNCHECKED);
  if (!input->reading || !check_zone_layers(input->reading, options, error) ||
      !take_stored(input, contents, given, &used, error))
    return NULL;
  input->problem = pose(input, given, &used, error);
  if (!input->problem)
    return NULL;
  rbp_warn_of_rules(input->reading, input->problem, input->stored, has_finer_source(input));
  if (input->run && !rbp_problem_equal(input->problem, rbp_run_problem(input->run)))
    g_clear_pointer(&input->run, rbp_run_unref);
  return g_steal_pointer(&input);
}

void rbp_input_free(RbpInput *input) {
  g_clear_pointer(&input->reading, rbp_reading_free);
  g_clear_pointer(&input->problem, rbp_problem_unref);
  g_clear_pointer(&input->stored, rbp_problem_unref);
  g_clear_pointer(&input->run, rbp_run_unref);
  g_clear_pointer(&input->photo, rbp_photo_link_free);
  g_free(input->run_name);
  g_free(input);
}
