#include "saved/input.h"

#include "model/scale.h"
#include "saved/saved-run.h"

#include <glib/gi18n-lib.h>

static RbpReading *reading_of(const RbpMask *mask, const RbpReadOptions *options) {
  RbpReading *reading = rbp_reading_new();
  reading->mask = options->max_size > 0 ? rbp_mask_fit(mask, options->max_size) : rbp_mask_ref(mask);
  reading->format = RBP_RUN_FORMAT;
  reading->shape = (RbpShapeReport){.rule = "saved", g_strdup(_("as saved by this program"))};
  reading->full_width = mask->width;
  reading->full_height = mask->height;
  if (options->shape != RBP_SHAPE_AUTO || options->labels || options->has_threshold || options->layers)
    g_ptr_array_add(reading->warnings,
                    g_strdup(_("a saved run holds a finished mask, so no rule for the shape applies")));
  return reading;
}

RbpInput *rbp_input_read(GBytes *contents, const RbpReadOptions *options, GError **error) {
  g_autoptr(RbpInput) input = g_new0(RbpInput, 1);
  if (rbp_saved_run_matches(contents)) {
    input->run = rbp_saved_run_decode(contents, &input->run_name, error);
    input->reading = input->run ? reading_of(rbp_run_mask(input->run), options) : NULL;
  } else {
    input->reading = rbp_read_mask(contents, options, error);
  }
  if (!input->reading)
    return NULL;
  if (input->run && input->reading->mask != rbp_run_mask(input->run))
    g_clear_pointer(&input->run, rbp_run_unref);
  return g_steal_pointer(&input);
}

void rbp_input_free(RbpInput *input) {
  g_clear_pointer(&input->reading, rbp_reading_free);
  g_clear_pointer(&input->run, rbp_run_unref);
  g_free(input->run_name);
  g_free(input);
}
