/* Chooses a drawing's layer, and fills its outlines by the even-odd rule at pixel centres, y upward. */
#include "formats/decoder.h"
#include "formats/dxf/outlines.h"
#include "formats/plain-text.h"
#include "model/error.h"

#include <cairo.h>
#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#define USUAL_SIZE 256
#define SNIFFED_BYTES 65536 /* comments may come first */
#define MAX_NAMED 8         /* warnings of one kind, or layers in a message */

gboolean rbp_dxf_matches(const RbpSource *source) {
  g_autofree char *start = rbp_plain_text(source->data, MIN(source->size, SNIFFED_BYTES), NULL);
  const char *at = start ? start + strspn(start, " \t\n") : "";
  while (g_str_has_prefix(at, "999") && strchr(at, '\n')) {
    at = strchr(at, '\n') + 1;
    at += strcspn(at, "\n");
    at += strspn(at, " \t\n");
  }
  return *at == '0' && g_str_has_prefix(at + 1 + strspn(at + 1, " \t\n"), "SECTION");
}

typedef struct {
  GPtrArray *all;      /* every chain */
  GHashTable *by_name; /* a layer's name in lower case → its chains */
} Layers;

/* Also lists, in order of appearance, the layers that have outlines. */
static Layers sort_into_layers(const RbpDrawing *drawing, GPtrArray *names) {
  Layers layers = {g_ptr_array_new(),
                   g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_ptr_array_unref)};
  g_autoptr(GPtrArray) in_order = g_ptr_array_new();
  for (guint i = 0; i < drawing->chains->len; i++) {
    RbpChain *chain = &g_array_index(drawing->chains, RbpChain, i);
    g_autofree char *valid = g_utf8_make_valid(chain->layer, -1), *key = g_ascii_strdown(valid, -1);
    GPtrArray *chains = g_hash_table_lookup(layers.by_name, key);
    if (!chains) {
      chains = g_ptr_array_new();
      g_hash_table_insert(layers.by_name, g_steal_pointer(&key), chains);
      g_ptr_array_add(in_order, chains);
    }
    g_ptr_array_add(chains, chain);
    g_ptr_array_add(layers.all, chain);
  }
  for (guint i = 0; i < in_order->len; i++) {
    const GPtrArray *chains = in_order->pdata[i];
    g_autoptr(RbpOutlines) outlines = rbp_outlines_new(drawing, chains);
    if (outlines->links->len > 0)
      g_ptr_array_add(names, g_utf8_make_valid(((const RbpChain *)chains->pdata[0])->layer, -1));
  }
  return layers;
}

static gboolean fail_without_layer(const RbpSource *source, GError **error) {
  g_autoptr(GString) names = g_string_new(NULL);
  for (guint i = 0; i < MIN(source->layers->len, MAX_NAMED); i++)
    g_string_append_printf(names, i ? ", %s" : "%s", (const char *)source->layers->pdata[i]);
  g_string_append(names, source->layers->len > MAX_NAMED ? ", …" : "");
  return rbp_fail(error, RBP_ERROR_INPUT, _("no layer “%s” has a closed outline. Choose one of: %s"),
                  source->options->layers[0], names->str);
}

static void warn_of_unread(const RbpSource *source, const GPtrArray *chains) {
  g_autoptr(GHashTable) named = g_hash_table_new(g_str_hash, g_str_equal);
  for (guint i = 0; i < chains->len && g_hash_table_size(named) < 4 * MAX_NAMED; i++) {
    const RbpChain *chain = chains->pdata[i];
    if (chain->count > 0 || !g_hash_table_add(named, (gpointer)chain->record->type))
      continue;
    g_autofree char *type = rbp_excerpt(chain->record->type, strlen(chain->record->type));
    rbp_source_warn(source, _("the %s at line %d, and any like it, is not read"), type, chain->record->line);
  }
}

static void warn_of_loose(const RbpSource *source, const RbpDrawing *drawing, const GPtrArray *loose) {
  for (guint i = 0; i < MIN(loose->len, MAX_NAMED); i++) {
    const RbpChain *chain = loose->pdata[i];
    RbpXY start = rbp_chain_point(drawing, chain, 0);
    rbp_source_warn(source,
                    _("the outline with the %s at line %d, from (%g; %g), does not close and is left out"),
                    chain->record->type, chain->record->line, start.x, start.y);
  }
  if (loose->len > MAX_NAMED)
    rbp_source_warn(source, _("further pieces that do not close are left out: %u"), loose->len - MAX_NAMED);
}

