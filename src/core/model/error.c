#include "model/error.h"

#include "model/interned.h"

G_DEFINE_QUARK(rbp - error - quark, rbp_error)

gboolean rbp_fail(GError **error, RbpErrorCode code, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_propagate_error(error, g_error_new_valist(RBP_ERROR, (int)code, format, arguments));
  va_end(arguments);
  return FALSE;
}

static RbpOptionWording option_wording;

void rbp_set_option_wording(RbpOptionWording wording) {
  option_wording = wording;
}

const char *rbp_option_word(const char *name) {
  g_autofree char *own = option_wording ? option_wording(name) : NULL, *flag = g_strconcat("--", name, NULL);
  return rbp_intern(own ? own : flag);
}
