#include "binding.h"

#include "methods/result-fields.h"
#include "model/error.h"
#include "model/rule-list.h"
#include "run/trace.h"

const char *rbp_binding_name(const char *list, int index) {
  if (g_str_equal(list, "rules"))
    return rbp_rule_list_name(index);
  if (g_str_equal(list, "series"))
    return index < RBP_TRACE_COLUMNS ? rbp_trace_names[index] : NULL;
  RbpJsonPlace place = g_str_equal(list, "stats") ? RBP_JSON_STATS : RBP_JSON_TOP;
  const RbpResultField *field = rbp_result_fields;
  while (field->name && (field->json != place || index-- > 0))
    field++;
  return field->name;
}

static char *keyword_of(const char *name) {
  return g_strdelimit(g_strdup(name), "-", '_');
}

void rbp_binding_use_keywords(void) {
  rbp_set_option_wording(keyword_of);
}
