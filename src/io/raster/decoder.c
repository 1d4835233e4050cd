#include "io/raster/decoder.h"

#include "io/files/plain-text.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <string.h>

gboolean rbp_fail_truncated(const char *format, GError **error) {
  return rbp_fail(error, RBP_ERROR_INPUT, _("the %s file is truncated. Export or copy it again"), format);
}

gboolean rbp_fail_damaged(const char *format, const char *cause, GError **error) {
  g_autofree char *valid = g_utf8_make_valid(cause, -1);
  return rbp_fail(error, RBP_ERROR_INPUT, _("the %s file is damaged (%s). Export or copy it again"), format,
                  valid);
}

gboolean rbp_fail_unpacked_size(GError **error) {
  return rbp_fail(error, RBP_ERROR_LIMIT,
                  _("unpacked, it passes the limit of 256 MiB. Save a smaller part, or as PNG"));
}

void rbp_source_warn(const RbpSource *source, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_ptr_array_add(source->warnings, g_strdup_vprintf(format, arguments));
  va_end(arguments);
}

int rbp_source_choose_page(const RbpSource *source, int count, GError **error) {
  int page = source->options->page;
  *source->pages = count;
  if (source->options->cache)
    source->options->cache->pages = MAX(source->options->cache->pages, count);
  if (page == 0 && count > 1)
    rbp_source_warn(source, _("it holds %d images, and only the first is read. Choose another with --page"),
                    count);
  if (page <= count)
    return MAX(page, 1) - 1;
  rbp_fail(error, RBP_ERROR_INPUT, _("there is no page %d: the last is %d"), page, count);
  return -1;
}

gpointer rbp_source_cached(const RbpSource *source) {
  return source->options->cache ? source->options->cache->data : NULL;
}

void rbp_source_cache(const RbpSource *source, gpointer data, GDestroyNotify free) {
  RbpPageCache *cache = source->options->cache;
  if (cache && !cache->data)
    *cache = (RbpPageCache){cache->pages, data, free};
  else
    free(data);
}

gboolean rbp_source_starts_with(const RbpSource *source, const char *bytes, gsize count) {
  return source->size >= count && memcmp(source->data, bytes, count) == 0;
}

char *rbp_source_opening(const RbpSource *source, gsize count) {
  char *text = rbp_looks_like_text(source->data, source->size)
                   ? rbp_plain_text(source->data, MIN(source->size, count), NULL)
                   : NULL;
  return text ? g_strchug(text) : NULL;
}
