#include "io/raster/read-options.h"

#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#define COLOUR_DIGITS 6

const char *const rbp_shape_names[] = {"auto", "light", "dark", "nonzero", "alpha", "inner"};

void rbp_page_cache_clear(RbpPageCache *cache) {
  if (cache->data)
    cache->free(cache->data);
}

RbpReadOptions rbp_read_options_copy(const RbpReadOptions *options) {
  RbpReadOptions copy = *options;
  copy.labels = g_strdup(options->labels);
  copy.layers = g_strdupv(options->layers);
  for (RbpZone zone = 0; zone < RBP_ZONE_KINDS; zone++)
    copy.zone_layers[zone] = g_strdupv(options->zone_layers[zone]);
  return copy;
}

void rbp_read_options_clear(RbpReadOptions *options) {
  g_clear_pointer(&options->labels, g_free);
  g_clear_pointer(&options->layers, g_strfreev);
  for (RbpZone zone = 0; zone < RBP_ZONE_KINDS; zone++)
    g_clear_pointer(&options->zone_layers[zone], g_strfreev);
}

static gboolean parse_label(const char *word, RbpLabel *label) {
  char *end = NULL;
  label->is_colour = *word == '#';
  if (label->is_colour && strspn(word + 1, "0123456789abcdefABCDEF") != COLOUR_DIGITS)
    return FALSE;
  label->value = label->is_colour ? (double)g_ascii_strtoull(word + 1, &end, 16) : g_ascii_strtod(word, &end);
  return end != word && !*end && isfinite(label->value);
}

GArray *rbp_labels_parse(const char *text, GError **error) {
  g_auto(GStrv) words = g_strsplit(text, ",", -1);
  g_autoptr(GArray) labels = g_array_new(FALSE, FALSE, sizeof(RbpLabel));
  RbpLabel label;
  for (char **word = words; *word && parse_label(g_strstrip(*word), &label); word++)
    g_array_append_val(labels, label);
  if (labels->len > 0 && labels->len == g_strv_length(words))
    return g_steal_pointer(&labels);
  rbp_fail(error, RBP_ERROR_USAGE,
           _("a label must be a number or a colour, as in 3 or 1,2 or #ff0000, not “%s”"), text);
  return NULL;
}

char *rbp_labels_format(const RbpLabel *labels, guint count) {
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < count; i++) {
    char word[G_ASCII_DTOSTR_BUF_SIZE];
    if (labels[i].is_colour)
      g_snprintf(word, sizeof word, "#%06x", (guint)labels[i].value);
    else
      g_ascii_formatd(word, sizeof word, "%.15g", labels[i].value);
    g_string_append_printf(text, i ? ",%s" : "%s", word);
  }
  return g_string_free(text, FALSE);
}
