#include "io/problem/input.h"

#include "edit/problem-edit.h"
#include "io/files/plain-text.h"
#include "io/saved/problem-file.h"
#include "io/saved/saved-run.h"
#include "model/error.h"
#include "proof/proof.h"

#include <glib/gi18n-lib.h>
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

/* The stored problem at the size that @options ask for. */
static RbpProblem *fitted(const RbpProblem *whole, const RbpReadOptions *options, GPtrArray *warnings,
                          GError **error) {
  RbpProblem parts = *whole;
  if (options->scaling != RBP_SCALING_HALF) {
    parts.rules.inside = options->scaling == RBP_SCALING_ALL;
    parts.rules.cover = options->scaling == RBP_SCALING_ANY;
  }
  RbpRegrid scale = rbp_problem_regrid_fit(&parts, options->max_size);
  gboolean is_too_coarse = FALSE;
  g_autoptr(RbpProblem) scaled = rbp_problem_rescale(&parts, scale, &is_too_coarse);
  if (is_too_coarse) {
    rbp_fail(error, RBP_ERROR_INPUT,
             _("its pins or limits on size are too fine for %d × %d pixels. Read it larger"), scale.width,
             scale.height);
    return NULL;
  }
  parts = *scaled;
  parts.rules.inside = whole->rules.inside;
  parts.rules.cover = whole->rules.cover;
  if (parts.mask != whole->mask && (parts.pin_count > 0 || !rbp_rules_equal(&parts.rules, &whole->rules)))
    g_ptr_array_add(warnings, g_strdup(_("its pins and limits on size are scaled with it, to whole pixels")));
  return rbp_problem_new(&parts);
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

/* The problem in the note of a mask's file, at the file's own size; NULL if there is none that fits. */
static RbpProblem *stored_problem(GBytes *contents, RbpInput *input, const RbpReadOptions *options) {
  RbpReading *reading = input->reading;
  if (!reading->note || options->without_rules)
    return NULL;
  RbpReadOptions unscaled = *options;
  unscaled.max_size = 0;
  unscaled.with_preview = unscaled.with_labels = FALSE;
  gboolean is_scaled =
      reading->mask->width != reading->full_width || reading->mask->height != reading->full_height;
  g_autoptr(RbpReading) again = is_scaled ? rbp_read_mask(contents, &unscaled, NULL) : NULL;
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

static void replace(RbpMask **place, const RbpMask *mask) {
  g_clear_pointer(place, rbp_mask_unref);
  *place = mask ? rbp_mask_ref(mask) : NULL;
}

RbpInput *rbp_input_read(GBytes *contents, const RbpReadOptions *options, GError **error) {
  g_autoptr(RbpInput) input = g_new0(RbpInput, 1);
  Kind kind = kind_of(contents);
  if (kind != HOLDS_MASK) {
    input->run = kind == HOLDS_PROOF ? rbp_proof_open(contents, RBP_FRAME_BUDGET, error)
                                     : rbp_saved_run_decode(contents, &input->run_name, error);
    input->reading = input->run ? reading_of(input->run, options) : NULL;
  } else {
    input->reading = rbp_read_mask(contents, options, error);
  }
  if (input->run && rbp_result_claims_bound(rbp_run_result(input->run)))
    rbp_run_set_trust(input->run, RBP_TRUST_UNCHECKED);
  RbpReading *reading = input->reading;
  if (!reading)
    return NULL;
  g_autoptr(RbpProblem) stored =
      input->run ? problem_of_run(input->run, options) : stored_problem(contents, input, options);
  input->problem = stored
                       ? fitted(stored, options, reading->warnings, error)
                       : rbp_problem_new(&(RbpProblem){.mask = reading->mask, .degrees = reading->degrees});
  if (!input->problem)
    return NULL;
  replace(&reading->mask, input->problem->mask);
  replace(&reading->degrees, input->problem->degrees);
  reading->is_whole &= !reading->note || stored;
  if (input->run && !rbp_problem_equal(input->problem, rbp_run_problem(input->run)))
    g_clear_pointer(&input->run, rbp_run_unref);
  return g_steal_pointer(&input);
}

void rbp_input_free(RbpInput *input) {
  g_clear_pointer(&input->reading, rbp_reading_free);
  g_clear_pointer(&input->problem, rbp_problem_unref);
  g_clear_pointer(&input->run, rbp_run_unref);
  g_clear_pointer(&input->photo, rbp_photo_link_free);
  g_free(input->run_name);
  g_free(input);
}
