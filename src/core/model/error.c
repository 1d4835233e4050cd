#include "model/error.h"

G_DEFINE_QUARK(rbp - error - quark, rbp_error)

gboolean rbp_fail(GError **error, RbpErrorCode code, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_propagate_error(error, g_error_new_valist(RBP_ERROR, (int)code, format, arguments));
  va_end(arguments);
  return FALSE;
}
