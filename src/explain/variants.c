#include "explain/variants.h"

#include "methods/registry.h"

#include <glib/gi18n-lib.h>

static gboolean is_same_method(const RbpOptions *a, const RbpOptions *b) {
  return rbp_method_of(a) == rbp_method_of(b);
}

/* An option that just one of the two has is not counted: the option that takes it away differs too. */
static gboolean tells_apart(const GArray *compared, const RbpOptions *own, const RbpOption *option) {
  for (guint i = 0; i < compared->len; i++) {
    const RbpOptions *other = &g_array_index(compared, RbpOptions, i);
    if (is_same_method(own, other) && rbp_options_have(own, option) && rbp_options_have(other, option) &&
        rbp_option_get(option, own) != rbp_option_get(option, other))
      return TRUE;
  }
  return FALSE;
}

char *rbp_variant_title(const GArray *compared, guint index) {
  const RbpOptions *own = &g_array_index(compared, RbpOptions, index);
  GString *title = g_string_new(NULL);
  gboolean is_only_method = TRUE;
  for (guint i = 0; i < compared->len; i++)
    is_only_method &= is_same_method(own, &g_array_index(compared, RbpOptions, i));
  for (const RbpOption *option = rbp_option_table; option->name; option++)
    if (option != rbp_option_find("k") && tells_apart(compared, own, option)) {
      g_autofree char *value = rbp_option_format(option, own);
      g_string_append_printf(title, "%s%s: %s", title->len > 0 ? " · " : "", _(option->label), value);
    }
  if (title->len == 0) {
    g_string_assign(title, _(rbp_method_of(own)->title));
  } else if (!is_only_method) {
    g_string_prepend(title, " · ");
    g_string_prepend(title, own->method);
  }
  return g_string_free(title, FALSE);
}
