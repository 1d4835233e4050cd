#include "study/plan.h"

#include "methods/registry.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>

GArray *rbp_plan_variants(const RbpPlan *plan) {
  GArray *variants = g_array_new(FALSE, FALSE, sizeof(RbpOptions));
  for (guint i = 0; i < plan->methods->len; i++) {
    RbpOptions options = g_array_index(plan->methods, RbpOptions, i);
    int seeds = rbp_method_of(&options)->traits & RBP_METHOD_SEEDED ? MAX(plan->seeds, 1) : 1;
    for (int turn = 0; turn < seeds; turn++) {
      g_array_append_val(variants, options);
      options.seed = options.seed == G_MAXINT ? 0 : options.seed + 1;
    }
  }
  return variants;
}

gboolean rbp_plan_check_size(const RbpPlan *plan, guint masks, GError **error) {
  g_autoptr(GArray) variants = rbp_plan_variants(plan);
  return (double)masks * plan->ks->len * variants->len <= RBP_MAX_CASES ||
         rbp_fail(error, RBP_ERROR_USAGE,
                  _("a study may have at most 2 million cases. Take fewer masks, K or seeds"));
}

static gboolean mark_range(const char *range, gboolean *is_wanted) {
  g_auto(GStrv) ends = g_strsplit(range, "-", 2);
  gint64 first = 0, last = 0;
  if (!ends[0] || !g_ascii_string_to_signed(g_strstrip(ends[0]), 10, 1, RBP_MAX_K, &first, NULL) ||
      !g_ascii_string_to_signed(g_strstrip(ends[ends[1] != NULL]), 10, first, RBP_MAX_K, &last, NULL))
    return FALSE;
  for (gint64 k = first; k <= last; k++)
    is_wanted[k] = TRUE;
  return TRUE;
}

GArray *rbp_parse_k_list(const char *text, GError **error) {
  gboolean is_wanted[RBP_MAX_K + 1] = {0}, is_valid = *text != '\0';
  g_auto(GStrv) ranges = g_strsplit(text, ",", -1);
  for (char **range = ranges; *range; range++)
    is_valid &= mark_range(*range, is_wanted);
  if (!is_valid) {
    rbp_fail(error, RBP_ERROR_USAGE,
             _("K must be numbers or rising ranges from 1 to %d, such as 3,5,10 or 1-30, not “%s”"),
             RBP_MAX_K, text);
    return NULL;
  }
  GArray *ks = g_array_new(FALSE, FALSE, sizeof(int));
  for (int k = 1; k <= RBP_MAX_K; k++)
    if (is_wanted[k])
      g_array_append_val(ks, k);
  return ks;
}

GArray *rbp_parse_method_list(const char *text, GError **error) {
  g_auto(GStrv) names = g_strsplit(*text ? text : ",", ",", -1);
  g_autoptr(GArray) methods = g_array_new(FALSE, TRUE, sizeof(RbpOptions));
  g_array_set_size(methods, g_strv_length(names));
  for (guint i = 0; i < methods->len; i++)
    if (!rbp_options_parse(&g_array_index(methods, RbpOptions, i), g_strstrip(names[i]), error))
      return NULL;
  return g_steal_pointer(&methods);
}
