#include "destinations.h"

#include "io/files/file.h"
#include "model/error.h"

#include <glib/gi18n.h>

static gboolean is_input(const char *path, const char *input) {
  return input && rbp_file_is_same(path, g_str_equal(input, "-") ? "/dev/stdin" : input);
}

static gboolean check_inputs(const RbpArguments *arguments, const char *path, GError **error) {
  for (char **file = arguments->files; *file; file++)
    if (is_input(path, *file))
      return rbp_fail(error, RBP_ERROR_USAGE, _("this would overwrite the input. Choose another name"));
  for (RbpZone zone = 0; zone < RBP_ZONE_KINDS; zone++)
    if (is_input(path, arguments->rules.zones[zone]))
      return rbp_fail(error, RBP_ERROR_USAGE,
                      _("this would overwrite the input of --%s. Choose another name"), rbp_zone_names[zone]);
  return TRUE;
}

/* What is written to a stream is added to it, so any number of outputs may share one. */
static gboolean check_distinct(const char *path, const char *other, const char *other_name, GError **error) {
  if (!rbp_file_is_same(path, other) || (rbp_file_is_stream(path) && rbp_file_is_stream(other)))
    return TRUE;
  return rbp_fail(
      error, RBP_ERROR_USAGE,
      _("another output, %s, goes to the same file, and one would overwrite the other. Choose another name"),
      other_name);
}

/* The same name twice after -o asks twice for the same contents. */
static gboolean check_outputs(const GPtrArray *outputs, guint index, const char *trace, GError **error) {
  const char *path = outputs->pdata[index];
  for (guint i = 0; i < index; i++)
    if ((path == trace || !g_str_equal(path, outputs->pdata[i])) &&
        !check_distinct(path, outputs->pdata[i], outputs->pdata[i], error))
      return FALSE;
  return check_distinct(path, "/dev/stdout", _("standard output"), error);
}

gboolean rbp_destinations_check(const RbpArguments *arguments, char *const *paths, const char *trace,
                                GError **error) {
  g_autoptr(GPtrArray) outputs = g_ptr_array_new();
  for (char *const *path = paths; path && *path; path++)
    g_ptr_array_add(outputs, *path);
  if (trace)
    g_ptr_array_add(outputs, (gpointer)trace);
  for (guint i = 0; i < outputs->len; i++)
    if (!check_inputs(arguments, outputs->pdata[i], error) || !check_outputs(outputs, i, trace, error) ||
        !rbp_file_check_writable(outputs->pdata[i], error))
      return rbp_fail_at(outputs->pdata[i], error);
  if (outputs->len > 0)
    rbp_console_allow_closing();
  return TRUE;
}