static void fill_outlines(cairo_t *cr, const RbpDrawing *drawing, const GArray *links, RbpExtent extent,
                          double scale, RbpXY margin) {
  for (guint i = 0; i < links->len; i++) {
    RbpLink link = g_array_index(links, RbpLink, i);
    if (link.starts_outline)
      cairo_new_sub_path(cr);
    for (guint j = 0; j < link.chain->count; j++) {
      RbpXY at = rbp_chain_point(drawing, link.chain, link.is_reversed ? link.chain->count - 1 - j : j);
      cairo_line_to(cr, margin.x + scale * (at.x - extent.low.x), margin.y + scale * (extent.high.y - at.y));
    }
  }
  cairo_set_antialias(cr, CAIRO_ANTIALIAS_NONE);
  cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
  cairo_fill(cr);
}

static RbpRaster *rasterise(const RbpDrawing *drawing, const RbpOutlines *outlines, int size,
                            GError **error) {
  RbpExtent extent = rbp_drawing_extent(drawing, outlines->used);
  double across = extent.high.x - extent.low.x, down = extent.high.y - extent.low.y,
         scale = size / MAX(across, down);
  if (!isfinite(scale) || outlines->links->len == 0) {
    rbp_fail(error, RBP_ERROR_INPUT,
             _("the drawing has no closed outline. Close the outline, or export it as a polyline"));
    return NULL;
  }
  RbpRaster *raster = rbp_raster_new(&(RbpReadOptions){0}, MAX(1, llround(scale * across)),
                                     MAX(1, llround(scale * down)), RBP_RASTER_DRAWING, 1, error);
  if (!raster)
    return NULL;
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_A8, raster->width, raster->height);
  cairo_t *cr = cairo_create(surface);
  fill_outlines(cr, drawing, outlines->links, extent, scale,
                (RbpXY){(raster->width - scale * across) / 2, (raster->height - scale * down) / 2});
  cairo_surface_flush(surface);
  const guint8 *pixels =
      cairo_status(cr) == CAIRO_STATUS_SUCCESS ? cairo_image_surface_get_data(surface) : NULL;
  for (int y = 0; pixels && y < raster->height; y++)
    for (int x = 0; x < raster->width; x++)
      rbp_raster_set(raster, (gsize)y * raster->width + x,
                     pixels[(gsize)y * cairo_image_surface_get_stride(surface) + x] > 127);
  if (!pixels &&
      !rbp_fail(error, RBP_ERROR_LIMIT, _("there is not enough memory for this image. Scale it down first")))
    g_clear_pointer(&raster, rbp_raster_free);
  cairo_destroy(cr);
  cairo_surface_destroy(surface);
  return raster;
}

static gboolean has_outlines(const RbpSource *source, const char *layer) {
  for (guint i = 0; i < source->layers->len; i++)
    if (g_ascii_strcasecmp(source->layers->pdata[i], layer) == 0)
      return TRUE;
  return FALSE;
}

static RbpRaster *read_layer(const RbpSource *source, const RbpDrawing *drawing, const Layers *layers,
                             int size, GError **error) {
  const char *layer = source->options->layers ? source->options->layers[0] : "0";
  if (source->options->layers && source->layers->len > 0 && !has_outlines(source, layer) &&
      !fail_without_layer(source, error))
    return NULL;
  g_autofree char *key = g_ascii_strdown(layer, -1);
  gboolean is_one_layer = has_outlines(source, layer);
  const GPtrArray *chains = is_one_layer ? g_hash_table_lookup(layers->by_name, key) : layers->all;
  g_autoptr(RbpOutlines) outlines = rbp_outlines_new(drawing, chains);
  warn_of_unread(source, chains);
  warn_of_loose(source, drawing, outlines->loose);
  g_autofree char *valid = g_utf8_make_valid(layer, -1);
  RbpRaster *raster = rasterise(drawing, outlines, size, error);
  if (raster)
    raster->meaning = is_one_layer ? g_strdup_printf(_("the inside of the outlines on layer %s"), valid)
                                   : g_strdup(_("the inside of the outlines on all layers"));
  return raster;
}

RbpRaster *rbp_dxf_decode(const RbpSource *source, GError **error) {
  int size = source->options->max_size > 0 ? source->options->max_size : USUAL_SIZE;
  char *text = rbp_plain_text(source->data, source->size, error);
  g_autoptr(RbpDxf) dxf = text ? rbp_dxf_parse(text, error) : NULL;
  g_autoptr(RbpDrawing) drawing = dxf ? rbp_drawing_new(dxf, size, error) : NULL;
  if (!drawing)
    return NULL;
  Layers layers = sort_into_layers(drawing, source->layers);
  RbpRaster *raster = read_layer(source, drawing, &layers, size, error);
  g_ptr_array_unref(layers.all);
  g_hash_table_unref(layers.by_name);
  return raster;
}
