#include "io/problem/rule-warnings.h"

#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define NOISE 1e-6

gboolean rbp_has_source_pixels(const RbpMask *mask) {
  RbpAffine m = mask->origin.to_source;
  return mask->origin.units == RBP_UNITS_PIXELS && fabs(m.a + m.d) == 1 && fabs(m.b + m.e) == 1;
}

double rbp_pixel_aspect(const RbpMask *mask) {
  RbpAffine m = mask->origin.to_source;
  return fabs((m.a + m.d) / (m.b + m.e));
}

void rbp_warn_of_rules(const RbpReading *reading, const RbpProblem *problem, const RbpProblem *stored,
                       gboolean has_finer_source) {
  const RbpRules *rules = &problem->rules;
  gboolean is_exact = rbp_has_source_pixels(problem->mask) && !reading->has_outlines;
  gboolean is_new = !stored || rbp_rules_scaling(&stored->rules) != rbp_rules_scaling(rules);
  if (!is_exact && rules->inside && rules->cover)
    g_ptr_array_add(
        reading->warnings,
        g_strdup_printf(_("%s and %s together hold for the mask’s pixels, and not for the source. "
                          "Give only one of them to keep it in the source"),
                        rbp_option_word("inside"), rbp_option_word("cover")));
  else if (has_finer_source && is_new && (rules->inside || rules->cover))
    g_ptr_array_add(
        reading->warnings,
        g_strdup_printf(_("it was saved without %s, so that rule holds for its pixels, and not for "
                          "the file that they came from. Open that file to keep it there"),
                        rbp_option_word(rules->inside ? "inside" : "cover")));
  if (rbp_rules_limit_aspect(rules) && fabs(rbp_pixel_aspect(problem->mask) - 1) > NOISE)
    g_ptr_array_add(reading->warnings,
                    g_strdup(_("its pixels are not square in their source, so the limits on "
                               "aspect hold only for the pixels")));
}
